/* The pixels that no path may touch: obstacles, ground with no height, and the clearance round
 * both. */
#include <math.h>
#include <string.h>

#include "field/compute.h"
#include "job/pick.h"
#include "job/scene.h"
#include "support/memory.h"
#include "support/parallel.h"

typedef struct
{
  const FurlongJob *job;
  FurlongScene     *scene;
} Survey;

static void
mark_no_data (gint y, gpointer scratch, gpointer data)
{
  const Survey        *survey = data;
  const FurlongGround *ground = &survey->scene->ground;
  guint8 *restrict blocked = survey->scene->blocked + (gssize) y * ground->width;
  gdouble *row = scratch, least = survey->job->min_height, greatest = survey->job->max_height;

  furlong_ground_read_heights (ground, 0, y, ground->width, row);
  for (gint x = 0; x < ground->width; x++)
    if (!(row[x] >= least && row[x] <= greatest))
      blocked[x] = FURLONG_NO_DATA;
  if (!ground->relief->has_alpha)
    return;
  furlong_raster_read_alpha (ground->relief, 0, y, ground->width, row);
  for (gint x = 0; x < ground->width; x++)
    if (!(row[x] >= 0.5))
      blocked[x] = FURLONG_NO_DATA;
}

static gboolean
add_clearance (FurlongScene *scene, FurlongJob *job, GError **error)
{
  gssize                    size = furlong_ground_size (&scene->ground);
  FurlongMetricSettings     euclidean = furlong_metric_defaults (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongMetric) in_pixels = furlong_metric_new (&euclidean, NULL);
  g_autofree guint8        *obstacles = furlong_new (guint8, size, error);
  FurlongFieldJob           to_obstacles = { .ground = scene->ground,
                                             .metric = in_pixels,
                                             .seeds = obstacles };

  if (!obstacles)
    return FALSE;
  for (gssize i = 0; i < size; i++)
    obstacles[i] = scene->blocked[i] != FURLONG_FREE;

  g_autoptr (FurlongField) field = furlong_field_compute (&to_obstacles, error);

  for (gssize i = 0; field && i < size; i++)
    if (!obstacles[i] && field->distance[i] <= (gfloat) job->clearance)
      scene->blocked[i] = FURLONG_TOO_CLOSE;
  return field != NULL;
}

gboolean
furlong_scene_find_obstacles (FurlongScene *scene, FurlongJob *job, GError **error)
{
  FurlongGround *ground = &scene->ground;
  gsize          size = (gsize) furlong_ground_size (ground);
  gboolean       on_surface = scene->metric->family == FURLONG_FAMILY_SURFACE;
  FurlongPicker  picker = { job, (FurlongPick) job->obstacles,
                           job->obstacle_source ? job->obstacle_source : job->source,
                            job->threshold };
  Survey         survey = { job, scene };

  if (job->obstacles == FURLONG_PICK_NONE && !on_surface)
    return TRUE;
  if (on_surface && job->min_height > job->max_height)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The lowest height (%g) is above the highest (%g). Swap them."),
                         job->min_height, job->max_height);
  scene->blocked = job->obstacles == FURLONG_PICK_NONE ? furlong_new0 (guint8, (gssize) size, error)
                                                       : furlong_pick_pixels (picker, error);
  if (!scene->blocked)
    return FALSE;
  if (on_surface
      && !furlong_parallel_rows (ground->width, ground->height,
                                 (gsize) ground->width * sizeof (gdouble), mark_no_data, &survey,
                                 NULL, error))
    return FALSE;

  /* Open ground has faster algorithms, and an exact Euclidean one. */
  if (!memchr (scene->blocked, FURLONG_OBSTACLE, size)
      && !memchr (scene->blocked, FURLONG_NO_DATA, size))
    g_clear_pointer (&scene->blocked, g_free);
  else if (job->clearance >= 1 && !add_clearance (scene, job, error))
    return FALSE;
  ground->blocked = scene->blocked;
  return TRUE;
}
