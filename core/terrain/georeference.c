#include "terrain/georeference.h"

#include "support/memory.h"
#include "terrain/extent.h"
#include "terrain/geokeys.h"

/* Larger errors get a warning. */
#define LENGTH_TOLERANCE 0.002
#define PLACE_TOLERANCE  2 /* Metres */

static gboolean
is_geotiff (const FurlongTerrainTags *tags)
{
  return tags->pixel_scale.size > 0 || tags->tie_points.size > 0 || tags->transformation.size > 0;
}

/* A tile of SRTM is named for its south-west corner, and keeps that name when saved as XCF. */
static gboolean
read_tile_name (const gchar *name, FurlongPlace *corner)
{
  if (!name
      || !g_regex_match_simple ("^[NS]\\d\\d[EW]\\d\\d\\d(\\D.*)?\\.(hgt|xcf)(\\.\\w+)?$", name,
                                G_REGEX_CASELESS | G_REGEX_RAW, 0))
    return FALSE;
  corner->latitude = (gdouble) g_ascii_strtoll (name + 1, NULL, 10);
  corner->longitude = (gdouble) g_ascii_strtoll (name + 4, NULL, 10);
  if (g_ascii_toupper (name[0]) == 'S')
    corner->latitude *= -1;
  if (g_ascii_toupper (name[3]) == 'W')
    corner->longitude *= -1;
  return corner->latitude >= -90 && corner->latitude < 90 && fabs (corner->longitude) <= 180;
}

static gboolean
has_tile_shape (const FurlongRaster *layer)
{
  return layer->width == layer->height && (layer->width == 1201 || layer->width == 3601)
         && layer->type == FURLONG_U16;
}

static gboolean
read_tile (FurlongGeoreference *made, const FurlongRaster *layer, FurlongPlace corner,
           FurlongHeightUnit unit, GError **error)
{
  FurlongTerrainTags same_samples = { .no_data = "-32768", .sample_format = 2, .layer = *layer };

  if (!has_tile_shape (layer))
    return furlong_fail_resized (error);
  made->map = furlong_map_system_for_tile (corner, layer->width);
  return furlong_height_scale_read (&made->heights, &same_samples, unit, 1, error);
}

static gboolean
read_geotiff (FurlongGeoreference *made, const FurlongTerrainTags *tags, FurlongHeightUnit unit,
              GError **error)
{
  const FurlongMapSystem *map = &made->map;

  return furlong_map_system_read (&made->map, tags, error)
         && furlong_height_scale_read (
             &made->heights, tags, unit,
             map->projection.method == FURLONG_MAP_DEGREES ? 1 : map->unit, error)
         && furlong_check_extent (tags, error);
}

static gboolean
read_file (FurlongGeoreference *made, const FurlongTerrainTags *tags, FurlongHeightUnit unit,
           GError **error)
{
  FurlongPlace corner;

  if (is_geotiff (tags))
    return read_geotiff (made, tags, unit, error);
  if (read_tile_name (tags->file_name, &corner))
    return read_tile (made, &tags->layer, corner, unit, error);
  if (!tags->file_name && has_tile_shape (&tags->layer))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The image has no name, and only its name says where an SRTM tile "
                            "lies. Give it one like N46E007.xcf, with gimp-image-set-file or by "
                            "saving it, or enter the pixel size and the heights by hand."));
  return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                       _ ("The image has no georeferencing: it is not a GeoTIFF, or an SRTM tile "
                          "under its own name. Enter the pixel width and height, the height range "
                          "and the height offset by hand."));
}

static gchar *
write_warning (const FurlongGeoreference *made, const FurlongTerrainTags *tags)
{
  GString *text = g_string_new (NULL);

  if (made->sizes.is_unsure)
    g_string_append (text, _ ("The scale of the file's projection is not known, so lengths are "
                              "those on the map. For true ones, convert the file to UTM."));
  else if (made->sizes.error > LENGTH_TOLERANCE)
    g_string_append_printf (text,
                            _ ("The file's grid stretches the ground unevenly, so lengths may be "
                               "out by %.1f %%. For true ones, convert the file to UTM or to "
                               "degrees."),
                            ceil (made->sizes.error * 1000) / 10);
  if (is_geotiff (tags) && furlong_tags_are_partial (tags))
    g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "",
                            _ ("GIMP has not kept the scale or the no-data value of the heights, "
                               "as happens with a BigTIFF. If they look wrong, convert the file to "
                               "a plain TIFF."));
  if (tags->some_rows && !made->heights.is_costs && furlong_is_earth (made->map.globe.ellipsoid)
      && !furlong_heights_are_earthly (&made->heights, tags->some_rows))
    g_string_append_printf (
        text, "%s%s", text->len > 0 ? " " : "",
        _ ("Most of the heights are higher or deeper than any on Earth. Set the "
           "height unit, or, if the image has been converted or exported, open "
           "the original file."));
  return g_string_free (text, text->len == 0);
}

