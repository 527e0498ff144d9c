/* The formulas are those of Snyder's "Map Projections: A Working Manual" (1987), and Krüger's
 * series for the transverse Mercator. Inside this file angles are radians, and lengths are measured
 * from the map's origin, in radii of the equator.
 */
#include "terrain/projection.h"

#include <math.h>

typedef struct
{
  gdouble flattening, e; /* Eccentricity */
  gdouble latitude, parallel_1, parallel_2;
} Shape;

typedef struct
{
  gdouble longitude, latitude;
} Angles;

static gdouble
parallel_radius (gdouble e, gdouble latitude)
{
  gdouble sine = e * sin (latitude);

  return cos (latitude) / sqrt (1 - sine * sine);
}

/* The northing on Mercator's map, on which every conformal projection is built. */
static gdouble
isometric (gdouble e, gdouble latitude)
{
  return asinh (tan (latitude)) - e * atanh (e * sin (latitude));
}

static gdouble
from_isometric (gdouble e, gdouble northing)
{
  gdouble sine = tanh (northing);

  /* Each round gains two digits. */
  for (gint i = 0; i < 5; i++)
    sine = tanh (northing + e * atanh (e * sine));
  return atan (sinh (northing + e * atanh (e * sine)));
}

/* Snyder's q is the area between the equator and a parallel, over π. */
static gdouble
zone_area (gdouble e, gdouble latitude)
{
  gdouble sine = sin (latitude);

  if (e < 1e-6)
    return 2 * sine;
  return (1 - e * e) * (sine / (1 - e * e * sine * sine) + atanh (e * sine) / e);
}

static gdouble
from_zone_area (gdouble e, gdouble area)
{
  gdouble on_sphere = asin (area / zone_area (e, G_PI_2)), e2 = e * e;

  return on_sphere + e2 * (1.0 / 3 + e2 * (31.0 / 180 + e2 * 517 / 5040)) * sin (2 * on_sphere)
         + e2 * e2 * (23.0 / 360 + e2 * 251 / 3780) * sin (4 * on_sphere);
}

static Angles
transverse_mercator (const Shape *shape, gdouble x, gdouble y)
{
  gdouble n = shape->flattening / (2 - shape->flattening), n2 = n * n, n3 = n2 * n;
  gdouble forth[] = { n / 2 - 2 * n2 / 3 + 5 * n3 / 16, 13 * n2 / 48 - 3 * n3 / 5, 61 * n3 / 240 };
  gdouble back[] = { n / 2 - 2 * n2 / 3 + 37 * n3 / 96, n2 / 48 + n3 / 15, 17 * n3 / 480 };
  gdouble radius = (1 + n2 / 4) / (1 + n);
  gdouble origin = atan (sinh (isometric (shape->e, shape->latitude)));
  gdouble north = y / radius + origin, east = x / radius;

  for (gint i = 0; i < 3; i++)
    north += forth[i] * sin (2 * (i + 1) * origin);

  gdouble along = north, across = east;

  for (gint i = 0; i < 3; i++)
    {
      along -= back[i] * sin (2 * (i + 1) * north) * cosh (2 * (i + 1) * east);
      across -= back[i] * cos (2 * (i + 1) * north) * sinh (2 * (i + 1) * east);
    }
  /* Farther out, the series are no good and the numbers are surely not meant for this map. */
  if (fabs (east) > 1 || fabs (north) > G_PI)
    return (Angles) { NAN, NAN };
  return (Angles) { atan2 (sinh (across), cos (along)),
                    from_isometric (shape->e, atanh (sin (along) / cosh (across))) };
}

static Angles
mercator (const Shape *shape, gdouble x, gdouble y)
{
  gdouble radius = parallel_radius (shape->e, shape->parallel_1);

  return (Angles) { x / radius, from_isometric (shape->e, y / radius) };
}

static Angles
lambert_conic (const Shape *shape, gdouble x, gdouble y)
{
  gdouble e = shape->e, first = shape->parallel_1, second = shape->parallel_2;
  gdouble cone = fabs (first - second) < 1e-8
                     ? sin (first)
                     : log (parallel_radius (e, first) / parallel_radius (e, second))
                           / (isometric (e, second) - isometric (e, first));
  gdouble equator = parallel_radius (e, first) * exp (cone * isometric (e, first)) / cone;
  gdouble to_apex = equator * exp (-cone * isometric (e, shape->latitude)) - y;

  return (Angles) { atan2 (x / equator, to_apex / equator) / cone,
                    from_isometric (e, -log (hypot (x, to_apex) / fabs (equator)) / cone) };
}

static Angles
polar_stereographic (const Shape *shape, gdouble x, gdouble y)
{
  gdouble e = shape->e, parallel = fabs (shape->parallel_1), sign = copysign (1, shape->parallel_1);
  gdouble equator = G_PI_2 - parallel < 1e-8
                        ? 2 / sqrt (pow (1 + e, 1 + e) * pow (1 - e, 1 - e))
                        : parallel_radius (e, parallel) * exp (isometric (e, parallel));

  return (Angles) { atan2 (x, -sign * y), sign * from_isometric (e, log (equator / hypot (x, y))) };
}

