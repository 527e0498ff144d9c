#include "terrain/prj.h"

#include <math.h>
#include <string.h>

#include "terrain/epsg.h"
#include "terrain/wkt.h"

/* EPSG's codes. */
#define METRE           9001
#define FOOT            9002
#define US_FOOT         9003
#define DEGREE          9102
#define WGS84_ELLIPSOID 7030
#define DEPTH_BELOW_SEA 5715

/* GeoTIFF's code of the method. */
#define POLAR_STEREOGRAPHIC 15

typedef struct
{
  const gchar *name;
  gint         code;
} Word;

/* The codes are GeoTIFF's, as in map-system.c. */
static const Word methods[] = {
  { "transversemercator", 1 },
  { "gausskruger", 1 },
  { "hotineobliquemercator", 3 },
  { "hotineobliquemercatorazimuthnaturalorigin", 3 },
  { "mercator", 7 },
  { "mercator1sp", 7 },
  { "mercator2sp", 7 },
  { "lambertconformalconic", 8 },
  { "lambertconformalconic2sp", 8 },
  { "lambertconformalconic1sp", 9 },
  { "lambertazimuthalequalarea", 10 },
  { "albers", 11 },
  { "albersconicequalarea", 11 },
  { "azimuthalequidistant", 12 },
  { "stereographic", 14 },
  { "polarstereographic", POLAR_STEREOGRAPHIC },
  { "polarstereographicvarianta", POLAR_STEREOGRAPHIC },
  { "polarstereographicvariantb", POLAR_STEREOGRAPHIC },
  { "stereographicnorthpole", POLAR_STEREOGRAPHIC },
  { "stereographicsouthpole", POLAR_STEREOGRAPHIC },
  { "doublestereographic", 16 },
  { "obliquestereographic", 16 },
  { "equirectangular", 17 },
  { "equidistantcylindrical", 17 },
  { "platecarree", 17 },
  { "cassini", 18 },
  { "cassinisoldner", 18 },
  { "polyconic", 22 },
  { "hotineobliquemercatorazimuthcenter", 9815 },
  { 0 },
};

static const Word angles[] = {
  { "standardparallel1", FURLONG_KEY_PARALLEL_1 },
  { "standardparallel2", FURLONG_KEY_PARALLEL_2 },
  { "centralmeridian", FURLONG_KEY_ORIGIN_LONGITUDE },
  { "longitudeofcenter", FURLONG_KEY_ORIGIN_LONGITUDE },
  { "longitudeoforigin", FURLONG_KEY_ORIGIN_LONGITUDE },
  { "latitudeoforigin", FURLONG_KEY_ORIGIN_LATITUDE },
  { "latitudeofcenter", FURLONG_KEY_ORIGIN_LATITUDE },
  { 0 },
};

static const Word other_parameters[] = {
  { "falseeasting", FURLONG_KEY_EASTING },
  { "falsenorthing", FURLONG_KEY_NORTHING },
  { "scalefactor", FURLONG_KEY_ORIGIN_SCALE },
  { 0 },
};

/* Arc/Info's feet are those of the US survey. */
static const Word arc_info_units[] = { { "meters", METRE }, { "feet", US_FOOT }, { 0 } };

/* 0 for an unknown name. */
static gint
look_up (const Word *words, const gchar *name)
{
  while (words->name && !g_str_equal (words->name, name))
    words++;
  return words->code;
}

static gint
find_unit_code (gdouble metres)
{
  for (gint code = METRE; code <= US_FOOT; code++)
    if (fabs (metres / furlong_epsg_metres (code) - 1) < 1e-8)
      return code;
  return FURLONG_USER_DEFINED;
}

/* 0 if the node has none. */
static gint
find_epsg_code (GNode *node)
{
  GNode  *first_version = furlong_wkt_child (node, "authority");
  GNode  *id = first_version ? first_version : furlong_wkt_child (node, "id");
  gdouble code = furlong_wkt_number (id, 1);

  return g_str_equal (furlong_wkt_text (id, 0), "epsg") && code > 0 && code < FURLONG_USER_DEFINED
             ? (gint) code
             : 0;
}

static gdouble
read_unit (GNode *system)
{
  return furlong_wkt_number (furlong_wkt_child (system, "unit"), 1);
}

static gboolean
add_length_unit (FurlongKeyList *keys, GNode *system)
{
  gdouble metres = read_unit (system);

  if (!(metres > 0))
    return FALSE;
  furlong_key_list_set_code (keys, FURLONG_KEY_LENGTH_UNIT, find_unit_code (metres));
  if (find_unit_code (metres) == FURLONG_USER_DEFINED)
    furlong_key_list_set_number (keys, FURLONG_KEY_LENGTH_UNIT_SIZE, metres);
  return TRUE;
}

