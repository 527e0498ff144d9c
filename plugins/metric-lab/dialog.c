#include "metric-lab/dialog.h"

#include <math.h>

#include "common/sections.h"
#include "lab/optimize.h"
#include "operation/lab.h"
#include "ui/controls.h"
#include "ui/metric-editor.h"

/* Of the chart in the view, in pixels. */
#define LEAST_SIDE 405

/* Lives as long as the dialog's window. */
typedef struct
{
  FurlongDialog *dialog;
  GtkWidget     *errors[FURLONG_N_ERRORS];
  GtkWidget     *found, *found_weights, *use;
  gdouble        straight_weight, diagonal_weight; /* They belong to the list in `found`. */
} Panel;

static gboolean
can_optimize (const FurlongTask *task)
{
  return furlong_can_optimize (furlong_task_metric (task)->id);
}

static gboolean
optimizes (const FurlongTask *task)
{
  return ((const FurlongLabTask *) task)->optimize != FURLONG_NO_OBJECTIVE;
}

static gboolean
examines (const FurlongTask *task)
{
  return !optimizes (task);
}

static gboolean
optimizes_sequence (const FurlongTask *task)
{
  return optimizes (task) && furlong_task_metric (task)->id != FURLONG_METRIC_CHAMFER;
}

static gboolean
optimizes_neighborhoods (const FurlongTask *task)
{
  return optimizes (task) && furlong_task_metric (task)->id == FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE;
}

static gchar *
format_error (FurlongObjective objective, gdouble error)
{
  if (isinf (error))
    return g_strdup ("∞");
  return furlong_objective_is_relative (objective) ? g_strdup_printf ("%.3f %%", 100 * error)
                                                   : g_strdup_printf ("%.4f", error);
}

static void
show_report (FurlongDialog *dialog)
{
  Panel                  *panel = dialog->own;
  const FurlongLabResult *report = (const FurlongLabResult *) furlong_view_result (dialog->view);

  for (gint i = 0; i < FURLONG_N_ERRORS; i++)
    {
      g_autofree gchar *text =
          report ? format_error ((FurlongObjective) i, report->errors[i]) : NULL;

      gtk_label_set_text (GTK_LABEL (panel->errors[i]), text ? text : "–");
    }
  gtk_entry_set_text (GTK_ENTRY (panel->found), "");
  gtk_label_set_text (GTK_LABEL (panel->found_weights), "");
  gtk_widget_set_sensitive (panel->use, FALSE);
  if (!report || dialog->view->is_working)
    return;

  g_autofree gchar *weights =
      g_strdup_printf (_ ("With straight steps of %g and diagonal steps of %g."),
                       report->straight_weight, report->diagonal_weight);

  gtk_entry_set_text (GTK_ENTRY (panel->found), report->parameters);
  gtk_label_set_text (GTK_LABEL (panel->found_weights), weights);
  gtk_widget_set_sensitive (panel->use, TRUE);
  panel->straight_weight = report->straight_weight;
  panel->diagonal_weight = report->diagonal_weight;
}

/* Otherwise a control that is now hidden would cause an error. */
static void
end_impossible_search (const FurlongTask *task, GtkWidget *widget G_GNUC_UNUSED, gpointer config)
{
  if (optimizes (task) && !can_optimize (task))
    g_object_set (config, "optimize", "none", NULL);
}

/* The chart is drawn to fit, so on a small image the view shows a larger one. */
static void
enlarge_frame (FurlongTask *task)
{
  if (MIN (task->source->width, task->source->height) < LEAST_SIDE)
    task->source->width = task->source->height = LEAST_SIDE;
}

static void
use_found (const Panel *panel)
{
  GimpProcedureConfig *config = panel->dialog->call->config;
  gint                 metric = gimp_procedure_config_get_choice_id (config, "metric");

  g_object_set (config, furlong_metric_list_argument (metric),
                gtk_entry_get_text (GTK_ENTRY (panel->found)), "straight-weight",
                panel->straight_weight, "diagonal-weight", panel->diagonal_weight, "optimize",
                "none", NULL);
}

