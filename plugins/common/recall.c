#include "common/recall.h"

#include "ui/points.h"

/* A record holds the image, the points, and the items by argument. */
#define RECORD G_VARIANT_TYPE ("(iada{si})")

static gboolean
has_points (const FurlongCall *call)
{
  return gimp_procedure_find_argument (call->procedure, "points") != NULL;
}

void
furlong_call_remember (const FurlongCall *call)
{
  g_autoptr (GArray) points = has_points (call)
                                  ? furlong_points_get (G_OBJECT (call->config), "points")
                                  : g_array_new (FALSE, FALSE, sizeof (gdouble));
  GVariantBuilder    items = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{si}"));
  gint               n_arguments = 0;
  GParamSpec       **arguments = gimp_procedure_get_arguments (call->procedure, &n_arguments);

  for (gint i = 0; i < n_arguments; i++)
    {
      g_autoptr (GimpItem) item = NULL;

      if (GIMP_IS_PARAM_SPEC_ITEM (arguments[i]))
        g_object_get (call->config, arguments[i]->name, &item, NULL);
      if (item)
        g_variant_builder_add (&items, "{si}", arguments[i]->name, gimp_item_get_id (item));
    }

  g_autoptr (GVariant) record = g_variant_ref_sink (
      g_variant_new ("(i@ada{si})", gimp_image_get_id (call->image),
                     g_variant_new_fixed_array (G_VARIANT_TYPE_DOUBLE, points->data, points->len,
                                                sizeof (gdouble)),
                     &items));
  GimpParasite *parasite = gimp_parasite_new (
      call->spec->name, 0, (guint32) g_variant_get_size (record), g_variant_get_data (record));

  gimp_attach_parasite (parasite);
  gimp_parasite_free (parasite);
}

static GVariant *
read_record (const gchar *name)
{
  g_auto (GStrv) names = gimp_get_parasite_list ();
  GimpParasite  *parasite = names && g_strv_contains ((const gchar *const *) names, name)
                                ? gimp_get_parasite (name)
                                : NULL;
  guint32        size = 0;

  if (!parasite)
    return NULL;

  gconstpointer data = gimp_parasite_get_data (parasite, &size);

  return g_variant_ref_sink (g_variant_new_from_data (
      RECORD, data, size, FALSE, (GDestroyNotify) gimp_parasite_free, parasite));
}

gboolean
furlong_call_recall (const FurlongCall *call)
{
  g_autoptr (GVariant)     record = read_record (call->spec->name);
  g_autoptr (GVariant)     points = NULL;
  g_autoptr (GVariantIter) items = NULL;
  const gchar             *name = NULL;
  gint                     id = 0;
  gsize                    count = 0;

  if (record)
    g_variant_get (record, "(i@ada{si})", &id, &points, &items);
  if (id != gimp_image_get_id (call->image))
    return FALSE;

  const gdouble *numbers = g_variant_get_fixed_array (points, &count, sizeof (gdouble));

  if (count > 0)
    furlong_points_set (G_OBJECT (call->config), "points", numbers, count);
  while (g_variant_iter_next (items, "{&si}", &name, &id))
    if (gimp_item_id_is_valid (id))
      g_object_set (call->config, name, gimp_item_get_by_id (id), NULL);
  return TRUE;
}
