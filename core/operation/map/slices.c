#include "operation/map/slices.h"

#include <math.h>

#include "operation/map/draw.h"
#include "support/memory.h"
#include "volume/volume.h"

/* Returns what is wrong with the settings, or NULL. */
static const gchar *
object (const FurlongMapTask *map)
{
  if (!map->task.slices || map->task.slices->len == 0)
    return _ ("A volume is a layer group with one layer for each slice. Select such a group, or "
              "set the slice spacing to 0.");
  if (map->ground.metric.id != FURLONG_METRIC_EUCLIDEAN || furlong_map_is_published (&map->task))
    return _ ("A volume is measured in straight lines. Choose the Euclidean metric and the "
              "automatic algorithm, or set the slice spacing to 0.");
  if (!furlong_class_uses_threshold (map->seeds.pixels) || map->seeds.source)
    return _ ("The seeds of a volume come from its own slices. Measure from their dark, light, "
              "opaque or transparent pixels, or set the slice spacing to 0.");
  if (map->ground.obstacles.pixels != FURLONG_PIXELS_NONE)
    return _ ("A volume cannot have obstacles. Remove them, or set the slice spacing to 0.");
  if (map->task.render == FURLONG_MAP_STEPS)
    return _ ("A straight line has no steps to count. Draw something else.");
  if (map->ink.add_relief || map->downscale > 1)
    return _ ("A volume has no relief and cannot be scaled down. Turn those off, or set the slice "
              "spacing to 0.");
  return NULL;
}

gboolean
furlong_map_check_volume (const FurlongMapTask *map, const FurlongRaster *frame, GError **error)
{
  const FurlongTask *task = &map->task;
  const gchar       *objection = object (map);

  if (objection)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT, "%s", objection);

  gdouble size = (gdouble) frame->width * frame->height, voxels = size * task->slices->len;
  gint    input = (frame->n_colors + frame->has_alpha) * furlong_sample_size (frame->type);
  gint    output = (task->canvas.is_color ? 3 : 1) * furlong_sample_size (task->canvas.type);

  if (voxels > FURLONG_MAX_PIXELS)
    return furlong_fail (
        error, FURLONG_ERROR_IMPOSSIBLE,
        _ ("The volume has %d × %d × %u voxels, and the limit is as many as 1024 × "
           "1024 × 1024. Crop it, scale it down or use fewer slices."),
        frame->width, frame->height, task->slices->len);
  return furlong_check_memory (voxels * (input + (gint) sizeof (gfloat) + output), error);
}

/* The setup has no seeds, and its source is only the rectangle that all slices share. */
static FurlongSetup *
make_setup (FurlongMapTask *map, GError **error)
{
  g_autoptr (FurlongSetup) setup = g_new0 (FurlongSetup, 1);
  const FurlongRaster     *group = map->task.source;
  FurlongRaster            frame = { .x = group->x - map->margin,
                                     .y = group->y - map->margin,
                                     .width = group->width + 2 * map->margin,
                                     .height = group->height + 2 * map->margin };

  setup->source = g_atomic_rc_box_dup (sizeof frame, &frame);
  setup->canvas = furlong_task_canvas (&map->task, &frame);
  setup->canvas.selection = setup->selection = furlong_raster_ref (map->task.selection);
  setup->ground = (FurlongGround) { .width = frame.width,
                                    .height = frame.height,
                                    .wrap_x = map->ground.wrap_x,
                                    .wrap_y = map->ground.wrap_y };
  setup->metric = furlong_ground_make_metric (&map->task, error);
  return setup->metric ? g_steal_pointer (&setup) : NULL;
}

typedef struct
{
  const FurlongMapTask *map;
  const FurlongRaster  *frame;
} Stack;

static guint8 *
read_seeds (gint index, gconstpointer data, GError **error)
{
  const Stack         *stack = data;
  const FurlongRaster *frame = stack->frame;
  const FurlongRaster *slice = ((FurlongSlice *) stack->map->task.slices->pdata[index])->pixels;
  /* A slice that fills the frame is read faster as its own. */
  gboolean fills = slice->width == frame->width && slice->height == frame->height
                   && slice->x == frame->x && slice->y == frame->y;

  return furlong_classify_pixels (
      (FurlongClassifier) { (FurlongPixelClass) stack->map->seeds.pixels,
                            stack->map->ground.threshold, fills ? slice : frame, slice, NULL },
      error);
}

static gfloat *
slice_at (const FurlongMeasurement *measurement, gint index)
{
  return measurement->numbers + index * furlong_ground_size (&measurement->setup->ground);
}

FurlongMeasurement *
furlong_map_measure_volume (FurlongMapTask *map, GError **error)
{
  g_autoptr (FurlongMeasurement) measurement = g_new0 (FurlongMeasurement, 1);
  const FurlongSetup            *setup = measurement->setup = make_setup (map, error);

  if (!setup)
    return NULL;

  FurlongVolumeJob job = { .plane = furlong_setup_field_job (setup),
                           .depth = measurement->depth = (gint) map->task.slices->len,
                           .spacing = map->slice_spacing,
                           .is_signed = map->is_signed,
                           .read_seeds = read_seeds,
                           .data = &(Stack) { map, setup->source } };

  job.plane.border_is_seed = map->border_is_seed;
  if (!(measurement->numbers = furlong_volume_distances (&job, error)))
    return NULL;
  /* With no obstacles, one voxel that is out of reach stands for all. */
  if (measurement->numbers[0] == INFINITY)
    {
      furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                    _ ("There are no seeds in any slice. Change the threshold, or choose other "
                       "seeds."));
      return NULL;
    }
  for (gint i = 0; i < job.depth; i++)
    furlong_map_apply_limit (map, setup, slice_at (measurement, i));
  return furlong_measurement_survey (measurement, map, error) ? g_steal_pointer (&measurement)
                                                              : NULL;
}

/* The names go by place, so that an update keeps the order when the user's layers have moved. */
gboolean
furlong_map_add_slices (const FurlongMapTask *map, const FurlongMeasurement *measurement,
                        FurlongResult *result, GError **error)
{
  result->slices = furlong_slices_new ();
  for (gint i = 0; i < measurement->depth; i++)
    {
      FurlongRaster *pixels =
          i == 0 ? furlong_raster_ref (result->picture)
                 : furlong_map_draw_another (map, measurement, slice_at (measurement, i),
                                             measurement->has_holes, error);

      if (!pixels)
        return FALSE;
      furlong_slices_add (result->slices, g_strdup_printf (_ ("Distances in slice %d"), i + 1),
                          pixels);
    }
  return TRUE;
}

const gfloat *
furlong_map_find_slice (const FurlongMapTask *map, const FurlongMeasurement *measurement,
                        FurlongMapResult *result)
{
  result->last_place = measurement->depth - 1;
  result->place = (gint) round (map->glimpse * result->last_place);
  /* Translators: the number of a slice, as in "8 of 20". */
  result->caption = g_strdup_printf (_ ("%d of %d"), result->place + 1, measurement->depth);
  return slice_at (measurement, result->place);
}
