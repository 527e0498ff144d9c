/* Friction, pixel sizes by row, the slope metrics, profiles and networks.
 *
 * The random samples of test-fields.c and test-routes.c have friction and row sizes too, so those
 * compare maps, cells, routes and corridors with the plain definition. Here are the figures that
 * can be worked out by hand, and everything about networks.
 */
#include <string.h>

#include "metric/slope-table.h"
#include "reference.h"
#include "route/network.h"
#include "route/planner/stepped.h"
#include "route/profile.h"

#define MAX_TOWNS 8

static void
remake_metric (Sample *sample)
{
  furlong_metric_free (sample->metric);
  sample->job.metric = sample->metric = furlong_metric_new (&sample->settings, NULL);
  g_assert_nonnull (sample->metric);
}

static FurlongRoute *
find_route (const Sample *sample, FurlongPoint start, FurlongPoint end)
{
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&sample->job.ground, sample->metric);

  return furlong_route_find (planner, (FurlongStop[]) { { &start, 1 }, { &end, 1 } }, 2, NULL,
                             NULL);
}

static gdouble
route_length (const Sample *sample, FurlongPoint start, FurlongPoint end)
{
  g_autoptr (FurlongRoute) route = find_route (sample, start, end);

  return route->length;
}

/* The cost of one step that is 100 long. */
static gdouble
price_rise (FurlongMetricSettings settings, gdouble rise)
{
  g_autoptr (Sample) sample = level_ground (settings.id, 2, 1, 0);

  sample->settings = settings;
  sample->settings.pixel_width = 100;
  remake_metric (sample);
  ((gdouble *) sample->levels->data)[1] = rise;
  return route_length (sample, (FurlongPoint) { 0, 0 }, (FurlongPoint) { 1, 0 });
}

static void
the_slope_metrics_give_their_published_costs (void)
{
  static const struct
  {
    FurlongMetricId metric;
    gdouble         rise, cost;
  } steps[] = {
    { FURLONG_METRIC_NAISMITH, 0, 72 },
    { FURLONG_METRIC_NAISMITH, 10, 132 },
    { FURLONG_METRIC_NAISMITH, -10, 72 - 19.998 },
    { FURLONG_METRIC_NAISMITH, -21.25, 72 - 21.25 * 1.9998 },
    { FURLONG_METRIC_NAISMITH, -21.26, 72 + 21.26 * 1.9998 },
    { FURLONG_METRIC_WHEELED, 12, 200 },
    { FURLONG_METRIC_WHEELED, -24, 500 },
    { FURLONG_METRIC_SLOPE_TABLE, -40, 300 },
    { FURLONG_METRIC_SLOPE_TABLE, -10, 125 },
    { FURLONG_METRIC_SLOPE_TABLE, 40, 500 },
    { FURLONG_METRIC_SLOPE_TABLE, 40.01, INFINITY },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    assert_close (price_rise (furlong_metric_defaults (steps[i].metric), steps[i].rise),
                  steps[i].cost, 1e-12);
}

/* The curves are for a metre along the slope. */
static void
the_presets_follow_minetti_and_herzog (void)
{
  FurlongMetricSettings minetti = furlong_metric_defaults (FURLONG_METRIC_SLOPE_TABLE);
  FurlongMetricSettings herzog = minetti;
  g_autofree gchar     *first =
      furlong_slope_curve_format (FURLONG_SLOPE_CURVE_MINETTI, &minetti.slope_span);
  g_autofree gchar *second =
      furlong_slope_curve_format (FURLONG_SLOPE_CURVE_HERZOG, &herzog.slope_span);

  minetti.slope_costs = first;
  herzog.slope_costs = second;
  for (gint rise = -45; rise <= 45; rise++)
    {
      gdouble s = rise / 100.0, along = hypot (100, rise);

      assert_close (price_rise (minetti, rise) / along,
                    280.5 * pow (s, 5) - 58.7 * pow (s, 4) - 76.8 * pow (s, 3) + 51.9 * s * s
                        + 19.6 * s + 2.5,
                    0.015);
      assert_close (price_rise (herzog, rise) / along,
                    1337.8 * pow (s, 6) + 278.19 * pow (s, 5) - 517.39 * pow (s, 4)
                        - 78.199 * pow (s, 3) + 93.419 * s * s + 19.825 * s + 1.64,
                    0.03);
    }
  g_assert_true (isinf (price_rise (minetti, 46)));
}

static void
bad_slope_settings_are_refused (void)
{
  FurlongMetricSettings settings[5];

  for (gint i = 0; i < 5; i++)
    settings[i] = furlong_metric_defaults (i ? FURLONG_METRIC_SLOPE_TABLE : FURLONG_METRIC_WHEELED);
  settings[0].critical_slope = 0;
  settings[1].slope_costs = "2";
  settings[2].slope_costs = "2,0,2";
  settings[3].slope_costs = "2,inf";
  settings[4].slope_span = 0;
  for (gint i = 0; i < 5; i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (furlong_metric_new (&settings[i], &error));
      g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_ARGUMENT);
    }
}

