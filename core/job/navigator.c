#include "job/navigator.h"

#include <math.h>

/* Legs kept beyond those in use, so that undoing costs nothing. */
#define SPARE_LEGS 64

typedef struct
{
  FurlongPoint from, to;
  GArray      *path;
  gdouble      length;
} Leg;

static guint
hash_leg (gconstpointer data)
{
  const Leg *leg = data;

  return (((guint) leg->from.x * 8191 + (guint) leg->from.y) * 8191 + (guint) leg->to.x) * 8191
         + (guint) leg->to.y;
}

static gboolean
have_same_ends (gconstpointer first, gconstpointer second)
{
  const Leg *a = first, *b = second;

  return furlong_point_equal (a->from, b->from) && furlong_point_equal (a->to, b->to);
}

static void
free_leg (gpointer data)
{
  g_array_unref (((Leg *) data)->path);
  g_free (data);
}

FurlongNavigator *
furlong_navigator_new (FurlongJob *job, GError **error)
{
  FurlongNavigator navigator = { .scene = furlong_scene_new (job, FALSE, error) };

  if (!navigator.scene)
    return NULL;
  navigator.planner = furlong_planner_new (&navigator.scene->ground, navigator.scene->metric);
  navigator.legs = g_hash_table_new_full (hash_leg, have_same_ends, free_leg, NULL);
  return g_memdup2 (&navigator, sizeof navigator);
}

void
furlong_navigator_free (FurlongNavigator *navigator)
{
  if (!navigator)
    return;
  g_hash_table_unref (navigator->legs);
  furlong_planner_free (navigator->planner);
  furlong_scene_free (navigator->scene);
  g_free (navigator);
}

static gboolean
add_leg (FurlongNavigator *navigator, const FurlongStop *stops, gint index, gint moving,
         FurlongRoute *route, FurlongProgress *progress, GError **error)
{
  FurlongStop from = stops[index], to = stops[index + 1];
  gboolean    can_keep = from.count == 1 && to.count == 1 && index != moving && index + 1 != moving;
  Leg         leg = { .from = from.points[0], .to = to.points[0] };
  const Leg  *kept = can_keep ? g_hash_table_lookup (navigator->legs, &leg) : NULL;

  if (kept)
    {
      furlong_route_add_leg (route, kept->path, kept->length);
      return TRUE;
    }

  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));

  if (!furlong_progress_update (progress, 0, error)
      || !navigator->planner->find_leg (navigator->planner, from, to, index == moving, path,
                                        &leg.length, progress, error))
    return FALSE;
  furlong_route_add_leg (route, path, leg.length);
  if (can_keep)
    {
      leg.path = g_steal_pointer (&path);
      g_hash_table_add (navigator->legs, g_memdup2 (&leg, sizeof leg));
    }
  return TRUE;
}

FurlongRoute *
furlong_navigator_find (FurlongNavigator *navigator, FurlongJob *job, gint moving, GError **error)
{
  g_autoptr (FurlongStops) stops = furlong_stops_new (job, navigator->scene, error);
  g_autoptr (FurlongRoute) route = furlong_route_new ();

  if (!stops)
    return NULL;
  if (g_hash_table_size (navigator->legs) > (guint) stops->count + SPARE_LEGS)
    g_hash_table_remove_all (navigator->legs);
  for (gint leg = 0; leg + 1 < stops->count; leg++)
    {
      furlong_progress_stage (&job->progress, leg / (stops->count - 1.0),
                              (leg + 1) / (stops->count - 1.0));
      if (!add_leg (navigator, stops->stops, leg, moving, route, &job->progress, error))
        return NULL;
      if (isinf (route->length))
        {
          furlong_stops_fail_cut_off (job, navigator->scene, stops, leg, error);
          return NULL;
        }
    }
  return g_steal_pointer (&route);
}

gfloat *
furlong_navigator_detours (FurlongNavigator *navigator, FurlongJob *job, const FurlongRoute *route,
                           GError **error)
{
  g_autoptr (FurlongStops) stops = furlong_stops_new (job, navigator->scene, error);
  gdouble                  slack = furlong_job_slack (job, route->length);

  return stops ? furlong_route_detours (navigator->planner, stops->stops, route, slack,
                                        &job->progress, error)
               : NULL;
}
