/* GLib and GEGL call these functions when they load the module. */
#include <gegl-plugin.h>
#include <libgimp/gimp.h>

#include "filter.h"

/* The build lists the filters: by name in FILTER_NAMES, and by address in FILTERS. */
extern const FurlongFilterSpec FILTER_NAMES;

G_MODULE_EXPORT const gchar          *g_module_check_init (GModule *module);
G_MODULE_EXPORT const GeglModuleInfo *gegl_module_query (GTypeModule *module);
G_MODULE_EXPORT gboolean              gegl_module_register (GTypeModule *module);

const gchar *
g_module_check_init (GModule *module)
{
  g_autofree gchar *folder = g_path_get_dirname (g_module_name (module));
  g_autofree gchar *catalogs = g_build_filename (folder, "furlong-distance-field-locale", NULL);

  /* The operation's type and the core's quarks point into this code, so it must stay loaded. */
  g_module_make_resident (module);
  /* GEGL also loads this into Furlong's plug-ins, which must not lose their own catalogues. */
  if (g_file_test (catalogs, G_FILE_TEST_IS_DIR))
    gimp_bind_text_domain (GETTEXT_PACKAGE, catalogs);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  return NULL;
}

const GeglModuleInfo *
gegl_module_query (GTypeModule *module G_GNUC_UNUSED)
{
  static const GeglModuleInfo info = { GEGL_MODULE_ABI_VERSION };

  return &info;
}

gboolean
gegl_module_register (GTypeModule *module G_GNUC_UNUSED)
{
  const FurlongFilterSpec *const filters[] = { FILTERS };

  for (gsize i = 0; i < G_N_ELEMENTS (filters); i++)
    furlong_filter_register (filters[i]);
  return TRUE;
}
