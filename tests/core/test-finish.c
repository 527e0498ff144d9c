/* Margins, downscaling, grout and cells by color, against their definitions. */
#include "cells/cells.h"
#include "operation/shared/margin.h"
#include "tasks.h"

static FurlongTask *
make_random_task (GRand *random, const FurlongOperation *operation, gint render)
{
  gint         width = g_rand_int_range (random, 2, 12), height = g_rand_int_range (random, 1, 12);
  FurlongTask *task = make_task (make_raster (width, height, 1, TRUE, random), operation, render);

  /* One pixel is dark and one light, and both are opaque. */
  memcpy (task->source->data, (gdouble[]) { 0, 1, 1, 1 }, 4 * sizeof (gdouble));
  return task;
}

static FurlongRaster *
pad (const FurlongRaster *source, gint margin)
{
  FurlongRaster *large =
      make_raster (source->width + 2 * margin, source->height + 2 * margin, 1, TRUE, NULL);
  gdouble *samples = large->data;

  memset (samples, 0, sizeof (gdouble) * 2 * large->width * large->height);
  for (gssize y = 0; y < source->height; y++)
    memcpy (samples + 2 * ((y + margin) * large->width + margin),
            (const gdouble *) source->data + 2 * y * source->width,
            sizeof (gdouble) * 2 * source->width);
  return large;
}

static void
a_margin_is_a_transparent_frame (void)
{
  static const gint seeds[] = { FURLONG_PIXELS_DARK, FURLONG_PIXELS_LIGHT, FURLONG_PIXELS_OPAQUE,
                                FURLONG_PIXELS_TRANSPARENT };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task =
          make_random_task (random, &furlong_distance_map_operation, FURLONG_MAP_VALUES);
      gint margin = g_rand_int_range (random, 1, 5);

      SEEDS (task)->pixels = seeds[round % 4];
      SEEDS (task)->max_distance = 9;
      MAP (task)->is_signed = g_rand_boolean (random);
      MAP (task)->antialias = g_rand_boolean (random);
      MAP (task)->border_is_seed = g_rand_boolean (random);
      MAP (task)->margin = margin;
      if (round % 4 < 2 && g_rand_boolean (random))
        GROUND (task)->obstacles.pixels = FURLONG_PIXELS_TRANSPARENT;

      g_autoptr (FurlongResult) result = run (task);
      g_autoptr (FurlongRaster) small = task->source;

      task->source = pad (small, margin);
      MAP (task)->margin = 0;

      g_autoptr (FurlongResult) expected = run (task);

      g_assert_cmpint (result->picture->x, ==, -margin);
      g_assert_cmpint (result->picture->height, ==, task->source->height);
      for (gint i = 0; i < count_pixels (task); i++)
        g_assert_cmpfloat (number_at (result, i), ==, number_at (expected, i));
    }
}

static void
no_seed_is_placed_in_a_margin (void)
{
  g_autoptr (FurlongTask) task = make_task (make_raster (3, 1, 1, FALSE, NULL),
                                            &furlong_distance_map_operation, FURLONG_MAP_VALUES);

  SEEDS (task)->pixels = FURLONG_PIXELS_GRID;
  SEEDS (task)->spacing = 1;
  MAP (task)->margin = 4;

  g_autoptr (FurlongResult) result = run (task);

  for (gint x = 0; x < 11; x++)
    g_assert_cmpfloat (number_at (result, 4 * 11 + x), ==, MAX (ABS (x - 5) - 1, 0));
}

static void
a_shape_touches_the_edge_whichever_side_is_measured (void)
{
  for (gint margin = 0; margin < 2; margin++)
    {
      g_autoptr (FurlongRaster) block = make_raster (3, 2, 1, TRUE, NULL);
      g_autoptr (FurlongTask)   task =
          make_task (pad (block, margin), &furlong_distance_map_operation, FURLONG_MAP_VALUES);

      SEEDS (task)->pixels = FURLONG_PIXELS_OPAQUE;
      g_assert_cmpint (furlong_seeds_touch_edge (task), ==, margin == 0);
      SEEDS (task)->pixels = FURLONG_PIXELS_TRANSPARENT;
      g_assert_cmpint (furlong_seeds_touch_edge (task), ==, margin == 0);
    }
}

