/* plug-in-furlong-simplify, and the plug-in class that also offers the file
   procedures. */
#include "common/plug-in.h"
#include "common/procedure.h"
#include "common/sections.h"
#include "common/things.h"
#include "file.h"
#include "operation/simplify.h"
#include "settings.h"

/* A low-poly picture has this many points, whatever its size. */
#define N_CORNERS 1200

static gboolean
is_faithful (const FurlongTask *task)
{
  return task->render == FURLONG_SIMPLIFY_RECONSTRUCTION;
}

/* The dialog opens with the last settings, so only the button changes them. */
static void
set_faithful (const FurlongDialog *dialog)
{
  if (dialog->window)
    g_object_set (dialog->call->config, "render", "reconstruction", "point-budget", 0, NULL);
}

static gboolean
is_low_poly (const FurlongTask *task)
{
  return task->render == FURLONG_SIMPLIFY_FACETS;
}

static void
set_low_poly (const FurlongDialog *dialog)
{
  g_object_set (dialog->call->config, "render", "facets", "point-budget", N_CORNERS, "refine", TRUE,
                NULL);
}

static void
set_nothing (const FurlongDialog *dialog G_GNUC_UNUSED)
{
}

/* clang-format off */
static const FurlongThing things[] = {
  { N_ ("Close copy"), N_ ("Smooth triangles, as many as the tolerance needs"),
    0, is_faithful, set_faithful, set_nothing },
  { N_ ("Low poly"), N_ ("Few triangles, each in one flat color"),
    0, is_low_poly, set_low_poly, set_nothing },
  { 0 },
};
/* clang-format on */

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
  .things = things,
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

static const FurlongProcedures procedures = { query_procedures, create_procedure };

GIMP_MAIN (furlong_plug_in_register_own (&procedures))
