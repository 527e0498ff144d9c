#include "ui/directions.h"

#include "operation/shared/metric.h"

#define ANY_ANGLE "any"
/* Set while any angle is off only because the metric cannot do it. */
#define IS_SUSPENDED "furlong-is-suspended"

static void
choose (GtkComboBox *combo, GObject *config)
{
  const gchar *id = gtk_combo_box_get_active_id (combo);

  g_object_set_data (G_OBJECT (combo), IS_SUSPENDED, NULL);
  if (g_strcmp0 (id, ANY_ANGLE) == 0)
    g_object_set (config, "any-angle", TRUE, NULL);
  else if (id)
    g_object_set (config, "any-angle", FALSE, "neighbors", (gint) g_ascii_strtoll (id, NULL, 10),
                  NULL);
}

static void
update (const FurlongTask *task, GtkWidget *combo, gpointer config)
{
  const FurlongMetricSettings *metric = furlong_task_metric (task);
  gboolean                     is_possible = furlong_task_metric_info (task)->any_angle;
  gboolean is_wanted = metric->any_angle || g_object_get_data (G_OBJECT (combo), IS_SUSPENDED);
  gboolean is_listed =
      gtk_tree_model_iter_n_children (gtk_combo_box_get_model (GTK_COMBO_BOX (combo)), NULL) > 3;
  g_autofree gchar *count = g_strdup_printf ("%d", metric->neighbors);

  g_signal_handlers_block_by_func (combo, choose, config);
  if (is_possible && !is_listed)
    gtk_combo_box_text_prepend (GTK_COMBO_BOX_TEXT (combo), ANY_ANGLE, _ ("Any angle"));
  else if (!is_possible && is_listed)
    gtk_combo_box_text_remove (GTK_COMBO_BOX_TEXT (combo), 0);
  gtk_combo_box_set_active_id (GTK_COMBO_BOX (combo), is_wanted && is_possible ? ANY_ANGLE : count);
  g_signal_handlers_unblock_by_func (combo, choose, config);
  g_object_set_data (G_OBJECT (combo), IS_SUSPENDED, GINT_TO_POINTER (is_wanted && !is_possible));
  if (metric->any_angle != (is_wanted && is_possible))
    g_object_set (config, "any-angle", is_wanted && is_possible, NULL);
}

GtkWidget *
furlong_directions_new (FurlongForm *form)
{
  static const gchar *const counts[] = { "4", "8", "16" };
  GtkWidget                *combo = gtk_combo_box_text_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++)
    gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (combo), counts[i], counts[i]);
  g_signal_connect (combo, "changed", G_CALLBACK (choose), form->config);
  furlong_form_watch (form, update, combo, form->config);
  return combo;
}
