/* Places on an ellipsoid, and the shift from one datum to another. */
#pragma once

#include <glib.h>

#define FURLONG_DEGREE (G_PI / 180)

/* In degrees. */
typedef struct
{
  gdouble longitude, latitude;
} FurlongPlace;

typedef struct
{
  gdouble radius; /* Of the equator, in metres */
  gdouble flattening;
} FurlongEllipsoid;

#define FURLONG_WGS84 ((FurlongEllipsoid) { 6378137, 1 / 298.257223563 })

/* Helmert's transformation: three translations in metres, three rotations of the point (not of
   the frame) in seconds of arc, and a change of scale in parts per million. */
typedef struct
{
  gdouble values[7];
  gdouble accuracy; /* In metres */
} FurlongShift;

/* Metres from the body's centre. */
typedef struct
{
  gdouble x, y, z;
} FurlongVector;

static inline gdouble
furlong_eccentricity2 (FurlongEllipsoid ellipsoid)
{
  return ellipsoid.flattening * (2 - ellipsoid.flattening);
}

static inline gboolean
furlong_is_earth (FurlongEllipsoid ellipsoid)
{
  return ellipsoid.radius > 6350e3 && ellipsoid.radius < 6390e3;
}

FurlongVector furlong_place_vector (FurlongEllipsoid ellipsoid, FurlongPlace place);

/* The longitude comes back from −180 up to 180. */
FurlongPlace furlong_place_to_wgs84 (FurlongEllipsoid ellipsoid, const FurlongShift *shift,
                                     FurlongPlace place);
