#include "operation/route/cache.h"

#include <math.h>

/* Legs kept beyond those in use, so that undoing needs no search. */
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

FurlongRouteCache *
furlong_route_cache_new (FurlongRouteTask *settings, GError **error)
{
  FurlongRouteCache cache = { .setup = furlong_setup_new (&settings->task, error) };

  if (!cache.setup)
    return NULL;
  cache.planner = furlong_planner_new (&cache.setup->ground, cache.setup->metric);
  cache.legs = g_hash_table_new_full (hash_leg, have_same_ends, free_leg, NULL);
  if (cache.setup->metric->surface.any_angle)
    {
      FurlongMetricSettings rough = furlong_ground_metric (&settings->task);

      rough.any_angle = FALSE;
      rough.neighbors = 8;
      cache.rough_metric = furlong_metric_new (&rough, NULL);
      cache.rough_planner = furlong_planner_new (&cache.setup->ground, cache.rough_metric);
    }
  return g_memdup2 (&cache, sizeof cache);
}

void
furlong_route_cache_free (FurlongRouteCache *cache)
{
  if (!cache)
    return;
  g_hash_table_unref (cache->legs);
  furlong_route_free (cache->network);
  g_bytes_unref (cache->towns);
  furlong_planner_free (cache->planner);
  furlong_planner_free (cache->rough_planner);
  furlong_metric_free (cache->rough_metric);
  furlong_setup_free (cache->setup);
  g_free (cache);
}

static FurlongPlanner *
choose_planner (FurlongRouteCache *cache)
{
  cache->was_rough = cache->is_hurried && cache->rough_planner;
  return cache->was_rough ? cache->rough_planner : cache->planner;
}

static gboolean
add_leg (FurlongRouteCache *cache, const FurlongStop *stops, gint index, gint moving,
         FurlongRoute *route, FurlongProgress *progress, GError **error)
{
  FurlongStop from = stops[index], to = stops[index + 1];
  gboolean    can_keep = from.count == 1 && to.count == 1 && index != moving && index + 1 != moving;
  Leg         leg = { .from = from.points[0], .to = to.points[0] };
  const Leg  *kept = can_keep ? g_hash_table_lookup (cache->legs, &leg) : NULL;

  if (kept)
    {
      furlong_route_add_leg (route, kept->path, kept->length);
      return TRUE;
    }

  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  FurlongPlanner    *planner = choose_planner (cache);

  if (!furlong_progress_update (progress, 0, error)
      || !planner->find_leg (planner, from, to, index == moving, path, &leg.length, progress,
                             error))
    return FALSE;
  furlong_route_add_leg (route, path, leg.length);
  if (can_keep && !cache->was_rough)
    {
      leg.path = g_steal_pointer (&path);
      g_hash_table_add (cache->legs, g_memdup2 (&leg, sizeof leg));
    }
  return TRUE;
}

static FurlongRoute *
copy_route (const FurlongRoute *route)
{
  FurlongRoute *copy = g_memdup2 (route, sizeof *route);

  g_array_ref (copy->vertices);
  g_array_ref (copy->stroke_starts);
  g_array_ref (copy->leg_lengths);
  return copy;
}

/* Any town can change every road, so a network is kept whole or not at all. */
static FurlongRoute *
find_network (FurlongRouteCache *cache, const FurlongStops *stops, FurlongProgress *progress,
              GError **error)
{
  const FurlongStop *last = &stops->stops[stops->count - 1];
  g_autoptr (GBytes) towns = g_bytes_new (
      stops->pixels, (gsize) (last->points + last->count - stops->pixels) * sizeof (FurlongPoint));

  if (cache->network && g_bytes_equal (towns, cache->towns))
    return copy_route (cache->network);

  FurlongRoute *network = furlong_stops_join (stops, choose_planner (cache), progress, error);

  if (network && !cache->was_rough)
    {
      furlong_route_free (cache->network);
      g_bytes_unref (cache->towns);
      cache->network = copy_route (network);
      cache->towns = g_steal_pointer (&towns);
    }
  return network;
}

static FurlongRoute *
find_route (FurlongRouteCache *cache, const FurlongStops *stops, gint moving,
            FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongRoute) route = furlong_route_new (cache->setup->metric);

  cache->was_rough = FALSE;
  if (stops->settings->network)
    return find_network (cache, stops, progress, error);
  if (moving != FURLONG_NONE_MOVING)
    moving = furlong_stop_of_point (stops->settings, moving);
  if (g_hash_table_size (cache->legs) > (guint) stops->count + SPARE_LEGS)
    g_hash_table_remove_all (cache->legs);
  for (gint leg = 0; leg + 1 < stops->count; leg++)
    {
      furlong_progress_stage (progress, leg / (stops->count - 1.0),
                              (leg + 1) / (stops->count - 1.0));
      if (!add_leg (cache, stops->stops, leg, moving, route, progress, error))
        return NULL;
      if (isinf (route->length))
        {
          furlong_stops_fail_cut_off (stops, leg, leg + 1, error);
          return NULL;
        }
    }
  return g_steal_pointer (&route);
}

static GArray *
list_sites (const FurlongStops *stops)
{
  GArray *sites = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));

  for (gint i = 0; i < stops->count; i++)
    g_array_append_vals (sites, stops->stops[i].points, 1);
  return sites;
}

FurlongResult *
furlong_route_cache_run (FurlongRouteCache *cache, FurlongRouteTask *settings, gint moving,
                         GError **error)
{
  FurlongTask             *task = &settings->task;
  g_autoptr (FurlongStops) stops =
      furlong_stops_new (&settings->stops, &settings->ground, cache->setup, error);

  if (!stops)
    return NULL;

  g_autoptr (GError)        failure = NULL;
  g_autoptr (FurlongResult) result = furlong_task_new_result (task);
  g_autoptr (FurlongRoute)  route = find_route (cache, stops, moving, &task->progress, &failure);

  result->is_rough = cache->was_rough || moving != FURLONG_NONE_MOVING;
  /* Ground that is too steep for steps may still have a way at some other angle. */
  if (!route && cache->was_rough && !furlong_progress_is_cancelled (&task->progress))
    return g_steal_pointer (&result);
  if (!route)
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return NULL;
    }
  if (!settings->stops.start_region && !settings->stops.end_region)
    result->sites = list_sites (stops);
  cache->setup->canvas = furlong_task_canvas (task, task->source);
  ((FurlongRouteResult *) result)->length = route->length;
  if (result->is_rough)
    {
      result->profile = furlong_profile_new (route, &cache->setup->ground, cache->setup->metric);
      result->summary = task->operation->describe_value (task, route->length);
    }
  return result->is_rough
                 || furlong_route_finish (settings, cache->planner, stops, route, result, error)
             ? g_steal_pointer (&result)
             : NULL;
}
