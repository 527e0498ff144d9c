/* Algorithm 1 of Nagy, Strand and Normand. The price of a step depends on how many came before, so
 * each pixel keeps a set of pairs: a number of steps, and the least sum that arrives in so many.
 *
 * Two things differ from the paper. Numbers of steps that leave the sequence at the same item share
 * one pair, which bounds the sets. And the queue holds pairs and not pixels, so that a dearer pair
 * is passed on even if it arrives after the pixel's cheapest has left the queue.
 */
#include <math.h>

#include "published/effort.h"
#include "published/pile.h"
#include "support/memory.h"

/* A pair is a node of the graph, which has one layer for each item of the sequence. */
static gboolean
pass_on (FurlongPropagation *propagation, guint32 pair, gdouble *sets, FurlongPile *heap,
         GError **error)
{
  const FurlongGraph *graph = propagation->graph;
  FurlongLink         links[FURLONG_MAX_STEPS];
  gdouble             costs[FURLONG_MAX_STEPS];
  gint                count = furlong_graph_links (graph, FALSE, pair, links);
  gboolean            changed = FALSE;

  furlong_graph_price (graph, FALSE, links, count, costs);
  for (gint i = 0; i < count; i++)
    {
      FurlongEntry offer = { sets[pair] + costs[i], links[i].to };

      if (!(offer.distance < sets[offer.node]))
        continue;
      sets[offer.node] = offer.distance;
      if (!furlong_heap_push (heap, offer, error))
        return FALSE;
      offer.node %= (guint32) graph->layer;
      changed |= furlong_propagation_lower (propagation, offer);
    }
  return furlong_propagation_note_visit (propagation, error)
         && (!changed || furlong_propagation_note_change (propagation, error));
}

gboolean
furlong_order_step_sets (FurlongPropagation *propagation, GError **error)
{
  gssize               n_pairs = propagation->n_nodes * propagation->graph->n_phases;
  g_auto (FurlongPile) heap = { 0 };
  g_autofree gdouble  *sets = furlong_effort_check_pairs (propagation, (gdouble) n_pairs, error)
                                  ? furlong_new (gdouble, n_pairs, error)
                                  : NULL;
  gboolean             ok = sets != NULL;

  for (gssize pair = 0; ok && pair < n_pairs; pair++)
    sets[pair] = pair < propagation->n_nodes ? propagation->sums[pair] : INFINITY;
  for (guint32 node = 0; ok && node < propagation->n_nodes; node++)
    if (furlong_propagation_is_seed (propagation, node))
      ok = pass_on (propagation, node, sets, &heap, error);
  while (ok && heap.length > 0)
    {
      FurlongEntry entry = furlong_heap_pop (&heap);

      if (entry.distance == sets[entry.node])
        ok = pass_on (propagation, entry.node, sets, &heap, error);
    }
  return ok;
}
