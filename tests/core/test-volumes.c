/* A group of layers as a volume, against the distances between all pairs of voxels. */
#include "support/parallel.h"
#include "tasks.h"

#define SIDE 9

typedef struct
{
  FurlongTask *task;
  gint         sizes[3];
  gdouble      spacings[3];
  gboolean     wraps[3];
  guint8       seeds[SIDE * SIDE * SIDE];
} Volume;

/* The slice covers a random part of the frame, or all of it. */
static void
add_slice (Volume *volume, GRand *random, gdouble share)
{
  const FurlongRaster *frame = volume->task->source;
  gboolean             is_whole = g_rand_boolean (random);
  gint                 left = is_whole ? 0 : g_rand_int_range (random, 0, frame->width);
  gint                 top = is_whole ? 0 : g_rand_int_range (random, 0, frame->height);
  gint                 width =
      frame->width - left - (is_whole ? 0 : g_rand_int_range (random, 0, frame->width - left));
  FurlongRaster *slice = make_raster (width, frame->height - top, 1, FALSE, NULL);
  guint8 *seeds = volume->seeds + (gsize) volume->task->slices->len * count_pixels (volume->task);

  slice->x = frame->x + left;
  slice->y = frame->y + top;
  for (gint i = 0; i < slice->width * slice->height; i++)
    if (g_rand_double (random) < share)
      {
        ((gdouble *) slice->data)[i] = 0;
        seeds[(top + i / width) * frame->width + left + i % width] = 1;
      }
  furlong_slices_add (volume->task->slices, NULL, slice);
}

static void
make_volume (Volume *volume, GRand *random, gint round)
{
  static const gdouble shares[] = { 0, 0.02, 0.3, 0.95, 1 };
  gboolean             is_cubic = round % 3 == 0;

  *volume = (Volume) { 0 };
  for (gint axis = 0; axis < 3; axis++)
    {
      volume->sizes[axis] = g_rand_int_range (random, 1, SIDE + 1);
      volume->spacings[axis] = axis > 0 && (is_cubic || (axis == 1 && round % 2))
                                   ? volume->spacings[0]
                                   : g_rand_double_range (random, 0.2, 3);
      volume->wraps[axis] = axis < 2 && g_rand_int_range (random, 0, 4) == 0;
    }

  FurlongTask *task = volume->task =
      make_task (make_raster (volume->sizes[0], volume->sizes[1], 1, FALSE, NULL),
                 &furlong_distance_map_operation, FURLONG_MAP_VALUES);

  task->source->x = g_rand_int_range (random, -5, 5);
  task->source->y = g_rand_int_range (random, -5, 5);
  task->slices = furlong_slices_new ();
  GROUND (task)->metric.pixel_width = volume->spacings[0];
  GROUND (task)->metric.pixel_height = volume->spacings[1];
  GROUND (task)->wrap_x = volume->wraps[0];
  GROUND (task)->wrap_y = volume->wraps[1];
  MAP (task)->slice_spacing = volume->spacings[2];
  MAP (task)->is_signed = g_rand_boolean (random);
  MAP (task)->border_is_seed = g_rand_int_range (random, 0, 4) == 0;
  SEEDS (task)->max_distance = round % 5 ? 0 : 2.5;
  for (gint z = 0; z < volume->sizes[2]; z++)
    add_slice (volume, random, shares[g_rand_int_range (random, 0, round % 4 ? 5 : 2)]);
}

static gint
coordinate (const Volume *volume, gint voxel, gint axis)
{
  for (gint i = 0; i < axis; i++)
    voxel /= volume->sizes[i];
  return voxel % volume->sizes[axis];
}

static gdouble
plain_distance (const Volume *volume, gint voxel)
{
  const FurlongMapTask *map = MAP (volume->task);
  const gdouble        *spacings = volume->spacings;
  gboolean              is_inside = map->is_signed && volume->seeds[voxel];
  gboolean              is_cubic = spacings[0] == spacings[1] && spacings[1] == spacings[2];
  gdouble               to_face = map->is_signed && !is_cubic ? 0.5 : 0, least = INFINITY;

  for (gint other = 0; other < volume->sizes[0] * volume->sizes[1] * volume->sizes[2]; other++)
    {
      gdouble square = 0;

      for (gint axis = 0; axis < 3; axis++)
        {
          gint apart = ABS (coordinate (volume, voxel, axis) - coordinate (volume, other, axis));

          apart = volume->wraps[axis] ? MIN (apart, volume->sizes[axis] - apart) : apart;
          square += pow (fmax (apart - to_face, 0) * spacings[axis], 2);
        }
      least = volume->seeds[other] != is_inside ? fmin (least, sqrt (square)) : least;
    }
  for (gint axis = 0; map->border_is_seed && !is_inside && axis < 3; axis++)
    {
      gint at = coordinate (volume, voxel, axis), apart = MIN (at + 1, volume->sizes[axis] - at);

      least = volume->wraps[axis] ? least : fmin (least, (apart - to_face) * spacings[axis]);
    }
  least -= map->is_signed && is_cubic ? spacings[0] / 2 : 0;
  return is_inside ? -least : least;
}

