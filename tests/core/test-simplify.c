/* The triangulation, the choice of points and the reconstruction, against plain definitions. */
#include "operation/simplify.h"
#include "pictures.h"
#include "reference.h"
#include "simplify/refine.h"
#include "simplify/scan.h"
#include "simplify/select.h"
#include "simplify/star.h"
#include "simplify/strips.h"
#include "support/memory.h"
#include "support/parallel.h"

static __int128
circle_determinant (const FurlongPoint corners[3], FurlongPoint point)
{
  __int128 sum = 0;

  for (gint i = 0; i < 3; i++)
    {
      FurlongPoint a = corners[i], b = corners[(i + 1) % 3], c = corners[(i + 2) % 3];
      __int128     x = a.x - point.x, y = a.y - point.y;

      sum += (x * x + y * y)
             * ((__int128) (b.x - point.x) * (c.y - point.y)
                - (__int128) (b.y - point.y) * (c.x - point.x));
    }
  return sum;
}

static void
circle_test_is_exact_on_the_largest_pictures (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < 200000; round++)
    {
      gint         width = FURLONG_MAX_SIDE >> round % 5, height = FURLONG_MAX_PIXELS / width;
      FurlongPoint at[4];

      /* Every other time nearly a rectangle, whose corners lie on one circle. */
      for (gint i = 0; i < 4; i++)
        {
          gint x = g_rand_int_range (random, 0, round % 2 ? width : 2);
          gint y = g_rand_int_range (random, 0, round % 2 ? height : 2);

          at[i] = (FurlongPoint) { i % 3 ? width - 1 - x : x, i / 2 ? height - 1 - y : y };
        }
      if (furlong_turn (at[0], at[1], at[2]) > 0 && circle_determinant (at, at[3]) != 0)
        g_assert_cmpint (furlong_in_circle (at, at[3]), ==, circle_determinant (at, at[3]) > 0);
    }
}

static void
check_triangle (const FurlongMesh *mesh, const FurlongPoint corners[3])
{
  g_assert_cmpint (furlong_turn (corners[0], corners[1], corners[2]), >, 0);
  for (gint i = 0; i < mesh->n_points; i++)
    {
      FurlongPoint point = mesh->points[i];

      g_assert_true (circle_determinant (corners, point) <= 0);
      if (!furlong_point_equal (point, corners[0]) && !furlong_point_equal (point, corners[1])
          && !furlong_point_equal (point, corners[2]))
        g_assert_false (furlong_in_circle (corners, point));
    }
}

static void
triangles_have_empty_circles_and_cover_each_pixel_once (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < 400; round++)
    {
      gint width = g_rand_int_range (random, 1, 22), height = g_rand_int_range (random, 1, 22);
      g_autoptr (GArray)      pixels = random_pixels (random, width, height);
      g_autoptr (FurlongMesh) mesh = furlong_mesh_new (width, height, pixels, NULL, NULL);
      g_autofree gint        *covers = g_new0 (gint, (gsize) width * height);
      gint64                  area = 0;

      for (gint triangle = 0; triangle < mesh->n_triangles; triangle++)
        {
          FurlongPoint corners[3];

          furlong_mesh_corners (mesh, triangle, corners);
          check_triangle (mesh, corners);
          area += furlong_turn (corners[0], corners[1], corners[2]);
          for (FurlongScan scan = furlong_scan_start (mesh, corners); furlong_scan_next (&scan);)
            for (gint x = scan.left; x < scan.right; x++)
              covers[scan.y * width + x]++;
        }
      g_assert_cmpint (area, ==, (gint64) 2 * MAX (width - 1, 1) * MAX (height - 1, 1));
      for (gint i = 0; i < width * height; i++)
        g_assert_cmpint (covers[i], ==, 1);
    }
}

