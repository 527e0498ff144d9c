/* Makes tasks from small random inputs, and reads their results. */
#pragma once

#include <string.h>

#include "operation/cells.h"
#include "operation/distance-map.h"
#include "operation/route/cache.h"
#include "reference.h"

#define ROUNDS (g_test_thorough () ? 3000 : 150)

#define SEEDS(task)  ((FurlongSeedSettings *) furlong_task_seeds (task))
#define GROUND(task) ((FurlongGroundSettings *) furlong_task_ground (task))
#define INK(task)    ((FurlongInkSettings *) furlong_task_ink (task))
#define MAP(task)    ((FurlongMapTask *) (task))
#define CELLS(task)  ((FurlongCellsTask *) (task))
#define ROUTE(task)  ((FurlongRouteTask *) (task))

static inline FurlongPlaceSettings *
places_of (FurlongTask *task)
{
  return (FurlongPlaceSettings *) furlong_task_group (task, furlong_place_arguments);
}

static inline FurlongRaster *
make_raster (gint width, gint height, gint n_colors, gboolean has_alpha, GRand *random)
{
  FurlongRaster *raster =
      furlong_raster_new (width, height, FURLONG_DOUBLE, n_colors, has_alpha, NULL);

  for (gint i = 0; i < width * height * (n_colors + has_alpha); i++)
    ((gdouble *) raster->data)[i] = random ? g_rand_int_range (random, 0, 5) / 4.0 : 1;
  return raster;
}

/* Black where the grid is set, else white. */
static inline FurlongRaster *
draw_grid (const FurlongGround *ground, const guint8 *grid)
{
  FurlongRaster *raster = make_raster (ground->width, ground->height, 1, FALSE, NULL);

  for (gint i = 0; grid && i < ground->width * ground->height; i++)
    ((gdouble *) raster->data)[i] = !grid[i];
  return raster;
}

static inline FurlongTask *
make_task (FurlongRaster *source, const FurlongOperation *operation, gint render)
{
  FurlongTask *task = furlong_task_new (operation);

  task->source = source;
  task->render = render;
  task->canvas.type = FURLONG_DOUBLE;
  return task;
}

static inline FurlongTask *
task_for_sample (const Sample *sample, const FurlongOperation *operation, gint render)
{
  const FurlongGround *ground = &sample->job.ground;
  FurlongTask         *task = make_task (furlong_raster_ref (sample->levels), operation, render);

  GROUND (task)->metric = sample->settings;
  SEEDS (task)->source = draw_grid (ground, sample->seeds);
  GROUND (task)->obstacles.pixels = FURLONG_PIXELS_DARK;
  GROUND (task)->obstacles.source = draw_grid (ground, sample->blocked);
  GROUND (task)->obstacles.cut_corners = ground->cut_corners;
  GROUND (task)->wrap_x = ground->wrap_x;
  GROUND (task)->wrap_y = ground->wrap_y;
  return task;
}

/* Every metric in turn, on every kind of ground on which it is exact. */
static inline Sample *
next_sample (GRand *random, gint round, gint n_metrics)
{
  FurlongMetricId metric = round % n_metrics;
  guint           extras = g_rand_int_range (random, 0, 4);

  return sample_new (random, metric, round < 30 ? 3 : 10,
                     metric == FURLONG_METRIC_EUCLIDEAN ? extras & WITH_WRAP : extras);
}

static inline FurlongResult *
run (FurlongTask *task)
{
  GError        *error = NULL;
  FurlongResult *result = furlong_task_run (task, &error);

  g_assert_no_error (error);
  return result;
}

static inline gdouble
sample_at (const FurlongRaster *raster, gint pixel, gint channel)
{
  return ((const gdouble *) raster->data)[pixel * (raster->n_colors + raster->has_alpha) + channel];
}

static inline gdouble
alpha_at (const FurlongRaster *raster, gint pixel)
{
  return raster->has_alpha ? sample_at (raster, pixel, raster->n_colors) : 1;
}

/* Infinite where the picture is transparent. */
static inline gdouble
number_at (const FurlongResult *result, gint pixel)
{
  return alpha_at (result->picture, pixel) > 0 ? sample_at (result->picture, pixel, 0) : INFINITY;
}

static inline gint
count_pixels (const FurlongTask *task)
{
  return task->source->width * task->source->height;
}

static inline void
add_point (FurlongTask *task, gdouble x, gdouble y)
{
  g_array_append_vals (places_of (task)->points, (gdouble[]) { x, y }, 2);
}
