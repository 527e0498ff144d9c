/* What the dialogs ask of the core: units, water, a maze's hull, and the kind of a picture. */
#include "analysis/character.h"
#include "shapes/hull.h"
#include "support/quantity.h"
#include "task/compare.h"
#include "tasks.h"
#include "terrain/water.h"

static void
fields_read_their_units (void)
{
  static const struct
  {
    FurlongQuantity quantity;
    const gchar    *text;
    gdouble         value; /* NaN if it is refused */
  } cases[] = {
    { FURLONG_IN_SECONDS, "6 h", 21600 },    { FURLONG_IN_SECONDS, "6h", 21600 },
    { FURLONG_IN_SECONDS, "1:30", 5400 },    { FURLONG_IN_SECONDS, "1 H 30 Min.", 5400 },
    { FURLONG_IN_SECONDS, "1,5 Std", 5400 }, { FURLONG_IN_SECONDS, " 6\u00a0h ", 21600 },
    { FURLONG_IN_SECONDS, "６ ｈ", 21600 },  { FURLONG_IN_SECONDS, "90", 90 },
    { FURLONG_IN_SECONDS, "6 km", NAN },     { FURLONG_IN_SECONDS, "30 min 1 h", NAN },
    { FURLONG_IN_METERS, "2.5 km", 2500 },   { FURLONG_IN_METERS, "−10 ft", -3.048 },
    { FURLONG_IN_METERS, "6 h", NAN },       { FURLONG_IN_METERS, "1 2", NAN },
    { FURLONG_IN_PIXELS, "8 px", 8 },        { FURLONG_IN_PIXELS, "", NAN },
    { FURLONG_BARE_NUMBER, "nan", NAN },     { FURLONG_BARE_NUMBER, "30 %", 30 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      gdouble value = 0;

      g_assert_cmpint (furlong_quantity_parse (cases[i].quantity, cases[i].text, &value), ==,
                       !isnan (cases[i].value));
      if (!isnan (cases[i].value))
        g_assert_cmpfloat_with_epsilon (value, cases[i].value, 1e-9);
    }
}

static void
a_field_reads_back_what_it_shows (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < 2000; round++)
    {
      FurlongQuantity quantity = round % 4;
      gdouble         value =
          g_rand_int_range (random, -50, 5000) * (gdouble[]) { 0.25, 60, 100 }[round % 3];
      g_autofree gchar *text = furlong_quantity_format (quantity, value);
      gdouble           read = NAN;

      g_assert_true (furlong_quantity_parse (quantity, text, &read));
      g_assert_cmpfloat_with_epsilon (read, value, 1e-6);
    }
}

enum
{
  WIDTH = 41,
  HEIGHT = 29,
  SIZE = WIDTH * HEIGHT,
};

/* Starts in each level square of the grid of eights, and spreads until nothing changes. */
static void
find_water_plainly (const gdouble *heights, guint8 *water)
{
  for (gint i = 0; i < SIZE; i++)
    {
      gint x = i % WIDTH, y = i / WIDTH;

      water[i] = x % 8 == 0 && y % 8 == 0 && x + 8 <= WIDTH && y + 8 <= HEIGHT;
      for (gint j = 0; water[i] && j < 64; j++)
        water[i] = heights[i + j / 8 * WIDTH + j % 8] == 0;
    }
  for (gboolean has_changed = TRUE; has_changed;)
    {
      has_changed = FALSE;
      for (gint i = 0; i < SIZE; i++)
        if (!water[i] && heights[i] == 0
            && ((i % WIDTH > 0 && water[i - 1]) || (i % WIDTH < WIDTH - 1 && water[i + 1])
                || (i >= WIDTH && water[i - WIDTH]) || (i < SIZE - WIDTH && water[i + WIDTH])))
          has_changed = water[i] = TRUE;
    }
}

static void
water_is_what_hangs_on_a_wide_level_area (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  gint              n_seas = 0;

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongRaster) levels = make_raster (WIDTH, HEIGHT, 1, FALSE, NULL);
      gdouble                  *heights = levels->data;
      gint                      shore = g_rand_int_range (random, 0, 20);
      g_autofree guint8        *water = NULL;
      guint8                    plain[SIZE];

      /* The land has hills, hollows below the sea, and pixels at its level. */
      for (gint i = 0; i < SIZE; i++)
        heights[i] =
            i % WIDTH < shore || g_rand_boolean (random) ? 0 : g_rand_int_range (random, -3, 4);
      find_water_plainly (heights, plain);
      g_assert_true (
          furlong_find_water (levels, &(FurlongHeightScale) { .step = 1 }, &water, NULL));
      for (gint i = 0; i < SIZE; i++)
        g_assert_cmpint (water && water[i], ==, plain[i]);
      n_seas += water != NULL;
    }
  g_assert_cmpint (n_seas, >, ROUNDS / 3);
}

