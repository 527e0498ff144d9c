/* The picker's state, and its exchange with the scout. */
#include "ui/picker/picker.h"

#include "ui/form.h"
#include "ui/points.h"

/* A change of these leaves every search valid. */
static const gchar *const groundless[] = {
  "points",    "path",        "to-nearest", "start-region", "end-region",     "render",
  "tolerance", "create-path", "line-width", "color",        "convert-to-rgb", NULL,
};

static void
submit (FurlongRoutePicker *picker, gboolean wants_area)
{
  g_autoptr (GError) error = NULL;
  FurlongJob        *job = picker->source.make_job (picker->source.data, &error);

  if (!job)
    {
      /* The scout will not paint again what a report in flight holds, so those must arrive. */
      picker->refusal_stands = TRUE;
      picker->source.show_status (NULL, error, FALSE, picker->source.data);
      return;
    }
  picker->refusal_stands = FALSE;
  /* A leg from a region cannot be kept, and would be searched again at every move. */
  picker->can_follow = !job->start_region && !job->end_region;
  picker->can_add_via = !job->to_nearest && picker->points->len >= 4;
  picker->has_start_region = job->start_region != NULL;
  picker->has_area = job->render != FURLONG_RENDER_LINE;
  picker->ink = furlong_ink_on_screen (job);
  picker->line_width = picker->has_area ? 0 : job->line_width;
  gtk_widget_set_visible (picker->chart, furlong_job_is_on_surface (job));

  g_array_set_size (job->points, 0);
  g_array_append_vals (job->points, picker->points->data, picker->points->len);
  picker->request.wants_area = wants_area;
  job->own = g_memdup2 (&picker->request, sizeof picker->request);
  furlong_worker_submit (picker->worker, job);
  furlong_viewport_set_busy (picker->viewport, TRUE);
}

void
furlong_picker_submit (FurlongRoutePicker *picker)
{
  submit (picker, FALSE);
}

static void
show_status (const FurlongRoutePicker *picker)
{
  const FurlongReport *report = picker->report;
  g_autofree gchar    *markup = NULL;

  if (picker->refusal_stands)
    return;
  if (report->route)
    markup = furlong_picker_format_figures (picker);
  else if (report->lacks_points)
    markup = g_markup_escape_text (picker->points->len > 0 || picker->has_start_region
                                       ? _ ("Now click where the route should end.")
                                       : _ ("Click on the map to set the start."),
                                   -1);
  picker->source.show_status (markup, report->lacks_points ? NULL : report->error, !report->error,
                              picker->source.data);
}

static void
replace_sheet (FurlongSheet **sheet, FurlongSheet **replacement)
{
  furlong_sheet_free (*sheet);
  *sheet = g_steal_pointer (replacement);
}

/* The route comes first, and its corridor only once the pointer has left time for it. */
static void
receive (gpointer outcome, const GError *error G_GNUC_UNUSED, gpointer data)
{
  FurlongRoutePicker *picker = data;
  FurlongReport      *report = outcome;

  if (report->has_backdrop)
    replace_sheet (&picker->backdrop, &report->backdrop);
  if (report->has_blockages)
    replace_sheet (&picker->blockages, &report->blockages);
  if (report->is_stale)
    furlong_report_free (report);
  else
    {
      if (report->area || !report->route || !picker->has_area)
        replace_sheet (&picker->area, &report->area);
      furlong_report_free (picker->report);
      picker->report = report;
      if (!report->route || picker->hovered_station >= (gint) report->route->vertices->len)
        picker->hovered_station = FURLONG_NOWHERE;
      show_status (picker);
      if (picker->has_area && report->route && !report->request.wants_area
          && !furlong_worker_is_busy (picker->worker))
        submit (picker, TRUE);
    }
  furlong_viewport_set_busy (picker->viewport, furlong_worker_is_busy (picker->worker));
  gtk_widget_queue_draw (picker->viewport->area);
  gtk_widget_queue_draw (picker->chart);
}

static void
note_change (FurlongRoutePicker *picker, const GParamSpec *spec)
{
  if (!g_strv_contains (groundless, spec->name))
    picker->request.ground++;
  if (!g_str_equal (spec->name, "points"))
    return;
  g_array_unref (picker->points);
  picker->points = furlong_points_get (picker->source.config);
  picker->request.moving = FURLONG_NONE_MOVING;
  picker->request.follows = FALSE;
  picker->hovered_point = picker->hovered_station = FURLONG_NOWHERE;
}

