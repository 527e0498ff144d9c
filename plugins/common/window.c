#include "common/window.h"

#include "common/config.h"
#include "common/earlier.h"
#include "common/input.h"
#include "common/items.h"
#include "common/seen.h"
#include "common/terrain-tags.h"
#include "common/things.h"
#include "operation/shared/figures.h"
#include "support/parallel.h"
#include "ui/cut-rows.h"
#include "ui/view/handles.h"

/* The view and its status line start this high if the screen has room, and can shrink to the least.
 */
#define VIEW_HEIGHT       575
#define LEAST_VIEW_HEIGHT 280
/* The title bar and the buttons take about this much more. */
#define FRAME_HEIGHT 190

static FurlongTask *
make_task (gpointer data, GError **error)
{
  const FurlongDialog *dialog = data;
  FurlongTask         *task = furlong_call_make_task (dialog->call, error);

  if (task && dialog->adjust)
    dialog->adjust (task);
  return task;
}

static FurlongScreenImage *
read_layers (gboolean only_above, gpointer dialog)
{
  return furlong_read_seen (((const FurlongDialog *) dialog)->call, only_above);
}

/* Returns whether there was any text. */
static gboolean
append_text (GString *markup, const gchar *text)
{
  g_autofree gchar *escaped = text ? g_markup_escape_text (text, -1) : NULL;

  if (escaped)
    g_string_append_printf (markup, "%s%s", markup->len > 0 ? "\n" : "", escaped);
  return escaped != NULL;
}

/* Returns whether there is a warning among the words. */
static gboolean
describe_result (const FurlongDialog *dialog, GString *markup)
{
  const FurlongView   *view = dialog->view;
  const FurlongResult *result = furlong_view_result (view);
  g_autofree gchar    *own = dialog->summarize ? dialog->summarize (dialog) : NULL;
  g_autofree gchar    *fault = NULL;

  if (own)
    g_string_append (markup, own);
  else
    append_text (markup, result->summary);
  if (markup->len > 0 && (result->is_rough || (view->is_working && view->is_slow)))
    {
      g_autofree gchar *caption = g_markup_printf_escaped ("<i>%s</i> ", _ ("Provisional:"));

      g_string_prepend (markup, caption);
    }
  for (gint i = 0; !fault && i < furlong_view_count_points (view); i++)
    fault = furlong_handle_fault (view, i);
  append_text (markup, fault);
  return append_text (markup, result->warning) || fault;
}

static void
show_status (gpointer data)
{
  FurlongDialog      *dialog = data;
  const FurlongView  *view = dialog->view;
  g_autoptr (GString) markup = g_string_new (NULL);
  gboolean            warns = FALSE;

  append_text (markup, view->prompt);
  if (view->shown)
    warns = view->shown->result ? describe_result (dialog, markup)
                                : append_text (markup, view->shown->error->message);
  warns |= append_text (markup, dialog->notice ? dialog->notice->message : NULL);
  gtk_label_set_markup (GTK_LABEL (dialog->status_label), markup->str);
  gtk_widget_set_visible (dialog->status_icon, warns);
  /* Slow work is no reason to wait with OK: that waits for the work. */
  gtk_dialog_set_response_sensitive (GTK_DIALOG (dialog->window), GTK_RESPONSE_OK,
                                     furlong_view_result (view)
                                         || (view->is_working && view->is_slow));
  if (dialog->shown)
    dialog->shown (dialog);
}

