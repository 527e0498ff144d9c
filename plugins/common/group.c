#include "common/group.h"

#include <string.h>

#include "common/marks.h"
#include "common/origin.h"
#include "common/output.h"
#include "common/replace.h"

/* The parasite with the name that a slice was given. GIMP and the user may change the layer's. */
#define SLICE "furlong-slice"

/* With a NULL name, any slice will do. */
static gboolean
is_slice (GimpItem *item, const gchar *name)
{
  g_autoptr (GBytes) own = furlong_item_get_data (item, SLICE);
  g_autoptr (GBytes) wanted = name ? g_bytes_new_static (name, strlen (name) + 1) : NULL;

  return own && G_OBJECT_TYPE (item) == GIMP_TYPE_LAYER && (!name || g_bytes_equal (own, wanted));
}

/* From the top down. */
static GPtrArray *
list_slices (GimpItem *group)
{
  g_autofree GimpItem **children =
      GIMP_IS_GROUP_LAYER (group) ? gimp_item_get_children (group) : NULL;
  GPtrArray *slices = g_ptr_array_new ();

  for (GimpItem **child = children; child && *child; child++)
    if (is_slice (*child, NULL))
      g_ptr_array_add (slices, *child);
  return slices;
}

static gboolean
remove_all (GimpImage *image, const GPtrArray *layers)
{
  for (guint i = 0; i < layers->len; i++)
    if (!gimp_image_remove_layer (image, layers->pdata[i]))
      return FALSE;
  return TRUE;
}

/* Uses up a layer from `old`, or else adds one at this position. */
static GimpLayer *
put_slice (GimpLayer *group, const FurlongSlice *slice, GPtrArray *old, gint position)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (group));

  for (guint i = 0; i < old->len; i++)
    if (is_slice (old->pdata[i], slice->name))
      return furlong_layer_refill (old->pdata[i], slice->pixels) ? g_ptr_array_steal_index (old, i)
                                                                 : NULL;

  GimpLayer *layer = furlong_layer_new (image, slice->name, slice->pixels);

  if (!layer || !gimp_image_insert_layer (image, layer, group, position))
    return NULL;
  furlong_item_set_data (GIMP_ITEM (layer), SLICE, slice->name, strlen (slice->name) + 1);
  return layer;
}

gboolean
furlong_group_fill (GimpLayer *group, const GPtrArray *slices, const FurlongRaster *frame)
{
  GimpImage            *image = gimp_item_get_image (GIMP_ITEM (group));
  g_autoptr (GPtrArray) old = list_slices (GIMP_ITEM (group));
  gint position = old->len > 0 ? gimp_image_get_item_position (image, old->pdata[0]) : 0;

  for (guint i = 0; i < slices->len; i++)
    {
      const FurlongSlice  *slice = slices->pdata[i];
      const FurlongRaster *own = slice->pixels;
      GimpLayer           *layer = put_slice (group, slice, old, position);

      if (!layer)
        return FALSE;
      /* Empty tiles cost GIMP nothing, so a small slice is sent small and enlarged there. */
      if (own->has_alpha && (own->width < frame->width || own->height < frame->height))
        gimp_layer_resize (layer, frame->width, frame->height, own->x - frame->x,
                           own->y - frame->y);
      position = gimp_image_get_item_position (image, GIMP_ITEM (layer)) + 1;
    }
  return remove_all (image, old);
}

gboolean
furlong_remove_result (GimpLayer *layer)
{
  GimpItem             *item = GIMP_ITEM (layer);
  g_autoptr (GPtrArray) slices = list_slices (item);
  g_autofree GimpItem **children =
      GIMP_IS_GROUP_LAYER (item) ? gimp_item_get_children (item) : NULL;

  if (!children || !children[slices->len])
    return gimp_image_remove_layer (gimp_item_get_image (item), layer);
  return gimp_item_detach_parasite (item, FURLONG_ORIGIN)
         && remove_all (gimp_item_get_image (item), slices);
}

gboolean
furlong_group_check_unlocked (GimpItem *group, GError **error)
{
  g_autoptr (GPtrArray) slices = list_slices (group);

  for (guint i = 0; i < slices->len; i++)
    if (!furlong_check_unlocked (slices->pdata[i], error))
      return FALSE;
  return furlong_check_unlocked (group, error);
}

GimpItem *
furlong_item_owner (GimpItem *item)
{
  if (GIMP_IS_LAYER_MASK (item))
    item = GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));

  GimpItem *parent = gimp_item_get_parent (item);

  return parent && is_slice (item, NULL) && furlong_item_role (parent) == FURLONG_ROLE_RESULT
             ? parent
             : item;
}
