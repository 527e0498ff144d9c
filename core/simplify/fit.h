/* How well triangles fit a picture: the squared error that adding a control point would save, or
 * that removing one would cost.
 */
#pragma once

#include "simplify/star.h"
#include "simplify/strips.h"

/* The error of the fan that a point would put into its cavity. */
gdouble furlong_fit_cavity (const FurlongStrips *strips, const FurlongMesh *mesh,
                            const FurlongCavity *cavity, FurlongPoint point);

/* The error of the triangles that would replace the star without its point. */
gdouble furlong_fit_hole (const FurlongStrips *strips, const FurlongStar *star);
