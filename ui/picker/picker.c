
#include "ui/picker/picker.h"

#include "ui/form.h"
#include "ui/picker/chart.h"
#include "ui/picker/figures.h"
#include "ui/picker/gestures.h"
#include "ui/picker/marks.h"
#include "ui/points.h"

static void
show_status (const FurlongRoutePicker *picker)
{
  const FurlongAnswer *answer = picker->answer;
  g_autofree gchar    *markup = NULL;

  if (picker->refusal_stands)
    return;
  if (answer->is_rough && !answer->route)
    markup = g_strdup ("");
  else if (answer->route)
    markup = furlong_picker_format_figures (picker);
  else if (answer->lacks_points)
    markup = g_markup_escape_text (picker->points->len > 0 || picker->has_start_region
                                       ? _ ("Now click where the route should end.")
                                       : _ ("Click on the map to set the start."),
                                   -1);
  picker->source.show_status (markup, answer->lacks_points ? NULL : answer->error,
                              answer->is_final && !answer->error, picker->source.data);
}

static void
replace_image (FurlongScreenImage **image, FurlongScreenImage **replacement)
{
  furlong_screen_image_free (*image);
  *image = g_steal_pointer (replacement);
}

/* A quick route comes first. Its refinement and its corridor follow if the pointer leaves time. */
static void
receive (gpointer outcome, const GError *error G_GNUC_UNUSED, gpointer data)
{
  FurlongRoutePicker *picker = data;
  FurlongAnswer      *answer = outcome;

  if (answer->has_backdrop)
    replace_image (&picker->backdrop, &answer->backdrop);
  if (answer->has_blockages)
    {
      replace_image (&picker->blockages, &answer->blockages);
      replace_image (&picker->friction, &answer->friction);
    }
  if (answer->is_stale)
    furlong_answer_free (answer);
  else
    {
      if (answer->area || !answer->route || !picker->has_area)
        replace_image (&picker->area, &answer->area);
      furlong_answer_free (picker->answer);
      picker->answer = answer;
      if (!answer->route || picker->hovered_station >= (gint) answer->profile->stations->len)
        picker->hovered_station = FURLONG_NOWHERE;
      show_status (picker);
      if ((answer->is_rough || (picker->has_area && answer->route)) && !answer->query.is_thorough
          && !furlong_worker_is_busy (picker->worker))
        furlong_picker_submit (picker, TRUE);
    }
  furlong_viewport_set_busy (picker->viewport, furlong_worker_is_busy (picker->worker));
  gtk_widget_queue_draw (picker->viewport->area);
  gtk_widget_queue_draw (picker->chart);
}

static void
note_change (FurlongRoutePicker *picker, const GParamSpec *spec)
{
  if (furlong_route_argument_changes_ground (spec->name) || g_str_equal (spec->name, "add-relief"))
    picker->query.ground++;
  if (!g_str_equal (spec->name, "points"))
    return;
  g_array_unref (picker->points);
  picker->points = furlong_points_get (picker->source.config, "points");
  picker->query.moving = FURLONG_NONE_MOVING;
  picker->query.follows = FALSE;
  picker->hovered_point = picker->hovered_station = FURLONG_NOWHERE;
}

void
furlong_picker_invalidate (FurlongRoutePicker *picker)
{
  gtk_widget_set_sensitive (picker->undo_button, picker->history->len > 0);
  gtk_widget_set_sensitive (picker->clear_button, picker->points->len > 0);
  gtk_widget_queue_draw (picker->viewport->area);
  furlong_picker_submit (picker, FALSE);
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

  furlong_screen_image_draw (picker->backdrop, cr, 1);
  furlong_screen_image_draw (picker->friction, cr, 1);
  furlong_screen_image_draw (picker->blockages, cr, 1);
  furlong_screen_image_draw (picker->area, cr, 1);
}

static void
destroy (FurlongRoutePicker *picker)
{
  g_signal_handlers_disconnect_by_data (picker->source.config, picker);
  furlong_worker_free (picker->worker);
  furlong_route_cache_free (picker->finder.cache);
  furlong_answer_free (picker->answer);
  furlong_screen_image_free (picker->backdrop);
  furlong_screen_image_free (picker->blockages);
  furlong_screen_image_free (picker->friction);
  furlong_screen_image_free (picker->area);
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
      &(FurlongWork) { furlong_finder_run, receive, furlong_answer_free, picker });
  picker->points = furlong_points_get (source->config, "points");
  picker->history = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  picker->query.moving = FURLONG_NONE_MOVING;
  picker->hovered_point = picker->hovered_station = FURLONG_NOWHERE;
  lay_out (picker);
  g_signal_connect_swapped (source->config, "notify", G_CALLBACK (note_change), picker);
  g_signal_connect_swapped (picker->viewport->area, "key-press-event",
                            G_CALLBACK (furlong_picker_press_key), picker);
  g_signal_connect_swapped (picker->widget, "destroy", G_CALLBACK (destroy), picker);
  return picker;
}
