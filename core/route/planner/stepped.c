#include "route/planner/stepped.h"

#include <math.h>

#include "route/planner/trace.h"
#include "support/array.h"
#include "support/memory.h"

/* Goes on from what the search has if the stop begins with its seeds, and else starts again. */
static gboolean
give_seeds (FurlongSearch *search, GArray *seeds, FurlongStop stop, GError **error)
{
  if (!furlong_stop_begins_with (stop, seeds) || search->queue->out_of_memory)
    {
      g_array_set_size (seeds, 0);
      furlong_search_start (search, NULL, 0);
    }

  FurlongStop added = { stop.points + seeds->len, stop.count - seeds->len };

  if (!furlong_array_check_room (seeds, added.count, error))
    return FALSE;
  g_array_append_vals (seeds, added.points, (guint) added.count);
  furlong_search_extend (search, added.points, added.count);
  return TRUE;
}

/* Returns the search from a stop, or with `reverse` toward it. */
static FurlongSearch *
get_search (FurlongSteppedPlanner *planner, gboolean reverse, FurlongStop stop, GError **error)
{
  FurlongSearch      **search = &planner->searches[reverse];
  const FurlongGround *ground = &planner->parent.ground;
  const FurlongMetric *metric = planner->parent.metric;

  if (!planner->graph && furlong_check_memory (furlong_search_memory (ground, metric, 1, 0), error))
    planner->graph = furlong_graph_new (ground, metric, error);
  if (planner->graph && !*search)
    *search = furlong_search_new (planner->graph, reverse ? FURLONG_SEARCH_REVERSE : 0u, error);
  return *search && give_seeds (*search, planner->seeds[reverse], stop, error) ? *search : NULL;
}

static gboolean
find_leg (FurlongPlanner *planner, FurlongStop from, FurlongStop to, gboolean reverse, GArray *line,
          gdouble *length, FurlongProgress *progress, GError **error)
{
  FurlongStop    seeds = reverse ? to : from, goals = reverse ? from : to;
  FurlongSearch *search = get_search ((FurlongSteppedPlanner *) planner, reverse, seeds, error);
  gssize         reached = -1;

  if (!search
      || !furlong_search_run (search, INFINITY, goals.points, goals.count, &reached, progress,
                              error))
    return FALSE;
  *length = INFINITY;
  return reached < 0 || furlong_trace (search, seeds, goals.points[reached], line, length, error);
}

/* The second search runs in reverse, because uphill and downhill differ, and the two meet phase by
 * phase, because a sequence goes on through the pixel.
 */
static gboolean
add_detours (FurlongPlanner *parent, const FurlongDetourJob *leg, FurlongProgress *progress,
             GError **error)
{
  FurlongSteppedPlanner *planner = (FurlongSteppedPlanner *) parent;
  gint                   n_missing = !planner->searches[0] + !planner->searches[1];

  if (!furlong_check_memory (furlong_search_memory (&parent->ground, parent->metric, n_missing, 0),
                             error))
    return FALSE;

  gdouble        limit = (leg->length + leg->slack) * (1 + FURLONG_DETOUR_ROUNDING);
  FurlongSearch *from = get_search (planner, FALSE, leg->from, error);
  FurlongSearch *to = from ? get_search (planner, TRUE, leg->to, error) : NULL;

  if (!to || !furlong_search_run (from, limit, NULL, 0, NULL, progress, error)
      || !furlong_search_run (to, limit, NULL, 0, NULL, progress, error))
    return FALSE;

  const FurlongGraph *graph = planner->graph;
  gint                top = furlong_graph_point (graph, from->first_pixel).y,
       bottom = furlong_graph_point (graph, from->last_pixel).y;

  for (gssize phase = 0; phase < graph->n_phases; phase++)
    for (gint y = top; y <= bottom; y++)
      {
        gssize first = phase * graph->layer + furlong_graph_node (graph, (FurlongPoint) { 0, y });

        for (gint x = 0; x < graph->width; x++)
          if (from->sums[first + x] >= 0)
            furlong_detour_offer (leg, (gssize) y * graph->width + x,
                                  (from->sums[first + x] + to->sums[first + x])
                                      * parent->metric->scale);
      }
  return TRUE;
}

static void
free_planner (gpointer data)
{
  FurlongSteppedPlanner *planner = data;

  furlong_search_free (planner->searches[0]);
  furlong_search_free (planner->searches[1]);
  furlong_graph_free (planner->graph);
  g_array_unref (planner->seeds[0]);
  g_array_unref (planner->seeds[1]);
  g_free (planner);
}

void
furlong_stepped_planner_forget (FurlongPlanner *planner)
{
  for (gint reverse = 0; reverse < 2; reverse++)
    g_array_set_size (((FurlongSteppedPlanner *) planner)->seeds[reverse], 0);
}

FurlongPlanner *
furlong_stepped_planner_new (const FurlongGround *ground, const FurlongMetric *metric)
{
  FurlongSteppedPlanner planner = {
    .parent = { *ground, metric, metric->family == FURLONG_FAMILY_EUCLIDEAN, find_leg, add_detours,
                free_planner },
    .seeds = { g_array_new (FALSE, FALSE, sizeof (FurlongPoint)),
               g_array_new (FALSE, FALSE, sizeof (FurlongPoint)) },
  };

  return g_memdup2 (&planner, sizeof planner);
}
