#include "effect/layer.h"

#include <math.h>

#include "support/memory.h"

static gboolean
is_finite (const FurlongRaster *layer)
{
  gssize count =
      (gssize) layer->width * layer->height * (layer->n_colors + (layer->has_alpha ? 1 : 0));
  gint bad = 0;

  for (gssize i = 0; layer->type == FURLONG_HALF && i < count; i++)
    bad |= (((const guint16 *) layer->data)[i] & 0x7c00) == 0x7c00;
  for (gssize i = 0; layer->type == FURLONG_FLOAT && i < count; i++)
    bad |= !(fabsf (((const gfloat *) layer->data)[i]) <= G_MAXFLOAT);
  for (gssize i = 0; layer->type == FURLONG_DOUBLE && i < count; i++)
    bad |= !(fabs (((const gdouble *) layer->data)[i]) <= G_MAXDOUBLE);
  return !bad;
}

gboolean
furlong_layer_check_numbers (const FurlongRaster *layer, GError **error)
{
  return is_finite (layer)
         || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                          _ ("Some pixels are not numbers (NaN or infinite). Paint over them."));
}

static gboolean
fail_empty (GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                       _ ("The layer is empty or too transparent. Paint a shape on it."));
}

gboolean
furlong_layer_check_shape (const FurlongRaster *layer, const FurlongRaster *frame,
                           gboolean antialias, GError **error)
{
  g_autoptr (FurlongShape) shape =
      furlong_shape_new (layer, furlong_raster_read_alpha, (FurlongShapeMargin) { 0 }, error);

  return shape && (furlong_shape_has_inside (shape, frame, antialias) || fail_empty (error));
}

gboolean
furlong_layer_check_alpha (const FurlongRaster *layer, gdouble least, GError **error)
{
  g_autofree gdouble *alpha = g_new (gdouble, (gsize) layer->width);

  for (gint y = 0; y < layer->height; y++)
    {
      furlong_raster_read_alpha (layer, 0, y, layer->width, alpha);
      for (gint x = 0; x < layer->width; x++)
        if (alpha[x] >= least)
          return TRUE;
    }
  return fail_empty (error);
}

static gdouble
bytes_per_pixel (const FurlongRaster *frame)
{
  return (frame->n_colors + 1) * furlong_sample_size (frame->type);
}

gboolean
furlong_layer_check_size (const FurlongRaster *frame, FurlongShapeMargin margin, gdouble per_pixel,
                          GError **error)
{
  gint width = frame->width + 2 * margin.x, height = frame->height + 2 * margin.y;

  if (frame->width == 1 && frame->height == 1)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("The layer has only one pixel. Choose a larger one."));
  return furlong_check_size (width, height, error)
         && furlong_check_memory ((per_pixel + bytes_per_pixel (frame)) * width * height, error);
}

FurlongShapeMargin
furlong_layer_margin (gint empty, gint reach, gboolean wrap_x, gboolean wrap_y)
{
  return (FurlongShapeMargin) { wrap_x ? reach : empty, wrap_y ? reach : empty, wrap_x, wrap_y };
}

FurlongShape *
furlong_layer_measure (const FurlongRaster *layer, FurlongShapeMargin margin,
                       FurlongShapeRuler ruler, GError **error)
{
  g_autoptr (FurlongShape) shape =
      furlong_shape_new (layer, furlong_raster_read_alpha, margin, error);

  ruler.held_bytes = bytes_per_pixel (layer) * layer->width * layer->height;
  return shape && furlong_shape_measure (shape, &ruler, error) ? g_steal_pointer (&shape) : NULL;
}

void
furlong_layer_read_row (const FurlongRaster *layer, gint y, gdouble *const channels[4])
{
  for (gint channel = 0; channel < 3; channel++)
    furlong_raster_read_channel (layer, channel % layer->n_colors, 0, y, layer->width,
                                 channels[channel]);
  furlong_raster_read_alpha (layer, 0, y, layer->width, channels[FURLONG_ALPHA]);
}
