#include "route/planner/trace.h"

#include "support/array.h"
#include "support/memory.h"

/* The same steps, added in another order, give a sum a few roundings away. */
#define SAME_SUM (1 + 1e-13)
#define SEED     G_MAXUINT32

typedef struct
{
  const FurlongSearch *search;
  FurlongStop          seeds;
  FurlongPoint         start, end; /* The ends of the straight line. */
  GArray              *walk;       /* FurlongPoint */
} Tracer;

static gint64
off_line (const Tracer *tracer, guint32 node)
{
  return furlong_off_line (tracer->start, tracer->end,
                           furlong_graph_point (tracer->search->graph, node));
}

/* Lists the nodes that come before this one on some cheapest path, and returns their number. */
static gint
list_earlier (const FurlongSearch *search, guint32 node, guint32 *earlier)
{
  FurlongLink links[FURLONG_MAX_STEPS];
  gdouble     costs[FURLONG_MAX_STEPS], sum = search->sums[node];
  gint n_links = furlong_graph_links (search->graph, !search->reverse, node, links), count = 0;

  furlong_graph_price (search->graph, !search->reverse, links, n_links, costs);
  for (gint i = 0; i < n_links; i++)
    if (search->sums[links[i].to] <= sum && search->sums[links[i].to] + costs[i] <= sum * SAME_SUM)
      earlier[count++] = links[i].to;
  return count;
}

/* Returns the earlier node with a lower sum that is nearest to the line, or FURLONG_NO_NODE. */
static guint32
step_back (const Tracer *tracer, guint32 node, const guint32 *earlier, gint count)
{
  const gdouble *sums = tracer->search->sums;
  guint32        best = FURLONG_NO_NODE;

  for (gint i = 0; i < count; i++)
    if (sums[earlier[i]] < sums[node]
        && (best == FURLONG_NO_NODE || off_line (tracer, earlier[i]) < off_line (tracer, best)))
      best = earlier[i];
  return best;
}

static void
add_to_walk (const Tracer *tracer, guint position, guint32 node)
{
  g_array_index (tracer->walk, FurlongPoint, position) =
      furlong_graph_point (tracer->search->graph, node);
}

/* A node of a plateau, and the way to it from where the walk came in. */
typedef struct
{
  guint32 node, parent, n_steps;
} Find;

/* Where steps are free, or lost in the rounding of a huge sum, sums give no direction. This goes
 * breadth first to the nearest seed or way down, adds the steps to the walk, and returns their end,
 * or FURLONG_NO_NODE if memory runs out. `places` holds for each node SEED, or 1 + its index among
 * the finds, or 0.
 */
static guint32
cross_plateau (const Tracer *tracer, guint32 node, guint32 *places, GError **error)
{
  g_autoptr (GArray) finds = g_array_new (FALSE, FALSE, sizeof (Find));
  Find               at = { node, 0, 0 };
  guint32            earlier[FURLONG_MAX_STEPS];

  g_array_append_val (finds, at);
  places[node] = places[node] == SEED ? SEED : 1;
  for (guint32 i = 0; i < finds->len; i++)
    {
      at = g_array_index (finds, Find, i);

      gint count = list_earlier (tracer->search, at.node, earlier);

      if (places[at.node] == SEED || step_back (tracer, at.node, earlier, count) != FURLONG_NO_NODE)
        break;
      if (!furlong_array_check_room (finds, count, error))
        return FURLONG_NO_NODE;
      for (gint j = 0; j < count; j++)
        {
          Find     next = { earlier[j], i, at.n_steps + 1 };
          guint32 *place = &places[next.node];
          Find *known = *place && *place != SEED ? &g_array_index (finds, Find, *place - 1) : NULL;

          if (!known)
            {
              g_array_append_val (finds, next);
              *place = *place ? SEED : finds->len;
            }
          else if (known->n_steps == next.n_steps
                   && off_line (tracer, at.node)
                          < off_line (tracer, g_array_index (finds, Find, known->parent).node))
            known->parent = i;
        }
    }

  guint first = tracer->walk->len - 1;

  if (!furlong_array_check_room (tracer->walk, at.n_steps, error))
    return FURLONG_NO_NODE;
  g_array_set_size (tracer->walk, tracer->walk->len + at.n_steps);
  for (Find find = at; find.n_steps > 0; find = g_array_index (finds, Find, find.parent))
    add_to_walk (tracer, first + find.n_steps, find.node);
  return at.node;
}

