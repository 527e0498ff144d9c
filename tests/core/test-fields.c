/* Every algorithm against brute force, on seeded random inputs. */
#include <string.h>

#include "field/compute/compute.h"
#include "field/edge/signed.h"
#include "field/open/sweep.h"
#include "reference.h"
#include "support/cpu.h"
#include "support/parallel.h"

static gdouble
tolerance (const Sample *sample)
{
  return sample->metric->family == FURLONG_FAMILY_EUCLIDEAN && sample->blocked ? 0.01 : 2e-7;
}

static void
check_sample (GRand *random, Sample *sample)
{
  gint                size = furlong_ground_size (&sample->job.ground);
  g_autofree gdouble *expected = reference_distances (sample, sample->seeds);

  sample->job.want_nearest = g_rand_boolean (random);
  furlong_cpu_limit (g_rand_int_range (random, 0, 3));

  g_autoptr (FurlongField) field = furlong_field_compute (&sample->job, NULL);

  for (gint i = 0; i < size; i++)
    assert_close (field->distance[i], expected[i], tolerance (sample));

  /* Every pixel that names one seed is as far from that seed alone. */
  gint probe = g_rand_int_range (random, 0, size);

  if (!field->nearest || isinf (expected[probe]))
    return;
  g_assert_true (sample->seeds[field->nearest[probe]]);

  g_autofree gdouble *alone = reference_from (sample, field->nearest[probe]);

  for (gint i = 0; i < size; i++)
    if (!isinf (expected[i]) && field->nearest[i] == field->nearest[probe])
      assert_close (alone[i], expected[i], tolerance (sample));
}

static void
equals_brute_force (gconstpointer data)
{
  FurlongMetricId   metric = (const FurlongMetricInfo *) data - furlong_metrics;
  g_autoptr (GRand) random = g_rand_new_with_seed (metric);

  for (gint round = 0; round < (g_test_thorough () ? 8000 : 240); round++)
    {
      guint              extras = round % 4 | WITH_TRAVEL;
      gboolean           is_slow = metric == FURLONG_METRIC_EUCLIDEAN && extras & WITH_OBSTACLES;
      g_autoptr (Sample) sample = sample_new (random, metric,
                                              round < 40             ? 3
                                              : is_slow || round % 5 ? 14
                                                                     : 70,
                                              extras);

      if (metric == FURLONG_METRIC_COLOR_DTOCS && round % 7 <= FURLONG_DOUBLE)
        sample_add_colors (random, sample, round % 7);
      if (metric == FURLONG_METRIC_CONNECTION_COST && round % 3)
        sample_sink (sample, 2);
      check_sample (random, sample);
    }
}

/* Blobs and lines on a picture large enough for every level of the envelope and the tiles. */
static Sample *
large_sample (GRand *random, FurlongMetricId metric, guint extras, gint least_width)
{
  Sample *sample = sample_new (random, metric, 330, extras);

  while (
      sample->job.ground.width < least_width
      || (metric == FURLONG_METRIC_CHAMFER && !furlong_mask_is_norm (&sample->metric->mask, NULL)))
    {
      sample_free (sample);
      sample = sample_new (random, metric, 330, extras);
    }

  gint width = sample->job.ground.width, height = sample->job.ground.height;

  memset (sample->seeds, 0, (gsize) width * height);
  for (gint shape = g_rand_int_range (random, 1, 9); shape > 0; shape--)
    {
      gint x = g_rand_int_range (random, 0, width), y = g_rand_int_range (random, 0, height),
           radius = g_rand_int_range (random, 0, 7);

      for (gint i = 0; i < width * height; i++)
        {
          FurlongPoint at = furlong_point_at (i, width);

          sample->seeds[i] |=
              shape == 5 ? at.x - x == at.y - y : hypot (at.x - x, at.y - y) <= radius;
        }
    }
  return sample;
}

static void
large_pictures_equal_brute_force (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < (g_test_thorough () ? 700 : 28); round++)
    {
      g_autoptr (Sample) sample = large_sample (random, round % 7, round % 3 ? 0 : WITH_WRAP, 258);

      check_sample (random, sample);
    }
}

