#include "common/earlier.h"

#include "common/first-heights.h"
#include "common/group.h"
#include "common/marks.h"
#include "common/origin.h"
#include "common/recall.h"
#include "operation/shared/ground.h"
#include "ui/view/backdrop.h"

/* The topmost result that the call's procedure made of its drawable, or NULL. */
static GimpLayer *
find_earlier (const FurlongCall *call)
{
  g_autoptr (GPtrArray) items = furlong_image_list_drawables (call->image);

  for (guint i = 0; i < items->len; i++)
    if (furlong_call_find_result (call, items->pdata[i])
        && furlong_item_source (items->pdata[i]) == call->drawable)
      return items->pdata[i];
  return NULL;
}

void
furlong_dialog_find_work (FurlongDialog *dialog, gboolean takes_heights)
{
  FurlongCall *call = dialog->call;
  GimpItem    *item = furlong_item_owner (GIMP_ITEM (call->drawable));
  GimpLayer   *result = furlong_call_find_result (call, item);

  if (result)
    furlong_call_take_up (call, result, &dialog->notice);
  if (call->replaces || !(takes_heights || call->spec->find_source))
    return;

  GimpDrawable *selected = call->drawable;

  call->drawable = takes_heights ? furlong_find_heights (call) : call->spec->find_source (call);
  if (call->drawable != selected && furlong_item_role (item) == FURLONG_ROLE_NONE)
    call->painted = GIMP_LAYER (selected);
  if ((call->painted || !takes_heights) && (result = find_earlier (call)))
    furlong_call_take_up (call, result, &dialog->notice);
}

/* A result that is replaced keeps the legend that it has. */
static void
keep_legend (const FurlongCall *call)
{
  g_autoptr (FurlongRecord) record = furlong_item_read_origin (GIMP_ITEM (call->replaces), NULL);

  if (record && furlong_find_part (call->replaces, record, FURLONG_PART_LEGEND))
    furlong_call_switch (call, "add-legend", TRUE);
}

/* A new result starts with no points. The view's Undo brings them back, for a variant. */
static void
choose (GtkToggleButton *replace, FurlongDialog *dialog)
{
  FurlongCall *call = dialog->call;
  gboolean     has_points = furlong_view_count_points (dialog->view) > 0;

  call->replaces = gtk_toggle_button_get_active (replace) && gimp_image_is_valid (call->image)
                           && furlong_image_holds (call->image, dialog->earlier)
                       ? dialog->earlier
                       : NULL;
  if (call->replaces && !has_points)
    furlong_call_take_stops (call, GIMP_ITEM (call->replaces));
  if (call->replaces)
    keep_legend (call);
  else if (has_points && !dialog->keeps_points)
    furlong_view_clear_points (dialog->view);
  if (!call->replaces && gimp_image_is_valid (call->image))
    furlong_drop_doubles (call);
  furlong_backdrop_forget_layers (&dialog->view->backdrop);
  gtk_widget_queue_draw (dialog->view->widget);
  /* An earlier result brings its own selection. */
  g_object_notify (G_OBJECT (call->config), FURLONG_LAST_SIDE);
}

void
furlong_dialog_start_new_result (FurlongDialog *dialog)
{
  dialog->keeps_points = TRUE;
  if (dialog->new_button)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (dialog->new_button), TRUE);
  dialog->keeps_points = FALSE;
}

/* The scale that a result was made at. */
typedef struct
{
  GimpLayer *layer;
  gdouble    pixel_width, height_range;
} Scale;

static gdouble
read_number (const FurlongRecord *record, const gchar *name)
{
  return g_key_file_get_double (record->keys, FURLONG_RECORD_SETTINGS, name, NULL);
}

static void
compare_scales (const FurlongTask *task, GtkWidget *note, gpointer dialog)
{
  const GArray                *scales = g_object_get_data (G_OBJECT (note), "furlong-scales");
  const FurlongGroundSettings *ground = furlong_task_ground (task);
  gboolean                     differs = FALSE;

  for (guint i = 0; ground && ground->metric.pixel_width != 1 && i < scales->len; i++)
    {
      Scale scale = g_array_index (scales, Scale, i);

      differs |= scale.layer != ((FurlongDialog *) dialog)->call->replaces
                 && (scale.pixel_width != ground->metric.pixel_width
                     || scale.height_range != ground->heights.range);
    }
  gtk_widget_set_visible (note, differs);
}

/* Each result keeps its own scale, so correcting one leaves the others and their legends wrong. */
static void
add_scale_note (FurlongDialog *dialog)
{
  g_autoptr (GPtrArray) items = furlong_image_list_drawables (dialog->call->image);
  GArray               *scales = g_array_new (FALSE, FALSE, sizeof (Scale));
  GtkWidget            *note =
      furlong_note_new (_ ("Other results on this map have another scale. Select each, and correct "
                           "that in its dialog."));

  for (guint i = 0; i < items->len; i++)
    {
      g_autoptr (FurlongRecord) record = furlong_item_read_origin (items->pdata[i], NULL);

      if (record && read_number (record, "pixel-width") > 0
          && furlong_item_source (items->pdata[i]) == dialog->call->drawable)
        g_array_append_vals (scales,
                             &(Scale) { items->pdata[i], read_number (record, "pixel-width"),
                                        read_number (record, "height-range") },
                             1);
    }
  g_object_set_data_full (G_OBJECT (note), "furlong-scales", scales,
                          (GDestroyNotify) g_array_unref);
  gtk_container_add (GTK_CONTAINER (dialog->form->widget), note);
  furlong_form_watch (dialog->form, compare_scales, note, dialog);
}

void
furlong_dialog_offer_earlier (FurlongDialog *dialog)
{
  const FurlongCall *call = dialog->call;

  add_scale_note (dialog);
  dialog->new_button = NULL;
  dialog->earlier = call->replaces ? call->replaces : find_earlier (call);
  if (!dialog->earlier)
    return;

  g_autofree gchar *name = gimp_item_get_name (GIMP_ITEM (dialog->earlier));
  g_autofree gchar *label = g_strdup_printf (_ ("Replace “%s”"), name);
  GtkWidget        *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *add = dialog->new_button = gtk_radio_button_new_with_label (NULL, _ ("New result"));
  GtkWidget *replace = gtk_radio_button_new_with_label_from_widget (GTK_RADIO_BUTTON (add), label);

  g_object_set (gtk_bin_get_child (GTK_BIN (replace)), "ellipsize", PANGO_ELLIPSIZE_END,
                "max-width-chars", 1, "xalign", 0.0, "hexpand", TRUE, "halign", GTK_ALIGN_FILL,
                NULL);
  gtk_widget_set_hexpand (row, FALSE);
  gtk_widget_set_tooltip_text (replace, label);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (replace), call->replaces != NULL);
  g_signal_connect (replace, "toggled", G_CALLBACK (choose), dialog);
  gtk_box_pack_start (GTK_BOX (row), replace, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (row), add, FALSE, FALSE, 0);
  gtk_container_add (GTK_CONTAINER (dialog->form->widget), row);
}
