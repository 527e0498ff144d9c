/* Voronoi cells, from settings and pixels to a picture, against their definitions. */
#include "cells/relax.h"
#include "cells/cells.h"
#include "tasks.h"

static gboolean
touch (const FurlongTask *task, gint a, gint b)
{
  gint width = task->source->width, height = task->source->height;
  gint dx = ABS (a % width - b % width), dy = ABS (a / width - b / width);

  return (dx <= 1 || (GROUND (task)->wrap_x && dx == width - 1))
         && (dy <= 1 || (GROUND (task)->wrap_y && dy == height - 1));
}

/* The label of each seed, by flooding from each new one in raster order. */
static gint *
flood_seeds (const FurlongTask *task, const guint8 *seeds, gint *count)
{
  gint             size = count_pixels (task), *labels = g_new0 (gint, size);
  g_autofree gint *stack = g_new (gint, size);

  for (gint first = 0; first < size; first++)
    {
      gint depth = 0;

      if (!seeds[first] || labels[first])
        continue;
      labels[stack[depth++] = first] = ++*count;
      while (depth > 0 && CELLS (task)->mode == FURLONG_CELLS_SHAPES)
        for (gint from = stack[--depth], i = 0; i < size; i++)
          if (seeds[i] && !labels[i] && touch (task, from, i))
            labels[stack[depth++] = i] = *count;
    }
  return labels;
}

static void
every_pixel_has_the_label_of_a_nearest_shape (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample)      sample = next_sample (random, round, FURLONG_N_METRICS);
      g_autoptr (FurlongTask) task =
          task_for_sample (sample, &furlong_cells_operation, FURLONG_CELLS_LABELS);
      gint count = 0;

      CELLS (task)->mode = g_rand_boolean (random) ? FURLONG_CELLS_SHAPES : FURLONG_CELLS_PIXELS;

      g_autofree gint          *labels = flood_seeds (task, sample->seeds, &count);
      g_autofree gdouble       *to_any = reference_distances (sample, sample->seeds);
      g_autofree guint8        *shape = g_malloc (count_pixels (task));
      g_autoptr (FurlongResult) result = run (task);
      gint                      probe = g_rand_int_range (random, 1, count + 1);

      g_assert_cmpint (((FurlongCellsResult *) result)->count, ==, count);
      for (gint i = 0; i < count_pixels (task); i++)
        shape[i] = labels[i] == probe;

      g_autofree gdouble *to_shape = reference_distances (sample, shape);

      for (gint i = 0; i < count_pixels (task); i++)
        {
          g_assert_cmpint (!isinf (number_at (result, i)), ==, !isinf (to_any[i]));
          if (labels[i])
            g_assert_cmpfloat (number_at (result, i), ==, labels[i]);
          if (number_at (result, i) == probe)
            assert_close (to_shape[i], to_any[i], 1e-6);
        }
    }
}

static void
cells_that_touch_differ_in_color_and_a_border_runs_between_them (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (gint round = 0; round < 3000; round++)
    {
      g_autoptr (Sample)      sample = next_sample (random, round, FURLONG_N_METRICS);
      g_autoptr (FurlongTask) task =
          task_for_sample (sample, &furlong_cells_operation, FURLONG_CELLS_LABELS);

      CELLS (task)->mode = FURLONG_CELLS_PIXELS;
      INK (task)->line_width = 3;

      g_autoptr (FurlongResult) labels = run (task);

      task->render = FURLONG_CELLS_PALETTE;

      g_autoptr (FurlongResult) palette = run (task);

      task->render = FURLONG_CELLS_BORDERS;

      g_autoptr (FurlongResult) borders = run (task);

      for (gint a = 0, width = task->source->width; a < count_pixels (task); a++)
        for (gint b = 0; b < count_pixels (task); b++)
          {
            if (!touch (task, a, b) || isinf (number_at (labels, a) + number_at (labels, b)))
              continue;

            gboolean differ = number_at (labels, a) != number_at (labels, b);
            gdouble  ink = alpha_at (borders->picture, a);

            g_assert_cmpint (number_at (palette, a) != number_at (palette, b), ==, differ);
            g_assert_true (ink >= 0 && ink <= 1);
            if (differ && (a % width == b % width || a / width == b / width))
              g_assert_cmpfloat (ink, >=, 0.5);
          }
    }
}

static gdouble
mean_of_cell (const FurlongTask *task, const FurlongResult *labels, gdouble label, gint channel)
{
  gdouble sum = 0, weight = 0;

  for (gint i = 0; i < count_pixels (task); i++)
    if (number_at (labels, i) == label)
      {
        sum += alpha_at (task->source, i) * sample_at (task->source, i, channel);
        weight += alpha_at (task->source, i);
      }
  return weight > 0 ? sum / weight : NAN;
}