/* The triangle's corners as one number, whichever of them comes first. */
static guint64
name_triangle (const FurlongMesh *mesh, gint triangle)
{
  FurlongPoint corners[3];
  guint64      least = G_MAXUINT64;

  furlong_mesh_corners (mesh, triangle, corners);
  for (gint first = 0; first < 3; first++)
    {
      guint64 name = 0;

      for (gint i = first; i < first + 3; i++)
        name = (name * 256 + corners[i % 3].x) * 256 + corners[i % 3].y;
      least = MIN (least, name);
    }
  return least;
}

/* Returns FALSE if the point has to stay. */
static gboolean
remove_point (FurlongMesh *mesh, gint point)
{
  FurlongStar star;
  gint        start = -1;

  for (gint edge = 0; edge < 3 * mesh->n_triangles; edge++)
    if (furlong_mesh_has_triangle (mesh, edge / 3) && mesh->starts[edge] == point
        && (start < 0 || mesh->twins[edge] == FURLONG_NO_EDGE))
      start = edge;
  if (!furlong_star_find (&star, mesh, start))
    return FALSE;
  furlong_star_remove (&star, mesh, start);
  return TRUE;
}

static void
a_mesh_that_loses_and_gains_points_is_the_same_as_a_new_one (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (12);

  for (gint round = 0; round < 400; round++)
    {
      gint width = g_rand_int_range (random, 1, 22), height = g_rand_int_range (random, 1, 22);
      g_autoptr (GArray)      before = random_pixels (random, width, height);
      g_autoptr (GArray)      after = g_array_new (FALSE, FALSE, sizeof (guint32));
      g_autoptr (FurlongMesh) old = furlong_mesh_new (width, height, before, NULL, NULL);
      g_autofree gint        *places = g_new (gint, old->n_triangles);

      for (guint32 pixel = 0, point = 0; pixel < (guint) (width * height); pixel++)
        {
          gboolean changes = g_rand_int_range (random, 0, 4) == 0;
          gboolean was_point = g_array_index (before, guint32, point) == pixel;

          if (was_point ? !(changes && remove_point (old, (gint) point)) : changes)
            g_array_append_val (after, pixel);
          point += was_point;
        }

      g_autoptr (FurlongMesh) grown = furlong_mesh_grow (old, after, places, NULL, NULL);
      g_autoptr (FurlongMesh) fresh = furlong_mesh_new (width, height, after, NULL, NULL);

      g_assert_cmpint (grown->n_triangles, ==, fresh->n_triangles);
      for (gint i = 0; i < fresh->n_triangles; i++)
        {
          gint matches = 0;

          for (gint j = 0; j < grown->n_triangles; j++)
            matches += name_triangle (fresh, i) == name_triangle (grown, j);
          g_assert_cmpint (matches, ==, 1);
        }
      for (gint i = 0; i < old->n_triangles; i++)
        if (places[i] >= 0
            && furlong_point_equal (old->points[old->starts[3 * i + 2]],
                                    grown->points[grown->starts[3 * places[i] + 2]]))
          g_assert_cmpuint (name_triangle (old, i), ==, name_triangle (grown, places[i]));
    }
}

/* From the chosen pixels, by relaxing until nothing changes. Without rises it is the chessboard. */
static gint64 *
measure_plainly (const FurlongLevels *levels, const guint8 *is_chosen, gboolean with_rises)
{
  gint    width = levels->width, size = width * levels->height, n = levels->n_channels;
  gint64 *distances = g_new0 (gint64, size);

  for (gint i = 0; i < size; i++)
    distances[i] = is_chosen[i] ? 0 : G_MAXINT32;
  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (gint i = 0; i < size; i++)
        for (gint j = MAX (i - width - 1, 0); j <= MIN (i + width + 1, size - 1); j++)
          {
            gint rise = 0;

            if (ABS (i % width - j % width) > 1 || ABS (i / width - j / width) > 1)
              continue;
            for (gint channel = 0; with_rises && channel < n; channel++)
              rise =
                  MAX (rise, ABS (levels->data[i * n + channel] - levels->data[j * n + channel]));
            changed |= distances[j] + rise + FURLONG_LEVEL_UNIT < distances[i];
            distances[i] = MIN (distances[i], distances[j] + rise + FURLONG_LEVEL_UNIT);
          }
    }
  return distances;
}

