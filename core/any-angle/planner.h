/* The planner for surface metrics that travel at any angle.
 *
 * A leg is traced down a wave, polished against the true cost, and measured. Its length is the cost
 * of that very polyline. A leg found with `reverse` is as good, but need not be the same line.
 */
#pragma once

#include "route/planner.h"

FurlongPlanner *furlong_any_angle_planner_new (const FurlongGround *ground,
                                               const FurlongMetric *metric);

/* Rough legs come several times sooner, and cost a few percent more. They are for following the
 * pointer. Any other kind of planner is left as it is.
 */
void furlong_any_angle_planner_set_rough (FurlongPlanner *planner, gboolean is_rough);
