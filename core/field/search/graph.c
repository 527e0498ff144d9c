#include "field/search/graph.h"

#include <math.h>
#include <string.h>

#include "support/memory.h"
#include "support/parallel.h"

static const FurlongPoint step_shapes[FURLONG_N_STEP_SHAPES] = {
  [FURLONG_STEP_ACROSS] = { 1, 0 },      [FURLONG_STEP_DOWN] = { 0, 1 },
  [FURLONG_STEP_DIAGONAL] = { 1, 1 },    [FURLONG_STEP_WIDE_KNIGHT] = { 2, 1 },
  [FURLONG_STEP_TALL_KNIGHT] = { 1, 2 },
};

/* The least values on free ground, which bound a step's cost from below. */
typedef struct
{
  gdouble height, friction;
} Lowest;

typedef struct
{
  FurlongGraph        *graph;
  const FurlongGround *ground;
  Lowest              *lowest; /* One for each padded row. */
} Builder;

gint
furlong_graph_count_phases (const FurlongMetric *metric)
{
  return metric->family == FURLONG_FAMILY_SEQUENCE ? metric->sequence.length : 1;
}

/* On a gray picture, the difference in color is that in height. */
static gboolean
has_colors (const FurlongGround *ground, const FurlongMetric *metric)
{
  return metric->info->reads_colors && ground->levels && ground->levels->n_colors == 3;
}

gint
furlong_graph_surface_bytes (const FurlongGround *ground, const FurlongMetric *metric)
{
  if (metric->family != FURLONG_FAMILY_SURFACE)
    return 0;
  if (!has_colors (ground, metric))
    return sizeof (gdouble);
  return ground->levels->type == FURLONG_U8 ? 0 : 3 * sizeof (gfloat);
}

gdouble
furlong_graph_layer_size (const FurlongGround *ground, const FurlongMetric *metric)
{
  gdouble padding = 2.0 * furlong_steps_reach (metric);

  return (ground->width + padding) * (ground->height + padding);
}

static gdouble
find_lowest (const gdouble *heights, const guint8 *flags, gint count)
{
  gdouble lowest[4] = { G_MAXDOUBLE, G_MAXDOUBLE, G_MAXDOUBLE, G_MAXDOUBLE };

  /* Four at a time, so that each comparison need not wait for the last. */
  for (gint x = 0; x < count; x++)
    {
      gdouble height = flags[x] & FURLONG_NODE_BLOCKED ? G_MAXDOUBLE : heights[x];

      lowest[x & 3] = MIN (lowest[x & 3], height);
    }
  return MIN (MIN (lowest[0], lowest[1]), MIN (lowest[2], lowest[3]));
}

/* Floats that are not negative sort as their bits do, and the least of integers vectorises. */
static gdouble
find_least_friction (const gfloat *friction, const guint8 *flags, gint count)
{
  union
  {
    gfloat  number;
    guint32 bits;
  } least = { G_MAXFLOAT };
  guint32 least_bits = least.bits;

  for (gint x = 0; x < count; x++)
    {
      guint32 bits;

      memcpy (&bits, friction + x, sizeof bits);
      /* Drops the sign of −0, and makes an obstacle's friction the greatest of all. */
      bits = (bits | -(guint32) (flags[x] & FURLONG_NODE_BLOCKED)) & G_MAXINT32;
      least_bits = MIN (least_bits, bits);
    }
  least.bits = least_bits;
  return least.number;
}

static void
fill_row (gint padded_y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Builder       *builder = data;
  const FurlongGraph  *graph = builder->graph;
  const FurlongGround *ground = builder->ground;
  gint                 width = graph->width, padding = graph->padding,
       y = furlong_wrap (padded_y - padding, graph->height);
  gssize first = (gssize) padded_y * graph->stride + padding;
  guint8 *restrict flags = graph->flags + first;
  gdouble *heights = graph->heights ? graph->heights + first : NULL;
  guint8   outside = y == padded_y - padding ? 0
                     : ground->wrap_y        ? FURLONG_NODE_COPY
                                             : FURLONG_NODE_BLOCKED;

  memset (flags, outside, (gsize) width);
  if (ground->blocked)
    {
      const guint8 *blocked = ground->blocked + (gssize) y * width;

      for (gint x = 0; x < width; x++)
        flags[x] |= blocked[x] ? FURLONG_NODE_BLOCKED : 0;
    }
  if (heights)
    furlong_ground_read_heights (ground, 0, y, width, heights);
  for (gint i = -padding; i < padding; i++)
    {
      gint x = i < 0 ? i : width + i;

      flags[x] = ground->wrap_x ? flags[furlong_wrap (x, width)] | FURLONG_NODE_COPY
                                : FURLONG_NODE_BLOCKED;
      if (heights)
        heights[x] = heights[furlong_wrap (x, width)];
    }
  if (heights && graph->metric->surface.form == FURLONG_SURFACE_MEAN)
    builder->lowest[padded_y].height = find_lowest (heights, flags, width);
  builder->lowest[padded_y].friction =
      graph->friction ? find_least_friction (graph->friction + (gssize) y * width, flags, width)
                      : 1;
}

