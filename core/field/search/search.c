#include "field/search/search.h"

#include <math.h>

#include "support/memory.h"
#include "support/parallel.h"

#define NODES_PER_REPORT 8192
/* With a shorter front, near the seed or down a narrow passage, most of each sweep is wasted. */
#define WIDE_FRONT 256
/* A few milliseconds of work, between looks at the goals and at the Cancel button. */
#define VISITS_PER_LOOK 512

gdouble
furlong_search_memory (const FurlongGround *ground, const FurlongMetric *metric, gint n_searches,
                       gint n_extras)
{
  gint    n_phases = furlong_graph_count_phases (metric);
  gdouble per_search =
      n_phases * (8.0 + 4 * n_extras) + (metric->family == FURLONG_FAMILY_EUCLIDEAN ? 2 : 0);

  return furlong_graph_layer_size (ground, metric)
         * (1 + furlong_graph_surface_bytes (ground, metric) + n_searches * per_search);
}

static void
clear_pixels (FurlongSearch *search, gssize first, gssize end)
{
  const FurlongGraph *graph = search->graph;
  const guint8       *flags = graph->flags;

  for (gssize phase = 0; phase < graph->n_phases; phase++)
    {
      gdouble *restrict sums = search->sums + phase * graph->layer;

      for (gssize i = first; i < end; i++)
        sums[i] = flags[i] & (FURLONG_NODE_BLOCKED | FURLONG_NODE_COPY) ? -1 : INFINITY;
    }
}

static void
clear_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  FurlongSearch *search = data;
  gssize         stride = search->graph->stride;

  clear_pixels (search, y * stride, (y + 1) * stride);
}

FurlongSearch *
furlong_search_new (const FurlongGraph *graph, guint flags, GError **error)
{
  g_autoptr (FurlongSearch) search = g_new0 (FurlongSearch, 1);
  gssize                    n_nodes = graph->layer * graph->n_phases;
  GError                   *failure = NULL;

  search->graph = graph;
  search->reverse = (flags & FURLONG_SEARCH_REVERSE) != 0;
  search->queue = furlong_queue_new ();
  search->wide_front = WIDE_FRONT;
  search->first_pixel = FURLONG_NO_NODE;
  search->sums = furlong_new (gdouble, n_nodes, &failure);
  if (flags & FURLONG_SEARCH_NEAREST)
    search->nearest = furlong_new (guint32, n_nodes, &failure);
  if (flags & FURLONG_SEARCH_STEPS)
    search->steps = furlong_new (guint32, n_nodes, &failure);
  if (graph->metric->family == FURLONG_FAMILY_EUCLIDEAN)
    search->arrivals = furlong_new (guint16, n_nodes, &failure);
  if (failure
      || !furlong_parallel_rows (graph->stride, (gint) (graph->layer / graph->stride), 0, clear_row,
                                 search, NULL, &failure))
    {
      g_propagate_error (error, failure);
      return NULL;
    }
  return g_steal_pointer (&search);
}

void
furlong_search_free (FurlongSearch *search)
{
  if (!search)
    return;
  g_free (search->sums);
  g_free (search->nearest);
  g_free (search->steps);
  g_free (search->arrivals);
  furlong_queue_free (search->queue);
  furlong_patches_free (search->patches);
  furlong_blocks_free (search->blocks);
  g_free (search);
}

void
furlong_search_add_seed (FurlongSearch *search, FurlongPoint seed, gdouble distance)
{
  const FurlongGraph *graph = search->graph;
  guint32             pixel = furlong_graph_node (graph, seed);
  gdouble             sum = distance > 0 ? distance / graph->metric->scale : 0;

  search->first_pixel = MIN (search->first_pixel, pixel);
  search->last_pixel = MAX (search->last_pixel, pixel);
  /* A path starts its sequence at the beginning, but may end anywhere in it. */
  for (gssize phase = 0; phase < (search->reverse ? graph->n_phases : 1); phase++)
    {
      guint32 node = (guint32) (pixel + phase * graph->layer);

      if (search->sums[node] <= sum)
        continue;
      search->sums[node] = sum;
      if (search->nearest)
        search->nearest[node] = (guint32) furlong_point_index (seed, graph->width);
      if (search->steps)
        search->steps[node] = 0;
      if (search->arrivals)
        search->arrivals[node] = FURLONG_NO_MOVE;
      if (search->patches)
        furlong_patches_wake (search->patches, node);
      else if (search->blocks)
        furlong_blocks_wake (search->blocks, node);
      else
        furlong_queue_push (search->queue, sum, node);
    }
}

