/* Times whole tasks on the shapes of a PFM file, from an 8-bit layer's pixels to the new layer's.
 */
#include <stdlib.h>

#include "operation/distance-map.h"
#include "operation/shapes.h"
#include "peak-memory.h"
#include "pfm.h"

#define RUNS 3

static FurlongRaster *
read_8_bit (const gchar *path, GError **error)
{
  g_autoptr (FurlongRaster) floats = pfm_read (path, error);
  FurlongRaster            *bytes =
      floats ? furlong_raster_new (floats->width, floats->height, FURLONG_U8, 1, FALSE, error)
                        : NULL;

  for (gssize i = 0; bytes && i < (gssize) bytes->width * bytes->height; i++)
    ((guint8 *) bytes->data)[i] = ((const gfloat *) floats->data)[i] == 0 ? 0 : G_MAXUINT8;
  return bytes;
}

/* The distance map measures from the light pixels, so that it holds the depths of the dark shapes.
 */
static FurlongTask *
make_task (const gchar *job)
{
  gboolean     is_map = g_str_equal (job, "values");
  FurlongTask *task =
      furlong_task_new (is_map ? &furlong_distance_map_operation : &furlong_shapes_operation);

  while (task->operation->renderings[task->render + 1].nick
         && !g_str_equal (furlong_task_rendering (task)->nick, job))
    task->render++;
  if (is_map)
    ((FurlongMapTask *) task)->seeds.pixels = FURLONG_PIXELS_LIGHT;
  task->canvas.type = furlong_task_rendering (task)->content == FURLONG_CONTENT_NUMBERS
                          ? FURLONG_FLOAT
                          : FURLONG_U8;
  return task;
}

static gboolean
time_task (FurlongTask *task, GError **error)
{
  gdouble best = INFINITY, before = peak_memory_reset ();

  for (gint run = 0; run < RUNS; run++)
    {
      gint64                    start = g_get_monotonic_time ();
      g_autoptr (FurlongResult) result = furlong_task_run (task, error);
      gdouble seconds = (gdouble) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;

      if (!result)
        return FALSE;
      best = MIN (best, seconds);
      if (run == 0)
        g_print ("bytes-per-pixel %.2f\n",
                 (peak_memory_read () - before) / task->source->width / task->source->height);
      if (run == 0 && task->operation == &furlong_shapes_operation)
        g_print ("count %d\n", ((FurlongShapesResult *) result)->count);
    }
  g_print ("seconds %.6f\n", best);
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError)      error = NULL;
  g_autoptr (FurlongTask) task = argc == 3 ? make_task (argv[1]) : NULL;

  if (!task || !g_str_equal (furlong_task_rendering (task)->nick, argv[1]))
    furlong_fail (&error, FURLONG_ERROR_ARGUMENT,
                  "Usage: furlong-shapes-bench RENDER IN.pfm, where RENDER is one of Shapes, or "
                  "\"values\" for a distance map");
  else if ((task->source = read_8_bit (argv[2], &error)))
    time_task (task, &error);
  if (error)
    g_printerr ("%s\n", error->message);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
