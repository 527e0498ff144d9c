#include "ui/picker/state.h"

#include <math.h>

#include "ui/points.h"

void
furlong_picker_submit (FurlongRoutePicker *picker, gboolean is_thorough)
{
  g_autoptr (GError) error = NULL;
  FurlongTask       *task = picker->source.make_task (picker->source.data, &error);

  if (!task)
    {
      /* The finder will not paint again what an answer in flight holds, so those must arrive. */
      picker->refusal_stands = TRUE;
      picker->source.show_status (NULL, error, FALSE, picker->source.data);
      return;
    }

  const FurlongRouteTask    *settings = (const FurlongRouteTask *) task;
  const FurlongStopSettings *stops = &settings->stops;

  picker->refusal_stands = FALSE;
  picker->has_region = stops->start_region || stops->end_region;
  picker->can_add_via = !stops->to_nearest && !stops->network && picker->points->len >= 4;
  picker->has_start_region = stops->start_region != NULL;
  picker->has_area = task->render != FURLONG_ROUTE_LINE;
  picker->ink = furlong_ink_on_screen (task);
  picker->line_width = picker->has_area ? 0 : settings->ink.line_width;
  gtk_widget_set_visible (picker->chart, furlong_task_is_on_surface (task));

  g_array_set_size (stops->places.points, 0);
  g_array_append_vals (stops->places.points, picker->points->data, picker->points->len);
  picker->query.is_thorough = is_thorough;

  furlong_worker_submit (picker->worker, task, g_memdup2 (&picker->query, sizeof picker->query));
  furlong_viewport_set_busy (picker->viewport, TRUE);
}

void
furlong_picker_set_points (FurlongRoutePicker *picker, const GArray *points)
{
  g_ptr_array_add (picker->history, furlong_points_get (picker->source.config, "points"));
  furlong_points_set (picker->source.config, "points", (const gdouble *) points->data, points->len);
}

void
furlong_picker_undo (FurlongRoutePicker *picker)
{
  if (picker->history->len == 0)
    return;

  g_autoptr (GArray) points = g_ptr_array_steal_index (picker->history, picker->history->len - 1);

  furlong_points_set (picker->source.config, "points", (const gdouble *) points->data, points->len);
}

FurlongPoint
furlong_picker_point (const FurlongRoutePicker *picker, gint index)
{
  const gdouble *at = &g_array_index (picker->points, gdouble, 2 * (gsize) index);
  gdouble x = floor (at[0]) - picker->source.frame->x, y = floor (at[1]) - picker->source.frame->y;

  /* Typed points can be anything. */
  return fabs (x) + fabs (y) < 1e7 ? (FurlongPoint) { (gint) x, (gint) y }
                                   : (FurlongPoint) { -10000000, 0 };
}
