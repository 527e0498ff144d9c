/* From a map's coordinates back to the globe. */
#pragma once

#include "terrain/globe.h"

typedef enum
{
  FURLONG_MAP_OTHER, /* Nothing is known of its scale. */
  FURLONG_MAP_FLAT,  /* True to scale, like a small country's grid */
  FURLONG_MAP_LOCAL, /* True to its `scale` near its origin */

  /* These can be taken back to the globe. */
  FURLONG_MAP_DEGREES,
  FURLONG_MAP_TRANSVERSE_MERCATOR,
  FURLONG_MAP_MERCATOR,
  FURLONG_MAP_WEB_MERCATOR,
  FURLONG_MAP_LAMBERT_CONIC,
  FURLONG_MAP_POLAR_STEREOGRAPHIC,
  FURLONG_MAP_ALBERS,
  FURLONG_MAP_LAMBERT_AZIMUTHAL,
  FURLONG_MAP_SPHERICAL_AZIMUTHAL, /* Lambert's, on the sphere of the ellipsoid's area */
  FURLONG_MAP_EQUIRECTANGULAR,
} FurlongMapMethod;

typedef struct
{
  FurlongMapMethod method;
  gdouble          scale;
  gdouble          easting, northing;   /* Of the origin, in metres */
  gdouble          latitude, longitude; /* Of the origin, in degrees */
  /* The standard parallels, where `scale` holds. Only a cone has two. */
  gdouble parallel_1, parallel_2;
} FurlongProjection;

gboolean furlong_projection_has_inverse (const FurlongProjection *projection);

/* Zones count from 1. */
FurlongProjection furlong_projection_utm (gint zone, gboolean is_south);
gboolean          furlong_projection_is_utm (const FurlongProjection *projection);

/* Takes metres, or degrees for FURLONG_MAP_DEGREES. Gives NaN for what is not on the globe. */
FurlongPlace furlong_unproject (const FurlongProjection *projection, FurlongEllipsoid ellipsoid,
                                gdouble x, gdouble y);
