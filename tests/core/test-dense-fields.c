/* The algorithms that work on whole tiles and blocks, on pictures large enough to have many. */
#include <string.h>

#include "field/compute/compute.h"
#include "field/search/search.h"
#include "reference.h"
#include "support/cpu.h"
#include "support/parallel.h"

/* Rectangles and discs that are blank, solid, dotted, noisy or hatched, one over another. */
static void
paint_patchwork (GRand *random, Sample *sample)
{
  static const gdouble densities[] = { 0, 0, 0, 0.001, 0.01, 0.02, 0.1, 0.5, 1, -1 };
  gint                 width = sample->job.ground.width, height = sample->job.ground.height;

  for (gint patch = 0, count = g_rand_int_range (random, 1, 6); patch < count; patch++)
    {
      gdouble      density = densities[g_rand_int_range (random, 0, G_N_ELEMENTS (densities))];
      FurlongPoint middle = random_free_point (random, sample);
      gint         radius = patch == 0 ? G_MAXINT : g_rand_int_range (random, 1, 90);
      gint slant = g_rand_int_range (random, 0, 3), period = g_rand_int_range (random, 2, 70);

      for (gint i = 0; i < width * height; i++)
        {
          gint x = i % width - middle.x, y = i / width - middle.y;

          if ((patch % 2 ? hypot (x, y) : MAX (ABS (x), ABS (y))) < radius)
            sample->seeds[i] =
                density < 0 ? (slant * x + y) % period == 0 : g_rand_double (random) < density;
        }
    }
  sample->seeds[g_rand_int_range (random, 0, width * height)] = 1;
}

static Sample *
patchwork (GRand *random, FurlongMetricId metric, gint width, gint height)
{
  Sample *sample = sample_new (random, metric, 1, g_rand_boolean (random) ? WITH_WRAP : 0);

  sample->job.ground.width = width;
  sample->job.ground.height = height;
  g_free (sample->seeds);
  sample->job.seeds = sample->seeds = g_malloc0 ((gsize) width * height);
  sample->metric->pixel_width = sample->metric->pixel_height;
  paint_patchwork (random, sample);
  return sample;
}

static gint
gap (gint from, gint to, gint size, gboolean wraps)
{
  return wraps ? MIN (ABS (to - from), size - ABS (to - from)) : ABS (to - from);
}

/* The distance and the number of steps of every offset, laid out like the picture. */
static gdouble *
price_offsets (const Sample *sample, gint *steps)
{
  const FurlongMetric *metric = sample->metric;
  gint                 width = sample->job.ground.width, size = width * sample->job.ground.height;
  gdouble             *prices = g_new0 (gdouble, size);

  for (gint i = 0; i < size; i++)
    {
      gint x = i % width, y = i / width;

      prices[i] =
          metric->family == FURLONG_FAMILY_EUCLIDEAN
              ? sqrt (x * x + y * y) * metric->pixel_height
              : furlong_sequence_distance (&metric->sequence, x, y, &steps[i]) * metric->scale;
    }
  return prices;
}

/* The row of each column's nearest seed, the upper one in a tie; −1 if it has none. */
static void
search_columns (const Sample *sample, gint y, gint *rows)
{
  const FurlongGround *ground = &sample->job.ground;

  for (gint x = 0; x < ground->width; x++)
    {
      rows[x] = -1;
      for (gint row = 0; row < ground->height; row++)
        if (sample->seeds[row * ground->width + x]
            && (rows[x] < 0
                || gap (y, row, ground->height, ground->wrap_y)
                       < gap (y, rows[x], ground->height, ground->wrap_y)))
          rows[x] = row;
    }
}

static gint
offset_between (const FurlongGround *ground, gint x, gint y, gint seed_x, gint seed_y)
{
  return gap (y, seed_y, ground->height, ground->wrap_y) * ground->width
         + gap (x, seed_x, ground->width, ground->wrap_x);
}

static void
check_field (const Sample *sample, const FurlongField *field)
{
  const FurlongGround *ground = &sample->job.ground;
  gboolean             is_euclidean = sample->metric->family == FURLONG_FAMILY_EUCLIDEAN;
  gint                 width = ground->width;
  g_autofree gint     *steps = g_new0 (gint, furlong_ground_size (ground));
  g_autofree gint     *rows = g_new0 (gint, width);
  g_autofree gdouble  *prices = price_offsets (sample, steps);

  for (gint pixel = 0; pixel < width * ground->height; pixel++)
    {
      gint    x = pixel % width, y = pixel / width, leftmost = -1;
      gdouble best = INFINITY;

      if (x == 0)
        search_columns (sample, y, rows);
      for (gint column = 0; column < width; column++)
        if (rows[column] >= 0 && prices[offset_between (ground, x, y, column, rows[column])] < best)
          {
            best = prices[offset_between (ground, x, y, column, rows[column])];
            leftmost = rows[column] * width + column;
          }
      assert_close (field->distance[pixel], (gfloat) best, is_euclidean ? 0 : 2e-7);
      if (!field->nearest)
        continue;

      gint seed = (gint) field->nearest[pixel];
      gint offset = offset_between (ground, x, y, seed % width, seed / width);

      g_assert_true (sample->seeds[seed]);
      assert_close (prices[offset], best, 2e-7);
      if (is_euclidean && !ground->wrap_x && !ground->wrap_y)
        g_assert_cmpint (seed, ==, leftmost);
      if (field->steps)
        g_assert_cmpint (field->steps[pixel], ==, steps[offset]);
    }
}

