#include "common/plug-in.h"

#include "common/procedure.h"

/* An executable has only one plug-in. */
static const FurlongSpec *const *all_specs;

static GList *
query_procedures (GimpPlugIn *plug_in G_GNUC_UNUSED)
{
  GList *names = NULL;

  for (const FurlongSpec *const *spec = all_specs; *spec; spec++)
    names = g_list_append (names, g_strdup ((*spec)->name));
  return names;
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const gchar *name)
{
  for (const FurlongSpec *const *spec = all_specs; *spec; spec++)
    if (g_str_equal (name, (*spec)->name))
      return furlong_procedure_new (plug_in, *spec);
  return NULL;
}

/* All executables share one domain. GIMP looks for it in `locale` inside each one's own folder. */
static gboolean
set_i18n (GimpPlugIn *plug_in G_GNUC_UNUSED, const gchar *name G_GNUC_UNUSED, gchar **domain,
          gchar **catalog_dir G_GNUC_UNUSED)
{
  *domain = g_strdup (GETTEXT_PACKAGE);
  return TRUE;
}

static void
class_init (gpointer class, gpointer data)
{
  const FurlongProcedures *procedures = data;

  GIMP_PLUG_IN_CLASS (class)->query_procedures = procedures->query;
  GIMP_PLUG_IN_CLASS (class)->create_procedure = procedures->create;
  GIMP_PLUG_IN_CLASS (class)->set_i18n = set_i18n;
}

GType
furlong_plug_in_register_own (const FurlongProcedures *procedures)
{
  const GTypeInfo info = {
    .class_size = sizeof (GimpPlugInClass),
    .class_init = class_init,
    .class_data = procedures,
    .instance_size = sizeof (GimpPlugIn),
  };

  return g_type_register_static (GIMP_TYPE_PLUG_IN, "FurlongPlugIn", &info, 0);
}

GType
furlong_plug_in_register (const FurlongSpec *const *specs)
{
  static const FurlongProcedures procedures = { query_procedures, create_procedure };

  all_specs = specs;
  return furlong_plug_in_register_own (&procedures);
}
