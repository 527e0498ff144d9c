/* Reads and writes GeoTIFF's arrays and its directory of keys, as in the GeoTIFF 1.1 standard (OGC
 * 19-008r4). No function reads past the end of a tag, whatever the tags hold.
 */
#pragma once

#include "terrain/tags.h"

typedef enum
{
  FURLONG_KEY_MODEL = 1024,
  FURLONG_KEY_RASTER_TYPE = 1025,
  FURLONG_KEY_GLOBE = 2048,
  FURLONG_KEY_DATUM = 2050,
  FURLONG_KEY_MERIDIAN_CODE = 2051,
  FURLONG_KEY_AXIS_UNIT = 2052,
  FURLONG_KEY_AXIS_UNIT_SIZE = 2053,
  FURLONG_KEY_ANGLE_UNIT = 2054,
  FURLONG_KEY_ANGLE_UNIT_SIZE = 2055,
  FURLONG_KEY_ELLIPSOID = 2056,
  FURLONG_KEY_MAJOR_AXIS = 2057,
  FURLONG_KEY_MINOR_AXIS = 2058,
  FURLONG_KEY_INVERSE_FLATTENING = 2059,
  FURLONG_KEY_PRIME_MERIDIAN = 2061,
  FURLONG_KEY_TO_WGS84 = 2062,
  FURLONG_KEY_GRID = 3072,
  FURLONG_KEY_CONVERSION = 3074,
  FURLONG_KEY_METHOD = 3075,
  FURLONG_KEY_LENGTH_UNIT = 3076,
  FURLONG_KEY_LENGTH_UNIT_SIZE = 3077,
  FURLONG_KEY_PARALLEL_1 = 3078,
  FURLONG_KEY_PARALLEL_2 = 3079,
  FURLONG_KEY_ORIGIN_LONGITUDE = 3080,
  FURLONG_KEY_ORIGIN_LATITUDE = 3081,
  FURLONG_KEY_EASTING = 3082,
  FURLONG_KEY_NORTHING = 3083,
  FURLONG_KEY_ORIGIN_SCALE = 3092,
  FURLONG_KEY_CENTER_SCALE = 3093,
  FURLONG_KEY_POLE_LONGITUDE = 3095,
  FURLONG_KEY_VERTICAL_SYSTEM = 4096,
  FURLONG_KEY_VERTICAL_UNIT = 4099,
} FurlongKey;

/* Values of FURLONG_KEY_MODEL. */
enum
{
  FURLONG_MODEL_PROJECTED = 1,
  FURLONG_MODEL_GEOGRAPHIC,
  FURLONG_MODEL_GEOCENTRIC,
};

/* In place of an EPSG code, this says that other keys spell the thing out. */
#define FURLONG_USER_DEFINED 32767

/* Gives `absent` past the end. */
gdouble furlong_tag_double (FurlongTag tag, gsize index, gdouble absent);

/* Whether the directory is whole, and each key's numbers are there and finite. */
gboolean furlong_keys_are_sound (const FurlongTerrainTags *tags);

/* 0 if the key is absent. */
gint furlong_key_code (const FurlongTerrainTags *tags, FurlongKey key);

gdouble furlong_key_number (const FurlongTerrainTags *tags, FurlongKey key, gint index,
                            gdouble absent);

gboolean furlong_keys_mention (const FurlongTerrainTags *tags, const gchar *text);

/* Says that the tags are damaged, and returns FALSE. */
gboolean furlong_fail_damaged_tags (GError **error);

/* A directory that is being written. It starts zeroed, and has room for every FurlongKey. */
typedef struct
{
  guint16 entries[48][4]; /* The header, and then the keys in rising order */
  gdouble doubles[64];
  gint    n_doubles;
} FurlongKeyList;

/* Setting a key again replaces it, and it must then have as many numbers. A number that is not
   finite is left out. */
void furlong_key_list_set_code (FurlongKeyList *list, FurlongKey key, gint code);
void furlong_key_list_set_number (FurlongKeyList *list, FurlongKey key, gdouble number);
void furlong_key_list_set_numbers (FurlongKeyList *list, FurlongKey key, const gdouble *numbers,
                                   gint count);

/* Both point into the list. */
FurlongTag furlong_key_list_directory (const FurlongKeyList *list);
FurlongTag furlong_key_list_doubles (const FurlongKeyList *list);