static guint8 *
select_plainly (const FurlongLevels *levels, gdouble epsilon, gint budget)
{
  gint    size = levels->width * levels->height;
  guint8 *is_chosen = g_malloc0 (size);
  guint32 corners[4];
  gint    count = furlong_list_corners (levels->width, levels->height, corners);

  for (gint i = 0; i < count; i++)
    is_chosen[corners[i]] = 1;
  for (; count < budget; count++)
    {
      g_autofree gint64 *curved = measure_plainly (levels, is_chosen, TRUE);
      g_autofree gint64 *straight = measure_plainly (levels, is_chosen, FALSE);
      gint               best = 0;

      for (gint i = 0; i < size; i++)
        if (curved[i] - straight[i] > curved[best] - straight[best])
          best = i;
      if (curved[best] - straight[best] <= epsilon * FURLONG_LEVEL_UNIT)
        break;
      is_chosen[best] = 1;
    }
  return is_chosen;
}

static void
each_point_goes_where_the_dtocs_most_exceeds_the_chessboard (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < 60; round++)
    {
      g_autoptr (FurlongRaster) picture = random_picture (random, 20, round % 3 == 0);
      g_autoptr (FurlongLevels) levels = furlong_levels_new (picture, NULL, NULL);
      gdouble                   epsilon = g_rand_double_range (random, 0, 200);
      gint                      budget = g_rand_int_range (random, 4, 40);
      g_autoptr (GArray)        pixels =
          furlong_select_points (levels, epsilon, budget, FALSE, G_MAXINT64, NULL, NULL);
      g_autofree guint8 *expected = select_plainly (levels, epsilon, budget);
      g_autofree guint8 *actual = g_malloc0 ((gsize) levels->width * levels->height);

      for (guint i = 0; i < pixels->len; i++)
        actual[g_array_index (pixels, guint32, i)] = 1;
      g_assert_cmpmem (actual, levels->width * levels->height, expected,
                       levels->width * levels->height);
    }
}

static void
points_from_smaller_copies_still_meet_the_tolerance_or_the_budget (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (gint round = 0; round < 100; round++)
    {
      g_autoptr (FurlongRaster) picture = random_picture (random, 40, round % 3 == 0);
      g_autoptr (FurlongLevels) levels = furlong_levels_new (picture, NULL, NULL);
      gint                      size = levels->width * levels->height;
      gdouble                   epsilon = g_rand_double_range (random, 0, 600);
      gint                      budget = round % 2 ? size + 4 : g_rand_int_range (random, 4, 60);
      g_autoptr (GArray)        pixels =
          furlong_select_points (levels, epsilon, budget, FALSE, 30, NULL, NULL);
      g_autofree guint8 *is_chosen = g_malloc0 (size);
      guint32            corners[4];

      for (guint i = 0; i < pixels->len; i++)
        g_assert_cmpint (is_chosen[g_array_index (pixels, guint32, i)]++, ==, 0);
      for (gint i = furlong_list_corners (levels->width, levels->height, corners); i-- > 0;)
        g_assert_true (is_chosen[corners[i]]);
      g_assert_cmpint (pixels->len, <=, budget);

      g_autofree gint64 *curved = measure_plainly (levels, is_chosen, TRUE);
      g_autofree gint64 *straight = measure_plainly (levels, is_chosen, FALSE);

      for (gint i = 0; (gint) pixels->len < budget && i < size; i++)
        g_assert_cmpfloat (curved[i] - straight[i], <=, epsilon * FURLONG_LEVEL_UNIT);
    }
}

