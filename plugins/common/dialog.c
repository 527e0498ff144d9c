#include "common/dialog.h"

#include "common/config.h"
#include "common/input.h"
#include "support/parallel.h"
#include "ui/cut-rows.h"

/* The view and its status line start this high if the screen has room, and can shrink to the least.
 */
#define VIEW_HEIGHT       575
#define LEAST_VIEW_HEIGHT 280
/* The title bar and the buttons take about this much more. */
#define FRAME_HEIGHT 190

void
furlong_dialog_set_status (FurlongDialog *dialog, const gchar *summary, const GError *error)
{
  gtk_label_set_text (GTK_LABEL (dialog->status_label), error ? error->message : summary);
  gtk_widget_set_visible (dialog->status_icon, error != NULL);
  gtk_dialog_set_response_sensitive (GTK_DIALOG (dialog->window), GTK_RESPONSE_OK, error == NULL);
}

static FurlongTask *
make_preview_task (gpointer dialog, GError **error)
{
  return furlong_call_make_task (((FurlongDialog *) dialog)->call, error);
}

void
furlong_dialog_show_result (FurlongDialog *dialog, const FurlongResult *result, const GError *error)
{
  g_autofree gchar *text =
      result && result->warning ? g_strjoin (". ", result->summary, result->warning, NULL) : NULL;

  furlong_dialog_set_status (dialog, text ? text : result ? result->summary : NULL, error);
  if (text)
    gtk_widget_show (dialog->status_icon);
}

static void
show_preview_status (const FurlongResult *result, const GError *error, gpointer dialog)
{
  furlong_dialog_show_result (dialog, result, error);
}

void
furlong_dialog_add_preview (FurlongDialog *dialog)
{
  FurlongRaster        frame = furlong_describe_drawable (dialog->call->drawable);
  FurlongPreviewSource source = { frame.width, frame.height, make_preview_task, show_preview_status,
                                  dialog };

  dialog->preview = furlong_preview_new (&source);
  gtk_box_pack_start (GTK_BOX (dialog->view_box), dialog->preview->widget, TRUE, TRUE, 0);
}

static void
update_form (const FurlongDialog *dialog)
{
  g_autoptr (FurlongTask) settings = furlong_call_read_settings (dialog->call);

  settings->source = furlong_raster_ref (dialog->source);
  /* The view shows any error, when it makes its own task. */
  furlong_call_read_georeference (dialog->call, settings, NULL);
  furlong_form_update (dialog->form, settings);
}

static gboolean
refresh (gpointer data)
{
  FurlongDialog *dialog = data;

  dialog->pending_refresh = 0;
  if (gimp_item_is_valid (GIMP_ITEM (dialog->call->drawable)))
    update_form (dialog);
  if (dialog->preview)
    furlong_preview_invalidate (dialog->preview);
  if (dialog->changed)
    dialog->changed (dialog->changed_data);
  return G_SOURCE_REMOVE;
}

/* Reset and presets change many settings at once. */
static void
queue_refresh (FurlongDialog *dialog)
{
  if (!dialog->pending_refresh)
    dialog->pending_refresh = g_idle_add_full (G_PRIORITY_HIGH_IDLE, refresh, dialog, NULL);
}

static GtkWidget *
make_status_line (FurlongDialog *dialog)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  dialog->status_icon =
      gtk_image_new_from_icon_name (GIMP_ICON_DIALOG_WARNING, GTK_ICON_SIZE_LARGE_TOOLBAR);
  dialog->status_label = furlong_note_new (NULL);
  gtk_widget_set_no_show_all (dialog->status_icon, TRUE);
  gtk_widget_set_size_request (box, -1, 36);
  gtk_container_add (GTK_CONTAINER (box), dialog->status_icon);
  gtk_box_pack_start (GTK_BOX (box), dialog->status_label, TRUE, TRUE, 0);
  return box;
}

