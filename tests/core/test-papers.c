/* The papers' own results, checked on the fields that the plug-ins use. */
#include <stdlib.h>
#include <string.h>

#include "field/compute/compute.h"
#include "lab/nagy.h"
#include "lab/verdict.h"
#include "metric/list.h"
#include "reference.h"

#define FLOAT_ROUNDING 1e-6

/* The field from one seed. `heights` may be NULL. */
static FurlongField *
field_from (const FurlongMetricSettings *settings, gint width, gint height, FurlongPoint seed,
            const gdouble *heights)
{
  g_autoptr (FurlongMetric) metric = furlong_metric_new (settings, NULL);
  g_autofree guint8        *seeds = g_malloc0 ((gsize) width * height);
  FurlongRaster   relief = { 0, 0, width, height, FURLONG_DOUBLE, 1, FALSE, (gpointer) heights };
  FurlongFieldJob job = { .ground = { .width = width,
                                      .height = height,
                                      .levels = heights ? &relief : NULL,
                                      .height_step = 1 },
                          .metric = metric,
                          .seeds = seeds };

  g_assert_nonnull (metric);
  seeds[furlong_point_index (seed, width)] = 1;
  return furlong_field_compute (&job, NULL);
}

static FurlongField *
quadrant (const FurlongMetricSettings *settings, gint radius)
{
  return field_from (settings, radius + 1, radius + 1, (FurlongPoint) { 0, 0 }, NULL);
}

static gdouble
at (const FurlongField *field, gint x, gint y)
{
  return field->distance[y * field->width + x];
}

static FurlongMetricSettings
with_list (FurlongMetricId id, const gchar *list, gboolean repeat)
{
  FurlongMetricSettings settings = furlong_metric_defaults (id);

  *furlong_metric_list (&settings) = list;
  settings.repeat = repeat;
  settings.raw_weights = TRUE;
  return settings;
}

static gdouble
item (const gdouble *items, gint length, gboolean repeat, gint index)
{
  return items[repeat ? index % length : MIN (index, length - 1)];
}

static void
strand_and_normand_theorem_1 (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint trial = 0; trial < 200; trial++)
    {
      gdouble items[9];
      gint    length = g_rand_int_range (random, 1, 10);

      for (gint i = 0; i < length; i++)
        items[i] = g_rand_int_range (random, 1, 3);

      g_autofree gchar     *list = furlong_list_format (items, length, 1);
      FurlongMetricSettings settings =
          with_list (FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE, list, trial % 3 > 0);
      gdouble alpha = settings.straight_weight = g_rand_int_range (random, 1, 9) / 2.0;
      gdouble beta = settings.diagonal_weight = alpha * g_rand_int_range (random, 4, 9) / 4;
      g_autoptr (FurlongField) field = quadrant (&settings, 30);

      for (gint x = 0; x <= 30; x++)
        for (gint y = 0; y <= x; y++)
          {
            gint k = 0;

            for (gint twos = 0; k < MAX (x, x + y - twos); k++)
              twos += item (items, length, settings.repeat, k) == 2;
            assert_close (at (field, x, y), (2 * k - x - y) * alpha + (x + y - k) * beta,
                          FLOAT_ROUNDING);
          }
    }
}

static void
octagonal_rounded_up_is_the_sequence_1_2 (void)
{
  FurlongMetricSettings octagonal = furlong_metric_defaults (FURLONG_METRIC_OCTAGONAL);
  FurlongMetricSettings sequence = with_list (FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE, "1,2", TRUE);

  sequence.straight_weight = sequence.diagonal_weight = 1;

  g_autoptr (FurlongField) real = quadrant (&octagonal, 300);
  g_autoptr (FurlongField) whole = quadrant (&sequence, 300);

  for (gint i = 0; i < 301 * 301; i++)
    g_assert_cmpfloat (ceilf (real->distance[i]), ==, whole->distance[i]);
}

static gint
compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const gdouble *) a > *(const gdouble *) b)
         - (*(const gdouble *) a < *(const gdouble *) b);
}

