#include "route/route.h"

#include <math.h>

#include "route/any-angle/planner.h"
#include "route/planner/direct.h"
#include "route/planner/pass.h"
#include "route/planner/stepped.h"
#include "support/array.h"
#include "support/memory.h"

FurlongPlanner *
furlong_planner_new (const FurlongGround *ground, const FurlongMetric *metric)
{
  if (metric->info->floods)
    return furlong_pass_planner_new (ground, metric);
  if (metric->surface.any_angle)
    return furlong_any_angle_planner_new (ground, metric);
  return furlong_direct_applies (ground, metric) ? furlong_direct_planner_new (ground, metric)
                                                 : furlong_stepped_planner_new (ground, metric);
}

FurlongRoute *
furlong_route_new (const FurlongMetric *metric)
{
  FurlongRoute *route = g_new0 (FurlongRoute, 1);

  route->vertices = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  route->stroke_starts = g_array_new (FALSE, FALSE, sizeof (guint));
  route->leg_lengths = g_array_new (FALSE, FALSE, sizeof (gdouble));
  route->takes_highest = metric->info->floods;
  return route;
}

void
furlong_route_free (FurlongRoute *route)
{
  if (!route)
    return;
  g_array_unref (route->vertices);
  g_array_unref (route->stroke_starts);
  g_array_unref (route->leg_lengths);
  g_free (route);
}

void
furlong_route_add_leg (FurlongRoute *route, const GArray *line, gdouble length)
{
  guint shared = route->vertices->len > 0 && !route->is_network ? 1 : 0;

  if (shared == 0 && line->len > 0)
    g_array_append_val (route->stroke_starts, route->vertices->len);
  if (line->len > shared)
    g_array_append_vals (route->vertices, &g_array_index (line, FurlongVertex, shared),
                         line->len - shared);
  if (!route->takes_highest)
    route->length += length;
  else if (route->leg_lengths->len == 0 || length > route->length)
    route->length = length;
  g_array_append_val (route->leg_lengths, length);
  route->unreached = isinf (length) ? (gint) route->leg_lengths->len : 0;
}

FurlongRoute *
furlong_route_find (FurlongPlanner *planner, const FurlongStop *stops, gint n_stops,
                    FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongRoute) route = furlong_route_new (planner->metric);
  g_autoptr (GArray)       line = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));

  for (gint leg = 0; leg + 1 < n_stops && !isinf (route->length); leg++)
    {
      gdouble length = 0;

      furlong_progress_stage (progress, leg / (n_stops - 1.0), (leg + 1) / (n_stops - 1.0));
      g_array_set_size (line, 0);
      if (!furlong_progress_update (progress, 0, error)
          || !planner->find_leg (planner, stops[leg], stops[leg + 1], FALSE, line, &length,
                                 progress, error)
          || !furlong_array_check_room (route->vertices, line->len, error))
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

guint
furlong_route_stroke_end (const FurlongRoute *route, guint stroke)
{
  return stroke + 1 < route->stroke_starts->len
             ? g_array_index (route->stroke_starts, guint, stroke + 1)
             : route->vertices->len;
}

static GArray *
list_corners (const FurlongRoute *route, guint start, guint end)
{
  GArray              *corners = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  const FurlongVertex *vertices = (const FurlongVertex *) route->vertices->data;

  for (guint i = start; i < end; i++)
    if (i == start || i + 1 == end
        || !goes_straight_on (vertices[i - 1], vertices[i], vertices[i + 1]))
      g_array_append_val (corners, vertices[i]);
  return corners;
}

GPtrArray *
furlong_route_strokes (const FurlongRoute *route)
{
  GPtrArray *strokes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint i = 0; i < route->stroke_starts->len; i++)
    g_ptr_array_add (strokes, list_corners (route, g_array_index (route->stroke_starts, guint, i),
                                            furlong_route_stroke_end (route, i)));
  return strokes;
}

/* A straight line passes few pixel centres, but its pixels belong to its corridor. */
static void
add_own_pixels (const FurlongPlanner *planner, const FurlongRoute *route, guint stroke,
                gfloat *detours)
{
  g_autoptr (GArray)   pixels = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
  const FurlongVertex *vertices = &g_array_index (route->vertices, FurlongVertex, 0);
  const FurlongGround *ground = &planner->ground;
  guint                start = g_array_index (route->stroke_starts, guint, stroke);

  for (guint i = start; i < furlong_route_stroke_end (route, stroke); i++)
    {
      FurlongPoint pixel = furlong_vertex_pixel (vertices[i]);

      g_array_set_size (pixels, 0);
      g_array_append_val (pixels, pixel);
      if (i > start && planner->is_continuous)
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

static FurlongPoint
pixel_of_vertex (const FurlongRoute *route, guint index)
{
  return furlong_vertex_pixel (g_array_index (route->vertices, FurlongVertex, index));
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
      FurlongDetourJob leg = { .length = route->takes_highest
                                             ? route->length
                                             : g_array_index (route->leg_lengths, gdouble, i),
                               .slack = slack,
                               .detours = detours };
      FurlongPoint     ends[2];

      if (route->is_network)
        {
          ends[0] = pixel_of_vertex (route, g_array_index (route->stroke_starts, guint, i));
          ends[1] = pixel_of_vertex (route, furlong_route_stroke_end (route, i) - 1);
          leg.from = (FurlongStop) { &ends[0], 1 };
          leg.to = (FurlongStop) { &ends[1], 1 };
        }
      else
        {
          leg.from = stops[i];
          leg.to = stops[i + 1];
        }
      if (!furlong_progress_update (progress, 0, error)
          || !planner->add_detours (planner, &leg, progress, error))
        return NULL;
    }
  for (guint i = 0; !isinf (slack) && i < route->stroke_starts->len; i++)
    add_own_pixels (planner, route, i, detours);
  return g_steal_pointer (&detours);
}
