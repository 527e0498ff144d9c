/* Traces the way from a finished search back to its seed.
 *
 * A search keeps no parents: a node's predecessors are the neighbors whose sum, with the link's
 * cost, gives its own. That leaves a free choice among equally cheap paths.
 */
#pragma once

#include "field/search/search.h"
#include "route/planner/planner.h"

/* Appends the vertices (FurlongVertex) of a cheapest path between one of the search's `seeds` and
 * `point`, whose distance must be final, in the order of travel. Among equally cheap paths it keeps
 * near the straight line. A Euclidean path lists only its corners.
 */
gboolean furlong_trace (const FurlongSearch *search, FurlongStop seeds, FurlongPoint point,
                        GArray *line, gdouble *length, GError **error);