/* Datums of the satellite age have the ellipsoid of WGS 84, and lie within about 2 m of it. A few
   older ones have that ellipsoid too, but a long shift. */
static gboolean
is_modern (FurlongEllipsoid ellipsoid, const FurlongShift *shift)
{
  return ellipsoid.radius == FURLONG_WGS84.radius
         && fabs (ellipsoid.flattening - FURLONG_WGS84.flattening) < 1e-9
         && hypot (hypot (shift->values[0], shift->values[1]), shift->values[2]) <= PLACE_TOLERANCE;
}

/* Returns the warning about places, or NULL. */
static gchar *
find_shift (FurlongGeoreference *made, const FurlongTerrainTags *tags)
{
  const FurlongGlobe *globe = &made->map.globe;
  FurlongVertex       center = { tags->layer.width / 2.0, tags->layer.height / 2.0 };
  FurlongShift       *shift = &made->shift;

  if (!isnan (furlong_key_number (tags, FURLONG_KEY_TO_WGS84, 0, NAN)) && !globe->datum)
    for (gint i = 0; i < 7; i++)
      shift->values[i] = furlong_key_number (tags, FURLONG_KEY_TO_WGS84, i, 0);
  else if (!furlong_epsg_shift (globe->datum, furlong_map_place (&made->map, center), shift))
    shift->accuracy = INFINITY;
  if (made->map.has_odd_angles)
    return g_strdup (_ ("The file's projection is not given in degrees, and programs disagree on "
                        "how to write that. Check the track against a map."));
  /* Older versions of PROJ use a sphere here, as Furlong does, and newer ones the ellipsoid. */
  if (made->map.projection.method == FURLONG_MAP_EQUIRECTANGULAR && globe->ellipsoid.flattening > 0)
    return g_strdup (_ ("Programs disagree on this file's projection by up to 25 km. Check the "
                        "track against a map."));
  if (shift->accuracy <= PLACE_TOLERANCE || (globe->datum && is_modern (globe->ellipsoid, shift)))
    return NULL;
  if (isinf (shift->accuracy))
    return g_strdup (_ ("The file's datum is not known here, so the track may be out by hundreds "
                        "of meters. Check the track against a map."));
  return g_strdup_printf (_ ("The file has an old datum, so the track may be out by about %.0f m. "
                             "For a better one, convert the file to WGS 84."),
                          ceil (shift->accuracy));
}

gboolean
furlong_has_georeference (const FurlongTerrainTags *tags)
{
  FurlongPlace corner;

  return is_geotiff (tags) || read_tile_name (tags->file_name, &corner);
}

FurlongGeoreference *
furlong_georeference_new (const FurlongTerrainTags *tags, FurlongHeightUnit unit, GError **error)
{
  g_autoptr (FurlongGeoreference) made = g_atomic_rc_box_new0 (FurlongGeoreference);
  gint                            width = tags->layer.width, height = tags->layer.height;

  if (!furlong_check_size (width, height, error) || !read_file (made, tags, unit, error)
      || !furlong_pixel_sizes_measure (&made->sizes, &made->map, width, height, error))
    return NULL;
  made->warning = write_warning (made, tags);
  made->place_warning = find_shift (made, tags);
  return g_steal_pointer (&made);
}

FurlongGeoreference *
furlong_georeference_ref (FurlongGeoreference *georeference)
{
  return georeference ? g_atomic_rc_box_acquire (georeference) : NULL;
}

static void
clear (gpointer data)
{
  FurlongGeoreference *georeference = data;

  g_free (georeference->sizes.rows);
  g_free (georeference->warning);
  g_free (georeference->place_warning);
}

void
furlong_georeference_unref (FurlongGeoreference *georeference)
{
  if (georeference)
    g_atomic_rc_box_release_full (georeference, clear);
}

gboolean
furlong_georeference_has_places (const FurlongGeoreference *georeference)
{
  return furlong_is_earth (georeference->map.globe.ellipsoid)
         && furlong_projection_has_inverse (&georeference->map.projection);
}

FurlongPlace
furlong_georeference_place (const FurlongGeoreference *georeference, FurlongVertex pixel)
{
  return furlong_place_to_wgs84 (georeference->map.globe.ellipsoid, &georeference->shift,
                                 furlong_map_place (&georeference->map, pixel));
}