/* A band sees no points beyond its cuts, so only there may a pixel be left above the tolerance. */
static void
bands_meet_the_tolerance_but_beside_their_cuts_on_any_number_of_threads (void)
{
  g_autoptr (GRand)   random = g_rand_new_with_seed (13);
  g_autofree guint16 *noise = g_new (guint16, (gsize) 24 * 300);
  FurlongLevels       levels = { .width = 24, .height = 300, .n_channels = 1, .data = noise };
  g_autofree guint8  *is_chosen = g_malloc0 ((gsize) 24 * 300);
  gint                n_rows_above = 0;

  for (gint i = 0; i < 24 * 300; i++)
    noise[i] = g_rand_int_range (random, 0, 20 * FURLONG_LEVEL_UNIT);

  g_autoptr (GArray) whole =
      furlong_select_points (&levels, 16, G_MAXINT, FALSE, G_MAXINT64, NULL, NULL);

  furlong_set_threads (1);

  g_autoptr (GArray) alone = furlong_select_points (&levels, 16, G_MAXINT, FALSE, 2000, NULL, NULL);

  furlong_set_threads (3);

  g_autoptr (GArray) shared =
      furlong_select_points (&levels, 16, G_MAXINT, FALSE, 2000, NULL, NULL);

  furlong_set_threads (0);
  g_assert_cmpmem (alone->data, alone->len * 4, shared->data, shared->len * 4);
  g_assert_cmpfloat_with_epsilon ((gdouble) shared->len / whole->len, 1, 0.15);
  for (guint i = 0; i < shared->len; i++)
    g_assert_cmpint (is_chosen[g_array_index (shared, guint32, i)]++, ==, 0);

  g_autofree gint64 *curved = measure_plainly (&levels, is_chosen, TRUE);
  g_autofree gint64 *straight = measure_plainly (&levels, is_chosen, FALSE);

  for (gint y = 0; y < 300; y++)
    {
      gint64 greatest = 0;

      for (gint i = y * 24; i < (y + 1) * 24; i++)
        greatest = MAX (greatest, curved[i] - straight[i]);
      n_rows_above += greatest > (gint64) 16 * FURLONG_LEVEL_UNIT;
      g_assert_cmpint (greatest, <=, (gint64) 20 * FURLONG_LEVEL_UNIT);
    }
  /* There are three cuts at most. */
  g_assert_cmpint (n_rows_above, <=, 6);
}

static gdouble
find_error_plainly (const FurlongLevels *levels, const FurlongPoint corners[3], FurlongPoint pixel)
{
  gdouble error = 0;

  for (gint channel = 0; channel < levels->n_channels; channel++)
    {
      gdouble miss = -furlong_levels_at (levels, pixel.x, pixel.y)[channel];

      for (gint i = 0; i < 3; i++)
        miss += (gdouble) furlong_turn (pixel, corners[(i + 1) % 3], corners[(i + 2) % 3])
                / furlong_turn (corners[0], corners[1], corners[2])
                * furlong_levels_at (levels, MIN (corners[i].x, levels->width - 1),
                                     MIN (corners[i].y, levels->height - 1))[channel];
      error += miss * miss;
    }
  return error;
}

static void
check_fit (const FurlongStrips *strips, const FurlongMesh *mesh, const FurlongPoint corners[3])
{
  const FurlongLevels *levels = strips->levels;
  FurlongFit           fit = strips->fit_triangle (strips, corners);
  FurlongFit           baseline = furlong_fit_triangle_baseline (strips, corners);
  gdouble              sum = 0, peak = 0;

  for (FurlongScan scan = furlong_scan_start (mesh, corners); furlong_scan_next (&scan);)
    for (gint x = scan.left; x < scan.right; x++)
      {
        gdouble error = find_error_plainly (levels, corners, (FurlongPoint) { x, scan.y });

        sum += error;
        peak = MAX (peak, error);
      }
  g_assert_cmpmem (&fit, sizeof fit, &baseline, sizeof baseline);
  g_assert_cmpfloat (strips->fit_triangles (strips, corners, 1), ==, fit.error);
  g_assert_cmpfloat_with_epsilon (sqrt (fit.error), sqrt (sum), 0.2 + 1e-5 * sqrt (sum));
  g_assert_cmpfloat_with_epsilon (sqrt (fit.peak), sqrt (peak), 0.05);
  if (fit.worst < 0)
    g_assert_cmpfloat (sqrt (peak), <, levels->noise + 0.05);
  else
    g_assert_cmpfloat_with_epsilon (
        sqrt (find_error_plainly (levels, corners, furlong_point_at (fit.worst, levels->width))),
        sqrt (peak), 0.1);
}

