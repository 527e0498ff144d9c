#include "terrain/globe.h"

#include <math.h>

FurlongVector
furlong_place_vector (FurlongEllipsoid ellipsoid, FurlongPlace place)
{
  gdouble e2 = furlong_eccentricity2 (ellipsoid);
  gdouble latitude = place.latitude * FURLONG_DEGREE, longitude = place.longitude * FURLONG_DEGREE;
  gdouble normal = ellipsoid.radius / sqrt (1 - e2 * sin (latitude) * sin (latitude));

  return (FurlongVector) { normal * cos (latitude) * cos (longitude),
                           normal * cos (latitude) * sin (longitude),
                           normal * (1 - e2) * sin (latitude) };
}

static FurlongVector
shift_vector (const gdouble *values, FurlongVector from)
{
  gdouble second = FURLONG_DEGREE / 3600, scale = 1 + values[6] * 1e-6;
  gdouble rx = values[3] * second, ry = values[4] * second, rz = values[5] * second;

  return (FurlongVector) { values[0] + scale * (from.x - rz * from.y + ry * from.z),
                           values[1] + scale * (from.y + rz * from.x - rx * from.z),
                           values[2] + scale * (from.z - ry * from.x + rx * from.y) };
}

FurlongPlace
furlong_place_to_wgs84 (FurlongEllipsoid ellipsoid, const FurlongShift *shift, FurlongPlace place)
{
  FurlongVector to = shift_vector (shift->values, furlong_place_vector (ellipsoid, place));
  gdouble       e2 = furlong_eccentricity2 (FURLONG_WGS84), from_axis = hypot (to.x, to.y);
  gdouble       latitude = atan2 (to.z, from_axis * (1 - e2));

  /* The first guess is exact on the ellipsoid's surface. A shift leaves the point very near
     that, so two rounds are enough. */
  for (gint i = 0; i < 2; i++)
    {
      gdouble sine = sin (latitude);

      latitude =
          atan2 (to.z + e2 * sine * FURLONG_WGS84.radius / sqrt (1 - e2 * sine * sine), from_axis);
    }
  return (FurlongPlace) { atan2 (to.y, to.x) / FURLONG_DEGREE, latitude / FURLONG_DEGREE };
}
