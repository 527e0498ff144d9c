/* file-furlong-asc-load. The image gets the parasites and the metadata that GIMP gives a GeoTIFF,
   so it needs no reader of its own, and keeps its georeference in an XCF file. */
#include "common/output.h"
#include "common/plug-in.h"
#include "terrain/ascii-grid.h"

#define NAME "file-furlong-asc-load"

static void
attach_tag (GimpImage *image, const gchar *name, FurlongTag tag)
{
  if (tag.size == 0)
    return;

  GimpParasite *parasite =
      gimp_parasite_new (name, GIMP_PARASITE_PERSISTENT, (guint32) tag.size, tag.data);

  gimp_image_attach_parasite (image, parasite);
  gimp_parasite_free (parasite);
}

/* Describes an uncompressed TIFF of floats in two strips. From their sizes, core/terrain/extent.c
   can tell later that the image has been cropped, scaled or turned. */
static void
attach_metadata (GimpImage *image, const FurlongAsciiGrid *grid)
{
  gint              height = grid->cells->height, strip = (height + 1) / 2;
  gdouble           row = (gdouble) grid->cells->width * sizeof (gfloat);
  g_autofree gchar *sizes = height > 1
                                ? g_strdup_printf ("%.0f %.0f", row * strip, row * (height - strip))
                                : g_strdup_printf ("%.0f", row);
  g_autofree gchar *xml = g_strdup_printf (
      "<metadata>"
      "<tag name=\"Exif.Image.SampleFormat\">3</tag>"
      "<tag name=\"Exif.Image.Compression\">1</tag>"
      "<tag name=\"Exif.Image.RowsPerStrip\">%d</tag>"
      "<tag name=\"Exif.Image.StripByteCounts\">%s</tag>"
      "%s</metadata>",
      strip, sizes, grid->names_no_data ? "<tag name=\"Exif.Image.0xa481\">nan</tag>" : "");
  g_autoptr (GObject) metadata = G_OBJECT (gimp_metadata_deserialize (xml));

  gimp_image_set_metadata (image, GIMP_METADATA (metadata));
}

static GimpImage *
make_image (const FurlongAsciiGrid *grid, GError **error)
{
  GimpImage *image =
      furlong_image_new (grid->cells->width, grid->cells->height, FURLONG_FLOAT, FALSE, FALSE);

  gimp_image_undo_disable (image);

  GimpLayer *layer = furlong_layer_new (image, _ ("Heights"), grid->cells);

  if (!layer || !gimp_image_insert_layer (image, layer, NULL, 0))
    {
      gimp_image_delete (image);
      furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                    _ ("GIMP could not add the new layer. Close other images and try again."));
      return NULL;
    }
  attach_tag (image, "Gimp_GeoTIFF_KeyDirectory", furlong_key_list_directory (&grid->keys));
  attach_tag (image, "Gimp_GeoTIFF_DoubleParams", furlong_key_list_doubles (&grid->keys));
  attach_tag (image, "Gimp_GeoTIFF_ModelPixelScale",
              (FurlongTag) { grid->pixel_scale, sizeof grid->pixel_scale });
  attach_tag (image, "Gimp_GeoTIFF_ModelTiePoint",
              (FurlongTag) { grid->tie_point, sizeof grid->tie_point });
  attach_metadata (image, grid);
  gimp_image_undo_enable (image);
  return image;
}

static GimpImage *
read_file (GFile *file, GError **error)
{
  FurlongProgress progress = { .report = furlong_report_progress,
                               .last_report = g_get_monotonic_time () };

  /* GIMP copies a remote file for us, unless a script calls the procedure directly. */
  if (!file || !g_file_peek_path (file))
    {
      furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                    _ ("The file is not on this computer. Give the path of a local file."));
      return NULL;
    }
  furlong_progress_stage (&progress, 0, 1);

  g_autoptr (FurlongAsciiGrid) grid =
      furlong_ascii_grid_load (g_file_peek_path (file), &progress, error);

  if (grid && grid->has_unreadable_prj)
    g_message (_ ("The .prj file beside the grid cannot be read, so the size of its cells is not "
                  "known. Correct or remove that file, or enter the pixel size by hand."));
  return grid ? make_image (grid, error) : NULL;
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode run_mode G_GNUC_UNUSED, GFile *file,
     GimpMetadata *metadata G_GNUC_UNUSED, GimpMetadataLoadFlags *flags,
     GimpProcedureConfig *config G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED)
{
  GError *error = NULL;

  /* Otherwise libgimp would replace the image's metadata with the file's, which is empty. */
  *flags = GIMP_METADATA_LOAD_NONE;
  furlong_start_gegl (GIMP_RUN_NONINTERACTIVE);
  gimp_progress_init (_ ("ESRI ASCII grid"));

  GimpImage *image = read_file (file, &error);

  if (!image)
    return furlong_procedure_fail (procedure, error);

  GimpValueArray *values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);

  GIMP_VALUES_SET_IMAGE (values, 1, image);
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
      gimp_load_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);

  gimp_procedure_set_menu_label (procedure, _ ("ESRI ASCII grid"));
  gimp_procedure_set_attribution (procedure, "Furlong", "Furlong, GPL-3.0-or-later", "2026");
  gimp_procedure_set_documentation (
      procedure, _ ("Open an ESRI ASCII grid (.asc)"),
      _ ("Gives a floating-point image of the heights, with the georeferencing of the grid and of "
         "the .prj file beside it."),
      NULL);
  gimp_file_procedure_set_format_name (GIMP_FILE_PROCEDURE (procedure), "ESRI ASCII");
  gimp_file_procedure_set_extensions (GIMP_FILE_PROCEDURE (procedure), "asc");
  /* Grids are also published as .txt and .grd. */
  gimp_file_procedure_set_magics (GIMP_FILE_PROCEDURE (procedure), "0,string,ncols,0,string,NCOLS");
  return procedure;
}

static const FurlongProcedures procedures = { query_procedures, create_procedure };

GIMP_MAIN (furlong_plug_in_register_own (&procedures))
