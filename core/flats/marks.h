/* Marks are the dabs and strokes of color on a drawing. They are few, so they are kept as runs. */
#pragma once

#include "render/paint.h"
#include "support/geometry.h"

#define FURLONG_MAX_MARK_COLORS 255

/* The pixels of row y from `start` to just before `end`, counted from the drawing's corner. */
typedef struct
{
  gint32  y, start, end;
  guint32 color; /* From 1 */
} FurlongMarkRun;

/* Neither array is ever changed once it is filled, so a copy of this needs only references. */
typedef struct
{
  GArray *runs;   /* FurlongMarkRun, in raster order */
  GArray *colors; /* FurlongColor. Color n has the index n − 1, and may be unused. */
} FurlongMarks;

FurlongMarks furlong_marks_empty (void);
FurlongMarks furlong_marks_copy (const FurlongMarks *marks);
void         furlong_marks_clear (FurlongMarks *marks);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FurlongMarks, furlong_marks_clear)

static inline const FurlongMarkRun *
furlong_marks_run (const FurlongMarks *marks, guint index)
{
  return &g_array_index (marks->runs, FurlongMarkRun, index);
}

static inline const FurlongColor *
furlong_marks_color (const FurlongMarks *marks, guint32 color)
{
  return &g_array_index (marks->colors, FurlongColor, color - 1);
}

/* Reads the paint over the frame into empty marks. Only the brush's own colors are kept: where
 * soft strokes mix, a pixel gets the nearest of those.
 */
gboolean furlong_marks_read (FurlongMarks *marks, const FurlongRaster *paint,
                             const FurlongRaster *frame, GError **error);

/* The marks as a picture. */
FurlongRaster *furlong_marks_draw (const FurlongMarks *marks, const FurlongCanvas *canvas,
                                   GError **error);

/* Returns for each run the first run of its blob: the marks that touch, or with `by_color` those
 * that also have one color. Free the list with g_free.
 */
guint32 *furlong_marks_find_blobs (const FurlongMarks *marks, gboolean by_color, GError **error);

/* Returns the number of this color, which is added if it is new. 0 if there are too many. */
guint32 furlong_marks_add_color (FurlongMarks *marks, const FurlongColor *color);

/* Paints a stroke with round ends, inside the frame's size. The color 0 erases. */
void furlong_marks_paint (FurlongMarks *marks, const FurlongRaster *frame, FurlongVertex from,
                          FurlongVertex to, gdouble radius, guint32 color);

/* Gives the whole mark at this pixel another color, or erases it. Returns whether there is one. */
gboolean furlong_marks_recolor (FurlongMarks *marks, FurlongPoint pixel, guint32 color);
