#include "operation/shared/ground.h"

#include <math.h>

#include "field/search/search.h"
#include "operation/shared/ink.h"
#include "support/memory.h"

/* Previews of these sizes take about a third of a second. */
#define OPEN_GROUND_PIXELS 9e6
#define SEARCHED_PIXELS    3e6

#define OBSTACLE(kind, member) FURLONG_MEMBER (kind, FurlongObstacleSettings, member)
#define FRICTION(kind, member) FURLONG_MEMBER (kind, FurlongFrictionSettings, member)
#define IN(kind, member)       FURLONG_MEMBER (kind, FurlongGroundSettings, member)

/* clang-format off */
static const FurlongChoice obstacles[] = {
  { "none",        FURLONG_PIXELS_NONE,        N_ ("None"),                  NULL },
  { "dark",        FURLONG_PIXELS_DARK,        N_ ("Dark pixels"),           NULL },
  { "light",       FURLONG_PIXELS_LIGHT,       N_ ("Light pixels"),          NULL },
  { "opaque",      FURLONG_PIXELS_OPAQUE,      N_ ("Opaque pixels"),         NULL },
  { "transparent", FURLONG_PIXELS_TRANSPARENT, N_ ("Transparent pixels"),    NULL },
  { "selection",   FURLONG_PIXELS_SELECTION,   N_ ("The selection"),         NULL },
  { "unselected",  FURLONG_PIXELS_UNSELECTED,  N_ ("Outside the selection"), NULL },
  { 0 },
};

static const FurlongArgument obstacle_arguments[] = {
  { "obstacles", OBSTACLE (CHOICE, pixels), N_ ("_Go around"),
    N_ ("The obstacles: pixels that no path may cross"), .choices = obstacles,
    .scope = FURLONG_FACT },
  { "obstacle-drawable", OBSTACLE (DRAWABLE, source), N_ ("O_n layer"),
    N_ ("Read the obstacles from this layer or channel instead"), .not_saved = TRUE,
    .scope = FURLONG_FACT },
  { "clearance", OBSTACLE (DOUBLE, clearance), N_ ("Keep awa_y by"),
    N_ ("Also block the pixels within this many pixels of an obstacle"),
    .greatest = FURLONG_MAX_SIDE, .scope = FURLONG_FACT, .unit = FURLONG_UNIT_PIXEL },
  { "cut-corners", OBSTACLE (BOOLEAN, cut_corners), N_ ("Slip _between corners"),
    .help = N_ ("Let a diagonal step touch the corners of obstacles"), .scope = FURLONG_FACT },
  { "stay-inside", OBSTACLE (BOOLEAN, stay_inside), N_ ("Stay inside the maze"),
    N_ ("Never go round the outside of the walls. A point out there moves to the nearest entrance"),
    .scope = FURLONG_FACT },
  { 0 },
};

static const FurlongArgument friction_arguments[] = {
  { "friction-drawable", FRICTION (DRAWABLE, source), N_ ("Slowe_d by layer"),
    N_ ("A layer on which dark paint, such as a forest or a marsh, makes each step cost more"),
    .not_saved = TRUE, .scope = FURLONG_SHARED_FACT },
  { "friction-black", FRICTION (DOUBLE, black), N_ ("_Black costs ×"),
    N_ ("The friction of black. Below 1 is quicker, like a road, and below 0 is an obstacle"),
    .least = -1e30, .greatest = 1e30, .initial = 5, .scope = FURLONG_SHARED_FACT },
  { "friction-white", FRICTION (DOUBLE, white), N_ ("_White costs ×"),
    N_ ("The friction of white. Below 1 is quicker, like a road, and below 0 is an obstacle"),
    .least = -1e30, .greatest = 1e30, .initial = 1, .scope = FURLONG_SHARED_FACT },
  { 0 },
};