static void
large_pictures_equal_brute_force_for_any_power (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (12);

  for (gint round = 0; round < (g_test_thorough () ? 200 : 12); round++)
    {
      g_autoptr (Sample) sample =
          large_sample (random, FURLONG_METRIC_MINKOWSKI, round % 3 ? 0 : WITH_WRAP, 258);

      check_sample (random, sample);
    }
}

/* The 64th power of 70000 is too large for a double. */
static void
every_power_gives_whole_distances_along_the_axes (void)
{
  enum
  {
    LENGTH = 70000
  };
  g_autofree guint8    *seeds = g_malloc0 (LENGTH);
  FurlongMetricSettings settings = furlong_metric_defaults (FURLONG_METRIC_MINKOWSKI);

  seeds[0] = 1;
  for (gint round = 0; round < 14; round++)
    {
      settings.power = (gdouble[]) { 1, 1.001, 1.5, 2, 3, 17.3, 64 }[round / 2];

      g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);
      FurlongFieldJob          job = { .ground = { round % 2 ? 1 : LENGTH, round % 2 ? LENGTH : 1 },
                                       .metric = metric,
                                       .seeds = seeds };
      g_autoptr (FurlongField) field = furlong_field_compute (&job, NULL);

      for (gint i = 0; i < LENGTH; i++)
        g_assert_cmpfloat (field->distance[i], ==, i);
    }
}

static void
assert_refused (const FurlongFieldJob *job, const gchar *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (furlong_field_compute (job, &error));
  g_assert_nonnull (strstr (error->message, words));
}

static void
a_minkowski_metric_refuses_what_it_cannot_do (void)
{
  g_autoptr (Sample) sample = level_ground (FURLONG_METRIC_MINKOWSKI, 3, 1, 0);
  FurlongFieldJob    job = { sample->job.ground, sample->metric, (guint8[]) { 1, 0, 0 } };

  job.ground.blocked = (guint8[]) { 0, 1, 0 };
  assert_refused (&job, "cannot go around obstacles");
  job.ground.blocked = NULL;
  job.want_steps = TRUE;
  assert_refused (&job, "no steps to count");
  job.want_steps = FALSE;
  sample->metric->power = 64;
  sample->metric->pixel_height = 1e12;
  assert_refused (&job, "Lower the exponent");
  for (gint i = 0; i < 3; i++)
    {
      sample->settings.power = (gdouble[]) { 0.99, 64.5, NAN }[i];
      g_assert_null (furlong_metric_new (&sample->settings, NULL));
    }
}

/* Whole weights give exact sums, so every level must match brute force to the last bit. The seeds
 * run from one to nearly all, in rows of up to five blocks.
 */
static gboolean
check_scans (GRand *random, FurlongMetricSettings settings)
{
  gint width = g_rand_int_range (random, 1, 160), height = g_rand_int_range (random, 1, 30);
  g_autoptr (Sample) sample = level_ground (settings.id, width, height, 0);
  gdouble            density = pow (g_rand_double (random), 12);

  settings.raw_weights = TRUE;
  furlong_metric_free (sample->metric);
  sample->settings = settings;
  sample->job.metric = sample->metric = furlong_metric_new (&settings, NULL);
  if (!furlong_sweep_suits (&sample->job))
    return FALSE;
  g_free (sample->seeds);
  sample->job.seeds = sample->seeds = g_malloc ((gsize) width * height);
  for (gint i = 0; i < width * height; i++)
    sample->seeds[i] = g_rand_double (random) < density;
  sample->seeds[g_rand_int_range (random, 0, width * height)] = 1;

  g_autofree gdouble *expected = reference_distances (sample, sample->seeds);

  for (gint level = 0; level < 3; level++)
    {
      furlong_cpu_limit (level);

      g_autoptr (FurlongField) field = furlong_field_compute (&sample->job, NULL);

      for (gint i = 0; i < width * height; i++)
        g_assert_cmpfloat (field->distance[i], ==, (gfloat) expected[i]);
    }
  return TRUE;
}

