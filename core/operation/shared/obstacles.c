#include "operation/shared/obstacles.h"

#include <math.h>
#include <string.h>

#include "field/compute/compute.h"
#include "shapes/hull.h"
#include "support/memory.h"
#include "support/parallel.h"
#include "terrain/water.h"

typedef struct
{
  const FurlongHeightSettings *heights;
  const FurlongGround         *ground;
  const FurlongHeightScale    *marks; /* If not NULL, its no-data levels count too. */
  guint8                      *blocked;
} Survey;

static void
mark_no_data (gint y, gpointer scratch, gpointer data)
{
  const Survey        *survey = data;
  const FurlongGround *ground = survey->ground;
  guint8 *restrict blocked = survey->blocked + (gssize) y * ground->width;
  gdouble *row = scratch, least = survey->heights->least, greatest = survey->heights->greatest;

  furlong_ground_read_heights (ground, 0, y, ground->width, row);
  for (gint x = 0; x < ground->width; x++)
    if (!(row[x] >= least && row[x] <= greatest))
      blocked[x] = FURLONG_NO_DATA;
  if (survey->marks)
    furlong_raster_read_levels (ground->levels, 0, y, ground->width, row);
  for (gint x = 0; survey->marks && x < ground->width; x++)
    if (isnan (furlong_height_of_level (survey->marks, row[x])))
      blocked[x] = FURLONG_NO_DATA;
  if (!ground->levels->has_alpha)
    return;
  furlong_raster_read_alpha (ground->levels, 0, y, ground->width, row);
  for (gint x = 0; x < ground->width; x++)
    if (!(row[x] >= 0.5))
      blocked[x] = FURLONG_NO_DATA;
}

static gboolean
add_clearance (const FurlongGround *ground, gdouble clearance, guint8 *blocked, GError **error)
{
  gssize                    size = furlong_ground_size (ground);
  FurlongMetricSettings     euclidean = furlong_metric_defaults (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongMetric) in_pixels = furlong_metric_new (&euclidean, NULL);
  g_autofree guint8        *obstacles = furlong_new (guint8, size, error);
  FurlongFieldJob to_obstacles = { .ground = *ground, .metric = in_pixels, .seeds = obstacles };

  if (!obstacles)
    return FALSE;
  for (gssize i = 0; i < size; i++)
    obstacles[i] = blocked[i] != FURLONG_FREE;

  g_autoptr (FurlongField) field = furlong_field_compute (&to_obstacles, error);

  for (gssize i = 0; field && i < size; i++)
    if (!obstacles[i] && field->distance[i] <= (gfloat) clearance)
      blocked[i] = FURLONG_TOO_CLOSE;
  return field != NULL;
}

static gboolean
add_water (const FurlongGround *ground, const FurlongHeightScale *scale, guint8 *blocked,
           GError **error)
{
  g_autofree guint8 *water = NULL;

  if (!furlong_find_water (ground->levels, scale, &water, error))
    return FALSE;
  for (gssize i = 0; water && i < furlong_ground_size (ground); i++)
    blocked[i] = water[i] ? FURLONG_WATER : blocked[i];
  return TRUE;
}

/* The hull touches the walls at each of its corners, so what is left between them leads nowhere. */
static void
close_outside (const FurlongGround *ground, guint8 *blocked)
{
  g_autofree FurlongSpan *hull =
      furlong_hull_spans (blocked, ground->width, ground->height, FURLONG_OBSTACLE);

  for (gint y = 0; y < ground->height; y++, blocked += ground->width)
    for (gint x = 0; x < ground->width; x++)
      if (blocked[x] == FURLONG_FREE && (x < hull[y].first || x > hull[y].last))
        blocked[x] = FURLONG_OUTSIDE;
}

gboolean
furlong_find_obstacles (const FurlongTask *task, const FurlongGround *ground, guint8 **blocked,
                        GError **error)
{
  const FurlongGroundSettings   *settings = furlong_task_ground (task);
  const FurlongObstacleSettings *obstacles = &settings->obstacles;
  gssize                         size = furlong_ground_size (ground);
  gboolean                       on_surface = furlong_task_is_on_surface (task);
  FurlongClassifier classifier = { (FurlongPixelClass) obstacles->pixels, settings->threshold,
                                   task->source, obstacles->source, task->selection };

  FurlongHeightScale scale = furlong_ground_scale (task);
  /* A flat metric has no limits of height, but still goes round a file's voids. */
  FurlongHeightSettings limits =
      on_surface ? settings->heights
                 : (FurlongHeightSettings) { .least = -INFINITY, .greatest = INFINITY };
  gboolean reads_heights = on_surface || task->georeference;

  if (obstacles->pixels == FURLONG_PIXELS_NONE && !reads_heights)
    return TRUE;
  if (on_surface && settings->heights.least > settings->heights.greatest)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The lowest height (%g) is above the highest (%g). Swap them."),
                         settings->heights.least, settings->heights.greatest);
  *blocked = obstacles->pixels == FURLONG_PIXELS_NONE ? furlong_new0 (guint8, size, error)
                                                      : furlong_classify_pixels (classifier, error);
  if (!*blocked)
    return FALSE;
  for (gssize i = 0; ground->friction && i < size; i++)
    if (!(ground->friction[i] >= 0))
      (*blocked)[i] = FURLONG_OBSTACLE;
  if (reads_heights
      && !furlong_parallel_rows (
          ground->width, ground->height, (gsize) ground->width * sizeof (gdouble), mark_no_data,
          &(Survey) { &limits, ground, task->georeference ? &scale : NULL, *blocked }, NULL, error))
    return FALSE;
  if (settings->heights.avoid_water
      && furlong_metric_reads_heights (furlong_task_metric_info (task))
      && !add_water (ground, &scale, *blocked, error))
    return FALSE;

  gboolean has_walls = memchr (*blocked, FURLONG_OBSTACLE, (gsize) size) != NULL;

  /* Open ground has faster algorithms, and an exact Euclidean one. */
  if (!has_walls && !memchr (*blocked, FURLONG_NO_DATA, (gsize) size)
      && !memchr (*blocked, FURLONG_WATER, (gsize) size))
    g_clear_pointer (blocked, g_free);
  if (*blocked && obstacles->clearance >= 1
      && !add_clearance (ground, obstacles->clearance, *blocked, error))
    return FALSE;
  if (has_walls && obstacles->stay_inside)
    close_outside (ground, *blocked);
  return TRUE;
}
