/* The published algorithms all keep one sum for each pixel, lowered by visits to its neighbours.
   They are written to be read beside the papers, and none is tuned. */
#pragma once

#include "field/search/graph.h"
#include "published/watch.h"
#include "support/queue.h"

typedef struct FurlongPropagation FurlongPropagation;

enum
{
  FURLONG_MARK_SEED = 1 << 0,
  FURLONG_MARK_LOWERED = 1 << 1, /* In this pass */
};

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
  /* Lists the steps, and makes whatever `offer` needs. */
  gboolean (*prepare) (FurlongPropagation *propagation, GError **error);
  /* Lists the lower sums that the node can offer its neighbours, by the steps that are marked in
   * `mask`, or by all if that is NULL. The node has been reached.
   */
  void (*offer) (FurlongPropagation *propagation, guint32 node, const guint8 *mask);
} FurlongRule;

struct FurlongPropagation
{
  const FurlongFieldJob *job;
  const FurlongRule     *rule;
  GArray                *steps;           /* FurlongStep */
  gint                   padding, stride; /* A node is a pixel of a padded grid, as in a graph. */
  gssize                 n_nodes;
  /* Without the metric's scale. Infinite if not reached, and −1 in the padding. */
  gdouble      *sums;
  guint8       *marks;  /* FURLONG_MARK_… */
  FurlongEntry *offers; /* Those of the last visit */
  gint          n_offers;

  FurlongWatch *watch;
  guint32      *counts; /* Each node's updates, if the watch wants them */
  gboolean      has_passes;
  gint64        n_visits;
  gdouble       expected_visits; /* An estimate, for the progress bar */

  /* Each is used by one rule only. */
  guint32           *lengths;
  FurlongTableEntry *table;
  FurlongGraph      *graph;
};

/* Visits nodes until the sums are final. */
typedef gboolean FurlongOrderFunc (FurlongPropagation *propagation, GError **error);

FurlongOrderFunc furlong_order_two_scans, furlong_order_three_scans, furlong_order_until_stable,
    furlong_order_parallel, furlong_order_first_in, furlong_order_nearest_first,
    furlong_order_depth_first, furlong_order_step_sets;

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

static inline gboolean
furlong_propagation_is_seed (const FurlongPropagation *propagation, guint32 node)
{
  return propagation->marks[node] & FURLONG_MARK_SEED;
}

/* About how long so many visits take on an ordinary computer. It reads no clock, so that a job is
 * refused everywhere or nowhere.
 */
gdouble furlong_propagation_seconds (const FurlongPropagation *propagation, gdouble visits);

/* Says that the job would take too long. Returns FALSE. */
gboolean furlong_fail_slow (GError **error);

/* An order calls these. Each fails when the job is cancelled, or has gone on for too long. */

/* Counts a visit that the order makes by itself. */
gboolean furlong_propagation_note_visit (FurlongPropagation *propagation, GError **error);

/* Fills `offers`, and takes none of them. */
gboolean furlong_propagation_list (FurlongPropagation *propagation, guint32 node,
                                   const guint8 *mask, GError **error);

/* Fills `offers`, and takes them as one change. */
gboolean furlong_propagation_visit (FurlongPropagation *propagation, guint32 node,
                                    const guint8 *mask, GError **error);

/* Ends a change: the watch may look at the sums now. */
gboolean furlong_propagation_note_change (FurlongPropagation *propagation, GError **error);

void furlong_propagation_start_pass (FurlongPropagation *propagation);

/* Takes an offer, if it is lower than the node's sum. */
static inline gboolean
furlong_propagation_lower (FurlongPropagation *propagation, FurlongEntry offer)
{
  if (!(offer.distance < propagation->sums[offer.node]))
    return FALSE;
  propagation->sums[offer.node] = offer.distance;
  if (propagation->marks[offer.node] & FURLONG_MARK_LOWERED)
    return TRUE;
  if (propagation->has_passes)
    propagation->marks[offer.node] |= FURLONG_MARK_LOWERED;
  if (propagation->counts)
    propagation->counts[offer.node]++;
  propagation->watch->tally.updates++;
  return TRUE;
}