static void
check_every_level (Sample *sample)
{
  gsize                    bytes = 4 * furlong_ground_size (&sample->job.ground);
  g_autoptr (FurlongField) first = furlong_field_compute (&sample->job, NULL);

  check_field (sample, first);
  for (gint level = 0; level < 3; level++)
    {
      furlong_cpu_limit (level);
      furlong_set_threads (1 + 2 * level);

      g_autoptr (FurlongField) field = furlong_field_compute (&sample->job, NULL);

      g_assert_cmpmem (field->distance, bytes, first->distance, bytes);
      if (field->nearest)
        g_assert_cmpmem (field->nearest, bytes, first->nearest, bytes);
    }
  furlong_set_threads (0);
}

static void
euclidean_tiles_are_exact_and_keep_the_rule_for_ties (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < (g_test_thorough () ? 6000 : 120); round++)
    {
      gint               largest = round % 20 ? 100 : 300;
      gint               width = g_rand_int_range (random, 1, largest);
      g_autoptr (Sample) sample = patchwork (random, FURLONG_METRIC_EUCLIDEAN, width,
                                             g_rand_int_range (random, 1, largest));

      sample->job.want_nearest = round % 3;
      check_every_level (sample);
    }
}

static void
sequences_are_exact_in_and_beside_crowds (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < (g_test_thorough () ? 1500 : 40); round++)
    {
      /* Only a picture of nine tiles each way has an enclosed one. */
      gint               least = round % 4 ? 1 : 190;
      gint               width = least + g_rand_int_range (random, 0, round % 10 == 1 ? 450 : 90);
      g_autoptr (Sample) sample = patchwork (
          random, round % 3 ? FURLONG_METRIC_WEIGHT_SEQUENCE : FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE,
          width, least + g_rand_int_range (random, 0, 90));

      sample->job.want_nearest = sample->job.want_steps = g_rand_boolean (random);
      check_every_level (sample);
    }
}

static void
assert_final_sums_agree (const FurlongSearch *search, const FurlongSearch *finished)
{
  for (gssize node = 0; node < search->graph->layer * search->graph->n_phases; node++)
    if (finished->sums[node] <= search->horizon)
      g_assert_cmpfloat (search->sums[node], ==, finished->sums[node]);
}

/* Asking for nearest seeds keeps a search in the queue. */
static void
blocks_give_the_sums_of_the_queue_to_the_last_bit (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < (g_test_thorough () ? 5000 : 150); round++)
    {
      g_autoptr (Sample) sample = sample_new (
          random, round % 3 ? FURLONG_METRIC_WEIGHT_SEQUENCE : FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE,
          round < 16 ? 260 : 50, WITH_OBSTACLES);
      g_autoptr (FurlongGraph) graph =
          furlong_graph_new (&sample->job.ground, sample->metric, NULL);
      FurlongPoint              seeds[] = { random_free_point (random, sample),
                                            random_free_point (random, sample) };
      g_autoptr (FurlongSearch) queue = furlong_search_new (graph, FURLONG_SEARCH_NEAREST, NULL);
      g_autoptr (FurlongSearch) blocks = furlong_search_new (graph, 0, NULL);
      gsize                     bytes = 8 * graph->layer * graph->n_phases;

      blocks->wide_front = round % 2 ? 0 : blocks->wide_front;
      furlong_search_start (queue, seeds, 2);
      furlong_search_run (queue, INFINITY, NULL, 0, NULL, NULL, NULL);
      g_assert_null (queue->blocks);
      for (gint level = 0; level < 3; level++)
        {
          furlong_cpu_limit (level);
          furlong_search_start (blocks, seeds, 1);
          furlong_search_run (blocks, 20 * level, NULL, 0, NULL, NULL, NULL);
          furlong_search_extend (blocks, seeds + 1, 1);
          furlong_search_run (blocks, 9 * level, NULL, 0, NULL, NULL, NULL);
          assert_final_sums_agree (blocks, queue);
          furlong_search_run (blocks, INFINITY, NULL, 0, NULL, NULL, NULL);
          g_assert_true (blocks->blocks || blocks->wide_front > 0);
          g_assert_cmpmem (blocks->sums, bytes, queue->sums, bytes);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (euclidean_tiles_are_exact_and_keep_the_rule_for_ties);
  ADD_TEST (sequences_are_exact_in_and_beside_crowds);
  ADD_TEST (blocks_give_the_sums_of_the_queue_to_the_last_bit);
  return g_test_run ();
}