/* Equation 2, as printed. */
static gdouble
nagy_formula (const gdouble *items, gint length, gboolean repeat, gint x, gint y)
{
  gdouble least = INFINITY, first[64];

  for (gint f = 0; f <= y; f++)
    {
      gdouble sum = x + y - 2 * f;

      for (gint i = 0; i < x + y - f; i++)
        first[i] = item (items, length, repeat, i);
      qsort (first, x + y - f, sizeof (gdouble), compare_doubles);
      for (gint i = 0; i < f; i++)
        sum += first[i];
      least = fmin (least, sum);
    }
  return least;
}

static void
nagy_theorem_1 (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint trial = 0; trial < 100; trial++)
    {
      gdouble items[12];
      gint    length = g_rand_int_range (random, 1, 13);

      for (gint i = 0; i < length; i++)
        items[i] =
            g_rand_int_range (random, 0, 6) ? g_rand_double_range (random, 1, 2.3) : INFINITY;

      g_autofree gchar     *list = furlong_list_format (items, length, 15);
      FurlongMetricSettings settings =
          with_list (FURLONG_METRIC_WEIGHT_SEQUENCE, list, trial % 3 > 0);
      g_autoptr (FurlongField) field = quadrant (&settings, 16);

      for (gint x = 0; x <= 16; x++)
        for (gint y = 0; y <= x; y++)
          assert_close (at (field, x, y), nagy_formula (items, length, settings.repeat, x, y),
                        FLOAT_ROUNDING);
    }
}

/* The paper leaves the later items open. If the list repeats, a longer path can be cheaper. */
static void
nagy_theorem_3_in_any_order (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint radius = 1; radius <= 60; radius++)
    {
      gdouble weights[61] = { 0 };

      weights[radius] = INFINITY;
      for (gint i = 0; i < radius; i++)
        {
          gint place = g_rand_int_range (random, 0, i + 1);

          weights[i] = weights[place];
          weights[place] = furlong_nagy_weight (radius, i + 1);
        }

      g_autofree gchar        *list = furlong_list_format (weights, radius + 1, 15);
      FurlongMetricSettings    settings = with_list (FURLONG_METRIC_WEIGHT_SEQUENCE, list, FALSE);
      g_autoptr (FurlongField) field = quadrant (&settings, radius);

      for (gint y = 0; y <= radius; y++)
        assert_close (at (field, radius, y), hypot (radius, y), FLOAT_ROUNDING);
    }
}

static FurlongVerdict
judge (const FurlongMetricSettings *settings)
{
  g_autoptr (FurlongMetric) metric = furlong_metric_new (settings, NULL);
  FurlongVerdict            verdict;

  g_assert_true (furlong_judge (metric, &verdict, NULL));
  return verdict;
}

static void
nagy_examples_1_and_2_are_metrics (void)
{
  const FurlongMetricSettings examples[] = {
    with_list (FURLONG_METRIC_WEIGHT_SEQUENCE, "1.8,1.5", TRUE),
    with_list (FURLONG_METRIC_WEIGHT_SEQUENCE, "1.75,1.5,1.6,1.5,1.55,1.5", FALSE),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (examples); i++)
    {
      g_autoptr (FurlongField) field = quadrant (&examples[i], 24);

      g_assert_cmpint (judge (&examples[i]).kind, ==, FURLONG_VERDICT_THEOREM);
      for (gint a = 0; a < 25 * 25; a++)
        for (gint b = 0; b < 25 * 25; b++)
          g_assert_cmpfloat (field->distance[a] * (1 - FLOAT_ROUNDING), <=,
                             field->distance[b]
                                 + at (field, ABS (a % 25 - b % 25), ABS (a / 25 - b / 25)));
    }
}

static void
nagy_example_3_is_no_metric (void)
{
  FurlongMetricSettings    settings = with_list (FURLONG_METRIC_WEIGHT_SEQUENCE, "1.2,1.5,1", TRUE);
  g_autoptr (FurlongField) field = quadrant (&settings, 2);
  FurlongVerdict           verdict = judge (&settings);

  assert_close (at (field, 1, 1), 1.2, FLOAT_ROUNDING);
  assert_close (at (field, 2, 2), 2.7, FLOAT_ROUNDING);
  g_assert_cmpint (verdict.kind, ==, FURLONG_VERDICT_SHORTCUT);
  g_assert_true (furlong_point_equal (verdict.via, (FurlongPoint) { 1, 1 }));
  g_assert_true (furlong_point_equal (verdict.end, (FurlongPoint) { 2, 2 }));
}

