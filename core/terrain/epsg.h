/* What the EPSG codes in a file stand for. An unknown code gives 0 or FALSE, and changes nothing.
 */
#pragma once

#include "terrain/projection.h"

#define FURLONG_EPSG_WGS84 4326

/* A system of longitude and latitude. */
typedef struct
{
  FurlongEllipsoid ellipsoid;
  gint             datum;    /* its code, or 0 */
  gdouble          degrees;  /* in one of its units */
  gdouble          meridian; /* where its longitudes start, in degrees east of Greenwich */
} FurlongGlobe;

gdouble furlong_epsg_metres (gint unit);
gdouble furlong_epsg_degrees (gint unit);

/* Metres in the unit of a vertical system; negative if it measures depths. */
gdouble furlong_epsg_vertical (gint code);

gboolean furlong_epsg_ellipsoid (gint code, FurlongEllipsoid *ellipsoid);
gboolean furlong_epsg_globe (gint code, FurlongGlobe *globe);
gboolean furlong_epsg_datum (gint datum, FurlongGlobe *globe);

/* A projected system. Its numbers are rounded: enough for its scale, and exact only for UTM. */
gboolean furlong_epsg_grid (gint code, FurlongProjection *projection, gdouble *metres,
                            FurlongGlobe *globe);

/* The most accurate way to WGS 84 that holds at this place. */
gboolean furlong_epsg_shift (gint datum, FurlongPlace place, FurlongShift *shift);