static void
scans_are_exact_for_whole_masks (void)
{
  /* The sums of the last are too large for floats. */
  static const gchar *const masks[] = { "1",      "1,1",         "3,4,6",
                                        "5,7,11", "14,20,31,44", "5000001,7000003,11000001" };
  g_autoptr (GRand)         random = g_rand_new_with_seed (7);
  FurlongMetricSettings     settings = furlong_metric_defaults (FURLONG_METRIC_CHAMFER);

  for (gsize round = 0; round < (g_test_thorough () ? 6000 : 120); round++)
    {
      settings.mask = masks[round % G_N_ELEMENTS (masks)];
      g_assert_true (check_scans (random, settings));
    }
}

static void
scans_are_exact_for_every_sequence_that_they_take (void)
{
  g_autoptr (GRand)     random = g_rand_new_with_seed (8);
  FurlongMetricSettings settings = furlong_metric_defaults (FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE);

  g_assert_true (check_scans (random, settings));
  /* The bits below a number's highest are its sequence, of up to nine items. */
  for (gint round = 0; round < (g_test_thorough () ? 40 : 1); round++)
    for (gint number = 2; number < 1024; number++)
      {
        g_autoptr (GString) items = g_string_new (NULL);

        for (gint rest = number; rest > 1; rest /= 2)
          g_string_append (items, rest % 2 ? "2 " : "1 ");
        settings.sequence = items->str;
        settings.straight_weight = g_rand_int_range (random, 1, 6);
        settings.diagonal_weight =
            settings.straight_weight + g_rand_int_range (random, 0, settings.straight_weight + 1);
        check_scans (random, settings);
      }
}

static void
all_cpu_levels_and_thread_counts_agree (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < 34; round++)
    {
      g_autoptr (Sample) small =
          large_sample (random, round < 28 ? round % 7 : FURLONG_METRIC_MINKOWSKI,
                        round % 3 ? 0 : WITH_WRAP, 200);
      /* Tall, so that several threads get a share. */
      gsize part = furlong_ground_size (&small->job.ground), copies = 600000 / part,
            size = part * copies;
      g_autofree guint8       *seeds = g_malloc (size);
      g_autoptr (FurlongField) first = NULL;

      for (gsize i = 0; i < copies; i++)
        memcpy (seeds + i * part, small->seeds, part);
      small->job.seeds = seeds;
      small->job.ground.height *= copies;
      small->job.want_nearest = round % 2;
      for (gint level = 0; level < 3; level++)
        {
          furlong_cpu_limit (level);
          furlong_set_threads (1 + 2 * level);

          g_autoptr (FurlongField) field = furlong_field_compute (&small->job, NULL);

          if (!first)
            first = g_steal_pointer (&field);
          else
            {
              g_assert_cmpmem (field->distance, 4 * size, first->distance, 4 * size);
              g_assert_cmpmem (field->nearest, field->nearest ? 4 * size : 0, first->nearest,
                               first->nearest ? 4 * size : 0);
            }
        }
    }
  furlong_set_threads (0);
}

static void
the_environment_forces_the_portable_kernels (void)
{
  furlong_cpu_limit (FURLONG_CPU_AVX512);
  g_setenv ("FURLONG_CPU", "baseline", TRUE);
  g_assert_cmpint (furlong_cpu_level (), ==, FURLONG_CPU_BASELINE);
  g_unsetenv ("FURLONG_CPU");
}

static void
long_thin_pictures_are_exact (void)
{
  static const FurlongPoint sizes[] = { { 70000, 2 }, { 2, 70000 }, { 46000, 3 }, { 5, 46000 } };
  FurlongMetricSettings     settings = furlong_metric_defaults (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      gint               width = sizes[i].x, size = width * sizes[i].y;
      g_autofree guint8 *seeds = g_malloc0 (size);

      seeds[0] = seeds[1] = 1;

      g_autoptr (FurlongField) field = furlong_field_compute (
          &(FurlongFieldJob) { .ground = { width, sizes[i].y }, .metric = metric, .seeds = seeds },
          NULL);

      for (gint pixel = 0; pixel < size; pixel++)
        {
          FurlongPoint at = furlong_point_at (pixel, width);

          g_assert_cmpfloat (field->distance[pixel], ==, (gfloat) hypot (MAX (at.x - 1, 0), at.y));
        }
    }
}

