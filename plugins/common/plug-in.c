#include "common/plug-in.h"

#include "common/procedure.h"

typedef struct
{
  GimpPlugInClass           parent;
  const FurlongSpec *const *specs;
} PlugInClass;

static const FurlongSpec *const *
get_specs (GimpPlugIn *plug_in)
{
  return ((PlugInClass *) G_OBJECT_GET_CLASS (plug_in))->specs;
}

static GList *
query_procedures (GimpPlugIn *plug_in)
{
  GList *names = NULL;

  for (const FurlongSpec *const *spec = get_specs (plug_in); *spec; spec++)
    names = g_list_append (names, g_strdup ((*spec)->name));
  return names;
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const gchar *name)
{
  for (const FurlongSpec *const *spec = get_specs (plug_in); *spec; spec++)
    if (g_str_equal (name, (*spec)->name))
      return furlong_procedure_new (plug_in, *spec);
  return NULL;
}

/* All executables share one domain. GIMP looks for it in `locale` inside each one's own folder. */
gboolean
furlong_set_i18n (GimpPlugIn *plug_in G_GNUC_UNUSED, const gchar *name G_GNUC_UNUSED,
                  gchar **domain, gchar **catalog_dir G_GNUC_UNUSED)
{
  *domain = g_strdup (GETTEXT_PACKAGE);
  return TRUE;
}

static void
class_init (gpointer class, gpointer specs)
{
  ((PlugInClass *) class)->specs = specs;
  GIMP_PLUG_IN_CLASS (class)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS (class)->create_procedure = create_procedure;
  GIMP_PLUG_IN_CLASS (class)->set_i18n = furlong_set_i18n;
}

GType
furlong_plug_in_register (const FurlongSpec *const *specs)
{
  const GTypeInfo info = {
    .class_size = sizeof (PlugInClass),
    .class_init = class_init,
    .class_data = specs,
    .instance_size = sizeof (GimpPlugIn),
  };

  return g_type_register_static (GIMP_TYPE_PLUG_IN, "FurlongPlugIn", &info, 0);
}
