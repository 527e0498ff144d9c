/* Distance maps, from settings and pixels to a picture, against their definitions. */
#include "tasks.h"

static void
a_map_is_the_field_scaled_and_held_at_its_limit (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample)      sample = next_sample (random, round, FURLONG_N_METRICS);
      g_autoptr (FurlongTask) task =
          task_for_sample (sample, &furlong_distance_map_operation, FURLONG_MAP_NORMALIZED);
      g_autofree gdouble *expected = reference_distances (sample, sample->seeds);
      gdouble             largest = 0;

      SEEDS (task)->max_distance =
          g_rand_boolean (random) ? g_rand_double_range (random, 0.5, 9) : 0;
      for (gint i = 0; i < count_pixels (task); i++)
        {
          if (SEEDS (task)->max_distance > 0 && !(sample->blocked && sample->blocked[i]))
            expected[i] = MIN (expected[i], SEEDS (task)->max_distance);
          largest = isinf (expected[i]) ? largest : MAX (largest, expected[i]);
        }

      g_autoptr (FurlongResult) result = run (task);
      gdouble                   white = SEEDS (task)->max_distance > 0 ? SEEDS (task)->max_distance
                                        : largest > 0                  ? largest
                                                                       : 1;

      assert_close (((FurlongMapResult *) result)->largest_distance, largest, 1e-6);
      for (gint i = 0; i < count_pixels (task); i++)
        assert_close (number_at (result, i), expected[i] / white, 1e-6);
    }
}

static void
a_signed_map_measures_to_the_edge_from_both_sides (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample)      sample = next_sample (random, round, FURLONG_METRIC_DTOCS);
      g_autoptr (FurlongTask) task =
          task_for_sample (sample, &furlong_distance_map_operation, FURLONG_MAP_NORMALIZED);
      g_autofree guint8 *others = g_malloc0 (count_pixels (task));

      for (gint i = 0; i < count_pixels (task); i++)
        others[i] = !sample->seeds[i] && !(sample->blocked && sample->blocked[i]);
      /* Unequal pixels have a test of their own. */
      GROUND (task)->metric.pixel_height = sample->settings.pixel_width;
      sample->settings = GROUND (task)->metric;
      furlong_metric_free (sample->metric);
      sample->job.metric = sample->metric = furlong_metric_new (&sample->settings, NULL);
      MAP (task)->is_signed = TRUE;
      SEEDS (task)->max_distance = g_rand_double_range (random, 0.5, 9);

      g_autofree gdouble       *outside = reference_distances (sample, sample->seeds);
      g_autofree gdouble       *inside = reference_distances (sample, others);
      g_autoptr (FurlongResult) result = run (task);

      for (gint i = 0; i < count_pixels (task); i++)
        {
          gdouble half = sample->metric->pixel / 2;
          gdouble share =
              (others[i] ? outside[i] - half : half - inside[i]) / SEEDS (task)->max_distance;

          if (others[i] || sample->seeds[i])
            g_assert_cmpfloat_with_epsilon (number_at (result, i), 0.5 - CLAMP (share, -1, 1) / 2,
                                            1e-6);
          else
            g_assert_true (isinf (number_at (result, i)));
        }
    }
}

/* The distance from a pixel's centre to the nearest point of a pixel on the other side of the edge.
 */
static gdouble
distance_to_other_side (const Sample *sample, gint pixel)
{
  const FurlongGround *ground = &sample->job.ground;
  gdouble              least = INFINITY;

  for (gint other = 0; other < ground->width * ground->height; other++)
    {
      gint dx = ABS (pixel % ground->width - other % ground->width),
           dy = ABS (pixel / ground->width - other / ground->width);

      dx = ground->wrap_x ? MIN (dx, ground->width - dx) : dx;
      dy = ground->wrap_y ? MIN (dy, ground->height - dy) : dy;
      if (sample->seeds[other] != sample->seeds[pixel])
        least = MIN (least, hypot (MAX (dx - 0.5, 0) * sample->settings.pixel_width,
                                   MAX (dy - 0.5, 0) * sample->settings.pixel_height));
    }
  return least;
}

