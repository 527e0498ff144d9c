/* Tells a line drawing's ink from its paper. */
#pragma once

#include "support/raster.h"

typedef enum
{
  FURLONG_LINES_AUTO,
  FURLONG_LINES_DARK,
  FURLONG_LINES_LIGHT,
  FURLONG_LINES_OPAQUE,
} FurlongLines;

/* Paper has the level 0. Ink has this level or, the stronger it is, a higher one. The levels in
 * between are for the joins that close gaps.
 */
#define FURLONG_INK 128

typedef struct
{
  gint         width, height;
  guint8      *levels;
  FurlongLines lines; /* Never FURLONG_LINES_AUTO */
  gboolean     is_on_transparency;
} FurlongDrawing;

/* A `threshold` of 0 is found from the drawing, and then follows uneven light. */
FurlongDrawing *furlong_drawing_new (const FurlongRaster *source, gboolean is_linear,
                                     FurlongLines lines, gdouble threshold, GError **error);
void            furlong_drawing_free (FurlongDrawing *drawing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongDrawing, furlong_drawing_free)
