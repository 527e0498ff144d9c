/* Roughness: how much further it is over the heights than over level ground. L. Ikonen, "Distance
 * Transforms on Gray-Level Surfaces", 2006, section 6.2.
 */
#pragma once

#include "field/field.h"

/* Needs a surface metric and ground that does not tile. A pixel's ratio is its distance from its
 * nearest seed, over the distance between the two on level ground.
 *
 * Returns for each pixel the mean ratio in its seed's cell, or infinity if it has no seed.
 * `overall` gets the mean over all cells' pixels. Seeds have no ratio, and count in no mean.
 */
gfloat *furlong_measure_roughness (const FurlongFieldJob *job, gdouble *overall, GError **error);
