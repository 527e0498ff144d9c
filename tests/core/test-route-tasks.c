/* Routes, from settings and pixels to a picture. */
#include "tasks.h"

static void
a_line_covers_what_lies_within_half_its_width (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (11);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task = make_task (make_raster (20, 20, 1, FALSE, NULL),
                                                &furlong_route_operation, FURLONG_ROUTE_LINE);
      FurlongPoint            start = furlong_point_at (g_rand_int_range (random, 0, 400), 20),
                   end = furlong_point_at (g_rand_int_range (random, 0, 400), 20);

      GROUND (task)->metric.id = FURLONG_METRIC_EUCLIDEAN;
      INK (task)->line_width = g_rand_double_range (random, 1, 12);
      add_point (task, start.x, start.y);
      add_point (task, end.x, end.y);

      g_autoptr (FurlongResult) result = run (task);

      for (gint i = 0; i < 400; i++)
        {
          FurlongPoint at = furlong_point_at (i, 20);
          gdouble      distance = sqrt (furlong_segment_distance2 (end.x - start.x, end.y - start.y,
                                                                   at.x - start.x, at.y - start.y));

          g_assert_cmpfloat_with_epsilon (alpha_at (result->picture, i),
                                          CLAMP (INK (task)->line_width / 2 + 0.5 - distance, 0, 1),
                                          0.002);
        }
    }
}

static void
the_cache_finds_what_a_fresh_call_does (void)
{
  g_autoptr (GRand)       random = g_rand_new_with_seed (8);
  g_autoptr (Sample)      sample = sample_new (random, FURLONG_METRIC_WDTOCS, 160, 0);
  g_autoptr (FurlongTask) task = furlong_task_new (&furlong_route_operation);
  gdouble                 points[8] = { 0 };

  task->source = furlong_raster_ref (sample->levels);
  GROUND (task)->metric.id = FURLONG_METRIC_WDTOCS;
  GROUND (task)->metric.uphill_weight = 3;

  g_clear_pointer (&places_of (task)->points, g_array_unref);
  places_of (task)->points =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (gdouble)), points, 8);

  g_autoptr (FurlongRouteCache) cache = furlong_route_cache_new (ROUTE (task), NULL);

  for (gint move = 0; move < 24; move++)
    {
      gint         moving = move / 3 % 4;
      FurlongPoint to =
          furlong_point_at (g_rand_int_range (random, 0, count_pixels (task)), task->source->width);

      g_array_index (places_of (task)->points, gdouble, 2 * (gsize) moving) = to.x;
      g_array_index (places_of (task)->points, gdouble, 2 * (gsize) moving + 1) = to.y;

      g_autoptr (FurlongResult) kept = furlong_route_cache_run (
          cache, ROUTE (task), move % 3 == 2 ? FURLONG_NONE_MOVING : moving, NULL);
      g_autoptr (FurlongResult) fresh = furlong_task_run (task, NULL);
      const GArray             *expected = ((FurlongRouteResult *) fresh)->pixels;

      assert_close (((FurlongRouteResult *) kept)->length, ((FurlongRouteResult *) fresh)->length,
                    1e-12);
      if (move % 3 != 2)
        continue;

      const GArray *found = ((FurlongRouteResult *) kept)->pixels;

      g_assert_cmpmem (found->data, found->len * sizeof (gdouble), expected->data,
                       expected->len * sizeof (gdouble));
    }
}

static void
the_error_names_corners_only_if_cutting_them_helps (void)
{
  for (gint has_gap = 0; has_gap < 2; has_gap++)
    {
      g_autoptr (FurlongTask) task = make_task (make_raster (9, 9, 1, FALSE, NULL),
                                                &furlong_route_operation, FURLONG_ROUTE_LINE);
      g_autoptr (GError)      error = NULL;

      for (gint i = 0; i < 81; i += 10)
        ((gdouble *) task->source->data)[i] = has_gap && i == 40;
      GROUND (task)->obstacles.pixels = FURLONG_PIXELS_LIGHT;
      add_point (task, 0, 0);
      add_point (task, 8, 8);
      g_assert_null (furlong_task_run (task, &error));
      g_assert_nonnull (strstr (error->message, has_gap ? "Open a gap" : "cut-corners"));
    }
}

static void
a_hurried_route_is_rough_until_it_has_been_refined (void)
{
  g_autoptr (FurlongTask) task = make_task (make_raster (50, 40, 1, FALSE, NULL),
                                            &furlong_route_operation, FURLONG_ROUTE_LINE);

  GROUND (task)->metric.any_angle = TRUE;
  add_point (task, 0, 0);
  add_point (task, 40, 30);

  g_autoptr (FurlongRouteCache) cache = furlong_route_cache_new (ROUTE (task), NULL);

  for (gint round = 0; round < 3; round++)
    {
      cache->is_hurried = round != 1;

      g_autoptr (FurlongResult) result =
          furlong_route_cache_run (cache, ROUTE (task), FURLONG_NONE_MOVING, NULL);

      g_assert_cmpint (result->is_rough, ==, round == 0);
      assert_close (((FurlongRouteResult *) result)->length, round == 0 ? 10 + 30 * G_SQRT2 : 50,
                    1e-6);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (a_line_covers_what_lies_within_half_its_width);
  ADD_TEST (the_cache_finds_what_a_fresh_call_does);
  ADD_TEST (the_error_names_corners_only_if_cutting_them_helps);
  ADD_TEST (a_hurried_route_is_rough_until_it_has_been_refined);
  return g_test_run ();
}
