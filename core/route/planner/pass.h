/* The planner for the connection cost. A flood finds the lowest pass between two stops, and a
 * search then finds the shortest way that goes no higher. A leg's length is the pass's height.
 */
#pragma once

#include "route/planner/planner.h"

FurlongPlanner *furlong_pass_planner_new (const FurlongGround *ground, const FurlongMetric *metric);