/* Returns whether the volume has an answer. */
static gboolean
check_volume (const Volume *volume)
{
  g_autoptr (GError)        error = NULL;
  g_autoptr (FurlongResult) result = furlong_task_run (volume->task, &error);
  gdouble limit = SEEDS (volume->task)->max_distance, first = plain_distance (volume, 0),
          largest = 0;
  gint size = count_pixels (volume->task);

  if (first == INFINITY || (first == -INFINITY && limit == 0))
    {
      g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_IMPOSSIBLE);
      return FALSE;
    }
  g_assert_no_error (error);
  g_assert_cmpint (result->slices->len, ==, volume->sizes[2]);
  for (gint voxel = 0; voxel < size * volume->sizes[2]; voxel++)
    {
      const FurlongRaster *slice = ((FurlongSlice *) result->slices->pdata[voxel / size])->pixels;
      gdouble              expected = plain_distance (volume, voxel);

      expected = limit > 0 ? CLAMP (expected, -limit, limit) : expected;
      largest = fmax (largest, fabs (expected));
      g_assert_cmpint (slice->x, ==, volume->task->source->x);
      g_assert_cmpint (slice->y, ==, volume->task->source->y);
      g_assert_cmpfloat_with_epsilon (sample_at (slice, voxel % size, 0), expected,
                                      1e-12 + 4e-7 * fabs (expected));
    }
  assert_close (((FurlongMapResult *) result)->largest_distance, largest, 4e-7);
  return TRUE;
}

static void
every_voxel_has_its_plain_distance (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  gint              n_answers = 0;

  for (gint round = 0; round < 3 * ROUNDS; round++)
    {
      Volume volume;

      make_volume (&volume, random, round);
      furlong_set_threads (1 + round % 3);
      n_answers += check_volume (&volume);
      furlong_task_free (volume.task);
    }
  g_assert_cmpint (n_answers, >, (gint64) 2 * ROUNDS);
}

/* Its slices are wider than what one thread takes at a time. */
static void
a_wide_volume_is_measured_from_its_one_seed (void)
{
  g_autoptr (FurlongTask) task = make_task (make_raster (71, 45, 1, FALSE, NULL),
                                            &furlong_distance_map_operation, FURLONG_MAP_VALUES);

  task->slices = furlong_slices_new ();
  MAP (task)->slice_spacing = 2.5;
  MAP (task)->margin = 2;
  for (gint z = 0; z < 40; z++)
    furlong_slices_add (task->slices, NULL, make_raster (71, 45, 1, FALSE, NULL));
  ((gdouble *) ((FurlongSlice *) task->slices->pdata[7])->pixels->data)[10 * 71 + 60] = 0;
  furlong_set_threads (3);

  g_autoptr (FurlongResult) result = run (task);

  for (gint z = 0; z < 40; z++)
    for (gint i = 0; i < 75 * 49; i++)
      assert_close (sample_at (((FurlongSlice *) result->slices->pdata[z])->pixels, i, 0),
                    hypot (hypot (i % 75 - 62, floor (i / 75.0) - 12), 2.5 * (z - 7)), 2e-7);
}

static void
the_limits_count_all_voxels (void)
{
  g_autoptr (FurlongTask) task = furlong_task_new (&furlong_distance_map_operation);
  FurlongRaster           frame = { .width = 2048, .height = 2048, .n_colors = 1 };
  g_autoptr (GError)      too_many = NULL;
  g_autoptr (GError)      too_large = NULL;

  MAP (task)->slice_spacing = 1;
  task->slices = furlong_slices_new ();
  for (gint z = 0; z < 257; z++)
    furlong_slices_add (task->slices, NULL, NULL);
  g_assert_false (furlong_task_check (task, &frame, &too_many));
  g_assert_nonnull (strstr (too_many->message, "2048 × 2048 × 257 voxels"));

  g_setenv ("FURLONG_MEMORY_LIMIT", "100", TRUE);
  g_ptr_array_set_size (task->slices, 2);
  g_assert_true (furlong_task_check (task, &frame, NULL));
  furlong_slices_add (task->slices, NULL, NULL);
  g_assert_false (furlong_task_check (task, &frame, &too_large));
  g_assert_error (too_large, FURLONG_ERROR, FURLONG_ERROR_MEMORY);
  g_unsetenv ("FURLONG_MEMORY_LIMIT");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (the_limits_count_all_voxels);
  ADD_TEST (every_voxel_has_its_plain_distance);
  ADD_TEST (a_wide_volume_is_measured_from_its_one_seed);
  return g_test_run ();
}
