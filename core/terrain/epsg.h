/* What the EPSG codes in a file stand for. An unknown code gives 0 or FALSE, and changes
   nothing. */
#pragma once

#include "terrain/projection.h"

#define FURLONG_EPSG_WGS84        4326
#define FURLONG_EPSG_WEB_MERCATOR 3857
/* Adding the zone gives the code of its conversion. */
#define FURLONG_EPSG_UTM_NORTH 16000
#define FURLONG_EPSG_UTM_SOUTH 16100

/* A system of longitude and latitude. */
typedef struct
{
  FurlongEllipsoid ellipsoid;
  gint             datum;    /* EPSG code, or 0 */
  gdouble          degrees;  /* Size of its angular unit */
  gdouble          meridian; /* Prime meridian, in degrees east of Greenwich */
} FurlongGlobe;

gdouble furlong_epsg_metres (gint unit);
gdouble furlong_epsg_degrees (gint unit);

/* Returns the metres in the unit of a vertical system. They are negative if it measures depths. */
gdouble furlong_epsg_vertical (gint code);

/* Prime meridians, in degrees east of Greenwich. */
gdouble  furlong_epsg_meridian (gint code);
gboolean furlong_epsg_is_meridian (gdouble degrees);

gboolean furlong_epsg_ellipsoid (gint code, FurlongEllipsoid *ellipsoid);
gboolean furlong_epsg_globe (gint code, FurlongGlobe *globe);
gboolean furlong_epsg_datum (gint datum, FurlongGlobe *globe);

/* Takes EPSG's or Esri's name of a datum, as furlong_wkt_fold spells it. */
gint furlong_epsg_find_datum (const gchar *name);

/* Looks up a projected system. Its numbers are rounded to about a centimetre. */
gboolean furlong_epsg_grid (gint code, FurlongProjection *projection, gdouble *metres,
                            FurlongGlobe *globe);

/* Finds the most accurate shift to WGS 84 that holds at this place. Where none does, it
   gives that of the nearest area, with an infinite `accuracy`. */
gboolean furlong_epsg_shift (gint datum, FurlongPlace place, FurlongShift *shift);