void
furlong_search_start (FurlongSearch *search, const FurlongPoint *seeds, gssize count)
{
  const FurlongGraph *graph = search->graph;
  /* A step across a tiled border can land anywhere. */
  gssize reach = graph->tiles ? graph->layer : (gssize) graph->padding * (graph->stride + 1);

  if (search->first_pixel != FURLONG_NO_NODE)
    clear_pixels (search, MAX (0, search->first_pixel - reach),
                  MIN (graph->layer, search->last_pixel + reach + 1));
  furlong_queue_reset (search->queue, graph->cheapest);
  search->first_pixel = FURLONG_NO_NODE;
  search->last_pixel = 0;
  search->horizon = -1;
  search->n_settled = search->next_report = 0;
  g_clear_pointer (&search->patches, furlong_patches_free);
  g_clear_pointer (&search->blocks, furlong_blocks_free);
  for (gssize i = 0; i < count; i++)
    furlong_search_add_seed (search, seeds[i], 0);
}

static gboolean
uses_queue (const FurlongSearch *search)
{
  return !search->patches && !search->blocks;
}

/* A queue cannot take an entry below the last that it gave out, so its entries move to a new one.
 */
static void
rewind_queue (FurlongSearch *search)
{
  FurlongQueue *used = search->queue;

  search->queue = furlong_queue_new ();
  furlong_queue_reset (search->queue, search->graph->cheapest);
  for (FurlongBucket *batch; (batch = furlong_queue_take (used));)
    for (guint32 i = 0; i < batch->length; i++)
      if (batch->entries[i].distance <= search->sums[batch->entries[i].node])
        furlong_queue_push (search->queue, batch->entries[i].distance, batch->entries[i].node);
  search->queue->out_of_memory |= used->out_of_memory;
  furlong_queue_free (used);
}

void
furlong_search_extend (FurlongSearch *search, const FurlongPoint *seeds, gssize count)
{
  if (count == 0)
    return;
  if (uses_queue (search))
    rewind_queue (search);
  search->horizon = -1;
  for (gssize i = 0; i < count; i++)
    furlong_search_add_seed (search, seeds[i], 0);
}

guint32
furlong_search_best_node (const FurlongSearch *search, FurlongPoint point)
{
  const FurlongGraph *graph = search->graph;
  guint32             best = furlong_graph_node (graph, point);

  for (gssize node = best + graph->layer; !search->reverse && node < graph->layer * graph->n_phases;
       node += graph->layer)
    if (search->sums[node] < search->sums[best])
      best = (guint32) node;
  return best;
}

gdouble
furlong_search_distance (const FurlongSearch *search, FurlongPoint point)
{
  gdouble sum = search->sums[furlong_search_best_node (search, point)];

  return sum >= 0 && sum <= search->horizon ? sum * search->graph->metric->scale : INFINITY;
}

static gssize
find_nearest_goal (const FurlongSearch *search, const FurlongPoint *goals, gssize n_goals)
{
  gdouble best = INFINITY;
  gssize  nearest = -1;

  for (gssize i = 0; i < n_goals; i++)
    {
      gdouble distance = furlong_search_distance (search, goals[i]);

      if (distance < best)
        {
          best = distance;
          nearest = i;
        }
    }
  return nearest;
}

static gboolean
advance_queue (FurlongSearch *search, GError **error)
{
  FurlongBucket *batch = furlong_queue_take (search->queue);

  if (batch)
    furlong_search_settle (search, batch);
  else
    search->horizon = G_MAXDOUBLE;
  return !search->queue->out_of_memory
         || furlong_fail_memory ((gdouble) search->graph->layer * sizeof (FurlongEntry), error);
}

static gboolean
hand_over_to_blocks (FurlongSearch *search, GError **error)
{
  search->blocks = furlong_blocks_new (search->graph, search->sums, error);
  for (FurlongBucket *batch; search->blocks && (batch = furlong_queue_take (search->queue));)
    for (guint32 i = 0; i < batch->length; i++)
      furlong_blocks_wake (search->blocks, batch->entries[i].node);
  /* Blocks keep no account of where they have been. */
  search->first_pixel = furlong_graph_node (search->graph, (FurlongPoint) { 0, 0 });
  search->last_pixel = furlong_graph_node (
      search->graph, (FurlongPoint) { search->graph->width - 1, search->graph->height - 1 });
  return search->blocks != NULL;
}

