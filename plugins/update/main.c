/* plug-in-furlong-update. It runs the operations itself, so a record can call no procedure. */
#include "common/declare.h"
#include "common/group.h"
#include "common/input.h"
#include "common/marks.h"
#include "common/origin.h"
#include "common/plug-in.h"
#include "common/procedure.h"
#include "operation/cells.h"
#include "operation/distance-map.h"
#include "operation/lab.h"
#include "operation/line-art.h"
#include "operation/roughness.h"
#include "operation/route/route.h"
#include "operation/shapes.h"
#include "operation/simplify.h"

#define NAME "plug-in-furlong-update"

/* A route's record names a path only if its anchors were the stops. */
static void
read_stops (const FurlongCall *call, FurlongTask *task)
{
  GArray              *points = ((FurlongRouteTask *) task)->stops.places.points;
  g_autoptr (GimpPath) path = NULL;

  g_object_get (call->config, "path", &path, NULL);
  if (points->len == 0)
    furlong_read_anchors (path, points);
}

/* Every procedure that makes a layer. */
static const FurlongSpec specs[] = {
  { .name = "plug-in-furlong-color-line-art", .operation = &furlong_line_art_operation },
  { .name = "plug-in-furlong-distance-map", .operation = &furlong_distance_map_operation },
  { .name = "plug-in-furlong-metric-lab", .operation = &furlong_lab_operation },
  { .name = "plug-in-furlong-roughness", .operation = &furlong_roughness_operation },
  { .name = "plug-in-furlong-route", .operation = &furlong_route_operation, .prepare = read_stops },
  { .name = "plug-in-furlong-shapes", .operation = &furlong_shapes_operation },
  { .name = "plug-in-furlong-simplify", .operation = &furlong_simplify_operation },
  { .name = "plug-in-furlong-voronoi", .operation = &furlong_cells_operation },
};

static const FurlongSpec *
find_spec (GimpDrawable *drawable, GError **error)
{
  g_autoptr (FurlongRecord) record = furlong_item_read_origin (GIMP_ITEM (drawable), error);

  for (gsize i = 0; record && i < G_N_ELEMENTS (specs); i++)
    if (g_str_equal (record->procedure, specs[i].name))
      return &specs[i];
  if (record)
    furlong_record_fail_newer (error);
  return NULL;
}

static GimpValueArray *run (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image,
                            GimpDrawable **drawables, GimpProcedureConfig *config, gpointer data);

/* The procedure is never registered or run: it only holds the arguments and the outputs. */
static GimpDrawable *
make_again (GimpPlugIn *plug_in, const FurlongSpec *spec, GimpLayer *layer, GError **error)
{
  g_autoptr (GimpProcedure) procedure =
      gimp_image_procedure_new (plug_in, spec->name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);

  furlong_declare_arguments (procedure, spec->operation);
  furlong_declare_outputs (procedure, spec->operation);

  g_autoptr (GObject)    config = G_OBJECT (gimp_procedure_create_config (procedure));
  g_autoptr (GHashTable) rasters =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) furlong_raster_unref);
  FurlongCall     call = { .spec = spec,
                           .procedure = procedure,
                           .config = GIMP_PROCEDURE_CONFIG (config),
                           .run_mode = GIMP_RUN_NONINTERACTIVE,
                           .image = gimp_item_get_image (GIMP_ITEM (layer)),
                           .rasters = rasters };
  GimpValueArray *values =
      furlong_call_take_up (&call, layer, error) ? furlong_call_finish (&call, error) : NULL;

  if (!values)
    return NULL;

  /* It is another layer only where a group has become a plain layer, or the reverse. */
  GimpDrawable *made = g_value_get_object (gimp_value_array_index (values, 1));

  gimp_value_array_unref (values);
  return made;
}

