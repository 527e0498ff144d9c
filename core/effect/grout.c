#include "effect/grout.h"

#include "effect/layer.h"
#include "effect/light.h"
#include "render/cells.h"

#define CHUNK 256

typedef struct
{
  const FurlongCanvas *canvas;
  const FurlongRaster *tiles, *lines;
  const FurlongColor  *color;
  const FurlongLight  *light;
} Painting;

static void
paint_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Painting *painting = data;
  gdouble         grout[CHUNK], *alpha = channels[FURLONG_ALPHA];
  gint            width = painting->canvas->width;

  furlong_layer_read_row (painting->tiles, y, channels);
  for (gint x = 0; x < width; x++)
    {
      if (x % CHUNK == 0)
        furlong_raster_read_alpha (painting->lines, x, y, MIN (CHUNK, width - x), grout);
      if (grout[x % CHUNK] <= 0)
        continue;
      alpha[x] += (1 - alpha[x]) * grout[x % CHUNK];
      furlong_light_mix (painting->light, channels, x, painting->color,
                         grout[x % CHUNK] / alpha[x]);
    }
}

FurlongRaster *
furlong_grout_draw (const FurlongCanvas *canvas, const FurlongRaster *tiles,
                    const FurlongCells *cells, const FurlongMetric *metric, gdouble width,
                    const FurlongColor *color, GError **error)
{
  FurlongCanvas unmasked = *canvas;

  /* Only the lines' alpha is needed. */
  unmasked.is_color = FALSE;
  unmasked.selection = NULL;

  g_autoptr (FurlongRaster) lines =
      furlong_render_borders (&unmasked, cells, metric, width, color, error);
  g_autofree FurlongLight *light = furlong_light_new (canvas);

  return lines
             ? furlong_paint (canvas,
                              FURLONG_PAINT_COLOR | (tiles->has_alpha ? FURLONG_PAINT_HOLES : 0u),
                              paint_row, &(Painting) { canvas, tiles, lines, color, light }, error)
             : NULL;
}
