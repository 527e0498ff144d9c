/* A route through several stops, and the ground that is almost as good. */
#pragma once

#include "route/planner.h"

typedef struct
{
  GArray *vertices;    /* FurlongVertex: the end of every step, or the corners of straight lines. */
  GArray *leg_lengths; /* gdouble; if the last is infinite, that leg has no way through */
  gdouble length;
} FurlongRoute;

/* The fastest planner that is exact for this ground and metric, both of which it borrows. */
FurlongPlanner *furlong_planner_new (const FurlongGround *ground, const FurlongMetric *metric);

/* The route has no legs yet. */
FurlongRoute *furlong_route_new (void);
void          furlong_route_free (FurlongRoute *route);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongRoute, furlong_route_free)

/* `line` starts where the route ends. */
void furlong_route_add_leg (FurlongRoute *route, const GArray *line, gdouble length);

FurlongRoute *furlong_route_find (FurlongPlanner *planner, const FurlongStop *stops, gint n_stops,
                                  FurlongProgress *progress, GError **error);

/* The route's vertices without those that lie straight between their neighbours. */
GArray *furlong_route_corners (const FurlongRoute *route);

/* For each pixel, how much longer than `route` the best route through it is; infinite past `slack`.
 * This is the Route DTOCS of Ikonen's thesis, chapter 5, for any metric.
 */
gfloat *furlong_route_detours (FurlongPlanner *planner, const FurlongStop *stops,
                               const FurlongRoute *route, gdouble slack, FurlongProgress *progress,
                               GError **error);