static gboolean
has_read (GimpItem *result, GimpDrawable *drawable)
{
  g_autoptr (FurlongRecord) record = furlong_item_read_origin (result, NULL);
  const FurlongSpec        *spec = find_spec (GIMP_DRAWABLE (result), NULL);
  FurlongReference          reference = { 0 };

  if (!spec || furlong_item_role (result) != FURLONG_ROLE_RESULT)
    return FALSE;
  for (const gchar *const *name = spec->operation->arguments; *name; name++)
    if (furlong_operation_find (spec->operation, *name).argument->kind == FURLONG_ARGUMENT_DRAWABLE
        && furlong_record_get_reference (record, FURLONG_RECORD_SETTINGS, *name, &reference)
        && furlong_find_drawable (gimp_item_get_image (result), record, reference) == drawable)
      return TRUE;
  return furlong_item_source (result) == drawable;
}

/* Whoever has just painted still has that layer selected, so from the menu it stands for the
 * results that read it. They come from the bottom up.
 */
static GPtrArray *
list_results (GimpImage *image, GimpDrawable *selected, gboolean is_from_menu)
{
  gpointer   layer = furlong_item_owner (GIMP_ITEM (selected));
  GPtrArray *results = g_ptr_array_new ();

  if (is_from_menu && furlong_item_role (layer) == FURLONG_ROLE_NONE)
    {
      g_autoptr (GPtrArray) items = furlong_image_list_drawables (image);

      for (guint i = items->len; i-- > 0;)
        if (GIMP_IS_LAYER (items->pdata[i]) && has_read (items->pdata[i], selected))
          g_ptr_array_add (results, items->pdata[i]);
    }
  if (results->len == 0)
    g_ptr_array_add (results, layer);
  return results;
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image, GimpDrawable **drawables,
     GimpProcedureConfig *config G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED)
{
  GError *error = NULL;

  furlong_start_gegl (GIMP_RUN_NONINTERACTIVE);
  if (!furlong_check_drawables (image, drawables, &error))
    return furlong_procedure_fail (procedure, error);

  g_autoptr (GPtrArray) results =
      list_results (image, drawables[0], run_mode != GIMP_RUN_NONINTERACTIVE);
  GimpDrawable *layer = NULL;

  for (guint i = 0; !error && i < results->len; i++)
    {
      const FurlongSpec *spec = find_spec (layer = results->pdata[i], &error);

      if (spec && !GIMP_IS_LAYER (layer))
        furlong_record_fail_damaged (&error);
      else if (spec)
        layer =
            make_again (gimp_procedure_get_plug_in (procedure), spec, GIMP_LAYER (layer), &error);
    }
  if (run_mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush ();
  if (error)
    return furlong_procedure_fail (procedure, error);

  GimpValueArray *values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);

  g_value_set_object (gimp_value_array_index (values, 1), layer);
  return values;
}

static GList *
query_procedures (GimpPlugIn *plug_in G_GNUC_UNUSED)
{
  return g_list_append (NULL, g_strdup (NAME));
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const gchar *name)
{
  GimpProcedure *procedure =
      gimp_image_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);
  g_autofree gchar *menu = furlong_find_menu (FALSE);

  gimp_procedure_set_image_types (procedure, "*");
  gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE);
  gimp_procedure_set_menu_label (procedure, _ ("_Update Result"));
  gimp_procedure_add_menu_path (procedure, menu);
  gimp_procedure_set_documentation (
      procedure,
      _ ("Make the selected result again, or those that were made from the selected layer"),
      _ ("The layer gets new pixels, and a path, relief or legend that came with it is replaced "
         "too. No file is written."),
      NULL);
  gimp_procedure_set_attribution (procedure, "Furlong", "Furlong, GPL-3.0-or-later", "2026");
  gimp_procedure_add_layer_return_value (procedure, "layer", _ ("Layer"), _ ("The same layer"),
                                         FALSE, G_PARAM_READWRITE);
  return procedure;
}

static const FurlongProcedures procedures = { query_procedures, create_procedure };

GIMP_MAIN (furlong_plug_in_register_own (&procedures))
