/* Elevation files' tags, and track files. tests/gimp/test_georeference.py has real files. */
#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>

#include "reference.h"
#include "terrain/encoding.h"
#include "terrain/summary.h"
#include "terrain/track.h"

#define UTM     32632
#define DEGREES 4326

/* The tags of a file of 48 × 40 floats, which point into this. */
typedef struct
{
  guint16            keys[16];
  gdouble            scale[3], tie[6];
  FurlongTerrainTags tags;
} File;

/* `first` is the centre of the first pixel. */
static File *
file_new (guint16 code, FurlongVertex first, gdouble pixel)
{
  File *file = g_new (File, 1);

  *file = (File) {
    .keys = { 1, 1, 0, 3, 1024, 0, 1, code == DEGREES ? 2 : 1, code == DEGREES ? 2048 : 3072, 0, 1,
              code, 4096, 0, 1, 0 },
    .scale = { pixel, pixel },
    .tie = { 0.5, 0.5, 0, first.x, first.y },
    .tags = { .keys = { file->keys, sizeof file->keys },
              .pixel_scale = { file->scale, sizeof file->scale },
              .tie_points = { file->tie, sizeof file->tie },
              .sample_format = 3,
              .image_width = 48,
              .image_height = 40,
              .layer = { .width = 48, .height = 40, .type = FURLONG_FLOAT, .n_colors = 1 } },
  };
  return file;
}

static File *
utm_file (void)
{
  return file_new (UTM, (FurlongVertex) { 500000, 5e6 }, 30);
}

static FurlongGeoreference *
read_tags (const FurlongTerrainTags *tags)
{
  g_autoptr (GError)   error = NULL;
  FurlongGeoreference *made = furlong_georeference_new (tags, FURLONG_HEIGHT_AUTO, &error);

  g_assert_no_error (error);
  return made;
}

static void
assert_refused (const FurlongTerrainTags *tags, const gchar *word)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (furlong_georeference_new (tags, FURLONG_HEIGHT_AUTO, &error));
  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_ARGUMENT);
  g_assert_nonnull (strstr (error->message, word));
}

static gdouble
height_of (const File *file, gdouble level)
{
  g_autoptr (FurlongGeoreference) made = read_tags (&file->tags);

  return furlong_height_of_level (&made->heights, level);
}

/* From PROJ 9.6: the ground size of 100 × 100 units of the map, and the place in WGS 84. */
static const struct
{
  guint16          code;
  FurlongVertex    at;
  FurlongPixelSize size;
  FurlongPlace     place;
} systems[] = {
  { 32632, { 345136, 5095992 }, { 100.011, 100.011 }, { 6.999995, 45.999998 } },
  { 32719, { 406582, 6348269 }, { 100.029, 100.029 }, { -70.000002, -33.000000 } },
  { 25833, { -28667, 6689499 }, { 99.698, 99.698 }, { 5.499993, 60.000004 } },
  { 3857, { 2003751, 10750787 }, { 35.942, 35.911 }, { 18.000001, 69.000001 } },
  { 3395, { 779236, 5749600 }, { 69.586, 69.586 }, { 6.999996, 46.000003 } },
  { 4087, { 779236, 5120697 }, { 69.586, 99.849 }, { 6.999996, 46.000004 } },
  { 27700, { 216831, 771606 }, { 99.999, 99.999 }, { -5.001226, 56.799821 } },
  { 2056, { 2565948, 1094232 }, { 99.986, 99.986 } },
  { 2227, { 6125381, 1935201 }, { 30.481, 30.481 }, { -122.000000, 37.300000 } },
  { 2992, { 917732, 823753 }, { 30.487, 30.487 }, { -122.000000, 44.000000 } },
  { 3979, { -1838451, 2126698 }, { 103.127, 103.127 }, { -135.000030, 63.000003 } },
  { 5070, { -86980, 1663282 }, { 100.978, 99.031 }, { -97.000003, 37.999996 } },
  { 3577, { 99796, -2702962 }, { 101.156, 98.857 }, { 133.000004, -25.000004 } },
  { 3035, { 2792105, 2060927 }, { 100.344, 99.680 }, { -7.999998, 40.000000 } },
  { 3413, { 1210339, -2595580 }, { 97.894, 97.894 }, { -19.999997, 63.999999 } },
  { 3031, { -1248775, 109254 }, { 101.768, 101.768 }, { -84.999984, -78.500001 } },
  { 23030, { 415640, 4517115 }, { 100.031, 100.031 }, { -4.001320, 40.798828 } },
};