/* Large enough for patches. */
static void
cells_of_color_are_exact_on_any_number_of_threads (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (13);

  for (gint round = 0; round < (g_test_thorough () ? 400 : 30); round++)
    {
      g_autoptr (Sample)       sample = sample_new (random, FURLONG_METRIC_COLOR_DTOCS, 130,
                                                    round % 2 | (round % 3 ? 0 : WITH_TRAVEL));
      gsize                    size = 4 * furlong_ground_size (&sample->job.ground);
      g_autoptr (FurlongField) first = NULL;

      sample_add_colors (random, sample, round % 4 < 2 ? FURLONG_U8 : FURLONG_FLOAT);
      check_sample (random, sample);
      sample->job.want_nearest = TRUE;
      for (gint level = 0; level < 3; level++)
        {
          furlong_cpu_limit (level);
          furlong_set_threads (1 + 2 * level);

          g_autoptr (FurlongField) field = furlong_field_compute (&sample->job, NULL);

          if (!first)
            first = g_steal_pointer (&field);
          else
            g_assert_cmpmem (field->nearest, size, first->nearest, size);
        }
    }
  furlong_set_threads (0);
}

/* Beyond the wall, every step is lost in the rounding of the sum. */
static void
a_cell_of_color_goes_on_beyond_a_huge_difference (void)
{
  g_autoptr (Sample)        sample = level_ground (FURLONG_METRIC_COLOR_DTOCS, 6, 1, 0);
  g_autoptr (FurlongRaster) colors = furlong_raster_new (6, 1, FURLONG_FLOAT, 3, FALSE, NULL);
  FurlongFieldJob           job = { sample->job.ground, sample->metric, (guint8[6]) { 0, 1 },
                                    .want_nearest = TRUE };

  memcpy (colors->data, (gfloat[18]) { [6] = 1e25f }, 18 * sizeof (gfloat));
  job.ground.levels = colors;

  g_autoptr (FurlongField) field = furlong_field_compute (&job, NULL);

  for (gint i = 0; i < 6; i++)
    g_assert_cmpuint (field->nearest[i], ==, 1);
}

static void
color_distance_on_gray_is_that_along_the_terrain (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (11);

  for (gint round = 0; round < 60; round++)
    {
      g_autoptr (Sample) sample =
          sample_new (random, FURLONG_METRIC_COLOR_DTOCS, 40, round % 4 | WITH_TRAVEL);
      FurlongMetricSettings terrain = sample->settings;
      gssize                size = furlong_ground_size (&sample->job.ground);

      sample_add_colors (random, sample, FURLONG_U8);
      for (gssize i = 0; i < size; i++)
        {
          guint8 *pixel = (guint8 *) sample->levels->data + i * (3 + sample->levels->has_alpha);

          pixel[1] = pixel[2] = pixel[0];
        }
      terrain.id = FURLONG_METRIC_WDTOCS;
      terrain.uphill_weight = terrain.downhill_weight = terrain.rise_power = 1;

      g_autoptr (FurlongField)  in_color = furlong_field_compute (&sample->job, NULL);
      g_autoptr (FurlongMetric) metric = furlong_metric_new (&terrain, NULL);

      sample->job.metric = metric;

      g_autoptr (FurlongField) in_gray = furlong_field_compute (&sample->job, NULL);

      for (gssize i = 0; i < size; i++)
        assert_close (in_color->distance[i], in_gray->distance[i], 2e-7);
    }
}

/* Gives a few seeds starts of up to about the field's greatest distance. */
static gfloat *
choose_starts (GRand *random, Sample *sample)
{
  gint                size = furlong_ground_size (&sample->job.ground);
  gfloat             *starts = g_new0 (gfloat, size);
  g_autofree gdouble *plain = reference_distances (sample, sample->seeds);
  gdouble             furthest = 1;

  for (gint i = 0; i < size; i++)
    furthest = isinf (plain[i]) ? furthest : MAX (furthest, plain[i]);
  memset (sample->seeds, 0, size);
  for (gint left = g_rand_int_range (random, 1, 7); left > 0; left--)
    {
      gssize seed =
          furlong_point_index (random_free_point (random, sample), sample->job.ground.width);

      sample->seeds[seed] = 1;
      starts[seed] = left % 3 ? g_rand_double_range (random, 0, furthest) : 0;
    }
  sample->job.starts = starts;
  return starts;
}

