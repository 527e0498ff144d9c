#include "ui/mask-grid.h"

#include "metric/list.h"
#include "operation/shared/metric.h"

#define DIGITS 6

typedef struct
{
  GObject   *config;
  GtkWidget *entries[FURLONG_MASK_POINTS];
  gboolean   is_updating;
} MaskGrid;

/* Passes on what was typed, so that a mistake is reported like any other in the list. */
static void
take_entries (MaskGrid *grid)
{
  g_autoptr (GString) lettered = g_string_new (NULL);
  FurlongMask         mask;

  if (grid->is_updating)
    return;
  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    {
      const gchar *text = gtk_entry_get_text (GTK_ENTRY (grid->entries[i]));

      if (*text)
        g_string_append_printf (lettered, "%s%c%s", lettered->len ? " " : "", 'a' + i, text);
    }

  g_autofree gchar *plain =
      furlong_mask_parse (&mask, lettered->str, NULL) ? furlong_mask_format (&mask, 10) : NULL;

  g_object_set (grid->config, "mask", plain ? plain : lettered->str, NULL);
}

static void
update (const FurlongTask *task, GtkWidget *widget G_GNUC_UNUSED, gpointer data)
{
  MaskGrid   *grid = data;
  FurlongMask mask = { 0 };
  gboolean    valid = furlong_mask_parse (&mask, furlong_task_metric (task)->mask, NULL);
  /* One column more than is in use, to grow into. */
  gint columns = MAX (furlong_mask_radius (&mask) + 1, 3);

  grid->is_updating = TRUE;
  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    {
      GtkWidget        *entry = grid->entries[i];
      g_autofree gchar *text = furlong_list_format (&mask.weights[i], mask.weights[i] > 0, DIGITS);

      if (valid && !gtk_widget_has_focus (entry))
        gtk_entry_set_text (GTK_ENTRY (entry), text);
      gtk_widget_set_visible (entry, furlong_mask_points[i].x <= columns
                                         || gtk_widget_has_focus (entry)
                                         || gtk_entry_get_text_length (GTK_ENTRY (entry)) > 0);
    }
  grid->is_updating = FALSE;
}

GtkWidget *
furlong_mask_grid_new (FurlongForm *form)
{
  GtkWidget *table = g_object_new (GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 2,
                                   "column-homogeneous", TRUE, NULL);
  GtkWidget *origin =
      g_object_new (GTK_TYPE_LABEL, "label", "●", "tooltip-text",
                    _ ("Each box is the cost of a step from this pixel to that one"), NULL);
  MaskGrid *grid = g_new0 (MaskGrid, 1);

  grid->config = form->config;
  gtk_grid_attach (GTK_GRID (table), origin, 0, 0, 1, 1);
  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    {
      FurlongPoint      point = furlong_mask_points[i];
      const gchar       letter[] = { (gchar) ('a' + i), '\0' };
      g_autofree gchar *tooltip =
          g_strdup_printf (_ ("Step %s: %d across and %d down, and its mirror images. Leave it "
                              "empty for no such step"),
                           letter, point.x, point.y);

      grid->entries[i] =
          g_object_new (GTK_TYPE_ENTRY, "width-chars", 2, "max-width-chars", 7, "xalign", 0.5,
                        "placeholder-text", letter, "tooltip-text", tooltip, NULL);
      gtk_grid_attach (GTK_GRID (table), grid->entries[i], point.x, point.y, 1, 1);
      g_signal_connect_swapped (grid->entries[i], "changed", G_CALLBACK (take_entries), grid);
    }
  g_object_set_data_full (G_OBJECT (table), "furlong-mask-grid", grid, g_free);
  furlong_form_watch (form, update, table, grid);
  return table;
}
