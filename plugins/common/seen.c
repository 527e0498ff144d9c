#include "common/seen.h"

#include "common/input.h"
#include "common/marks.h"
#include "common/origin.h"

/* Layers that are opaque over this share of the image hide what is under them. */
#define COVERING 0.6

static GimpItem **
list_siblings (GimpImage *image, GimpItem *item)
{
  GimpItem *parent = gimp_item_get_parent (item);

  return parent ? gimp_item_get_children (parent) : (GimpItem **) gimp_image_get_layers (image);
}

/* Whether no visible layer lies over the drawable. */
static gboolean
is_bare (GimpImage *image, GimpDrawable *drawable)
{
  for (GimpItem *item = GIMP_ITEM (drawable); GIMP_IS_LAYER (item);
       item = gimp_item_get_parent (item))
    {
      g_autofree GimpItem **siblings = list_siblings (image, item);

      for (GimpItem **above = siblings; *above && *above != item; above++)
        if (gimp_item_get_visible (*above))
          return FALSE;
    }
  return TRUE;
}

static void
hide_from (GimpImage *image, GimpItem *layer)
{
  gimp_item_set_visible (layer, FALSE);
  for (GimpItem *item = layer; item; item = gimp_item_get_parent (item))
    {
      g_autofree GimpItem **siblings = list_siblings (image, item);

      for (GimpItem **below = siblings + gimp_image_get_item_position (image, item) + 1; *below;
           below++)
        gimp_item_set_visible (*below, FALSE);
    }
}

static gint
choose_factor (GimpImage *image, gdouble most_pixels)
{
  return (gint) ceil (
      sqrt ((gdouble) gimp_image_get_width (image) * gimp_image_get_height (image) / most_pixels));
}

static FurlongRaster *
flatten (GimpImage *image, gint factor)
{
  gint width = gimp_image_get_width (image), height = gimp_image_get_height (image);
  g_autoptr (FurlongRaster) pixels = furlong_raster_new (
      (width + factor - 1) / factor, (height + factor - 1) / factor, FURLONG_U8, 3, TRUE, NULL);
  GimpLayer *visible = pixels ? gimp_layer_new_from_visible (image, image, NULL) : NULL;

  if (!visible)
    return NULL;

  GeglBuffer *buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (visible));

  gegl_buffer_get (buffer, GEGL_RECTANGLE (0, 0, pixels->width, pixels->height), 1.0 / factor,
                   babl_format ("R'G'B'A u8"), pixels->data, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  g_object_unref (buffer);
  gimp_item_delete (GIMP_ITEM (visible));
  return g_steal_pointer (&pixels);
}

static gboolean
has_more_to_show (const FurlongCall *call, gboolean only_above)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (call->image);

  if (call->spec->operation->source != FURLONG_SOURCE_DRAWABLE)
    return TRUE;
  if (only_above)
    return !is_bare (call->image, call->drawable);
  return GIMP_IS_LAYER (call->drawable)
         && (layers[1] || GIMP_DRAWABLE (layers[0]) != call->drawable);
}

static void
hide_twin (GimpItem *item, GimpImage *copy)
{
  if (item)
    gimp_item_set_visible (furlong_find_twin (item, copy), FALSE);
}

/* Without the result that is being replaced, and without `hidden`, which may be NULL. */
static FurlongRaster *
read_layers (const FurlongCall *call, gboolean only_above, GimpLayer *hidden, gint factor)
{
  if (!gimp_item_is_valid (GIMP_ITEM (call->drawable)) || !has_more_to_show (call, only_above))
    return NULL;

  /* Hiding layers in a copy costs little: GIMP shares the tiles. */
  GimpImage *copy = gimp_image_duplicate (call->image);

  gimp_image_undo_disable (copy);
  if (only_above)
    hide_from (copy, furlong_find_twin (GIMP_ITEM (call->drawable), copy));
  hide_twin (GIMP_ITEM (hidden), copy);
  if (furlong_image_holds (call->image, (GimpLayer *) call->redrawn))
    hide_twin (GIMP_ITEM (call->redrawn), copy);
  if (call->replaces && furlong_image_holds (call->image, call->replaces))
    {
      g_autoptr (FurlongRecord) record =
          furlong_item_read_origin (GIMP_ITEM (call->replaces), NULL);

      hide_twin (GIMP_ITEM (call->replaces), copy);
      if (record)
        hide_twin (furlong_find_part (call->replaces, record, FURLONG_PART_LEGEND), copy);
    }

  FurlongRaster *pixels = flatten (copy, factor);

  gimp_image_delete (copy);
  return pixels;
}

FurlongScreenImage *
furlong_read_seen (const FurlongCall *call, gboolean only_above)
{
  if (!gimp_image_is_valid (call->image))
    return NULL;

  gint                      factor = choose_factor (call->image, FURLONG_BACKDROP_PIXELS);
  g_autoptr (FurlongRaster) pixels = read_layers (call, only_above, NULL, factor);

  return pixels ? furlong_screen_image_new (pixels, FURLONG_TONE_PERCEPTUAL, factor, NULL) : NULL;
}

gboolean
furlong_drawable_is_covered (const FurlongCall *call)
{
  g_autoptr (FurlongRaster) above = read_layers (call, TRUE, furlong_find_relief (call->drawable),
                                                 choose_factor (call->image, 1e4));
  gint                      size = above ? above->width * above->height : 0, n_opaque = 0;

  for (gint i = 0; i < size; i++)
    n_opaque += ((const guint8 *) above->data)[4 * i + FURLONG_ALPHA] > 240;
  return n_opaque > COVERING * size;
}
