#include "common/procedure.h"

#include "common/config.h"
#include "common/declare.h"
#include "common/deliver.h"
#include "common/dialog.h"

#include "common/first-terrain.h"
#include "common/recall.h"

/* Computes first and changes the image last: Cancel on the progress bar kills the process. */
static GimpValueArray *
compute_and_deliver (const FurlongCall *call)
{
  GError *error = NULL;

  gimp_progress_init (_ (call->spec->operation->title));

  g_autoptr (FurlongTask)   task = furlong_call_make_task (call, &error);
  g_autoptr (FurlongResult) result = task ? furlong_call_run (task, &error) : NULL;
  GimpValueArray *values = result ? furlong_call_deliver (call, task, result, &error) : NULL;

  gimp_progress_end ();
  /* A dialog has shown the warning already. */
  if (values && result->warning && call->run_mode != GIMP_RUN_INTERACTIVE)
    gimp_message (result->warning);
  if (values && call->run_mode != GIMP_RUN_NONINTERACTIVE)
    furlong_call_remember (call);
  return values ? values : furlong_procedure_fail (call->procedure, error);
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image, GimpDrawable **drawables,
     GimpProcedureConfig *config, gpointer spec)
{
  g_autoptr (GHashTable) rasters =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) furlong_raster_unref);
  FurlongCall call = { spec,    procedure, config, run_mode, image, drawables ? drawables[0] : NULL,
                       rasters, FALSE };
  GError     *error = NULL;

  furlong_start_gegl (run_mode);
  if (call.spec->operation->source == FURLONG_SOURCE_SELECTION)
    call.drawable = GIMP_DRAWABLE (gimp_image_get_selection (image));
  else if (!call.drawable || drawables[1])
    furlong_fail (&error, FURLONG_ERROR_ARGUMENT,
                  _ ("This works on exactly one layer, group, channel or mask. Select just one."));
  else if (gimp_item_get_image (GIMP_ITEM (call.drawable)) != image)
    furlong_fail (&error, FURLONG_ERROR_ARGUMENT,
                  _ ("The layer belongs to another image. Pass the image that holds it."));
  if (error)
    return furlong_procedure_fail (procedure, error);

  if (run_mode != GIMP_RUN_NONINTERACTIVE)
    call.is_revisit = furlong_call_recall (&call);
  if (run_mode == GIMP_RUN_WITH_LAST_VALS)
    furlong_keep_map_in_color (&call);
  if (run_mode == GIMP_RUN_INTERACTIVE && !furlong_dialog_run (&call, &error))
    return error ? furlong_procedure_fail (procedure, error)
                 : gimp_procedure_new_return_values (procedure, GIMP_PDB_CANCEL, NULL);
  return compute_and_deliver (&call);
}

static gchar *
find_menu (const FurlongSpec *spec)
{
  if (spec->menu_path)
    return g_strdup (spec->menu_path);

  /* Translators: the submenu of Filters. */
  const gchar *distance = C_ ("menu", "Distance");
  /* Translators: the submenu of Filters ▸ Distance. */
  const gchar *research = C_ ("menu", "Research");

  /* GIMP sorts entries by their paths, and does not show a name in brackets. So this one puts the
   * everyday tools above the submenu.
   */
  return g_strconcat ("<Image>/Filters/", distance, "/", spec->is_for_research ? research : "[1]",
                      NULL);
}

GimpProcedure *
furlong_procedure_new (GimpPlugIn *plug_in, const FurlongSpec *spec)
{
  GimpProcedure *procedure = gimp_image_procedure_new (
      plug_in, spec->name, GIMP_PDB_PROC_TYPE_PLUGIN, run, (gpointer) spec, NULL);
  g_autofree gchar *menu = find_menu (spec);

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