/* Marks the pixels within a step's reach of an obstacle or a tiled border. A step inside the
 * picture never touches the padding, so a border that does not tile needs no care.
 */
static void
mark_near_barriers (FurlongGraph *graph, const FurlongGround *ground)
{
  gint reach = graph->padding, width = graph->width, height = graph->height;
  /* For each column, the rows within reach that have an obstacle there. */
  g_autofree guint8 *counts = g_new0 (guint8, (gsize) graph->stride);

  for (gint y = -reach; y < height; y++)
    {
      guint8 *restrict near = counts + reach;

      for (gint side = 0; ground->blocked && side < 2; side++)
        {
          gint          row = side ? y - reach - 1 : y + reach;
          const guint8 *blocked = ground->blocked + (gssize) CLAMP (row, 0, height - 1) * width;
          guint8        change = side ? G_MAXUINT8 : 1; /* The counts work modulo 256. */

          if (row >= 0 && row < height)
            for (gint x = 0; x < width; x++)
              near[x] = (guint8) (near[x] + (blocked[x] ? change : 0));
        }
      if (y < 0)
        continue;

      guint8 *restrict flags = graph->flags + furlong_graph_node (graph, (FurlongPoint) { 0, y });

      for (gint shift = -reach; ground->blocked && shift <= reach; shift++)
        for (gint x = 0; x < width; x++)
          flags[x] |= near[x + shift] ? FURLONG_NODE_NEAR_BARRIER : 0;
      for (gint x = 0; ground->wrap_y && (y < reach || y >= height - reach) && x < width; x++)
        flags[x] |= FURLONG_NODE_NEAR_BARRIER;
      for (gint x = 0; ground->wrap_x && x < MIN (reach, width); x++)
        {
          flags[x] |= FURLONG_NODE_NEAR_BARRIER;
          flags[width - 1 - x] |= FURLONG_NODE_NEAR_BARRIER;
        }
    }
}

static gint
count_size_rows (const FurlongGraph *graph)
{
  return graph->sizes_vary ? graph->height + 2 * graph->padding : 1;
}

static FurlongStepSize
measure_step (const FurlongGraph *graph, const FurlongGround *ground, gint top, FurlongPoint step)
{
  FurlongSurface surface = graph->metric->surface;
  gdouble        part = step.x * step.y == 2 ? 0.5 : 1;

  if (graph->sizes_vary)
    {
      FurlongPixelSize upper = ground->row_sizes[furlong_wrap (top, ground->height)];
      FurlongPixelSize lower = ground->row_sizes[furlong_wrap (top + step.y, ground->height)];

      surface.pixel_width = (upper.width + lower.width) / 2;
      surface.pixel_height = (upper.height + lower.height) / 2;
    }
  /* A slope of exactly the limit is allowed, however it rounds. */
  return (FurlongStepSize) {
    part * surface.plane (&surface, step.x, step.y),
    surface.max_slope * furlong_plane_euclidean (&surface, step.x, step.y) * part * (1 + 1e-12),
  };
}

static gboolean
measure_steps (FurlongGraph *graph, const FurlongGround *ground, GError **error)
{
  gssize rows = count_size_rows (graph);

  graph->step_sizes = furlong_new0 (FurlongStepSize, rows * FURLONG_N_STEP_SHAPES, error);
  for (gssize row = 0; graph->step_sizes && row < rows; row++)
    for (gint shape = 0; shape < FURLONG_N_STEP_SHAPES; shape++)
      if (MAX (step_shapes[shape].x, step_shapes[shape].y) <= graph->padding)
        graph->step_sizes[row * FURLONG_N_STEP_SHAPES + shape] =
            measure_step (graph, ground, (gint) row - graph->padding, step_shapes[shape]);
  return graph->step_sizes != NULL;
}

