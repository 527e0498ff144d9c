#include "field/search/flood.h"

#include <math.h>

#include "support/memory.h"

#define NODES_PER_REPORT 65536
#define MAX_NEIGHBORS    8

void
furlong_flood_drain (FurlongFlood *flood)
{
  const guint8 *flags = flood->graph->flags;

  for (gssize node = 0; node < flood->graph->layer; node++)
    flood->levels[node] =
        flags[node] & (FURLONG_NODE_BLOCKED | FURLONG_NODE_COPY) ? -INFINITY : INFINITY;
  flood->n_settled = 0;
}

FurlongFlood *
furlong_flood_new (const FurlongGround *ground, const FurlongMetric *metric, GError **error)
{
  g_autoptr (FurlongFlood) flood = g_new0 (FurlongFlood, 1);

  flood->queue = furlong_queue_new ();
  if (!(flood->graph = furlong_graph_new (ground, metric, error))
      || !(flood->levels = furlong_new (gdouble, flood->graph->layer, error)))
    return NULL;
  furlong_flood_drain (flood);
  return g_steal_pointer (&flood);
}

void
furlong_flood_free (FurlongFlood *flood)
{
  if (!flood)
    return;
  furlong_graph_free (flood->graph);
  furlong_queue_free (flood->queue);
  g_free (flood->levels);
  g_free (flood->nearest);
  g_free (flood->steps);
  g_free (flood);
}

/* The queue takes nothing below 0, and heights can be. This gives a positive number that sorts as
 * the level does. Adding an offset would round the small levels together.
 */
static inline gdouble
rank (gdouble level)
{
  union
  {
    gdouble number;
    guint64 bits;
  } key = { level + 0.0 }; /* Turns −0 into 0. */

  key.bits = (level < 0 ? ~key.bits : key.bits | G_GUINT64_CONSTANT (1) << 63) >> 2;
  return key.number;
}

static inline void
offer_to_field (const FurlongFlood *flood, guint32 node)
{
  FurlongField *field = flood->field;
  gssize        pixel = furlong_graph_ground_index (flood->graph, node);
  gfloat distance = (gfloat) CLAMP (flood->levels[node] + flood->start, -G_MAXFLOAT, G_MAXFLOAT);

  if (distance >= field->distance[pixel])
    return;
  field->distance[pixel] = distance;
  if (flood->nearest)
    field->nearest[pixel] = flood->nearest[node];
  if (flood->steps)
    field->steps[pixel] = flood->steps[node];
}

static inline void
wet (FurlongFlood *flood, guint32 node, gdouble level, guint32 seed, guint32 n_steps)
{
  flood->levels[node] = level;
  if (flood->nearest)
    flood->nearest[node] = seed;
  if (flood->steps)
    flood->steps[node] = n_steps;
  if (flood->field)
    offer_to_field (flood, node);
  furlong_queue_push (flood->queue, rank (level), node);
}

static gboolean
is_too_steep (const FurlongGraph *graph, FurlongLink link)
{
  gdouble cost = 0;

  furlong_graph_price (graph, FALSE, &link, 1, &cost);
  return isinf (cost);
}

static inline void
spill (FurlongFlood *flood, FurlongLink link)
{
  const FurlongGraph *graph = flood->graph;
  gdouble             level = MAX (flood->levels[link.from], graph->heights[link.to]);

  if (level < flood->levels[link.to]
      && !(graph->metric->surface.max_slope > 0 && is_too_steep (graph, link)))
    wet (flood, link.to, level, flood->nearest ? flood->nearest[link.from] : 0,
         flood->steps ? flood->steps[link.from] + 1 : 0);
}

