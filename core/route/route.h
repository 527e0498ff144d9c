/* A route through several stops, and the ground that is almost as good. */
#pragma once

#include "route/planner/planner.h"

typedef struct
{
  /* FurlongVertex: the ends of steps, or the corners between straight lines. */
  GArray *vertices;
  /* guint: the index of each stroke's first vertex. A route through stops is one stroke, and a
   * network has one for each road.
   */
  GArray *stroke_starts;
  /* gdouble. If the last is infinite, that leg has no way through. */
  GArray  *leg_lengths;
  gdouble  length;
  gboolean takes_highest; /* The length is the greatest of the legs', and not their sum. */
  gboolean is_network;    /* Each leg is a road, and a stroke of its own. */
  gint     unreached;     /* If the length is infinite, the index of a stop that is cut off. */
} FurlongRoute;

/* The fastest planner that is exact for this ground and metric, both of which it borrows. */
FurlongPlanner *furlong_planner_new (const FurlongGround *ground, const FurlongMetric *metric);

/* A route with no legs. */
FurlongRoute *furlong_route_new (const FurlongMetric *metric);
void          furlong_route_free (FurlongRoute *route);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongRoute, furlong_route_free)

/* Unless the route is a network, `line` starts where the route ends. */
void furlong_route_add_leg (FurlongRoute *route, const GArray *line, gdouble length);

FurlongRoute *furlong_route_find (FurlongPlanner *planner, const FurlongStop *stops, gint n_stops,
                                  FurlongProgress *progress, GError **error);

/* Returns one past the index of a stroke's last vertex. */
guint furlong_route_stroke_end (const FurlongRoute *route, guint stroke);

/* Returns a GArray for each stroke: its vertices, less those where it goes straight on. */
GPtrArray *furlong_route_strokes (const FurlongRoute *route);

/* For each pixel, how much longer than `route` the best route through it is; infinite past `slack`.
 * This is the Route DTOCS of Ikonen's thesis, chapter 5, for any metric. In a network, each road's
 * detours run between its own two ends, and `stops` may be NULL.
 */
gfloat *furlong_route_detours (FurlongPlanner *planner, const FurlongStop *stops,
                               const FurlongRoute *route, gdouble slack, FurlongProgress *progress,
                               GError **error);
