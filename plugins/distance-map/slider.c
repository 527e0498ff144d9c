#include "slider.h"

#include "operation/distance-map.h"

/* The caption has a fixed width, or the slider would change its length under the pointer. */
#define MOMENT_CHARS 30
#define SLICE_CHARS  12

/* A dialog's `adjust` gets only the task, and a process has only one dialog. */
static struct
{
  GtkWidget *row, *scale, *caption;
  gdouble    progress, slice; /* From 0 to 1 */
  guint      edition;         /* Changes with the settings. */
} slider;

/* What the view's worker keeps from one task to the next. */
typedef struct
{
  FurlongMeasurement *measurement;
  guint               edition;
} Kept;

static void
free_kept (gpointer data)
{
  furlong_measurement_free (((Kept *) data)->measurement);
  g_free (data);
}

static gboolean
has_slider (const FurlongTask *task)
{
  return furlong_map_is_volume (task) || furlong_map_is_published (task);
}

static gdouble *
find_position (const FurlongTask *task)
{
  return furlong_map_is_volume (task) ? &slider.slice : &slider.progress;
}

/* OK takes over the view's result only if that is whole. */
static void
adjust (FurlongTask *task)
{
  FurlongMapTask *map = (FurlongMapTask *) task;

  map->edition = slider.edition;
  if (furlong_map_is_volume (task)
      || (furlong_map_is_published (task) && (slider.progress < 1 || map->frames > 0)))
    map->glimpse = *find_position (task);
}

static FurlongResult *
run (FurlongTask *task, const FurlongRequest *request G_GNUC_UNUSED, gpointer own, GError **error)
{
  Kept *kept = own;
  guint edition = ((const FurlongMapTask *) task)->edition;

  if (kept->edition != edition)
    g_clear_pointer (&kept->measurement, furlong_measurement_free);
  kept->edition = edition;
  return has_slider (task) ? furlong_map_glimpse (task, &kept->measurement, error)
                           : furlong_task_run (task, error);
}

static void
move (GtkRange *range, FurlongView *view)
{
  if (!view->task)
    return;
  *find_position (view->task) = round (gtk_range_get_value (range))
                                / gtk_adjustment_get_upper (gtk_range_get_adjustment (range));
  furlong_view_update (view);
}

/* Each algorithm has its own number of states, and the slider keeps its share of the way. */
static void
show_place (FurlongDialog *dialog)
{
  FurlongView            *view = dialog->view;
  const FurlongMapResult *result = (const FurlongMapResult *) furlong_view_result (view);
  gint                    last = result ? result->last_place : 0;

  gtk_widget_set_sensitive (slider.scale, last > 0);
  gtk_label_set_text (GTK_LABEL (slider.caption), result ? result->caption : NULL);
  if (last == 0 || view->is_working)
    return;
  g_signal_handlers_block_by_func (slider.scale, move, view);
  gtk_adjustment_configure (gtk_range_get_adjustment (GTK_RANGE (slider.scale)), result->place, 0,
                            last, 1, ceil (last / 20.0), 0);
  g_signal_handlers_unblock_by_func (slider.scale, move, view);
}

static void
show_row (const FurlongTask *task, GtkWidget *label, gpointer data G_GNUC_UNUSED)
{
  gboolean is_volume = furlong_map_is_volume (task);
  gint     width = is_volume ? SLICE_CHARS : MOMENT_CHARS;

  gtk_widget_set_visible (slider.row, has_slider (task));
  g_object_set (slider.caption, "width-chars", width, "max-width-chars", width, NULL);
  gtk_label_set_text (GTK_LABEL (label), is_volume ? _ ("Slice") : _ ("Progress"));
  gtk_widget_set_tooltip_text (
      slider.scale, is_volume ? _ ("The slice that the view shows. OK makes all of them")
                              : _ ("How far the algorithm has come in the view. The arrow keys "
                                   "take small steps. OK always makes the finished map"));
}

static void
note_change (void)
{
  slider.edition++;
}

void
furlong_dialog_add_slider (FurlongDialog *dialog)
{
  FurlongView *view = dialog->view;
  GtkWidget   *label = gtk_label_new (NULL);

  slider.progress = 1;
  slider.slice = 0.5;
  slider.row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  slider.scale = g_object_new (GTK_TYPE_SCALE, "draw-value", FALSE, "round-digits", 0, NULL);
  slider.caption =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_label_set_mnemonic_widget (GTK_LABEL (label), slider.scale);
  gtk_container_add (GTK_CONTAINER (slider.row), label);
  gtk_box_pack_start (GTK_BOX (slider.row), slider.scale, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (slider.row), slider.caption);
  gtk_container_add (GTK_CONTAINER (dialog->view_box), slider.row);
  furlong_form_watch (dialog->form, show_row, label, NULL);
  g_signal_connect (slider.scale, "value-changed", G_CALLBACK (move), view);
  g_signal_connect_object (dialog->call->config, "notify", note_change, slider.row, 0);

  dialog->adjust = adjust;
  dialog->shown = show_place;
  view->run = run;
  view->own = g_new0 (Kept, 1);
  view->free_own = free_kept;
}