static void
a_knight_takes_its_friction_half_by_half (void)
{
  g_autoptr (Sample) sample = level_ground (FURLONG_METRIC_WDTOCS, 3, 2, 0);

  sample->settings.neighbors = 16;
  remake_metric (sample);
  sample->job.ground.friction = (const gfloat[]) { 2, 3, 90, 90, 3.5F, 4 };
  assert_close (route_length (sample, (FurlongPoint) { 0, 0 }, (FurlongPoint) { 2, 1 }),
                sqrt (5) / 2 * ((2 + 3.25) / 2 + (3.25 + 4) / 2), 1e-12);
}

static void
no_friction_does_not_open_a_forbidden_step (void)
{
  g_autoptr (Sample) sample = level_ground (FURLONG_METRIC_SLOPE_TABLE, 3, 1, 0);

  ((gdouble *) sample->levels->data)[2] = 5;
  sample->job.ground.friction = (const gfloat[]) { 0, 0, 0 };
  assert_close (route_length (sample, (FurlongPoint) { 0, 0 }, (FurlongPoint) { 1, 0 }), 0, 0);
  assert_close (route_length (sample, (FurlongPoint) { 0, 0 }, (FurlongPoint) { 2, 0 }), INFINITY,
                0);
}

/* The way along one parallel is longer than the great circle, which bends toward the pole. */
static void
on_a_globe_a_route_follows_the_great_circle (void)
{
  g_autoptr (Sample) sample = level_ground (FURLONG_METRIC_WDTOCS, 181, 60, 0);
  gdouble            half_degree = G_PI / 360;

  sample->job.ground.row_sizes = sample->row_sizes = g_new (FurlongPixelSize, 60);
  for (gint y = 0; y < 60; y++)
    sample->row_sizes[y] =
        (FurlongPixelSize) { half_degree * cos ((170 - y) * half_degree), half_degree };
  sample->settings.neighbors = 16;
  remake_metric (sample);

  /* Both ends lie at 60° north, 90° apart. The parallel is 8.7 % longer. */
  g_autoptr (FurlongRoute) route =
      find_route (sample, (FurlongPoint) { 0, 50 }, (FurlongPoint) { 180, 50 });
  g_autoptr (FurlongProfile) profile =
      furlong_profile_new (route, &sample->job.ground, sample->metric);

  g_assert_cmpfloat (route->length, >, acos (0.75));
  g_assert_cmpfloat (route->length, <, acos (0.75) * 1.07);
  assert_close (profile->on_map, route->length, 1e-12);
}

static FurlongRoute *
straight_route (FurlongVertex from, FurlongVertex to)
{
  FurlongRoute      *route = furlong_route_new (&(FurlongMetric) { .info = furlong_metrics });
  g_autoptr (GArray) line = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));

  g_array_append_vals (line, (FurlongVertex[]) { from, to }, 2);
  furlong_route_add_leg (route, line, 0);
  return route;
}

static void
a_profile_at_any_angle_sees_the_hills_between_the_corners (void)
{
  g_autoptr (Sample)       sample = level_ground (FURLONG_METRIC_WDTOCS, 1, 5, 0);
  g_autoptr (FurlongRoute) route =
      straight_route ((FurlongVertex) { 0, 0 }, (FurlongVertex) { 0, 4 });

  memcpy (sample->levels->data, (gdouble[]) { 10, 12, 11, 16, 13 }, 5 * sizeof (gdouble));
  sample->job.ground.row_sizes =
      (const FurlongPixelSize[]) { { 9, 1 }, { 9, 3 }, { 9, 3 }, { 9, 7 }, { 9, 1 } };
  sample->settings.any_angle = TRUE;
  remake_metric (sample);

  g_autoptr (FurlongProfile) profile =
      furlong_profile_new (route, &sample->job.ground, sample->metric);

  assert_close (profile->on_map, 2 + 3 + 5 + 4, 1e-12);
  assert_close (profile->ascent, 7, 1e-12);
  assert_close (profile->descent, 4, 1e-12);
  g_assert_cmpuint (profile->stations->len, ==, 5);
}