static void
the_error_of_a_triangle_is_that_of_its_pixels_on_any_processor (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (gint round = 0; round < 200; round++)
    {
      g_autoptr (FurlongRaster) picture = random_picture (random, round % 2 ? 60 : 6, FALSE);
      g_autoptr (FurlongLevels) levels = furlong_levels_new (picture, NULL, NULL);
      g_autoptr (FurlongStrips) strips = furlong_strips_new (levels, NULL, NULL);
      g_autoptr (GArray)        pixels =
          furlong_select_points (levels, 0, 4 + round % 50, FALSE, G_MAXINT64, NULL, NULL);
      g_autoptr (FurlongMesh) mesh =
          furlong_mesh_new (levels->width, levels->height, pixels, NULL, NULL);

      for (gint triangle = 0; triangle < mesh->n_triangles; triangle++)
        {
          FurlongPoint corners[3];

          furlong_mesh_corners (mesh, triangle, corners);
          check_fit (strips, mesh, corners);
        }
    }
}

/* Searches every triangle for one that holds the pixel. */
static gdouble
interpolate_plainly (const FurlongMesh *mesh, const FurlongRaster *picture, FurlongPoint pixel,
                     gint channel)
{
  for (gint triangle = 0; triangle < mesh->n_triangles; triangle++)
    {
      FurlongPoint corners[3];
      gdouble      sum = 0, total = 0;
      gboolean     is_inside = TRUE;

      furlong_mesh_corners (mesh, triangle, corners);
      for (gint i = 0; i < 3; i++)
        {
          gdouble weight = furlong_turn (pixel, corners[(i + 1) % 3], corners[(i + 2) % 3]);
          gint    x = MIN (corners[i].x, picture->width - 1),
               y = MIN (corners[i].y, picture->height - 1);
          gdouble value = 0, alpha = 1;

          is_inside &= weight >= 0;
          furlong_raster_read_channel (picture, channel, x, y, 1, &value);
          if (channel < picture->n_colors)
            furlong_raster_read_alpha (picture, x, y, 1, &alpha);
          sum += weight * alpha * value;
          total += weight * alpha;
        }
      if (is_inside)
        return sum / total;
    }
  g_assert_not_reached ();
}

static void
reconstruction_is_linear_in_each_triangle (void)
{
  static const gdouble precisions[] = { 0.501 / 255, 0.501 / 65535, 1e-9, 0x1p-11, 1e-7, 1e-14 };
  g_autoptr (GRand)    random = g_rand_new_with_seed (4);

  for (gint round = 0; round < 150; round++)
    {
      g_autoptr (FurlongRaster)        picture = random_picture (random, 16, FALSE);
      g_autoptr (FurlongControlPoints) points = random_points (random, picture);
      g_autoptr (FurlongRaster)        result = furlong_reconstruct (points, NULL, NULL);

      for (gint i = 0; i < picture->width * picture->height; i++)
        for (gint channel = 0; channel < furlong_count_channels (picture); channel++)
          {
            FurlongPoint pixel = furlong_point_at (i, picture->width);
            gdouble      value = 0;

            furlong_raster_read_channel (result, channel, pixel.x, pixel.y, 1, &value);
            g_assert_cmpfloat_with_epsilon (
                value, interpolate_plainly (points->mesh, picture, pixel, channel),
                precisions[picture->type]);
          }
    }
}

