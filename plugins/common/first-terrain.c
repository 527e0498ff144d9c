#include "common/first-terrain.h"

#include <math.h>

#include "common/config.h"
#include "common/terrain-tags.h"
#include "operation/shared/seeds.h"
#include "terrain/survey.h"

/* Saved settings of version 1.0 have the pixel width that the dialog had filled in from a file. */
#define FILE_PIXEL_WIDTH "file-pixel-width"
/* The settings were made on an elevation file. */
#define MADE_FOR_A_MAP "made-for-a-map"

/* Lines on a map are this share of its longer side. */
#define LINE_WIDTH (1 / 700.0)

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

  if (ground->heights.offset == -FURLONG_SIGNED_OFFSET && !furlong_survey (source).is_signed)
    reset (call,
           (const gchar *[]) { "height-range", "height-offset", "min-height", "max-height", NULL });
  if (ground->heights.use_georeference && !furlong_image_has_georeference (call->image))
    reset (call, (const gchar *[]) { "use-georeference", "add-relief", "mark-stops", "line-width",
                                     "metric", "render", "min-height", "max-height", NULL });
  reset (call, (const gchar *[]) { "height-encoding", "height-unit", NULL });
}

void
furlong_scale_map_lines (const FurlongCall *call, const FurlongRaster *map, gdouble share)
{
  gdouble width = MAX (map->width, map->height) * share;

  g_object_set (call->config, "line-width", CLAMP (round (2 * width) / 2, 1, 1000), NULL);
}

static void
start_a_map (const FurlongCall *call, const FurlongTask *task, const FurlongRaster *source)
{
  /* The way of travel and the drawing that were chosen for the last map suit this one too. */
  gboolean is_first = !furlong_task_ground (task)->heights.use_georeference;

  g_object_set (call->config, "use-georeference", TRUE, NULL);
  if (!call->spec->start_a_map)
    return;
  g_object_set (call->config, "add-relief", TRUE, NULL);
  furlong_scale_map_lines (call, source, LINE_WIDTH);
  if (is_first)
    {
      g_object_set (call->config, "metric", "hiking", "obstacles", "none", NULL);
      reset (call, (const gchar *[]) { "max-distance", NULL });
    }
  call->spec->start_a_map (call, source, is_first);
}

void
furlong_choose_first_terrain (const FurlongCall *call, const FurlongRaster *source)
{
  g_autoptr (FurlongTask) task = furlong_call_read_settings (call);
  gboolean                is_map = furlong_image_has_georeference (call->image);

  if (!call->is_revisit)
    forget_last_file (call, task, source);
  if (is_map && !call->is_revisit)
    start_a_map (call, task, source);
  if (!call->is_revisit
      && furlong_task_metric (task)->neighbors
             == furlong_metric_defaults (FURLONG_METRIC_WDTOCS).neighbors)
    g_object_set (call->config, "any-angle", TRUE, NULL);
  furlong_keep_map_in_color (call);
  /* A second relief would cover the earlier results. */
  if (is_map && furlong_image_shows_a_relief (call->image))
    reset (call, (const gchar *[]) { "add-relief", NULL });
  furlong_adopt_settings (call);
}

void
furlong_keep_map_in_color (const FurlongCall *call)
{
  if (has (call, "add-relief") && furlong_image_has_georeference (call->image))
    g_object_set (call->config, "convert-to-rgb", TRUE, NULL);
}

void
furlong_adopt_settings (const FurlongCall *call)
{
  gboolean is_map = furlong_image_has_georeference (call->image), was_map = FALSE;
  gdouble  file_width = 0, width = 0;

  g_object_get (call->config, FILE_PIXEL_WIDTH, &file_width, "pixel-width", &width, MADE_FOR_A_MAP,
                &was_map, NULL);
  if (fabs (width - file_width) < 1e-3 * file_width)
    reset (call, (const gchar *[]) { "pixel-width", "pixel-height", NULL });
  if (file_width > 0 || was_map != is_map)
    g_object_set (call->config, FILE_PIXEL_WIDTH, 0.0, MADE_FOR_A_MAP, is_map, "use-georeference",
                  is_map, NULL);
}

void
furlong_declare_hidden_settings (GimpProcedure *procedure)
{
  gimp_procedure_add_double_aux_argument (procedure, FILE_PIXEL_WIDTH, NULL, NULL, 0, G_MAXDOUBLE,
                                          0, G_PARAM_READWRITE);
  gimp_procedure_add_boolean_aux_argument (procedure, MADE_FOR_A_MAP, NULL, NULL, FALSE,
                                           G_PARAM_READWRITE);
}