static GtkWidget *
make_error_table (Panel *panel)
{
  GtkWidget *grid = g_object_new (
      GTK_TYPE_GRID, "column-spacing", 12, "column-homogeneous", TRUE, "tooltip-text",
      _ ("Against Euclidean distance within the radius, in pixels and in percent"), NULL);

  for (gint i = 0; i < FURLONG_N_ERRORS; i++)
    {
      GtkWidget *name = furlong_hint_new (_ (furlong_lab_error_label ((FurlongObjective) i)));

      g_object_set (name, "width-chars", 10, "max-width-chars", 10, "yalign", 1.0, NULL);
      panel->errors[i] = g_object_new (GTK_TYPE_LABEL, "label", "–", "xalign", 0.0, NULL);
      gimp_label_set_attributes (GTK_LABEL (panel->errors[i]), PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD,
                                 PANGO_ATTR_SCALE, PANGO_SCALE_LARGE, -1);
      gtk_grid_attach (GTK_GRID (grid), name, i, 0, 1, 1);
      gtk_grid_attach (GTK_GRID (grid), panel->errors[i], i, 1, 1, 1);
    }
  return grid;
}

/* During a search the editor would show weights other than those of the picture. */
static void
add_metric (FurlongForm *form)
{
  GtkWidget *section = furlong_form_add_section (form, _ ("Distance"));
  GtkWidget *editor = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);

  furlong_form_add_widget (form, section, NULL, editor, examines);
  furlong_metric_editor_add (form, editor);
  furlong_form_add (form, section, "metric", optimizes);
  furlong_form_add (form, section, "repeat", optimizes_sequence);
}

static void
add_optimizer (Panel *panel)
{
  FurlongForm *form = panel->dialog->form;
  GtkWidget   *section = furlong_form_add_section (form, _ ("Accuracy"));
  GtkWidget   *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  furlong_form_add (form, section, "radius", NULL);
  furlong_form_add (form, section, "optimize", can_optimize);
  furlong_form_add (form, section, "size", optimizes);
  furlong_form_add_widget (form, section, NULL, furlong_shuffle_button_new (form->config),
                           optimizes);
  panel->found = g_object_new (GTK_TYPE_ENTRY, "editable", FALSE, "width-chars", 8, "tooltip-text",
                               _ ("The mask or sequence, ready to paste"), NULL);
  panel->use = gtk_button_new_with_mnemonic (_ ("_Keep"));
  gtk_widget_set_tooltip_text (panel->use, _ ("End the search, and edit what it found"));
  g_signal_connect_swapped (panel->use, "clicked", G_CALLBACK (use_found), panel);
  gtk_box_pack_start (GTK_BOX (row), panel->found, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (row), panel->use);
  furlong_form_add_widget (form, section, _ ("Best _found"), row, optimizes);
  panel->found_weights = furlong_hint_new (NULL);
  furlong_form_add_widget (form, section, NULL, panel->found_weights, optimizes_neighborhoods);
}

static void
show_legend (const FurlongTask *task, GtkWidget *legend, gpointer data G_GNUC_UNUSED)
{
  gtk_widget_set_visible (legend, task->render == FURLONG_LAB_ERROR);
  gtk_label_set_text (GTK_LABEL (legend), task->canvas.is_color
                                              ? _ ("Red is too long, blue too short.")
                                              : _ ("Light is too long, dark too short."));
}

void
furlong_lab_fill_dialog (FurlongDialog *dialog)
{
  Panel     *panel = g_new0 (Panel, 1);
  GtkWidget *legend = furlong_hint_new (NULL);

  panel->dialog = dialog;
  g_object_set_data_full (G_OBJECT (dialog->view_box), "furlong-lab", panel, g_free);
  dialog->own = panel;
  dialog->shown = show_report;
  dialog->adjust = enlarge_frame;
  furlong_form_watch (dialog->form, end_impossible_search, NULL, dialog->form->config);
  gtk_container_add (GTK_CONTAINER (dialog->view_box), make_error_table (panel));
  add_metric (dialog->form);
  add_optimizer (panel);

  GtkWidget *result = furlong_dialog_add_result (dialog);

  gtk_container_add (GTK_CONTAINER (result), legend);
  furlong_form_watch (dialog->form, show_legend, legend, NULL);
  furlong_dialog_end_result (dialog, result);
}
