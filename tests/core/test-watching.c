/* What a published algorithm's work is said to be: its passes, updates, frames and states. */
#include "tasks.h"

#define FIGURES(result) ((const FurlongMapResult *) (result))

static const FurlongRaster *
frame_at (const FurlongResult *result, guint index)
{
  return ((const FurlongSlice *) result->frames->pdata[index])->pixels;
}

static gdouble
value_at (const FurlongRaster *raster, gint pixel)
{
  return alpha_at (raster, pixel) > 0 ? sample_at (raster, pixel, 0) : INFINITY;
}

/* Lowers each pixel to what its neighbours offer in `from`. Returns how many it lowered. A scan
 * reads the sums that it writes, and uses the half of the steps that goes in its `direction`.
 */
static gint
plain_pass (const Sample *sample, const gdouble *from, gdouble *sums, gint direction, gint *counts)
{
  gint width = sample->job.ground.width, height = sample->job.ground.height, n_lowered = 0;

  for (gint i = 0; i < width * height; i++)
    {
      gint    pixel = direction < 0 ? width * height - 1 - i : i;
      gint    x = pixel % width, y = pixel / width;
      gdouble before = sums[pixel];

      for (gint other = 0; other < width * height; other++)
        {
          gint dx = x - other % width, dy = y - other / width;

          if (other != pixel && (pixel - other) * direction >= 0)
            sums[pixel] = fmin (sums[pixel],
                                from[other] + reference_step (sample, x - dx, y - dy, dx, dy, 0));
        }
      counts[pixel] += sums[pixel] < before;
      n_lowered += sums[pixel] < before;
    }
  return n_lowered;
}

/* Returns the number of passes. */
static gint
plain_transform (const Sample *sample, gboolean is_parallel, gint *counts)
{
  gint                size = furlong_ground_size (&sample->job.ground);
  g_autofree gdouble *sums = g_new0 (gdouble, size);

  for (gint i = 0; i < size; i++)
    sums[i] = sample->seeds[i] ? 0 : INFINITY;
  for (gint passes = 1;; passes++)
    {
      g_autofree gdouble *last = g_memdup2 (sums, size * sizeof *sums);
      gint                n_lowered = is_parallel ? plain_pass (sample, last, sums, 0, counts)
                                                  : plain_pass (sample, sums, sums, passes % 2 ? 1 : -1, counts);

      if (n_lowered == 0 && (is_parallel || passes > 1))
        return passes;
    }
}

/* Rounding could turn a tie into an update, so the costs here are whole numbers. */
static Sample *
whole_sample (GRand *random, gint round)
{
  static const gchar *const masks[] = { "1", "3,4", "5,7,11", "c1", "a2,c1", "a7,b3" };
  Sample *sample = sample_new (random, FURLONG_METRIC_CHAMFER, 9, round % 2 ? WITH_OBSTACLES : 0);

  sample->settings = furlong_metric_defaults (FURLONG_METRIC_CHAMFER);
  sample->settings.mask = masks[round / 2 % G_N_ELEMENTS (masks)];
  sample->settings.raw_weights = TRUE;
  furlong_metric_free (sample->metric);
  sample->job.metric = sample->metric = furlong_metric_new (&sample->settings, NULL);
  return sample;
}

static void
passes_and_updates_are_those_of_the_plain_algorithms (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample)      sample = whole_sample (random, round);
      g_autoptr (FurlongTask) task =
          task_for_sample (sample, &furlong_distance_map_operation, FURLONG_MAP_UPDATES);
      gboolean is_parallel = g_rand_boolean (random);
      gint     counts[9 * 9] = { 0 }, passes = plain_transform (sample, is_parallel, counts);

      MAP (task)->algorithm =
          is_parallel ? FURLONG_ALGORITHM_PARALLEL : FURLONG_ALGORITHM_SEQUENTIAL;

      g_autoptr (FurlongResult) result = run (task);

      g_assert_cmpint (FIGURES (result)->passes, ==, passes);
      for (gint i = 0; i < count_pixels (task); i++)
        g_assert_cmpfloat (number_at (result, i), ==,
                           sample->blocked && sample->blocked[i] ? INFINITY : counts[i]);
    }
}

/* A task with a published algorithm that applies, or NULL. */
static FurlongTask *
watched_task (GRand *random, const Sample *sample, gint render)
{
  FurlongFieldJob job = sample->job;
  gint            algorithm = g_rand_int_range (random, 1, FURLONG_N_ALGORITHMS);

  for (gint tries = 0; !furlong_algorithm_choose (algorithm, &job, NULL); tries++)
    {
      if (tries == FURLONG_N_ALGORITHMS)
        return NULL;
      algorithm = algorithm % (FURLONG_N_ALGORITHMS - 1) + 1;
    }

  FurlongTask *task = task_for_sample (sample, &furlong_distance_map_operation, render);

  MAP (task)->algorithm = algorithm;
  if (!furlong_task_is_on_surface (task))
    {
      MAP (task)->is_signed = g_rand_boolean (random);
      MAP (task)->border_is_seed = g_rand_boolean (random);
    }
  return task;
}