static void
sizes_and_places_agree_with_proj (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (systems); i++)
    {
      g_autofree File                *file = file_new (systems[i].code, systems[i].at, 100);
      g_autoptr (FurlongGeoreference) made = read_tags (&file->tags);
      FurlongPlace place = furlong_georeference_place (made, (FurlongVertex) { 0, 0 });

      g_assert_cmpfloat_with_epsilon (made->sizes.rows[0].width / systems[i].size.width, 1, 5e-4);
      g_assert_cmpfloat_with_epsilon (made->sizes.rows[0].height / systems[i].size.height, 1, 5e-4);
      g_assert_cmpint (furlong_georeference_has_places (made), ==, systems[i].place.latitude != 0);
      if (systems[i].place.latitude == 0)
        continue;
      g_assert_cmpfloat_with_epsilon (place.longitude, systems[i].place.longitude, 1e-5);
      g_assert_cmpfloat_with_epsilon (place.latitude, systems[i].place.latitude, 1e-5);
    }
}

/* Lambert II étendu, spelled out in grads, against its EPSG code. */
static void
angles_are_in_the_files_own_unit (void)
{
  /* clang-format off */
  guint16 keys[] = { 1, 1, 0, 10,  1024, 0, 1, 1,  2054, 0, 1, 9105,  2056, 0, 1, 7011,
                     2061, 34736, 1, 0,  3075, 0, 1, 9,  3076, 0, 1, 9001,  3081, 34736, 1, 1,
                     3082, 34736, 1, 2,  3083, 34736, 1, 3,  3092, 34736, 1, 4 };
  /* clang-format on */
  /* Paris in grads, in degrees, and as GDAL 3.10 writes it. */
  const gdouble                   meridians[] = { 2.5969213, 2.33722917, 0.03671310995113854 };
  g_autofree File                *file = file_new (27572, (FurlongVertex) { 9e5, 2e6 }, 30);
  g_autoptr (FurlongGeoreference) by_code = read_tags (&file->tags);
  FurlongPlace expected = furlong_map_place (&by_code->map, (FurlongVertex) { 0, 0 });

  for (gsize i = 0; i < G_N_ELEMENTS (meridians); i++)
    {
      gdouble doubles[] = { meridians[i], 52, 6e5, 22e5, 0.99987742 };

      file->tags.keys = (FurlongTag) { keys, sizeof keys };
      file->tags.doubles = (FurlongTag) { doubles, sizeof doubles };

      g_autoptr (FurlongGeoreference) made = read_tags (&file->tags);
      FurlongPlace place = furlong_map_place (&made->map, (FurlongVertex) { 0, 0 });

      g_assert_cmpfloat_with_epsilon (place.longitude, expected.longitude, 1e-7);
      g_assert_cmpfloat_with_epsilon (place.latitude, expected.latitude, 1e-7);
      g_assert_nonnull (made->place_warning);
    }
}

static void
a_doubtful_datum_gives_a_warning (void)
{
  static const struct
  {
    guint16       code;
    FurlongVertex at;
    const gchar  *word;
  } cases[] = {
    { 2154, { 7e5, 66e5 }, NULL },         { 2227, { 6e6, 2e6 }, NULL },
    { 26743, { 15e5, 3e5 }, "old datum" }, /* NAD27 */
    { 2100, { 5e5, 42e5 }, NULL },         /* Greece, 300 m from WGS 84 on its ellipsoid */
    { 2100, { 5e5, 6e6 }, "not known" },   /* The same, far outside Greece */
    { 4087, { 7e5, 5e6 }, "disagree" },    /* Equirectangular, on an ellipsoid */
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree File                *file = file_new (cases[i].code, cases[i].at, 30);
      g_autoptr (FurlongGeoreference) made = read_tags (&file->tags);

      if (cases[i].word)
        g_assert_nonnull (strstr (made->place_warning, cases[i].word));
      else
        g_assert_null (made->place_warning);
    }
}

