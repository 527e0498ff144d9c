/* Routes and corridors, against brute force. */
#include <string.h>

#include "reference.h"
#include "route/planner/stepped.h"
#include "route/planner/trace.h"
#include "route/profile.h"
#include "support/parallel.h"

static gdouble
tolerance (const Sample *sample)
{
  return sample->metric->family == FURLONG_FAMILY_EUCLIDEAN && sample->blocked ? 0.01 : 1e-9;
}

/* What the steps of a path cost by the definition, which is infinite for a forbidden one. */
static gdouble
add_steps (const Sample *sample, const GArray *path)
{
  gdouble sum = 0;

  for (guint i = 1; i < path->len; i++)
    {
      FurlongPoint from = pixel_of (path, i - 1), to = pixel_of (path, i);

      sum += reference_step (sample, from.x, from.y, to.x - from.x, to.y - from.y, i - 1);
    }
  return sum;
}

/* The path's length in the metric, which for the connection cost is its greatest height. */
static gdouble
walk (const Sample *sample, const GArray *path)
{
  const gdouble *heights = sample->levels->data;
  gdouble        sum = add_steps (sample, path), highest = -INFINITY;

  if (!sample->metric->info->floods || isinf (sum))
    return sum;
  for (guint i = 0; i < path->len; i++)
    highest =
        fmax (highest, heights[furlong_point_index (pixel_of (path, i), sample->job.ground.width)]);
  return highest;
}

static gboolean
is_in_stop (FurlongStop stop, FurlongPoint point)
{
  for (gssize i = 0; i < stop.count; i++)
    if (furlong_point_equal (stop.points[i], point))
      return TRUE;
  return FALSE;
}

/* Several legs from one start, so that the planner's kept searches are used too. */
static void
check_legs (GRand *random, const Sample *sample)
{
  gint                       width = sample->job.ground.width;
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&sample->job.ground, sample->metric);

  for (gint start = 0; start < 2; start++)
    {
      FurlongPoint       starts[3], ends[3];
      FurlongStop        from = { starts, g_rand_boolean (random) ? 1 : 3 };
      g_autofree guint8 *seeds = g_malloc0 (furlong_ground_size (&sample->job.ground));

      for (gint i = 0; i < from.count; i++)
        {
          starts[i] = random_free_point (random, sample);
          seeds[furlong_point_index (starts[i], width)] = 1;
        }

      g_autofree gdouble *expected = reference_distances (sample, seeds);

      for (gint leg = 0; leg < 4; leg++)
        {
          g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
          FurlongStop        to = { ends, g_rand_boolean (random) ? 1 : 3 };
          gdouble            best = INFINITY, length = 0;

          for (gint i = 0; i < to.count; i++)
            {
              ends[i] = random_free_point (random, sample);
              best = fmin (best, expected[furlong_point_index (ends[i], width)]);
            }
          g_assert_true (
              planner->find_leg (planner, from, to, leg == 2, path, &length, NULL, NULL));
          /* Between regions on open ground, the nearest pair is chosen from a field of floats. */
          assert_close (length, best,
                        fmax (tolerance (sample), from.count + to.count > 2 ? 2e-7 : 0));
          if (isinf (best))
            continue;
          assert_close (walk (sample, path), length, 1e-9);
          g_assert_true (is_in_stop (from, pixel_of (path, 0)));
          g_assert_true (is_in_stop (to, pixel_of (path, path->len - 1)));
        }
    }
}

static void
legs_are_cheapest_and_can_be_walked (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < (g_test_thorough () ? 30000 : 900); round++)
    {
      g_autoptr (Sample) sample =
          sample_new (random, round % FURLONG_N_METRICS, round < 90 ? 3 : 14,
                      WITH_TRAVEL | (g_rand_boolean (random) ? WITH_OBSTACLES : 0));

      if (sample->metric->info->reads_colors)
        sample_add_colors (random, sample, g_rand_boolean (random) ? FURLONG_U8 : FURLONG_U16);
      check_legs (random, sample);
    }
}

