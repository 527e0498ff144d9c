#include "common/terrain-tags.h"

#include <string.h>

#include "common/frame.h"

#define RESULT_MARK "furlong-result"
#define RELIEF_MARK "furlong-relief"
#define TIFF_PREFIX "Exif.Image."

/* Each row that is read makes GIMP send a whole row of tiles, so many are read only if the samples'
 * sign hangs on them.
 */
#define FEW_ROWS  3
#define MANY_ROWS 64

/* The tags borrow what they point to, so each function here leaves its results in `kept`. */
static gpointer
keep (GPtrArray *kept, gpointer data)
{
  g_ptr_array_add (kept, data);
  return data;
}

/* Asking for a parasite that is not there is an error, hence the list of names. */
static FurlongTag
read_parasite (GimpImage *image, GStrv names, const gchar *name, GPtrArray *kept)
{
  GimpParasite *parasite = names && g_strv_contains ((const gchar *const *) names, name)
                               ? gimp_image_get_parasite (image, name)
                               : NULL;
  guint32       size = 0;

  if (!parasite)
    return (FurlongTag) { 0 };

  gconstpointer data = gimp_parasite_get_data (parasite, &size);
  FurlongTag    tag = { keep (kept, g_memdup2 (data, size)), size };

  gimp_parasite_free (parasite);
  return tag;
}

static FurlongTerrainTags
read_image (GimpImage *image, GPtrArray *kept)
{
  g_auto (GStrv)    names = gimp_image_get_parasite_list (image);
  g_autoptr (GFile) file = gimp_image_get_file (image);

  return (FurlongTerrainTags) {
    .keys = read_parasite (image, names, "Gimp_GeoTIFF_KeyDirectory", kept),
    .doubles = read_parasite (image, names, "Gimp_GeoTIFF_DoubleParams", kept),
    .ascii = read_parasite (image, names, "Gimp_GeoTIFF_Asciiparams", kept),
    .pixel_scale = read_parasite (image, names, "Gimp_GeoTIFF_ModelPixelScale", kept),
    .tie_points = read_parasite (image, names, "Gimp_GeoTIFF_ModelTiePoint", kept),
    .transformation = read_parasite (image, names, "Gimp_GeoTIFF_ModelTransformation", kept),
    .file_name = file ? keep (kept, g_file_get_basename (file)) : NULL,
    .image_width = gimp_image_get_width (image),
    .image_height = gimp_image_get_height (image),
  };
}

typedef struct
{
  GHashTable *values; /* by a tag's name, less the prefix */
  GPtrArray  *kept;
  gchar      *name; /* of the TIFF tag whose text comes next, or NULL */
  gboolean    is_base64;
} TagReader;

static void
start_tag (GMarkupParseContext *context G_GNUC_UNUSED, const gchar *element, const gchar **names,
           const gchar **values, gpointer data, GError **error G_GNUC_UNUSED)
{
  TagReader *reader = data;

  reader->name = NULL;
  reader->is_base64 = FALSE;
  for (gint i = 0; g_str_equal (element, "tag") && names[i]; i++)
    if (g_str_equal (names[i], "name") && g_str_has_prefix (values[i], TIFF_PREFIX))
      reader->name = keep (reader->kept, g_strdup (values[i] + strlen (TIFF_PREFIX)));
    else if (g_str_equal (names[i], "encoding"))
      reader->is_base64 = g_str_equal (values[i], "base64");
}

static void
take_value (GMarkupParseContext *context, const gchar *text, gsize length, gpointer data,
            GError **error G_GNUC_UNUSED)
{
  TagReader *reader = data;

  if (!reader->name || g_strcmp0 (g_markup_parse_context_get_element (context), "tag") != 0)
    return;

  gchar *value = keep (reader->kept, g_strndup (text, length));

  /* GIMP encodes a value that is not UTF-8. */
  if (reader->is_base64 && length > 1)
    {
      g_base64_decode_inplace (value, &length);
      value[length] = '\0';
    }
  g_hash_table_insert (reader->values, reader->name, value);
}

/* The direct way to a tag is a call into gexiv2, but that library's file has another name in each
 * version of GIMP. So the tags are read from GIMP's XML: <tag name="Exif.Image.X">value</tag>.
 */
static GHashTable *
read_tiff_tags (GimpImage *image, GPtrArray *kept)
{
  static const GMarkupParser parser = { .start_element = start_tag, .text = take_value };
  TagReader     reader = { .values = g_hash_table_new (g_str_hash, g_str_equal), .kept = kept };
  GimpMetadata *metadata = gimp_image_get_metadata (image);

  if (metadata)
    {
      g_autofree gchar               *xml = gimp_metadata_serialize (metadata);
      g_autoptr (GMarkupParseContext) context =
          g_markup_parse_context_new (&parser, 0, &reader, NULL);

      /* The TIFF tags come first, so a fault in a later kind of tag loses none of them. */
      g_markup_parse_context_parse (context, xml, -1, NULL);
      g_object_unref (metadata);
    }
  return reader.values;
}

static gint
read_number (GHashTable *tiff, const gchar *name)
{
  const gchar *text = g_hash_table_lookup (tiff, name);
  guint64      number = text ? g_ascii_strtoull (text, NULL, 10) : 0;

  return (gint) MIN (number, G_MAXINT);
}

