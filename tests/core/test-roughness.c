/* Roughness against its definition: one plain search for each seed, on the surface and off it. */
#include "analysis/roughness.h"
#include "reference.h"

static gboolean
heights_are_costs (const Sample *sample)
{
  return sample->settings.id == FURLONG_METRIC_COST
         || sample->settings.id == FURLONG_METRIC_GEODESIC_TIME;
}

static void
set_heights (Sample *sample, GRand *random, gdouble least, gdouble greatest)
{
  for (gssize i = 0; i < furlong_ground_size (&sample->job.ground); i++)
    ((gdouble *) sample->levels->data)[i] = g_rand_double_range (random, least, greatest);
}

/* From `seeds` over level ground of height 1, with or without the sample's obstacles. */
static gdouble *
measure_level (const Sample *sample, const guint8 *seeds, gboolean with_obstacles)
{
  const FurlongGround      *ground = &sample->job.ground;
  g_autoptr (FurlongRaster) ones =
      furlong_raster_new (ground->width, ground->height, FURLONG_DOUBLE, 1, FALSE, NULL);
  Sample level = *sample;

  for (gssize i = 0; i < furlong_ground_size (ground); i++)
    ((gdouble *) ones->data)[i] = 1;
  level.job.ground.levels = level.levels = ones;
  if (!with_obstacles)
    level.job.ground.blocked = level.blocked = NULL;
  return reference_distances (&level, seeds);
}

/* Fills in the map, and returns the overall figure; NaN if some pixel has two nearest seeds, or if
 * there is nothing to measure.
 */
static gdouble
define_roughness (const Sample *sample, gdouble *map)
{
  gint                size = furlong_ground_size (&sample->job.ground);
  g_autofree gdouble *least = reference_distances (sample, sample->seeds);
  g_autofree gdouble *round_voids = measure_level (sample, sample->seeds, TRUE);
  g_autofree gssize  *owners = g_new0 (gssize, size);
  g_autofree gdouble *means = g_new (gdouble, size + 1);
  gdouble             total = 0, total_count = 0;

  means[0] = INFINITY;
  for (gssize seed = 0; seed < size; seed++)
    {
      if (!sample->seeds[seed])
        continue;

      g_autofree guint8 *only = g_malloc0 (size);

      only[seed] = 1;

      g_autofree gdouble *over = reference_distances (sample, only);
      g_autofree gdouble *level = measure_level (sample, only, FALSE);
      gdouble             sum = 0, count = 0, height = 0;

      for (gssize i = 0; i < size; i++)
        if (!isinf (over[i]) && over[i] <= least[i] * (1 + 1e-6))
          {
            if (owners[i])
              return NAN;
            owners[i] = seed + 1;
            if (i == seed)
              continue;
            sum += over[i] / fmax (level[i], round_voids[i]);
            height += ((gdouble *) sample->levels->data)[i];
            count++;
          }
      if (count > 0 && heights_are_costs (sample))
        sum /= height / count;
      means[seed + 1] = count > 0 ? sum / count : NAN;
      total += sum;
      total_count += count;
    }
  for (gssize i = 0; i < size; i++)
    map[i] = isnan (means[owners[i]]) ? total / total_count : means[owners[i]];
  return total / total_count;
}

static void
roughness_is_the_mean_ratio_of_each_cell (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint metric = FURLONG_METRIC_DTOCS; metric <= FURLONG_METRIC_COLOR_DTOCS; metric++)
    for (gint n_checked = 0; n_checked < 40;)
      {
        g_autoptr (Sample) sample =
            sample_new (random, metric, 11, n_checked % 2 ? WITH_OBSTACLES : 0);
        gint                size = furlong_ground_size (&sample->job.ground);
        g_autofree gdouble *expected = g_new (gdouble, size);
        gdouble             overall = 0;

        set_heights (sample, random, 1, 3);

        gdouble expected_overall = define_roughness (sample, expected);

        if (isnan (expected_overall))
          continue;

        g_autofree gfloat *map = furlong_measure_roughness (&sample->job, &overall, NULL);

        assert_close (overall, expected_overall, 1e-5);
        for (gssize i = 0; i < size; i++)
          assert_close (map[i], expected[i], 1e-5);
        n_checked++;
      }
}

static void
level_ground_gives_exactly_one (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  gint              n_measured = 0;

  for (gint metric = FURLONG_METRIC_DTOCS; metric <= FURLONG_METRIC_COLOR_DTOCS; metric++)
    for (gint round = 0; round < 40; round++)
      {
        g_autoptr (Sample) sample = sample_new (random, metric, 70, round % 2 ? WITH_OBSTACLES : 0);
        gdouble            height = round < 4 ? 0 : g_rand_double_range (random, 0, 900);
        gdouble            overall = 0;

        for (gssize i = 0; i < furlong_ground_size (&sample->job.ground); i++)
          ((gdouble *) sample->levels->data)[i] = height;

        g_autofree gfloat *map = furlong_measure_roughness (&sample->job, &overall, NULL);

        if (!map)
          continue;
        g_assert_cmpfloat (overall, ==, 1);
        for (gssize i = 0; i < furlong_ground_size (&sample->job.ground); i++)
          g_assert_true (map[i] == 1 || (sample->blocked && isinf (map[i])));
        n_measured++;
      }
  g_assert_cmpint (n_measured, >, 300);
}

static void
nothing_but_seeds_is_refused (void)
{
  g_autoptr (GRand)  random = g_rand_new_with_seed (3);
  g_autoptr (Sample) sample = sample_new (random, FURLONG_METRIC_DTOCS, 20, 0);
  g_autoptr (GError) error = NULL;
  gdouble            overall = 0;

  for (gssize i = 0; i < furlong_ground_size (&sample->job.ground); i++)
    sample->seeds[i] = 1;
  g_assert_null (furlong_measure_roughness (&sample->job, &overall, &error));
  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_IMPOSSIBLE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (roughness_is_the_mean_ratio_of_each_cell);
  ADD_TEST (level_ground_gives_exactly_one);
  ADD_TEST (nothing_but_seeds_is_refused);
  return g_test_run ();
}
