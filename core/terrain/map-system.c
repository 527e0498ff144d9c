#include "terrain/map-system.h"

#include "terrain/geokeys.h"

#define PIXEL_IS_POINT 2

/* GeoTIFF's codes of projection methods. */
static const struct
{
  gint             code;
  FurlongMapMethod method;
} methods[] = {
  { 1, FURLONG_MAP_TRANSVERSE_MERCATOR },
  { 3, FURLONG_MAP_LOCAL }, /* oblique Mercator */
  { 7, FURLONG_MAP_MERCATOR },
  { 8, FURLONG_MAP_LAMBERT_CONIC },
  { 9, FURLONG_MAP_LAMBERT_CONIC },
  { 10, FURLONG_MAP_LAMBERT_AZIMUTHAL },
  { 11, FURLONG_MAP_ALBERS },
  { 12, FURLONG_MAP_LOCAL }, /* azimuthal equidistant */
  { 14, FURLONG_MAP_LOCAL }, /* stereographic */
  { 15, FURLONG_MAP_POLAR_STEREOGRAPHIC },
  { 16, FURLONG_MAP_LOCAL }, /* oblique stereographic */
  { 17, FURLONG_MAP_EQUIRECTANGULAR },
  { 18, FURLONG_MAP_LOCAL },   /* Cassini's */
  { 22, FURLONG_MAP_LOCAL },   /* polyconic */
  { 9815, FURLONG_MAP_LOCAL }, /* oblique Mercator, as in Switzerland */
};

static gboolean
read_placement (FurlongMapSystem *map, const FurlongTerrainTags *tags, GError **error)
{
  FurlongTag    matrix = tags->transformation, ties = tags->tie_points, scale = tags->pixel_scale;
  FurlongVertex tied = { 0, 0 };
  gdouble       half = furlong_key_code (tags, FURLONG_KEY_RASTER_TYPE) == PIXEL_IS_POINT ? 0 : 0.5;

#define PAIR(tag, x, y)                                                                            \
  ((FurlongVertex) { furlong_tag_double (tag, x, NAN), furlong_tag_double (tag, y, NAN) })
  if (scale.size > 0 && ties.size > 0)
    {
      tied = PAIR (ties, 0, 1);
      map->origin = PAIR (ties, 3, 4);
      map->right = (FurlongVertex) { PAIR (scale, 0, 1).x, 0 };
      map->down = (FurlongVertex) { 0, -PAIR (scale, 0, 1).y };
    }
  else if (matrix.size > 0)
    {
      map->origin = PAIR (matrix, 3, 7);
      map->right = PAIR (matrix, 0, 4);
      map->down = PAIR (matrix, 1, 5);
    }
  else
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The file does not lay its pixels out on a regular grid. Resample it, "
                            "as gdalwarp does, or enter the pixel size and the heights by hand."));
#undef PAIR
  map->origin = furlong_map_coordinates (map, (FurlongVertex) { half - tied.x, half - tied.y });

  gdouble area = map->right.x * map->down.y - map->right.y * map->down.x;

  return (isnormal (area) && fabs (map->origin.x) + fabs (map->origin.y) < 1e12)
         || furlong_fail_damaged_tags (error);
}

/* Returns metres or degrees, or 0 for an unknown unit. `usual` is the unit that the system's code
   implies. The key after a unit's code holds the size of a user-defined one. */
static gdouble
read_unit (const FurlongTerrainTags *tags, FurlongKey key, gdouble usual)
{
  gint     code = furlong_key_code (tags, key);
  gboolean is_angle = key == FURLONG_KEY_ANGLE_UNIT;

  if (code == 0)
    return usual;
  if (code != FURLONG_USER_DEFINED)
    return is_angle ? furlong_epsg_degrees (code) : furlong_epsg_metres (code);
  return furlong_key_number (tags, key + 1, 0, 0) / (is_angle ? FURLONG_DEGREE : 1);
}

/* Degrees, minutes and seconds have a code but no size. Files with that code hold degrees. */
static gdouble
read_angle_unit (const FurlongTerrainTags *tags, gdouble usual)
{
  gdouble degrees = read_unit (tags, FURLONG_KEY_ANGLE_UNIT, usual);

  return degrees > 0 ? degrees : 1;
}

/* The standard has it in the angular unit. GDAL 3.10 writes degrees times the unit's radians. Few
   meridians were ever in use, so the reading that gives one of them is the right one. */
