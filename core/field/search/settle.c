/* The inner loop of a search: takes the moves out of a batch of nodes whose sums are final. */
#include "field/search/search.h"

/* Entries between a prefetch and its use. */
#define LOOK_AHEAD 8

/* Appends the moves that could improve on their target. The processor cannot predict which do, so
 * each is written and only those are counted. `friction` is the least that any of them meets.
 */
static inline FurlongLink *
gather_open (const gdouble *sums, const FurlongMove *moves, FurlongEntry entry, guint32 first,
             guint32 count, gdouble friction, FurlongLink *restrict links)
{
  for (guint32 i = first; i < first + count; i++)
    {
      guint32 to = (guint32) (entry.node + moves[i].offset);

      *links = (FurlongLink) { entry.node, to, i };
      links += sums[to] > entry.distance + moves[i].least * friction;
    }
  return links;
}

static FurlongLink *
gather_near_barrier (const FurlongSearch *search, FurlongEntry entry, guint32 pixel,
                     const guint32 *list, FurlongLink *links)
{
  const FurlongGraph *graph = search->graph;
  gdouble             friction = graph->least_friction;

  for (guint32 i = list[0], end = list[1]; i < end; i++)
    {
      const FurlongMove *move = furlong_graph_move (graph, i);
      guint32            to = (guint32) (entry.node + move->offset);

      if (graph->flags[pixel + move->shift] == FURLONG_NODE_COPY)
        to = furlong_graph_original (graph, to);
      if (search->sums[to] > entry.distance + move->least * friction
          && furlong_graph_is_clear (graph, pixel, move))
        *links++ = (FurlongLink) { entry.node, to, i };
    }
  return links;
}

/* Returns a bound on the friction within reach of a node. The least of the whole ground would let
 * through most of the moves that improve nothing, and pricing those takes longer than this does.
 */
static inline gdouble
least_friction_near (const FurlongGraph *graph, guint32 node, gint reach)
{
  gssize pixel = furlong_graph_ground_index (graph, node), width = graph->width;
  gssize margin = reach * (width + 1);
  gfloat least = G_MAXFLOAT;

  if (pixel < margin || pixel + margin >= width * graph->height)
    return graph->least_friction;
  /* At the left or right border this reads pixels of the other, which can only lower it. */
#pragma GCC unroll 5
  for (gint y = -reach; y <= reach; y++)
    {
      const gfloat *row = graph->friction + pixel + y * width;
      /* No step ends in a corner of the knight's square, or straight two pixels away. */
      gfloat in_row = MIN (row[-1], row[1]);

      in_row = ABS (y) < 2 ? MIN (row[0], in_row) : in_row;
      in_row = ABS (y) == 1 && reach == 2 ? MIN (MIN (row[-2], row[2]), in_row) : in_row;
      least = MIN (in_row, least);
    }
  return MAX (least, graph->least_friction);
}

static inline FurlongLink *
gather (FurlongSearch *search, FurlongEntry entry, FurlongLink *links)
{
  const FurlongGraph *graph = search->graph;
  const FurlongMove  *moves = furlong_graph_move (graph, 0);
  guint32             phase = graph->n_phases > 1 ? entry.node / (guint32) graph->layer : 0;
  guint32             pixel = entry.node - phase * (guint32) graph->layer;
  const guint32      *list = furlong_graph_list (graph, search->reverse, phase);
  guint32             count = list[1] - list[0];

  search->first_pixel = MIN (search->first_pixel, pixel);
  search->last_pixel = MAX (search->last_pixel, pixel);
  if (graph->has_barriers && graph->flags[pixel] & FURLONG_NODE_NEAR_BARRIER)
    return gather_near_barrier (search, entry, pixel, list, links);
  if (graph->friction)
    return gather_open (search->sums, moves, entry, list[0], count,
                        graph->padding == 1 ? least_friction_near (graph, pixel, 1)
                                            : least_friction_near (graph, pixel, 2),
                        links);
  if (count == 8)
    return gather_open (search->sums, moves, entry, list[0], 8, 1, links);
  if (graph->metric->family != FURLONG_FAMILY_EUCLIDEAN
      || search->arrivals[entry.node] == FURLONG_NO_MOVE)
    return gather_open (search->sums, moves, entry, list[0], count, 1, links);

  /* Away from obstacles a shortest line has no reason to turn by more than one direction. */
  for (guint32 turn = count - 1; turn <= count + 1; turn++)
    links = gather_open (search->sums, moves, entry,
                         list[0] + (search->arrivals[entry.node] - list[0] + turn) % count, 1, 1,
                         links);
  return links;
}

