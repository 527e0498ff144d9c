/* The published algorithms all keep one sum for each pixel, lowered by visits to its neighbours.
   They are written to be read beside the papers, and none is tuned. */
#pragma once

#include "field/search/graph.h"

typedef struct FurlongPropagation FurlongPropagation;

typedef struct
{
  FurlongPoint offset;
  gdouble      weight; /* For a large mask only. */
} FurlongStep;

/* The sums that a pixel with a given sum passes on. */
typedef struct
{
  guint32 straight, diagonal;
} FurlongTableEntry;

typedef struct
{
  /* Lists the steps, and makes whatever `visit` needs. */
  gboolean (*prepare) (FurlongPropagation *propagation, GError **error);
  /* Offers the node's sum to its neighbours, by the steps that are marked in `mask`, or by all if
   * that is NULL. The node has been reached.
   */
  void (*visit) (FurlongPropagation *propagation, guint32 node, const guint8 *mask);
} FurlongRule;

struct FurlongPropagation
{
  const FurlongFieldJob *job;
  const FurlongRule     *rule;
  GArray                *steps;           /* FurlongStep */
  gint                   padding, stride; /* A node is a pixel of a padded grid, as in a graph. */
  gssize                 n_nodes;
  /* Without the metric's scale. Infinite if not reached, and −1 in the padding. */
  gdouble *sums;
  guint32 *lowered; /* The nodes whose sums the last visit lowered. */
  gint     n_lowered;

  /* Each is used by one rule only. */
  guint32           *lengths;
  FurlongTableEntry *table;
  FurlongGraph      *graph;
};

/* Visits nodes until the sums are final. */
typedef gboolean FurlongOrderFunc (FurlongPropagation *propagation, GError **error);

FurlongOrderFunc furlong_order_two_scans, furlong_order_three_scans, furlong_order_until_stable,
    furlong_order_first_in, furlong_order_nearest_first;

extern const FurlongRule furlong_rule_length_map, furlong_rule_table, furlong_rule_large_mask,
    furlong_rule_graph;

gboolean furlong_propagate (const FurlongFieldJob *job, FurlongOrderFunc *order,
                            const FurlongRule *rule, FurlongField *field, GError **error);

/* For a rule's `prepare`: sets the padding, and with it the stride and the number of nodes. */
void furlong_propagation_pad (FurlongPropagation *propagation, gint padding);

/* Allocates entries 0 to `largest` for whole weights, by Strand and Normand's Algorithm 3. */
FurlongTableEntry *furlong_table_new (const FurlongSequence *sequence, gssize largest,
                                      GError **error);

static inline guint32
furlong_propagation_node (const FurlongPropagation *propagation, gint x, gint y)
{
  return (guint32) ((gssize) (y + propagation->padding) * propagation->stride + x
                    + propagation->padding);
}

/* Returns how many nodes are now in `lowered`. */
static inline gint
furlong_propagation_visit (FurlongPropagation *propagation, guint32 node, const guint8 *mask)
{
  propagation->n_lowered = 0;
  propagation->rule->visit (propagation, node, mask);
  return propagation->n_lowered;
}
