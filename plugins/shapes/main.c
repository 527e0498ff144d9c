/* plug-in-furlong-shapes */
#include "common/config.h"
#include "common/plug-in.h"
#include "common/sections.h"
#include "common/things.h"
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

/* Shapes are the selection, or else whichever of dark, light and opaque pixels stand out. Black ink
 * would not show on dark strokes, and orange would be a dull gray in a gray image.
 */
static void
suit_the_image (const FurlongDialog *dialog)
{
  const FurlongCall      *call = dialog->call;
  const FurlongCharacter *character = &dialog->character;
  g_autoptr (FurlongTask) task = furlong_call_read_settings (call);
  const gdouble          *ink = furlong_task_ink (task)->color.channels;
  gboolean                has_selection = !gimp_selection_is_empty (call->image);
  gboolean is_sprite = character->transparent > MIN (character->dark, character->light)
                       && character->dark + character->light > 0;

  if (dialog->is_revisit
      && (has_selection || ((const FurlongShapesTask *) task)->pixels != FURLONG_PIXELS_SELECTION))
    return;
  g_object_set (call->config, "seeds",
                has_selection                          ? "selection"
                : is_sprite                            ? "opaque"
                : character->below_threshold > 2 / 3.0 ? "light"
                                                       : "dark",
                "threshold", is_sprite ? 0.5 : round (100 * character->threshold) / 100,
                "convert-to-rgb", TRUE, NULL);
  if (ink[0] + ink[1] + ink[2] == 0)
    furlong_set_ink (dialog, "#ff6a2a");
}

static void
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;

  suit_the_image (dialog);

  GtkWidget *shapes = furlong_form_add_section (form, _ ("Shapes"));

  furlong_form_add (form, shapes, "seeds", NULL);
  furlong_form_add (form, shapes, "threshold", picks_by_level);
  furlong_form_add (form, shapes, "least-area", NULL);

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
