/* A reduced preview must show what the full result does, and threads must change nothing. */
#include "support/parallel.h"
#include "tasks.h"

#define SIDE      240
#define REDUCTION 4

static FurlongResult *
run_reduced (FurlongTask *task, gint reduction, GError **error)
{
  task->reduction = reduction;
  return furlong_task_run (task, error);
}

/* This is a gentle hill, with one seed off its middle. */
static FurlongTask *
make_hill (FurlongMetricId metric, gint render)
{
  FurlongTask *task =
      make_task (make_raster (SIDE, SIDE, 1, FALSE, NULL), &furlong_distance_map_operation, render);

  for (gint i = 0; i < SIDE * SIDE; i++)
    {
      FurlongPoint at = furlong_point_at (i, SIDE);

      ((gdouble *) task->source->data)[i] = 8 + 5 * sin (at.x / 70.0) * cos (at.y / 90.0);
    }
  GROUND (task)->metric.id = metric;
  SEEDS (task)->pixels = FURLONG_PIXELS_POINTS;
  add_point (task, 82, 122);
  return task;
}

static void
assert_alike (const FurlongResult *small, const FurlongResult *full, gdouble within)
{
  gint side = SIDE / REDUCTION;

  g_assert_cmpint (small->picture->width, ==, side);
  for (gint i = 0; i < side * side; i++)
    {
      gint middle =
          (i / side * REDUCTION + REDUCTION / 2) * SIDE + i % side * REDUCTION + REDUCTION / 2;

      g_assert_cmpfloat_with_epsilon (number_at (small, i), number_at (full, middle), within);
    }
}

static void
distances_and_steps_keep_their_units_under_every_metric (void)
{
  for (gint round = 0; round < 2 * FURLONG_N_METRICS; round++)
    {
      gboolean                counts_steps = round % 2;
      g_autoptr (FurlongTask) task =
          make_hill (round / 2, counts_steps ? FURLONG_MAP_STEPS : FURLONG_MAP_VALUES);

      /* A straight line has no steps to count. */
      if (counts_steps && furlong_family_is_straight (furlong_metrics[round / 2].family))
        continue;

      g_autoptr (FurlongResult) full = run (task);
      g_autoptr (FurlongResult) small = run_reduced (task, REDUCTION, NULL);
      gdouble                   largest = ((FurlongMapResult *) full)->largest_distance;

      g_test_message ("%s", furlong_metrics[round / 2].nick);
      assert_close (((FurlongMapResult *) small)->largest_distance, largest, 0.05);
      assert_alike (small, full, counts_steps ? 0.1 * SIDE : 0.05 * largest);
    }
}

static void
a_signed_field_of_nothing_but_seeds_fails_in_the_preview_too (void)
{
  g_autoptr (FurlongTask) task = make_task (make_raster (SIDE, SIDE, 1, FALSE, NULL),
                                            &furlong_distance_map_operation, FURLONG_MAP_VALUES);

  SEEDS (task)->pixels = FURLONG_PIXELS_LIGHT;
  MAP (task)->is_signed = TRUE;
  for (gint reduction = 1; reduction <= REDUCTION; reduction++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (run_reduced (task, reduction, &error));
      g_assert_nonnull (strstr (error->message, "Every pixel is a seed"));
    }

  /* One other pixel is enough, though the preview cannot see it. */
  ((gdouble *) task->source->data)[5] = 0;

  g_autoptr (FurlongResult) small = run_reduced (task, REDUCTION, NULL);

  g_assert_nonnull (small);
}

