/* Turns a task's points and regions into the stops of a route, and explains why there is none. */
#pragma once

#include "operation/shared/points.h"
#include "operation/shared/setup.h"
#include "route/route.h"

typedef struct
{
  FurlongPlaceSettings places;
  FurlongRaster       *start_region, *end_region;
  gboolean             to_nearest, network;
} FurlongStopSettings;

extern const FurlongArgument furlong_stop_arguments[];

typedef struct
{
  const FurlongStopSettings *settings; /* The settings and the setup are borrowed. */
  const FurlongSetup        *setup;
  FurlongPoint              *pixels; /* All stops point into this. */
  FurlongStop               *stops;
  gint                       count;
} FurlongStops;

/* Refuses points outside the drawable, and a stop with no free pixel. */
FurlongStops *furlong_stops_new (const FurlongStopSettings   *settings,
                                 const FurlongGroundSettings *ground, const FurlongSetup *setup,
                                 GError **error);
void          furlong_stops_free (FurlongStops *stops);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongStops, furlong_stops_free)

/* Finds the route through the stops, or their network. Finding none is an error. */
FurlongRoute *furlong_stops_join (const FurlongStops *stops, FurlongPlanner *planner,
                                  FurlongProgress *progress, GError **error);

/* Returns the index of the stop that a point stands for. */
gint furlong_stop_of_point (const FurlongStopSettings *settings, gint point);

/* Says why there is no way between the stops with these indices. Returns FALSE. */
gboolean furlong_stops_fail_cut_off (const FurlongStops *stops, gint start, gint end,
                                     GError **error);