static void
add_datum (FurlongKeyList *keys, const gchar *name)
{
  gint code = furlong_epsg_find_datum (name);

  furlong_key_list_set_code (keys, FURLONG_KEY_GLOBE, FURLONG_USER_DEFINED);
  furlong_key_list_set_code (keys, FURLONG_KEY_DATUM, code ? code : FURLONG_USER_DEFINED);
  furlong_key_list_set_code (keys, FURLONG_KEY_ANGLE_UNIT, DEGREE);
}

static void
add_globe (FurlongKeyList *keys, GNode *globe)
{
  GNode *datum = furlong_wkt_child (globe, "datum"), *shape = furlong_wkt_child (datum, "spheroid");
  GNode *to_wgs84 = furlong_wkt_child (datum, "towgs84");
  gdouble shift[7];

  add_datum (keys, furlong_wkt_text (datum, 0));
  furlong_key_list_set_number (keys, FURLONG_KEY_MAJOR_AXIS, furlong_wkt_number (shape, 1));
  furlong_key_list_set_number (keys, FURLONG_KEY_INVERSE_FLATTENING, furlong_wkt_number (shape, 2));
  furlong_key_list_set_number (keys, FURLONG_KEY_PRIME_MERIDIAN,
                               furlong_wkt_number (furlong_wkt_child (globe, "primem"), 1));
  for (guint i = 0; i < G_N_ELEMENTS (shift); i++)
    shift[i] = isnan (furlong_wkt_number (to_wgs84, i)) ? 0 : furlong_wkt_number (to_wgs84, i);
  if (to_wgs84)
    furlong_key_list_set_numbers (keys, FURLONG_KEY_TO_WGS84, shift, G_N_ELEMENTS (shift));
}

/* Angles are stored in degrees, whatever their unit in the text. */
static gboolean
add_projection (FurlongKeyList *keys, GNode *system, gdouble degrees)
{
  gint method = look_up (methods, furlong_wkt_text (furlong_wkt_child (system, "projection"), 0));

  for (GNode *item = system->children; item; item = item->next)
    {
      const gchar *name = g_str_equal (item->data, "parameter") ? furlong_wkt_text (item, 0) : "";
      gint         angle = look_up (angles, name), key = angle + look_up (other_parameters, name);
      gdouble      value = furlong_wkt_number (item, 1) * (angle ? degrees : 1);

      if (key && !isfinite (value))
        return FALSE;
      if (key)
        furlong_key_list_set_number (keys, (FurlongKey) key, value);
      /* Esri calls the projection plain "Stereographic" even on a pole. */
      if (method == look_up (methods, "stereographic") && key == FURLONG_KEY_ORIGIN_LATITUDE
          && fabs (value) > 90 - 1e-9)
        method = POLAR_STEREOGRAPHIC;
    }
  furlong_key_list_set_code (keys, FURLONG_KEY_GRID, FURLONG_USER_DEFINED);
  furlong_key_list_set_code (keys, FURLONG_KEY_CONVERSION, FURLONG_USER_DEFINED);
  furlong_key_list_set_code (keys, FURLONG_KEY_METHOD, method ? method : FURLONG_USER_DEFINED);
  return TRUE;
}

static gboolean
add_projected (FurlongKeyList *keys, GNode *system)
{
  GNode            *globe = furlong_wkt_child (system, "geogcs");
  const gchar      *method = furlong_wkt_text (furlong_wkt_child (system, "projection"), 0);
  gint              code = find_epsg_code (system);
  FurlongProjection known;
  FurlongGlobe      known_globe;
  gdouble           metres = 0;

  if (g_str_equal (method, "mercatorauxiliarysphere")
      || strstr (furlong_wkt_text (system, 0), "pseudomercator"))
    code = FURLONG_EPSG_WEB_MERCATOR;
  furlong_key_list_set_code (keys, FURLONG_KEY_MODEL, FURLONG_MODEL_PROJECTED);
  if (furlong_epsg_grid (code, &known, &metres, &known_globe))
    {
      furlong_key_list_set_code (keys, FURLONG_KEY_GRID, code);
      return TRUE;
    }
  add_globe (keys, globe);
  return globe && add_projection (keys, system, read_unit (globe) / FURLONG_DEGREE)
         && add_length_unit (keys, system);
}

static gboolean
add_geographic (FurlongKeyList *keys, GNode *system)
{
  gdouble      radians = read_unit (system);
  FurlongGlobe known;

  furlong_key_list_set_code (keys, FURLONG_KEY_MODEL, FURLONG_MODEL_GEOGRAPHIC);
  if (furlong_epsg_globe (find_epsg_code (system), &known))
    {
      furlong_key_list_set_code (keys, FURLONG_KEY_GLOBE, find_epsg_code (system));
      return TRUE;
    }
  add_globe (keys, system);
  if (fabs (radians / FURLONG_DEGREE - 1) > 1e-6)
    {
      furlong_key_list_set_code (keys, FURLONG_KEY_ANGLE_UNIT, FURLONG_USER_DEFINED);
      furlong_key_list_set_number (keys, FURLONG_KEY_ANGLE_UNIT_SIZE, radians);
    }
  return radians > 0;
}

