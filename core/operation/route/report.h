/* Puts a route in the forms that the operation returns: a name, pixels, a path and a track. */
#pragma once

#include "operation/shared/figures.h"
#include "operation/shared/setup.h"
#include "route/profile.h"

/* Like "12.4 km, 3 h 05 min, ↑ 840 m" on terrain, and elsewhere the distance alone. */
gchar *furlong_route_describe (FurlongUnits units, gdouble distance, const FurlongProfile *profile);

/* Both in image coordinates. */
GArray    *furlong_route_list_pixels (const FurlongRoute *route, const FurlongRaster *frame);
GPtrArray *furlong_route_make_path (const FurlongRoute *route, const FurlongRaster *frame);

/* Returns the strokes of a FurlongTrack. Without `has_heights`, its points have none. They have
   seconds if the metric is a time; a network's roads are then walked one after another. */
GPtrArray *furlong_route_make_track (const FurlongProfile *profile, const FurlongSetup *setup,
                                     gboolean has_heights);
