#include "operation/shared/scene.h"

FurlongScene *
furlong_scene_new (FurlongTask *task, GError **error)
{
  const FurlongGroundSettings *settings = furlong_task_ground (task);
  g_autoptr (FurlongScene)     scene = g_new0 (FurlongScene, 1);

  scene->metric = furlong_metric_new (&settings->metric, error);
  scene->source = furlong_raster_ref (task->source);
  scene->canvas = furlong_task_canvas (task, task->source);
  scene->ground = (FurlongGround) {
    .width = task->source->width,
    .height = task->source->height,
    .relief = task->source,
    .height_offset = settings->heights.offset,
    .height_step = furlong_height_step (&settings->heights, task->source->type),
    .cut_corners = settings->obstacles.cut_corners,
    .wrap_x = settings->wrap_x,
    .wrap_y = settings->wrap_y,
  };
  if (!scene->metric || !furlong_find_obstacles (task, &scene->ground, &scene->blocked, error))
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

gboolean
furlong_fail_overflow (GError **error)
{
  return furlong_fail (
      error, FURLONG_ERROR_IMPOSSIBLE,
      _ ("The distances are too large to compute. Check the pixel size, the heights "
         "and the weights."));
}