/* The field is the least of the seeds' own fields, each raised by its start. `alone` gives those.
 * Returns how many seeds lost their own pixel.
 */
static gint
check_starts (Sample *sample, gdouble *(*alone) (const Sample *, gssize), gdouble relative,
              gdouble absolute)
{
  gint                     size = furlong_ground_size (&sample->job.ground), n_lost = 0;
  g_autoptr (FurlongField) field = furlong_field_compute (&sample->job, NULL);
  g_autofree gdouble      *least = g_new0 (gdouble, size);
  g_autofree gdouble      *named = g_new0 (gdouble, size);

  for (gint i = 0; i < size; i++)
    least[i] = named[i] = INFINITY;
  for (gint seed = 0; seed < size; seed++)
    {
      g_autofree gdouble *own = sample->seeds[seed] ? alone (sample, seed) : NULL;

      for (gint i = 0; own && i < size; i++)
        {
          least[i] = fmin (least[i], own[i] + sample->job.starts[seed]);
          if (field->nearest && field->nearest[i] == (guint32) seed)
            named[i] = own[i] + sample->job.starts[seed];
        }
      n_lost += own && field->nearest && field->nearest[seed] != (guint32) seed;
    }
  for (gint i = 0; i < size; i++)
    {
      assert_close (field->distance[i] + absolute, least[i] + absolute, relative);
      if (field->nearest)
        assert_close (named[i] + absolute, least[i] + absolute, relative);
    }
  return n_lost;
}

static void
seeds_of_a_search_start_with_their_own_distances (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (9);
  gint              n_lost = 0;

  for (gint round = 0; round < 560; round++)
    {
      FurlongMetricId    surface = round < 400   ? nth_surface_metric (round)
                                   : round < 480 ? FURLONG_METRIC_CONNECTION_COST
                                                 : FURLONG_METRIC_COLOR_DTOCS;
      g_autoptr (Sample) sample = round % 4
                                      ? sample_new (random, surface, round % 9 ? 14 : 50,
                                                    g_rand_int_range (random, 0, 4) | WITH_TRAVEL)
                                      : sample_new (random, round / 4 % 7, 10, WITH_OBSTACLES);

      if (sample->metric->info->reads_colors)
        sample_add_colors (random, sample, FURLONG_U8);

      g_autofree gfloat *starts = choose_starts (random, sample);

      sample->job.want_nearest = round % 5 > 0;
      n_lost += check_starts (sample, reference_from, tolerance (sample), 0);
    }
  g_assert_cmpint (n_lost, >, 50);
}

static gdouble *
straight_from (const Sample *sample, gssize seed)
{
  const FurlongGround *ground = &sample->job.ground;
  gdouble             *distances = g_new0 (gdouble, furlong_ground_size (ground));

  for (gint i = 0; i < furlong_ground_size (ground); i++)
    {
      FurlongPoint at = furlong_point_at (i, ground->width);
      FurlongPoint from = furlong_point_at (seed, ground->width);

      distances[i] = hypot (at.x - from.x, at.y - from.y);
    }
  return distances;
}

/* On level ground of cost 1, both metrics measure straight lines. */
static void
seeds_at_any_angle_start_with_their_own_distances (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (10);
  gint              n_lost = 0;

  for (gint round = 0; round < 24; round++)
    {
      g_autoptr (Sample) sample =
          level_ground (round % 2 ? FURLONG_METRIC_COST : FURLONG_METRIC_WDTOCS, 150, 90, 1);

      sample->job.metric = sample->metric;
      sample->job.seeds = sample->seeds = g_malloc0 ((gsize) 150 * 90);
      sample->job.want_nearest = TRUE;
      sample->seeds[0] = 1;
      sample->metric->surface.any_angle = TRUE;

      g_autofree gfloat *starts = choose_starts (random, sample);

      n_lost += check_starts (sample, straight_from, 0.01, 50);
    }
  g_assert_cmpint (n_lost, >, 5);
}

