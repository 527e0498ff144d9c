/* Local thickness is the diameter of the largest disc that holds a pixel and fits in its shape.
 * T. Hildebrand and P. Rüegsegger, "A new method for the model-independent assessment of thickness
 * in three-dimensional images", 1997.
 */
#pragma once

#include "shapes/depths.h"

/* Gives each pixel p, with no frame, the diameter of the deepest pixel q that is nearer to p than
 * its depth d(q), and of equally deep ones the largest. The diameter is 2 d(q) − 1, or 2 d(q) if q
 * is in a block of 2 × 2 with no shallower pixel. The result is infinite outside the shapes.
 */
gfloat *furlong_measure_thickness (const FurlongDepths *depths, GError **error);

/* Returns the median of the finite numbers, to a tenth of a pixel. None is above `greatest`. */
gdouble furlong_median_thickness (const gfloat *thickness, gssize size, gfloat greatest);
