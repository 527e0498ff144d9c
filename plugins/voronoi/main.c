/* plug-in-furlong-voronoi */
#include "cells/cells.h"
#include "common/plug-in.h"
#include "common/sections.h"
#include "operation/cells.h"
#include "things.h"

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

static gboolean
draws_palette (const FurlongTask *task)
{
  return task->render == FURLONG_CELLS_PALETTE;
}

static void
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *seeds = furlong_dialog_add_seeds (dialog);

  furlong_form_add (form, seeds, "cells", has_shapes);
  furlong_form_add (form, seeds, "relax", can_relax);
  furlong_dialog_add_metric (dialog);

  GtkWidget *result = furlong_dialog_add_result (dialog);

  furlong_form_add (form, result, "max-distance", NULL);
  furlong_form_add (form, result, "fill", draws_palette);
  furlong_form_add (form, result, "grout", takes_grout);
  furlong_dialog_end_result (dialog, result);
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