static void
rows_in_degrees_follow_the_ellipsoid (void)
{
  g_autofree File                *file = file_new (DEGREES, (FurlongVertex) { 10, 78 }, 2);
  g_autoptr (FurlongGeoreference) made = read_tags (&file->tags);
  g_autofree gchar               *warning = furlong_flat_metric_warning (made);

  for (gint y = 0; y < 40; y++)
    {
      gdouble latitude = (78 - 2 * y) * G_PI / 180, e2 = 0.00669437999014;
      gdouble w = sqrt (1 - e2 * pow (sin (latitude), 2)), arc = 6378137 * 2 * G_PI / 180;

      g_assert_cmpfloat_with_epsilon (made->sizes.rows[y].width, arc * cos (latitude) / w, 0.01);
      g_assert_cmpfloat_with_epsilon (made->sizes.rows[y].height, arc * (1 - e2) / pow (w, 3),
                                      0.01);
    }
  g_assert_true (made->sizes.rows_differ);
  g_assert_null (made->warning);
  g_assert_nonnull (warning);
}

static void
a_grid_that_shears_the_ground_gives_a_warning (void)
{
  g_autofree File                *sheared = file_new (3035, (FurlongVertex) { 27e5, 20e5 }, 30);
  g_autofree File                *square = utm_file ();
  g_autoptr (FurlongGeoreference) first = read_tags (&sheared->tags);
  g_autoptr (FurlongGeoreference) second = read_tags (&square->tags);

  g_assert_nonnull (strstr (first->warning, "unevenly"));
  g_assert_null (second->warning);
  g_assert_null (furlong_flat_metric_warning (second));
}

static void
heights_take_the_sign_scale_offset_and_unit (void)
{
  g_autofree File *file = utm_file ();

  file->tags.layer.type = FURLONG_U16;
  file->tags.sample_format = 2;
  file->tags.no_data = "-1";
  g_assert_cmpfloat (height_of (file, 32768 - 5), ==, -5);
  g_assert_true (isnan (height_of (file, 32768 - 1)));
  file->tags.gdal_xml = "<GDALMetadata><Item sample='0' role='scale'>0.5</Item>"
                        "<Item sample='1' role='scale'>9</Item>"
                        "<Item sample='0' role='offset'>100</Item></GDALMetadata>";
  g_assert_cmpfloat (height_of (file, 32768 + 10), ==, 105);
  file->keys[15] = 8228; /* NAVD88, in feet */
  g_assert_cmpfloat_with_epsilon (height_of (file, 32768 + 10), 105 * 0.3048, 1e-9);
  file->keys[15] = 1234;
  assert_refused (&file->tags, "unknown unit");
}

static void
the_usual_marks_count_only_if_the_file_names_none (void)
{
  g_autofree File *file = utm_file ();

  g_assert_true (isnan (height_of (file, -9999)));
  g_assert_true (isnan (height_of (file, -G_MAXFLOAT)));
  file->tags.no_data = "0.1";
  g_assert_cmpfloat (height_of (file, -9999), ==, -9999);
  g_assert_true (isnan (height_of (file, 0.1f)));
}

/* That is what a signed file holds once GIMP has exported it. */
static void
heights_far_above_everest_give_a_warning (void)
{
  g_autofree File *file = utm_file ();
  gfloat           levels[] = { 33768, 33774, 8000 };
  FurlongRaster    row = {
       .width = 3, .height = 1, .type = FURLONG_FLOAT, .n_colors = 1, .data = levels
  };

  file->tags.some_rows = &row;

  g_autoptr (FurlongGeoreference) doubtful = read_tags (&file->tags);

  levels[0] = -400;

  g_autoptr (FurlongGeoreference) sound = read_tags (&file->tags);

  g_assert_nonnull (strstr (doubtful->warning, "Earth"));
  g_assert_null (sound->warning);
  levels[0] = 33768;

  g_autoptr (FurlongGeoreference) costs =
      furlong_georeference_new (&file->tags, FURLONG_HEIGHT_COSTS, NULL);
  g_autofree gchar *line = furlong_describe_terrain (&row, &costs->heights, costs->sizes.middle);

  g_assert_null (costs->warning);
  g_assert_cmpstr (line, ==, "30 × 30 m, costs 8000 to 33774");
}