static void
a_flat_metric_has_a_level_profile (void)
{
  g_autoptr (Sample)       sample = level_ground (FURLONG_METRIC_EUCLIDEAN, 4, 5, 0);
  g_autoptr (FurlongRoute) route =
      straight_route ((FurlongVertex) { 0, 0 }, (FurlongVertex) { 3, 4 });

  ((gdouble *) sample->levels->data)[0] = 7;

  g_autoptr (FurlongProfile) profile =
      furlong_profile_new (route, &sample->job.ground, sample->metric);

  g_assert_cmpfloat (profile->on_map, ==, 5);
  g_assert_cmpfloat (profile->ascent + profile->descent, ==, 0);
}

/* Seeds that come late must give the sums of a search that had them from the start. */
static void
a_search_can_be_given_more_seeds (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < (g_test_thorough () ? 20000 : 400); round++)
    {
      g_autoptr (Sample)       sample = sample_new (random, nth_surface_metric (round), 80,
                                                    WITH_TRAVEL | (round % 3 ? 0 : WITH_OBSTACLES));
      g_autoptr (FurlongGraph) graph =
          furlong_graph_new (&sample->job.ground, sample->metric, NULL);
      g_autoptr (FurlongSearch) late = furlong_search_new (graph, 0, NULL);
      g_autoptr (FurlongSearch) early = furlong_search_new (graph, 0, NULL);
      FurlongPoint              seeds[4];

      late->wide_front = round % 2 ? 0 : G_MAXINT64;
      furlong_search_start (late, NULL, 0);
      for (gint i = 0; i < 4; i++)
        {
          seeds[i] = random_free_point (random, sample);
          furlong_search_extend (late, seeds + i, 1);
          furlong_search_run (late, i < 3 ? g_rand_int_range (random, 0, 60) : INFINITY, NULL, 0,
                              NULL, NULL, NULL);
        }
      furlong_search_start (early, seeds, 4);
      furlong_search_run (early, INFINITY, NULL, 0, NULL, NULL, NULL);
      g_assert_cmpmem (late->sums, 8 * graph->layer, early->sums, 8 * graph->layer);
    }
}

static FurlongRoute *
find_network (FurlongPlanner *planner, const FurlongPoint *towns, gint count)
{
  g_autofree FurlongStop *stops = g_new (FurlongStop, count);

  for (gint i = 0; i < count; i++)
    stops[i] = (FurlongStop) { towns + i, 1 };
  return furlong_network_find (planner, stops, count, NULL, NULL);
}

/* Prim's algorithm on the plain distances. It is negative if direction matters. */
static gdouble
spanning_tree (const Sample *sample, const FurlongPoint *towns, gint count)
{
  gint     width = sample->job.ground.width;
  gdouble  between[MAX_TOWNS][MAX_TOWNS], sum = 0;
  gboolean joined[MAX_TOWNS] = { TRUE };

  for (gint i = 0; i < count; i++)
    {
      g_autofree gdouble *distances =
          reference_from (sample, furlong_point_index (towns[i], width));

      for (gint j = 0; j < count; j++)
        between[i][j] = distances[furlong_point_index (towns[j], width)];
      for (gint j = 0; j < i; j++)
        if (!(fabs (between[i][j] - between[j][i]) <= 1e-12 * MIN (between[i][j], between[j][i])))
          return -1;
    }
  for (gint round = 1; round < count; round++)
    {
      gdouble least = INFINITY;
      gint    next = 0;

      for (gint i = 0; i < count; i++)
        for (gint j = 0; j < count; j++)
          if (joined[i] && !joined[j] && between[i][j] < least)
            {
              least = between[i][j];
              next = j;
            }
      joined[next] = TRUE;
      sum += least;
    }
  return sum;
}

/* Marks the road's pixels, and returns what its steps cost by the definition. */
static gdouble
walk_road (const Sample *sample, const FurlongRoute *network, guint road, guint8 *tree)
{
  guint   start = g_array_index (network->stroke_starts, guint, road);
  gdouble sum = 0;

  for (guint i = start + 1; i < furlong_route_stroke_end (network, road); i++)
    {
      FurlongPoint from = pixel_of (network->vertices, i - 1), to = pixel_of (network->vertices, i);

      sum += reference_step (sample, from.x, from.y, to.x - from.x, to.y - from.y, i - start - 1);
      tree[furlong_point_index (to, sample->job.ground.width)] = 1;
    }
  return sum;
}

