#include "common/first-terrain.h"

#include <math.h>

#include "common/config.h"
#include "common/terrain-tags.h"
#include "operation/shared/seeds.h"
#include "terrain/survey.h"

/* A route's line is this share of the map's longer side. Other lines are thinner. */
#define ROUTE_WIDTH (1 / 220.0)
#define LINE_WIDTH  (1 / 700.0)

static gboolean
has (const FurlongCall *call, const gchar *name)
{
  return gimp_procedure_find_argument (call->procedure, name) != NULL;
}

/* The list ends with NULL. Names that the procedure lacks are passed over. */
static void
reset (const FurlongCall *call, const gchar *const *names)
{
  for (; *names; names++)
    if (has (call, *names))
      gimp_config_reset_property (G_OBJECT (call->config), *names);
}

static void
forget_last_file (const FurlongCall *call, const FurlongTask *task, const FurlongRaster *source)
{
  const FurlongGroundSettings *ground = furlong_task_ground (task);
  gdouble                      file_width = 0;

  g_object_get (call->config, FURLONG_FILE_PIXEL_WIDTH, &file_width, NULL);
  g_object_set (call->config, FURLONG_FILE_PIXEL_WIDTH, 0.0, NULL);
  if (fabs (ground->metric.pixel_width - file_width) < 1e-3 * file_width)
    reset (call, (const gchar *[]) { "pixel-width", "pixel-height", NULL });
  if (ground->heights.offset == -FURLONG_SIGNED_OFFSET && !furlong_survey (source).is_signed)
    reset (call,
           (const gchar *[]) { "height-range", "height-offset", "min-height", "max-height", NULL });
  if (ground->heights.use_georeference && !furlong_image_has_georeference (call->image))
    reset (call, (const gchar *[]) { "use-georeference", "add-relief", "mark-stops", "line-width",
                                     "metric", "render", "min-height", "max-height", NULL });
  if (source->n_colors == 1)
    reset (call, (const gchar *[]) { "height-encoding", NULL });
  reset (call, (const gchar *[]) { "height-unit", NULL });
}

static void
start_a_map (const FurlongCall *call, const FurlongTask *task, const FurlongRaster *source)
{
  gboolean is_route = has (call, "mark-stops");
  gdouble  width = MAX (source->width, source->height) * (is_route ? ROUTE_WIDTH : LINE_WIDTH);

  g_object_set (call->config, "use-georeference", TRUE, NULL);
  if (!has (call, "add-relief"))
    return;
  g_object_set (call->config, "add-relief", TRUE, "line-width",
                CLAMP (round (2 * width) / 2, 1, 1000), NULL);
  if (is_route)
    g_object_set (call->config, "mark-stops", TRUE, NULL);
  /* The way of travel and the drawing that were chosen for the last map suit this one too. */
  if (furlong_task_ground (task)->heights.use_georeference)
    return;
  g_object_set (call->config, "metric", "hiking", "obstacles", "none", NULL);
  if (has (call, "band-count"))
    g_object_set (call->config, "render", "bands", "signed", FALSE, "border-is-seed", FALSE, NULL);
  if (has (call, "relax"))
    g_object_set (call->config, "render", "borders", NULL);
  reset (call, (const gchar *[]) { "max-distance", NULL });
}

void
furlong_choose_first_terrain (const FurlongCall *call, const FurlongRaster *source)
{
  g_autoptr (FurlongTask) task = furlong_call_read_settings (call);
  gboolean                is_map = furlong_image_has_georeference (call->image);

  /* This is never saved, since on most images it would be an unwelcome change. */
  if (is_map && has (call, "add-relief"))
    g_object_set (call->config, "convert-to-rgb", TRUE, NULL);
  if (call->is_revisit)
    return;
  forget_last_file (call, task, source);
  if (is_map)
    start_a_map (call, task, source);
  if (furlong_task_metric (task)->neighbors
      == furlong_metric_defaults (FURLONG_METRIC_WDTOCS).neighbors)
    g_object_set (call->config, "any-angle", TRUE, NULL);
}
