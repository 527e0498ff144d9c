/* plug-in-furlong-voronoi */
#include "cells/cells.h"
#include "common/plug-in.h"
#include "common/sections.h"
#include "operation/cells.h"
#include "things.h"
#include "ui/points.h"

static gboolean
can_relax (const FurlongTask *task)
{
  return furlong_seeds_are_separate (furlong_task_seeds (task));
}

static gboolean
has_shapes (const FurlongTask *task)
{
  gboolean by_color = ((const FurlongCellsTask *) task)->mode == FURLONG_CELLS_COLORS;

  return (by_color || !can_relax (task)) && task->render != FURLONG_CELLS_SEED_COLOR;
}

static gboolean
takes_grout (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_PALETTE || task->render == FURLONG_CELLS_AVERAGE
         || task->render == FURLONG_CELLS_STONES;
}

static gboolean
takes_fill (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_PALETTE || task->render == FURLONG_CELLS_DOTS;
}

static gboolean
takes_density (const FurlongTask *task)
{
  return furlong_task_seeds (task)->pixels == FURLONG_PIXELS_RANDOM
         || (can_relax (task) && ((const FurlongCellsTask *) task)->relax > 0);
}

static gboolean
takes_head_starts (const FurlongTask *task)
{
  return furlong_task_seeds (task)->pixels == FURLONG_PIXELS_POINTS
         && (furlong_cells_take_head_starts (task)
             || ((const FurlongCellsTask *) task)->head_starts->len > 0);
}

static gboolean
has_borders (const FurlongTask *task)
{
  return task->render != FURLONG_CELLS_DOTS;
}

/* Points that are typed, cleared or brought back keep one head start each. */
static void
match_head_starts (GtkWidget *entry G_GNUC_UNUSED, GParamSpec *spec G_GNUC_UNUSED, GObject *config)
{
  g_autoptr (GArray) points = furlong_points_get (config, "points");
  g_autoptr (GArray) starts = furlong_points_get (config, "head-starts");

  if (starts->len == 0 || starts->len == points->len / 2)
    return;
  while (starts->len < points->len / 2)
    g_array_append_vals (starts, &(gdouble) { 0 }, 1);
  furlong_points_set (config, "head-starts", (const gdouble *) starts->data, points->len / 2);
}

static void
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *seeds = furlong_dialog_add_seeds (dialog);

  GtkWidget *starts =
      furlong_numbers_entry_new (form->config, "head-starts", _ ("Turn the wheel over a point"));

  dialog->view->takes_head_starts = furlong_cells_take_head_starts;
  g_signal_connect_object (form->config, "notify::points", G_CALLBACK (match_head_starts), starts,
                           G_CONNECT_SWAPPED);
  furlong_form_add_control (form, seeds, "head-starts", starts, takes_head_starts);
  furlong_form_add (form, seeds, "cells", has_shapes);
  furlong_form_add (form, seeds, "relax", can_relax);
  furlong_form_add (form, seeds, "density", takes_density);
  furlong_fit_dots_to_spacing (dialog);

  GtkWidget *result = furlong_dialog_add_result (dialog);

  furlong_form_add (form, result, "max-distance", NULL);
  furlong_form_add (form, result, "fill", takes_fill);
  furlong_form_add (form, result, "grout", takes_grout);
  furlong_form_add (form, result, "smoothing", has_borders);
  furlong_dialog_end_result (dialog, result);
  furlong_form_add (form, result, "create-path", NULL);
  furlong_dialog_add_metric (dialog);
  furlong_dialog_add_obstacles (dialog);
  furlong_dialog_add_more (dialog);
}

static const FurlongSpec spec = {
  .name = "plug-in-furlong-voronoi",
  .menu_label = N_ ("_Voronoi Cells…"),
  .operation = &furlong_cells_operation,
  .things = furlong_cell_things,
  .fill_dialog = fill_dialog,
};

FURLONG_MAIN (&spec)
