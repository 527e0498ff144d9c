/* The published algorithms: right wherever they are allowed, and refused where they are not. */
#include <string.h>

#include "field/compute/compute.h"
#include "published/algorithms.h"
#include "published/propagation.h"
#include "reference.h"

static void
assert_same_field (const FurlongField *field, const FurlongField *expected)
{
  for (gint i = 0; i < field->width * field->height; i++)
    assert_close (field->distance[i], expected->distance[i], 2e-7);
}

static void
each_equals_brute_force_and_auto_wherever_it_applies (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  gint              n_runs[FURLONG_N_ALGORITHMS] = { 0 };

  for (gint round = 0; round < 60 * FURLONG_N_METRICS; round++)
    {
      g_autoptr (Sample) sample =
          sample_new (random, 1 + round % (FURLONG_N_METRICS - 1), round < 100 ? 3 : 14,
                      g_rand_boolean (random) ? 0 : g_rand_int_range (random, 1, 4));
      g_autofree gdouble      *expected = reference_distances (sample, sample->seeds);
      g_autoptr (FurlongField) automatic = furlong_field_compute (&sample->job, NULL);

      for (gint algorithm = 1; algorithm < FURLONG_N_ALGORITHMS; algorithm++)
        if (furlong_algorithm_choose (algorithm, &sample->job, NULL))
          {
            g_autoptr (FurlongField) field = furlong_field_compute (&sample->job, NULL);

            g_assert_nonnull (sample->job.algorithm);
            assert_same_field (field, automatic);
            for (gint i = 0; i < field->width * field->height; i++)
              assert_close (field->distance[i], expected[i], 2e-7);
            n_runs[algorithm]++;
          }
    }
  for (gint algorithm = 1; algorithm < FURLONG_N_ALGORITHMS; algorithm++)
    g_assert_cmpint (n_runs[algorithm], >, 0);
}

static FurlongMetric *
neighborhoods (const gchar *sequence, gdouble straight, gdouble diagonal, gboolean repeat)
{
  FurlongMetricSettings settings = furlong_metric_defaults (FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE);

  settings.sequence = sequence;
  settings.straight_weight = straight;
  settings.diagonal_weight = diagonal;
  settings.repeat = repeat;
  return furlong_metric_new (&settings, NULL);
}

static FurlongMetric *
random_neighborhoods (GRand *random)
{
  g_autoptr (GString) sequence = g_string_new (NULL);
  gint                straight = g_rand_int_range (random, 1, 9);
  gdouble             diagonal = g_rand_int_range (random, straight, 2 * straight + 1);
  gdouble             unit = g_rand_int_range (random, 0, 5) ? 1 : 0.1; /* sums that round */

  for (gint i = g_rand_int_range (random, 1, 8); i > 0; i--)
    g_string_append (sequence, g_rand_boolean (random) ? "1 " : "2 ");
  return neighborhoods (sequence->str, straight * unit, diagonal * unit,
                        g_rand_int_range (random, 0, 5) > 0);
}

/* Ties between paths of different lengths are the risk, so the weights are small and whole. */
static void
sequence_algorithms_equal_auto_with_many_ties (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < (g_test_thorough () ? 60000 : 400); round++)
    {
      g_autoptr (FurlongMetric) metric = random_neighborhoods (random);
      guint8                    seeds[40 * 40] = { 0 };
      FurlongFieldJob           job = { .ground = { g_rand_int_range (random, 1, 41),
                                                    g_rand_int_range (random, 1, 41) },
                                        .metric = metric,
                                        .seeds = seeds,
                                        .border_is_seed = round % 7 == 0,
                                        .max_distance = round % 5 ? 0 : 6.55 };

      for (gint i = g_rand_int_range (random, 1, 12); i > 0; i--)
        seeds[g_rand_int_range (random, 0, furlong_ground_size (&job.ground))] = 1;
      if (metric->sequence.straight != floor (metric->sequence.straight))
        job.max_distance = 0;

      g_autoptr (FurlongField) automatic = furlong_field_compute (&job, NULL);

      for (gint algorithm = 1; algorithm < FURLONG_N_ALGORITHMS; algorithm++)
        if (furlong_algorithm_choose (algorithm, &job, NULL))
          {
            g_autoptr (FurlongField) field = furlong_field_compute (&job, NULL);

            assert_same_field (field, automatic);
          }
    }
}