static GtkWidget *
lay_out (FurlongDialog *dialog)
{
  GtkWidget *columns = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *scroller = gtk_scrolled_window_new (NULL, NULL);

  dialog->view_box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  gtk_box_pack_end (GTK_BOX (dialog->view_box), make_status_line (dialog), FALSE, FALSE, 0);
  gtk_widget_set_size_request (dialog->view_box, 600, LEAST_VIEW_HEIGHT);
  gtk_scrolled_window_set_policy (GTK_SCROLLED_WINDOW (scroller), GTK_POLICY_NEVER,
                                  GTK_POLICY_AUTOMATIC);
  gtk_scrolled_window_set_overlay_scrolling (GTK_SCROLLED_WINDOW (scroller), FALSE);
  gtk_container_add (GTK_CONTAINER (scroller), dialog->form->widget);
  /* The keyboard's focus scrolls into view. */
  gtk_container_set_focus_vadjustment (
      GTK_CONTAINER (dialog->form->widget),
      gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller)));
  furlong_hide_cut_rows (GTK_SCROLLED_WINDOW (scroller), dialog->form->widget);
  gtk_container_set_border_width (GTK_CONTAINER (columns), 12);
  gtk_box_pack_start (GTK_BOX (columns), dialog->view_box, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (columns), scroller, FALSE, FALSE, 0);
  dialog->call->spec->fill_dialog (dialog);
  gtk_widget_show_all (columns);
  update_form (dialog);
  return columns;
}

/* A task bar or a low screen must not hide the buttons. */
static void
choose_height (const FurlongDialog *dialog)
{
  GdkMonitor  *monitor = gimp_get_monitor_at_pointer ();
  GdkRectangle room = { 0 };
  gint         least = 0;

  gdk_monitor_get_workarea (monitor, &room);
  gtk_widget_get_preferred_height (gtk_bin_get_child (GTK_BIN (dialog->window)), &least, NULL);
  gtk_window_set_default_size (
      GTK_WINDOW (dialog->window), -1,
      least - LEAST_VIEW_HEIGHT
          + CLAMP (room.height - FRAME_HEIGHT, LEAST_VIEW_HEIGHT, VIEW_HEIGHT));
}

gboolean
furlong_dialog_run (FurlongCall *call, GError **error)
{
  gboolean                  has_pixels = call->spec->operation->source != FURLONG_SOURCE_FRAME;
  g_autoptr (FurlongRaster) source =
      has_pixels ? furlong_call_read_drawable (call, call->drawable, error) : NULL;
  FurlongDialog dialog = { .call = call, .source = source };

  if (has_pixels && !source)
    return FALSE;
  gimp_ui_init ("furlong");
  furlong_set_threads (gimp_get_num_processors ());
  dialog.form = furlong_form_new (G_OBJECT (call->config), call->spec->operation);

  /* Filling the form suits the settings to the image. The window keeps those for its Reset. */
  GtkWidget *content = lay_out (&dialog);

  dialog.window =
      gimp_procedure_dialog_new (call->procedure, call->config, _ (call->spec->operation->title));
  gtk_box_pack_start (GTK_BOX (gtk_dialog_get_content_area (GTK_DIALOG (dialog.window))), content,
                      TRUE, TRUE, 0);
  refresh (&dialog);
  choose_height (&dialog);
  furlong_form_focus (dialog.form);

  gulong watch =
      g_signal_connect_swapped (call->config, "notify", G_CALLBACK (queue_refresh), &dialog);
  gboolean accepted = gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (dialog.window));

  g_signal_handler_disconnect (call->config, watch);
  g_clear_handle_id (&dialog.pending_refresh, g_source_remove);
  gtk_widget_destroy (dialog.window);
  /* The window leaves the screen now, not when the task is done. */
  gdk_display_flush (gdk_display_get_default ());
  /* GIMP has stayed usable, so the pixels may have changed since they were read. */
  furlong_call_forget_image (call);
  return accepted;
}