static gint
find_shape (FurlongPoint step)
{
  gint shape = 0;

  while (!furlong_point_equal (step_shapes[shape], (FurlongPoint) { ABS (step.x), ABS (step.y) }))
    shape++;
  return shape;
}

static void
describe_surface_step (const FurlongGraph *graph, FurlongPoint step, gdouble lowest,
                       FurlongMove *move)
{
  gint    shape = find_shape (step);
  gdouble shortest = INFINITY;

  for (gint row = 0; row < count_size_rows (graph); row++)
    shortest = MIN (shortest, furlong_graph_step_sizes (graph, row)[shape].length);
  move->is_knight = ABS (step.x * step.y) == 2;
  move->size_shift = shape + (graph->sizes_vary ? MIN (step.y, 0) * FURLONG_N_STEP_SHAPES : 0);
  move->ground_shifts[0] = step.y * graph->width + step.x;
  move->ground_shifts[1] = move->ground_shifts[2] = move->ground_shifts[0];
  if (move->is_knight)
    {
      move->ground_shifts[1] = step.y / 2 * graph->width + step.x / 2;
      move->ground_shifts[2] -= move->ground_shifts[1];
    }
  move->least = furlong_surface_least_cost (&graph->metric->surface,
                                            shortest * (move->is_knight ? 2 : 1), lowest)
                * (1 - 1e-12);
}

/* Describes what a step is, whatever its phase. */
static FurlongMove
describe_step (FurlongGraph *graph, FurlongPoint step, gdouble lowest)
{
  g_autoptr (GArray) touched = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
  FurlongMove        move = { .shift = furlong_point_index (step, graph->stride) };

  furlong_segment_touches ((FurlongPoint) { 0, 0 }, step, graph->cut_corners, touched);

  gint32 *shifts = g_new (gint32, touched->len);

  for (guint i = 0; i < touched->len; i++)
    shifts[i] =
        (gint32) furlong_point_index (g_array_index (touched, FurlongPoint, i), graph->stride);
  g_ptr_array_add (graph->touched, shifts);
  move.touched = shifts;
  move.n_touched = (gint) touched->len;
  if (graph->step_sizes)
    describe_surface_step (graph, step, lowest, &move);
  return move;
}

/* Adds the moves that cost as in `phase` and end `layers` phases further on. */
static void
add_moves (FurlongGraph *graph, const GArray *steps, const FurlongMove *described, gint phase,
           gint layers)
{
  for (guint i = 0; i < steps->len; i++)
    {
      FurlongMove move = described[i];

      move.offset = move.shift + layers * graph->layer;
      if (!graph->step_sizes)
        move.least =
            furlong_steps_weight (graph->metric, g_array_index (steps, FurlongPoint, i), phase);
      if (isinf (move.least))
        continue;
      graph->cheapest = MIN (graph->cheapest, move.least * graph->least_friction);
      g_array_append_val (graph->moves, move);
    }
}

static void
list_moves (FurlongGraph *graph, gdouble lowest)
{
  g_autoptr (GArray)      steps = furlong_steps_list (graph->metric);
  g_autofree FurlongMove *described = g_new (FurlongMove, steps->len);
  gint                    n_phases = graph->n_phases, n_lists = 0;
  gint                    after_last = graph->metric->sequence.repeat ? 0 : n_phases - 1;

  for (guint i = 0; i < steps->len; i++)
    described[i] = describe_step (graph, g_array_index (steps, FurlongPoint, i), lowest);
  graph->lists = g_new0 (guint32, 2 * (gsize) n_phases + 1);
  for (gint phase = 0; phase < n_phases; phase++)
    {
      add_moves (graph, steps, described, phase, phase + 1 < n_phases ? 1 : after_last - phase);
      graph->lists[++n_lists] = graph->moves->len;
    }
  for (gint phase = 0; phase < n_phases; phase++)
    {
      if (phase > 0)
        add_moves (graph, steps, described, phase - 1, -1);
      if (phase == after_last)
        add_moves (graph, steps, described, n_phases - 1, n_phases - 1 - phase);
      graph->lists[++n_lists] = graph->moves->len;
    }
}

