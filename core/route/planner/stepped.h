/* This planner searches the graph of steps between pixels. It serves every metric. */
#pragma once

#include "field/search/search.h"
#include "route/planner/planner.h"

typedef struct
{
  FurlongPlanner parent;
  FurlongGraph  *graph;       /* It is made when first needed, like the searches. */
  FurlongSearch *searches[2]; /* The first runs forward, the second in reverse. */
  GArray        *seeds[2];    /* Each search has been given these FurlongPoints. */
} FurlongSteppedPlanner;

FurlongPlanner *furlong_stepped_planner_new (const FurlongGround *ground,
                                             const FurlongMetric *metric);