static FurlongResult *
simplify (FurlongRaster *picture, FurlongSimplifySettings settings, GError **error)
{
  g_autoptr (FurlongTask) task = furlong_task_new (&furlong_simplify_operation);

  task->source = furlong_raster_ref (picture);
  ((FurlongSimplifyTask *) task)->choice = settings;
  task->canvas = (FurlongCanvas) { .type = picture->type, .is_color = picture->n_colors == 3 };
  return furlong_task_run (task, error);
}

static const GArray *
pixels_of (const FurlongResult *result)
{
  return ((const FurlongSimplifyResult *) result)->points->pixels;
}

static gdouble
psnr_of (const FurlongResult *result)
{
  return ((const FurlongSimplifyResult *) result)->psnr;
}

static void
any_picture_keeps_its_budget_on_any_number_of_threads (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (gint round = 0; round < 80; round++)
    {
      g_autoptr (FurlongRaster) picture = random_picture (random, round < 70 ? 12 : 60, round % 2);
      FurlongSimplifySettings   settings = {
        0, g_rand_int_range (random, 4, 9 + picture->width * picture->height / 3), round % 3 > 0,
        round % 5 > 0
      };

      furlong_set_threads (1);

      g_autoptr (FurlongResult) alone = simplify (picture, settings, NULL);

      furlong_set_threads (3);

      g_autoptr (FurlongResult) shared = simplify (picture, settings, NULL);

      g_assert_cmpint (pixels_of (alone)->len, <=, settings.point_budget);
      g_assert_true (isfinite (psnr_of (alone)));
      assert_same_picture (alone->picture, shared->picture);
    }
}

static FurlongRaster *
make_terrain (gdouble (*height) (gint x, gint y))
{
  FurlongRaster *picture = furlong_raster_new (70, 50, FURLONG_FLOAT, 1, FALSE, NULL);

  for (gint i = 0; i < 70 * 50; i++)
    ((gfloat *) picture->data)[i] = height (i % 70, i / 70);
  return picture;
}

static gdouble
slope (gint x, gint y)
{
  return 3 * x - 2 * y;
}

static gdouble
hills (gint x, gint y)
{
  return 1000 + 300 * sin (x / 7.0) * cos (y / 5.0) + (x > y ? 400 : 0);
}

static gdouble
hills_with_voids (gint x, gint y)
{
  return hypot (x - 20, y - 20) < 6 ? -9999 : x > 60 ? NAN : hills (x, y);
}

static void
an_even_slope_needs_only_its_corners (void)
{
  g_autoptr (FurlongRaster) picture = make_terrain (slope);
  g_autoptr (FurlongResult) result =
      simplify (picture, (FurlongSimplifySettings) { 16, 0, TRUE, TRUE }, NULL);

  g_assert_cmpint (pixels_of (result)->len, ==, 4);
  g_assert_cmpfloat (psnr_of (result), ==, FURLONG_EXACT_PSNR);
}

static void
refining_brings_the_same_number_of_points_closer (void)
{
  g_autoptr (FurlongRaster) picture = make_terrain (hills);
  g_autoptr (FurlongResult) plain =
      simplify (picture, (FurlongSimplifySettings) { 0, 250, TRUE, FALSE }, NULL);
  g_autoptr (FurlongResult) refined =
      simplify (picture, (FurlongSimplifySettings) { 0, 250, TRUE, TRUE }, NULL);

  g_assert_cmpint (pixels_of (plain)->len, ==, 250);
  g_assert_cmpint (pixels_of (refined)->len, ==, 250);
  g_assert_cmpfloat (psnr_of (refined), >, psnr_of (plain) + 3);
}

/* One point more than FURLONG_MANY_POINTS turns the short cuts on. Only the larger picture has a
 * smaller copy.
 */