static gdouble
distance_to_next_town (const Sample *sample, const guint8 *tree, const FurlongPoint *towns,
                       gint count)
{
  g_autofree gdouble *distances = reference_distances (sample, tree);
  gdouble             least = INFINITY;

  for (gint i = 0; i < count; i++)
    {
      gssize pixel = furlong_point_index (towns[i], sample->job.ground.width);

      least = tree[pixel] ? least : fmin (least, distances[pixel]);
    }
  return least;
}

/* Every road must start on the tree, and be the cheapest from there to a town that it lacks. */
static void
check_roads (const Sample *sample, const FurlongRoute *network, const FurlongPoint *towns,
             gint count)
{
  gint               width = sample->job.ground.width;
  g_autofree guint8 *tree = g_malloc0 (furlong_ground_size (&sample->job.ground));
  gdouble            sum = 0;

  tree[furlong_point_index (towns[0], width)] = 1;
  for (guint road = 0; network->vertices->len > 1 && road < network->stroke_starts->len; road++)
    {
      gdouble length = g_array_index (network->leg_lengths, gdouble, road);
      guint   start = g_array_index (network->stroke_starts, guint, road);

      g_assert_true (tree[furlong_point_index (pixel_of (network->vertices, start), width)]);
      /* On open ground, a sequence's nearest town is chosen from a field of floats. */
      assert_close (length, distance_to_next_town (sample, tree, towns, count), 2e-7);

      gdouble steps = walk_road (sample, network, road, tree);

      if (network->takes_highest)
        g_assert_false (isinf (steps));
      else
        assert_close (steps, length, 1e-9);
      sum = network->takes_highest ? fmax (sum, length) : sum + length;
    }
  if (isinf (network->length))
    {
      g_assert_false (tree[furlong_point_index (towns[network->unreached], width)]);
      g_assert_true (isinf (distance_to_next_town (sample, tree, towns, count)));
      return;
    }
  if (network->vertices->len > 1 || !network->takes_highest)
    assert_close (network->length, sum, 1e-12);
  for (gint i = 0; i < count; i++)
    g_assert_true (tree[furlong_point_index (towns[i], width)]);
}

static void
a_network_is_made_of_cheapest_roads_and_beats_the_spanning_tree (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  gint              n_shorter = 0;

  for (gint round = 0; round < (g_test_thorough () ? 20000 : 600); round++)
    {
      gboolean           is_large = round < 11;
      g_autoptr (Sample) sample = sample_new (
          random, is_large ? (gint) nth_surface_metric (round) : round % FURLONG_N_METRICS,
          is_large ? 150 : 14, WITH_TRAVEL | (g_rand_boolean (random) ? WITH_OBSTACLES : 0));
      g_autoptr (FurlongPlanner) planner =
          furlong_planner_new (&sample->job.ground, sample->metric);
      FurlongPoint towns[MAX_TOWNS];
      gint         count = g_rand_int_range (random, 2, MAX_TOWNS + 1);

      for (gint i = 0; i < count; i++)
        towns[i] = random_free_point (random, sample);

      g_autoptr (FurlongRoute) network = find_network (planner, towns, count);
      gdouble                  bound = spanning_tree (sample, towns, count);
      /* Around obstacles, straight lines are themselves only this exact. */
      gdouble slack = planner->is_continuous && sample->blocked ? 0.01 : 2e-7;

      if (!planner->is_continuous)
        check_roads (sample, network, towns, count);
      if (bound >= 0)
        g_assert_cmpfloat (network->length, <=, bound * (1 + slack));
      n_shorter += network->length < 0.99 * bound;
    }
  g_assert_cmpint (n_shorter, >, 50);
}

static void
a_road_branches_off_the_middle_of_a_straight_line (void)
{
  static const FurlongPoint  towns[] = { { 0, 0 }, { 20, 50 }, { 40, 0 }, { 0, 0 } };
  g_autoptr (Sample)         sample = level_ground (FURLONG_METRIC_EUCLIDEAN, 60, 60, 0);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&sample->job.ground, sample->metric);
  g_autoptr (FurlongRoute)   network = find_network (planner, towns, 4);
  g_autoptr (GPtrArray)      strokes = furlong_route_strokes (network);
  g_autoptr (FurlongProfile) profile =
      furlong_profile_new (network, &sample->job.ground, sample->metric);

  g_assert_cmpfloat (network->length, ==, 90);
  g_assert_cmpfloat (profile->on_map, ==, 90);
  g_assert_cmpuint (strokes->len, ==, 2);
  g_assert_true (furlong_point_equal (pixel_of (strokes->pdata[1], 0), (FurlongPoint) { 20, 0 }));
  g_assert_true (furlong_point_equal (pixel_of (strokes->pdata[1], 1), towns[1]));
}

