/* The Metric Lab's measures, verdicts and searches, against plain definitions. */
#include <stdlib.h>
#include <string.h>

#include "lab/nagy.h"
#include "lab/optimize.h"
#include "lab/two-scans.h"
#include "lab/verdict.h"
#include "operation/lab.h"
#include "reference.h"
#include "support/parallel.h"

#define MASK     FURLONG_METRIC_CHAMFER
#define SEQUENCE FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE
#define WEIGHTS  FURLONG_METRIC_WEIGHT_SEQUENCE

/* The errors of Nagy et al.'s four sequences at radius 40, each on its own objective. */
static const gdouble published[FURLONG_N_ERRORS] = { 0.053516, 0.002620, 0.199993, 0.043000 };

static FurlongMetricSettings
with_list (FurlongMetricId id, const gchar *list)
{
  FurlongMetricSettings settings = furlong_metric_defaults (id);

  *furlong_metric_list (&settings) = list;
  return settings;
}

static gdouble
measure (const FurlongMetricSettings *settings, gint radius, FurlongObjective objective)
{
  g_autoptr (FurlongMetric) metric = furlong_metric_new (settings, NULL);
  g_autoptr (FurlongOctant) octant = furlong_octant_of (metric, radius, NULL, NULL);
  gdouble                   errors[FURLONG_N_ERRORS];

  furlong_octant_errors (octant, errors);
  return errors[objective];
}

/* By brute force from the middle of a square with this radius, with (0, 0) in the middle. */
static gdouble *
plain_plane (const Sample *sample, gint radius)
{
  Sample open = *sample;
  gint   side = 2 * radius + 1;

  open.job.ground = (FurlongGround) { .width = side, .height = side };
  return reference_from (&open, (gssize) side * side / 2);
}

static gdouble
plane_at (const gdouble *plane, gint radius, gint x, gint y)
{
  return plane[(y + radius) * (2 * radius + 1) + x + radius];
}

/* A random flat metric with pixels of size 1. */
static Sample *
flat_sample (GRand *random, FurlongMetricId id)
{
  Sample *sample = sample_new (random, id, 1, 0);

  sample->settings.pixel_width = sample->settings.pixel_height = 1;
  furlong_metric_free (sample->metric);
  sample->job.metric = sample->metric = furlong_metric_new (&sample->settings, NULL);
  return sample;
}

static void
distances_and_errors_equal_brute_force (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint trial = 0; trial < 80; trial++)
    {
      FurlongMetricId    id = trial < MASK ? trial : MASK + trial % 3;
      gint               radius = g_rand_int_range (random, 1, 9), room = id == MASK ? 20 : 9;
      g_autoptr (Sample) sample = flat_sample (random, id);
      g_autoptr (FurlongOctant) octant = furlong_octant_of (sample->metric, radius, NULL, NULL);
      g_autofree gdouble       *plane = plain_plane (sample, room);
      gdouble                   errors[FURLONG_N_ERRORS], expected[FURLONG_N_ERRORS] = { 0 };

      for (gint x = 1; x <= radius; x++)
        for (gint y = 0; y <= x; y++)
          {
            gdouble distance = plane_at (plane, room, x, y), miss = fabs (distance - hypot (x, y));

            assert_close (furlong_octant_at (octant, -y, x), distance, 1e-6);
            expected[FURLONG_MEAN_ABSOLUTE] += miss * 2 / (radius * (radius + 1));
            expected[FURLONG_MEAN_RELATIVE] += miss / hypot (x, y) * 2 / (radius * (radius + 1));
            expected[FURLONG_MAX_ABSOLUTE] = fmax (expected[FURLONG_MAX_ABSOLUTE], miss);
            expected[FURLONG_MAX_RELATIVE] =
                fmax (expected[FURLONG_MAX_RELATIVE], miss / hypot (x, y));
          }
      furlong_octant_errors (octant, errors);
      for (gint i = 0; i < FURLONG_N_ERRORS; i++)
        assert_close (errors[i] + 1, expected[i] + 1, 1e-5);
    }
}

static void
the_published_sequences_have_their_known_errors (void)
{
  for (gint i = 0; i < FURLONG_N_ERRORS; i++)
    {
      g_autofree gchar     *list = furlong_nagy_published (i);
      FurlongMetricSettings settings = with_list (WEIGHTS, list);

      settings.repeat = FALSE;
      g_assert_cmpfloat_with_epsilon (measure (&settings, 40, i), published[i], 6e-7);
    }
}