static void
read_metadata (FurlongTerrainTags *tags, GimpImage *image, GPtrArray *kept)
{
  g_autoptr (GHashTable) tiff = read_tiff_tags (image, kept);
  const gchar           *tiles = g_hash_table_lookup (tiff, "TileByteCounts");

  tags->gdal_xml = g_hash_table_lookup (tiff, "0xa480");
  tags->no_data = g_hash_table_lookup (tiff, "0xa481");
  tags->sample_format = read_number (tiff, "SampleFormat");
  tags->is_white_zero =
      g_strcmp0 (g_hash_table_lookup (tiff, "PhotometricInterpretation"), "0") == 0;
  tags->layout = (FurlongTiffLayout) {
    .byte_counts = tiles ? tiles : g_hash_table_lookup (tiff, "StripByteCounts"),
    .rows_per_strip = read_number (tiff, "RowsPerStrip"),
    .tile_width = read_number (tiff, "TileWidth"),
    .tile_height = read_number (tiff, "TileLength"),
    .compression = read_number (tiff, "Compression"),
    .samples_per_pixel = read_number (tiff, "SamplesPerPixel"),
    .planar_configuration = read_number (tiff, "PlanarConfiguration"),
  };
}

/* The rows are evenly spread, and in the drawable's own format. */
static FurlongRaster *
read_some_rows (GimpDrawable *drawable, const FurlongRaster *layer, gint count, GError **error)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  gsize                  row_size = (gsize) layer->width * (gsize) gimp_drawable_get_bpp (drawable);
  FurlongRaster *rows = furlong_raster_new (layer->width, MIN (layer->height, count), layer->type,
                                            layer->n_colors, layer->has_alpha, error);

  for (gint i = 0; rows && i < rows->height; i++)
    gegl_buffer_get (
        buffer,
        GEGL_RECTANGLE (0, (2 * i + 1) * layer->height / (2 * rows->height), layer->width, 1), 1,
        NULL, (gchar *) rows->data + (gsize) i * row_size, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return rows;
}

gboolean
furlong_image_has_georeference (GimpImage *image)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new_with_free_func (g_free);
  FurlongTerrainTags    tags = read_image (image, kept);

  return furlong_has_georeference (&tags);
}

static void
attach_mark (GimpLayer *layer, const gchar *name)
{
  GimpParasite *mark = gimp_parasite_new (name, GIMP_PARASITE_PERSISTENT, 1, "");

  gimp_item_attach_parasite (GIMP_ITEM (layer), mark);
  gimp_parasite_free (mark);
}

static gboolean
has_mark (gpointer item, const gchar *name)
{
  g_auto (GStrv) marks = gimp_item_get_parasite_list (item);

  return marks && g_strv_contains ((const gchar *const *) marks, name);
}

void
furlong_mark_as_result (GimpLayer *layer, gboolean is_relief)
{
  attach_mark (layer, RESULT_MARK);
  if (is_relief)
    attach_mark (layer, RELIEF_MARK);
}

/* The file's own layer is at the bottom. One that was added to paint on has alpha where that has
 * none. */
gboolean
furlong_is_added_layer (GimpImage *image, GimpDrawable *drawable)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (image);
  GimpDrawable          *bottom = NULL;

  for (GimpLayer **layer = layers; layer && *layer; layer++)
    bottom = GIMP_DRAWABLE (*layer);
  return has_mark (drawable, RESULT_MARK)
         || (bottom && gimp_drawable_has_alpha (drawable) && !gimp_drawable_has_alpha (bottom)
             && furlong_image_has_georeference (image));
}

static gboolean
is_linear (GimpDrawable *drawable)
{
  return GIMP_IS_LAYER (drawable)
         && babl_get_model_flags (gimp_drawable_get_format (drawable)) & BABL_MODEL_FLAG_LINEAR;
}

FurlongGeoreference *
furlong_read_georeference (GimpImage *image, GimpDrawable *drawable, FurlongHeightUnit unit,
                           GError **error)
{
  if (furlong_is_added_layer (image, drawable))
    {
      furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                    _ ("This layer lies over the terrain, and holds no heights. Select the layer "
                       "that the file opened with."));
      return NULL;
    }

  g_autoptr (GPtrArray)     kept = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (FurlongRaster) rows = NULL;
  FurlongTerrainTags        tags = read_image (image, kept);

  tags.layer = furlong_describe_drawable (drawable);
  read_metadata (&tags, image, kept);
  if (furlong_has_georeference (&tags))
    {
      gboolean may_be_signed = tags.keys.size > 0 && furlong_tags_are_partial (&tags);

      tags.some_rows = rows =
          read_some_rows (drawable, &tags.layer, may_be_signed ? MANY_ROWS : FEW_ROWS, error);
      if (!rows)
        return NULL;
    }

  FurlongGeoreference *georeference = furlong_georeference_new (&tags, unit, error);

  if (georeference && !georeference->warning && is_linear (drawable))
    georeference->warning = g_strdup (_ ("The image is in linear light. If it was converted to "
                                         "that, its heights have changed: open the file again."));
  return georeference;
}
