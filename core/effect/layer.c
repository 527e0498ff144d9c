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
furlong_layer_check_size (const FurlongRaster *frame, gint margin, gdouble per_pixel,
                          GError **error)
{
  gint width = frame->width + 2 * margin, height = frame->height + 2 * margin;

  if (frame->width == 1 && frame->height == 1)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("The layer has only one pixel. Choose a larger one."));
  per_pixel += (frame->n_colors + 1) * furlong_sample_size (frame->type);
  return furlong_check_size (width, height, error)
         && furlong_check_memory (per_pixel * width * height, error);
}

gboolean
furlong_layer_check (const FurlongRaster *layer, GError **error)
{
  return is_finite (layer)
         || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                          _ ("Some pixels are not numbers (NaN or infinite). Paint over them."));
}

gboolean
furlong_layer_fail_empty (GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                       _ ("The layer is empty or too transparent. Paint a shape on it."));
}

FurlongShape *
furlong_layer_measure (const FurlongRaster *layer, gint margin, const FurlongShapeRuler *ruler,
                       GError **error)
{
  if (!furlong_layer_check (layer, error))
    return NULL;

  g_autoptr (FurlongShape) shape =
      furlong_shape_new (layer, furlong_raster_read_alpha, margin, error);

  if (!shape || !furlong_shape_measure (shape, ruler, error))
    return NULL;
  if (furlong_shape_has_inside (shape))
    return g_steal_pointer (&shape);
  furlong_layer_fail_empty (error);
  return NULL;
}

void
furlong_layer_read_row (const FurlongRaster *layer, gint y, gdouble *const channels[4])
{
  for (gint channel = 0; channel < 3; channel++)
    furlong_raster_read_channel (layer, channel % layer->n_colors, 0, y, layer->width,
                                 channels[channel]);
  furlong_raster_read_alpha (layer, 0, y, layer->width, channels[FURLONG_ALPHA]);
}
