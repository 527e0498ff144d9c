/* The settings for what is travelled over, and how: metric, heights, obstacles and friction. */
#pragma once

#include "operation/shared/classify.h"
#include "operation/shared/heights.h"
#include "operation/shared/metric.h"

typedef struct
{
  gint           pixels; /* FurlongPixelClass */
  FurlongRaster *source;
  gdouble        clearance;
  gboolean       cut_corners, stay_inside;
} FurlongObstacleSettings;

typedef struct
{
  FurlongRaster *source;
  gdouble        black, white;
} FurlongFrictionSettings;

typedef struct
{
  FurlongMetricSettings   metric;
  FurlongHeightSettings   heights;
  FurlongObstacleSettings obstacles;
  FurlongFrictionSettings friction;
  gdouble                 threshold; /* Also for the seeds and a route's regions */
  gboolean                wrap_x, wrap_y;
} FurlongGroundSettings;

extern const FurlongArgument furlong_ground_arguments[];

#define FURLONG_OBSTACLE_NAMES "obstacles", "obstacle-drawable", "clearance", "cut-corners"
#define FURLONG_SURFACE_NAMES                                                                      \
  "pixel-width", "pixel-height", "height-range", "height-offset", "min-height", "max-height",      \
      "neighbors", "uphill-weight", "downhill-weight", "rise-power", "max-slope"
#define FURLONG_TERRAIN_NAMES                                                                      \
  "use-georeference", "height-unit", "height-encoding", "friction-drawable", "friction-black",     \
      "friction-white", "critical-slope", "slope-costs", "slope-span", "any-angle"
#define FURLONG_METRIC_NAMES                                                                       \
  "metric", FURLONG_FLAT_METRIC_NAMES, "raw-weights", FURLONG_SURFACE_NAMES

static inline const FurlongGroundSettings *
furlong_task_ground (const FurlongTask *task)
{
  return furlong_task_group (task, furlong_ground_arguments);
}

/* A metric that needs square pixels takes a file's if their sides differ by less than this share.
 */
#define FURLONG_NEARLY_SQUARE 2e-3

/* Returns the metric's settings, with the pixel size of the task's file where that is used. */
FurlongMetricSettings furlong_ground_metric (const FurlongTask *task);
FurlongMetric        *furlong_ground_make_metric (const FurlongTask *task, GError **error);

/* The unit in which to read the task's file. */
FurlongHeightUnit furlong_ground_height_unit (const FurlongTask *task);

/* Returns what the levels of the task's source mean, once any colors in it have been decoded. */
FurlongHeightScale furlong_ground_scale (const FurlongTask *task);

/* An operation's `check` calls this. The operation keeps `per_pixel` bytes beside the search. */
gboolean furlong_ground_check (const FurlongTask *task, const FurlongRaster *frame,
                               gdouble per_pixel, gboolean wants_nearest, GError **error);

/* The `preview_pixels` of an operation that computes one field. */
gdouble furlong_ground_preview_pixels (const FurlongTask *task);