static void
a_road_may_leave_a_town_of_several_pixels_anywhere (void)
{
  static const FurlongPoint  pixels[] = { { 0, 0 }, { 40, 0 }, { 5, 0 }, { 47, 0 } };
  const FurlongStop          towns[] = { { pixels, 1 }, { pixels + 3, 1 }, { pixels + 1, 2 } };
  g_autoptr (Sample)         sample = level_ground (FURLONG_METRIC_WDTOCS, 50, 1, 0);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&sample->job.ground, sample->metric);
  g_autoptr (FurlongRoute)   network = furlong_network_find (planner, towns, 3, NULL, NULL);

  g_assert_cmpfloat (network->length, ==, 5 + 7);
}

static gdouble
least_detour (const Sample *sample, const FurlongRoute *network, gint pixel)
{
  gint                width = sample->job.ground.width;
  g_autofree gdouble *onward = reference_from (sample, pixel);
  gdouble             least = INFINITY;

  for (guint road = 0; road < network->stroke_starts->len; road++)
    {
      FurlongPoint start =
          pixel_of (network->vertices, g_array_index (network->stroke_starts, guint, road));
      FurlongPoint end = pixel_of (network->vertices, furlong_route_stroke_end (network, road) - 1);
      g_autofree gdouble *from = reference_from (sample, furlong_point_index (start, width));

      least = fmin (least, from[pixel] + onward[furlong_point_index (end, width)]
                               - g_array_index (network->leg_lengths, gdouble, road));
    }
  return least;
}

static void
a_network_has_the_detours_of_its_roads (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < 66; round++)
    {
      g_autoptr (Sample) sample = sample_new (random, nth_surface_metric (round), 6, WITH_TRAVEL);
      g_autoptr (FurlongPlanner) planner =
          furlong_planner_new (&sample->job.ground, sample->metric);
      FurlongPoint towns[4];

      for (gint i = 0; i < 4; i++)
        towns[i] = random_free_point (random, sample);

      g_autoptr (FurlongRoute) network = find_network (planner, towns, 4);
      g_autofree gfloat       *detours =
          isinf (network->length)
                    ? NULL
                    : furlong_route_detours (planner, NULL, network, INFINITY, NULL, NULL);

      for (gint i = 0; detours && i < furlong_ground_size (&sample->job.ground); i++)
        {
          gdouble expected = least_detour (sample, network, i);

          if (expected < G_MAXFLOAT)
            assert_close (network->length + detours[i], network->length + expected, 2e-7);
        }
    }
}

/* With a new search for each road, this would be several times as many. */
static void
a_network_of_50_towns_settles_each_pixel_only_a_few_times (void)
{
  g_autoptr (GRand)  random = g_rand_new_with_seed (4);
  g_autoptr (Sample) sample = level_ground (FURLONG_METRIC_WDTOCS, 300, 300, 0);
  FurlongPoint       towns[50];

  /* Knights keep a search in the queue, which counts every visit. */
  sample->settings.neighbors = 16;
  remake_metric (sample);
  for (gint i = 0; i < 50; i++)
    towns[i] = random_free_point (random, sample);

  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&sample->job.ground, sample->metric);
  g_autoptr (FurlongRoute)   network = find_network (planner, towns, 50);
  gint64 n_settled = ((FurlongSteppedPlanner *) planner)->searches[0]->n_settled;

  g_assert_cmpuint (network->stroke_starts->len, ==, 49);
  g_assert_cmpint (n_settled, >, 90000);
  g_assert_cmpint (n_settled, <, 360000);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (the_slope_metrics_give_their_published_costs);
  ADD_TEST (the_presets_follow_minetti_and_herzog);
  ADD_TEST (bad_slope_settings_are_refused);
  ADD_TEST (a_knight_takes_its_friction_half_by_half);
  ADD_TEST (no_friction_does_not_open_a_forbidden_step);
  ADD_TEST (on_a_globe_a_route_follows_the_great_circle);
  ADD_TEST (a_profile_at_any_angle_sees_the_hills_between_the_corners);
  ADD_TEST (a_flat_metric_has_a_level_profile);
  ADD_TEST (a_search_can_be_given_more_seeds);
  ADD_TEST (a_network_is_made_of_cheapest_roads_and_beats_the_spanning_tree);
  ADD_TEST (a_road_branches_off_the_middle_of_a_straight_line);
  ADD_TEST (a_road_may_leave_a_town_of_several_pixels_anywhere);
  ADD_TEST (a_network_has_the_detours_of_its_roads);
  ADD_TEST (a_network_of_50_towns_settles_each_pixel_only_a_few_times);
  return g_test_run ();
}
