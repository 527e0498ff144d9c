#include "common/recall.h"

#include <string.h>

#include "common/config.h"
#include "common/marks.h"
#include "common/stored.h"
#include "common/terrain-tags.h"
#include "operation/shared/ground.h"

/* The image's parasite for the shared facts. The others go by their procedures' names. */
#define SHARED "furlong-heights"

/* Saved settings of version 1.0 have the pixel width that the dialog had filled in from a file. */
#define FILE_PIXEL_WIDTH "file-pixel-width"
/* The settings were made on an elevation file. */
#define MADE_FOR_A_MAP "made-for-a-map"

void
furlong_declare_hidden_settings (GimpProcedure *procedure)
{
  gimp_procedure_add_double_aux_argument (procedure, FILE_PIXEL_WIDTH, NULL, NULL, 0, G_MAXDOUBLE,
                                          0, G_PARAM_READWRITE);
  gimp_procedure_add_boolean_aux_argument (procedure, MADE_FOR_A_MAP, NULL, NULL, FALSE,
                                           G_PARAM_READWRITE);
  gimp_procedure_add_int_aux_argument (procedure, FURLONG_LAST_KIND, NULL, NULL, 0, G_MAXINT, 0,
                                       G_PARAM_READWRITE);
  gimp_procedure_add_int_aux_argument (procedure, FURLONG_LAST_SIDE, NULL, NULL, 0, G_MAXINT, 0,
                                       G_PARAM_READWRITE);
}

void
furlong_call_switch (const FurlongCall *call, const gchar *name, gboolean is_on)
{
  if (gimp_procedure_find_argument (call->procedure, name))
    g_object_set (call->config, name, is_on, NULL);
}

static gboolean
is_fact (const FurlongArgument *argument)
{
  return argument->scope != FURLONG_TASTE;
}

static gboolean
is_shared (const FurlongArgument *argument)
{
  return argument->scope == FURLONG_SHARED_FACT;
}

static void
store (const FurlongCall *call, const gchar *name, FurlongArgumentFilter *filter)
{
  g_autoptr (FurlongRecord) record = furlong_call_make_record (call, filter);
  g_autofree gchar         *text = furlong_record_format (record);
  GimpParasite             *parasite =
      gimp_parasite_new (name, GIMP_PARASITE_PERSISTENT, (guint32) strlen (text), text);

  gimp_image_attach_parasite (call->image, parasite);
  gimp_parasite_free (parasite);
}

void
furlong_call_remember (const FurlongCall *call)
{
  g_autoptr (FurlongTask) task = furlong_call_read_settings (call);

  if (task->operation->source != FURLONG_SOURCE_DRAWABLE)
    return;
  store (call, call->spec->name, NULL);
  /* A flat metric ignores the heights, and Surface Roughness has only some of their settings. */
  if (call->spec->things && furlong_task_ground (task) && furlong_task_is_on_surface (task))
    store (call, SHARED, is_shared);
}

/* Settings that are damaged, or were made for another layer, are no loss: the dialog starts afresh.
 */
static gboolean
load (const FurlongCall *call, const gchar *name, FurlongArgumentFilter *filter)
{
  g_auto (GStrv) names = gimp_image_get_parasite_list (call->image);
  GimpParasite  *parasite = names && g_strv_contains ((const gchar *const *) names, name)
                                ? gimp_image_get_parasite (call->image, name)
                                : NULL;
  guint32        size = 0;

  if (!parasite)
    return FALSE;

  const gchar              *text = gimp_parasite_get_data (parasite, &size);
  g_autoptr (FurlongRecord) record = furlong_record_parse (text, size, NULL);
  g_autoptr (GError)        error = NULL;

  gimp_parasite_free (parasite);
  if (!record || furlong_find_drawable (call->image, record, record->source) != call->drawable)
    return FALSE;
  g_free (record->procedure);
  record->procedure = g_strdup (call->spec->name);
  furlong_call_apply_record (call, record, filter, &error);
  return !g_error_matches (error, FURLONG_ERROR, FURLONG_ERROR_ARGUMENT);
}

static void
mark_as_adopted (const FurlongCall *call)
{
  g_object_set (call->config, FILE_PIXEL_WIDTH, 0.0, MADE_FOR_A_MAP,
                furlong_image_has_georeference (call->image), NULL);
}

gboolean
furlong_call_recall (const FurlongCall *call)
{
  const FurlongOperation *operation = call->spec->operation;
  gboolean                is_revisit = call->replaces || load (call, call->spec->name, NULL);
  gboolean                is_map = furlong_image_has_georeference (call->image);

  for (const gchar *const *name = operation->arguments; !is_revisit && *name; name++)
    if (is_fact (furlong_operation_find (operation, *name).argument))
      gimp_config_reset_property (G_OBJECT (call->config), *name);
  if (!gimp_procedure_find_argument (call->procedure, "use-georeference"))
    return is_revisit;
  if (!is_revisit)
    {
      furlong_call_switch (call, "use-georeference", is_map);
      furlong_call_switch (call, "avoid-water", is_map);
    }
  if (!call->replaces && (call->spec->things || !is_revisit))
    load (call, SHARED, is_shared);
  mark_as_adopted (call);
  return is_revisit;
}

void
furlong_call_recall_facts (const FurlongCall *call)
{
  load (call, call->spec->name, is_fact);
  /* This one is never among the last values, since on most images it would be unwelcome. */
  if (gimp_procedure_find_argument (call->procedure, "add-relief")
      && furlong_image_has_georeference (call->image))
    furlong_call_switch (call, "convert-to-rgb", TRUE);
}

void
furlong_adopt_settings (const FurlongCall *call)
{
  gboolean is_map = furlong_image_has_georeference (call->image), was_map = FALSE;
  gdouble  file_width = 0, width = 0;

  g_object_get (call->config, FILE_PIXEL_WIDTH, &file_width, "pixel-width", &width, MADE_FOR_A_MAP,
                &was_map, NULL);
  if (fabs (width - file_width) < 1e-3 * file_width)
    g_object_set (call->config, "pixel-width", 1.0, "pixel-height", 1.0, NULL);
  if (file_width > 0 || was_map != is_map)
    {
      mark_as_adopted (call);
      furlong_call_switch (call, "use-georeference", is_map);
      furlong_call_switch (call, "avoid-water", is_map);
    }
}