void
furlong_picker_invalidate (FurlongRoutePicker *picker)
{
  gtk_widget_set_sensitive (picker->undo_button, picker->history->len > 0);
  gtk_widget_set_sensitive (picker->clear_button, picker->points->len > 0);
  gtk_widget_queue_draw (picker->viewport->area);
  furlong_picker_submit (picker);
}

void
furlong_picker_set_points (FurlongRoutePicker *picker, const GArray *points)
{
  g_ptr_array_add (picker->history, furlong_points_get (picker->source.config));
  furlong_points_set (picker->source.config, (const gdouble *) points->data, points->len);
}

void
furlong_picker_undo (FurlongRoutePicker *picker)
{
  if (picker->history->len == 0)
    return;

  g_autoptr (GArray) points = g_ptr_array_steal_index (picker->history, picker->history->len - 1);

  furlong_points_set (picker->source.config, (const gdouble *) points->data, points->len);
}

static void
clear (FurlongRoutePicker *picker)
{
  g_array_set_size (picker->points, 0);
  furlong_picker_set_points (picker, picker->points);
}

static void
draw_map (cairo_t *cr, gpointer data)
{
  const FurlongRoutePicker *picker = data;

  furlong_sheet_draw (picker->backdrop, cr, 1);
  furlong_sheet_draw (picker->blockages, cr, 1);
  furlong_sheet_draw (picker->area, cr, 1);
}

static void
destroy (FurlongRoutePicker *picker)
{
  g_signal_handlers_disconnect_by_data (picker->source.config, picker);
  furlong_worker_free (picker->worker);
  furlong_navigator_free (picker->scout.navigator);
  furlong_report_free (picker->report);
  furlong_sheet_free (picker->backdrop);
  furlong_sheet_free (picker->blockages);
  furlong_sheet_free (picker->area);
  g_array_unref (picker->points);
  g_ptr_array_unref (picker->history);
  g_free (picker);
}

static void
lay_out (FurlongRoutePicker *picker)
{
  GtkBox *bar = GTK_BOX (picker->viewport->bar);

  picker->undo_button = furlong_tool_button_new (GIMP_ICON_EDIT_UNDO,
                                                 _ ("Undo the last change of the points (Ctrl+Z)"),
                                                 G_CALLBACK (furlong_picker_undo), picker);
  picker->clear_button = furlong_tool_button_new (GIMP_ICON_EDIT_DELETE, _ ("Remove all points"),
                                                  G_CALLBACK (clear), picker);
  picker->readout = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "opacity", 0.75, "ellipsize",
                                  PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
  picker->chart = furlong_picker_chart_new (picker);
  picker->widget = picker->viewport->widget;
  gtk_box_pack_start (bar, picker->undo_button, FALSE, FALSE, 0);
  gtk_box_pack_start (bar, picker->clear_button, FALSE, FALSE, 0);
  gtk_box_pack_start (bar, picker->readout, TRUE, TRUE, 6);
  gtk_container_add (GTK_CONTAINER (picker->widget), picker->chart);
}

FurlongRoutePicker *
furlong_picker_new (const FurlongPickerSource *source)
{
  FurlongRoutePicker   *picker = g_new0 (FurlongRoutePicker, 1);
  FurlongViewportClient client = { .draw = draw_map,
                                   .draw_marks = furlong_picker_draw_marks,
                                   .data = picker };

  furlong_picker_add_gestures (&client);
  picker->source = *source;
  picker->viewport = furlong_viewport_new (source->frame->width, source->frame->height, &client);
  picker->worker = furlong_worker_new (
      &(FurlongWork) { furlong_scout_run, receive, furlong_report_free, picker });
  picker->points = furlong_points_get (source->config);
  picker->history = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  picker->request.moving = FURLONG_NONE_MOVING;
  picker->hovered_point = picker->hovered_station = FURLONG_NOWHERE;
  lay_out (picker);
  g_signal_connect_swapped (source->config, "notify", G_CALLBACK (note_change), picker);
  g_signal_connect_swapped (picker->viewport->area, "key-press-event",
                            G_CALLBACK (furlong_picker_press_key), picker);
  g_signal_connect_swapped (picker->widget, "destroy", G_CALLBACK (destroy), picker);
  return picker;
}