static void
the_default_weights_beat_all_four_at_once (void)
{
  FurlongMetricSettings settings = furlong_metric_defaults (WEIGHTS);

  for (gint i = 0; i < FURLONG_N_ERRORS; i++)
    g_assert_cmpfloat (measure (&settings, 40, i), <, 0.9 * published[i]);
}

/* A norm grows in step with its offset. */
static void
masks_are_judged_as_brute_force_does (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  gint              seen[FURLONG_VERDICT_UNKNOWN + 1] = { 0 };

  for (gint trial = 0; trial < 60; trial++)
    {
      g_autoptr (Sample)  sample = flat_sample (random, MASK);
      g_autofree gdouble *plane = plain_plane (sample, 24);
      gboolean            scales = TRUE;
      FurlongVerdict      verdict;

      for (gint x = 1; x <= 12; x++)
        for (gint y = 0; y <= x; y++)
          for (gint times = 2; times * x <= 24; times++)
            scales &= plane_at (plane, 24, times * x, times * y)
                      > times * plane_at (plane, 24, x, y) * (1 - 1e-12);
      furlong_judge (sample->metric, &verdict, NULL);
      g_assert_cmpint (verdict.kind, ==,
                       isinf (plane_at (plane, 24, 1, 0)) ? FURLONG_VERDICT_GAPS
                       : scales                           ? FURLONG_VERDICT_NORM
                                                          : FURLONG_VERDICT_MASK);
      seen[verdict.kind]++;
    }
  g_assert_true (seen[FURLONG_VERDICT_NORM] && seen[FURLONG_VERDICT_MASK]);
}

static gint
compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const gdouble *) a > *(const gdouble *) b)
         - (*(const gdouble *) a < *(const gdouble *) b);
}

static void
sort_window (const FurlongSequence *sequence, gint shift, gint n, gdouble *window)
{
  for (gint i = 0; i < n; i++)
    window[i] = fmin (sequence->diagonals[furlong_sequence_phase (sequence, shift + i)],
                      2 * sequence->straight);
  qsort (window, n, sizeof (gdouble), compare_doubles);
}

/* Inequality 3, as printed, over three times the longest list. */
static gboolean
plain_theorem_2 (const FurlongSequence *sequence)
{
  gdouble first[21], later[21];

  for (gint shift = 1; shift <= 21; shift++)
    for (gint n = 1; n <= 21; n++)
      {
        gdouble lead = 0;

        sort_window (sequence, 0, n, first);
        sort_window (sequence, shift, n, later);
        for (gint m = 0; m < n; m++)
          if ((lead += first[m] - later[m]) < -1e-9)
            return FALSE;
      }
  return TRUE;
}

static gboolean
has_shortcut (const gdouble *plane, gint room)
{
  for (gint x = 0; x <= room / 2; x++)
    for (gint y = 0; y <= x; y++)
      for (gint u = -room / 2; u <= room / 2; u++)
        for (gint v = -room / 2; v <= room / 2; v++)
          if (plane_at (plane, room, u, v) + plane_at (plane, room, x - u, y - v)
              < plane_at (plane, room, x, y) - 1e-9)
            return TRUE;
  return FALSE;
}

static void
sequences_are_judged_as_brute_force_does (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  gint              seen[FURLONG_VERDICT_UNKNOWN + 1] = { 0 };

  for (gint trial = 0; trial < 100; trial++)
    {
      g_autoptr (Sample)  sample = flat_sample (random, trial % 3 ? WEIGHTS : SEQUENCE);
      g_autofree gdouble *plane = plain_plane (sample, 18);
      FurlongVerdict      verdict;

      furlong_judge (sample->metric, &verdict, NULL);
      seen[verdict.kind]++;
      g_assert_cmpint (verdict.kind == FURLONG_VERDICT_THEOREM, ==,
                       plain_theorem_2 (&sample->metric->sequence));
      g_assert_cmpint (verdict.kind == FURLONG_VERDICT_SHORTCUT && verdict.end.x <= 9, ==,
                       has_shortcut (plane, 18));
      if (verdict.kind != FURLONG_VERDICT_SHORTCUT || verdict.end.x > 18)
        continue;
      assert_close (verdict.direct, plane_at (plane, 18, verdict.end.x, verdict.end.y), 1e-12);
      assert_close (verdict.first_leg, plane_at (plane, 18, verdict.via.x, verdict.via.y), 1e-12);
      assert_close (
          verdict.second_leg,
          plane_at (plane, 18, verdict.end.x - verdict.via.x, verdict.end.y - verdict.via.y),
          1e-12);
      g_assert_cmpfloat (verdict.first_leg + verdict.second_leg, <, verdict.direct);
    }
  g_assert_true (seen[FURLONG_VERDICT_THEOREM] && seen[FURLONG_VERDICT_SHORTCUT]);
}

