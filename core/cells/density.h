/* How closely seeds should crowd at each pixel. */
#pragma once

#include "field/ground.h"

typedef enum
{
  FURLONG_DENSITY_EVEN,
  FURLONG_DENSITY_DARK,
  FURLONG_DENSITY_LIGHT,
  FURLONG_DENSITY_DETAIL,
} FurlongDensity;

/* Returns a weight for each pixel. Detail is judged for cells that are `spacing` pixels wide. */
guint8 *furlong_density_measure (const FurlongRaster *picture, FurlongDensity density,
                                 gdouble spacing, GError **error);

/* Places all the `sites` (FurlongPoint) anew, on distinct pixels and in proportion to the weights.
 * `seeds` is their grid. Returns FALSE if no free pixel has any weight.
 */
gboolean furlong_density_scatter (const FurlongGround *ground, const guint8 *weights,
                                  guint32 random_seed, guint8 *seeds, GArray *sites);
