/* A network is a tree of roads that joins several towns, in which a road may branch off any
   other road.

   The tree grows from the first town, always by the cheapest road to a town that it lacks (H.
   Takahashi and A. Matsuyama, 1980). Where direction does not matter, that is never longer than
   the minimum spanning tree of the routes between the towns. */
#pragma once

#include "route/route.h"

/* Each road is a leg and a stroke, and runs away from the first town. It starts at the centre of a
 * pixel of an earlier road or town. A town that the tree already holds gets no road, but the result
 * has at least one vertex unless its length is infinite. There are at least two towns.
 */
FurlongRoute *furlong_network_find (FurlongPlanner *planner, const FurlongStop *towns, gint n_towns,
                                    FurlongProgress *progress, GError **error);
