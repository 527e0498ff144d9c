#include "common/procedure.h"

#include "common/config.h"
#include "common/declare.h"
#include "common/deliver.h"
#include "common/origin.h"
#include "common/recall.h"
#include "common/window.h"

/* Computes first and changes the image last: Cancel on the progress bar kills the process. */
GimpValueArray *
furlong_call_finish (FurlongCall *call, GError **error)
{
  gimp_progress_init (_ (call->spec->operation->title));

  g_autoptr (FurlongTask)   task = furlong_call_make_task (call, error);
  g_autoptr (FurlongResult) result = task ? furlong_call_run (call, task, error) : NULL;
  GimpValueArray *values = result ? furlong_call_deliver (call, task, result, error) : NULL;

  gimp_progress_end ();
  /* A dialog has shown the warning already. */
  if (values && result->warning && call->run_mode != GIMP_RUN_INTERACTIVE)
    gimp_message (result->warning);
  return values;
}

gboolean
furlong_check_drawables (GimpImage *image, GimpDrawable **drawables, GError **error)
{
  if (!drawables || !drawables[0] || drawables[1])
    return furlong_fail (
        error, FURLONG_ERROR_ARGUMENT,
        _ ("This works on exactly one layer, group, channel or mask. Select just one."));
  return gimp_item_get_image (GIMP_ITEM (drawables[0])) == image
         || furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                          _ ("The layer belongs to another image. Pass the image that holds it."));
}

/* Repeat updates a result of this same procedure: nobody wants a route over a route's pixels. */
static gboolean
prepare_repeat (FurlongCall *call, GError **error)
{
  GimpLayer *result = furlong_call_find_result (call, GIMP_ITEM (call->drawable));

  if (result)
    return furlong_call_take_up (call, result, error);
  furlong_call_recall_facts (call);
  return TRUE;
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image, GimpDrawable **drawables,
     GimpProcedureConfig *config, gpointer spec)
{
  g_autoptr (GHashTable) rasters =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) furlong_raster_unref);
  FurlongCall call = { .spec = spec,
                       .procedure = procedure,
                       .config = config,
                       .run_mode = run_mode,
                       .image = image,
                       .rasters = rasters };
  GError     *error = NULL;

  furlong_start_gegl (run_mode);
  if (call.spec->operation->source == FURLONG_SOURCE_SELECTION)
    call.drawable = GIMP_DRAWABLE (gimp_image_get_selection (image));
  else if (furlong_check_drawables (image, drawables, &error))
    call.drawable = drawables[0];
  else
    return furlong_procedure_fail (procedure, error);

  if (run_mode == GIMP_RUN_WITH_LAST_VALS && !prepare_repeat (&call, &error))
    return furlong_procedure_fail (procedure, error);
  if (run_mode == GIMP_RUN_INTERACTIVE && !furlong_dialog_run (&call, &error))
    return error ? furlong_procedure_fail (procedure, error)
                 : gimp_procedure_new_return_values (procedure, GIMP_PDB_CANCEL, NULL);

  GimpValueArray *values = furlong_call_finish (&call, &error);

  if (values && run_mode != GIMP_RUN_NONINTERACTIVE)
    furlong_call_remember (&call);
  return values ? values : furlong_procedure_fail (procedure, error);
}

gchar *
furlong_find_menu (gboolean is_for_research)
{
  /* Translators: the submenu of Filters. */
  const gchar *distance = C_ ("menu", "Distance");
  /* Translators: the submenu of Filters ▸ Distance. */
  const gchar *research = C_ ("menu", "Research");

  /* GIMP sorts entries by their paths, and does not show a name in brackets. So the digit puts the
   * everyday tools above the submenu. In the C locale an invisible word joiner does.
   */
  return g_strconcat ("<Image>/Filters/", distance, is_for_research ? "/\u2060" : "/[1]",
                      is_for_research ? research : NULL, NULL);
}

GimpProcedure *
furlong_procedure_new (GimpPlugIn *plug_in, const FurlongSpec *spec)
{
  GimpProcedure *procedure = gimp_image_procedure_new (
      plug_in, spec->name, GIMP_PDB_PROC_TYPE_PLUGIN, run, (gpointer) spec, NULL);
  g_autofree gchar *menu =
      spec->menu_path ? g_strdup (spec->menu_path) : furlong_find_menu (spec->is_for_research);

  gimp_procedure_set_image_types (procedure, "*");
  gimp_procedure_set_sensitivity_mask (
      procedure, spec->operation->source == FURLONG_SOURCE_SELECTION
                     ? GIMP_PROCEDURE_SENSITIVE_DRAWABLE | GIMP_PROCEDURE_SENSITIVE_DRAWABLES
                           | GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES
                     : GIMP_PROCEDURE_SENSITIVE_DRAWABLE);
  gimp_procedure_set_menu_label (procedure, _ (spec->menu_label));
  gimp_procedure_add_menu_path (procedure, menu);
  gimp_procedure_set_documentation (procedure, _ (spec->operation->blurb),
                                    _ (spec->operation->help), NULL);
  gimp_procedure_set_attribution (procedure, "Furlong", "Furlong, GPL-3.0-or-later", "2026");
  furlong_declare_arguments (procedure, spec->operation);
  furlong_declare_hidden_settings (procedure);
  furlong_declare_outputs (procedure, spec->operation);
  return procedure;
}
