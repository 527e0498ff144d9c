#include "route/dialog.h"

#include "common/config.h"
#include "common/first-settings.h"

#include "common/input.h"
#include "common/sections.h"
#include "route/save-track.h"
#include "ui/picker/picker.h"
#include "ui/points.h"

#define TRACK_BUTTON "furlong-track-button"

static FurlongTask *
make_task (gpointer dialog, GError **error)
{
  return furlong_call_make_task (((FurlongDialog *) dialog)->call, error);
}

static void
show_status (const gchar *markup, const GError *error, gboolean is_ready, gpointer data)
{
  FurlongDialog *dialog = data;

  furlong_dialog_set_status (dialog, NULL, error);
  if (!error)
    gtk_label_set_markup (GTK_LABEL (dialog->status_label), markup);
  gtk_dialog_set_response_sensitive (GTK_DIALOG (dialog->window), GTK_RESPONSE_OK, is_ready);
  gtk_widget_set_sensitive (g_object_get_data (G_OBJECT (dialog->view_box), TRACK_BUTTON),
                            is_ready);
}

static void
settings_changed (gpointer picker)
{
  furlong_picker_invalidate (picker);
}

static FurlongRoutePicker *
add_picker (FurlongDialog *dialog)
{
  FurlongPickerSource source = {
    .config = dialog->form->config,
    .frame = dialog->source,

    .make_task = make_task,
    .show_status = show_status,
    .data = dialog,
  };
  FurlongRoutePicker *picker = furlong_picker_new (&source);
  GtkWidget          *track_button = furlong_save_track_button_new (dialog);

  gtk_box_pack_start (GTK_BOX (dialog->view_box), picker->widget, TRUE, TRUE, 0);
  g_object_set_data (G_OBJECT (dialog->view_box), TRACK_BUTTON, track_button);
  gtk_box_pack_start (GTK_BOX (picker->viewport->bar), track_button, FALSE, FALSE, 6);
  dialog->changed = settings_changed;
  dialog->changed_data = picker;
  return picker;
}

static void
take_points (GtkButton *button, FurlongRoutePicker *picker)
{
  furlong_picker_set_points (picker, g_object_get_data (G_OBJECT (button), "furlong-points"));
}

/* Takes the points. With none, there is no button. */
static void
offer_points (GtkWidget *box, FurlongRoutePicker *picker, GArray *points, const gchar *label,
              const gchar *tooltip)
{
  if (points->len == 0)
    {
      g_array_unref (points);
      return;
    }

  GtkWidget *button = gtk_button_new_with_mnemonic (label);

  gtk_widget_set_tooltip_text (button, tooltip);
  g_object_set_data_full (G_OBJECT (button), "furlong-points", points,
                          (GDestroyNotify) g_array_unref);
  g_signal_connect (button, "clicked", G_CALLBACK (take_points), picker);
  gtk_box_pack_start (GTK_BOX (box), button, TRUE, TRUE, 0);
}

static void
add_point_sources (FurlongDialog *dialog, GtkWidget *section, FurlongRoutePicker *picker)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  GArray    *anchors = g_array_new (FALSE, FALSE, sizeof (gdouble));
  GArray    *samples = g_array_new (FALSE, FALSE, sizeof (gdouble));

  furlong_read_anchors (furlong_call_path (dialog->call, "path"), anchors);
  furlong_read_sample_points (dialog->call->image, samples);
  furlong_form_add_widget (dialog->form, section, NULL, box, NULL);
  offer_points (box, picker, anchors, _ ("_From the path"),
                _ ("Go through the anchors of the selected path"));
  offer_points (box, picker, samples, _ ("From the sample poi_nts"),
                _ ("Go through the image's sample points, in their order"));
}

static gboolean
has_alternatives (const FurlongTask *task)
{
  const FurlongStopSettings *stops = &((const FurlongRouteTask *) task)->stops;

  return stops->to_nearest || (stops->places.points->len > 4 && !stops->network);
}

static gboolean
has_towns (const FurlongTask *task)
{
  const FurlongStopSettings *stops = &((const FurlongRouteTask *) task)->stops;

  return stops->network || (stops->places.points->len > 4 && !stops->to_nearest);
}

static gboolean
draws_a_line (const FurlongTask *task)
{
  return task->render == FURLONG_ROUTE_LINE;
}

static gboolean
draws_corridor (const FurlongTask *task)
{
  return task->render == FURLONG_ROUTE_CORRIDOR;
}

void
furlong_route_fill_dialog (FurlongDialog *dialog)
{
  FurlongForm        *form = dialog->form;
  FurlongRoutePicker *picker = add_picker (dialog);
  GtkWidget          *section = furlong_form_add_section (form, _ ("Route"));

  furlong_choose_first_ground (dialog->call, dialog->source);
  furlong_form_add_control (form, section, "points", furlong_points_entry_new (form->config), NULL);
  add_point_sources (dialog, section, picker);
  furlong_form_add (form, section, "to-nearest", has_alternatives);
  furlong_form_add (form, section, "network", has_towns);
  furlong_dialog_add_metric (dialog);

  section = furlong_dialog_add_result (dialog);
  furlong_form_add (form, section, "tolerance", draws_corridor);
  furlong_dialog_end_result (dialog, section);

  furlong_dialog_add_obstacles (dialog);

  section = furlong_dialog_add_more (dialog);
  furlong_form_add (form, section, "mark-stops", draws_a_line);
  furlong_form_add (form, section, "create-path", NULL);
  furlong_dialog_add_item (dialog, section, "start-region", _ ("The first point"), NULL);
  furlong_dialog_add_item (dialog, section, "end-region", _ ("The last point"), NULL);
}
