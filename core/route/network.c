#include "route/network.h"

#include <math.h>

#include "support/array.h"

typedef struct
{
  FurlongPlanner    *planner;
  const FurlongStop *towns;
  /* FurlongPoint: where a road may start. It only grows at its end, so that the planner can go on
   * with one search for all the roads.
   */
  GArray *tree;
  GArray *goals;  /* FurlongPoint: the pixels of the towns that are yet to be joined. */
  GArray *owners; /* gint: the town of each goal. */
} Builder;

static FurlongStop
as_stop (const GArray *pixels)
{
  return (FurlongStop) { (const FurlongPoint *) pixels->data, pixels->len };
}

static gboolean
add_pixels (GArray *pixels, FurlongStop stop, GError **error)
{
  if (!furlong_array_check_room (pixels, stop.count, error))
    return FALSE;
  g_array_append_vals (pixels, stop.points, (guint) stop.count);
  return TRUE;
}

static gboolean
list_goals (Builder *builder, gint n_towns, GError **error)
{
  for (gint town = 1; town < n_towns; town++)
    {
      if (!add_pixels (builder->goals, builder->towns[town], error)
          || !furlong_array_check_room (builder->owners, builder->towns[town].count, error))
        return FALSE;
      while (builder->owners->len < builder->goals->len)
        g_array_append_val (builder->owners, town);
    }
  return TRUE;
}

/* Moves the town that has this pixel from the goals to the tree. */
static gboolean
join_town (Builder *builder, FurlongPoint pixel, GError **error)
{
  const gint *owners = (const gint *) builder->owners->data;
  guint       first = 0;

  while (!furlong_point_equal (g_array_index (builder->goals, FurlongPoint, first), pixel))
    first++;

  FurlongStop town = builder->towns[owners[first]];

  while (first > 0 && owners[first - 1] == owners[first])
    first--;
  g_array_remove_range (builder->goals, first, (guint) town.count);
  g_array_remove_range (builder->owners, first, (guint) town.count);
  return add_pixels (builder->tree, town, error);
}

/* Adds the pixels of one straight piece of road, without its start. */
static gboolean
join_piece (Builder *builder, FurlongVertex from, FurlongVertex to, GError **error)
{
  const FurlongGround *ground = &builder->planner->ground;
  gdouble              across = to.x - from.x, down = to.y - from.y;
  gint count = builder->planner->is_continuous ? (gint) ceil (MAX (fabs (across), fabs (down))) : 1;

  for (gint i = 1; i <= count; i++)
    {
      FurlongPoint pixel = furlong_vertex_pixel (
          (FurlongVertex) { from.x + across * i / count, from.y + down * i / count });

      /* A road may graze an obstacle's edge. */
      if (ground->blocked && ground->blocked[furlong_point_index (pixel, ground->width)])
        continue;
      if (!add_pixels (builder->tree, (FurlongStop) { &pixel, 1 }, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
join_road (Builder *builder, const GArray *road, GError **error)
{
  const FurlongVertex *vertices = (const FurlongVertex *) road->data;

  for (guint i = 1; i < road->len; i++)
    if (!join_piece (builder, vertices[i - 1], vertices[i], error))
      return FALSE;
  return join_town (builder, furlong_vertex_pixel (vertices[road->len - 1]), error);
}

FurlongRoute *
furlong_network_find (FurlongPlanner *planner, const FurlongStop *towns, gint n_towns,
                      FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongRoute) route = furlong_route_new (planner->metric);
  g_autoptr (GArray)       road = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  g_autoptr (GArray)       tree = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
  g_autoptr (GArray)       goals = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
  g_autoptr (GArray)       owners = g_array_new (FALSE, FALSE, sizeof (gint));
  Builder                  builder = { planner, towns, tree, goals, owners };

  route->is_network = TRUE;
  if (!add_pixels (tree, towns[0], error) || !list_goals (&builder, n_towns, error))
    return NULL;
  for (gint joined = 1; joined < n_towns; joined++)
    {
      gdouble length = 0;

      furlong_progress_stage (progress, (joined - 1.0) / (n_towns - 1), joined / (n_towns - 1.0));
      g_array_set_size (road, 0);
      if (!furlong_progress_update (progress, 0, error)
          || !planner->find_leg (planner, as_stop (tree), as_stop (goals), FALSE, road, &length,
                                 progress, error)
          || !furlong_array_check_room (route->vertices, road->len, error))
        return NULL;
      if (isinf (length))
        {
          furlong_route_add_leg (route, road, length);
          route->unreached = g_array_index (owners, gint, 0);
          break;
        }
      /* If all the towns lie in one place, the last of them stands for the network. */
      if (road->len > 1 || (joined + 1 == n_towns && route->vertices->len == 0))
        furlong_route_add_leg (route, road, length);
      if (!join_road (&builder, road, error))
        return NULL;
    }
  return g_steal_pointer (&route);
}