static void
assert_table (const gchar *sequence, gint alpha, gint beta, const guint32 (*rows)[3], gsize n_rows)
{
  g_autoptr (FurlongMetric)     metric = neighborhoods (sequence, alpha, beta, TRUE);
  g_autofree FurlongTableEntry *table =
      furlong_table_new (&metric->sequence, rows[n_rows - 1][0], NULL);

  for (gsize i = 0; i < n_rows; i++)
    {
      g_assert_cmpuint (table[rows[i][0]].straight, ==, rows[i][1]);
      g_assert_cmpuint (table[rows[i][0]].diagonal, ==, rows[i][2]);
    }
}

static void
the_tables_are_those_of_examples_3_and_4 (void)
{
  /* Strand and Normand's figures: a sum, and what it passes on straight and diagonally. */
  static const guint32 third[][3] = { { 0, 2, 4 },   { 1, 3, 4 },   { 2, 4, 5 },   { 3, 5, 6 },
                                      { 4, 6, 7 },   { 5, 7, 9 },   { 6, 8, 9 },   { 7, 9, 10 },
                                      { 8, 10, 11 }, { 9, 11, 12 }, { 10, 12, 14 } };
  static const guint32 fourth[][3] = { { 0, 4, 8 },    { 4, 8, 9 },    { 8, 12, 13 },
                                       { 9, 13, 17 },  { 12, 16, 17 }, { 13, 17, 18 },
                                       { 16, 20, 21 }, { 17, 21, 22 }, { 18, 22, 23 },
                                       { 20, 24, 25 }, { 21, 25, 26 }, { 22, 26, 27 },
                                       { 23, 27, 31 } };

  assert_table ("1,2", 2, 3, third, G_N_ELEMENTS (third));
  assert_table ("1,2,1,2,2", 4, 5, fourth, G_N_ELEMENTS (fourth));
}

/* Runs an order and a rule on jobs for which their algorithm is refused, until one goes wrong. */
static void
assert_goes_wrong (FurlongAlgorithm algorithm, FurlongOrderFunc *order, const FurlongRule *rule,
                   FurlongMetricId metric, guint extras, const gchar *reason)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < 2000; round++)
    {
      g_autoptr (Sample)       sample = sample_new (random, metric, 14, extras);
      g_autoptr (FurlongField) right = furlong_field_compute (&sample->job, NULL);
      gfloat                   distances[14 * 14];
      FurlongField             field = { right->width, right->height, distances, NULL, NULL };
      g_autoptr (GError)       error = NULL;

      if (furlong_algorithm_choose (algorithm, &sample->job, &error)
          || !strstr (error->message, reason))
        continue;
      g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_ARGUMENT);
      g_assert_true (furlong_propagate (&sample->job, order, rule, &field, NULL));
      for (gint i = 0; i < field.width * field.height; i++)
        if (fabs (distances[i] - right->distance[i]) > 0.01)
          return;
    }
  g_test_fail_printf ("\"%s\" never made %s wrong", reason, furlong_algorithm_nick (algorithm));
}

static void
refusals_prevent_real_errors (void)
{
  assert_goes_wrong (FURLONG_ALGORITHM_TWO_SCANS, furlong_order_two_scans, &furlong_rule_graph,
                     FURLONG_METRIC_CHAMFER, 0, "not a norm");
  assert_goes_wrong (FURLONG_ALGORITHM_TWO_SCANS, furlong_order_two_scans, &furlong_rule_graph,
                     FURLONG_METRIC_CITY_BLOCK, WITH_OBSTACLES, "obstacles");
  assert_goes_wrong (FURLONG_ALGORITHM_TWO_SCANS, furlong_order_two_scans, &furlong_rule_graph,
                     FURLONG_METRIC_CITY_BLOCK, WITH_WRAP, "tile");
  assert_goes_wrong (FURLONG_ALGORITHM_WAVEFRONT, furlong_order_nearest_first,
                     &furlong_rule_length_map, FURLONG_METRIC_WEIGHT_SEQUENCE, 0, "one path");
  assert_goes_wrong (FURLONG_ALGORITHM_LARGE_MASK_SCANS, furlong_order_two_scans,
                     &furlong_rule_large_mask, FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE, 0, "triangle");
}

