#include "common/earlier.h"

#include "common/marks.h"
#include "common/origin.h"
#include "common/recall.h"
#include "ui/view/backdrop.h"

gboolean
furlong_dialog_take_up (FurlongDialog *dialog)
{
  FurlongCall *call = dialog->call;
  GimpItem    *item = GIMP_IS_LAYER_MASK (call->drawable)
                          ? GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (call->drawable)))
                          : GIMP_ITEM (call->drawable);
  GimpLayer   *result = furlong_call_find_result (call, item);

  if (result)
    furlong_call_take_up (call, result, &dialog->notice);
  return call->replaces != NULL;
}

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
furlong_drop_doubles (const FurlongCall *call)
{
  g_autoptr (GPtrArray)     items = furlong_image_list_drawables (call->image);
  g_autoptr (FurlongRecord) record =
      call->replaces ? furlong_item_read_origin (GIMP_ITEM (call->replaces), NULL) : NULL;

  for (guint i = 0; i < items->len; i++)
    {
      FurlongRole role = furlong_item_role (items->pdata[i]);
      gboolean    is_relief = role == FURLONG_ROLE_RELIEF;

      if ((is_relief || role == FURLONG_ROLE_LEGEND)
          && furlong_item_source (items->pdata[i]) == call->drawable
          && !(record
               && furlong_find_part (call->replaces, record,
                                     is_relief ? FURLONG_PART_RELIEF : FURLONG_PART_LEGEND)
                      == items->pdata[i]))
        furlong_call_switch (call, is_relief ? "add-relief" : "add-legend", FALSE);
    }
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
  else if (has_points)
    furlong_view_clear_points (dialog->view);
  if (!call->replaces && gimp_image_is_valid (call->image))
    furlong_drop_doubles (call);
  furlong_backdrop_forget_layers (&dialog->view->backdrop);
  gtk_widget_queue_draw (dialog->view->widget);
  /* An earlier result brings its own selection. */
  g_object_notify (G_OBJECT (call->config), FURLONG_LAST_SIDE);
}

void
furlong_dialog_offer_earlier (FurlongDialog *dialog)
{
  const FurlongCall *call = dialog->call;

  dialog->earlier = call->replaces ? call->replaces : find_earlier (call);
  if (!dialog->earlier)
    return;

  g_autofree gchar *name = gimp_item_get_name (GIMP_ITEM (dialog->earlier));
  g_autofree gchar *label = g_strdup_printf (_ ("Replace “%s”"), name);
  GtkWidget        *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget        *add = gtk_radio_button_new_with_label (NULL, _ ("New result"));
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