static void
spread (FurlongFlood *flood, guint32 node)
{
  const FurlongGraph *graph = flood->graph;
  FurlongLink         links[MAX_NEIGHBORS];

  if (graph->flags[node] & FURLONG_NODE_NEAR_BARRIER)
    for (gint i = 0, count = furlong_graph_links (graph, FALSE, node, links); i < count; i++)
      spill (flood, links[i]);
  else
    for (guint32 move = 0; move < graph->lists[1]; move++)
      {
        guint32 to = (guint32) (node + furlong_graph_move (graph, move)->offset);

        if (flood->levels[to] > flood->levels[node])
          spill (flood, (FurlongLink) { node, to, move });
      }
}

gboolean
furlong_flood_from (FurlongFlood *flood, const FurlongPoint *seeds, gssize count,
                    FurlongProgress *progress, GError **error)
{
  const FurlongGraph *graph = flood->graph;

  furlong_queue_reset (flood->queue, 0);
  for (gssize i = 0; i < count; i++)
    {
      guint32 node = furlong_graph_node (graph, seeds[i]);

      if (graph->heights[node] < flood->levels[node])
        wet (flood, node, graph->heights[node],
             (guint32) furlong_point_index (seeds[i], graph->width), 0);
    }
  for (FurlongBucket *batch; (batch = furlong_queue_take (flood->queue));)
    for (guint32 i = 0; i < batch->length; i++)
      {
        if (flood->n_settled % NODES_PER_REPORT == 0
            && !furlong_progress_update (
                progress, MIN (1, (gdouble) flood->n_settled / (gdouble) graph->layer), error))
          return FALSE;
        spread (flood, batch->entries[i].node);
        flood->n_settled++;
      }
  return !flood->queue->out_of_memory
         || furlong_fail_memory ((gdouble) graph->layer * sizeof (FurlongEntry), error);
}

static FurlongPoint *
list_seeds (const FurlongFieldJob *job, gssize *count, GError **error)
{
  gssize size = furlong_ground_size (&job->ground);

  for (gssize i = 0; i < size; i++)
    *count += job->seeds[i];

  FurlongPoint *seeds = furlong_new (FurlongPoint, *count, error);

  for (gssize i = 0, next = 0; seeds && i < size; i++)
    if (job->seeds[i])
      seeds[next++] = furlong_point_at (i, job->ground.width);
  return seeds;
}

static gfloat
start_of (const FurlongFieldJob *job, FurlongPoint seed)
{
  return job->starts ? job->starts[furlong_point_index (seed, job->ground.width)] : 0;
}

static gint
compare_starts (gconstpointer first, gconstpointer second, gpointer job)
{
  gfloat a = start_of (job, *(const FurlongPoint *) first);
  gfloat b = start_of (job, *(const FurlongPoint *) second);

  return (a > b) - (a < b);
}

/* Seeds flood in the order of their starts. A later one can win only where its level is lower. */
gboolean
furlong_flood_field (const FurlongFieldJob *job, FurlongField *field, GError **error)
{
  gssize                   count = 0;
  g_autofree FurlongPoint *seeds = list_seeds (job, &count, error);
  g_autoptr (FurlongFlood) flood =
      seeds ? furlong_flood_new (&job->ground, job->metric, error) : NULL;

  if (!flood
      || (field->nearest && !(flood->nearest = furlong_new (guint32, flood->graph->layer, error)))
      || (field->steps && !(flood->steps = furlong_new (guint32, flood->graph->layer, error))))
    return FALSE;
  flood->field = field;
  for (gssize i = 0; i < furlong_ground_size (&job->ground); i++)
    field->distance[i] = INFINITY;
  if (job->starts)
    g_qsort_with_data (seeds, (gint) count, sizeof *seeds, compare_starts, (gpointer) job);
  for (gssize first = 0, end = 0; first < count; first = end)
    {
      flood->start = start_of (job, seeds[first]);
      while (end < count && start_of (job, seeds[end]) == flood->start)
        end++;
      if (!furlong_flood_from (flood, seeds + first, end - first, job->progress, error))
        return FALSE;
    }
  return TRUE;
}
