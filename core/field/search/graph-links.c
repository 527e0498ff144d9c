/* The links of a graph, and what they cost. */
#include <math.h>

#include "field/search/graph.h"

guint32
furlong_graph_original (const FurlongGraph *graph, guint32 copy)
{
  FurlongPoint point = furlong_graph_point (graph, copy);
  FurlongPoint inside = { furlong_wrap (point.x, graph->width),
                          furlong_wrap (point.y, graph->height) };

  return copy - furlong_graph_node (graph, point) + furlong_graph_node (graph, inside);
}

gint
furlong_graph_links (const FurlongGraph *graph, gboolean reverse, guint32 node, FurlongLink *links)
{
  gssize         phase = graph->n_phases > 1 ? node / graph->layer : 0;
  guint32        pixel = (guint32) (node - phase * graph->layer);
  const guint32 *list = furlong_graph_list (graph, reverse, phase);
  gint           count = 0;

  for (guint32 i = list[0]; i < list[1]; i++)
    {
      const FurlongMove *move = furlong_graph_move (graph, i);
      guint32            to = (guint32) (node + move->offset);

      if (!furlong_graph_is_clear (graph, pixel, move))
        continue;
      if (graph->flags[pixel + move->shift] & FURLONG_NODE_COPY)
        to = furlong_graph_original (graph, to);
      links[count++] = (FurlongLink) { node, to, i };
    }
  return count;
}

/* A batch of steps, laid out for the vector loops that price them. */
typedef struct
{
  gdouble near[FURLONG_LINK_BATCH], far[FURLONG_LINK_BATCH];
  gdouble length[FURLONG_LINK_BATCH], max_rise[FURLONG_LINK_BATCH];
  /* A knight's step is two half steps, through the mean of the two pixels that it crosses. Any
   * other step has its far end here.
   */
  gdouble middle[FURLONG_LINK_BATCH];
} Slopes;

static inline FurlongStepSize
size_of (const FurlongGraph *graph, FurlongLink link)
{
  const FurlongStepSize *sizes =
      graph->sizes_vary ? furlong_graph_step_sizes (graph, link.from / (guint32) graph->stride)
                        : graph->step_sizes;

  return sizes[furlong_graph_move (graph, link.move)->size_shift];
}

static inline void
lay_out (const FurlongGraph *graph, const FurlongLink *links, gint count, Slopes *restrict slopes)
{
  for (gint i = 0; i < count; i++)
    {
      FurlongStepSize size = size_of (graph, links[i]);

      slopes->near[i] = graph->heights[links[i].from];
      slopes->far[i] = graph->heights[links[i].to];
      slopes->length[i] = size.length;
      slopes->max_rise[i] = size.max_rise;
    }
}

static void
find_middles (const FurlongGraph *graph, const FurlongLink *links, gint count, Slopes *slopes)
{
  for (gint i = 0; i < count; i++)
    {
      const FurlongMove *move = furlong_graph_move (graph, links[i].move);
      const gdouble     *around = graph->heights + links[i].from;

      slopes->middle[i] = move->is_knight
                              ? (around[move->touched[0]] + around[move->touched[1]]) / 2
                              : slopes->far[i];
    }
}

static void
price_slopes (const FurlongGraph *graph, gboolean reverse, const Slopes *slopes,
              const gdouble *near, const gdouble *far, gint count, gdouble *costs)
{
  const FurlongSurface *surface = &graph->metric->surface;

  furlong_surface_costs (surface, count, reverse ? far : near, reverse ? near : far, slopes->length,
                         costs);
  if (surface->max_slope > 0)
    for (gint i = 0; i < count; i++)
      costs[i] = fabs (far[i] - near[i]) > slopes->max_rise[i] ? INFINITY : costs[i];
}

/* A step that is forbidden stays so where there is no friction at all. */
static inline gdouble
with_friction (gdouble cost, gdouble near, gdouble far)
{
  gdouble product = cost * furlong_mean_friction (near, far);

  return product < INFINITY ? product : INFINITY;
}

/* Returns the friction of any node, even one across a tiled border. */
static gdouble
friction_at (const FurlongGraph *graph, gssize node)
{
  return graph->friction[furlong_graph_ground_index (
      graph, furlong_graph_original (graph, (guint32) node))];
}

