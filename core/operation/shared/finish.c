#include "operation/shared/finish.h"

#include <math.h>

#include "operation/shared/figures.h"
#include "operation/shared/ink.h"
#include "render/route.h"

/* A dot's diameter, as a share of the map's longer side, and in pixels at least. */
#define DOT_SHARE (1 / 60.0)
#define LEAST_DOT 7

/* A scale bar that is out by more than this says where it holds. */
#define TOLERANCE 0.03

static gboolean
scale_varies (const FurlongSetup *setup, const FurlongTask *task)
{
  const FurlongPixelSizes *sizes = task->georeference ? &task->georeference->sizes : NULL;

  return sizes && sizes->rows_differ && setup->source->height == task->source->height
         && (fabs (sizes->rows[0].width / sizes->middle.width - 1) > TOLERANCE
             || fabs (sizes->rows[task->source->height - 1].width / sizes->middle.width - 1)
                    > TOLERANCE);
}

FurlongLegend *
furlong_setup_start_legend (const FurlongSetup *setup, const FurlongTask *task,
                            FurlongResult *result)
{
  if (!furlong_task_ink (task)->add_legend)
    return NULL;

  FurlongLegend        *legend = result->legend = furlong_legend_new ();
  FurlongMetricSettings metric = furlong_ground_metric (task);
  gdouble               width = metric.pixel_width;

  legend->in_meters = furlong_task_units (task).in_meters;
  legend->pixel_width = legend->in_meters || width != 1 ? width : 0;
  legend->is_stretched = fabs (metric.pixel_height / width - 1) > TOLERANCE;
  legend->scale_varies = scale_varies (setup, task);
  for (guint i = 0; setup->sites && i < setup->sites->len; i++)
    {
      FurlongPoint site = g_array_index (setup->sites, FurlongPoint, i);

      g_array_append_vals (legend->places,
                           &(FurlongVertex) { setup->canvas.x + site.x, setup->canvas.y + site.y },
                           1);
    }
  return legend;
}

static gboolean
mark_seeds (const FurlongSetup *setup, const FurlongTask *task, FurlongResult *result,
            GError **error)
{
  const FurlongCanvas *canvas = &setup->canvas;
  gdouble              diameter =
      MAX (MAX (canvas->width, canvas->height) * DOT_SHARE, (gdouble) LEAST_DOT / task->reduction);
  /* Crowded dots would hide the map. */
  gdouble room = sqrt ((gdouble) canvas->width * canvas->height / setup->sites->len) / 2;

  return furlong_render_dots (result->picture, canvas, setup->sites, MIN (diameter, room), error);
}

gboolean
furlong_setup_finish_map (const FurlongSetup *setup, const FurlongTask *task, FurlongResult *result,
                          GError **error)
{
  if (result->legend && !result->legend->title && result->legend->pixel_width == 0)
    {
      g_clear_pointer (&result->legend, furlong_legend_free);
      furlong_result_warn (result, _ ("There is no legend: this drawing has no key, and the size "
                                      "of a pixel is unknown. Give that size for a scale bar."));
    }
  return !furlong_task_ink (task)->mark_seeds || !setup->sites || setup->sites->len == 0
         || furlong_task_rendering (task)->content != FURLONG_CONTENT_COLORS
         || mark_seeds (setup, task, result, error);
}
