/* Finds the best route through some points, and draws it or the ground that is almost as good. */
#pragma once

#include "operation/route/stops.h"
#include "operation/shared/ink.h"

typedef enum
{
  FURLONG_ROUTE_LINE,
  FURLONG_ROUTE_CORRIDOR,
  FURLONG_ROUTE_DETOUR,
} FurlongRouteRendering;

typedef struct
{
  FurlongTask           task;
  FurlongStopSettings   stops;
  FurlongGroundSettings ground;
  FurlongInkSettings    ink;
  gdouble               tolerance;
  gboolean              create_path, mark_stops;
  const gchar          *track_file, *start_time;
} FurlongRouteTask;

typedef struct
{
  FurlongResult result;
  gdouble       length;
  GPtrArray    *path;
  GArray       *pixels;
  gdouble       ground_length, ascent, descent;
  GPtrArray    *track; /* Strokes of a FurlongTrack, if a file is asked for */
  GDateTime    *start; /* Of that track, if it is to have times */
} FurlongRouteResult;

extern const FurlongOperation furlong_route_operation;

/* The second half of the operation's `run`, for a caller that has found the route already. */
gboolean furlong_route_finish (const FurlongRouteTask *settings, FurlongPlanner *planner,
                               const FurlongStops *stops, const FurlongRoute *route,
                               FurlongResult *result, GError **error);
