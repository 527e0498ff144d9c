#include "file.h"

#include "common/config.h"
#include "common/declare.h"
#include "common/output.h"
#include "common/window.h"
#include "operation/simplify.h"
#include "settings.h"
#include "simplify/dtocs.h"
#include "support/parallel.h"

/* The file holds the whole picture, so the preview must too. */
static void
drop_selection (const FurlongCall *call G_GNUC_UNUSED, FurlongTask *task)
{
  g_clear_pointer (&task->selection, furlong_raster_unref);
}

static const FurlongSpec export_spec = {
  .name = FURLONG_EXPORT_NAME,
  .operation = &furlong_dtocs_export_operation,
  .prepare = drop_selection,

  .fill_dialog = furlong_dialog_add_control_points,
};

/* A perceptual image has the sRGB tone curve whatever its profile says, and the file has no flag
 * for that.
 */
static GBytes *
read_profile (GimpImage *image)
{
  g_autoptr (GimpColorProfile) own = gimp_image_get_color_profile (image);
  g_autoptr (GimpColorProfile) curved = NULL;
  gsize                        size = 0;

  if (!own)
    return NULL;
  if (furlong_image_is_perceptual (image))
    curved = gimp_color_profile_new_srgb_trc_from_color_profile (own);

  const guint8 *data = gimp_color_profile_get_icc_profile (curved ? curved : own, &size);

  return g_bytes_new (data, size);
}

static gboolean
write_file (FurlongCall *call, GFile *file, GError **error)
{
  gimp_progress_init (_ (export_spec.operation->title));

  g_autoptr (FurlongTask)   task = furlong_call_make_task (call, error);
  g_autoptr (FurlongResult) result = task ? furlong_call_run (call, task, error) : NULL;

  if (!result)
    return FALSE;

  FurlongControlPoints *points = ((FurlongSimplifyResult *) result)->points;

  points->is_linear = task->canvas.is_linear;
  points->profile = read_profile (call->image);
  return furlong_dtocs_save (points, g_file_peek_path (file), error);
}

/* GIMP copies a remote file for us, unless a script calls the procedure directly. */
static gboolean
check_local (GFile *file, GError **error)
{
  return (file && g_file_peek_path (file))
         || furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                          _ ("The file is not on this computer. Give the path of a local file."));
}

static GimpValueArray *
run_export (GimpProcedure *procedure, GimpRunMode run_mode, GimpImage *image, GFile *file,
            GimpExportOptions *options, GimpMetadata *metadata G_GNUC_UNUSED,
            GimpProcedureConfig *config, gpointer data G_GNUC_UNUSED)
{
  GError *error = NULL;

  furlong_start_gegl (run_mode);
  if (!check_local (file, &error))
    return furlong_procedure_fail (procedure, error);

  gboolean is_copy = gimp_export_options_get_image (options, &image) == GIMP_EXPORT_EXPORT;
  g_autofree GimpLayer **layers = gimp_image_get_layers (image);
  g_autoptr (GHashTable) rasters =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) furlong_raster_unref);
  FurlongCall call = { .spec = &export_spec,
                       .procedure = procedure,
                       .config = config,
                       .run_mode = run_mode,
                       .image = image,
                       .drawable = GIMP_DRAWABLE (layers[0]),
                       .rasters = rasters };
  gboolean    is_written = FALSE;

  if (!call.drawable)
    furlong_fail (&error, FURLONG_ERROR_IMPOSSIBLE, _ ("The image has no layers. Add one first."));
  else if (run_mode != GIMP_RUN_INTERACTIVE || furlong_dialog_run (&call, &error))
    is_written = write_file (&call, file, &error);
  if (is_copy)
    gimp_image_delete (image);
  if (error)
    return furlong_procedure_fail (procedure, error);
  return gimp_procedure_new_return_values (procedure,
                                           is_written ? GIMP_PDB_SUCCESS : GIMP_PDB_CANCEL, NULL);
}

/* A profile that GIMP cannot use is no reason to withhold the pixels. */
static void
assign_profile (GimpImage *image, GBytes *bytes)
{
  g_autoptr (GimpColorProfile) profile = gimp_color_profile_new_from_icc_profile (
      g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), NULL);

  if (!profile || !gimp_image_set_color_profile (image, profile))
    g_message (_ ("The file's color profile cannot be used, so the colors may look different."));
}

