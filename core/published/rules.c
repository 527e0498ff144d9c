/* A rule says what a pixel offers its neighbours. The first three rules are from R. Strand and N.
   Normand's paper on distance transforms for weighted neighbourhood sequences, sections 3 to 5. */
#include <math.h>

#include "published/propagation.h"
#include "support/memory.h"

static inline gboolean
offer (FurlongPropagation *propagation, guint32 node, gdouble sum)
{
  if (!(sum < propagation->sums[node]))
    return FALSE;
  propagation->offers[propagation->n_offers++] = (FurlongEntry) { sum, node };
  return TRUE;
}

static inline const FurlongStep *
step_at (const FurlongPropagation *propagation, guint index)
{
  return &g_array_index (propagation->steps, FurlongStep, index);
}

static inline guint32
neighbour (const FurlongPropagation *propagation, guint32 node, guint step)
{
  return (
      guint32) (node
                + furlong_point_index (step_at (propagation, step)->offset, propagation->stride));
}

static inline gboolean
is_diagonal (const FurlongStep *step)
{
  return step->offset.x && step->offset.y;
}

static void
list_eight_steps (FurlongPropagation *propagation)
{
  for (gint i = 0; i < 9; i++)
    if (i != 4)
      g_array_append_vals (propagation->steps,
                           &(FurlongStep) { .offset = { i % 3 - 1, i / 3 - 1 } }, 1);
  furlong_propagation_pad (propagation, 1);
}

static gboolean
prepare_length_map (FurlongPropagation *propagation, GError **error)
{
  list_eight_steps (propagation);
  propagation->lengths = furlong_new0 (guint32, propagation->n_nodes, error);
  return propagation->lengths != NULL;
}

/* The number of steps that led here says whether the next may be diagonal. The order must take
   every offer at once. */
static void
offer_by_length_map (FurlongPropagation *propagation, guint32 node, const guint8 *mask)
{
  const FurlongSequence *sequence = &propagation->job->metric->sequence;
  guint32                length = propagation->lengths[node];
  gdouble                straight = propagation->sums[node] + sequence->straight;
  gdouble                diagonal = propagation->sums[node]
                     + sequence->diagonals[furlong_sequence_phase (sequence, (gint) length)];

  for (guint i = 0; i < propagation->steps->len; i++)
    {
      guint32 next = neighbour (propagation, node, i);

      if ((!mask || mask[i])
          && offer (propagation, next,
                    is_diagonal (step_at (propagation, i)) ? diagonal : straight))
        propagation->lengths[next] = length + 1;
    }
}

FurlongTableEntry *
furlong_table_new (const FurlongSequence *sequence, gssize largest, GError **error)
{
  FurlongTableEntry *table = furlong_new (FurlongTableEntry, largest + 1, error);
  guint32            alpha = (guint32) sequence->straight, beta = 2 * alpha;

  if (!table)
    return NULL;
  for (gint i = 0; i < sequence->length; i++)
    beta = (guint32) MIN (beta, sequence->diagonals[i]);
  for (guint32 sum = 0; sum <= largest; sum++)
    table[sum] = (FurlongTableEntry) { sum + alpha, sum + beta };
  /* Only a path that has used every diagonal it may must wait for the next. */
  for (guint32 sum = 0, step = 0; sum <= largest; step++)
    {
      gboolean must_wait =
          isinf (sequence->diagonals[furlong_sequence_phase (sequence, (gint) step)]);

      if (must_wait)
        table[sum].diagonal = sum + 2 * alpha;
      sum += must_wait ? alpha : beta;
    }
  return table;
}

static gssize
largest_sum (const FurlongFieldJob *job)
{
  return (gssize) job->metric->sequence.straight * (job->ground.width + job->ground.height);
}

static gboolean
prepare_table (FurlongPropagation *propagation, GError **error)
{
  list_eight_steps (propagation);
  propagation->table = furlong_table_new (&propagation->job->metric->sequence,
                                          largest_sum (propagation->job), error);
  return propagation->table != NULL;
}

/* The sum alone says what the next step costs. */
static void
offer_by_table (FurlongPropagation *propagation, guint32 node, const guint8 *mask)
{
  gssize sum = (gssize) propagation->sums[node];

  /* No pixel is that far, so a later scan will lower this one. */
  if (sum > largest_sum (propagation->job))
    return;
  for (guint i = 0; i < propagation->steps->len; i++)
    if (!mask || mask[i])
      offer (propagation, neighbour (propagation, node, i),
             is_diagonal (step_at (propagation, i)) ? propagation->table[sum].diagonal
                                                    : propagation->table[sum].straight);
}

/* Lists every offset that one period of the sequence reaches, weighted by its distance. */
static gboolean
prepare_large_mask (FurlongPropagation *propagation, GError **error G_GNUC_UNUSED)
{
  const FurlongSequence *sequence = &propagation->job->metric->sequence;
  gint                   period = sequence->length;

  for (gint y = -period; y <= period; y++)
    for (gint x = -period; x <= period; x++)
      {
        gint        n_steps = 0;
        FurlongStep step = { { x, y }, furlong_sequence_distance (sequence, x, y, &n_steps) };

        if (n_steps > 0 && n_steps <= period)
          g_array_append_val (propagation->steps, step);
      }
  furlong_propagation_pad (propagation, period);
  return TRUE;
}

static void
offer_by_large_mask (FurlongPropagation *propagation, guint32 node, const guint8 *mask)
{
  gdouble sum = propagation->sums[node];

  for (guint i = 0; i < propagation->steps->len; i++)
    if (!mask || mask[i])
      offer (propagation, neighbour (propagation, node, i), sum + step_at (propagation, i)->weight);
}

static gboolean
prepare_graph (FurlongPropagation *propagation, GError **error)
{
  FurlongGraph *graph =
      furlong_graph_new (&propagation->job->ground, propagation->job->metric, error);

  if (!graph)
    return FALSE;
  propagation->graph = graph;
  furlong_propagation_pad (propagation, graph->padding);

  guint32 origin = furlong_propagation_node (propagation, 0, 0);

  for (guint32 i = 0; i < furlong_graph_list (graph, FALSE, 0)[1]; i++)
    {
      FurlongStep step = { .offset = furlong_graph_point (
                               graph, (guint32) (origin + furlong_graph_move (graph, i)->shift)) };

      g_array_append_val (propagation->steps, step);
    }
  return TRUE;
}

/* Takes a mask's or a surface's own steps, with obstacles and tiling. As in Ikonen's thesis, a scan
   prices every step of its mask, and a queue only those to pixels that are further away. */
static void
offer_by_graph (FurlongPropagation *propagation, guint32 node, const guint8 *mask)
{
  FurlongLink links[FURLONG_MAX_STEPS];
  gdouble     costs[FURLONG_MAX_STEPS], sum = propagation->sums[node];
  gint        n_links = furlong_graph_links (propagation->graph, FALSE, node, links), count = 0;

  for (gint i = 0; i < n_links; i++)
    if (mask ? mask[links[i].move] : propagation->sums[links[i].to] > sum)
      links[count++] = links[i];
  furlong_graph_price (propagation->graph, FALSE, links, count, costs);
  for (gint i = 0; i < count; i++)
    offer (propagation, links[i].to, sum + costs[i]);
}

const FurlongRule furlong_rule_length_map = { prepare_length_map, offer_by_length_map };
const FurlongRule furlong_rule_table = { prepare_table, offer_by_table };
const FurlongRule furlong_rule_large_mask = { prepare_large_mask, offer_by_large_mask };
const FurlongRule furlong_rule_graph = { prepare_graph, offer_by_graph };
