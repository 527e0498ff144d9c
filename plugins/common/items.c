#include "common/items.h"

static void
list_items (GtkComboBoxText *combo, GimpItem **items, gint depth)
{
  for (gint i = 0; items && items[i]; i++)
    {
      g_autofree gchar *id = g_strdup_printf ("%d", gimp_item_get_id (items[i]));
      g_autofree gchar *name = gimp_item_get_name (items[i]);
      g_autofree gchar *label = g_strdup_printf ("%*s%s", 3 * depth, "", name);

      gtk_combo_box_text_append (combo, id, label);
      if (gimp_item_is_group (items[i]))
        list_items (combo, gimp_item_get_children (items[i]), depth + 1);
    }
  g_free (items);
}

GtkWidget *
furlong_item_combo_new (GimpImage *image, gboolean of_paths, const gchar *none)
{
  GtkComboBoxText *combo = GTK_COMBO_BOX_TEXT (gtk_combo_box_text_new ());

  if (none)
    gtk_combo_box_text_append (combo, "-1", none);
  list_items (combo,
              of_paths ? (GimpItem **) gimp_image_get_paths (image)
                       : (GimpItem **) gimp_image_get_layers (image),
              0);
  if (!of_paths)
    list_items (combo, (GimpItem **) gimp_image_get_channels (image), 0);
  return GTK_WIDGET (combo);
}

GimpItem *
furlong_item_combo_get (GtkComboBox *combo)
{
  const gchar *id = gtk_combo_box_get_active_id (combo);

  return id ? gimp_item_get_by_id ((gint) g_ascii_strtoll (id, NULL, 10)) : NULL;
}

void
furlong_item_combo_set (GtkComboBox *combo, GimpItem *item)
{
  g_autofree gchar *id = g_strdup_printf ("%d", gimp_item_get_id (item));

  gtk_combo_box_set_active_id (combo, id);
}

static gboolean
item_to_id (GBinding *binding G_GNUC_UNUSED, const GValue *from, GValue *to,
            gpointer data G_GNUC_UNUSED)
{
  g_value_take_string (to, g_strdup_printf ("%d", gimp_item_get_id (g_value_get_object (from))));
  return TRUE;
}

static gboolean
id_to_item (GBinding *binding G_GNUC_UNUSED, const GValue *from G_GNUC_UNUSED, GValue *to,
            gpointer combo)
{
  g_value_set_object (to, furlong_item_combo_get (combo));
  return TRUE;
}

void
furlong_item_combo_bind (GtkComboBox *combo, GObject *config, const gchar *property)
{
  g_object_bind_property_full (config, property, combo, "active-id",
                               G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE, item_to_id,
                               id_to_item, combo, NULL);
}