static void
with_unequal_pixels_the_edge_is_on_their_sides (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (13);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample) sample =
          sample_new (random, FURLONG_METRIC_EUCLIDEAN, 12, round % 2 ? WITH_WRAP : 0);

      sample->settings.pixel_width = g_rand_double_range (random, 0.1, 10);
      sample->settings.pixel_height = g_rand_double_range (random, 0.1, 10);

      g_autoptr (FurlongTask) task =
          task_for_sample (sample, &furlong_distance_map_operation, FURLONG_MAP_VALUES);

      MAP (task)->is_signed = TRUE;
      SEEDS (task)->max_distance = g_rand_double_range (random, 1, 60);

      g_autoptr (FurlongResult) result = run (task);

      for (gint i = 0; i < count_pixels (task); i++)
        assert_close (number_at (result, i) * (sample->seeds[i] ? -1 : 1),
                      MIN (distance_to_other_side (sample, i), SEEDS (task)->max_distance), 1e-6);
    }
}

static void
antialiasing_keeps_the_sign_and_moves_the_edge_by_less_than_a_pixel (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < ROUNDS; round++)
    {
      gint width = g_rand_int_range (random, 2, 12),
           height = g_rand_int_range (random, 1, round % 9 ? 12 : 140);
      g_autoptr (FurlongTask) task =
          make_task (make_raster (width, height, 1, FALSE, random), &furlong_distance_map_operation,
                     FURLONG_MAP_VALUES);

      memcpy (task->source->data, (gdouble[]) { 0, 1 }, 2 * sizeof (gdouble));
      MAP (task)->is_signed = TRUE;
      GROUND (task)->wrap_x = g_rand_boolean (random);
      GROUND (task)->wrap_y = g_rand_boolean (random);
      MAP (task)->border_is_seed = g_rand_boolean (random);

      g_autoptr (FurlongResult) sharp = run (task);

      MAP (task)->antialias = TRUE;

      g_autoptr (FurlongResult) smooth = run (task);

      for (gint i = 0; i < count_pixels (task); i++)
        {
          g_assert_cmpfloat (number_at (smooth, i) * number_at (sharp, i), >=, 0);
          g_assert_cmpfloat_with_epsilon (number_at (smooth, i), number_at (sharp, i), 1);
          /* The edge runs between a pixel and a neighbour on its other side. */
          if (fabs (number_at (sharp, i)) < 1)
            g_assert_cmpfloat (fabs (number_at (smooth, i)), <=,
                               fabs (number_at (sharp, i)) + 0.501);
        }
    }
}

static void
seeds_follow_the_threshold_on_a_drawable_placed_anywhere (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (8);

  for (gint round = 0; round < 4 * ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task = make_task (
          make_raster (6, 5, 1, FALSE, NULL), &furlong_distance_map_operation, FURLONG_MAP_VALUES);
      FurlongRaster *other = SEEDS (task)->source =
          make_raster (4, 7, 1, g_rand_boolean (random), random);

      other->x = g_rand_int_range (random, -5, 8);
      other->y = g_rand_int_range (random, -8, 7);
      SEEDS (task)->pixels = FURLONG_PIXELS_DARK + round % 4;
      GROUND (task)->threshold = g_rand_int_range (random, 0, 9) / 8.0;

      g_autoptr (FurlongResult) result = furlong_task_run (task, NULL);

      for (gint i = 0; i < count_pixels (task); i++)
        {
          gint     x = i % 6 - other->x, y = i / 6 - other->y;
          gboolean inside = x >= 0 && x < 4 && y >= 0 && y < 7;
          gdouble  alpha = inside ? alpha_at (other, y * 4 + x) : 0,
                  value = inside ? sample_at (other, y * 4 + x, 0) : 0;
          gboolean is_seed[] = { alpha >= 0.5 && value < GROUND (task)->threshold,
                                 alpha >= 0.5 && value >= GROUND (task)->threshold,
                                 alpha >= GROUND (task)->threshold,
                                 alpha < GROUND (task)->threshold };

          g_assert_cmpint (result && number_at (result, i) == 0, ==, is_seed[round % 4]);
        }
    }
}

/* Whether the segment has a part inside the pixel, by clipping it to each axis in turn. */
static gboolean
runs_through (const gdouble ends[4], FurlongPoint pixel)
{
  gdouble enters = 0, leaves = 1;

  for (gint axis = 0; axis < 2; axis++)
    {
      gdouble side = axis ? pixel.y : pixel.x, span = ends[2 + axis] - ends[axis];
      gdouble a = (side - ends[axis]) / span, b = (side + 1 - ends[axis]) / span;

      enters = MAX (enters, MIN (a, b));
      leaves = MIN (leaves, MAX (a, b));
    }
  return enters < leaves;
}

