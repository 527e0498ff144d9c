/* A choice among an image's layers and channels, or its paths. GIMP's own cannot go back to "none".
 */
#pragma once

#include <libgimp/gimpui.h>

/* `none` names the empty choice, or is NULL if there is no such choice. */
GtkWidget *furlong_item_combo_new (GimpImage *image, gboolean of_paths, const gchar *none);
GimpItem  *furlong_item_combo_get (GtkComboBox *combo);
void       furlong_item_combo_set (GtkComboBox *combo, GimpItem *item);

/* Keeps the choice and a property of the config equal. */
void furlong_item_combo_bind (GtkComboBox *combo, GObject *config, const gchar *property);
