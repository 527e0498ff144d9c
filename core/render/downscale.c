#include "render/downscale.h"

#include <string.h>

#define CHUNK 256

typedef struct
{
  const FurlongRaster *picture;
  gint                 factor;
} Blocks;

static void
add_pixels (const Blocks *blocks, gint left, gint y, gdouble *const sums[4])
{
  const FurlongRaster *picture = blocks->picture;
  gint                 count = MIN (CHUNK, picture->width - left);
  gdouble              values[CHUNK], alpha[CHUNK];

  furlong_raster_read_alpha (picture, left, y, count, alpha);
  for (gint i = 0; i < count; i++)
    sums[FURLONG_ALPHA][(left + i) / blocks->factor] += alpha[i];
  for (gint channel = 0; channel < picture->n_colors; channel++)
    {
      furlong_raster_read_channel (picture, channel, left, y, count, values);
      for (gint i = 0; i < count; i++)
        sums[channel][(left + i) / blocks->factor] += alpha[i] * values[i];
    }
}

static void
average_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Blocks        *blocks = data;
  const FurlongRaster *picture = blocks->picture;
  gint                 factor = blocks->factor, width = (picture->width + factor - 1) / factor;
  gint                 n_rows = MIN (factor, picture->height - y * factor);

  for (gint channel = 0; channel < 4; channel++)
    memset (channels[channel], 0, (gsize) width * sizeof (gdouble));
  for (gint row = 0; row < n_rows; row++)
    for (gint left = 0; left < picture->width; left += CHUNK)
      add_pixels (blocks, left, y * factor + row, channels);
  for (gint x = 0; x < width; x++)
    {
      for (gint channel = 0; channel < 3 && channels[FURLONG_ALPHA][x] > 0; channel++)
        channels[channel][x] /= channels[FURLONG_ALPHA][x];
      channels[FURLONG_ALPHA][x] /= (gdouble) n_rows * MIN (factor, picture->width - x * factor);
    }
}

FurlongRaster *
furlong_render_downscaled (const FurlongRaster *picture, gint factor, GError **error)
{
  FurlongCanvas canvas = { .type = picture->type,
                           .is_color = picture->n_colors == 3,
                           .width = (picture->width + factor - 1) / factor,
                           .height = (picture->height + factor - 1) / factor };

  return furlong_paint (&canvas,
                        (canvas.is_color ? FURLONG_PAINT_COLOR : 0u)
                            | (picture->has_alpha ? FURLONG_PAINT_HOLES : 0u),
                        average_row, &(Blocks) { picture, factor }, error);
}
