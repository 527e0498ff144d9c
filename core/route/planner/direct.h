/* The planner for routes that need no search: straight lines and sequences on open ground. */
#pragma once

#include "route/planner/planner.h"

gboolean furlong_direct_applies (const FurlongGround *ground, const FurlongMetric *metric);

FurlongPlanner *furlong_direct_planner_new (const FurlongGround *ground,
                                            const FurlongMetric *metric);