static void
cells_take_their_seeds_color_or_their_mean (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (gint round = 0; round < ROUNDS; round++)
    {
      gint width = g_rand_int_range (random, 1, 9), height = g_rand_int_range (random, 1, 9),
           sites[4];
      g_autoptr (FurlongTask) task = make_task (make_raster (width, height, 3, round % 2, random),
                                                &furlong_cells_operation, FURLONG_CELLS_LABELS);

      SEEDS (task)->pixels = FURLONG_PIXELS_POINTS;
      task->canvas.is_color = TRUE;
      for (gsize i = 0; i < G_N_ELEMENTS (sites); i++)
        {
          sites[i] = g_rand_int_range (random, 0, width * height);

          FurlongPoint site = furlong_point_at (sites[i], width);

          add_point (task, site.x, site.y);
        }

      g_autoptr (FurlongResult) labels = run (task);

      task->render = FURLONG_CELLS_SEED_COLOR;

      g_autoptr (FurlongResult) padded = run (task);

      task->render = FURLONG_CELLS_AVERAGE;

      g_autoptr (FurlongResult) mosaic = run (task);

      for (gint i = 0, channel = round % 3; i < width * height; i++)
        {
          gdouble label = number_at (labels, i), mean = mean_of_cell (task, labels, label, channel);

          g_assert_cmpfloat (sample_at (padded->picture, i, channel), ==,
                             sample_at (task->source, sites[(gint) label - 1], channel));
          g_assert_cmpfloat (alpha_at (mosaic->picture, i), ==, !isnan (mean));
          if (!isnan (mean))
            assert_close (sample_at (mosaic->picture, i, channel), mean, 1e-12);
        }
    }
}

static void
relaxing_moves_points_to_the_middles_of_their_cells (void)
{
  g_autoptr (FurlongTask) task = make_task (make_raster (45, 7, 1, FALSE, NULL),
                                            &furlong_cells_operation, FURLONG_CELLS_LABELS);

  SEEDS (task)->pixels = FURLONG_PIXELS_POINTS;
  CELLS (task)->relax = 100;
  for (gint x = 2; x >= 0; x--)
    add_point (task, x, 0);

  g_autoptr (FurlongResult) result = run (task);

  /* Three upright stripes; whole pixels stop the points a little short of equal ones. */
  for (gint i = 0; i < count_pixels (task); i++)
    if (i % 15 >= 3 && i % 15 < 12)
      g_assert_cmpint ((gint) number_at (result, i), ==, 3 - i % 45 / 15);
}

static void
relaxing_loses_no_point_and_moves_none_onto_an_obstacle (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample) sample = next_sample (random, round, FURLONG_N_METRICS);
      g_autoptr (GArray) sites = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
      gint  size = furlong_ground_size (&sample->job.ground), width = sample->job.ground.width;
      guint n_seeds = 0;

      for (gint i = 0; i < size; i++)
        if (sample->seeds[i])
          g_array_append_vals (sites, (FurlongPoint[]) { furlong_point_at (i, width) }, 1);
      g_assert_true (
          furlong_relax (&sample->job, &(FurlongRelaxation) { sites, sample->seeds }, 3, NULL));
      for (gint i = 0; i < size; i++)
        n_seeds += sample->seeds[i] && !(sample->blocked && sample->blocked[i]);
      g_assert_cmpuint (n_seeds, ==, sites->len);
      for (guint i = 0; i < sites->len; i++)
        g_assert_true (
            sample->seeds[furlong_point_index (g_array_index (sites, FurlongPoint, i), width)]);
    }
}

static void
spaced_seeds_keep_their_own_cells_when_they_touch (void)
{
  for (gint round = 0; round < 12; round++)
    {
      g_autoptr (FurlongTask) task = make_task (make_raster (90, 90, 1, FALSE, NULL),
                                                &furlong_cells_operation, FURLONG_CELLS_LABELS);
      gint                    spacing = 1 + round % 3;

      SEEDS (task)->pixels = round % 2 ? FURLONG_PIXELS_GRID : FURLONG_PIXELS_RANDOM;
      SEEDS (task)->spacing = spacing;
      CELLS (task)->relax = round / 6;

      g_autoptr (FurlongResult) result = run (task);

      g_assert_cmpint (((FurlongCellsResult *) result)->count, ==, 8100 / (spacing * spacing));
    }
}

static void
pixels_nearest_to_the_border_are_in_no_cell (void)
{
  FurlongMetricSettings     settings = furlong_metric_defaults (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);
  guint8                    seeds[81] = { [40] = 1 };
  FurlongFieldJob           job = {
              .ground = { .width = 9, .height = 9 }, .metric = metric, .seeds = seeds, .border_is_seed = TRUE
  };
  g_autoptr (FurlongCells) cells = furlong_cells_new (&job, FURLONG_CELLS_SHAPES, NULL, NULL);

  g_assert_cmpuint (cells->count, ==, 1);
  g_assert_cmpuint (cells->labels[0], ==, 0);
  g_assert_cmpuint (cells->labels[41], ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (every_pixel_has_the_label_of_a_nearest_shape);
  ADD_TEST (cells_that_touch_differ_in_color_and_a_border_runs_between_them);
  ADD_TEST (cells_take_their_seeds_color_or_their_mean);
  ADD_TEST (relaxing_moves_points_to_the_middles_of_their_cells);
  ADD_TEST (relaxing_loses_no_point_and_moves_none_onto_an_obstacle);
  ADD_TEST (spaced_seeds_keep_their_own_cells_when_they_touch);
  ADD_TEST (pixels_nearest_to_the_border_are_in_no_cell);
  return g_test_run ();
}
