#include "published/effort.h"

#include <math.h>

#include "support/memory.h"

/* Rough ground can take several times as long as the estimate. */
#define MOST_SECONDS 600

/* Passing on a pair takes as long as this many visits, since the heap is large. */
#define VISITS_PER_PAIR 4

/* A breadth-first search that counts the nodes within reach. */
typedef struct
{
  FurlongPropagation *propagation;
  guint32            *queue;
  guint8             *is_found;
  gssize              head, tail;
} Flood;

static void
clear (Flood *flood)
{
  g_free (flood->queue);
  g_free (flood->is_found);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flood, clear)

static gboolean
start (Flood *flood, GError **error)
{
  flood->queue = furlong_new (guint32, flood->propagation->n_nodes, error);
  flood->is_found = flood->queue ? furlong_new0 (guint8, flood->propagation->n_nodes, error) : NULL;
  return flood->is_found != NULL;
}

/* Paths do not pass through seeds. */
static void
spread_from (Flood *flood, guint32 node)
{
  FurlongLink links[FURLONG_MAX_STEPS];

  for (gint i = furlong_graph_links (flood->propagation->graph, FALSE, node, links); i-- > 0;)
    if (!flood->is_found[links[i].to]
        && !furlong_propagation_is_seed (flood->propagation, links[i].to))
      {
        flood->is_found[links[i].to] = TRUE;
        flood->queue[flood->tail++] = links[i].to;
      }
}

/* Goes one step further from the whole front. */
static void
advance (Flood *flood)
{
  for (gssize end = flood->tail; flood->head < end; flood->head++)
    spread_from (flood, flood->queue[flood->head]);
}

static gboolean
expect (FurlongPropagation *propagation, gdouble visits, GError **error)
{
  propagation->expected_visits = MAX (visits, 1);
  return furlong_propagation_seconds (propagation, visits) > MOST_SECONDS
             ? furlong_fail_slow (error)
             : furlong_progress_update (propagation->job->progress, 0, error);
}

/* A pass takes the front one step further, and visits all that lies behind it. */
gboolean
furlong_effort_check_parallel (FurlongPropagation *propagation, GError **error)
{
  g_auto (Flood) flood = { .propagation = propagation };
  gboolean       ok = start (&flood, error);
  gdouble        n_seeds = 0, visits = 0;

  for (guint32 node = 0; ok && node < propagation->n_nodes; node++)
    if (furlong_propagation_is_seed (propagation, node))
      {
        spread_from (&flood, node);
        n_seeds++;
      }
  for (; ok && flood.head < flood.tail; advance (&flood))
    {
      /* Looking at a pixel that has no sum yet costs about a twentieth of a visit. */
      visits += n_seeds + (gdouble) flood.tail + (gdouble) propagation->n_nodes / 20;
      ok = expect (propagation, visits, error);
    }
  return ok;
}

/* Fitted to runs on terrain. Where sums are whole numbers, many paths tie, which saves calls. */
static gdouble
count_calls (const FurlongPropagation *propagation, gssize area)
{
  const FurlongMetric *metric = propagation->job->metric;
  gboolean             has_ties =
      metric->family == FURLONG_FAMILY_MASK || metric->surface.form == FURLONG_SURFACE_SUM;

  return 0.4 * pow ((gdouble) area, has_ties ? 2 : 2.3);
}

/* The first seed to reach an area floods all of it, however many others lie there. */
gboolean
furlong_effort_check_recursion (FurlongPropagation *propagation, GError **error)
{
  g_auto (Flood) flood = { .propagation = propagation };
  gboolean       ok = start (&flood, error);
  gdouble        visits = 0;

  for (guint32 node = 0; ok && node < propagation->n_nodes; node++)
    if (furlong_propagation_is_seed (propagation, node))
      {
        gssize first = flood.tail;

        for (spread_from (&flood, node); ok && flood.head < flood.tail; advance (&flood))
          ok = expect (propagation, visits + count_calls (propagation, flood.tail - first), error);
        visits += count_calls (propagation, flood.tail - first);
      }
  return ok;
}

gboolean
furlong_effort_check_pairs (FurlongPropagation *propagation, gdouble n_pairs, GError **error)
{
  return expect (propagation, n_pairs * VISITS_PER_PAIR, error)
         && expect (propagation, n_pairs, error);
}
