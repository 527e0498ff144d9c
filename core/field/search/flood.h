/* Lets water rise from a set of seeds. A pixel's level is its connection cost: the greatest height
 * on the path whose greatest height is least. See L. Ikonen, "Distance Transforms on Gray-Level
 * Surfaces", 2006, section 2.6.
 *
 * Many seeds tie, since all that share a lake reach its shore at one level. Water of one level
 * spreads breadth first, so a pixel goes to the seed whose water comes first, as in a watershed.
 */
#pragma once

#include "field/search/graph.h"
#include "support/queue.h"

typedef struct
{
  FurlongGraph *graph;
  FurlongQueue *queue;
  gdouble      *levels; /* For each node: infinite while dry, and −infinity if never entered. */
  gint64        n_settled;
  /* For a field only: what is known of each node, and what to add to a level. */
  FurlongField *field;
  guint32      *nearest, *steps;
  gdouble       start;
} FurlongFlood;

/* The flood starts dry. It borrows the metric. */
FurlongFlood *furlong_flood_new (const FurlongGround *ground, const FurlongMetric *metric,
                                 GError **error);
void          furlong_flood_free (FurlongFlood *flood);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongFlood, furlong_flood_free)

void furlong_flood_drain (FurlongFlood *flood);

/* Lowers each level to that from these free pixels, where that is less. After a failure, the flood
 * must be drained.
 */
gboolean furlong_flood_from (FurlongFlood *flood, const FurlongPoint *seeds, gssize count,
                             FurlongProgress *progress, GError **error);

/* An obstacle's level is −infinity. */
static inline gdouble
furlong_flood_level (const FurlongFlood *flood, FurlongPoint pixel)
{
  return flood->levels[furlong_graph_node (flood->graph, pixel)];
}

FurlongAlgorithmFunc furlong_flood_field;