/* The frictions along steps, laid out like the heights of Slopes. */
typedef struct
{
  gdouble near[FURLONG_LINK_BATCH], middle[FURLONG_LINK_BATCH], far[FURLONG_LINK_BATCH];
} Frictions;

static void
read_frictions (const FurlongGraph *graph, const FurlongLink *links, gint count,
                Frictions *restrict frictions)
{
  for (gint i = 0; i < count; i++)
    {
      gssize             from = links[i].from;
      const FurlongMove *move = furlong_graph_move (graph, links[i].move);
      const gfloat      *here = graph->friction + furlong_graph_ground_index (graph, links[i].from);

      frictions->near[i] = *here;
      if (graph->tiles && graph->flags[from] & FURLONG_NODE_NEAR_BARRIER)
        {
          frictions->far[i] = frictions->middle[i] = friction_at (graph, links[i].to);
          if (move->is_knight)
            frictions->middle[i] =
                furlong_mean_friction (friction_at (graph, from + move->touched[0]),
                                       friction_at (graph, from + move->touched[1]));
        }
      else
        {
          frictions->far[i] = here[move->ground_shifts[0]];
          frictions->middle[i] =
              furlong_mean_friction (here[move->ground_shifts[1]], here[move->ground_shifts[2]]);
        }
    }
}

/* `second_halves` is NULL if there are no knights. */
static void
apply_friction (const FurlongGraph *graph, const FurlongLink *links, gint count,
                gdouble *restrict costs, gdouble *restrict second_halves)
{
  Frictions frictions;

  read_frictions (graph, links, count, &frictions);
  for (gint i = 0; i < count; i++)
    costs[i] = with_friction (costs[i], frictions.near[i], frictions.middle[i]);
  for (gint i = 0; second_halves && i < count; i++)
    second_halves[i] = with_friction (second_halves[i], frictions.middle[i], frictions.far[i]);
}

static void
price_colors (const FurlongGraph *graph, const FurlongLink *links, gint count,
              gdouble *restrict costs)
{
  guint32 from[FURLONG_LINK_BATCH], to[FURLONG_LINK_BATCH];
  gdouble lengths[FURLONG_LINK_BATCH], max_rises[FURLONG_LINK_BATCH],
      weight = graph->colors->weight;

  for (gint i = 0; i < count; i++)
    {
      FurlongStepSize size = size_of (graph, links[i]);

      lengths[i] = size.length;
      max_rises[i] = size.max_rise;
      from[i] = (guint32) furlong_graph_ground_index (graph, links[i].from);
      to[i] = from[i] + (guint32) furlong_graph_move (graph, links[i].move)->ground_shifts[0];
    }
  for (gint i = 0; graph->tiles && i < count; i++)
    to[i] = (guint32) furlong_graph_ground_index (graph, links[i].to);
  furlong_colors_compare (graph->colors, from, to, count, costs);
  for (gint i = 0; i < count; i++)
    costs[i] = furlong_color_cost (costs[i], weight, lengths[i], max_rises[i]);
  if (graph->friction)
    apply_friction (graph, links, count, costs, NULL);
}

void
furlong_graph_price (const FurlongGraph *graph, gboolean reverse, const FurlongLink *links,
                     gint count, gdouble *costs)
{
  const FurlongMove *moves = furlong_graph_move (graph, 0);
  gboolean           knights = graph->metric->surface.neighbors == 16;
  gdouble            second_halves[FURLONG_LINK_BATCH];
  Slopes             slopes;

  if (graph->colors && count > 0)
    {
      price_colors (graph, links, count, costs);
      return;
    }
  if (!graph->heights || count < 1)
    {
      for (gint i = 0; i < count; i++)
        costs[i] = moves[links[i].move].least;
      return;
    }
  lay_out (graph, links, count, &slopes);
  if (knights)
    {
      find_middles (graph, links, count, &slopes);
      price_slopes (graph, reverse, &slopes, slopes.middle, slopes.far, count, second_halves);
    }
  price_slopes (graph, reverse, &slopes, slopes.near, knights ? slopes.middle : slopes.far, count,
                costs);
  if (graph->friction)
    apply_friction (graph, links, count, costs, knights ? second_halves : NULL);
  for (gint i = 0; knights && i < count; i++)
    if (moves[links[i].move].is_knight)
      costs[i] += second_halves[i];
}