static guint32 *
mark_seeds (const Tracer *tracer, GError **error)
{
  const FurlongGraph *graph = tracer->search->graph;
  guint32            *places = furlong_new0 (guint32, graph->layer * graph->n_phases, error);

  for (gssize i = 0; places && i < tracer->seeds.count; i++)
    places[furlong_graph_node (graph, tracer->seeds.points[i])] = SEED;
  return places;
}

static gboolean
walk_back (const Tracer *tracer, GError **error)
{
  const FurlongSearch *search = tracer->search;
  g_autofree guint32  *places = NULL;
  guint32              earlier[FURLONG_MAX_STEPS];

  g_array_set_size (tracer->walk, 0);
  for (guint32 node = furlong_search_best_node (search, tracer->end); node != FURLONG_NO_NODE;)
    {
      guint32 next = step_back (tracer, node, earlier, list_earlier (search, node, earlier));

      if (!furlong_array_check_room (tracer->walk, 1, error))
        return FALSE;
      g_array_set_size (tracer->walk, tracer->walk->len + 1);
      add_to_walk (tracer, tracer->walk->len - 1, node);
      if (next == FURLONG_NO_NODE && (search->sums[node] > 0 || search->graph->cheapest == 0))
        {
          if (!places && !(places = mark_seeds (tracer, error)))
            return FALSE;
          node = cross_plateau (tracer, node, places, error);
          if (node == FURLONG_NO_NODE)
            return FALSE;
          next = step_back (tracer, node, earlier, list_earlier (search, node, earlier));
        }
      node = next;
    }
  return TRUE;
}

static gboolean
can_see (const FurlongGraph *graph, FurlongPoint from, FurlongPoint to, GArray *touched)
{
  g_array_set_size (touched, 0);
  furlong_segment_touches (from, to, graph->cut_corners, touched);
  for (guint i = 0; i < touched->len; i++)
    if (graph->flags[furlong_graph_node (graph, g_array_index (touched, FurlongPoint, i))]
        & FURLONG_NODE_BLOCKED)
      return FALSE;
  return TRUE;
}

/* A later point of the walk that `from` sees, while the one after it is hidden. Doubling and
 * halving the stride finds one in few looks, each of which takes as long as its line is.
 */
static guint
look_ahead (const FurlongGraph *graph, const GArray *walk, guint from, GArray *touched)
{
  const FurlongPoint *points = &g_array_index (walk, FurlongPoint, 0);
  guint               seen = from + 1, hidden = walk->len;

  while (seen + 1 < hidden)
    {
      guint next = seen + MIN (seen - from, (hidden - seen) / 2);

      if (can_see (graph, points[from], points[next], touched))
        seen = next;
      else
        hidden = next;
    }
  return seen;
}

/* Drops the corners that no obstacle forces, and returns the new length. */
static gdouble
pull_tight (const FurlongGraph *graph, GArray *walk)
{
  g_autoptr (GArray) touched = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
  FurlongPoint      *points = &g_array_index (walk, FurlongPoint, 0);
  gdouble            length = 0;
  guint              kept = 0;

  for (guint i = 0; i + 1 < walk->len;)
    {
      i = look_ahead (graph, walk, i, touched);
      length += furlong_metric_straight_line (graph->metric, points[i].x - points[kept].x,
                                              points[i].y - points[kept].y);
      points[++kept] = points[i];
    }
  g_array_set_size (walk, kept + 1);
  return length;
}

gboolean
furlong_trace (const FurlongSearch *search, FurlongStop seeds, FurlongPoint point, GArray *line,
               gdouble *length, GError **error)
{
  g_autoptr (GArray) walk = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
  Tracer             tracer = { search, seeds, seeds.points[0], point, walk };

  if (!walk_back (&tracer, error))
    return FALSE;
  /* With several seeds, the first walk only found out which one the straight line leads to. */
  tracer.start = g_array_index (walk, FurlongPoint, walk->len - 1);
  if (!furlong_point_equal (tracer.start, seeds.points[0]) && !walk_back (&tracer, error))
    return FALSE;
  *length = search->graph->metric->family == FURLONG_FAMILY_EUCLIDEAN
                ? pull_tight (search->graph, walk)
                : furlong_search_distance (search, point);
  if (!furlong_array_check_room (line, walk->len, error))
    return FALSE;
  for (guint i = 0; i < walk->len; i++)
    furlong_line_add_pixel (
        line, g_array_index (walk, FurlongPoint, search->reverse ? i : walk->len - 1 - i));
  return TRUE;
}
