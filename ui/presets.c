#include "ui/presets.h"

#include "lab/nagy.h"
#include "operation/shared/metric.h"

typedef struct
{
  FurlongMetricId  metric;
  const gchar     *label;
  const gchar     *list; /* NULL stands for the sequence that Nagy et al. found for `objective` */
  gdouble          straight, diagonal;
  gboolean         ends; /* The last item holds for ever. */
  FurlongObjective objective;
} Preset;

#define MASK     FURLONG_METRIC_CHAMFER
#define SEQUENCE FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE
#define WEIGHTS  FURLONG_METRIC_WEIGHT_SEQUENCE

/* clang-format off */
static const Preset presets[] = {
  { MASK, "3-4", .list = "3,4" },
  { MASK, "5-7-11", .list = "5,7,11" },
  { MASK, N_ ("Montanari 3 × 3 (true lengths)"), .list = "1,sqrt(2)" },
  { MASK, N_ ("Montanari 5 × 5 (true lengths)"), .list = "1,sqrt(2),sqrt(5)" },
  { MASK, N_ ("Optimal 3 × 3"), .list = "0.95509,1.3693" },
  { MASK, N_ ("Knight's moves"), .list = "c1" },
  { SEQUENCE, N_ ("Octagons"), "1,2", .straight = 1, .diagonal = 1 },
  { SEQUENCE, "Strand & Normand 2-3", "1,2", .straight = 2, .diagonal = 3 },
  { SEQUENCE, "Strand & Normand 4-5", "1,2,1,2,2", .straight = 4, .diagonal = 5 },
  { WEIGHTS, N_ ("Roundest up to radius 40"), .list = furlong_best_weights },
  { WEIGHTS, N_ ("Nagy et al., mean error"), .ends = TRUE,
    .objective = FURLONG_MEAN_ABSOLUTE },
  { WEIGHTS, N_ ("Nagy et al., mean relative error"), .ends = TRUE,
    .objective = FURLONG_MEAN_RELATIVE },
  { WEIGHTS, N_ ("Nagy et al., largest error"), .ends = TRUE,
    .objective = FURLONG_MAX_ABSOLUTE },
  { WEIGHTS, N_ ("Nagy et al., largest relative error"), .ends = TRUE,
    .objective = FURLONG_MAX_RELATIVE },
  { WEIGHTS, N_ ("Nagy et al., example 1"), .list = "1.8,1.5" },
  { WEIGHTS, N_ ("Nagy et al., example 2"), "1.75,1.5,1.6,1.5,1.55,1.5", .ends = TRUE },
  { WEIGHTS, N_ ("Nagy et al., example 3 (no metric)"), .list = "1.2,1.5,1" },
};
/* clang-format on */

#define CUSTOM "custom"

static gchar *
get_list (const Preset *preset)
{
  return preset->list ? g_strdup (preset->list) : furlong_nagy_published (preset->objective);
}

static gboolean
matches (const Preset *preset, FurlongMetricSettings settings)
{
  g_autofree gchar *list = get_list (preset);

  return g_str_equal (list, *furlong_metric_list (&settings))
         && (preset->metric == MASK || settings.repeat != preset->ends)
         && (preset->metric != SEQUENCE
             || (preset->straight == settings.straight_weight
                 && preset->diagonal == settings.diagonal_weight));
}

static void
apply (GtkComboBox *combo, GObject *config)
{
  for (const Preset *preset = presets; preset < presets + G_N_ELEMENTS (presets); preset++)
    {
      if (g_strcmp0 (gtk_combo_box_get_active_id (combo), preset->label) != 0)
        continue;

      g_autofree gchar *list = get_list (preset);

      g_object_set (config, furlong_metric_list_argument ((gint) preset->metric), list, NULL);
      if (preset->metric != MASK)
        g_object_set (config, "repeat", !preset->ends, NULL);
      if (preset->metric == SEQUENCE)
        g_object_set (config, "straight-weight", preset->straight, "diagonal-weight",
                      preset->diagonal, NULL);
    }
}

static void
update (const FurlongTask *task, GtkWidget *combo, gpointer config)
{
  gboolean refill = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (combo), "furlong-metric"))
                    != furlong_task_metric (task)->id;
  const gchar *active = CUSTOM;

  g_signal_handlers_block_by_func (combo, apply, config);
  if (refill)
    gtk_combo_box_text_remove_all (GTK_COMBO_BOX_TEXT (combo));
  for (const Preset *preset = presets; preset < presets + G_N_ELEMENTS (presets); preset++)
    {
      if ((gint) preset->metric != furlong_task_metric (task)->id)
        continue;
      if (refill)
        gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (combo), preset->label, _ (preset->label));
      if (matches (preset, *furlong_task_metric (task)))
        active = preset->label;
    }
  if (refill)
    gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (combo), CUSTOM, _ ("Your own"));
  g_object_set_data (G_OBJECT (combo), "furlong-metric",
                     GINT_TO_POINTER (furlong_task_metric (task)->id));
  gtk_combo_box_set_active_id (GTK_COMBO_BOX (combo), active);
  g_signal_handlers_unblock_by_func (combo, apply, config);
}

GtkWidget *
furlong_presets_new (FurlongForm *form)
{
  GtkWidget *combo = gtk_combo_box_text_new ();

  gtk_widget_set_tooltip_text (combo, _ ("Weights from the literature"));
  g_signal_connect (combo, "changed", G_CALLBACK (apply), form->config);
  furlong_form_watch (form, update, combo, form->config);
  return combo;
}