static void
relax (FurlongSearch *search, FurlongLink *links, gint count)
{
  gdouble *sums = search->sums;
  gdouble  totals[FURLONG_LINK_BATCH];
  gint     n_better = 0;

  furlong_graph_price (search->graph, search->reverse, links, count, totals);
  for (gint i = 0; i < count; i++)
    {
      FurlongLink link = links[i];
      gdouble     total = sums[link.from] + totals[i], before = sums[link.to];

      sums[link.to] = MIN (total, before);
      links[n_better] = link;
      totals[n_better] = total;
      n_better += total < before;
    }
  for (gint i = 0; i < n_better; i++)
    furlong_queue_push (search->queue, totals[i], links[i].to);
  for (gint i = 0; search->arrivals && i < n_better; i++)
    search->arrivals[links[i].to] = (guint16) links[i].move;
  for (gint i = 0; search->nearest && i < n_better; i++)
    search->nearest[links[i].to] = search->nearest[links[i].from];
  for (gint i = 0; search->steps && i < n_better; i++)
    search->steps[links[i].to] = search->steps[links[i].from] + 1;
}

/* Drops the entries that a better one has replaced. */
static guint32
keep_current (FurlongSearch *search, FurlongBucket *batch)
{
  FurlongEntry *entries = batch->entries;
  gdouble       horizon = search->horizon;
  guint32       count = 0;

  for (guint32 i = 0; i < batch->length; i++)
    {
      FurlongEntry entry = entries[i];

      horizon = MAX (horizon, entry.distance);
      entries[count] = entry;
      count += search->sums[entry.node] >= entry.distance;
    }
  search->horizon = horizon;
  search->n_settled += count;
  return count;
}

static inline void
prefetch_around (const gdouble *grid, guint32 node, gint stride)
{
  __builtin_prefetch (grid + node - stride);
  __builtin_prefetch (grid + node);
  __builtin_prefetch (grid + node + stride);
}

static inline void
prefetch_friction (const FurlongGraph *graph, guint32 node)
{
  gssize pixel = furlong_graph_ground_index (graph, node);
  gssize last = (gssize) graph->width * graph->height - 1;
  gssize reach = (gssize) graph->padding * graph->width;

  __builtin_prefetch (graph->friction + MAX (pixel - reach, 0));
  __builtin_prefetch (graph->friction + MIN (pixel + reach, last));
}

void
furlong_search_settle (FurlongSearch *search, FurlongBucket *batch)
{
  const FurlongGraph *graph = search->graph;
  FurlongLink         links[FURLONG_LINK_BATCH];
  FurlongLink        *end = links;
  guint32             count = keep_current (search, batch);

  for (guint32 i = 0; i < count; i++)
    {
      guint32 ahead = batch->entries[MIN (i + LOOK_AHEAD, count - 1)].node;

      prefetch_around (search->sums, ahead, graph->stride);
      if (graph->heights)
        prefetch_around (graph->heights, ahead, graph->stride);
      if (graph->heights && graph->has_barriers)
        __builtin_prefetch (graph->flags + ahead);
      if (graph->friction)
        prefetch_friction (graph, ahead);
      end = gather (search, batch->entries[i], end);
      if (end - links >= FURLONG_LINK_BATCH - FURLONG_MAX_STEPS || i + 1 == count)
        {
          relax (search, links, (gint) (end - links));
          end = links;
        }
    }
}
