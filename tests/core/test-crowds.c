/* Head starts, density, smoothing and paths of cells, against their plain definitions. */
#include "cells/density.h"
#include "cells/relax.h"
#include "cells/smooth.h"
#include "field/compute/compute.h"
#include "tasks.h"

#define MOST 48

static FurlongTask *
task_with_points (GRand *random, gint render, gint most)
{
  gint width = g_rand_int_range (random, 1, most), height = g_rand_int_range (random, 1, most);
  FurlongTask *task =
      make_task (make_raster (width, height, 3, TRUE, random), &furlong_cells_operation, render);

  SEEDS (task)->pixels = FURLONG_PIXELS_POINTS;
  GROUND (task)->wrap_x = g_rand_boolean (random);
  GROUND (task)->wrap_y = g_rand_boolean (random);
  for (gint i = g_rand_int_range (random, 1, 12),
            pixel = g_rand_int_range (random, 0, 9) % (width * height);
       i > 0 && pixel < width * height;
       i--, pixel += g_rand_int_range (random, 1, 2 + width * height / 6))
    add_point (task, pixel % width, furlong_point_at (pixel, width).y);
  return task;
}

static gdouble
distance_to (FurlongTask *task, guint index, gdouble x, gdouble y)
{
  const gdouble *point = &g_array_index (places_of (task)->points, gdouble, 2 * (gsize) index);

  x = fabs (x - point[0]);
  y = fabs (y - point[1]);
  return hypot (GROUND (task)->metric.pixel_width
                    * (GROUND (task)->wrap_x ? MIN (x, task->source->width - x) : x),
                GROUND (task)->wrap_y ? MIN (y, task->source->height - y) : y);
}

static void
test_the_least_distance_less_its_head_start_wins (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task =
          task_with_points (random, FURLONG_CELLS_LABELS, round % 30 ? MOST : 400);
      GArray *starts = CELLS (task)->head_starts;
      guint8  is_seen[13] = { 0 };
      gint    count = 0;

      GROUND (task)->metric.pixel_width = round % 2 ? 1 : 2.5;
      while (starts->len < places_of (task)->points->len / 2)
        g_array_append_vals (starts, &(gdouble) { g_rand_int_range (random, 0, 40) / 4.0 }, 1);

      g_autoptr (FurlongResult) result = run (task);

      for (gint i = 0; i < count_pixels (task); i++)
        {
          FurlongPoint at = furlong_point_at (i, task->source->width);
          guint        own = (guint) number_at (result, i) - 1;

          count += !is_seen[own];
          is_seen[own] = TRUE;
          for (guint other = 0; other < starts->len; other++)
            g_assert_cmpfloat (
                distance_to (task, own, at.x, at.y) - g_array_index (starts, gdouble, own), <=,
                distance_to (task, other, at.x, at.y) - g_array_index (starts, gdouble, other)
                    + 1e-9);
        }
      g_assert_cmpint (((FurlongCellsResult *) result)->count, ==, count);
    }
}

static void
test_smoothing_takes_the_commonest_cell_and_loses_none (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task = task_with_points (random, FURLONG_CELLS_LABELS, 30);
      gint                    radius = round % 5 ? 1 + round % 4 : 20, width = task->source->width;
      gint                    sizes[2][13] = { { 0 } };

      GROUND (task)->metric = furlong_metric_defaults (FURLONG_METRIC_COLOR_DTOCS);
      GROUND (task)->heights.range = 5;
      for (gint i = 0; i < count_pixels (task); i++)
        ((gdouble *) task->source->data)[4 * i + FURLONG_ALPHA] = 1;

      g_autoptr (FurlongResult) before = run (task);

      CELLS (task)->smoothing = radius;

      g_autoptr (FurlongResult) after = run (task);

      for (gint i = 0; i < count_pixels (task); i++)
        {
          gint votes[13] = { 0 }, label = (gint) number_at (after, i);

          sizes[0][(gint) number_at (before, i)]++;
          sizes[1][label]++;
          for (gint y = -radius; y <= radius; y++)
            for (gint x = -radius; x <= radius; x++)
              votes[(gint) number_at (
                  before,
                  furlong_fold (i / width + y, task->source->height, GROUND (task)->wrap_y) * width
                      + furlong_fold (i % width + x, width, GROUND (task)->wrap_x))] +=
                  x * x + y * y <= radius * (radius + 1);
          for (gint other = 1; radius < 8 && label != number_at (before, i) && other < 13; other++)
            g_assert_cmpint (votes[label], >=, votes[other]);
        }
      for (gint label = 1; label < 13; label++)
        g_assert_cmpint (sizes[0][label] > 0, ==, sizes[1][label] > 0);
    }
}

