#include "render/paint.h"

#include <math.h>

#include "support/parallel.h"

typedef struct
{
  const FurlongCanvas *canvas;
  guint                flags;
  FurlongRowFunc      *func;
  gconstpointer        data;
  FurlongRaster       *raster;
} Painter;

static void
paint_row (gint y, gpointer scratch, gpointer data)
{
  const Painter       *painter = data;
  const FurlongCanvas *canvas = painter->canvas;
  FurlongRaster       *raster = painter->raster;
  gssize               width = canvas->width;
  gdouble       *rows = scratch, *alpha = rows + FURLONG_ALPHA * width, *mask = rows + 4 * width;
  gdouble *const channels[4] = { rows, rows + width, rows + 2 * width, alpha };
  gboolean       is_color = (painter->flags & FURLONG_PAINT_COLOR) != 0;

  for (gssize x = 0; raster->has_alpha && x < width; x++)
    alpha[x] = 1;
  painter->func (y, channels, painter->data);
  for (gssize x = 0; is_color && !canvas->is_color && x < width; x++)
    rows[x] = furlong_luma (channels[0][x], channels[1][x], channels[2][x]);
  for (gint channel = 0; channel < raster->n_colors; channel++)
    furlong_raster_write_channel (raster, channel, y, channels[is_color ? channel : 0]);
  if (canvas->selection)
    {
      furlong_raster_read_aligned (canvas->selection, furlong_raster_read_values, canvas->x,
                                   canvas->y + y, canvas->width, mask);
      for (gssize x = 0; x < width; x++)
        alpha[x] *= mask[x];
    }
  if (raster->has_alpha)
    furlong_raster_write_channel (raster, raster->n_colors, y, alpha);
}

gboolean
furlong_repaint (FurlongRaster *raster, const FurlongCanvas *canvas, guint flags,
                 FurlongRowFunc *func, gconstpointer data, GError **error)
{
  Painter painter = { canvas, flags, func, data, raster };

  furlong_progress_stage (canvas->progress, 0.9, 1);
  return furlong_parallel_rows (canvas->width, canvas->height,
                                5 * (gsize) canvas->width * sizeof (gdouble), paint_row, &painter,
                                canvas->progress, error);
}

FurlongRaster *
furlong_paint (const FurlongCanvas *canvas, guint flags, FurlongRowFunc *func, gconstpointer data,
               GError **error)
{
  gboolean                  has_alpha = flags & FURLONG_PAINT_HOLES || canvas->selection;
  g_autoptr (FurlongRaster) raster = furlong_raster_new (
      canvas->width, canvas->height, canvas->type, canvas->is_color ? 3 : 1, has_alpha, error);

  if (!raster || !furlong_repaint (raster, canvas, flags, func, data, error))
    return NULL;
  raster->x = canvas->x;
  raster->y = canvas->y;
  return g_steal_pointer (&raster);
}

void
furlong_paint_ink (const FurlongColor *ink, gint width, gdouble *const channels[4])
{
  for (gint channel = 0; channel < 3; channel++)
    for (gint x = 0; x < width; x++)
      channels[channel][x] = ink->channels[channel];
  for (gint x = 0; x < width; x++)
    channels[FURLONG_ALPHA][x] *= ink->channels[FURLONG_ALPHA];
}

void
furlong_paint_over (const FurlongColor *ink, gdouble coverage, gint x, gdouble *const channels[4])
{
  gdouble top = coverage * ink->channels[FURLONG_ALPHA],
          under = channels[FURLONG_ALPHA][x] * (1 - top);

  for (gint channel = 0; top > 0 && channel < 3; channel++)
    channels[channel][x] =
        (top * ink->channels[channel] + under * channels[channel][x]) / (top + under);
  channels[FURLONG_ALPHA][x] = top + under;
}

FurlongColor
furlong_canvas_color (const FurlongCanvas *canvas, FurlongColor color)
{
  for (gint channel = 0; canvas->is_linear && channel < 3; channel++)
    color.channels[channel] = furlong_to_linear (color.channels[channel]);
  return color;
}

FurlongColor
furlong_color_to_show (FurlongColor color, gboolean is_linear)
{
  for (gint channel = 0; is_linear && channel < 3; channel++)
    color.channels[channel] = furlong_from_linear (color.channels[channel]);
  return color;
}

gchar *
furlong_color_name (const FurlongColor *color, gboolean is_linear)
{
  FurlongColor shown = furlong_color_to_show (*color, is_linear);
  guint        code = 0;

  for (gint channel = 0; channel < 3; channel++)
    code = code << 8 | (guint) (255 * fmin (fmax (shown.channels[channel], 0), 1) + 0.5);
  return g_strdup_printf ("#%06x", code);
}

gdouble
furlong_to_linear (gdouble value)
{
  return value <= 0.04045 ? value / 12.92 : pow ((value + 0.055) / 1.055, 2.4);
}

gdouble
furlong_from_linear (gdouble value)
{
  return value <= 0.0031308 ? value * 12.92 : 1.055 * pow (value, 1 / 2.4) - 0.055;
}