static Angles
albers (const Shape *shape, gdouble x, gdouble y)
{
  gdouble e = shape->e, first = shape->parallel_1, second = shape->parallel_2;
  gdouble m1 = parallel_radius (e, first), m2 = parallel_radius (e, second);
  gdouble cone = fabs (first - second) < 1e-8
                     ? sin (first)
                     : (m1 * m1 - m2 * m2) / (zone_area (e, second) - zone_area (e, first));
  gdouble c = m1 * m1 + cone * zone_area (e, first);
  gdouble down = sqrt (c - cone * zone_area (e, shape->latitude)) - cone * y, across = cone * x;

  return (Angles) { atan2 (across, down) / cone,
                    from_zone_area (e, (c - across * across - down * down) / cone) };
}

static Angles
lambert_azimuthal (const Shape *shape, gdouble x, gdouble y)
{
  gdouble e = shape->e, half = zone_area (e, G_PI_2), radius = sqrt (half / 2);
  gdouble sine = zone_area (e, shape->latitude) / half, cosine = sqrt (MAX (1 - sine * sine, 0));
  gdouble stretch = cosine < 1e-6 ? 1 : parallel_radius (e, shape->latitude) / (radius * cosine);
  gdouble east = x / (stretch * radius), north = y * stretch / radius;
  gdouble chord2 = east * east + north * north;
  /* The point on a unit sphere, with `up` through the map's centre. */
  gdouble up = 1 - chord2 / 2, shrink = sqrt (1 - chord2 / 4);

  return (Angles) { atan2 (east * shrink, up * cosine - north * shrink * sine),
                    from_zone_area (e, half * (up * sine + north * shrink * cosine)) };
}

static Angles
spherical_azimuthal (const Shape *shape, gdouble x, gdouble y)
{
  gdouble radius = sqrt (zone_area (shape->e, G_PI_2) / 2);

  return lambert_azimuthal (&(Shape) { .latitude = shape->latitude }, x / radius, y / radius);
}

static Angles
equirectangular (const Shape *shape, gdouble x, gdouble y)
{
  return (Angles) { x / cos (shape->parallel_1), y + shape->latitude };
}

typedef Angles Inverse (const Shape *shape, gdouble x, gdouble y);

static Inverse *
find_inverse (FurlongMapMethod method)
{
  static Inverse *const inverses[] = {
    [FURLONG_MAP_TRANSVERSE_MERCATOR] = transverse_mercator,
    [FURLONG_MAP_MERCATOR] = mercator,
    [FURLONG_MAP_WEB_MERCATOR] = mercator,
    [FURLONG_MAP_LAMBERT_CONIC] = lambert_conic,
    [FURLONG_MAP_POLAR_STEREOGRAPHIC] = polar_stereographic,
    [FURLONG_MAP_ALBERS] = albers,
    [FURLONG_MAP_LAMBERT_AZIMUTHAL] = lambert_azimuthal,
    [FURLONG_MAP_SPHERICAL_AZIMUTHAL] = spherical_azimuthal,
    [FURLONG_MAP_EQUIRECTANGULAR] = equirectangular,
  };

  return method < G_N_ELEMENTS (inverses) ? inverses[method] : NULL;
}

gboolean
furlong_projection_has_inverse (const FurlongProjection *projection)
{
  return projection->method == FURLONG_MAP_DEGREES || find_inverse (projection->method);
}

FurlongProjection
furlong_projection_utm (gint zone, gboolean is_south)
{
  return (FurlongProjection) { .method = FURLONG_MAP_TRANSVERSE_MERCATOR,
                               .scale = 0.9996,
                               .easting = 500000,
                               .northing = is_south ? 1e7 : 0,
                               .longitude = 6 * zone - 183 };
}

gboolean
furlong_projection_is_utm (const FurlongProjection *projection)
{
  /* Some countries write the zone's number before the easting, as millions. */
  return projection->method == FURLONG_MAP_TRANSVERSE_MERCATOR
         && fabs (projection->scale - 0.9996) < 1e-9 && projection->latitude == 0
         && fabs (remainder (projection->longitude - 3, 6)) < 1e-9
         && fabs (remainder (projection->easting - 500000, 1e6)) < 0.01
         && fabs (remainder (projection->northing, 1e7)) < 0.01;
}

/* A change of unit can round a pole to just past 90°, where the tangent changes its sign. */
static gdouble
latitude_in_radians (gdouble degrees)
{
  return (fabs (fabs (degrees) - 90) < 1e-9 ? copysign (90, degrees) : degrees) * FURLONG_DEGREE;
}

FurlongPlace
furlong_unproject (const FurlongProjection *projection, FurlongEllipsoid ellipsoid, gdouble x,
                   gdouble y)
{
  Inverse *inverse = find_inverse (projection->method);

  if (projection->method == FURLONG_MAP_DEGREES)
    return (FurlongPlace) { x, y };
  if (!inverse)
    return (FurlongPlace) { NAN, NAN };
  /* Web Mercator puts the ellipsoid's latitudes through the formula for a sphere. */
  if (projection->method == FURLONG_MAP_WEB_MERCATOR)
    ellipsoid.flattening = 0;

  Shape   shape = { ellipsoid.flattening, sqrt (furlong_eccentricity2 (ellipsoid)),
                    latitude_in_radians (projection->latitude),
                    latitude_in_radians (projection->parallel_1),
                    latitude_in_radians (projection->parallel_2) };
  gdouble radius = ellipsoid.radius * projection->scale;
  Angles  angles =
      inverse (&shape, (x - projection->easting) / radius, (y - projection->northing) / radius);

  return (FurlongPlace) { projection->longitude + angles.longitude / FURLONG_DEGREE,
                          angles.latitude / FURLONG_DEGREE };
}