static void
test_a_weighted_round_moves_each_site_to_its_center (void)
{
  g_autoptr (GRand)         random = g_rand_new_with_seed (3);
  FurlongMetricSettings     settings = furlong_metric_defaults (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);

  for (gint round = 0; round < ROUNDS; round++)
    {
      FurlongGround ground = { .width = g_rand_int_range (random, 1, MOST),
                               .height = g_rand_int_range (random, 1, MOST),
                               .wrap_x = round & 1,
                               .wrap_y = round & 2 };
      gint          size = ground.width * ground.height,
           count = g_rand_int_range (random, 1, MIN (size, 30) + 1), n_seeds = 0;
      guint8             weights[MOST * MOST], seeds[MOST * MOST];
      FurlongVertex      centers[30];
      g_autoptr (GArray) sites =
          g_array_set_size (g_array_new (FALSE, TRUE, sizeof (FurlongPoint)), count);
      FurlongFieldJob job = {
        .ground = ground, .metric = metric, .seeds = seeds, .want_nearest = TRUE
      };

      for (gint i = 0; i < size; i++)
        weights[i] = i == 0 ? 2 : g_rand_int_range (random, 0, 3) * 100;
      g_assert_true (furlong_density_scatter (&ground, weights, round, seeds, sites));
      for (gint i = 0; i < size; i++)
        n_seeds += seeds[i];
      g_assert_cmpint (n_seeds, ==, count);

      g_autoptr (FurlongField) field = furlong_field_compute (&job, NULL);
      g_autoptr (GArray)       old = g_array_copy (sites);

      g_assert_true (furlong_relax (
          &job, &(FurlongRelaxation) { sites, seeds, NULL, weights, centers }, 1, NULL));
      for (gint site = 0; site < count; site++)
        {
          FurlongPoint from = g_array_index (old, FurlongPoint, site);
          gdouble      x = 0, y = 0, sum = 0;

          for (gint i = 0; i < size; i++)
            if (field->nearest[i] == furlong_point_index (from, ground.width))
              {
                FurlongPoint at = furlong_point_at (i, ground.width);

                x += weights[i] * weights[i]
                     * (ground.wrap_x ? furlong_wrap_offset (at.x - from.x, ground.width)
                                      : at.x - from.x);
                y += weights[i] * weights[i]
                     * (ground.wrap_y ? furlong_wrap_offset (at.y - from.y, ground.height)
                                      : at.y - from.y);
                sum += weights[i] * weights[i];
              }
          /* A site stays where another is in its way. */
          if (furlong_point_equal (from, g_array_index (sites, FurlongPoint, site)))
            continue;
          g_assert_cmpfloat_with_epsilon (
              remainder (centers[site].x - from.x - x / sum, ground.width), 0, 1e-9);
          g_assert_cmpfloat_with_epsilon (
              remainder (centers[site].y - from.y - y / sum, ground.height), 0, 1e-9);
        }
    }
}

static void
check_is_on_a_border (FurlongVertex start G_GNUC_UNUSED, FurlongVertex end, gpointer data)
{
  FurlongTask *task = data;
  gdouble      least = INFINITY, second = INFINITY;

  for (guint i = 0; i < places_of (task)->points->len / 2; i++)
    {
      gdouble distance = distance_to (task, i, end.x - 0.5, end.y - 0.5);

      second = MIN (second, MAX (least, distance));
      least = MIN (least, distance);
    }
  /* That is a pixel off the border. */
  g_assert_cmpfloat (second - least, <=, 2);
}

static void
test_a_path_keeps_to_the_borders (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task = task_with_points (random, round % 9, 2 * MOST);

      CELLS (task)->create_path = TRUE;

      g_autoptr (FurlongResult) result = run (task);
      const FurlongCurves      *path = ((FurlongCellsResult *) result)->path;

      g_assert_cmpint (path != NULL, ==, places_of (task)->points->len > 2);
      if (path)
        furlong_curves_follow (path, check_is_on_a_border, task);
    }
}

static void
test_every_rendering_takes_every_density (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task = task_with_points (random, round % 9, round % 11 ? MOST : 150);
      g_autoptr (GError)      error = NULL;

      SEEDS (task)->pixels = FURLONG_PIXELS_RANDOM;
      SEEDS (task)->spacing = round % 11 ? 1 + round % 10 : 28;
      CELLS (task)->density = round % 4;
      CELLS (task)->relax = round % 3 * 4;
      CELLS (task)->smoothing = round % 5;
      CELLS (task)->create_path = TRUE;

      g_autoptr (FurlongResult) result = furlong_task_run (task, &error);

      g_assert_true (result || strstr (error->message, "nowhere to go"));
      for (gint i = 0; result && i < count_pixels (task); i++)
        g_assert_true (isfinite (sample_at (result->picture, i, 0)));
      if (result)
        g_assert_cmpint (((FurlongCellsResult *) result)->count, ==,
                         MAX (1, lround (count_pixels (task) / pow (SEEDS (task)->spacing, 2))));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/crowds/head-starts", test_the_least_distance_less_its_head_start_wins);
  g_test_add_func ("/crowds/smoothing", test_smoothing_takes_the_commonest_cell_and_loses_none);
  g_test_add_func ("/crowds/weighted-centers", test_a_weighted_round_moves_each_site_to_its_center);
  g_test_add_func ("/crowds/path", test_a_path_keeps_to_the_borders);
  g_test_add_func ("/crowds/every-rendering", test_every_rendering_takes_every_density);
  return g_test_run ();
}
