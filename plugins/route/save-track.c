#include "route/save-track.h"

#include "common/config.h"
#include "operation/route/route.h"

static GtkWidget *
make_time_row (GtkWidget *entry)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *label = gtk_label_new_with_mnemonic (_ ("Start _time, for a .gpx file with times:"));

  gtk_label_set_mnemonic_widget (GTK_LABEL (label), entry);
  gtk_entry_set_placeholder_text (GTK_ENTRY (entry), "2026-06-21 08:30");
  gtk_entry_set_activates_default (GTK_ENTRY (entry), TRUE);
  gtk_container_add (GTK_CONTAINER (row), label);
  gtk_container_add (GTK_CONTAINER (row), entry);
  gtk_widget_show_all (row);
  return row;
}

/* Returns NULL on Cancel. Phones want .gpx, but that needs a place on the globe. */
static gchar *
ask_for_path (const FurlongDialog *dialog, const FurlongTask *task, GtkWidget *time)
{
  gboolean has_places = task->georeference && furlong_georeference_has_places (task->georeference);
  g_autoptr (GtkFileChooserNative) native = gtk_file_chooser_native_new (
      _ ("Save Track as .gpx, .geojson or .csv"), GTK_WINDOW (dialog->window),
      GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  GtkFileChooser   *chooser = GTK_FILE_CHOOSER (native);
  g_autoptr (GFile) file = gimp_image_get_file (dialog->call->image);
  g_autoptr (GFile) folder = file ? g_file_get_parent (file) : NULL;
  g_autofree gchar *name = g_strconcat (_ ("Route"), has_places ? ".gpx" : ".csv", NULL);

  if (has_places && furlong_task_metric_info (task)->in_seconds)
    gtk_file_chooser_set_extra_widget (chooser, make_time_row (time));
  gtk_file_chooser_set_do_overwrite_confirmation (chooser, TRUE);
  if (folder)
    gtk_file_chooser_set_current_folder_file (chooser, folder, NULL);
  gtk_file_chooser_set_current_name (chooser, name);
  return gtk_native_dialog_run (GTK_NATIVE_DIALOG (native)) == GTK_RESPONSE_ACCEPT
             ? gtk_file_chooser_get_filename (chooser)
             : NULL;
}

/* The dialog's status line is the route's, so this has a window of its own. */
static void
tell (const FurlongDialog *dialog, GtkMessageType type, const gchar *text)
{
  GtkWidget *window = gtk_message_dialog_new (GTK_WINDOW (dialog->window), GTK_DIALOG_MODAL, type,
                                              GTK_BUTTONS_CLOSE, "%s", text);

  gtk_dialog_run (GTK_DIALOG (window));
  gtk_widget_destroy (window);
}

static void
save_track (FurlongDialog *dialog)
{
  g_autoptr (GError)      error = NULL;
  g_autoptr (FurlongTask) task = furlong_call_make_task (dialog->call, &error);
  g_autoptr (GtkWidget)   time = g_object_ref_sink (gtk_entry_new ());
  /* The entry goes with the file dialog. */
  g_autoptr (GtkEntryBuffer) start = g_object_ref (gtk_entry_get_buffer (GTK_ENTRY (time)));
  g_autofree gchar          *path = task ? ask_for_path (dialog, task, time) : NULL;
  g_autoptr (FurlongResult)  result = NULL;

  if (path)
    {
      FurlongRouteTask *settings = (FurlongRouteTask *) task;

      settings->track_file = path;
      settings->start_time = gtk_entry_buffer_get_text (start);
      settings->ink.add_relief = settings->ink.add_legend = FALSE;
      task->render = FURLONG_ROUTE_LINE;
      task->is_preview = TRUE;
      result = furlong_task_run (task, &error);
    }
  if (result && task->operation->save (task, result, &error))
    {
      g_autofree gchar *name = g_filename_display_name (path);
      g_autofree gchar *saved = g_strdup_printf (_ ("The track is saved as %s."), name);
      g_autofree gchar *text = g_strjoin ("\n\n", saved, result->warning, NULL);

      tell (dialog, result->warning ? GTK_MESSAGE_WARNING : GTK_MESSAGE_INFO, text);
    }
  if (error)
    tell (dialog, GTK_MESSAGE_ERROR, error->message);
}

GtkWidget *
furlong_save_track_button_new (FurlongDialog *dialog)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (_ ("Save _Track…"));

  gtk_widget_set_tooltip_text (button,
                               _ ("Write the route to a file for a phone, a GPS or a spreadsheet"));
  gtk_widget_set_sensitive (button, FALSE);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (save_track), dialog);
  return button;
}
