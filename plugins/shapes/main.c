/* plug-in-furlong-shapes */
#include "common/config.h"
#include "common/first-settings.h"
#include "common/plug-in.h"
#include "common/sections.h"
#include "operation/shapes.h"
#include "operation/shared/classify.h"

static gboolean
picks_by_level (const FurlongTask *task)
{
  return furlong_class_uses_threshold (((const FurlongShapesTask *) task)->pixels);
}

static gboolean
draws_center_lines (const FurlongTask *task)
{
  return task->render == FURLONG_SHAPES_CENTER_LINES;
}

static gboolean
prunes (const FurlongTask *task)
{
  return task->render != FURLONG_SHAPES_THICKNESS
         && task->render != FURLONG_SHAPES_THICKNESS_GRADIENT;
}

/* Black lines would not be seen on dark strokes. This orange is a middle gray in a gray image. */
static void
choose_first_ink (const FurlongCall *call)
{
  g_autoptr (FurlongTask) task = furlong_call_read_settings (call);
  const gdouble          *ink = furlong_task_ink (task)->color.channels;
  g_autoptr (GObject)     orange = G_OBJECT (gegl_color_new ("#ff6a2a"));

  if (!call->is_revisit && ink[0] + ink[1] + ink[2] == 0
      && ((const FurlongShapesTask *) task)->pixels != FURLONG_PIXELS_LIGHT)
    g_object_set (call->config, "color", orange, NULL);
}

static void
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;

  furlong_dialog_add_preview (dialog);
  furlong_choose_first_shapes (dialog->call, dialog->source);
  choose_first_ink (dialog->call);

  GtkWidget *shapes = furlong_form_add_section (form, _ ("Shapes"));

  furlong_form_add (form, shapes, "seeds", NULL);
  furlong_form_add (form, shapes, "threshold", picks_by_level);

  GtkWidget *result = furlong_dialog_add_result (dialog);

  furlong_form_add (form, result, "prune", prunes);
  furlong_form_add (form, result, "create-path", draws_center_lines);
  furlong_dialog_end_result (dialog, result);
}

static const FurlongSpec spec = {
  .name = "plug-in-furlong-shapes",
  .menu_label = N_ ("S_hapes…"),
  .operation = &furlong_shapes_operation,
  .fill_dialog = fill_dialog,
};

FURLONG_MAIN (&spec)