/* With steps that patches can take. At 160, it is large enough for a route's search to use them. */
static Sample *
surface (GRand *random, gint round, gint largest)
{
  for (;;)
    {
      g_autoptr (Sample) sample = sample_new (random, nth_surface_metric (round), largest,
                                              WITH_TRAVEL | (round % 3 ? 0 : WITH_OBSTACLES));

      if ((largest < 160 || furlong_ground_size (&sample->job.ground) > 18000)
          && sample->settings.neighbors < 16 && sample->settings.rise_power == 1)
        return g_steal_pointer (&sample);
    }
}

static void
long_legs_are_cheapest_too (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < (g_test_thorough () ? 330 : 11); round++)
    {
      g_autoptr (Sample) sample = surface (random, round, 160);

      check_legs (random, sample);
    }
}

/* Asking for nearest seeds keeps a search in the queue. */
static void
patches_give_the_sums_of_the_queue_to_the_last_bit (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < (g_test_thorough () ? 20000 : 300); round++)
    {
      g_autoptr (Sample) sample = surface (random, round, round < 24 ? 160 : 40);

      if (sample->metric->info->reads_colors && !sample->row_sizes)
        sample_add_colors (random, sample, g_rand_boolean (random) ? FURLONG_U8 : FURLONG_DOUBLE);

      g_autoptr (FurlongGraph) graph =
          furlong_graph_new (&sample->job.ground, sample->metric, NULL);
      FurlongPoint              seeds[] = { random_free_point (random, sample),
                                            random_free_point (random, sample) };
      guint                     way = g_rand_boolean (random) ? FURLONG_SEARCH_REVERSE : 0;
      g_autoptr (FurlongSearch) queue =
          furlong_search_new (graph, way | FURLONG_SEARCH_NEAREST, NULL);
      g_autoptr (FurlongSearch) patches = furlong_search_new (graph, way, NULL);

      patches->wide_front = round % 2 ? 0 : patches->wide_front;
      furlong_search_start (queue, seeds, 2);
      furlong_search_run (queue, INFINITY, NULL, 0, NULL, NULL, NULL);
      g_assert_null (queue->patches);
      for (gint level = 0; level < 3; level++)
        {
          furlong_cpu_limit (level);
          furlong_set_threads (1 + 2 * level);
          furlong_search_start (patches, seeds, 2);
          furlong_search_run (patches, 20 * level, NULL, 0, NULL, NULL, NULL);
          furlong_search_run (patches, INFINITY, NULL, 0, NULL, NULL, NULL);
          g_assert_true (patches->patches || patches->wide_front > 0);
          g_assert_cmpmem (patches->sums, 8 * graph->layer, queue->sums, 8 * graph->layer);
        }
    }
  furlong_set_threads (0);
}

static FurlongRoute *
find_route (FurlongPlanner *planner, FurlongPoint start, FurlongPoint end)
{
  return furlong_route_find (planner, (FurlongStop[]) { { &start, 1 }, { &end, 1 } }, 2, NULL,
                             NULL);
}

/* Along the terrain, by relaxing every step that ends no higher than `level`. */
static gdouble
shortest_below (const Sample *sample, FurlongPoint start, FurlongPoint end, gdouble level)
{
  const gdouble *heights = sample->levels->data;
  gint           width = sample->job.ground.width, size = furlong_ground_size (&sample->job.ground);
  g_autofree gdouble *sums = g_new0 (gdouble, size);

  for (gint i = 0; i < size; i++)
    sums[i] = i == furlong_point_index (start, width) ? 0 : INFINITY;
  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (gint i = 0; i < 9 * size; i++)
        {
          gint    from = i / 9, dx = i % 3 - 1, dy = i / 3 % 3 - 1, to = from + dy * width + dx;
          gdouble sum = sums[from] + reference_step (sample, from % width, from / width, dx, dy, 0);

          if (to < 0 || isinf (sum) || heights[to] > level || sum >= sums[to])
            continue;
          sums[to] = sum;
          changed = TRUE;
        }
    }
  return sums[furlong_point_index (end, width)];
}

