/* Finds route after route over one ground, as fast as a pointer moves. It keeps its searches, and
 * the legs between points that stand still. Use it from one thread at a time.
 */
#pragma once

#include "operation/route/route.h"

#define FURLONG_NONE_MOVING (-1)

typedef struct
{
  FurlongSetup   *setup;
  FurlongPlanner *planner;
  GHashTable     *legs;
  FurlongRoute   *network; /* The last one, which joins these pixels */
  GBytes         *towns;
  /* With any-angle travel, these find legs in 8 directions, which is much quicker. */
  FurlongMetric  *rough_metric;
  FurlongPlanner *rough_planner;
  gboolean        is_hurried; /* The caller sets this if rough legs will do for now. */
  gboolean        was_rough; /* The last route, or the failure to find one, rests on a rough leg. */
} FurlongRouteCache;

/* The cache serves every later task that has the same ground settings. */
FurlongRouteCache *furlong_route_cache_new (FurlongRouteTask *settings, GError **error);
void               furlong_route_cache_free (FurlongRouteCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongRouteCache, furlong_route_cache_free)

/* Runs the task. `moving` is the index of a point that will be elsewhere next time: both of its
 * legs are then searched from their other ends. With that, or with a rough leg, the result is
 * rough: it has only a length and a profile, and not even those if no rough way was found.
 */
FurlongResult *furlong_route_cache_run (FurlongRouteCache *cache, FurlongRouteTask *settings,
                                        gint moving, GError **error);