static void
update_form (const FurlongDialog *dialog)
{
  g_autoptr (FurlongTask) settings = furlong_call_read_settings (dialog->call);

  settings->source = furlong_raster_ref (dialog->source);
  /* The view shows any error, when it makes its own task. */
  furlong_call_read_georeference (dialog->call, settings, NULL);
  for (FurlongUnit unit = 0; unit < FURLONG_N_UNITS; unit++)
    dialog->form->units[unit] = furlong_task_unit (settings, unit);
  furlong_form_update (dialog->form, settings);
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

static void queue_refresh (FurlongDialog *dialog);

static void
choose_drawable (GtkComboBox *combo, FurlongDialog *dialog)
{
  dialog->next_drawable = GIMP_DRAWABLE (furlong_item_combo_get (combo));
  queue_refresh (dialog);
}

static void
add_drawable_chooser (FurlongDialog *dialog)
{
  GtkWidget *combo = furlong_item_combo_new (dialog->call->image, FALSE, NULL);
  GtkWidget *section = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  gtk_widget_set_tooltip_text (combo, _ ("The layer that holds the heights or the picture"));
  gtk_widget_set_margin_start (section, 16);
  gtk_container_add (GTK_CONTAINER (dialog->form->widget), section);
  furlong_form_add_widget (dialog->form, section, _ ("Work on"), combo, NULL);
  furlong_item_combo_set (GTK_COMBO_BOX (combo), GIMP_ITEM (dialog->call->drawable));
  g_signal_connect (combo, "changed", G_CALLBACK (choose_drawable), dialog);
}

static gboolean
takes_heights (const FurlongCall *call)
{
  return gimp_procedure_find_argument (call->procedure, "use-georeference") != NULL;
}

static void
add_view (FurlongDialog *dialog)
{
  const FurlongCall     *call = dialog->call;
  const Babl            *format = gimp_drawable_get_format (call->drawable);
  g_autofree GimpLayer **layers = gimp_image_get_layers (call->image);

  dialog->view = furlong_view_new (&(FurlongViewSource) {
      G_OBJECT (call->config), dialog->source,
      GIMP_IS_LAYER (call->drawable) && (babl_get_model_flags (format) & BABL_MODEL_FLAG_LINEAR),
      make_task, read_layers, show_status, dialog });
  if (call->spec->things)
    gtk_container_add (GTK_CONTAINER (dialog->view_box), furlong_things_new (dialog));
  furlong_dialog_offer_earlier (dialog);
  if ((takes_heights (call) || call->spec->find_source) && GIMP_IS_LAYER (call->drawable)
      && layers[1])
    add_drawable_chooser (dialog);
  gtk_box_pack_start (GTK_BOX (dialog->view_box), dialog->view->widget, TRUE, TRUE, 0);
}

static void
lay_out (FurlongDialog *dialog)
{
  GtkWidget *columns = dialog->content = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *scroller = gtk_scrolled_window_new (NULL, NULL);

  dialog->form = furlong_form_new (G_OBJECT (dialog->call->config), dialog->call->spec->operation);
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
  add_view (dialog);
  dialog->call->spec->fill_dialog (dialog);
  gtk_widget_show_all (columns);
  update_form (dialog);
}

/* Leaves the dialog as it is if the drawable cannot be read. */
static gboolean
take_drawable (FurlongDialog *dialog, GimpDrawable *drawable, GError **error)
{
  FurlongCall   *call = dialog->call;
  FurlongRaster  frame = furlong_describe_drawable (drawable);
  gboolean       has_pixels = call->spec->operation->source == FURLONG_SOURCE_DRAWABLE;
  FurlongRaster *source = has_pixels ? furlong_call_read_drawable (call, drawable, error)
                                     : g_atomic_rc_box_dup (sizeof frame, &frame);

  if (!source)
    return FALSE;
  furlong_raster_unref (dialog->source);
  dialog->source = source;
  call->drawable = drawable;
  dialog->character = has_pixels ? furlong_character (source) : (FurlongCharacter) { 0 };
  if (furlong_image_has_georeference (call->image)
      && !furlong_is_added_layer (call->image, drawable))
    dialog->character.kind = FURLONG_KIND_HEIGHTS;
  furlong_dialog_start (dialog);
  return TRUE;
}

static void
put_in_window (FurlongDialog *dialog)
{
  gtk_box_pack_start (GTK_BOX (gtk_dialog_get_content_area (GTK_DIALOG (dialog->window))),
                      dialog->content, TRUE, TRUE, 0);
  furlong_form_focus (dialog->form);
}

/* Nearly every widget knows something of the drawable, so they are all made again. */
static void
change_drawable (FurlongDialog *dialog, GimpDrawable *drawable)
{
  g_autoptr (GArray) points = g_array_copy (dialog->view->points);

  if (!gimp_item_is_valid (GIMP_ITEM (drawable)))
    return;
  gtk_widget_destroy (dialog->content);
  furlong_call_forget_image (dialog->call);
  dialog->call->replaces = dialog->call->painted = NULL;
  g_clear_error (&dialog->notice);
  take_drawable (dialog, drawable, NULL);
  lay_out (dialog);
  put_in_window (dialog);
  if (points->len > 0)
    furlong_view_set_points (dialog->view, points);
}

static gboolean
refresh (gpointer data)
{
  FurlongDialog *dialog = data;

  if (dialog->next_drawable)
    change_drawable (dialog, g_steal_pointer (&dialog->next_drawable));
  dialog->pending_refresh = 0;
  if (gimp_item_is_valid (GIMP_ITEM (dialog->call->drawable)))
    update_form (dialog);
  furlong_view_update (dialog->view);
  return G_SOURCE_REMOVE;
}

/* Reset and presets change many settings at once. */
static void
queue_refresh (FurlongDialog *dialog)
{
  if (!dialog->pending_refresh)
    dialog->pending_refresh = g_idle_add_full (G_PRIORITY_HIGH_IDLE, refresh, dialog, NULL);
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

static void
note_response (gboolean *is_accepted, gint response)
{
  *is_accepted &= response != GTK_RESPONSE_CANCEL && response != GTK_RESPONSE_DELETE_EVENT;
}

/* OK waits for the view's work, and the dialog stays open if that fails. Cancel still cancels. */
static gboolean
run_until_done (FurlongDialog *dialog)
{
  gboolean is_accepted = FALSE;

  do
    {
      is_accepted = gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (dialog->window));

      gulong watch = g_signal_connect_swapped (dialog->window, "response",
                                               G_CALLBACK (note_response), &is_accepted);
      gulong guard = g_signal_connect (dialog->window, "delete-event", G_CALLBACK (gtk_true), NULL);

      while (is_accepted && (dialog->pending_refresh || dialog->view->is_working))
        g_main_context_iteration (NULL, TRUE);
      g_signal_handler_disconnect (dialog->window, watch);
      g_signal_handler_disconnect (dialog->window, guard);
    }
  while (is_accepted && !furlong_view_result (dialog->view));
  return is_accepted;
}

gboolean
furlong_dialog_run (FurlongCall *call, GError **error)
{
  FurlongDialog dialog = { .call = call };

  gimp_ui_init ("furlong");
  furlong_set_threads (gimp_get_num_processors ());
  furlong_dialog_find_work (&dialog, takes_heights (call));
  if (!take_drawable (&dialog, call->drawable, error))
    {
      g_clear_error (&dialog.notice);
      return FALSE;
    }
  /* The window keeps the settings that it is made with for its Reset. */
  lay_out (&dialog);
  dialog.window =
      gimp_procedure_dialog_new (call->procedure, call->config, _ (call->spec->operation->title));
  put_in_window (&dialog);
  refresh (&dialog);
  choose_height (&dialog);

  gulong watch =
      g_signal_connect_swapped (call->config, "notify", G_CALLBACK (queue_refresh), &dialog);
  gboolean is_accepted = run_until_done (&dialog);

  g_signal_handler_disconnect (call->config, watch);
  g_clear_handle_id (&dialog.pending_refresh, g_source_remove);
  if (is_accepted)
    call->shown_result = furlong_view_take_result (dialog.view, &call->shown_task);
  gtk_widget_destroy (dialog.window);
  furlong_raster_unref (dialog.source);
  g_clear_error (&dialog.notice);
  /* The window leaves the screen now, not when the task is done. */
  gdk_display_flush (gdk_display_get_default ());
  /* GIMP has stayed usable, so the pixels may have changed since they were read. */
  furlong_call_forget_image (call);
  return is_accepted;
}