static gdouble
read_meridian (const FurlongTerrainTags *tags)
{
  gdouble number = furlong_key_number (tags, FURLONG_KEY_PRIME_MERIDIAN, 0, 0);
  gdouble unit = read_angle_unit (tags, 1);
  gdouble readings[] = { number * unit, number, number / (unit * FURLONG_DEGREE) };

  if (number == 0)
    return furlong_epsg_meridian (furlong_key_code (tags, FURLONG_KEY_MERIDIAN_CODE));
  for (gsize i = 0; i < G_N_ELEMENTS (readings); i++)
    if (furlong_epsg_is_meridian (readings[i]))
      return readings[i];
  return readings[0];
}

/* Returns FALSE if nothing names the globe, which is then left as it was. */
static gboolean
read_globe (FurlongGlobe *globe, const FurlongTerrainTags *tags)
{
  if (furlong_epsg_globe (furlong_key_code (tags, FURLONG_KEY_GLOBE), globe))
    return TRUE;
  if (furlong_epsg_datum (furlong_key_code (tags, FURLONG_KEY_DATUM), globe))
    {
      /* Esri has one name for a datum, whatever its prime meridian. */
      if (read_meridian (tags) != 0)
        globe->meridian = read_meridian (tags);
      return TRUE;
    }

  gdouble major = furlong_key_number (tags, FURLONG_KEY_MAJOR_AXIS, 0, 0);
  gdouble minor = furlong_key_number (tags, FURLONG_KEY_MINOR_AXIS, 0, major);
  gdouble inverse = furlong_key_number (tags, FURLONG_KEY_INVERSE_FLATTENING, 0, 0);

  globe->meridian = read_meridian (tags);
  if (major == 0)
    return furlong_epsg_ellipsoid (furlong_key_code (tags, FURLONG_KEY_ELLIPSOID),
                                   &globe->ellipsoid);
  globe->ellipsoid = (FurlongEllipsoid) { major * read_unit (tags, FURLONG_KEY_AXIS_UNIT, 1),
                                          inverse != 0 ? 1 / inverse : 1 - minor / major };
  return TRUE;
}

/* Each number of an origin has three keys, four apart: for a natural origin, a false one and a
 * centre. Writers differ on which goes with which method.
 */
static gdouble
read_origin (const FurlongTerrainTags *tags, FurlongKey key)
{
  return furlong_key_number (
      tags, key, 0,
      furlong_key_number (tags, key + 4, 0, furlong_key_number (tags, key + 8, 0, 0)));
}

