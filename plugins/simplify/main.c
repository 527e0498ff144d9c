/* plug-in-furlong-simplify, and the plug-in class that also offers the file
   procedures. */
#include "common/plug-in.h"
#include "common/procedure.h"
#include "common/sections.h"
#include "file.h"
#include "operation/simplify.h"
#include "settings.h"

static void
fill_dialog (FurlongDialog *dialog)
{
  furlong_dialog_add_control_points (dialog);
  furlong_dialog_end_result (dialog, furlong_dialog_add_result (dialog));
}

static const FurlongSpec spec = {
  .name = "plug-in-furlong-simplify",
  .menu_label = N_ ("S_implify…"),
  .is_for_research = TRUE,
  .operation = &furlong_simplify_operation,
  .fill_dialog = fill_dialog,
};

static GList *
query_procedures (GimpPlugIn *plug_in G_GNUC_UNUSED)
{
  GList *names = g_list_append (NULL, g_strdup (spec.name));

  names = g_list_append (names, g_strdup (FURLONG_EXPORT_NAME));
  return g_list_append (names, g_strdup (FURLONG_LOAD_NAME));
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const gchar *name)
{
  if (g_str_equal (name, FURLONG_EXPORT_NAME))
    return furlong_export_procedure_new (plug_in);
  if (g_str_equal (name, FURLONG_LOAD_NAME))
    return furlong_load_procedure_new (plug_in);
  return g_str_equal (name, spec.name) ? furlong_procedure_new (plug_in, &spec) : NULL;
}

static void
class_init (gpointer class, gpointer data G_GNUC_UNUSED)
{
  GIMP_PLUG_IN_CLASS (class)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS (class)->create_procedure = create_procedure;
  GIMP_PLUG_IN_CLASS (class)->set_i18n = furlong_set_i18n;
}

GIMP_MAIN (g_type_register_static_simple (GIMP_TYPE_PLUG_IN, "FurlongSimplifyPlugIn",
                                          sizeof (GimpPlugInClass), class_init, sizeof (GimpPlugIn),
                                          NULL, 0))
