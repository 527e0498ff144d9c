/* The ground that distances are measured over: its size, its obstacles and its heights. */
#pragma once

#include "support/geometry.h"
#include "support/raster.h"

/* What is travelled over. It borrows its grids. */
typedef struct
{
  gint          width, height;
  const guint8 *blocked; /* not 0 at obstacles; NULL if there are none */
  /* Surface metrics only: height = height_offset + stored level × height_step. */
  const FurlongRaster *relief;
  gdouble              height_offset, height_step;
  gboolean             cut_corners, wrap_x, wrap_y;
  /* Surface metrics only. A step's cost is multiplied by the mean friction of its ends. There is
   * one for each pixel, finite and at least 0 where the pixel is free; NULL for none.
   */
  const gfloat *friction;
  /* Surface metrics only: one for each row, in place of the metric's pixel size; NULL for none. A
   * step is measured with the mean size of the rows at its two ends.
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

/* The height at any place on the ground, interpolated bilinearly between the pixel centres. */
gdouble furlong_ground_height_at (const FurlongGround *ground, FurlongVertex place);

/* The shortest offset from a pixel to the seed at this pixel index. */
FurlongPoint furlong_ground_offset (const FurlongGround *ground, FurlongPoint from, guint32 seed);
