/* Nothing that GIMP keeps of an item is enough alone to know it again:
 *
 *                        duplicate image   save and open         duplicate item   rename
 *   tattoo               renumbered        kept                  new              kept
 *   mark (a parasite)    kept              lost on most paths    shared           kept
 *   name                 kept              kept                  new              lost
 *
 * So a mark decides, and the name and the tattoo choose among the copies that share it. They stand
 * in for the mark where there is none. A copy that is marked in its turn gets a further mark, and
 * keeps the old ones, to which other records may refer.
 */
#include "common/marks.h"

#define MARKS "furlong-marks"

GBytes *
furlong_item_get_data (GimpItem *item, const gchar *name)
{
  /* Asking for a parasite that is not there is an error. */
  g_auto (GStrv) names = gimp_item_get_parasite_list (item);
  GimpParasite  *parasite = names && g_strv_contains ((const gchar *const *) names, name)
                                ? gimp_item_get_parasite (item, name)
                                : NULL;
  guint32        size = 0;

  if (!parasite)
    return NULL;

  gconstpointer data = gimp_parasite_get_data (parasite, &size);

  return g_bytes_new_with_free_func (data, size, (GDestroyNotify) gimp_parasite_free, parasite);
}

void
furlong_item_set_data (GimpItem *item, const gchar *name, gconstpointer data, gsize size)
{
  GimpParasite *parasite = gimp_parasite_new (
      name, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE, (guint32) size, data);

  gimp_item_attach_parasite (item, parasite);
  gimp_parasite_free (parasite);
}

/* Frees the array. */
static void
append_items (GPtrArray *list, gpointer array)
{
  g_autofree GimpItem **items = array;

  for (GimpItem **item = items; item && *item; item++)
    {
      GimpLayerMask *mask = GIMP_IS_LAYER (*item) ? gimp_layer_get_mask (GIMP_LAYER (*item)) : NULL;

      g_ptr_array_add (list, *item);
      if (mask)
        g_ptr_array_add (list, mask);
      if (GIMP_IS_GROUP_LAYER (*item))
        append_items (list, gimp_item_get_children (*item));
    }
}

GPtrArray *
furlong_image_list_drawables (GimpImage *image)
{
  GPtrArray *list = g_ptr_array_new ();

  append_items (list, gimp_image_get_layers (image));
  append_items (list, gimp_image_get_channels (image));
  return list;
}

gboolean
furlong_image_holds (GimpImage *image, GimpLayer *layer)
{
  g_autoptr (GPtrArray) items = furlong_image_list_drawables (image);

  return g_ptr_array_find (items, layer, NULL);
}

static GPtrArray *
list_paths (GimpImage *image)
{
  GPtrArray *list = g_ptr_array_new ();

  append_items (list, gimp_image_get_paths (image));
  return list;
}

/* Big-endian guint32 items, the newest last. */
static GArray *
read_marks (GimpItem *item)
{
  g_autoptr (GBytes) bytes = furlong_item_get_data (item, MARKS);
  GArray            *marks = g_array_new (FALSE, FALSE, sizeof (guint32));

  return bytes ? g_array_append_vals (marks, g_bytes_get_data (bytes, NULL),
                                      (guint) (g_bytes_get_size (bytes) / sizeof (guint32)))
               : marks;
}

static guint32
newest_mark (const GArray *marks)
{
  return marks->len ? GUINT32_FROM_BE (g_array_index (marks, guint32, marks->len - 1)) : 0;
}

static gboolean
holds_mark (const GArray *marks, guint32 mark)
{
  for (guint i = 0; mark && i < marks->len; i++)
    if (g_array_index (marks, guint32, i) == GUINT32_TO_BE (mark))
      return TRUE;
  return FALSE;
}

static gboolean
shares_mark (GimpItem *item, guint32 mark)
{
  GimpImage            *image = gimp_item_get_image (item);
  g_autoptr (GPtrArray) others =
      GIMP_IS_PATH (item) ? list_paths (image) : furlong_image_list_drawables (image);

  for (guint i = 0; i < others->len; i++)
    {
      g_autoptr (GArray) marks = others->pdata[i] != item ? read_marks (others->pdata[i]) : NULL;

      if (marks && holds_mark (marks, mark))
        return TRUE;
    }
  return FALSE;
}

void
furlong_item_mark (GimpItem *item)
{
  g_autoptr (GArray) marks = read_marks (item);

  if (newest_mark (marks) && !shares_mark (item, newest_mark (marks)))
    return;
  g_array_append_vals (marks, &(guint32) { g_random_int () | 1 }, 1);
  furlong_item_set_data (item, MARKS, marks->data, marks->len * sizeof (guint32));
}

void
furlong_item_copy_marks (GimpItem *from, GimpItem *to)
{
  g_autoptr (GArray) marks = read_marks (from);

  if (marks->len > 0)
    furlong_item_set_data (to, MARKS, marks->data, marks->len * sizeof (guint32));
}

guint32
furlong_item_hash_name (GimpItem *item)
{
  g_autofree gchar *name = gimp_item_get_name (item);

  return g_str_hash (name ? name : "");
}

FurlongReference
furlong_item_refer (GimpItem *item)
{
  g_autoptr (GArray) marks = read_marks (item);

  return (FurlongReference) { newest_mark (marks), gimp_item_get_tattoo (item),
                              furlong_item_hash_name (item) };
}

/* 0 if it is another item. */
static gint
rate_likeness (GimpItem *item, FurlongReference reference, gboolean trusts_tattoos)
{
  g_autoptr (GArray) marks = read_marks (item);
  gboolean           has_mark = holds_mark (marks, reference.mark);

  if (reference.mark && !has_mark && !GIMP_IS_PATH (item))
    return 0;

  gboolean has_tattoo = trusts_tattoos && gimp_item_get_tattoo (item) == reference.tattoo;

  /* This path belongs to another result, and merely has the same name. */
  if (reference.mark && !has_mark && marks->len > 0 && !has_tattoo)
    return 0;
  return 4 * has_mark + 2 * (furlong_item_hash_name (item) == reference.name) + has_tattoo;
}

/* Of equals the lowest wins, since GIMP puts a copy above its original. Frees the list. */
static gpointer
find_likest (GPtrArray *list, FurlongReference reference, gboolean trusts_tattoos)
{
  g_autoptr (GPtrArray) items = list;
  gpointer              likest = NULL;
  gint                  best = 1;

  for (guint i = 0; i < items->len; i++)
    {
      gint likeness = rate_likeness (items->pdata[i], reference, trusts_tattoos);

      if (likeness >= best)
        likest = items->pdata[i];
      best = MAX (best, likeness);
    }
  return likest;
}

/* If the source has another tattoo than it had, the image was duplicated and all are renumbered. */
static gboolean
kept_tattoos (GimpImage *image, const FurlongRecord *record)
{
  GimpItem *source = find_likest (furlong_image_list_drawables (image), record->source, TRUE);

  return source && gimp_item_get_tattoo (source) == record->source.tattoo;
}

GimpDrawable *
furlong_find_drawable (GimpImage *image, const FurlongRecord *record, FurlongReference reference)
{
  return find_likest (furlong_image_list_drawables (image), reference,
                      kept_tattoos (image, record));
}

GimpPath *
furlong_find_path (GimpImage *image, const FurlongRecord *record, FurlongReference reference)
{
  return find_likest (list_paths (image), reference, kept_tattoos (image, record));
}
