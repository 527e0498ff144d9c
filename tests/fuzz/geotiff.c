/* Any tags are either refused with a readable message, or give sizes and heights that can be used.
 *
 * An input is a Header, and then the tags with SEPARATOR between them.
 */
#include <string.h>

#include "fuzz.h"
#include "terrain/summary.h"

#define SEPARATOR "|~|"

enum
{
  KEYS,
  DOUBLES,
  ASCII,
  PIXEL_SCALE,
  TIE_POINTS,
  TRANSFORMATION,
  NO_DATA,
  GDAL_XML,
  BYTE_COUNTS,
  FILE_NAME,
  N_PARTS,
};

typedef struct
{
  guint8 type, sample_format, unit, is_white_zero;
  guint8 width, height, image_width, image_height;
  guint8 rows_per_strip, tile_side, compression, samples, planes;
} Header;

/* Each part gets memory of its own, so that the sanitizers see a read past its end. */
static void
split (const uint8_t *data, gsize size, FurlongTag *parts, GPtrArray *kept)
{
  gsize gap = strlen (SEPARATOR);

  for (gsize i = 0, start = 0; i < N_PARTS && start < size; i++)
    {
      gsize end = start;

      while (end < size && (size - end < gap || memcmp (data + end, SEPARATOR, gap) != 0))
        end++;

      gpointer copy = i >= NO_DATA ? g_strndup ((const gchar *) data + start, end - start)
                                   : g_memdup2 (data + start, end - start);

      g_ptr_array_add (kept, copy);
      parts[i] = (FurlongTag) { end > start ? copy : NULL, end - start };
      start = end + gap;
    }
}

static FurlongTerrainTags
make_tags (Header header, const FurlongTag *parts)
{
  return (FurlongTerrainTags) {
    .keys = parts[KEYS],
    .doubles = parts[DOUBLES],
    .ascii = parts[ASCII],
    .pixel_scale = parts[PIXEL_SCALE],
    .tie_points = parts[TIE_POINTS],
    .transformation = parts[TRANSFORMATION],
    .no_data = parts[NO_DATA].data,
    .gdal_xml = parts[GDAL_XML].data,
    .sample_format = header.sample_format,
    .is_white_zero = header.is_white_zero,
    .layout = { parts[BYTE_COUNTS].data, header.rows_per_strip, header.tile_side, header.tile_side,
                header.compression, header.samples, header.planes },
    .file_name = parts[FILE_NAME].data,
    .image_width = header.image_width,
    .image_height = header.image_height,
    .layer = { .width = header.width,
               .height = header.height,
               .type = header.type % (FURLONG_DOUBLE + 1),
               .n_colors = 1 },
  };
}

static void
check_result (const FurlongGeoreference *made, const FurlongTerrainTags *tags)
{
  g_autofree gchar *line =
      furlong_describe_terrain (tags->some_rows, &made->heights, made->sizes.middle);
  FurlongPlace place = furlong_georeference_place (made, (FurlongVertex) { 0, 0 });

  for (gint y = 0; y < tags->layer.height; y++)
    {
      FurlongPixelSize size = made->sizes.rows[y];

      g_assert_true (size.width > 0 && size.height > 0 && isfinite (size.width * size.height));
    }
  g_assert_true (isfinite (made->heights.offset) && isnormal (made->heights.step));
  g_assert_cmpint (made->heights.n_no_data, <=, FURLONG_MAX_NO_DATA);
  g_assert_false (fabs (place.longitude) > 180);
  g_assert_true (g_utf8_validate (line, -1, NULL));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError)    error = NULL;
  FurlongTag            parts[N_PARTS] = { 0 };
  Header                header;

  if (size < sizeof header)
    return 0;
  memcpy (&header, data, sizeof header);
  split (data + sizeof header, size - sizeof header, parts, kept);

  FurlongTerrainTags tags = make_tags (header, parts);
  gdouble            sample = 0;
  FurlongRaster      pixel = {
         .width = 1, .height = 1, .type = tags.layer.type, .n_colors = 1, .data = &sample
  };

  memcpy (&sample, data + size - sizeof sample, sizeof sample);
  tags.some_rows = &pixel;

  g_autoptr (FurlongGeoreference) made = furlong_georeference_new (&tags, header.unit % 4, &error);

  if (made)
    {
      g_assert_no_error (error);
      check_result (made, &tags);
      return 0;
    }
  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_ARGUMENT);
  g_assert_true (g_utf8_validate (error->message, -1, NULL));
  g_assert_cmpuint (strlen (error->message), <, 300);
  return 0;
}