static void
a_layer_of_another_size_is_refused (void)
{
  g_autofree File *file = utm_file ();

  file->tags.layout = (FurlongTiffLayout) { "6144 1536", .rows_per_strip = 32, .compression = 1 };
  g_assert_cmpfloat (height_of (file, 7), ==, 7);
  file->tags.image_width = 100; /* A wider canvas changes nothing. */
  g_assert_cmpfloat (height_of (file, 7), ==, 7);
  file->tags.image_width = file->tags.layer.width = 47;
  assert_refused (&file->tags, "cropped");
  file->tags.image_width = 48;
  file->tags.layer.width = 24;
  file->tags.layer.height = 20;
  assert_refused (&file->tags, "overview");
}

static void
damaged_and_missing_tags_are_refused (void)
{
  g_autofree File *file = utm_file ();

  file->tie[4] = 1e9;
  assert_refused (&file->tags, "do not fit");
  file->keys[3] = 4;
  assert_refused (&file->tags, "damaged");
  file->keys[3] = 3;
  file->scale[0] = NAN;
  assert_refused (&file->tags, "damaged");
  file->tags.pixel_scale.size = file->tags.tie_points.size = 0;
  assert_refused (&file->tags, "no georeferencing");
}

static void
an_srtm_tile_is_placed_by_its_name (void)
{
  FurlongTerrainTags              tags = { .file_name = "s34w071.SRTMGL3.hgt",
                                           .layer = { .width = 1201, .height = 1201, .type = FURLONG_U16 } };
  g_autoptr (FurlongGeoreference) made = read_tags (&tags);
  FurlongPlace corner = furlong_georeference_place (made, (FurlongVertex) { 0, 1200 });

  g_assert_cmpfloat_with_epsilon (corner.longitude, -71, 1e-9);
  g_assert_cmpfloat_with_epsilon (corner.latitude, -34, 1e-9);
  g_assert_cmpfloat (furlong_height_of_level (&made->heights, 32768), ==, 0);
  g_assert_true (isnan (furlong_height_of_level (&made->heights, 0)));
  tags.layer.height = 1000;
  assert_refused (&tags, "cropped");
}

static void
heights_are_decoded_from_colors (void)
{
  g_autoptr (FurlongRaster) colors = furlong_raster_new (1, 1, FURLONG_U8, 3, TRUE, NULL);

  memcpy (colors->data, (guint8[]) { 1, 200, 64, 0 }, 4);

  g_autoptr (FurlongRaster) rgb =
      furlong_decode_heights (colors, FURLONG_ENCODING_TERRAIN_RGB, NULL, NULL);
  g_autoptr (FurlongRaster) terrarium =
      furlong_decode_heights (colors, FURLONG_ENCODING_TERRARIUM, NULL, NULL);

  g_assert_cmpfloat (((gfloat *) rgb->data)[0], ==, -10000 + (65536 + 200 * 256 + 64) / 10.0);
  g_assert_cmpfloat (((gfloat *) terrarium->data)[0], ==, 256 + 200 + 0.25 - 32768);
  g_assert_cmpfloat (((gfloat *) terrarium->data)[1], ==, 0);
}

static void
one_line_says_what_was_read (void)
{
  gfloat        levels[] = { 1282.2f, NAN, 999.6f, -9999 };
  FurlongRaster row = {
    .width = 4, .height = 1, .type = FURLONG_FLOAT, .n_colors = 1, .data = levels
  };
  FurlongHeightScale marked = { .step = 1, .no_data = { -9999 }, .n_no_data = 1 },
                     plain = { .step = 1 };
  g_autofree gchar *first =
      furlong_describe_terrain (&row, &marked, (FurlongPixelSize) { 30.003, 0.5 });
  g_autofree gchar *second =
      furlong_describe_terrain (&row, &plain, (FurlongPixelSize) { 1000, 111200 });

  g_assert_cmpstr (first, ==, "30 × 0.5 m, heights 1000–1282 m, 2 pixels of no data");
  g_assert_cmpstr (second, ==, "1 × 111 km, heights -9999 to 1282 m, 1 pixel of no data");
}