static const gchar *
verdict_on (FurlongMetricSettings settings)
{
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);
  FurlongVerdict            verdict;

  furlong_judge (metric, &verdict, NULL);
  return furlong_verdict_nick (&verdict);
}

static void
only_what_is_proved_is_claimed (void)
{
  g_autoptr (GString) far_fault = g_string_new (NULL);

  for (gint i = 0; i < 2 * FURLONG_SHORTCUT_RADIUS; i++)
    g_string_append (far_fault, "1.2,");
  g_string_append (far_fault, "1.9");
  g_assert_cmpstr (verdict_on (with_list (WEIGHTS, far_fault->str)), ==, "unknown");
  g_assert_cmpstr (verdict_on (with_list (SEQUENCE, "1,2,1,2,2")), ==, "yes");
  g_assert_cmpstr (verdict_on (with_list (SEQUENCE, "2,1")), ==, "no");
  g_assert_cmpstr (verdict_on (with_list (MASK, "c1")), ==, "yes");
  g_assert_cmpstr (verdict_on (with_list (MASK, "b1 d2")), ==, "no");
}

static FurlongPoint
first_failure (const gchar *mask)
{
  FurlongMetricSettings     settings = with_list (MASK, mask);
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);
  FurlongScanTrial          trial;

  g_assert_true (furlong_try_two_scans (metric, &trial, NULL, NULL));
  return trial.size;
}

/* Thiel lists the last three among the masks for which two scans suffice. In an image too low for
 * their cheapest paths, which zigzag, they do not.
 */