static GimpImage *
read_file (GFile *file, GError **error)
{
  FurlongProgress progress = { .report = furlong_report_progress,
                               .last_report = g_get_monotonic_time () };

  furlong_set_threads (gimp_get_num_processors ());
  furlong_progress_stage (&progress, 0, 0.3);

  g_autoptr (FurlongControlPoints) points =
      furlong_dtocs_load (g_file_peek_path (file), &progress, error);

  furlong_progress_stage (&progress, 0.3, 1);

  g_autoptr (FurlongRaster) picture =
      points ? furlong_reconstruct (points, &progress, error) : NULL;

  if (!picture)
    return NULL;

  GimpImage *image = furlong_image_new (picture->width, picture->height, picture->type,
                                        picture->n_colors == 3, points->is_linear);

  gimp_image_undo_disable (image);
  if (points->profile)
    assign_profile (image, points->profile);

  GimpLayer *layer = furlong_layer_new (image, _ ("Simplified"), picture);

  if (!layer || !gimp_image_insert_layer (image, layer, NULL, 0))
    {
      gimp_image_delete (image);
      furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                    _ ("GIMP could not add the new layer. Close other images and try again."));
      return NULL;
    }
  gimp_image_undo_enable (image);
  return image;
}

static GimpValueArray *
run_load (GimpProcedure *procedure, GimpRunMode run_mode G_GNUC_UNUSED, GFile *file,
          GimpMetadata *metadata G_GNUC_UNUSED, GimpMetadataLoadFlags *flags G_GNUC_UNUSED,
          GimpProcedureConfig *config G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED)
{
  GError *error = NULL;

  furlong_start_gegl (GIMP_RUN_NONINTERACTIVE);
  gimp_progress_init (_ ("DTOCS image"));

  GimpImage *image = check_local (file, &error) ? read_file (file, &error) : NULL;

  if (!image)
    return furlong_procedure_fail (procedure, error);

  GimpValueArray *values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);

  GIMP_VALUES_SET_IMAGE (values, 1, image);
  return values;
}

static void
describe_format (GimpProcedure *procedure)
{
  gimp_procedure_set_menu_label (procedure, _ ("DTOCS image"));
  gimp_procedure_set_attribution (procedure, "Furlong", "Furlong, GPL-3.0-or-later", "2026");
  gimp_file_procedure_set_format_name (GIMP_FILE_PROCEDURE (procedure), "DTOCS");
  gimp_file_procedure_set_extensions (GIMP_FILE_PROCEDURE (procedure), "dtocs");
  gimp_file_procedure_set_mime_types (GIMP_FILE_PROCEDURE (procedure), "image/x-dtocs");
}

GimpProcedure *
furlong_export_procedure_new (GimpPlugIn *plug_in)
{
  GimpProcedure *procedure = gimp_export_procedure_new (
      plug_in, FURLONG_EXPORT_NAME, GIMP_PDB_PROC_TYPE_PLUGIN, FALSE, run_export, NULL, NULL);

  describe_format (procedure);
  gimp_procedure_set_image_types (procedure, "*");
  gimp_procedure_set_documentation (procedure, _ (export_spec.operation->blurb),
                                    _ (export_spec.operation->help), NULL);
  gimp_export_procedure_set_capabilities (GIMP_EXPORT_PROCEDURE (procedure),
                                          GIMP_EXPORT_CAN_HANDLE_RGB | GIMP_EXPORT_CAN_HANDLE_GRAY
                                              | GIMP_EXPORT_CAN_HANDLE_ALPHA,
                                          NULL, NULL, NULL);
  furlong_declare_arguments (procedure, export_spec.operation);
  return procedure;
}

GimpProcedure *
furlong_load_procedure_new (GimpPlugIn *plug_in)
{
  GimpProcedure *procedure = gimp_load_procedure_new (
      plug_in, FURLONG_LOAD_NAME, GIMP_PDB_PROC_TYPE_PLUGIN, run_load, NULL, NULL);

  describe_format (procedure);
  gimp_procedure_set_documentation (
      procedure, _ ("Open a .dtocs file"),
      _ ("Rebuilds the picture from its control points, exactly as Simplify shows it."), NULL);
  gimp_file_procedure_set_magics (GIMP_FILE_PROCEDURE (procedure), "1,string,DTOCS");
  return procedure;
}
