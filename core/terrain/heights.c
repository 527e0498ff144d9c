#include "terrain/heights.h"

#include <string.h>

#include "terrain/epsg.h"
#include "terrain/geokeys.h"

#define SIGNED_SAMPLES 2
#define FLOAT_SAMPLES  3
#define FOOT           0.3048
/* No ground on Earth is deeper or higher, in metres. */
#define DEEPEST 11100
#define HIGHEST 9000

/* What GDAL's XML says of the first band. */
typedef struct
{
  gdouble scale, offset;
  gchar   unit[40];
  gchar   role[16]; /* Of the item being read */
} Band;

static void
start_item (G_GNUC_UNUSED GMarkupParseContext *context, G_GNUC_UNUSED const gchar *element,
            const gchar **names, const gchar **values, gpointer data, G_GNUC_UNUSED GError **error)
{
  Band        *band = data;
  const gchar *role = "", *sample = "0";

  for (gint i = 0; names[i]; i++)
    if (g_str_equal (names[i], "role"))
      role = values[i];
    else if (g_str_equal (names[i], "sample"))
      sample = values[i];
  g_strlcpy (band->role, g_str_equal (sample, "0") ? role : "", sizeof band->role);
}

/* NaN unless the whole text is one number. */
static gdouble
read_number (const gchar *text, gboolean *is_number)
{
  g_autofree gchar *bare = g_strstrip (g_strdup (text));
  gchar            *end = NULL;
  /* Some writers follow their locale. */
  gdouble number = g_ascii_strtod (g_strdelimit (bare, ",", '.'), &end);

  *is_number = end > bare && !*end;
  return *is_number ? number : NAN;
}

static void
read_item (G_GNUC_UNUSED GMarkupParseContext *context, const gchar *text, gsize length,
           gpointer data, G_GNUC_UNUSED GError **error)
{
  Band             *band = data;
  g_autofree gchar *value = g_strstrip (g_strndup (text, length));
  gboolean          is_number = FALSE;

  if (g_str_equal (band->role, "scale"))
    band->scale = read_number (value, &is_number);
  else if (g_str_equal (band->role, "offset"))
    band->offset = read_number (value, &is_number);
  else if (g_str_equal (band->role, "unittype"))
    g_strlcpy (band->unit, value, sizeof band->unit);
  band->role[0] = '\0';
}

static gboolean
read_band (Band *band, const FurlongTerrainTags *tags)
{
  static const GMarkupParser      parser = { .start_element = start_item, .text = read_item };
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (&parser, 0, band, NULL);
  gdouble                         z_scale = furlong_tag_double (tags->pixel_scale, 2, 0);

  *band = (Band) { .scale = 1 };
  /* With a vertical system, GeoTIFF's own tags hold the scale and the offset. */
  if (z_scale != 0 && furlong_key_code (tags, FURLONG_KEY_VERTICAL_SYSTEM))
    {
      band->scale = z_scale;
      band->offset = furlong_tag_double (tags->tie_points, 5, 0)
                     - furlong_tag_double (tags->tie_points, 2, 0) * z_scale;
    }
  if (tags->gdal_xml && *tags->gdal_xml)
    {
      /* The descriptions in it may be in any encoding. */
      g_autofree gchar *xml = g_utf8_make_valid (tags->gdal_xml, -1);

      if (!g_markup_parse_context_parse (context, xml, -1, NULL)
          || !g_markup_parse_context_end_parse (context, NULL))
        return FALSE;
    }
  return fabs (band->scale) > 1e-30 && fabs (band->scale) < 1e30 && fabs (band->offset) < 1e30;
}