static void
two_scans_fail_first_on_these_images (void)
{
  static const struct
  {
    const gchar *mask;
    FurlongPoint size;
  } cases[] = {
    { "c1", { 4, 3 } },    { "a2 c1", { 2, 3 } }, { "5,7,11", { 0, 0 } }, { "1,3,2", { 0, 0 } },
    { "2,3,4", { 0, 0 } }, { "1,1,1", { 6, 2 } }, { "a1 c1", { 8, 2 } },  { "a2 c3", { 8, 2 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_true (furlong_point_equal (first_failure (cases[i].mask), cases[i].size));
}

/* With a small part of the plug-in's effort, to be quick under the sanitizers. */
static FurlongMetricSettings
optimize (FurlongMetricId id, gint size, gint radius, FurlongObjective objective, gint seed,
          GStringChunk *strings)
{
  FurlongMetricSettings settings = furlong_metric_defaults (id);

  g_assert_true (furlong_optimize (
      &settings, size, &(FurlongGoal) { radius, objective, seed, 0.02 }, strings, NULL, NULL));
  return settings;
}

static void
weight_sequences_beat_the_published_ones (void)
{
  g_autoptr (GStringChunk) strings = g_string_chunk_new (512);

  for (gint i = 0; i < FURLONG_N_ERRORS; i++)
    {
      FurlongMetricSettings found = optimize (WEIGHTS, 0, 40, i, 0, strings);

      g_assert_cmpfloat (measure (&found, 40, i), <, published[i]);
    }
}

static void
only_the_random_seed_changes_the_answer (void)
{
  g_autoptr (GStringChunk) strings = g_string_chunk_new (512);

  furlong_set_threads (1);

  const gchar *alone = optimize (WEIGHTS, 0, 20, FURLONG_BALANCED, 7, strings).weights;

  furlong_set_threads (3);
  g_assert_cmpstr (optimize (WEIGHTS, 0, 20, FURLONG_BALANCED, 7, strings).weights, ==, alone);
  g_assert_cmpstr (optimize (WEIGHTS, 0, 20, FURLONG_BALANCED, 8, strings).weights, !=, alone);
  furlong_set_threads (0);
}

/* The regular octagon that lies as far outside the circle as inside it. */
static void
the_best_small_mask_is_the_known_one (void)
{
  g_autoptr (GStringChunk) strings = g_string_chunk_new (512);
  FurlongMetricSettings    small = optimize (MASK, 2, 40, FURLONG_MAX_RELATIVE, 0, strings);
  FurlongMetricSettings    large = optimize (MASK, 0, 40, FURLONG_MAX_RELATIVE, 0, strings);
  FurlongMetricSettings    classic = with_list (MASK, "5,7,11");
  FurlongMask              mask;
  gdouble                  straight = 2 / (1 + 1 / cos (G_PI / 8));

  furlong_mask_parse (&mask, small.mask, NULL);
  g_assert_cmpfloat_with_epsilon (mask.weights[0], straight, 1e-4);
  g_assert_cmpfloat_with_epsilon (mask.weights[1], straight * G_SQRT2, 1e-4);
  furlong_mask_parse (&mask, large.mask, NULL);
  g_assert_cmpint (furlong_mask_radius (&mask), ==, 2);
  g_assert_true (furlong_mask_is_norm (&mask, NULL));
  g_assert_cmpfloat (measure (&large, 40, FURLONG_MAX_RELATIVE), <,
                     0.7 * measure (&classic, 40, FURLONG_MAX_RELATIVE));
}

static void
no_neighborhood_sequence_on_a_grid_of_weights_is_better (void)
{
  g_autoptr (GStringChunk) strings = g_string_chunk_new (512);
  FurlongMetricSettings    found = optimize (SEQUENCE, 4, 12, FURLONG_MEAN_ABSOLUTE, 0, strings);
  gdouble                  best = measure (&found, 12, FURLONG_MEAN_ABSOLUTE);

  for (gint bits = 0; bits < 16; bits++)
    {
      g_autofree gchar     *list = g_strdup_printf ("%d,%d,%d,%d", 1 + bits % 2, 1 + bits / 2 % 2,
                                                    1 + bits / 4 % 2, 1 + bits / 8);
      FurlongMetricSettings other = with_list (SEQUENCE, list);

      for (gint straight = 90; straight <= 102; straight++)
        for (gint diagonal = 105; diagonal <= 150; diagonal++)
          {
            other.straight_weight = straight / 100.0;
            other.diagonal_weight = diagonal / 100.0;
            g_assert_cmpfloat (best, <=, measure (&other, 12, FURLONG_MEAN_ABSOLUTE));
          }
    }
}

static FurlongTask *
lab_task (FurlongMetricSettings metric, gint radius, gint objective, gint width, gint height)
{
  FurlongLabTask *lab = furlong_task_new (&furlong_lab_operation);

  lab->metric = metric;
  lab->radius = radius;
  lab->optimize = objective;
  lab->task.source = furlong_raster_new (width, height, FURLONG_U8, 1, FALSE, NULL);
  return &lab->task;
}

static void
charts_fit_any_canvas (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (gint trial = 0; trial < 40; trial++)
    {
      gint radius = g_rand_int_range (random, 1, 12);
      gint width = g_rand_int_range (random, 1, 2 + trial),
           height = g_rand_int_range (random, 1, 2 + trial);
      g_autoptr (FurlongTask) task =
          lab_task (trial % 8 ? with_list (WEIGHTS, "1.2,1.5,1") : with_list (MASK, "b1"), radius,
                    FURLONG_NO_OBJECTIVE, width, height);

      task->render = g_rand_boolean (random) ? FURLONG_LAB_DISCS : FURLONG_LAB_ERROR;

      g_autoptr (FurlongResult) result = furlong_task_run (task, NULL);
      const gfloat             *samples = result->picture->data;

      g_assert_cmpint (result->picture->width, ==, width);
      g_assert_cmpint (result->picture->height, ==, height);
      for (gint i = 0; i < 2 * width * height; i++)
        g_assert_true (samples[i] >= 0 && samples[i] <= 1);
    }
}

static void
a_search_can_be_cancelled (void)
{
  g_autoptr (FurlongTask) task =
      lab_task (furlong_metric_defaults (WEIGHTS), 40, FURLONG_BALANCED, 8, 8);
  g_autoptr (GError) error = NULL;

  furlong_progress_cancel (&task->progress);
  g_assert_null (furlong_task_run (task, &error));
  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (distances_and_errors_equal_brute_force);
  ADD_TEST (the_published_sequences_have_their_known_errors);
  ADD_TEST (the_default_weights_beat_all_four_at_once);
  ADD_TEST (masks_are_judged_as_brute_force_does);
  ADD_TEST (sequences_are_judged_as_brute_force_does);
  ADD_TEST (only_what_is_proved_is_claimed);
  ADD_TEST (two_scans_fail_first_on_these_images);
  ADD_TEST (weight_sequences_beat_the_published_ones);
  ADD_TEST (only_the_random_seed_changes_the_answer);
  ADD_TEST (the_best_small_mask_is_the_known_one);
  ADD_TEST (no_neighborhood_sequence_on_a_grid_of_weights_is_better);
  ADD_TEST (charts_fit_any_canvas);
  ADD_TEST (a_search_can_be_cancelled);
  return g_test_run ();
}
