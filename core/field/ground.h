/* The ground is what is travelled over: a size, obstacles, heights and friction. */
#pragma once

#include "support/geometry.h"
#include "support/raster.h"

/* Borrows its grids. */
typedef struct
{
  gint          width, height;
  const guint8 *blocked; /* Not 0 at obstacles; NULL if there are none. */
  /* For surface metrics, height = height_offset + stored level × height_step. */
  const FurlongRaster *levels;
  gdouble              height_offset, height_step;
  gboolean             cut_corners, wrap_x, wrap_y;
  /* A surface metric multiplies a step's cost by the mean friction of its ends. Finite and at least
   * 0 at each free pixel; NULL for none.
   */
  const gfloat *friction;
  /* NULL, or for each row a size that replaces a surface metric's pixel size. A step is measured
   * with the mean size of the rows at its two ends.
   */
  const FurlongPixelSize *row_sizes;
} FurlongGround;

void furlong_ground_read_heights (const FurlongGround *ground, gint x, gint y, gint count,
                                  gdouble *heights);

static inline gssize
furlong_ground_size (const FurlongGround *ground)
{
  return (gssize) ground->width * ground->height;
}

static inline gdouble
furlong_mean_friction (gdouble one, gdouble other)
{
  return (one + other) * 0.5;
}

/* Returns the height at any place, interpolated bilinearly between the pixel centres. */
gdouble furlong_ground_height_at (const FurlongGround *ground, FurlongVertex place);

/* Returns the shortest offset from a pixel to the seed at this pixel index. */
FurlongPoint furlong_ground_offset (const FurlongGround *ground, FurlongPoint from, guint32 seed);
