/* The planner that searches the graph of steps between pixels. It serves every metric. */
#pragma once

#include "field/search/search.h"
#include "route/planner/planner.h"

typedef struct
{
  FurlongPlanner parent;
  FurlongGraph  *graph;       /* Made when first needed, like the searches. */
  FurlongSearch *searches[2]; /* Forward, and in reverse. */
  GArray        *seeds[2];    /* FurlongPoint: what each search has been given. */
} FurlongSteppedPlanner;

FurlongPlanner *furlong_stepped_planner_new (const FurlongGround *ground,
                                             const FurlongMetric *metric);

/* Makes the next leg start a new search, after a change to what steps cost. */
void furlong_stepped_planner_forget (FurlongPlanner *planner);