static void
a_path_seeds_exactly_the_pixels_that_it_runs_through (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (9);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task = make_task (
          make_raster (12, 9, 1, FALSE, NULL), &furlong_distance_map_operation, FURLONG_MAP_VALUES);
      gdouble ends[4];

      /* From centre to centre, it often passes exactly through corners. */
      for (gint i = 0; i < 4; i++)
        ends[i] = round % 2 ? g_rand_int_range (random, -4, 16) + 0.5
                            : g_rand_double_range (random, -4, 16);
      SEEDS (task)->pixels = FURLONG_PIXELS_PATH;
      g_ptr_array_add (places_of (task)->strokes,
                       g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (gdouble)), ends, 4));

      g_autoptr (FurlongResult) result = furlong_task_run (task, NULL);

      for (gint i = 0; i < count_pixels (task); i++)
        g_assert_cmpint (result && number_at (result, i) == 0, ==,
                         runs_through (ends, furlong_point_at (i, 12)));
    }
}

static void
clearance_blocks_the_pixels_within_its_distance (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (10);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample) sample =
          sample_new (random, FURLONG_METRIC_EUCLIDEAN, 14, round % 2 ? WITH_WRAP : 0);
      g_autoptr (FurlongTask) task =
          task_for_sample (sample, &furlong_distance_map_operation, FURLONG_MAP_VALUES);

      sample->metric->pixel_width = sample->metric->pixel_height = 1;
      GROUND (task)->metric = furlong_metric_defaults (FURLONG_METRIC_CHESSBOARD);
      furlong_raster_unref (GROUND (task)->obstacles.source);
      GROUND (task)->obstacles.source = g_steal_pointer (&SEEDS (task)->source);
      SEEDS (task)->pixels = FURLONG_PIXELS_OPAQUE;
      GROUND (task)->obstacles.clearance = g_rand_int_range (random, 0, 11) / 2.0;

      g_autofree gdouble       *to_obstacle = reference_distances (sample, sample->seeds);
      g_autoptr (FurlongResult) result = furlong_task_run (task, NULL);

      for (gint i = 0; i < count_pixels (task); i++)
        g_assert_cmpint (result && number_at (result, i) == 0, ==,
                         to_obstacle[i] > GROUND (task)->obstacles.clearance);
    }
}

static gint
count_reached (const FurlongResult *result)
{
  gint count = 0;

  for (gint i = 0; i < result->picture->width * result->picture->height; i++)
    count += !isinf (number_at (result, i));
  return count;
}

static void
a_warning_comes_exactly_if_cutting_corners_would_reach_more (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (14);
  gint              n_warnings = 0;

  for (gint round = 0; round < 4 * ROUNDS; round++)
    {
      g_autoptr (Sample)      sample = sample_new (random, round % FURLONG_METRIC_CHAMFER, 10,
                                                   WITH_OBSTACLES | (round % 3 ? 0 : WITH_WRAP));
      g_autoptr (FurlongTask) task =
          task_for_sample (sample, &furlong_distance_map_operation, FURLONG_MAP_VALUES);

      GROUND (task)->obstacles.cut_corners = FALSE;

      g_autoptr (FurlongResult) strict = run (task);

      GROUND (task)->obstacles.cut_corners = TRUE;

      g_autoptr (FurlongResult) lenient = run (task);

      g_assert_null (lenient->warning);
      g_assert_cmpint (strict->warning != NULL, ==,
                       count_reached (lenient) > count_reached (strict));
      n_warnings += strict->warning != NULL;
    }
  g_assert_cmpint (n_warnings, >, 10);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (a_map_is_the_field_scaled_and_held_at_its_limit);
  ADD_TEST (a_signed_map_measures_to_the_edge_from_both_sides);
  ADD_TEST (with_unequal_pixels_the_edge_is_on_their_sides);
  ADD_TEST (antialiasing_keeps_the_sign_and_moves_the_edge_by_less_than_a_pixel);
  ADD_TEST (seeds_follow_the_threshold_on_a_drawable_placed_anywhere);
  ADD_TEST (a_path_seeds_exactly_the_pixels_that_it_runs_through);
  ADD_TEST (clearance_blocks_the_pixels_within_its_distance);
  ADD_TEST (a_warning_comes_exactly_if_cutting_corners_would_reach_more);
  return g_test_run ();
}