/* One planner finds several routes, so the water rises and falls between them. */
static void
a_route_by_the_lowest_pass_is_the_shortest_that_goes_no_higher (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (8);

  for (gint round = 0; round < (g_test_thorough () ? 6000 : 200); round++)
    {
      g_autoptr (Sample)         sample = sample_new (random, FURLONG_METRIC_CONNECTION_COST,
                                              round % 40 ? 16 : 150, WITH_TRAVEL | round % 2);
      g_autoptr (FurlongPlanner) planner =
          furlong_planner_new (&sample->job.ground, sample->metric);
      FurlongPoint start = random_free_point (random, sample);
      gint         width = sample->job.ground.width;

      sample_sink (sample, g_rand_int_range (random, 0, 6));

      g_autofree gdouble *levels = reference_from (sample, furlong_point_index (start, width));

      for (gint i = 0; i < 3; i++)
        {
          FurlongPoint             end = random_free_point (random, sample);
          g_autoptr (FurlongRoute) route = find_route (planner, start, end);

          g_assert_cmpfloat (route->length, ==, levels[furlong_point_index (end, width)]);
          if (isinf (route->length))
            continue;
          g_assert_cmpfloat (walk (sample, route->vertices), ==, route->length);
          assert_close (add_steps (sample, route->vertices),
                        shortest_below (sample, start, end, route->length), 1e-9);
        }
    }
}

static void
a_route_over_several_passes_is_as_high_as_the_highest (void)
{
  static const FurlongPoint points[] = { { 0, 0 }, { 2, 0 }, { 4, 0 }, { 6, 0 } };
  const FurlongStop         stops[] = {
    { points, 1 }, { points + 1, 1 }, { points + 2, 1 }, { points + 3, 1 }
  };
  g_autoptr (Sample)         sample = level_ground (FURLONG_METRIC_CONNECTION_COST, 7, 1, 0);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&sample->job.ground, sample->metric);

  memcpy (sample->levels->data, (gdouble[]) { -9, -5, -9, -3, -9, -4, -9 }, 7 * sizeof (gdouble));

  g_autoptr (FurlongRoute) route = furlong_route_find (planner, stops, 4, NULL, NULL);

  g_assert_cmpfloat (route->length, ==, -3);
}

static void
a_path_of_100000_steps_does_not_drift (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (gint metric = 0; metric < FURLONG_N_METRICS; metric++)
    {
      if (furlong_metrics[metric].family != FURLONG_FAMILY_SURFACE)
        continue;

      g_autoptr (Sample)         sample = level_ground (metric, 100001, 1, 0);
      g_autoptr (FurlongPlanner) planner =
          furlong_planner_new (&sample->job.ground, sample->metric);

      for (gint i = 0; i < 100001; i++)
        ((gdouble *) sample->levels->data)[i] = g_rand_double_range (random, 0.1, 0.45);

      g_autoptr (FurlongRoute) route =
          find_route (planner, (FurlongPoint) { 0, 0 }, (FurlongPoint) { 100000, 0 });

      g_assert_cmpuint (route->vertices->len, ==, 100001);
      assert_close (route->length, walk (sample, route->vertices), 1e-12);
    }
}

static void
on_level_ground_a_route_keeps_to_the_straight_line (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (gint round = 0; round < 6 * FURLONG_N_METRICS; round++)
    {
      gint                       metric = round % FURLONG_N_METRICS;
      gboolean                   is_free = metric == FURLONG_METRIC_COST && round % 2;
      g_autoptr (Sample)         sample = level_ground (metric, 200, 150, is_free ? 0 : 7);
      g_autoptr (FurlongPlanner) planner =
          furlong_planner_new (&sample->job.ground, sample->metric);
      FurlongPoint start = random_free_point (random, sample),
                   end = random_free_point (random, sample);
      g_autoptr (FurlongRoute) route = find_route (planner, start, end);

      /* A sequence has no choice of where its diagonal steps are. */
      for (guint i = 0;
           sample->metric->family != FURLONG_FAMILY_SEQUENCE && i < route->vertices->len; i++)
        g_assert_cmpfloat (furlong_off_line (start, end, pixel_of (route->vertices, i)), <=,
                           hypot (end.x - start.x, end.y - start.y));
      assert_close (walk (sample, route->vertices), route->length, 1e-9);
    }
}

