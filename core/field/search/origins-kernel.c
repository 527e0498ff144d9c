/* Points the pixels of a band to their neighbors. Compiled once per CPU level. */
#include "field/search/origins.h"

/* Returns the red of a row's first pixel. Its green and blue lie one and two strides further on. */
static gfloat *
row_of (const FurlongGraph *graph, gfloat *scratch, gint y)
{
  return scratch + (gssize) ((y + 3) % 3) * 3 * graph->stride + 1;
}

static void
read_row (const FurlongGraph *graph, gfloat *scratch, gint y)
{
  gfloat *red = row_of (graph, scratch, y), *green = red + graph->stride;

  if (y >= 0 && y < graph->height)
    furlong_colors_read (graph->colors, (gssize) y * graph->width, graph->width, red, green,
                         green + graph->stride);
}

/* A sum below 0 is an obstacle, or lies outside. Its color means nothing. */
static void
try_step (const FurlongSearch *search, gfloat *scratch, gint y, FurlongPoint step,
          guint32 *restrict nearest)
{
  const FurlongGraph *graph = search->graph;
  gssize              stride = graph->stride;
  const gdouble      *sums = search->sums + furlong_graph_node (graph, (FurlongPoint) { 0, y });
  const gdouble      *earlier = sums + step.y * stride + step.x;
  const gdouble      *beside = graph->cut_corners ? sums : sums + step.x;
  const gdouble      *across = graph->cut_corners ? sums : sums + step.y * stride;
  const gfloat       *own = row_of (graph, scratch, y),
               *other = row_of (graph, scratch, y + step.y) + step.x;
  FurlongStepSize size = graph->step_sizes[!step.y   ? FURLONG_STEP_ACROSS
                                           : !step.x ? FURLONG_STEP_DOWN
                                                     : FURLONG_STEP_DIAGONAL];
  gdouble         weight = graph->colors->weight;
  guint32         first = (guint32) ((y + step.y) * graph->width + step.x);

  for (gint x = 0, width = graph->width; x < width; x++)
    {
      gdouble squares = furlong_color_squares (
          (gdouble) own[x] - other[x], (gdouble) own[x + stride] - other[x + stride],
          (gdouble) own[x + 2 * stride] - other[x + 2 * stride]);
      gdouble  sum = earlier[x] + furlong_color_cost (squares, weight, size.length, size.max_rise);
      gboolean is_open = (earlier[x] >= 0) & (beside[x] >= 0) & (across[x] >= 0);
      guint32  before = nearest[x];

      nearest[x] = (is_open & (earlier[x] < sum) & (sum == sums[x])) ? first + (guint32) x : before;
    }
}

static void
point_row_back (FurlongOrigins *origins, gfloat *scratch, gint y)
{
  static const FurlongPoint steps[] = { { -1, 0 },  { 1, 0 },  { 0, -1 }, { 0, 1 },
                                        { -1, -1 }, { 1, -1 }, { -1, 1 }, { 1, 1 } };
  const FurlongSearch      *search = origins->search;
  const FurlongFieldJob    *job = origins->job;
  const gdouble *sums = search->sums + furlong_graph_node (search->graph, (FurlongPoint) { 0, y });
  guint32        width = (guint32) job->ground.width, first = (guint32) y * width;
  guint32       *nearest = origins->nearest + first;

  for (guint32 x = 0; x < width; x++)
    nearest[x] = FURLONG_NO_SEED;
  for (gint i = 0; i < job->metric->surface.neighbors; i++)
    try_step (search, scratch, y, steps[i], nearest);
  for (guint32 x = 0, pixel = first; x < width; x++, pixel++)
    if (sums[x] < 0 || sums[x] > search->horizon
        || (job->seeds[pixel]
            && sums[x] == (job->starts ? job->starts[pixel] / job->metric->scale : 0)))
      nearest[x] = pixel;
    else if (nearest[x] == FURLONG_NO_SEED)
      g_atomic_int_set (&origins->is_stuck, TRUE);
}

void
FURLONG_KERNEL (furlong_origins_point_back) (gint band, gpointer scratch, gpointer data)
{
  const FurlongGraph *graph = ((FurlongOrigins *) data)->search->graph;
  gint                top = band * FURLONG_ORIGINS_BAND;

  read_row (graph, scratch, top - 1);
  read_row (graph, scratch, top);
  for (gint y = top; y < MIN (top + FURLONG_ORIGINS_BAND, graph->height); y++)
    {
      read_row (graph, scratch, y + 1);
      point_row_back (data, scratch, y);
    }
}
