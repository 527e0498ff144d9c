/* The heights along a route, and the figures that a walker wants. */
#pragma once

#include "route/route.h"

typedef struct
{
  FurlongVertex place;
  gdouble       along;  /* Distance from the start, on the map. */
  gdouble       height; /* 0 with a flat metric. */
  gboolean      starts_stroke;
} FurlongStation;

typedef struct
{
  /* A FurlongStation for each of the route's vertices. At any angle there are more between them, at
   * most a pixel apart. A network's roads follow one another.
   */
  GArray *stations;
  gdouble on_map, ascent, descent;
  gdouble steepest; /* Rise / run of one step, up or down. */
  gdouble lowest, highest;
} FurlongProfile;

/* The route has at least one vertex. */
FurlongProfile *furlong_profile_new (const FurlongRoute *route, const FurlongGround *ground,
                                     const FurlongMetric *metric);
void            furlong_profile_free (FurlongProfile *profile);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongProfile, furlong_profile_free)

/* Returns the index of the station nearest to this distance from the start. */
guint furlong_profile_find (const FurlongProfile *profile, gdouble along);