/* With unit weights, the cost of a path is its number of steps. */
static void
steps_count_a_cheapest_path (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < 300; round++)
    {
      static const FurlongMetricId metrics[] = { FURLONG_METRIC_CITY_BLOCK,
                                                 FURLONG_METRIC_CHESSBOARD,
                                                 FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE };
      g_autoptr (Sample)           sample = sample_new (random, metrics[round % 3], 30, round % 4);
      FurlongSequence             *sequence = &sample->metric->sequence;

      for (gint i = 0; i < sequence->length; i++)
        sequence->diagonals[i] = isinf (sequence->diagonals[i]) ? INFINITY : 1;
      sequence->straight = sample->metric->scale = 1;
      sample->job.want_steps = TRUE;

      g_autoptr (FurlongField) field = furlong_field_compute (&sample->job, NULL);

      for (gint i = 0; i < furlong_ground_size (&sample->job.ground); i++)
        if (!isinf (field->distance[i]))
          g_assert_cmpfloat (field->steps[i], ==, field->distance[i]);
    }
}

static void
a_limit_cuts_the_field_and_changes_nothing_else (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (gint round = 0; round < 300; round++)
    {
      g_autoptr (Sample) sample =
          sample_new (random, round % FURLONG_N_METRICS, 20, round % 4 | WITH_TRAVEL);
      g_autoptr (FurlongField) whole = furlong_field_compute (&sample->job, NULL);

      sample->job.max_distance = g_rand_int_range (random, 1, 12);

      g_autoptr (FurlongField) cut = furlong_field_compute (&sample->job, NULL);

      for (gint i = 0; i < furlong_ground_size (&sample->job.ground); i++)
        g_assert_cmpfloat (cut->distance[i], ==,
                           whole->distance[i] > sample->job.max_distance ? INFINITY
                                                                         : whole->distance[i]);
    }
}

static void
the_border_is_a_seed_only_where_it_does_not_tile (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (gint round = 0; round < 100; round++)
    {
      g_autoptr (Sample)   sample = sample_new (random, round % 4, 20, round % 3 ? 0 : WITH_WRAP);
      const FurlongGround *ground = &sample->job.ground;
      g_autofree gdouble  *inside = reference_distances (sample, sample->seeds);

      sample->job.border_is_seed = TRUE;

      g_autoptr (FurlongField) field = furlong_field_compute (&sample->job, NULL);

      for (gint i = 0; i < furlong_ground_size (ground); i++)
        {
          FurlongPoint at = furlong_point_at (i, ground->width);
          gdouble      across =
              ground->wrap_x ? INFINITY
                                  : MIN (at.x + 1, ground->width - at.x) * sample->settings.pixel_width;
          gdouble down = ground->wrap_y ? INFINITY
                                        : MIN (at.y + 1, ground->height - at.y)
                                              * sample->settings.pixel_height;

          assert_close (field->distance[i], fmin (inside[i], fmin (across, down)), 2e-7);
        }
    }
}

static void
signed_fields_measure_to_the_other_side (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (gint round = 0; round < 200; round++)
    {
      g_autoptr (Sample) sample = sample_new (random, round % 7, 9, round % 4);
      gint               size = furlong_ground_size (&sample->job.ground);
      g_autofree guint8 *others = g_malloc (size);

      /* Unequal pixels are tested in test-maps.c, against the distance to their sides. */
      sample->settings.pixel_height = sample->settings.pixel_width;
      furlong_metric_free (sample->metric);
      sample->job.metric = sample->metric = furlong_metric_new (&sample->settings, NULL);
      for (gint i = 0; i < size; i++)
        others[i] = !sample->seeds[i] && !(sample->blocked && sample->blocked[i]);

      g_autofree gdouble      *outside = reference_distances (sample, sample->seeds);
      g_autofree gdouble      *inside = reference_distances (sample, others);
      g_autoptr (FurlongField) field = furlong_signed_field (&sample->job, NULL, NULL);
      gdouble                  half = sample->metric->pixel / 2;

      for (gint i = 0; i < size; i++)
        assert_close (field->distance[i], sample->seeds[i] ? half - inside[i] : outside[i] - half,
                      10 * tolerance (sample));
    }
}

