/* plug-in-furlong-voronoi */
#include "cells/cells.h"
#include "common/plug-in.h"
#include "common/sections.h"
#include "operation/cells.h"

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
  return task->render == FURLONG_CELLS_PALETTE || task->render == FURLONG_CELLS_AVERAGE;
}

static void
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;

  furlong_dialog_add_preview (dialog);

  GtkWidget *seeds = furlong_dialog_add_seeds (dialog, TRUE);

  furlong_form_add (form, seeds, "cells", has_shapes);
  furlong_form_add (form, seeds, "relax", can_relax);
  furlong_dialog_add_metric (dialog);

  GtkWidget *result = furlong_dialog_add_result (dialog);

  furlong_form_add (form, result, "max-distance", NULL);
  furlong_form_add (form, result, "grout", takes_grout);
  furlong_dialog_end_result (dialog, result);
  furlong_dialog_add_obstacles (dialog);
  furlong_dialog_add_more (dialog);
}

static void
start_a_map (const FurlongCall *call, const FurlongRaster *map G_GNUC_UNUSED, gboolean is_first)
{
  if (is_first)
    g_object_set (call->config, "render", "borders", NULL);
}

static const FurlongSpec spec = {
  .name = "plug-in-furlong-voronoi",
  .menu_label = N_ ("_Voronoi Cells…"),
  .operation = &furlong_cells_operation,
  .start_a_map = start_a_map,
  .fill_dialog = fill_dialog,
};

FURLONG_MAIN (&spec)