/* Writes two strokes over an existing file, and gives what the file then holds. */
static gchar *
write_track (const gchar *name, const File *file, GError **error)
{
  static const FurlongTrackPoint  points[] = { { { 0, 0 }, 1012.5 }, { { 1.5, 2 }, NAN } };
  g_autoptr (FurlongGeoreference) made = file ? read_tags (&file->tags) : NULL;
  g_autoptr (GPtrArray) strokes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree gchar     *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree gchar     *path = g_build_filename (folder, name, NULL);
  FurlongTrack          track = { "<a> & \"b\"\\\n\xff", strokes, made, { 10, 20 } };
  gchar                *text = NULL;

  for (guint count = 2; count > 0; count--)
    g_ptr_array_add (
        strokes, g_array_append_vals (g_array_new (FALSE, FALSE, sizeof *points), points, count));
  g_assert_true (g_file_set_contents (path, "old", -1, NULL));
  /* The locale that the test is run in may have decimal commas. */
  (void) setlocale (LC_NUMERIC, "");
  furlong_track_write (path, &track, error);
  (void) setlocale (LC_NUMERIC, "C");
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpint (g_remove (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
  return text;
}

static void
tracks_have_places_heights_and_escaped_names (void)
{
  g_autofree File  *file = file_new (DEGREES, (FurlongVertex) { 7, 46 }, 0.5);
  g_autofree gchar *gpx = write_track ("a.gpx", file, NULL);
  g_autofree gchar *json = write_track ("a.GeoJSON", file, NULL);
  g_autofree gchar *csv = write_track ("a.csv", file, NULL);
  g_autofree gchar *pixels = write_track ("a.csv", NULL, NULL);

  g_assert_nonnull (strstr (gpx, "<name>&lt;a&gt; &amp; &quot;b&quot;\\ \uFFFD</name>"));
  g_assert_nonnull (strstr (gpx, "<trkpt lat=\"46\" lon=\"7\"><ele>1012.5</ele></trkpt>"));
  g_assert_nonnull (strstr (gpx, "<trkpt lat=\"45\" lon=\"7.75\"/>"));
  g_assert_nonnull (strstr (json, "\"<a> & \\\"b\\\"\\\\ \uFFFD\""));
  g_assert_nonnull (strstr (json, "[[\n  [7, 46, 1012.5],\n  [7.75, 45]\n], ["));
  g_assert_cmpstr (csv, ==, "x,y,height,stroke\n7,46,1012.5,1\n7.75,45,,1\n7,46,1012.5,2\n");
  g_assert_cmpstr (pixels, ==, "x,y,height,stroke\n10,20,1012.5,1\n11.5,22,,1\n10,20,1012.5,2\n");
}

static void
a_refused_track_leaves_the_old_file (void)
{
  g_autofree File   *file = file_new (2056, (FurlongVertex) { 26e5, 12e5 }, 100);
  g_autoptr (GError) error = NULL;
  g_autofree gchar  *text = write_track ("a.gpx", file, &error);

  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_ARGUMENT);
  g_assert_nonnull (strstr (error->message, ".csv"));
  g_assert_cmpstr (text, ==, "old");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (sizes_and_places_agree_with_proj);
  ADD_TEST (angles_are_in_the_files_own_unit);
  ADD_TEST (a_doubtful_datum_gives_a_warning);
  ADD_TEST (rows_in_degrees_follow_the_ellipsoid);
  ADD_TEST (a_grid_that_shears_the_ground_gives_a_warning);
  ADD_TEST (heights_take_the_sign_scale_offset_and_unit);
  ADD_TEST (the_usual_marks_count_only_if_the_file_names_none);
  ADD_TEST (heights_far_above_everest_give_a_warning);
  ADD_TEST (a_layer_of_another_size_is_refused);
  ADD_TEST (damaged_and_missing_tags_are_refused);
  ADD_TEST (an_srtm_tile_is_placed_by_its_name);
  ADD_TEST (heights_are_decoded_from_colors);
  ADD_TEST (one_line_says_what_was_read);
  ADD_TEST (tracks_have_places_heights_and_escaped_names);
  ADD_TEST (a_refused_track_leaves_the_old_file);
  return g_test_run ();
}