static void
thiels_knight (void)
{
  static const gfloat      expected[] = { 1, 2, 3, 4, 4, 5, 0, 3, 1, 2, 3, 4 };
  FurlongMetricSettings    settings = with_list (FURLONG_METRIC_CHAMFER, "c1", TRUE);
  g_autoptr (FurlongField) field = field_from (&settings, 4, 3, (FurlongPoint) { 2, 1 }, NULL);
  g_autoptr (FurlongField) open = field_from (&settings, 9, 9, (FurlongPoint) { 4, 4 }, NULL);

  g_assert_cmpmem (field->distance, sizeof expected, expected, sizeof expected);
  /* No norm: twice as far away is nearer. */
  g_assert_cmpfloat (at (open, 4, 5), ==, 3);
  g_assert_cmpfloat (at (open, 4, 6), ==, 2);
}

static void
ikonen_table_3_1 (void)
{
  /* The difference in height; DTOCS; WDTOCS and Optimal DTOCS, each straight and diagonal. */
  static const gdouble table[][6] = {
    { 0, 1, 1.000, 1.414, 0.955, 1.369 },
    { 1, 2, 1.414, 1.732, 1.383, 1.696 },
    { 2, 3, 2.236, 2.449, 2.216, 2.424 },
    { 3, 4, 3.162, 3.317, 3.148, 3.298 },
    { 4, 5, 4.123, 4.243, 4.112, 4.228 },
    { 5, 6, 5.099, 5.196, 5.090, 5.184 },
    { 10, 11, 10.050, 10.100, 10.046, 10.093 },
    { 20, 21, 20.025, 20.050, 20.023, 20.047 },
    { 40, 41, 40.012, 40.025, 40.011, 40.023 },
    { 80, 81, 80.006, 80.012, 80.006, 80.012 },
    { 160, 161, 160.003, 160.006, 160.003, 160.006 },
    { 255, 256, 255.002, 255.004, 255.002, 255.004 },
  };
  static const FurlongMetricId metrics[] = { FURLONG_METRIC_DTOCS, FURLONG_METRIC_WDTOCS,
                                             FURLONG_METRIC_OPTIMAL_DTOCS };

  for (gsize row = 0; row < G_N_ELEMENTS (table); row++)
    for (gsize i = 0; i < G_N_ELEMENTS (metrics); i++)
      {
        const gdouble *printed = table[row], heights[] = { 0, printed[0], printed[0], printed[0] };
        FurlongMetricSettings    settings = furlong_metric_defaults (metrics[i]);
        g_autoptr (FurlongField) field =
            field_from (&settings, 2, 2, (FurlongPoint) { 0, 0 }, heights);

        g_assert_cmpfloat_with_epsilon (at (field, 1, 0), printed[MAX (2 * i, 1)], 0.00052);
        g_assert_cmpfloat_with_epsilon (at (field, 1, 1), printed[2 * i + 1], 0.00052);
      }
}

#define SPHERE_RADIUS 100
#define SPHERE_MIDDLE (SPHERE_RADIUS + 2)
#define SPHERE_SIDE   (2 * SPHERE_MIDDLE + 1)

/* The best route from pole to pole through each pixel of the equator. Heights are whole levels. */
static void
cross_half_sphere (FurlongMetricId id, gint neighbors, gdouble routes[2 * SPHERE_RADIUS + 1])
{
  FurlongMetricSettings settings = furlong_metric_defaults (id);
  g_autofree gdouble   *heights = g_new0 (gdouble, (gsize) SPHERE_SIDE * SPHERE_SIDE);

  settings.neighbors = neighbors;
  for (gint i = 0; i < SPHERE_SIDE * SPHERE_SIDE; i++)
    {
      gint x = i % SPHERE_SIDE - SPHERE_MIDDLE, y = i / SPHERE_SIDE - SPHERE_MIDDLE;

      heights[i] = round (sqrt (MAX (0, SPHERE_RADIUS * SPHERE_RADIUS - x * x - y * y)));
    }

  FurlongPoint             pole = { SPHERE_MIDDLE, SPHERE_MIDDLE - SPHERE_RADIUS };
  g_autoptr (FurlongField) field = field_from (&settings, SPHERE_SIDE, SPHERE_SIDE, pole, heights);

  /* The way on to the other pole is the mirror image. */
  for (gint x = -SPHERE_RADIUS; x <= SPHERE_RADIUS; x++)
    routes[x + SPHERE_RADIUS] = 2 * at (field, SPHERE_MIDDLE + x, SPHERE_MIDDLE);
}