static gboolean
hand_over_to_patches (FurlongSearch *search, GError **error)
{
  search->patches = furlong_patches_new (search->graph, search->reverse, search->sums, error);
  for (FurlongBucket *batch; search->patches && (batch = furlong_queue_take (search->queue));)
    for (guint32 i = 0; i < batch->length; i++)
      furlong_patches_wake (search->patches, batch->entries[i].node);
  return search->patches != NULL;
}

static gboolean
hand_over_if_wide (FurlongSearch *search, GError **error)
{
  gboolean to_blocks = furlong_blocks_apply (search->graph, search->reverse);

  if (!uses_queue (search) || search->nearest || search->steps
      || !(to_blocks || furlong_patches_apply (search->graph))
      || furlong_queue_length (search->queue) < search->wide_front)
    return TRUE;
  return to_blocks ? hand_over_to_blocks (search, error) : hand_over_to_patches (search, error);
}

/* Returns the greatest sum that has to become final. */
static gdouble
largest_wanted (const FurlongSearch *search, gdouble limit, const FurlongPoint *goals,
                gssize n_goals)
{
  /* The horizon must get past the limit, however these round. */
  gdouble largest = limit / search->graph->metric->scale * (1 + 1e-12) + 1e-200;

  for (gssize i = 0; i < n_goals; i++)
    {
      gdouble sum = search->sums[furlong_search_best_node (search, goals[i])];

      largest = sum >= 0 ? MIN (largest, sum) : largest;
    }
  return largest;
}

static void
advance_blocks (FurlongSearch *search, gdouble largest)
{
  gdouble horizon = furlong_blocks_advance (search->blocks, largest, &search->n_settled);

  search->horizon = MAX (search->horizon, horizon);
}

static gboolean
advance_patches (FurlongSearch *search, gdouble largest, gssize n_goals, GError **error)
{
  const FurlongGraph *graph = search->graph;
  FurlongPatchesState state;

  if (!furlong_patches_advance (search->patches, largest, VISITS_PER_LOOK + n_goals / 256, &state,
                                error))
    return FALSE;
  search->horizon = MAX (search->horizon, state.horizon);
  search->n_settled = MAX (search->n_settled, state.n_pixels);
  if (state.top <= state.bottom)
    {
      search->first_pixel =
          MIN (search->first_pixel, furlong_graph_node (graph, (FurlongPoint) { 0, state.top }));
      search->last_pixel =
          MAX (search->last_pixel,
               furlong_graph_node (graph, (FurlongPoint) { graph->width - 1, state.bottom }));
    }
  return TRUE;
}

gboolean
furlong_search_run (FurlongSearch *search, gdouble limit, const FurlongPoint *goals, gssize n_goals,
                    gssize *reached, FurlongProgress *progress, GError **error)
{
  const FurlongGraph *graph = search->graph;
  gdouble             n_nodes = (gdouble) graph->layer * graph->n_phases;
  gint64              next_look = 0;

  while (search->horizon < G_MAXDOUBLE && search->horizon * graph->metric->scale <= limit)
    {
      /* Looking at the goals never takes more time than the search between two looks. */
      if (n_goals > 0 && (!uses_queue (search) || search->n_settled >= next_look))
        {
          if (find_nearest_goal (search, goals, n_goals) >= 0)
            break;
          next_look = search->n_settled + n_goals * graph->n_phases;
        }
      if (!uses_queue (search) || search->n_settled >= search->next_report)
        {
          if (!furlong_progress_update (progress, MIN (1, (gdouble) search->n_settled / n_nodes),
                                        error)
              || !hand_over_if_wide (search, error))
            return FALSE;
          search->next_report = search->n_settled + NODES_PER_REPORT;
        }
      if (search->blocks)
        advance_blocks (search, largest_wanted (search, limit, goals, n_goals));
      else if (!(search->patches
                     ? advance_patches (search, largest_wanted (search, limit, goals, n_goals),
                                        n_goals, error)
                     : advance_queue (search, error)))
        return FALSE;
    }
  if (reached)
    *reached = find_nearest_goal (search, goals, n_goals);
  return TRUE;
}
