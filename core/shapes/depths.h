/* A pixel's depth in its shape is its distance to the nearest pixel outside. */
#pragma once

#include <string.h>

#include "support/geometry.h"
#include "support/progress.h"

/* No depth is more than half the shorter side, so 16 bits are enough. */
typedef struct
{
  gint16 x, y;
} FurlongOffset;

/* The grids have a frame of one empty pixel, so every pixel of a shape has eight neighbors. */
typedef struct
{
  gint             width, height; /* With the frame */
  guint8          *is_outside;
  guint32         *squares;    /* Exact squares of the depths, and 0 outside */
  FurlongOffset   *to_outside; /* Offsets to the nearest pixel outside, if wanted */
  gint             steps[8];   /* To the neighbors, clockwise from the right: odd is diagonal */
  FurlongProgress *progress;
} FurlongDepths;

/* `inside` is 0 for each pixel outside. */
FurlongDepths *furlong_depths_new (const guint8 *inside, gint width, gint height,
                                   gboolean wants_offsets, FurlongProgress *progress,
                                   GError **error);
void           furlong_depths_free (FurlongDepths *depths);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongDepths, furlong_depths_free)

static inline gint
furlong_depths_size (const FurlongDepths *depths)
{
  return depths->width * depths->height;
}

/* A run is a stretch of a shape in one row. The pixels before `limit` are searched. */
typedef struct
{
  gint start, end, limit;
} FurlongRun;

/* Moves on to the next run, if there is one. Line art is mostly empty, and this skips that fast. */
static inline gboolean
furlong_depths_next_run (const FurlongDepths *depths, FurlongRun *run)
{
  const guint8 *grid = depths->is_outside;
  const guint8 *found = memchr (grid + run->end, 0, (gsize) (run->limit - run->end));

  if (!found)
    return FALSE;
  run->start = (gint) (found - grid);
  run->end = (gint) ((const guint8 *) memchr (found, 1, (gsize) (run->limit - run->start)) - grid);
  return TRUE;
}

/* Loops over the shapes' pixels in the rows from `top` to just before `bottom`. */
#define FURLONG_EACH_INSIDE(pixel, depths, top, bottom)                                            \
  for (FurlongRun run = { 0, (top) * (depths)->width, (bottom) * (depths)->width };                \
       furlong_depths_next_run (depths, &run);)                                                    \
    for (gint pixel = run.start, run_end = run.end; pixel < run_end; pixel++)

static inline gdouble
furlong_depth_at (const FurlongDepths *depths, gint pixel)
{
  return sqrt (depths->squares[pixel]);
}

/* Returns where a pixel of these grids lies when the frame is gone. */
static inline FurlongVertex
furlong_depths_place (const FurlongDepths *depths, gint pixel)
{
  FurlongPoint point = { pixel % depths->width - 1, pixel / depths->width - 1 };

  return furlong_vertex_at (point);
}

/* Sorts items that start with a guint32 that grows with depth. Equal ones keep their order. */
gboolean furlong_sort_deepest_first (GArray *items, GError **error);