/* Every meridian is π × radius long. The errors, in percent, are those of SciPy's Dijkstra on the
 * same graph, and docs/metrics.md shows them.
 */
static void
ikonen_half_sphere (void)
{
  static const struct
  {
    FurlongMetricId id;
    gint            neighbors;
    gdouble         least, mean, greatest;
  } table[] = {
    { FURLONG_METRIC_DTOCS, 8, -9.6, 18.6, 27.3 },
    { FURLONG_METRIC_SQRT2_DTOCS, 8, 5.7, 30.1, 35.5 },
    { FURLONG_METRIC_SQRT2_DTOCS, 16, 1.8, 26.7, 29.4 },
    { FURLONG_METRIC_DTOCS_3_4, 8, 2.7, 27.9, 32.4 },
    { FURLONG_METRIC_WDTOCS, 8, 2.8, 8.3, 18.4 },
    { FURLONG_METRIC_WDTOCS, 16, 1.8, 4.3, 10.8 },
    { FURLONG_METRIC_OPTIMAL_DTOCS, 8, 0.7, 5.7, 14.9 },
    { FURLONG_METRIC_OPTIMAL_DTOCS, 16, 0.8, 3.6, 9.9 },
  };

  for (gsize row = 0; row < G_N_ELEMENTS (table); row++)
    {
      gdouble routes[2 * SPHERE_RADIUS + 1], least = INFINITY, mean = 0, greatest = -INFINITY;

      cross_half_sphere (table[row].id, table[row].neighbors, routes);
      for (gsize i = 0; i < G_N_ELEMENTS (routes); i++)
        {
          gdouble error = 100 * (routes[i] / (G_PI * SPHERE_RADIUS) - 1);

          least = fmin (least, error);
          mean += error / (2 * SPHERE_RADIUS + 1);
          greatest = fmax (greatest, error);
        }
      g_assert_cmpfloat_with_epsilon (least, table[row].least, 0.051);
      g_assert_cmpfloat_with_epsilon (mean, table[row].mean, 0.051);
      g_assert_cmpfloat_with_epsilon (greatest, table[row].greatest, 0.051);
    }
}

static void
assert_crossing (FurlongMetricId id, gint x, gdouble exact, gdouble percent)
{
  gdouble routes[2 * SPHERE_RADIUS + 1];

  cross_half_sphere (id, 8, routes);
  g_assert_cmpfloat_with_epsilon (100 * (routes[SPHERE_RADIUS + x] / exact - 1), percent, 0.051);
}

/* The other three measure no length, but each has an exact value on one route. The cheapest way
 * over the top sums a cross-section's heights: along a diagonal, if steps have no length. A hiker
 * goes round the foot, on level ground.
 */
static void
costs_and_times_on_the_half_sphere (void)
{
  gdouble section = G_PI * SPHERE_RADIUS * SPHERE_RADIUS / 2;

  assert_crossing (FURLONG_METRIC_COST, 0, section, -0.1);
  assert_crossing (FURLONG_METRIC_GEODESIC_TIME, 0, section / G_SQRT2, 0);
  assert_crossing (FURLONG_METRIC_HIKING, SPHERE_RADIUS,
                   G_PI * SPHERE_RADIUS * 0.6 * exp (3.5 * 0.05), 5.7);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (strand_and_normand_theorem_1);
  ADD_TEST (octagonal_rounded_up_is_the_sequence_1_2);
  ADD_TEST (nagy_theorem_1);
  ADD_TEST (nagy_theorem_3_in_any_order);
  ADD_TEST (nagy_examples_1_and_2_are_metrics);
  ADD_TEST (nagy_example_3_is_no_metric);
  ADD_TEST (thiels_knight);
  ADD_TEST (ikonen_table_3_1);
  ADD_TEST (ikonen_half_sphere);
  ADD_TEST (costs_and_times_on_the_half_sphere);
  return g_test_run ();
}