/* On a tile, the disc lies across the corner. */
static void
an_antialiased_disc_is_found_to_a_fraction_of_a_pixel (gconstpointer tiles)
{
  enum
  {
    SIDE = 300,
    FINE = 8
  };
  FurlongMetricSettings     settings = furlong_metric_defaults (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);
  g_autofree gfloat        *coverage = g_new0 (gfloat, (gsize) SIDE * SIDE);
  g_autofree guint8        *seeds = g_malloc ((gsize) SIDE * SIDE);
  gdouble                   centre = tiles ? 20.3 : 150.3, total = 0, worst = 0;

  for (gint i = 0; i < SIDE * SIDE; i++)
    {
      FurlongPoint at = furlong_point_at (i, SIDE);

      for (gint y = 0; y < FINE; y++)
        for (gint x = 0; x < FINE; x++)
          coverage[i] += (hypot (remainder (at.x + (x + 0.5) / FINE - centre, SIDE),
                                 remainder (at.y + (y + 0.5) / FINE - centre, SIDE))
                          <= 100)
                         / (gfloat) (FINE * FINE);
      seeds[i] = coverage[i] >= 0.5;
    }

  FurlongFieldJob          job = { .ground = { SIDE, SIDE, .wrap_x = tiles != NULL,
                                               .wrap_y = tiles != NULL },
                                   .metric = metric,
                                   .seeds = seeds };
  g_autoptr (FurlongField) field = furlong_signed_field (&job, coverage, NULL);

  for (gint i = 0; i < SIDE * SIDE; i++)
    {
      FurlongPoint at = furlong_point_at (i, SIDE);
      gdouble      error = fabs (
          field->distance[i]
          - (hypot (remainder (at.x + 0.5 - centre, SIDE), remainder (at.y + 0.5 - centre, SIDE))
             - 100));

      total += error;
      worst = MAX (worst, error);
    }
  g_test_message ("mean error %.4f, largest %.4f", total / (SIDE * SIDE), worst);
  g_assert_cmpfloat (total / (SIDE * SIDE), <, 0.05);
  g_assert_cmpfloat (worst, <, 0.5);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gint id = 0; id < FURLONG_N_METRICS; id++)
    {
      g_autofree gchar *path =
          g_strconcat ("/fields/equals-brute-force/", furlong_metrics[id].nick, NULL);

      g_test_add_data_func (path, &furlong_metrics[id], equals_brute_force);
    }
  ADD_TEST (large_pictures_equal_brute_force);
  ADD_TEST (large_pictures_equal_brute_force_for_any_power);
  ADD_TEST (every_power_gives_whole_distances_along_the_axes);
  ADD_TEST (a_minkowski_metric_refuses_what_it_cannot_do);
  ADD_TEST (scans_are_exact_for_whole_masks);
  ADD_TEST (scans_are_exact_for_every_sequence_that_they_take);
  ADD_TEST (all_cpu_levels_and_thread_counts_agree);
  ADD_TEST (the_environment_forces_the_portable_kernels);
  ADD_TEST (long_thin_pictures_are_exact);
  ADD_TEST (seeds_of_a_search_start_with_their_own_distances);
  ADD_TEST (seeds_at_any_angle_start_with_their_own_distances);
  ADD_TEST (cells_of_color_are_exact_on_any_number_of_threads);
  ADD_TEST (a_cell_of_color_goes_on_beyond_a_huge_difference);
  ADD_TEST (color_distance_on_gray_is_that_along_the_terrain);
  ADD_TEST (steps_count_a_cheapest_path);
  ADD_TEST (a_limit_cuts_the_field_and_changes_nothing_else);
  ADD_TEST (the_border_is_a_seed_only_where_it_does_not_tile);
  ADD_TEST (signed_fields_measure_to_the_other_side);
  g_test_add_data_func ("/fields/antialiased-disc/plain", NULL,
                        an_antialiased_disc_is_found_to_a_fraction_of_a_pixel);
  g_test_add_data_func ("/fields/antialiased-disc/tiled", "",
                        an_antialiased_disc_is_found_to_a_fraction_of_a_pixel);
  return g_test_run ();
}
