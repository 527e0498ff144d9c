#include "operation/shared/scene.h"

#include <math.h>

#include "operation/shared/friction.h"
#include "operation/shared/ink.h"
#include "render/relief.h"

/* Reads what only a surface metric needs. */
static gboolean
read_surface (FurlongScene *scene, const FurlongTask *task, GError **error)
{
  const FurlongFrictionSettings *friction = &furlong_task_ground (task)->friction;

  if (task->georeference && task->georeference->sizes.rows_differ)
    scene->ground.row_sizes = scene->row_sizes = g_memdup2 (
        task->georeference->sizes.rows, (gsize) scene->ground.height * sizeof (FurlongPixelSize));
  if (friction->source)
    scene->ground.friction = scene->friction =
        furlong_read_friction (friction, task->source, error);
  return scene->friction || !friction->source;
}

FurlongScene *
furlong_scene_new (FurlongTask *task, GError **error)
{
  const FurlongGroundSettings *settings = furlong_task_ground (task);
  FurlongHeightScale           scale = furlong_ground_scale (task);
  g_autoptr (FurlongScene)     scene = g_new0 (FurlongScene, 1);

  scene->metric = furlong_ground_make_metric (task, error);
  scene->source = furlong_raster_ref (task->source);
  scene->relief =
      scene->metric
          ? furlong_decode_heights (task->source,
                                    (FurlongHeightEncoding) settings->heights.encoding, NULL, error)
          : NULL;
  scene->canvas = furlong_task_canvas (task, task->source);
  scene->ground = (FurlongGround) {
    .width = task->source->width,
    .height = task->source->height,
    .relief = scene->relief,
    .height_offset = scale.offset,
    .height_step = scale.step,
    .cut_corners = settings->obstacles.cut_corners,
    .wrap_x = settings->wrap_x,
    .wrap_y = settings->wrap_y,
  };
  if (!scene->relief || (furlong_task_is_on_surface (task) && !read_surface (scene, task, error))
      || !furlong_find_obstacles (task, &scene->ground, &scene->blocked, error))
    return NULL;
  scene->ground.blocked = scene->blocked;
  furlong_progress_stage (&task->progress, 0.1, 0.9);
  return g_steal_pointer (&scene);
}

void
furlong_scene_free (FurlongScene *scene)
{
  if (!scene)
    return;
  furlong_metric_free (scene->metric);
  furlong_raster_unref (scene->source);
  furlong_raster_unref (scene->selection);
  furlong_raster_unref (scene->relief);
  g_free (scene->friction);
  g_free (scene->row_sizes);
  g_free (scene->blocked);
  g_free (scene->seeds);
  g_clear_pointer (&scene->sites, g_array_unref);
  g_free (scene);
}

FurlongFieldJob
furlong_scene_field_job (const FurlongScene *scene)
{
  return (FurlongFieldJob) {
    .ground = scene->ground,
    .metric = scene->metric,
    .seeds = scene->seeds,
    .progress = scene->canvas.progress,
  };
}

FurlongRaster *
furlong_scene_draw_relief (const FurlongScene *scene, const FurlongTask *task, FurlongCanvas canvas,
                           GError **error)
{
  FurlongTerrain terrain = {
    .levels = scene->relief,
    .scale = furlong_ground_scale (task),
    .knows_voids = task->georeference != NULL,
    .is_linear = task->canvas.is_linear,
    .pixel_size = { scene->metric->pixel_width, scene->metric->pixel_height },
    .sea_level =
        furlong_task_is_on_surface (task) ? furlong_task_ground (task)->heights.least : -INFINITY,
  };

  canvas.selection = NULL;
  return furlong_render_relief (&canvas, &terrain, error);
}

gboolean
furlong_scene_add_relief (const FurlongScene *scene, const FurlongTask *task, FurlongResult *result,
                          GError **error)
{
  return !furlong_task_ink (task)->add_relief
         || (result->relief = furlong_scene_draw_relief (scene, task, scene->canvas, error))
                != NULL;
}

gboolean
furlong_fail_overflow (GError **error)
{
  return furlong_fail (
      error, FURLONG_ERROR_IMPOSSIBLE,
      _ ("The distances are too large to compute. Check the pixel size, the heights "
         "and the weights."));
}