static void
a_short_route_settles_few_pixels (void)
{
  g_autoptr (Sample)         sample = level_ground (FURLONG_METRIC_WDTOCS, 4096, 4096, 1);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&sample->job.ground, sample->metric);
  g_autoptr (FurlongRoute)   route =
      find_route (planner, (FurlongPoint) { 2000, 2000 }, (FurlongPoint) { 2010, 2000 });

  g_test_message ("settled %" G_GINT64_FORMAT,
                  ((FurlongSteppedPlanner *) planner)->searches[0]->n_settled);
  g_assert_cmpfloat (route->length, ==, 10);
  g_assert_cmpint (((FurlongSteppedPlanner *) planner)->searches[0]->n_settled, <, 1000);
}

/* A sequence goes on through the pixel, so its detours are no sum of two fields: not tried here. */
static void
a_detour_is_the_best_route_through_a_pixel (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (gint round = 0; round < 300; round++)
    {
      g_autoptr (Sample) sample =
          sample_new (random, round % FURLONG_N_METRICS, 7,
                      WITH_TRAVEL | (round % 2 && round % FURLONG_N_METRICS ? WITH_OBSTACLES : 0));
      g_autoptr (FurlongPlanner) planner =
          furlong_planner_new (&sample->job.ground, sample->metric);
      FurlongPoint start = random_free_point (random, sample),
                   end = random_free_point (random, sample);
      FurlongStop              stops[] = { { &start, 1 }, { &end, 1 } };
      g_autoptr (FurlongRoute) route = find_route (planner, start, end);
      gint                     width = sample->job.ground.width;

      if (isinf (route->length) || sample->metric->family == FURLONG_FAMILY_SEQUENCE)
        continue;

      gdouble             slack = route->length / 10;
      g_autofree gfloat  *near = furlong_route_detours (planner, stops, route, slack, NULL, NULL);
      g_autofree gfloat  *all = furlong_route_detours (planner, stops, route, INFINITY, NULL, NULL);
      g_autofree gdouble *from = reference_from (sample, furlong_point_index (start, width));

      for (gint i = 0; i < furlong_ground_size (&sample->job.ground); i++)
        {
          g_autofree gdouble *onward = reference_from (sample, i);
          gdouble             rest = onward[furlong_point_index (end, width)];
          gdouble through = route->takes_highest ? fmax (from[i], rest) : from[i] + rest;

          if (through > G_MAXFLOAT)
            continue;
          assert_close (route->length + all[i], through, 2e-7);
          if (through < (route->length + slack) * (1 - 1e-9))
            g_assert_false (isinf (near[i]));
          if (through > (route->length + slack) * (1 + 1e-9)
              && !furlong_family_is_straight (sample->metric->family))
            g_assert_true (isinf (near[i]));
        }
    }
}

static void
a_corridor_holds_its_route_with_every_metric (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (gint round = 0; round < 311; round++)
    {
      g_autoptr (Sample) sample =
          round < 300 ? sample_new (random, round % FURLONG_N_METRICS, 20, WITH_TRAVEL | round % 2)
                      : surface (random, round, 160);
      g_autoptr (FurlongPlanner) planner =
          furlong_planner_new (&sample->job.ground, sample->metric);
      FurlongPoint points[3];
      FurlongStop  stops[] = { { points, 1 }, { points + 1, 1 }, { points + 2, 1 } };

      for (gint i = 0; i < 3; i++)
        points[i] = random_free_point (random, sample);

      g_autoptr (FurlongRoute) route = furlong_route_find (planner, stops, 3, NULL, NULL);
      g_autofree gfloat       *detours =
          isinf (route->length)
                    ? NULL
                    : furlong_route_detours (planner, stops, route, INFINITY, NULL, NULL);

      for (guint i = 0; detours && i < route->vertices->len; i++)
        g_assert_cmpfloat (
            detours[furlong_point_index (pixel_of (route->vertices, i), sample->job.ground.width)],
            <=, route->length * (tolerance (sample) - 1e-9));
    }
}

