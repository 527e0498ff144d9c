/* Times the distance map of a volume without GIMP, as a whole task from bytes to floats. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "operation/distance-map.h"
#include "peak-memory.h"

#define RUNS 3

/* Dark voxels are the seeds. */
static gboolean
read_slices (FurlongTask *task, gint side)
{
  gsize size = (gsize) side * (gsize) side;

  task->slices = furlong_slices_new ();
  for (;;)
    {
      g_autoptr (FurlongRaster) slice = furlong_raster_new (side, side, FURLONG_U8, 1, FALSE, NULL);

      if (!slice || fread (slice->data, 1, size, stdin) != size)
        return task->source != NULL;
      if (!task->source)
        task->source = furlong_raster_ref (slice);
      furlong_slices_add (task->slices, NULL, g_steal_pointer (&slice));
    }
}

static gboolean
write_slices (const GPtrArray *slices, gsize size, const gchar *path)
{
  FILE    *file = fopen (path, "wb");
  gboolean ok = file != NULL;

  for (guint i = 0; ok && i < slices->len; i++)
    ok = fwrite (((FurlongSlice *) slices->pdata[i])->pixels->data, 4, size, file) == size;
  return file && fclose (file) == 0 && ok;
}

/* Prints the least times, and the memory of the first run, with its input. */
static gboolean
time_task (FurlongTask *task, gdouble memory_before, const gchar *output, GError **error)
{
  gsize   size = (gsize) task->source->width * (gsize) task->source->height;
  gdouble seconds = INFINITY, processor_seconds = INFINITY;

  for (gint run = 0; run < RUNS; run++)
    {
      gint64                    start = g_get_monotonic_time ();
      clock_t                   used = clock ();
      g_autoptr (FurlongResult) result = furlong_task_run (task, error);

      seconds = fmin (seconds, (gdouble) (g_get_monotonic_time () - start) / G_USEC_PER_SEC);
      processor_seconds = fmin (processor_seconds, (gdouble) (clock () - used) / CLOCKS_PER_SEC);
      if (!result)
        return FALSE;
      if (run == 0)
        g_print ("bytes-per-voxel %.2f\n",
                 (peak_memory_read () - memory_before) / (gdouble) size / task->slices->len);
      if (run == RUNS - 1 && !write_slices (result->slices, size, output))
        return furlong_fail (error, FURLONG_ERROR_ARGUMENT, "Cannot write %s.", output);
    }
  g_print ("seconds %f\nprocessor-seconds %f\n", seconds, processor_seconds);
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_autoptr (FurlongTask) task = furlong_task_new (&furlong_distance_map_operation);
  FurlongMapTask         *map = (FurlongMapTask *) task;
  g_autoptr (GError)      error = NULL;
  gdouble                 memory_before = peak_memory_reset ();

  if (argc != 5 || !read_slices (task, (gint) g_ascii_strtoll (argv[1], NULL, 10))
      || !((map->slice_spacing = g_ascii_strtod (argv[2], NULL)) > 0))
    {
      g_printerr ("Usage: furlong-time-volume SIDE SPACING signed|plain OUTPUT < BYTES\n");
      return EXIT_FAILURE;
    }
  task->render = FURLONG_MAP_VALUES;
  map->is_signed = g_str_equal (argv[3], "signed");
  if (!time_task (task, memory_before, argv[4], &error))
    g_printerr ("%s\n", error->message);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
