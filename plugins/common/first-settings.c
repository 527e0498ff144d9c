#include "common/first-settings.h"

#include "common/config.h"
#include "common/terrain-tags.h"
#include "operation/shared/seeds.h"
#include "terrain/survey.h"

/* Counts of pixels. The last three count opaque ones only. */
typedef struct
{
  gint64 transparent, dark, light, midtone;
} Census;

static Census
take_census (const FurlongRaster *source, gdouble threshold)
{
  g_autofree gdouble *values = g_new (gdouble, 2 * (gsize) source->width);
  gdouble            *alpha = values + source->width;
  Census              census = { 0 };

  for (gint y = 0; y < source->height; y++)
    {
      furlong_raster_read_values (source, 0, y, source->width, values);
      furlong_raster_read_alpha (source, 0, y, source->width, alpha);
      for (gint x = 0; x < source->width; x++)
        {
          gboolean opaque = alpha[x] >= 0.5;

          census.transparent += !opaque;
          census.dark += opaque & (values[x] < threshold);
          census.light += opaque & (values[x] >= threshold);
          census.midtone += opaque & (values[x] > 0.2) & (values[x] < 0.8);
        }
    }
  return census;
}

static gboolean
has_seeds (const FurlongCall *call, const FurlongTask *task, Census census)
{
  gint64 opaque = census.dark + census.light;

  switch (furlong_task_seeds (task)->pixels)
    {
    case FURLONG_PIXELS_DARK:
      return census.dark > 0 && census.light + census.transparent > 0;
    case FURLONG_PIXELS_LIGHT:
      return census.light > 0 && census.dark + census.transparent > 0;
    case FURLONG_PIXELS_OPAQUE:
    case FURLONG_PIXELS_TRANSPARENT:
      return opaque > 0 && census.transparent > 0;
    case FURLONG_PIXELS_SELECTION:
      return !gimp_selection_is_empty (call->image);
    case FURLONG_PIXELS_POINTS:
      return furlong_task_seeds (task)->places.points->len > 0;
    case FURLONG_PIXELS_PATH:
      return furlong_call_path (call, "path") != NULL;
    default:
      return TRUE;
    }
}

/* NULL keeps the last choice. */
static const gchar *
suggest (const FurlongCall *call, const FurlongTask *task, Census census, gboolean wants_points)
{
  gint64   opaque = census.dark + census.light;
  gboolean works = has_seeds (call, task, census);
  gboolean is_photograph = wants_points && census.midtone > opaque / 5;

  if (call->is_revisit && works)
    return NULL;
  if (!gimp_selection_is_empty (call->image)
      && furlong_task_ground (task)->obstacles.pixels != FURLONG_PIXELS_SELECTION
      && furlong_task_ground (task)->obstacles.pixels != FURLONG_PIXELS_UNSELECTED)
    return "selection";
  if (furlong_image_has_georeference (call->image))
    return "points";
  if (opaque > 0 && census.transparent > opaque)
    return "opaque";
  if (works && !(is_photograph && furlong_task_seeds (task)->pixels == FURLONG_PIXELS_DARK))
    return NULL;
  if (census.dark > 0 && census.light > 0 && !is_photograph)
    return "dark";
  return opaque > 0 && census.transparent > 0 && !is_photograph ? "opaque" : "random";
}

void
furlong_choose_first_seeds (const FurlongCall *call, const FurlongRaster *source,
                            gboolean wants_points)
{
  g_autoptr (FurlongTask)  task = furlong_call_read_settings (call);
  g_autoptr (GimpDrawable) other = NULL;

  g_object_get (call->config, "seed-drawable", &other, NULL);

  const gchar *seeds =
      other ? NULL
            : suggest (call, task, take_census (source, furlong_task_ground (task)->threshold),
                       wants_points);

  if (seeds)
    g_object_set (call->config, "seeds", seeds, NULL);
}

void
furlong_choose_first_shapes (const FurlongCall *call, const FurlongRaster *source)
{
  gboolean has_selection = !gimp_selection_is_empty (call->image);
  gboolean wants_selection =
      gimp_procedure_config_get_choice_id (call->config, "seeds") == FURLONG_PIXELS_SELECTION;

  if (call->is_revisit && (has_selection || !wants_selection))
    return;

  gdouble threshold = 0;

  g_object_get (call->config, "threshold", &threshold, NULL);

  Census census = take_census (source, threshold);
  gint64 rarer = MIN (census.dark, census.light);

  g_object_set (call->config, "seeds",
                has_selection                                                  ? "selection"
                : census.transparent > rarer && census.dark + census.light > 0 ? "opaque"
                : census.dark > 2 * census.light && census.light > 0           ? "light"
                                                                               : "dark",
                NULL);
}

/* Deep terrain is dark or white all over, so a maze needs plenty of both tones. */
static gboolean
is_maze (const FurlongRaster *source, Census census)
{
  gint64 opaque = census.dark + census.light;

  return source->type == FURLONG_U8
             ? census.midtone < opaque / 10 && census.dark > 0 && census.light > opaque / 10
             : census.midtone < opaque / 50 && MIN (census.dark, census.light) > opaque / 20
                   && furlong_survey (source).highest <= furlong_sample_white (source->type);
}

void
furlong_choose_first_ground (const FurlongCall *call, const FurlongRaster *source)
{
  if (call->is_revisit || furlong_image_has_georeference (call->image))
    return;

  g_autoptr (FurlongTask) task = furlong_call_read_settings (call);
  gboolean                was_maze = !furlong_task_is_on_surface (task)
                      && furlong_task_ground (task)->obstacles.pixels == FURLONG_PIXELS_DARK;
  gboolean maze = is_maze (source, take_census (source, furlong_task_ground (task)->threshold));

  if (maze && furlong_task_is_on_surface (task))
    g_object_set (call->config, "metric", "euclidean", "obstacles", "dark", NULL);
  else if (!maze && was_maze)
    g_object_set (call->config, "metric", "wdtocs", "obstacles", "none", NULL);
}
