/* Any text is either refused with a readable message, or gives a grid whose tags are whole.
 *
 * An input is the .asc file, and then, after a ~, the .prj file.
 */
#include "terrain/ascii-grid.h"

#include <string.h>

#include "fuzz.h"
#include "terrain/georeference.h"

static void
check_grid (const FurlongAsciiGrid *grid)
{
  const gfloat                   *cells = grid->cells->data;
  FurlongTerrainTags              tags = { .keys = furlong_key_list_directory (&grid->keys),
                                           .doubles = furlong_key_list_doubles (&grid->keys),
                                           .pixel_scale = { grid->pixel_scale, sizeof grid->pixel_scale },
                                           .tie_points = { grid->tie_point, sizeof grid->tie_point },
                                           .sample_format = 3,
                                           .image_width = grid->cells->width,
                                           .image_height = grid->cells->height,
                                           .layer = *grid->cells };
  g_autoptr (FurlongGeoreference) made =
      furlong_georeference_new (&tags, FURLONG_HEIGHT_AUTO, NULL);

  for (gint i = 0; i < grid->cells->width * grid->cells->height; i++)
    g_assert_false (isinf (cells[i]));
  g_assert_true (furlong_keys_are_sound (&tags));
  g_assert_false (made && grid->has_unreadable_prj);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  const uint8_t               *tilde = size > 0 ? memchr (data, '~', size) : NULL;
  gsize                        length = tilde ? (gsize) (tilde - data) : size;
  g_autoptr (GBytes)           text = g_bytes_new (data, length);
  g_autoptr (GBytes)           prj = tilde ? g_bytes_new (tilde + 1, size - length - 1) : NULL;
  g_autoptr (GError)           error = NULL;
  g_autoptr (FurlongAsciiGrid) grid = furlong_ascii_grid_parse (text, prj, NULL, &error);

  if (grid)
    {
      g_assert_no_error (error);
      check_grid (grid);
      return 0;
    }
  g_assert_true (error->domain == FURLONG_ERROR);
  g_assert_true (g_utf8_validate (error->message, -1, NULL));
  g_assert_cmpuint (strlen (error->message), <, 300);
  return 0;
}

#define GRID "ncols 2\nnrows 1\nxllcorner 5\nyllcorner 46\ncellsize 0.001\n1.5 -9999\n"
#define GLOBE                                                                                      \
  "GEOGCS[\"a\",DATUM[\"D_ETRS_1989\",SPHEROID[\"b\",6378137,298.25],TOWGS84[1,2,3]],"             \
  "PRIMEM[\"c\",0],UNIT[\"Degree\",0.0174532925199433]]"

void
fuzz_add_examples (GPtrArray *examples)
{
  static const gchar *const texts[] = {
    (GRID),
    ("\xEF\xBB\xBFNCOLS\t2\r\nNROWS 2\r\nXLLCENTER 5e5\r\nYLLCENTER 1,5\r\nDX 2\r\nDY 3\r\n"
     "NODATA_value -1\r\n1,5;nan\r\n-1\r\n1,#INF\x1A"),
    (GRID "~" GLOBE),
    (GRID "~PROJCS[\"d\"," GLOBE ",PROJECTION[\"Albers\"],PARAMETER[\"Standard_Parallel_1\",30],"
          "PARAMETER[\"False_Easting\",9],UNIT[\"e\",0.3]],"
          "VERTCS[\"f\",PARAMETER[\"Direction\",-1],UNIT[\"Foot\",0.3048]]"),
    (GRID "~PROJCRS[\"g\",ID[\"EPSG\",2154]]"),
    (GRID "~Projection UTM\nZone 10\nDatum NAD83\nZunits FEET\nUnits METERS\nYshift 0.0\n"),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_ptr_array_add (examples, g_bytes_new_static (texts[i], strlen (texts[i])));
}