static gint
turn (gint from, gint to, gint pixel)
{
  return (to % WIDTH - from % WIDTH) * (pixel / WIDTH - from / WIDTH)
         - (to / WIDTH - from / WIDTH) * (pixel % WIDTH - from % WIDTH);
}

/* A pixel is outside if it lies beyond a line that has every mark on its other side. */
static gboolean
is_in_hull (const gint *marks, gint count, gint pixel)
{
  for (gint pair = 0; pair < count * count; pair++)
    {
      gint     from = marks[pair / count], to = marks[pair % count];
      gboolean divides = turn (from, to, pixel) < 0;

      for (gint i = 0; divides && i < count; i++)
        divides = turn (from, to, marks[i]) >= 0;
      if (divides)
        return FALSE;
    }
  return TRUE;
}

static void
the_hull_equals_its_definition (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < ROUNDS; round++)
    {
      guint8 grid[SIZE] = { 0 };
      gint   marks[10] = { 0 }, count = g_rand_int_range (random, 3, 11);

      for (gint i = 0; i < count; i++)
        grid[marks[i] = g_rand_int_range (random, 0, SIZE)] = 1;
      if (turn (marks[0], marks[1], marks[2]) == 0)
        continue;

      g_autofree FurlongSpan *spans = furlong_hull_spans (grid, WIDTH, HEIGHT, 1);

      for (gint i = 0; i < SIZE; i++)
        g_assert_cmpint (i % WIDTH >= spans[i / WIDTH].first && i % WIDTH <= spans[i / WIDTH].last,
                         ==, is_in_hull (marks, count, i));
    }
}

static FurlongCharacter
describe (gint picture)
{
  g_autoptr (GRand)         random = g_rand_new_with_seed (4);
  g_autoptr (FurlongRaster) raster = make_raster (128, 128, 1, TRUE, NULL);
  gdouble                  *pixel = raster->data;

  for (gint y = 0; y < 128; y++)
    for (gint x = 0; x < 128; x++, pixel += 2)
      {
        gdouble values[] = { 0.5 + 0.25 * (sin (x / 6.0) + cos (y / 9.0)), x / 8 % 2,
                             g_rand_double (random), x / 127.0, x % 8 ? 0.9 : 0.6 };

        pixel[0] = values[picture % 5];
        pixel[1] = picture < 5 || hypot (x - 64, y - 64) < 30;
      }
  return furlong_character (raster);
}

static void
pictures_are_told_apart (void)
{
  g_assert_cmpint (describe (0).kind, ==, FURLONG_KIND_HEIGHTS);
  g_assert_cmpint (describe (1).kind, ==, FURLONG_KIND_DRAWING);
  g_assert_cmpint (describe (2).kind, ==, FURLONG_KIND_PHOTO);
  g_assert_cmpint (describe (3).kind, ==, FURLONG_KIND_PHOTO);
  g_assert_cmpint (describe (5).kind, ==, FURLONG_KIND_SPRITE);
  g_assert_cmpfloat_with_epsilon (describe (4).threshold, 0.75, 0.01);
}

static FurlongTask *
make_walk (void)
{
  FurlongTask *task = make_task (make_raster (30, 20, 1, FALSE, NULL), &furlong_route_operation,
                                 FURLONG_ROUTE_LINE);

  GROUND (task)->metric.id = FURLONG_METRIC_HIKING;
  GROUND (task)->metric.any_angle = TRUE;
  GROUND (task)->heights.range = 1234.567;
  add_point (task, 1, 2);
  add_point (task, 27, 15);
  return task;
}

static void
tasks_agree_until_a_setting_or_a_pixel_differs (void)
{
  for (gint change = 0; change < 5; change++)
    {
      g_autoptr (FurlongTask) one = make_walk (), other = make_walk ();

      INK (other)->line_width += change == 1;
      GROUND (other)->metric.pixel_width += change == 2;
      ((gdouble *) other->source->data)[599] += change == 3;
      g_array_index (places_of (other)->points, gdouble, 3) += change == 4;
      g_assert_cmpint (furlong_tasks_agree (one, other), ==, change == 0);
      g_assert_cmpint (furlong_tasks_agree_on (one, other, furlong_ground_arguments), ==,
                       change != 2 && change != 3);
    }
}

static void
level_ground_has_no_ascent (void)
{
  g_autoptr (FurlongTask)   task = make_walk ();
  g_autoptr (FurlongResult) result = run (task);

  g_assert_cmpfloat (((FurlongRouteResult *) result)->ascent, ==, 0);
  g_assert_cmpfloat (((FurlongRouteResult *) result)->descent, ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (fields_read_their_units);
  ADD_TEST (a_field_reads_back_what_it_shows);
  ADD_TEST (water_is_what_hangs_on_a_wide_level_area);
  ADD_TEST (the_hull_equals_its_definition);
  ADD_TEST (pictures_are_told_apart);
  ADD_TEST (tasks_agree_until_a_setting_or_a_pixel_differs);
  ADD_TEST (level_ground_has_no_ascent);
  return g_test_run ();
}