static void
downscaling_averages_the_free_pixels_of_each_block (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task =
          make_random_task (random, &furlong_distance_map_operation, FURLONG_MAP_VALUES);
      gint factor = g_rand_int_range (random, 2, 6), width = task->source->width;

      GROUND (task)->obstacles.pixels =
          round % 2 ? FURLONG_PIXELS_TRANSPARENT : FURLONG_PIXELS_NONE;

      g_autoptr (FurlongResult) full = run (task);

      MAP (task)->downscale = factor;

      g_autoptr (FurlongResult) result = run (task);
      const FurlongRaster      *small = result->picture;

      g_assert_cmpint (small->width, ==, ceil ((gdouble) width / factor));
      for (gint block = 0; block < small->width * small->height; block++)
        {
          gdouble sum = 0, n_free = 0, count = 0;

          for (gint i = 0; i < count_pixels (task); i++)
            if (i / width / factor * small->width + i % width / factor == block)
              {
                count++;
                n_free += alpha_at (full->picture, i);
                sum += alpha_at (full->picture, i) > 0 ? number_at (full, i) : 0;
              }
          g_assert_cmpfloat_with_epsilon (alpha_at (small, block), n_free / count, 1e-12);
          g_assert_cmpfloat_with_epsilon (sample_at (small, block, 0) * n_free, sum, 1e-9);
        }
    }
}

static void
each_color_is_one_cell_numbered_by_its_first_seed (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task =
          make_random_task (random, &furlong_cells_operation, FURLONG_CELLS_SEED_COLOR);
      gint labels[5] = { 0 }, count = 0; /* There are five grays. */

      SEEDS (task)->pixels = FURLONG_PIXELS_OPAQUE;
      CELLS (task)->mode = FURLONG_CELLS_COLORS;
      task->source->x = 7;

      g_autoptr (FurlongResult) nearest = run (task);

      task->render = FURLONG_CELLS_LABELS;

      g_autoptr (FurlongResult) result = run (task);

      for (gint i = 0; i < count_pixels (task); i++)
        if (alpha_at (task->source, i) >= 0.5
            && !labels[(gint) (4 * sample_at (task->source, i, 0))])
          labels[(gint) (4 * sample_at (task->source, i, 0))] = ++count;
      g_assert_cmpint (((FurlongCellsResult *) result)->count, ==, count);
      for (gint i = 0; i < count_pixels (task); i++)
        g_assert_cmpfloat (number_at (result, i), ==, labels[(gint) (4 * number_at (nearest, i))]);
    }
}

static void
grout_is_the_borders_laid_over_the_cells_and_masked_once (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task =
          make_random_task (random, &furlong_cells_operation,
                            round % 2 ? FURLONG_CELLS_PALETTE : FURLONG_CELLS_AVERAGE);

      task->canvas.is_linear = TRUE;
      SEEDS (task)->pixels = FURLONG_PIXELS_RANDOM;
      SEEDS (task)->spacing = 3;
      INK (task)->color = (FurlongColor) { { 0.3, 0.3, 0.3, g_rand_double (random) } };
      INK (task)->line_width = g_rand_double_range (random, 0.2, 3);

      g_autoptr (FurlongResult) tiles = run (task);
      gint                      render = task->render;

      task->render = FURLONG_CELLS_BORDERS;

      g_autoptr (FurlongResult) lines = run (task);

      task->render = render;
      task->selection = make_raster (task->source->width, task->source->height, 1, FALSE, random);
      CELLS (task)->grout = INK (task)->line_width;

      g_autoptr (FurlongResult) result = run (task);

      for (gint i = 0; i < count_pixels (task); i++)
        {
          gdouble line = alpha_at (lines->picture, i),
                  tile = alpha_at (tiles->picture, i) * (1 - line);

          g_assert_cmpfloat_with_epsilon (alpha_at (result->picture, i),
                                          (line + tile) * sample_at (task->selection, i, 0), 1e-9);
          g_assert_cmpfloat_with_epsilon (sample_at (result->picture, i, 0) * (line + tile),
                                          line * 0.3 + tile * sample_at (tiles->picture, i, 0),
                                          1e-9);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (a_margin_is_a_transparent_frame);
  ADD_TEST (no_seed_is_placed_in_a_margin);
  ADD_TEST (a_shape_touches_the_edge_whichever_side_is_measured);
  ADD_TEST (downscaling_averages_the_free_pixels_of_each_block);
  ADD_TEST (each_color_is_one_cell_numbered_by_its_first_seed);
  ADD_TEST (grout_is_the_borders_laid_over_the_cells_and_masked_once);
  return g_test_run ();
}