static GNode *
find_either (GNode *root, const gchar *first, const gchar *second)
{
  GNode *node = furlong_wkt_descendant (root, first);

  return node ? node : furlong_wkt_descendant (root, second);
}

static void
add_vertical (FurlongKeyList *keys, GNode *system)
{
  gint code = find_epsg_code (system);

  for (GNode *item = system ? system->children : NULL; item && !code; item = item->next)
    if (g_str_equal (furlong_wkt_text (item, 0), "direction") && furlong_wkt_number (item, 1) < 0)
      code = DEPTH_BELOW_SEA;
  if (code)
    furlong_key_list_set_code (keys, FURLONG_KEY_VERTICAL_SYSTEM, code);

  gdouble metres = furlong_wkt_number (find_either (system, "unit", "lengthunit"), 1);

  if (metres > 0)
    furlong_key_list_set_code (keys, FURLONG_KEY_VERTICAL_UNIT, find_unit_code (metres));
}

static gboolean
read_wkt (FurlongKeyList *keys, GNode *root)
{
  GNode *projected = find_either (root, "projcs", "projcrs");
  GNode *geographic = find_either (root, "geogcs", "geogcrs");

  add_vertical (keys, find_either (root, "vertcs", "vertcrs"));
  return projected    ? add_projected (keys, projected)
         : geographic ? add_geographic (keys, geographic)
                      : add_length_unit (keys, furlong_wkt_descendant (root, "localcs"));
}

/* Arc/Info's file is words in pairs, like "Projection UTM", "Zone 10" and "Units METERS". Returns
   the place of the word after `keyword`. */
static guint
after (GNode *root, const gchar *keyword)
{
  guint index = 1;

  for (GNode *word = root->children; word && !g_str_equal (word->data, keyword); word = word->next)
    index++;
  return index;
}

/* Only degrees and UTM are placed on the globe. Other projections keep just their unit. */
static gboolean
read_arc_info (FurlongKeyList *keys, GNode *root)
{
  const gchar *projection = furlong_wkt_text (root, after (root, "projection"));
  const gchar *unit = furlong_wkt_text (root, after (root, "units"));
  gint    height_unit = look_up (arc_info_units, furlong_wkt_text (root, after (root, "zunits")));
  gdouble zone = furlong_wkt_number (root, after (root, "zone"));
  gdouble x_shift = furlong_wkt_number (root, after (root, "xshift"));
  gdouble y_shift = furlong_wkt_number (root, after (root, "yshift"));

  add_datum (keys, furlong_wkt_text (root, after (root, "datum")));
  if (height_unit)
    furlong_key_list_set_code (keys, FURLONG_KEY_VERTICAL_UNIT, height_unit);
  if (g_str_equal (projection, "geographic"))
    {
      furlong_key_list_set_code (keys, FURLONG_KEY_MODEL, FURLONG_MODEL_GEOGRAPHIC);
      return g_str_equal (unit, "dd");
    }
  furlong_key_list_set_code (keys, FURLONG_KEY_MODEL, FURLONG_MODEL_PROJECTED);
  furlong_key_list_set_code (keys, FURLONG_KEY_LENGTH_UNIT, look_up (arc_info_units, unit));
  /* The south has a negative zone, or its false northing as a shift. */
  if (g_str_equal (projection, "utm") && fabs (zone) >= 1 && fabs (zone) <= 60
      && !(fabs (x_shift) > 0) && (y_shift == 1e7 || !(fabs (y_shift) > 0)))
    furlong_key_list_set_code (
        keys, FURLONG_KEY_CONVERSION,
        (zone < 0 || y_shift > 0 ? FURLONG_EPSG_UTM_SOUTH : FURLONG_EPSG_UTM_NORTH)
            + (gint) fabs (zone));
  return look_up (arc_info_units, unit) != 0;
}

gboolean
furlong_prj_read (FurlongKeyList *keys, const gchar *text)
{
  GNode   *root = strlen (text) <= FURLONG_MAX_PRJ_BYTES ? furlong_wkt_parse (text) : NULL;
  gboolean is_read =
      root
      && (g_str_equal (furlong_wkt_text (root, 0), "projection") ? read_arc_info : read_wkt) (keys,
                                                                                              root);

  if (root)
    furlong_wkt_free (root);
  if (is_read)
    return TRUE;
  *keys = (FurlongKeyList) { 0 };
  furlong_key_list_set_code (keys, FURLONG_KEY_MODEL, FURLONG_MODEL_PROJECTED);
  return FALSE;
}

void
furlong_prj_assume (FurlongKeyList *keys, gboolean is_in_degrees)
{
  if (!is_in_degrees)
    {
      furlong_key_list_set_code (keys, FURLONG_KEY_LENGTH_UNIT, METRE);
      return;
    }
  furlong_key_list_set_code (keys, FURLONG_KEY_MODEL, FURLONG_MODEL_GEOGRAPHIC);
  add_datum (keys, "");
  furlong_key_list_set_code (keys, FURLONG_KEY_ELLIPSOID, WGS84_ELLIPSOID);
}