static void
a_seed_just_beyond_the_clearance_stays (void)
{
  g_autoptr (FurlongTask) task = make_task (make_raster (SIDE, SIDE, 1, FALSE, NULL),
                                            &furlong_distance_map_operation, FURLONG_MAP_VALUES);

  ((gdouble *) task->source->data)[100 * SIDE + 100] = 0;
  GROUND (task)->obstacles.pixels = FURLONG_PIXELS_DARK;
  GROUND (task)->obstacles.clearance = 6;
  SEEDS (task)->pixels = FURLONG_PIXELS_POINTS;
  add_point (task, 107, 100);

  g_autoptr (FurlongResult) small = run_reduced (task, REDUCTION, NULL);

  g_assert_cmpfloat (number_at (small, 25 * SIDE / REDUCTION + 26), ==, 0);
  g_assert_cmpfloat_with_epsilon (number_at (small, 25 * SIDE / REDUCTION + 50), 95, REDUCTION);
}

static void
the_preview_counts_the_cells_of_the_full_layer (void)
{
  g_autoptr (GRand)       random = g_rand_new_with_seed (1);
  g_autoptr (FurlongTask) task = make_task (make_raster (SIDE, SIDE, 1, FALSE, random),
                                            &furlong_cells_operation, FURLONG_CELLS_PALETTE);

  SEEDS (task)->pixels = FURLONG_PIXELS_DARK;
  GROUND (task)->threshold = 0.1;

  g_autoptr (FurlongResult) full = run (task);
  g_autoptr (FurlongResult) small = run_reduced (task, REDUCTION, NULL);

  g_assert_cmpint (((FurlongCellsResult *) full)->count, >, 1000);
  g_assert_cmpstr (small->summary, ==, full->summary);
}

/* This is large enough for several threads, with every kind of input at once. */
static FurlongResult *
draw_busy_scene (const FurlongOperation *operation, gint render, gint reduction, gint n_threads)
{
  g_autoptr (GRand)       random = g_rand_new_with_seed (12);
  g_autoptr (FurlongTask) task =
      make_task (make_raster (601, 499, 1, TRUE, random), operation, render);
  FurlongColor ends[] = { { { 1, 0, 0, 1 } }, { { 0, 0, 1, 0.5 } } };

  task->selection = make_raster (500, 600, 1, FALSE, random);
  SEEDS (task)->pixels = FURLONG_PIXELS_RANDOM;
  GROUND (task)->wrap_x = task->canvas.is_color = TRUE;
  if (operation == &furlong_cells_operation)
    CELLS (task)->relax = 1;
  task->canvas.type = FURLONG_U8;
  task->reduction = reduction;
  g_array_append_vals (task->gradient, ends, 2);
  furlong_set_threads (n_threads);
  return run (task);
}

static void
every_picture_is_the_same_on_any_number_of_threads (void)
{
  const FurlongOperation *operations[] = { &furlong_distance_map_operation,
                                           &furlong_cells_operation };

  for (gsize i = 0; i < G_N_ELEMENTS (operations); i++)
    for (gint render = 0; operations[i]->renderings[render].nick; render++)
      {
        if (operations[i]->renderings[render].content == FURLONG_CONTENT_NUMBERS)
          continue;

        g_autoptr (FurlongResult) small = draw_busy_scene (operations[i], render, 4, 0);
        g_autoptr (FurlongResult) one = draw_busy_scene (operations[i], render, 1, 1);
        g_autoptr (FurlongResult) three = draw_busy_scene (operations[i], render, 1, 3);

        g_assert_cmpmem (one->picture->data, 601 * 499 * 4, three->picture->data, 601 * 499 * 4);
        g_assert_cmpint (small->picture->width, ==, 151);
        g_assert_cmpint (small->picture->height, ==, 125);
      }
  furlong_set_threads (0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (distances_and_steps_keep_their_units_under_every_metric);
  ADD_TEST (a_signed_field_of_nothing_but_seeds_fails_in_the_preview_too);
  ADD_TEST (a_seed_just_beyond_the_clearance_stays);
  ADD_TEST (the_preview_counts_the_cells_of_the_full_layer);
  ADD_TEST (every_picture_is_the_same_on_any_number_of_threads);
  return g_test_run ();
}
