/* The least that a plug-in can do to make a new layer: read the drawable's pixels in their own
 * format, and write them again. Only tools/bench installs it.
 */
#include <libgimp/gimp.h>

#define NAME "furlong-bench-copy"

typedef GimpPlugIn      CopyPlugIn;
typedef GimpPlugInClass CopyPlugInClass;

GType copy_plug_in_get_type (void);
G_DEFINE_TYPE (CopyPlugIn, copy_plug_in, GIMP_TYPE_PLUG_IN)

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode run_mode G_GNUC_UNUSED, GimpImage *image,
     GimpDrawable **drawables, GimpProcedureConfig *config, gpointer data G_GNUC_UNUSED)
{
  gboolean starts_gegl = FALSE;

  g_object_get (config, "start-gegl", &starts_gegl, NULL);
  if (starts_gegl)
    gegl_init (NULL, NULL);

  GeglBuffer       *from = gimp_drawable_get_buffer (drawables[0]);
  const Babl       *format = gegl_buffer_get_format (from);
  GeglRectangle     all = *gegl_buffer_get_extent (from);
  g_autofree gchar *pixels = g_malloc_n ((gsize) all.width * (gsize) all.height,
                                         (gsize) babl_format_get_bytes_per_pixel (format));

  gegl_buffer_get (from, &all, 1, format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  g_object_unref (from);

  GimpLayer *layer =
      gimp_layer_new (image, "Copy", all.width, all.height, gimp_drawable_type (drawables[0]), 100,
                      GIMP_LAYER_MODE_NORMAL);
  GeglBuffer *to = gimp_drawable_get_buffer (GIMP_DRAWABLE (layer));

  gegl_buffer_set (to, &all, 0, format, pixels, GEGL_AUTO_ROWSTRIDE);
  g_object_unref (to);
  gimp_image_insert_layer (image, layer, NULL, 0);
  return gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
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

  gimp_procedure_add_boolean_argument (procedure, "start-gegl", "Start GEGL",
                                       "Call gegl_init, as GEGL asks. Buffers work even without",
                                       TRUE, G_PARAM_READWRITE);
  return procedure;
}

static void
copy_plug_in_class_init (CopyPlugInClass *class)
{
  class->query_procedures = query_procedures;
  class->create_procedure = create_procedure;
  class->set_i18n = NULL;
}

static void
copy_plug_in_init (CopyPlugIn *plug_in G_GNUC_UNUSED)
{
}

GIMP_MAIN (copy_plug_in_get_type ())