/* Gives 0 for an unknown name. */
static gdouble
find_named_unit (const gchar *name)
{
  static const struct
  {
    const gchar *pattern;
    gdouble      metres;
  } units[] = {
    { "^(m|met(er|re)s?)( .*)?$", 1 },
    { "^(dm|decimet(er|re)s?)$", 0.1 },
    { "^(cm|centimet(er|re)s?)$", 0.01 },
    { "^(mm|millimet(er|re)s?)$", 0.001 },
    { "^(km|kilomet(er|re)s?)$", 1000 },
    { "^(international.)?(ft|foot|feet)$", FOOT },
    { "^(us.?(survey.?)?(ft|foot|feet)|(ft|foot|feet).?us)$", 1200.0 / 3937 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_regex_match_simple (units[i].pattern, name, G_REGEX_CASELESS | G_REGEX_RAW, 0))
      return units[i].metres;
  return 0;
}

/* Gives 0 if the file states a unit that is not known. */
static gdouble
find_unit (const FurlongTerrainTags *tags, const Band *band, gdouble map_unit)
{
  gint         system = furlong_key_code (tags, FURLONG_KEY_VERTICAL_SYSTEM);
  gint         unit = furlong_key_code (tags, FURLONG_KEY_VERTICAL_UNIT);
  FurlongGlobe globe;

  if (*band->unit && find_named_unit (band->unit) > 0)
    return find_named_unit (band->unit);
  if (unit)
    return furlong_epsg_metres (unit);
  if (furlong_epsg_vertical (system) != 0)
    return fabs (furlong_epsg_vertical (system));
  /* Heights above an ellipsoid are in metres. */
  if (furlong_epsg_globe (system, &globe))
    return 1;

  /* GeoTIFF 1.0 had codes of its own for ellipsoids and sea levels, which imply no unit. */
  gboolean is_silent =
      !system || system == FURLONG_USER_DEFINED || (system > 5000 && system < 5107);

  return is_silent && !*band->unit ? map_unit : 0;
}

static gboolean
is_floating (FurlongSampleType type)
{
  return furlong_sample_white (type) == 1;
}

/* GIMP puts signed samples around the middle level, far above any height that an unsigned file
   holds. With 8 bits there is no telling. */
static gboolean
look_signed (const FurlongRaster *rows)
{
  gdouble             white = furlong_sample_white (rows->type), middle = (white + 1) / 2;
  g_autofree gdouble *levels = g_new (gdouble, (gsize) rows->width);
  gint64              votes = 0;

  for (gint y = 0; y < rows->height && rows->type != FURLONG_U8; y++)
    {
      furlong_raster_read_levels (rows, 0, y, rows->width, levels);
      for (gint x = 0; x < rows->width; x++)
        if (levels[x] > 1 && levels[x] < white)
          votes += levels[x] >= middle * (1 - DEEPEST / 32768.0) ? 1 : -1;
    }
  return votes > 0;
}

/* GIMP adds half the range to signed samples. */
static gdouble
find_zero_level (const FurlongTerrainTags *tags)
{
  gboolean is_signed = furlong_tags_are_partial (tags)
                           ? tags->some_rows && look_signed (tags->some_rows)
                           : tags->sample_format == SIGNED_SAMPLES;

  return is_signed && !is_floating (tags->layer.type)
             ? (furlong_sample_white (tags->layer.type) + 1) / 2
             : 0;
}

/* The tag is a decimal, but the pixels hold the nearest number of their own type. */
static void
add_no_data (FurlongHeightScale *scale, FurlongSampleType type, gdouble level)
{
  gdouble       sample = 0;
  FurlongRaster pixel = { .width = 1, .height = 1, .type = type, .n_colors = 1, .data = &sample };

  if (!(fabs (level) < 1e30))
    return;
  if (is_floating (type))
    {
      furlong_raster_write_channel (&pixel, 0, 0, &level);
      furlong_raster_read_levels (&pixel, 0, 0, 1, &level);
    }
  else if (level < 0 || level > furlong_sample_white (type))
    return;
  scale->no_data[scale->n_no_data++] = level;
}

/* GDAL truncates a number to make a half float of it, where other writers round. */
static gdouble
cut_to_half (gdouble number)
{
  gint    exponent = 0;
  gdouble fraction = frexp (number, &exponent);

  return ldexp (trunc (fraction * 2048) / 2048, exponent);
}

/* The usual no-data values, for a file that names none. An unsigned 0 is not among them: it is
   as often the sea. */
static void
add_usual_marks (FurlongHeightScale *scale, FurlongSampleType type, gdouble zero)
{
  static const gdouble marks[] = {
    -9999, -32767, -32768, -99999, -999999, G_MININT32, -G_MAXINT32
  };

  G_STATIC_ASSERT (G_N_ELEMENTS (marks) < FURLONG_MAX_NO_DATA);
  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    add_no_data (scale, type, marks[i] + zero);
  if (type == FURLONG_U16 || type == FURLONG_U32)
    add_no_data (scale, type, furlong_sample_white (type));
}

/* GIMP inverts 8-bit samples whose 0 is meant to show as white. */
static void
undo_inversion (FurlongHeightScale *scale)
{
  scale->offset += G_MAXUINT8 * scale->step;
  scale->step = -scale->step;
  for (gint i = 0; i < scale->n_no_data; i++)
    scale->no_data[i] = G_MAXUINT8 - scale->no_data[i];
}

static gboolean
fail_unknown_unit (const Band *band, GError **error)
{
  g_autofree gchar *name = g_utf8_make_valid (band->unit, -1);

  if (*name)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The file gives its heights in an unknown unit, “%s”. Set the height "
                            "unit to meters or feet."),
                         name);
  return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                       _ ("The file gives its heights in an unknown unit. Set the height unit to "
                          "meters or feet."));
}