static void
a_hurried_choice_spends_its_budget_about_as_well_on_any_number_of_threads (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (14);

  for (gint side = g_test_thorough () ? 300 : 600; side <= 600; side += 300)
    {
      g_autoptr (FurlongRaster) picture =
          furlong_raster_new (side, side, FURLONG_FLOAT, 1, FALSE, NULL);
      FurlongSimplifySettings settings = { 0, FURLONG_MANY_POINTS, TRUE, TRUE };

      for (gint i = 0; i < side * side; i++)
        ((gfloat *) picture->data)[i] =
            hills (i % side, i / side) + g_rand_double_range (random, 0, 20);

      g_autoptr (FurlongResult) thorough = simplify (picture, settings, NULL);

      settings.point_budget++;
      furlong_set_threads (1);

      g_autoptr (FurlongResult) alone = simplify (picture, settings, NULL);

      furlong_set_threads (3);

      g_autoptr (FurlongResult) shared = simplify (picture, settings, NULL);

      furlong_set_threads (0);
      g_test_message ("%.2f dB, and hurried %.2f dB", psnr_of (thorough), psnr_of (alone));
      g_assert_cmpint (pixels_of (alone)->len, ==, settings.point_budget);
      g_assert_cmpfloat (psnr_of (alone), >, psnr_of (thorough) - 0.3);
      assert_same_picture (alone->picture, shared->picture);
    }
}

static void
voids_are_never_blended_with_ground (void)
{
  g_autoptr (FurlongRaster) picture = make_terrain (hills_with_voids);
  g_autoptr (FurlongResult) result =
      simplify (picture, (FurlongSimplifySettings) { 0, 300, TRUE, TRUE }, NULL);
  const gfloat *heights = result->picture->data;

  for (gint i = 0; i < 70 * 50; i++)
    g_assert_true (isnan (heights[i]) || heights[i] == -9999 || heights[i] >= 700);
  g_assert_cmpfloat (heights[20 * 70 + 20], ==, -9999);
  g_assert_true (isnan (heights[20 * 70 + 66]));
}

static void
dithering_is_kept_exactly (void)
{
  g_autoptr (GRand)         random = g_rand_new_with_seed (8);
  g_autoptr (FurlongRaster) picture = furlong_raster_new (99, 99, FURLONG_U8, 1, FALSE, NULL);

  for (gint i = 0; i < 99 * 99; i++)
    ((guint8 *) picture->data)[i] = g_rand_boolean (random) ? 255 : 0;

  g_autoptr (FurlongResult) result =
      simplify (picture, (FurlongSimplifySettings) { 16, 0, TRUE, TRUE }, NULL);

  assert_same_picture (result->picture, picture);
}

static void
a_budget_below_the_corners_is_refused (void)
{
  g_autoptr (FurlongRaster) picture = make_terrain (hills);
  g_autoptr (GError)        error = NULL;

  g_assert_null (simplify (picture, (FurlongSimplifySettings) { .point_budget = 3 }, &error));
  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_ARGUMENT);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (circle_test_is_exact_on_the_largest_pictures);
  ADD_TEST (triangles_have_empty_circles_and_cover_each_pixel_once);
  ADD_TEST (a_mesh_that_loses_and_gains_points_is_the_same_as_a_new_one);
  ADD_TEST (each_point_goes_where_the_dtocs_most_exceeds_the_chessboard);
  ADD_TEST (points_from_smaller_copies_still_meet_the_tolerance_or_the_budget);
  ADD_TEST (bands_meet_the_tolerance_but_beside_their_cuts_on_any_number_of_threads);
  ADD_TEST (the_error_of_a_triangle_is_that_of_its_pixels_on_any_processor);
  ADD_TEST (reconstruction_is_linear_in_each_triangle);
  ADD_TEST (any_picture_keeps_its_budget_on_any_number_of_threads);
  ADD_TEST (an_even_slope_needs_only_its_corners);
  ADD_TEST (refining_brings_the_same_number_of_points_closer);
  ADD_TEST (a_hurried_choice_spends_its_budget_about_as_well_on_any_number_of_threads);
  ADD_TEST (voids_are_never_blended_with_ground);
  ADD_TEST (dithering_is_kept_exactly);
  ADD_TEST (a_budget_below_the_corners_is_refused);
  return g_test_run ();
}
