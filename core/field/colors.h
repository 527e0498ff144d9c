/* The colors of a ground, for a metric whose steps cost more the more the color changes. */
#pragma once

#include "field/ground.h"

typedef struct
{
  /* A byte or a float for each sample. Bytes are the ground's own, which saves memory and cache. */
  FurlongRaster *samples;
  gdouble        scale; /* From the root of a sum of three squares to a rise. */
} FurlongColors;

/* The ground's levels have three colors. */
FurlongColors *furlong_colors_new (const FurlongGround *ground, GError **error);
void           furlong_colors_free (FurlongColors *colors);

/* For pairs of pixel indices, writes the root mean square of the differences in red, green and
 * blue, in units of height.
 */
void furlong_colors_compare (const FurlongColors *colors, const guint32 *from, const guint32 *to,
                             gint count, gdouble *rises);