/* From the first pixel, and from every `spacing`th row and column unless that is 0. */
static gboolean
run_on_open_ground (FurlongAlgorithm algorithm, gint side, gint spacing, FurlongWatch *watch,
                    GError **error)
{
  FurlongMetricSettings settings = furlong_metric_defaults (algorithm == FURLONG_ALGORITHM_STEP_SETS
                                                                ? FURLONG_METRIC_WEIGHT_SEQUENCE
                                                                : FURLONG_METRIC_CHESSBOARD);
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);
  g_autofree guint8        *seeds = g_malloc0 ((gsize) side * side);
  FurlongFieldJob           job = {
              .ground = { side, side }, .metric = metric, .seeds = seeds, .progress = &watch->progress
  };

  seeds[0] = 1;
  for (gint i = 0; spacing > 0 && i < side * side; i++)
    seeds[i] = i % side % spacing == 0 || i / side % spacing == 0;
  g_assert_true (furlong_algorithm_choose (algorithm, &job, NULL));

  g_autoptr (FurlongField) field = furlong_field_compute (&job, error);

  return field != NULL;
}

static gboolean
cancel (FurlongWatch *watch, GError **error G_GNUC_UNUSED)
{
  furlong_progress_cancel (&watch->progress);
  return TRUE;
}

static void
every_order_can_be_cancelled (void)
{
  static const FurlongAlgorithm orders[] = {
    FURLONG_ALGORITHM_TWO_SCANS,      FURLONG_ALGORITHM_SEQUENTIAL, FURLONG_ALGORITHM_ORDERED,
    FURLONG_ALGORITHM_PRIORITY_QUEUE, FURLONG_ALGORITHM_RECURSIVE,  FURLONG_ALGORITHM_PARALLEL,
    FURLONG_ALGORITHM_STEP_SETS
  };

  for (gsize i = 0; i < G_N_ELEMENTS (orders); i++)
    {
      g_autoptr (GError) error = NULL;
      FurlongWatch       watch;

      furlong_watch_init (&watch, NULL);
      watch.next_pause = 10;
      watch.pause = cancel;
      g_assert_false (run_on_open_ground (orders[i], 150, 0, &watch, &error));
      g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_CANCELLED);
      g_assert_cmpint (watch.tally.changes, >=, 10);
    }
}

static void
a_job_of_hours_is_refused_before_it_starts (void)
{
  static const struct
  {
    FurlongAlgorithm algorithm;
    gint             side;
  } jobs[] = { { FURLONG_ALGORITHM_RECURSIVE, 1000 }, { FURLONG_ALGORITHM_PARALLEL, 3000 } };

  for (gsize i = 0; i < G_N_ELEMENTS (jobs); i++)
    {
      g_autoptr (GError) error = NULL;
      FurlongWatch       watch;

      furlong_watch_init (&watch, NULL);
      g_assert_false (run_on_open_ground (jobs[i].algorithm, jobs[i].side, 0, &watch, &error));
      g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_IMPOSSIBLE);
      g_assert_nonnull (strstr (error->message, "hours"));
      g_assert_cmpint (watch.tally.updates, ==, 0);
    }
}

/* Lines of seeds cut the ground into small areas, and each is quickly done. */
static void
a_large_job_of_small_areas_is_not_refused (void)
{
  FurlongWatch watch;

  furlong_watch_init (&watch, NULL);
  g_assert_true (run_on_open_ground (FURLONG_ALGORITHM_RECURSIVE, 600, 4, &watch, NULL));
  g_assert_cmpint (watch.tally.updates, >=, (gint64) 450 * 450);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (the_tables_are_those_of_examples_3_and_4);
  ADD_TEST (each_equals_brute_force_and_auto_wherever_it_applies);
  ADD_TEST (sequence_algorithms_equal_auto_with_many_ties);
  ADD_TEST (refusals_prevent_real_errors);
  ADD_TEST (every_order_can_be_cancelled);
  ADD_TEST (a_job_of_hours_is_refused_before_it_starts);
  ADD_TEST (a_large_job_of_small_areas_is_not_refused);
  return g_test_run ();
}