static void
the_rendering_adds_up_to_the_updates (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  gint              n_checked = 0;

  for (gint round = 0; round < 3 * ROUNDS; round++)
    {
      g_autoptr (Sample)        sample = next_sample (random, round, FURLONG_N_METRICS);
      g_autoptr (FurlongTask)   task = watched_task (random, sample, FURLONG_MAP_UPDATES);
      g_autoptr (FurlongResult) counts = task ? furlong_task_run (task, NULL) : NULL;
      gdouble                   sum = 0;

      if (!counts)
        continue;
      task->render = FURLONG_MAP_VALUES;

      g_autoptr (FurlongResult) values = run (task);

      for (gint i = 0; i < count_pixels (task); i++)
        {
          gboolean is_lowered =
              isfinite (number_at (values, i)) && (MAP (task)->is_signed || !sample->seeds[i]);

          sum += isinf (number_at (counts, i)) ? 0 : number_at (counts, i);
          g_assert_true (is_lowered
                         == (number_at (counts, i) > 0 && isfinite (number_at (counts, i))));
        }
      g_assert_cmpfloat (sum, ==, FIGURES (counts)->updates);
      g_assert_cmpfloat (sum, ==, FIGURES (values)->updates);
      g_assert_cmpfloat (FIGURES (counts)->largest_distance, ==,
                         FIGURES (values)->largest_distance);
      n_checked++;
    }
  g_assert_cmpint (n_checked, >, ROUNDS);
}

/* No distance rises from one picture to the next, and some fall. Returns whether any did. */
static gboolean
assert_progress (const FurlongRaster *earlier, const FurlongRaster *later)
{
  gboolean has_fallen = FALSE;

  for (gint i = 0; i < later->width * later->height; i++)
    {
      gdouble before = value_at (earlier, i), after = value_at (later, i);

      g_assert_cmpfloat (fabs (after), <=, fabs (before));
      g_assert_true (isinf (before) || signbit (before) == signbit (after));
      has_fallen |= fabs (after) < fabs (before);
    }
  return has_fallen;
}

static void
frames_fall_from_the_seeds_to_the_result (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  gint              n_falls = 0;

  for (gint round = 0; round < 2 * ROUNDS; round++)
    {
      g_autoptr (Sample)      sample = next_sample (random, round, FURLONG_N_METRICS);
      g_autoptr (FurlongTask) task = watched_task (random, sample, FURLONG_MAP_VALUES);
      gint                    most = g_rand_int_range (random, 1, round % 2 ? 6 : 201);

      if (task)
        MAP (task)->frames = most;

      g_autoptr (FurlongResult) result = task ? furlong_task_run (task, NULL) : NULL;

      if (!result)
        continue;

      guint count = result->frames->len;

      g_assert_cmpuint (count, <=, most);
      g_assert_cmpuint (count, >=, MIN (most, 1 + (FIGURES (result)->updates > 0)));
      g_assert_true (frame_at (result, count - 1) == result->picture);
      for (gint i = 0; count > 1 && !MAP (task)->is_signed && i < count_pixels (task); i++)
        g_assert_cmpfloat (value_at (frame_at (result, 0), i), ==, sample->seeds[i] ? 0 : INFINITY);
      for (guint i = 1; i < count; i++)
        n_falls += assert_progress (frame_at (result, i - 1), frame_at (result, i));
    }
  g_assert_cmpint (n_falls, >, (gint64) 5 * ROUNDS);
}

static void
assert_same_picture (const FurlongRaster *one, const FurlongRaster *other)
{
  for (gint i = 0; i < one->width * one->height; i++)
    g_assert_cmpfloat (value_at (one, i), ==, value_at (other, i));
}

/* On a small picture, both show every change. */
static void
a_dialogs_glimpses_are_the_frames (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  gint              n_checked = 0;

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample)      sample = next_sample (random, round, FURLONG_N_METRICS);
      g_autoptr (FurlongTask) task =
          watched_task (random, sample, round % 3 ? FURLONG_MAP_BANDS : FURLONG_MAP_UPDATES);
      g_autoptr (FurlongMeasurement) kept = NULL;

      if (task)
        MAP (task)->frames = FURLONG_MAX_FRAMES;

      g_autoptr (FurlongResult) result = task ? furlong_task_run (task, NULL) : NULL;
      gint                      last = result ? (gint) result->frames->len - 1 : 0;

      for (gint i = 0; last > 0 && last < FURLONG_MAX_FRAMES - 1 && i < 6; i++, n_checked++)
        {
          gint place = g_rand_int_range (random, 0, last + 1);

          MAP (task)->glimpse = (gdouble) place / last;

          g_autoptr (FurlongResult) glimpse = furlong_map_glimpse (task, &kept, NULL);

          g_assert_cmpint (FIGURES (glimpse)->place, ==, place);
          g_assert_cmpint (FIGURES (glimpse)->last_place, ==, last);
          assert_same_picture (glimpse->picture, frame_at (result, place));
        }
    }
  g_assert_cmpint (n_checked, >, ROUNDS);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (passes_and_updates_are_those_of_the_plain_algorithms);
  ADD_TEST (the_rendering_adds_up_to_the_updates);
  ADD_TEST (frames_fall_from_the_seeds_to_the_result);
  ADD_TEST (a_dialogs_glimpses_are_the_frames);
  return g_test_run ();
}
