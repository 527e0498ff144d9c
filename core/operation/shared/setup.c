#include "operation/shared/setup.h"

#include <math.h>
#include <string.h>

#include "operation/shared/friction.h"
#include "operation/shared/ink.h"
#include "render/relief.h"
#include "terrain/water.h"

/* Reads what only a surface metric needs. */
static gboolean
read_surface (FurlongSetup *setup, const FurlongTask *task, GError **error)
{
  const FurlongFrictionSettings *friction = &furlong_task_ground (task)->friction;

  if (task->georeference && task->georeference->sizes.rows_differ)
    setup->ground.row_sizes = setup->row_sizes = g_memdup2 (
        task->georeference->sizes.rows, (gsize) setup->ground.height * sizeof (FurlongPixelSize));
  if (friction->source)
    setup->ground.friction = setup->friction =
        furlong_read_friction (friction, task->source, error);
  return setup->friction || !friction->source;
}

FurlongSetup *
furlong_setup_new (FurlongTask *task, GError **error)
{
  const FurlongGroundSettings *settings = furlong_task_ground (task);
  FurlongHeightScale           scale = furlong_ground_scale (task);
  g_autoptr (FurlongSetup)     setup = g_new0 (FurlongSetup, 1);

  setup->metric = furlong_ground_make_metric (task, error);
  setup->source = furlong_raster_ref (task->source);
  setup->levels =
      setup->metric
          ? furlong_decode_heights (task->source,
                                    (FurlongHeightEncoding) settings->heights.encoding, NULL, error)
          : NULL;
  setup->canvas = furlong_task_canvas (task, task->source);
  setup->ground = (FurlongGround) {
    .width = task->source->width,
    .height = task->source->height,
    .levels = setup->levels,
    .height_offset = scale.offset,
    .height_step = scale.step,
    .cut_corners = settings->obstacles.cut_corners,
    .wrap_x = settings->wrap_x,
    .wrap_y = settings->wrap_y,
  };
  if (!setup->levels || (furlong_task_is_on_surface (task) && !read_surface (setup, task, error))
      || !furlong_find_obstacles (task, &setup->ground, &setup->blocked, error))
    return NULL;
  setup->ground.blocked = setup->blocked;
  furlong_progress_stage (&task->progress, 0.1, 0.9);
  return g_steal_pointer (&setup);
}

void
furlong_setup_free (FurlongSetup *setup)
{
  if (!setup)
    return;
  furlong_metric_free (setup->metric);
  furlong_raster_unref (setup->source);
  furlong_raster_unref (setup->selection);
  furlong_raster_unref (setup->levels);
  g_free (setup->friction);
  g_free (setup->row_sizes);
  g_free (setup->blocked);
  g_free (setup->seeds);
  g_clear_pointer (&setup->sites, g_array_unref);
  g_free (setup);
}

FurlongFieldJob
furlong_setup_field_job (const FurlongSetup *setup)
{
  return (FurlongFieldJob) {
    .ground = setup->ground,
    .metric = setup->metric,
    .seeds = setup->seeds,
    .progress = setup->canvas.progress,
  };
}

FurlongRaster *
furlong_setup_draw_relief (const FurlongSetup *setup, const FurlongTask *task, FurlongCanvas canvas,
                           GError **error)
{
  FurlongHeightScale scale = furlong_ground_scale (task);
  g_autofree guint8 *water = NULL;

  if (furlong_task_ground (task)->heights.avoid_water
      && !furlong_find_water (setup->levels, &scale, &water, error))
    return NULL;

  FurlongReliefJob job = {
    .levels = setup->levels,
    .scale = scale,
    .water = water,
    .knows_voids = task->georeference != NULL,
    .is_linear = task->canvas.is_linear,
    .pixel_size = { setup->metric->pixel_width, setup->metric->pixel_height },
    .sea_level =
        furlong_task_is_on_surface (task) ? furlong_task_ground (task)->heights.least : -INFINITY,
  };

  canvas.selection = NULL;
  return furlong_render_relief (&canvas, &job, error);
}

gboolean
furlong_setup_add_relief (const FurlongSetup *setup, const FurlongTask *task, FurlongResult *result,
                          GError **error)
{
  /* A reduced result is only looked at, and a dialog has a relief of its own. */
  return !furlong_task_ink (task)->add_relief || task->reduction > 1
         || (result->relief = furlong_setup_draw_relief (setup, task, setup->canvas, error))
                != NULL;
}

gboolean
furlong_setup_keep_values (const FurlongSetup *setup, const FurlongTask *task, gconstpointer grid,
                           FurlongSampleType type, FurlongResult *result, GError **error)
{
  if (!task->is_preview || furlong_task_rendering (task)->content == FURLONG_CONTENT_NUMBERS)
    return TRUE;
  result->values =
      furlong_raster_new (setup->ground.width, setup->ground.height, type, 1, FALSE, error);
  if (result->values)
    memcpy (result->values->data, grid, (gsize) furlong_ground_size (&setup->ground) * 4);
  return result->values != NULL;
}

gboolean
furlong_fail_overflow (GError **error)
{
  return furlong_fail (
      error, FURLONG_ERROR_IMPOSSIBLE,
      _ ("The distances are too large to compute. Check the pixel size, the heights "
         "and the weights."));
}
