#include "route/route.h"

#include <math.h>

#include "route/direct.h"
#include "route/stepped.h"
#include "support/memory.h"

FurlongPlanner *
furlong_planner_new (const FurlongGround *ground, const FurlongMetric *metric)
{
  return furlong_direct_applies (ground, metric) ? furlong_direct_planner_new (ground, metric)
                                                 : furlong_stepped_planner_new (ground, metric);
}

FurlongRoute *
furlong_route_new (void)
{
  FurlongRoute *route = g_new0 (FurlongRoute, 1);

  route->vertices = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  route->leg_lengths = g_array_new (FALSE, FALSE, sizeof (gdouble));
  return route;
}

void
furlong_route_free (FurlongRoute *route)
{
  if (!route)
    return;
  g_array_unref (route->vertices);
  g_array_unref (route->leg_lengths);
  g_free (route);
}

void
furlong_route_add_leg (FurlongRoute *route, const GArray *line, gdouble length)
{
  guint shared = route->vertices->len > 0 ? 1 : 0;

  if (line->len > shared)
    g_array_append_vals (route->vertices, &g_array_index (line, FurlongVertex, shared),
                         line->len - shared);
  g_array_append_val (route->leg_lengths, length);
  route->length += length;
}

FurlongRoute *
furlong_route_find (FurlongPlanner *planner, const FurlongStop *stops, gint n_stops,
                    FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongRoute) route = furlong_route_new ();
  g_autoptr (GArray)       line = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));

  for (gint leg = 0; leg + 1 < n_stops && !isinf (route->length); leg++)
    {
      gdouble length = 0;

      furlong_progress_stage (progress, leg / (n_stops - 1.0), (leg + 1) / (n_stops - 1.0));
      g_array_set_size (line, 0);
      if (!furlong_progress_update (progress, 0, error)
          || !planner->find_leg (planner, stops[leg], stops[leg + 1], FALSE, line, &length,
                                 progress, error))
        return NULL;
      furlong_route_add_leg (route, line, length);
    }
  return g_steal_pointer (&route);
}

static gboolean
goes_straight_on (FurlongVertex before, FurlongVertex at, FurlongVertex after)
{
  FurlongVertex in = { at.x - before.x, at.y - before.y }, out = { after.x - at.x, after.y - at.y };

  return in.x * out.x + in.y * out.y > 0 && in.x * out.y == in.y * out.x;
}

GArray *
furlong_route_corners (const FurlongRoute *route)
{
  GArray              *corners = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  const FurlongVertex *vertices = &g_array_index (route->vertices, FurlongVertex, 0);

  for (guint i = 0; i < route->vertices->len; i++)
    if (i == 0 || i + 1 == route->vertices->len
        || !goes_straight_on (vertices[i - 1], vertices[i], vertices[i + 1]))
      g_array_append_val (corners, vertices[i]);
  return corners;
}

/* A straight line passes few pixel centres, but its pixels belong to its corridor. */
static void
add_own_pixels (const FurlongPlanner *planner, const FurlongRoute *route, gfloat *detours)
{
  g_autoptr (GArray)   pixels = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
  const FurlongVertex *vertices = &g_array_index (route->vertices, FurlongVertex, 0);
  const FurlongGround *ground = &planner->ground;

  for (guint i = 0; i < route->vertices->len; i++)
    {
      FurlongPoint pixel = furlong_vertex_pixel (vertices[i]);

      g_array_set_size (pixels, 0);
      g_array_append_val (pixels, pixel);
      if (i > 0 && planner->is_continuous)
        furlong_segment_touches (furlong_vertex_pixel (vertices[i - 1]), pixel, TRUE, pixels);
      for (guint j = 0; j < pixels->len; j++)
        {
          gssize index =
              furlong_point_index (g_array_index (pixels, FurlongPoint, j), ground->width);

          if (!ground->blocked || !ground->blocked[index])
            detours[index] = 0;
        }
    }
}

gfloat *
furlong_route_detours (FurlongPlanner *planner, const FurlongStop *stops, const FurlongRoute *route,
                       gdouble slack, FurlongProgress *progress, GError **error)
{
  gssize             size = furlong_ground_size (&planner->ground);
  g_autofree gfloat *detours = furlong_new (gfloat, size, error);

  if (!detours)
    return NULL;
  for (gssize i = 0; i < size; i++)
    detours[i] = INFINITY;
  /* The last leg comes first, because its search is the one that the planner still has. */
  for (guint i = route->leg_lengths->len; i-- > 0;)
    {
      FurlongDetourJob leg = { stops[i], stops[i + 1],
                               g_array_index (route->leg_lengths, gdouble, i), slack, detours };

      if (!furlong_progress_update (progress, 0, error)
          || !planner->add_detours (planner, &leg, progress, error))
        return NULL;
    }
  if (!isinf (slack))
    add_own_pixels (planner, route, detours);
  return g_steal_pointer (&detours);
}
