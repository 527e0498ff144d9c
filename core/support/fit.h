/* Fits a smooth stroke with few anchors to a chain of points.
 * P. Schneider, "An algorithm for automatically fitting digitized curves", Graphics Gems, 1990.
 */
#pragma once

#include "support/curves.h"
#include "support/error.h"

/* `points` has FurlongVertex items about a pixel apart. The stroke has the same ends, and passes
 * within `tolerance` of them all. For a closed stroke, the last point repeats the first.
 */
gboolean furlong_curves_fit (FurlongCurves *curves, const GArray *points, gboolean is_closed,
                             gdouble tolerance, GError **error);

/* Smoothing would shrink a loop of fewer points on to its hole. */
#define FURLONG_LEAST_SMOOTHED 12

/* Takes the steps of the grid out of such points. */
void furlong_smooth_chain (GArray *points, gboolean is_closed);