const FurlongArgument furlong_ground_arguments[] = {
  FURLONG_METRIC_GROUP (FurlongGroundSettings, metric),
  FURLONG_GROUP (FurlongGroundSettings, heights, furlong_height_arguments),
  FURLONG_GROUP (FurlongGroundSettings, obstacles, obstacle_arguments),
  FURLONG_GROUP (FurlongGroundSettings, friction, friction_arguments),
  { "threshold", IN (DOUBLE, threshold), N_ ("_Threshold"),
    N_ ("Divides dark from light and transparent from opaque, for seeds and obstacles"),
    .greatest = 1,
    .initial = 0.5, .scope = FURLONG_FACT },
  { "wrap-x", IN (BOOLEAN, wrap_x), N_ ("Tile hori_zontally"),
    .help = N_ ("The left edge continues the right edge"), .scope = FURLONG_FACT },
  { "wrap-y", IN (BOOLEAN, wrap_y), N_ ("T_ile vertically"),
    .help = N_ ("The top edge continues the bottom edge"), .scope = FURLONG_FACT },
  { 0 },
};
/* clang-format on */

FurlongMetricSettings
furlong_ground_metric (const FurlongTask *task)
{
  FurlongMetricSettings metric = *furlong_task_metric (task);
  FurlongPixelSize      size =
      task->georeference ? task->georeference->sizes.middle : (FurlongPixelSize) { 1, 1 };

  if (!furlong_task_ground (task)->heights.use_georeference)
    return metric;
  /* On the ground, a map's square pixels are seldom exactly square. */
  if (fabs (size.width / size.height - 1)
      < (furlong_metrics[metric.id].unequal_pixels ? 1e-4 : FURLONG_NEARLY_SQUARE))
    size.width = size.height = (size.width + size.height) / 2;
  metric.pixel_width = size.width;
  metric.pixel_height = size.height;
  return metric;
}

FurlongMetric *
furlong_ground_make_metric (const FurlongTask *task, GError **error)
{
  FurlongMetricSettings settings = furlong_ground_metric (task);

  if (!task->georeference || furlong_metrics[settings.id].unequal_pixels
      || settings.pixel_width == settings.pixel_height)
    return furlong_metric_new (&settings, error);
  furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                _ ("The metric “%s” needs square pixels, and this file's are %.4g × %.4g m. Choose "
                   "another metric."),
                _ (furlong_metrics[settings.id].label), settings.pixel_width,
                settings.pixel_height);
  return NULL;
}

FurlongHeightUnit
furlong_ground_height_unit (const FurlongTask *task)
{
  return furlong_task_metric_info (task)->reads_costs
             ? FURLONG_HEIGHT_COSTS
             : (FurlongHeightUnit) furlong_task_ground (task)->heights.unit;
}

FurlongHeightScale
furlong_ground_scale (const FurlongTask *task)
{
  const FurlongHeightSettings *heights = &furlong_task_ground (task)->heights;

  if (heights->encoding != FURLONG_ENCODING_GRAY)
    return (FurlongHeightScale) { .step = 1 };
  if (task->georeference)
    return task->georeference->heights;
  return (FurlongHeightScale) {
    .offset = heights->offset,
    .step = heights->range != 0 ? heights->range / furlong_sample_white (task->source->type) : 1
  };
}

gboolean
furlong_ground_check (const FurlongTask *task, const FurlongRaster *frame, gdouble per_pixel,
                      gboolean wants_nearest, GError **error)
{
  const FurlongGroundSettings *settings = furlong_task_ground (task);

  g_autoptr (FurlongMetric) metric = furlong_ground_make_metric (task, error);
  FurlongGround             ground = { .width = frame->width, .height = frame->height };

  if (!metric)
    return FALSE;

  gdouble search = metric->family == FURLONG_FAMILY_SURFACE
                       ? furlong_search_memory (&ground, metric, 1, wants_nearest)
                       : 0;

  if (furlong_task_ink (task)->add_relief)
    per_pixel += (task->canvas.is_color ? 3 : 1) * furlong_sample_size (task->canvas.type);
  if (settings->heights.encoding != FURLONG_ENCODING_GRAY)
    per_pixel += sizeof (gfloat);
  return furlong_task_check_memory (task, frame, per_pixel, search, error);
}

gdouble
furlong_ground_preview_pixels (const FurlongTask *task)
{
  const FurlongGroundSettings *settings = furlong_task_ground (task);
  g_autoptr (FurlongMetric)    metric = furlong_metric_new (&settings->metric, NULL);

  if (metric && settings->obstacles.pixels != FURLONG_PIXELS_NONE)
    return SEARCHED_PIXELS / furlong_graph_count_phases (metric);
  return furlong_task_is_on_surface (task) ? SEARCHED_PIXELS : OPEN_GROUND_PIXELS;
}