static void
a_profile_adds_up_the_climbs (void)
{
  g_autoptr (Sample)         sample = level_ground (FURLONG_METRIC_WDTOCS, 5, 1, 0);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&sample->job.ground, sample->metric);

  memcpy (sample->levels->data, (gdouble[]) { 10, 12, 11, 16, 13 }, 5 * sizeof (gdouble));

  g_autoptr (FurlongRoute) route =
      find_route (planner, (FurlongPoint) { 0, 0 }, (FurlongPoint) { 4, 0 });
  g_autoptr (FurlongProfile) profile =
      furlong_profile_new (route, &sample->job.ground, sample->metric);

  g_assert_cmpfloat (profile->on_map, ==, 4);
  g_assert_cmpfloat (profile->ascent, ==, 7);
  g_assert_cmpfloat (profile->descent, ==, 4);
  g_assert_cmpfloat (profile->steepest, ==, 5);
  g_assert_cmpfloat (profile->lowest, ==, 10);
  g_assert_cmpfloat (profile->highest, ==, 16);
  g_assert_cmpuint (furlong_profile_find (profile, 2.6), ==, 3);
}

/* One such step costs 10⁴⁵, beside which all later ones are lost in rounding. */
static void
a_route_goes_on_beyond_a_cliff (void)
{
  g_autoptr (Sample)         sample = level_ground (FURLONG_METRIC_HIKING, 200, 100, 0);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&sample->job.ground, sample->metric);

  for (gint i = 0; i < 200 * 100; i++)
    ((gdouble *) sample->levels->data)[i] = i % 200 < 50 ? 0 : 42;

  g_autoptr (FurlongRoute) route =
      find_route (planner, (FurlongPoint) { 0, 0 }, (FurlongPoint) { 199, 99 });

  g_assert_cmpint (pixel_of (route->vertices, 0).x, ==, 0);
  assert_close (walk (sample, route->vertices), route->length, 1e-12);
}

/* Where all steps are free, tracing has to look at every pixel, and keeps a list of them. */
static void
tracing_across_a_plateau_keeps_to_the_memory_limit (void)
{
  g_autoptr (Sample)         sample = level_ground (FURLONG_METRIC_COST, 500, 500, 0);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&sample->job.ground, sample->metric);
  FurlongPoint               start = { 0, 0 }, end = { 499, 499 };
  g_autoptr (FurlongRoute)   route = find_route (planner, start, end);
  g_autoptr (GArray)         line = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  g_autoptr (GError)         error = NULL;
  gdouble                    length = 0;

  g_assert_cmpuint (route->vertices->len, ==, 500);
  /* This is enough for 4 bytes a pixel, but not for the list's 12. */
  g_setenv ("FURLONG_MEMORY_LIMIT", "1.5", TRUE);
  furlong_trace (((FurlongSteppedPlanner *) planner)->searches[0], (FurlongStop) { &start, 1 }, end,
                 line, &length, &error);
  g_unsetenv ("FURLONG_MEMORY_LIMIT");
  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_MEMORY);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (legs_are_cheapest_and_can_be_walked);
  ADD_TEST (long_legs_are_cheapest_too);
  ADD_TEST (patches_give_the_sums_of_the_queue_to_the_last_bit);
  ADD_TEST (a_route_by_the_lowest_pass_is_the_shortest_that_goes_no_higher);
  ADD_TEST (a_route_over_several_passes_is_as_high_as_the_highest);
  ADD_TEST (a_path_of_100000_steps_does_not_drift);
  ADD_TEST (on_level_ground_a_route_keeps_to_the_straight_line);
  ADD_TEST (a_short_route_settles_few_pixels);
  ADD_TEST (a_detour_is_the_best_route_through_a_pixel);
  ADD_TEST (a_corridor_holds_its_route_with_every_metric);
  ADD_TEST (a_profile_adds_up_the_climbs);
  ADD_TEST (a_route_goes_on_beyond_a_cliff);
  ADD_TEST (tracing_across_a_plateau_keeps_to_the_memory_limit);
  return g_test_run ();
}