static gboolean
check_limits (const FurlongGround *ground, const FurlongMetric *metric, GError **error)
{
  gdouble aspect = metric->pixel_width / metric->pixel_height;

  if (!furlong_metric_check_obstacles (metric, error))
    return FALSE;
  if (metric->family == FURLONG_FAMILY_EUCLIDEAN && MAX (aspect, 1 / aspect) > FURLONG_MAX_ASPECT)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("Around obstacles, one side of a pixel can be at most %d times the "
                            "other. Scale the layer so that its pixels are closer to square."),
                         FURLONG_MAX_ASPECT);
  if (furlong_graph_layer_size (ground, metric) * furlong_graph_count_phases (metric)
      >= FURLONG_NO_NODE)
    return furlong_fail (
        error, FURLONG_ERROR_MEMORY,
        _ ("This search has more than four billion states: the pixels times the items of the "
           "sequence. Shorten the sequence or scale the layer down."));
  return TRUE;
}

static gboolean
fill (FurlongGraph *graph, const FurlongGround *ground, GError **error)
{
  gint               rows = graph->height + 2 * graph->padding;
  g_autofree Lowest *row_lowest = g_new0 (Lowest, (gsize) rows);
  Builder            builder = { graph, ground, row_lowest };
  Lowest             lowest = { G_MAXFLOAT, G_MAXFLOAT };

  if (!furlong_parallel_rows (graph->stride, rows, 0, fill_row, &builder, NULL, error))
    return FALSE;
  for (gint y = 0; y < rows; y++)
    {
      lowest.height = MIN (lowest.height, row_lowest[y].height);
      lowest.friction = MIN (lowest.friction, row_lowest[y].friction);
    }
  if (lowest.height < 0)
    return furlong_fail (
        error, FURLONG_ERROR_IMPOSSIBLE,
        _ ("A cost cannot be negative, and the lowest here is %g. Raise the height of black, or "
           "set the lowest height to 0 to make those pixels obstacles."),
        lowest.height);
  graph->least_friction = lowest.friction;
  graph->has_barriers = ground->blocked || graph->tiles;
  if (graph->has_barriers)
    mark_near_barriers (graph, ground);
  list_moves (graph, lowest.height);
  return TRUE;
}

static gboolean
add_surface (FurlongGraph *graph, const FurlongGround *ground, GError **error)
{
  if (has_colors (ground, graph->metric))
    graph->colors = furlong_colors_new (ground, error);
  else
    graph->heights = furlong_new (gdouble, graph->layer, error);
  return (graph->colors || graph->heights) && measure_steps (graph, ground, error);
}

FurlongGraph *
furlong_graph_new (const FurlongGround *ground, const FurlongMetric *metric, GError **error)
{
  g_autoptr (FurlongGraph) graph = g_new0 (FurlongGraph, 1);
  gint                     padding = furlong_steps_reach (metric);
  gboolean                 is_surface = metric->family == FURLONG_FAMILY_SURFACE;

  *graph = (FurlongGraph) {
    .metric = metric,
    .width = ground->width,
    .height = ground->height,
    .padding = padding,
    .stride = ground->width + 2 * padding,
    .layer = (gssize) furlong_graph_layer_size (ground, metric),
    .n_phases = furlong_graph_count_phases (metric),
    .friction = is_surface ? ground->friction : NULL,
    .sizes_vary = is_surface && ground->row_sizes,
    .cheapest = G_MAXDOUBLE,
    .cut_corners = ground->cut_corners,
    .tiles = ground->wrap_x || ground->wrap_y,
    .moves = g_array_new (FALSE, FALSE, sizeof (FurlongMove)),
    .touched = g_ptr_array_new_with_free_func (g_free),
  };
  if (!check_limits (ground, metric, error)
      || !(graph->flags = furlong_new (guint8, graph->layer, error)))
    return NULL;
  if (is_surface && !add_surface (graph, ground, error))
    return NULL;
  return fill (graph, ground, error) ? g_steal_pointer (&graph) : NULL;
}

void
furlong_graph_free (FurlongGraph *graph)
{
  if (!graph)
    return;
  g_free (graph->flags);
  g_free (graph->heights);
  furlong_colors_free (graph->colors);
  g_free (graph->step_sizes);
  g_free (graph->lists);
  g_array_unref (graph->moves);
  g_ptr_array_unref (graph->touched);
  g_free (graph);
}
