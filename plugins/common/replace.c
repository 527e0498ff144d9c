#include "common/replace.h"

#include "common/frame.h"
#include "common/marks.h"
#include "common/output.h"

gboolean
furlong_check_unlocked (GimpItem *item, GError **error)
{
  for (; item; item = gimp_item_get_parent (item))
    if (gimp_item_get_lock_content (item))
      {
        g_autofree gchar *name = gimp_item_get_name (item);

        return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                             _ ("“%s” is locked against changes. Unlock it, and try again."), name);
      }
  return TRUE;
}

static gboolean
set_alpha (GimpLayer *layer, gboolean has_alpha)
{
  return has_alpha == gimp_drawable_has_alpha (GIMP_DRAWABLE (layer))
         || (has_alpha ? gimp_layer_add_alpha (layer) : gimp_layer_flatten (layer));
}

/* Adding or removing alpha gives the layer a new buffer and keeps the old one for Undo. Writing to
 * the new one then needs no undo, and unlike GIMP's own way of changing pixels it ignores the
 * selection. Resizing alone would not do: in GIMP 3.0 that cannot be undone on a duplicate.
 */
static gboolean
renew_buffer (GimpLayer *layer, const FurlongRaster *raster)
{
  FurlongRaster old = furlong_describe_drawable (GIMP_DRAWABLE (layer));

  if (!set_alpha (layer, !gimp_drawable_has_alpha (GIMP_DRAWABLE (layer)))
      || !set_alpha (layer, raster->has_alpha))
    return FALSE;
  /* The mask stays where it is in the image. */
  if (old.width != raster->width || old.height != raster->height)
    return gimp_layer_resize (layer, raster->width, raster->height, old.x - raster->x,
                              old.y - raster->y);
  return gimp_layer_set_offsets (layer, raster->x, raster->y);
}

gboolean
furlong_layer_refill (GimpLayer *layer, const FurlongRaster *raster)
{
  GimpDrawable         *drawable = GIMP_DRAWABLE (layer);
  g_autoptr (GPtrArray) pinned = g_ptr_array_new ();

  for (GimpItem *item = GIMP_ITEM (layer); item; item = gimp_item_get_parent (item))
    if (gimp_item_get_lock_position (item) && gimp_item_set_lock_position (item, FALSE))
      g_ptr_array_add (pinned, item);

  gboolean is_ready = renew_buffer (layer, raster);

  for (guint i = 0; i < pinned->len; i++)
    gimp_item_set_lock_position (pinned->pdata[i], TRUE);
  if (!is_ready)
    return FALSE;
  furlong_write_drawable (drawable, raster);
  return gimp_drawable_update (drawable, 0, 0, raster->width, raster->height);
}

/* A new path, because for Undo GIMP would copy the old one at each change of a stroke. */
void
furlong_path_replace (GimpPath *old, GimpPath *path)
{
  GimpImage            *image = gimp_item_get_image (GIMP_ITEM (old));
  GimpItem             *from = GIMP_ITEM (old), *to = GIMP_ITEM (path);
  gint                  position = gimp_image_get_item_position (image, from);
  guint                 tattoo = gimp_item_get_tattoo (from);
  g_autofree GimpPath **selected = gimp_image_get_selected_paths (image);

  for (GimpPath **item = selected; item && *item; item++)
    if (*item == old)
      *item = path;
  gimp_item_set_visible (to, gimp_item_get_visible (from));
  gimp_item_set_color_tag (to, gimp_item_get_color_tag (from));
  furlong_item_copy_marks (from, to);
  gimp_image_remove_path (image, old);
  gimp_item_set_tattoo (to, tattoo);
  gimp_image_insert_path (image, path, NULL, position);
  if (selected)
    gimp_image_set_selected_paths (image, (const GimpPath **) selected);
}
