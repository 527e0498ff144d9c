#include "route/save-track.h"

#include "common/config.h"
#include "operation/route/route.h"

/* Returns NULL on Cancel. Phones want .gpx, but that needs a place on the globe. */
static gchar *
ask_for_path (const FurlongDialog *dialog, const FurlongTask *task)
{
  gboolean has_places = task->georeference && furlong_georeference_has_places (task->georeference);
  g_autoptr (GtkFileChooserNative) native = gtk_file_chooser_native_new (
      _ ("Save Track as .gpx, .geojson or .csv"), GTK_WINDOW (dialog->window),
      GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  GtkFileChooser   *chooser = GTK_FILE_CHOOSER (native);
  g_autoptr (GFile) file = gimp_image_get_file (dialog->call->image);
  g_autoptr (GFile) folder = file ? g_file_get_parent (file) : NULL;
  g_autofree gchar *name = g_strconcat (_ ("Route"), has_places ? ".gpx" : ".csv", NULL);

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
  g_autoptr (GError)        error = NULL;
  g_autoptr (FurlongTask)   task = furlong_call_make_task (dialog->call, &error);
  g_autofree gchar         *path = task ? ask_for_path (dialog, task) : NULL;
  g_autoptr (FurlongResult) result = NULL;

  if (path)
    {
      FurlongRouteTask *settings = (FurlongRouteTask *) task;

      settings->track_file = path;
      settings->ink.add_relief = FALSE;
      task->render = FURLONG_ROUTE_LINE;
      task->is_preview = TRUE;
      result = furlong_task_run (task, &error);
    }
  if (result && task->operation->save (task, result, &error) && result->warning)
    tell (dialog, GTK_MESSAGE_WARNING, result->warning);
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
