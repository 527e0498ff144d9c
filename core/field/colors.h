/* The colors of a ground, for a metric whose steps cost more the more the color changes. */
#pragma once

#include <math.h>

#include "field/ground.h"

typedef struct
{
  /* A byte or a float for each sample. Bytes are the ground's own, which saves memory and cache. */
  FurlongRaster *samples;
  gdouble        weight; /* From a sum of three squares to the square of a rise. */
} FurlongColors;

/* The ground's levels have three colors. */
FurlongColors *furlong_colors_new (const FurlongGround *ground, GError **error);
void           furlong_colors_free (FurlongColors *colors);

static inline gdouble
furlong_color_squares (gdouble red, gdouble green, gdouble blue)
{
  return red * red + green * green + blue * blue;
}

/* For pairs of pixel indices, writes furlong_color_squares of their differences. */
void furlong_colors_compare (const FurlongColors *colors, const guint32 *from, const guint32 *to,
                             gint count, gdouble *squares);

/* Reads the samples of `count` pixels from this pixel index on. */
void furlong_colors_read (const FurlongColors *colors, gssize first, gint count, gfloat *red,
                          gfloat *green, gfloat *blue);

/* Returns what a step costs: infinity if it rises by more than a `max_rise` that is not 0. */
static inline gdouble
furlong_color_cost (gdouble squares, gdouble weight, gdouble length, gdouble max_rise)
{
  gdouble rise2 = squares * weight, cost = sqrt (rise2 + length * length);

  return ((max_rise > 0) & (rise2 > max_rise * max_rise)) ? INFINITY : cost;
}