#define ARRAY(type, ...) { (const type[]) { __VA_ARGS__ }, sizeof ((const type[]) { __VA_ARGS__ }) }
#define TEXT(text)       { text, sizeof (text) - 1 }

static void
add_example (GPtrArray *examples, Header header, const FurlongTag *parts)
{
  GString *input = g_string_new_len ((const gchar *) &header, sizeof header);

  for (gint i = 0; i < N_PARTS; i++)
    {
      g_string_append_len (input, parts[i].data, (gssize) parts[i].size);
      g_string_append (input, SEPARATOR);
    }
  g_ptr_array_add (examples, g_string_free_to_bytes (input));
}

/* clang-format off */
void
fuzz_add_examples (GPtrArray *examples)
{
  static const guint16 methods[] = { 1, 7, 8, 10, 11, 15, 16, 17 };
  const Header         strips = { FURLONG_U16, 2, 0, 0, 8, 6, 8, 6, 4, 0, 1, 1, 1 };
  const Header         big = { FURLONG_FLOAT, 0, 0, 0, 8, 6, 8, 6, 0, 0, 0, 0, 0 };

  add_example (examples, strips, (FurlongTag[N_PARTS]) {
    [KEYS] = ARRAY (guint16, 1, 1, 0, 3, 1024, 0, 1, 1, 3072, 0, 1, 23032, 4096, 0, 1, 6360),
    [PIXEL_SCALE] = ARRAY (gdouble, 30, 30, 0.5),
    [TIE_POINTS] = ARRAY (gdouble, 0, 0, 0, 4e5, 5e6, 10),
    [NO_DATA] = TEXT ("-9999"),
    [GDAL_XML] = TEXT ("<GDALMetadata><Item sample=\"0\" role=\"scale\">0.1</Item>"
                       "<Item role=\"unittype\">ft</Item></GDALMetadata>"),
    [BYTE_COUNTS] = TEXT ("64 32") });
  add_example (examples, big, (FurlongTag[N_PARTS]) {
    [KEYS] = ARRAY (guint16, 1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 2, 2048, 0, 1, 4326),
    [TRANSFORMATION] = ARRAY (gdouble, 1, 0.1, 0, 170, 0.1, -1, 0, 88, 0, 0, 0, 0, 0, 0, 0, 1) });
  add_example (examples, strips, (FurlongTag[N_PARTS]) { [FILE_NAME] = TEXT ("N46E007.hgt") });
  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    add_example (examples, big, (FurlongTag[N_PARTS]) {
      [KEYS] = ARRAY (guint16, 1, 1, 0, 9, 1024, 0, 1, 1, 2057, 34736, 1, 0, 2059, 34736, 1, 1,
                      2062, 34736, 3, 2, 3075, 0, 1, methods[i], 3076, 0, 1, 32767,
                      3077, 34736, 1, 5, 3078, 34736, 1, 6, 3081, 34736, 1, 7),
      [DOUBLES] = ARRAY (gdouble, 6378388, 297, -87, -98, -121, 0.3, 60, 45),
      [ASCII] = TEXT ("Pseudo-Mercator|"),
      [PIXEL_SCALE] = ARRAY (gdouble, 100, 100, 0),
      [TIE_POINTS] = ARRAY (gdouble, 0, 0, 0, 1e5, 2e5, 0) });
}
/* clang-format on */