gboolean
furlong_height_scale_read (FurlongHeightScale *scale, const FurlongTerrainTags *tags,
                           FurlongHeightUnit unit, gdouble map_unit, GError **error)
{
  FurlongSampleType type = tags->layer.type;
  gboolean          is_number = TRUE;
  gboolean          has_mark = tags->no_data && *tags->no_data;
  gdouble           mark = has_mark ? read_number (tags->no_data, &is_number) : NAN;
  Band              band;

  /* Old Windows programs spell NaN and infinity like "-1.#IND". */
  if (!read_band (&band, tags) || (!is_number && !strchr (tags->no_data, '#')))
    return furlong_fail_damaged_tags (error);
  if (!furlong_tags_are_partial (tags)
      && (tags->sample_format == FLOAT_SAMPLES) != is_floating (type))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The image's precision is not the file's, so its levels are not the "
                            "file's heights. Open the file again and keep its precision. If it "
                            "has 64-bit integers, convert it to floating point first."));

  gdouble  zero = find_zero_level (tags);
  gboolean is_costs = unit == FURLONG_HEIGHT_COSTS;
  gdouble  metres = unit == FURLONG_HEIGHT_METERS || is_costs ? 1
                    : unit == FURLONG_HEIGHT_FEET             ? FOOT
                                                              : find_unit (tags, &band, map_unit);

  if (metres == 0)
    return fail_unknown_unit (&band, error);
  if (!is_costs && furlong_epsg_vertical (furlong_key_code (tags, FURLONG_KEY_VERTICAL_SYSTEM)) < 0)
    metres = -metres;
  *scale = (FurlongHeightScale) { .offset = (band.offset - zero * band.scale) * metres,
                                  .step = band.scale * metres,
                                  .is_costs = is_costs };
  /* In scaled samples, the usual marks can be real heights. */
  if (has_mark)
    add_no_data (scale, type, mark + zero);
  else if (band.scale == 1)
    add_usual_marks (scale, type, zero);
  if (has_mark && type == FURLONG_HALF)
    add_no_data (scale, type, cut_to_half (mark));
  if (tags->is_white_zero && type == FURLONG_U8)
    undo_inversion (scale);
  return TRUE;
}

gboolean
furlong_heights_are_earthly (const FurlongHeightScale *scale, const FurlongRaster *rows)
{
  g_autofree gdouble *levels = g_new (gdouble, (gsize) rows->width);
  gint64              votes = 0;

  for (gint y = 0; y < rows->height; y++)
    {
      furlong_raster_read_levels (rows, 0, y, rows->width, levels);
      for (gint x = 0; x < rows->width; x++)
        {
          gdouble height = furlong_height_of_level (scale, levels[x]);

          if (!isnan (height))
            votes += height >= -DEEPEST && height <= HIGHEST ? 1 : -1;
        }
    }
  return votes >= 0;
}
