/* The planner for surface metrics that travel at any angle.
 *
 * A leg is traced down a wave, polished against the true cost, and measured. Its length is the cost
 * of that very polyline. A leg found with `reverse` is as good, but need not be the same line.
 * The same holds for the first long leg from a stop, which is looked for in a belt only.
 */
#pragma once

#include "route/planner/planner.h"

FurlongPlanner *furlong_any_angle_planner_new (const FurlongGround *ground,
                                               const FurlongMetric *metric);