/* The file's lengths are in `unit` metres, and its angles in `degrees` degrees. */
static FurlongProjection
read_projection (const FurlongTerrainTags *tags, gdouble unit, gdouble degrees)
{
  gint              conversion = furlong_key_code (tags, FURLONG_KEY_CONVERSION);
  FurlongProjection made = {
    .method = FURLONG_MAP_OTHER,
    .scale = furlong_key_number (tags, FURLONG_KEY_ORIGIN_SCALE, 0,
                                 furlong_key_number (tags, FURLONG_KEY_CENTER_SCALE, 0, 1)),
    .easting = read_origin (tags, FURLONG_KEY_EASTING) * unit,
    .northing = read_origin (tags, FURLONG_KEY_NORTHING) * unit,
    .latitude = read_origin (tags, FURLONG_KEY_ORIGIN_LATITUDE),
    .longitude = furlong_key_number (tags, FURLONG_KEY_POLE_LONGITUDE, 0,
                                     read_origin (tags, FURLONG_KEY_ORIGIN_LONGITUDE)),
  };

  if (conversion > FURLONG_EPSG_UTM_NORTH && conversion <= FURLONG_EPSG_UTM_NORTH + 60)
    return furlong_projection_utm (conversion - FURLONG_EPSG_UTM_NORTH, FALSE);
  if (conversion > FURLONG_EPSG_UTM_SOUTH && conversion <= FURLONG_EPSG_UTM_SOUTH + 60)
    return furlong_projection_utm (conversion - FURLONG_EPSG_UTM_SOUTH, TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    if (methods[i].code == furlong_key_code (tags, FURLONG_KEY_METHOD))
      made.method = methods[i].method;
  made.parallel_1 =
      furlong_key_number (tags, FURLONG_KEY_PARALLEL_1, 0,
                          made.method == FURLONG_MAP_EQUIRECTANGULAR ? 0 : made.latitude);
  made.parallel_2 = furlong_key_number (tags, FURLONG_KEY_PARALLEL_2, 0, made.parallel_1);
  made.latitude *= degrees;
  made.longitude *= degrees;
  made.parallel_1 *= degrees;
  made.parallel_2 *= degrees;
  return made;
}

/* Files older than Web Mercator's EPSG code describe it by name, or as Mercator on a sphere of
   the equator's radius. */
static gboolean
is_web_mercator (const FurlongMapSystem *map, const FurlongTerrainTags *tags)
{
  const FurlongProjection *projection = &map->projection;

  if (projection->method == FURLONG_MAP_OTHER)
    return furlong_keys_mention (tags, "Mercator_Auxiliary_Sphere");
  return projection->method == FURLONG_MAP_MERCATOR && projection->scale == 1
         && projection->parallel_1 == 0 && projection->longitude == 0 && projection->easting == 0
         && projection->northing == 0
         && ((map->globe.ellipsoid.radius == FURLONG_WGS84.radius
              && map->globe.ellipsoid.flattening == 0)
             || furlong_keys_mention (tags, "Mercator_Auxiliary_Sphere")
             || furlong_keys_mention (tags, "Pseudo-Mercator"));
}

static void
read_grid (FurlongMapSystem *map, const FurlongTerrainTags *tags)
{
  gint    code = furlong_key_code (tags, FURLONG_KEY_GRID);
  gdouble usual = 0;

  if (!furlong_epsg_grid (code, &map->projection, &usual, &map->globe))
    {
      gboolean has_globe = read_globe (&map->globe, tags);
      gdouble  degrees = read_angle_unit (tags, map->globe.degrees);

      map->projection =
          read_projection (tags, read_unit (tags, FURLONG_KEY_LENGTH_UNIT, 1), degrees);
      map->has_odd_angles = fabs (degrees - 1) > 1e-9;
      /* A survey's own grid has a unit and nothing else. */
      if (!code && !has_globe && !furlong_key_code (tags, FURLONG_KEY_MODEL))
        map->projection.method = FURLONG_MAP_FLAT;
      if (furlong_projection_is_utm (&map->projection))
        usual = 1;
    }
  if (is_web_mercator (map, tags))
    furlong_epsg_grid (FURLONG_EPSG_WEB_MERCATOR, &map->projection, &usual, &map->globe);
  map->unit = read_unit (tags, FURLONG_KEY_LENGTH_UNIT, usual);
}

gboolean
furlong_map_system_read (FurlongMapSystem *map, const FurlongTerrainTags *tags, GError **error)
{
  gint model = furlong_key_code (tags, FURLONG_KEY_MODEL);

  *map = (FurlongMapSystem) { .globe = { .ellipsoid = FURLONG_WGS84, .degrees = 1 } };
  if (!furlong_keys_are_sound (tags) || model == FURLONG_MODEL_GEOCENTRIC)
    return furlong_fail_damaged_tags (error);
  if (!read_placement (map, tags, error))
    return FALSE;
  if (model == FURLONG_MODEL_GEOGRAPHIC)
    {
      gboolean has_globe = read_globe (&map->globe, tags);

      map->projection.method = FURLONG_MAP_DEGREES;
      map->unit = read_unit (tags, FURLONG_KEY_ANGLE_UNIT, has_globe ? map->globe.degrees : 0);
    }
  else
    read_grid (map, tags);
  if (!(map->unit > 0))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The unit of the file's coordinates is unknown. Convert the file to "
                            "UTM, as gdalwarp does, or enter the pixel size and the heights by "
                            "hand."));
  return (map->globe.ellipsoid.radius > 0 && map->globe.ellipsoid.flattening >= 0
          && map->globe.ellipsoid.flattening < 0.1)
         || furlong_fail_damaged_tags (error);
}

FurlongMapSystem
furlong_map_system_for_tile (FurlongPlace south_west, gint side)
{
  FurlongMapSystem map = { .origin = { south_west.longitude, south_west.latitude + 1 },
                           .right = { 1.0 / (side - 1), 0 },
                           .down = { 0, -1.0 / (side - 1) },
                           .unit = 1,
                           .projection.method = FURLONG_MAP_DEGREES };

  furlong_epsg_globe (FURLONG_EPSG_WGS84, &map.globe);
  return map;
}

FurlongVertex
furlong_map_coordinates (const FurlongMapSystem *map, FurlongVertex pixel)
{
  return (FurlongVertex) { map->origin.x + pixel.x * map->right.x + pixel.y * map->down.x,
                           map->origin.y + pixel.x * map->right.y + pixel.y * map->down.y };
}

FurlongPlace
furlong_map_place (const FurlongMapSystem *map, FurlongVertex pixel)
{
  FurlongVertex at = furlong_map_coordinates (map, pixel);
  FurlongPlace  place = furlong_unproject (&map->projection, map->globe.ellipsoid, at.x * map->unit,
                                           at.y * map->unit);

  place.longitude += map->globe.meridian;
  /* The margin lets a row of pixels lie on a pole, and still be measured. */
  return fabs (place.latitude) <= 90.01 && fabs (place.longitude) <= 720
             ? place
             : (FurlongPlace) { NAN, NAN };
}
