#include "render/cells.h"

#include <math.h>
#include <string.h>

#include "support/memory.h"

/* A float holds every whole number up to here. */
#define LAST_EXACT_LABEL (1u << 24)

typedef struct
{
  const FurlongCells  *cells;
  const FurlongRaster *source;
  const FurlongColor  *colors;
  const guint32       *indices;
  FurlongPoint         corner; /* Of the cells, in the image */
} Fill;

static guint
holes_flag (const FurlongCells *cells)
{
  guint32 least = G_MAXUINT32;

  for (gssize i = 0, size = furlong_ground_size (&cells->ground); i < size; i++)
    least = MIN (least, cells->labels[i]);
  return least == 0 ? FURLONG_PAINT_HOLES : 0;
}

static void
label_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const FurlongCells *cells = data;

  for (gint x = 0; x < cells->ground.width; x++)
    {
      channels[0][x] = cells->labels[(gssize) y * cells->ground.width + x];
      channels[FURLONG_ALPHA][x] = channels[0][x] > 0;
    }
}

FurlongRaster *
furlong_render_labels (const FurlongCanvas *canvas, const FurlongCells *cells, GError **error)
{
  if (cells->last_label > LAST_EXACT_LABEL && canvas->type != FURLONG_DOUBLE)
    {
      furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                    _ ("There are %u cells, and a floating-point layer can number only %u. Use "
                       "fewer seeds or another rendering."),
                    cells->last_label, LAST_EXACT_LABEL);
      return NULL;
    }
  return furlong_paint (canvas, holes_flag (cells), label_row, cells, error);
}

static void
seed_color_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Fill *fill = data;
  gint        width = fill->cells->ground.width;
  guint32     last = FURLONG_NO_SEED;
  gdouble     color[3] = { 0 };

  for (gint x = 0; x < width; x++)
    {
      gssize   pixel = (gssize) y * width + x;
      gboolean in_cell = fill->cells->labels[pixel] != 0;

      if (in_cell && fill->cells->field->nearest[pixel] != last)
        {
          last = fill->cells->field->nearest[pixel];

          FurlongPoint seed = furlong_point_at (last, width);

          seed = (FurlongPoint) { seed.x + fill->corner.x - fill->source->x,
                                  seed.y + fill->corner.y - fill->source->y };
          memset (color, 0, sizeof color);
          if (seed.x >= 0 && seed.y >= 0 && seed.x < fill->source->width
              && seed.y < fill->source->height)
            for (gint channel = 0; channel < fill->source->n_colors; channel++)
              furlong_raster_read_channel (fill->source, channel, seed.x, seed.y, 1,
                                           &color[channel]);
        }
      for (gint channel = 0; channel < 3; channel++)
        channels[channel][x] = in_cell ? color[channel] : 0;
      channels[FURLONG_ALPHA][x] = in_cell;
    }
}

FurlongRaster *
furlong_render_seed_colors (const FurlongCanvas *canvas, const FurlongCells *cells,
                            const FurlongRaster *source, GError **error)
{
  Fill fill = { .cells = cells, .source = source, .corner = { canvas->x, canvas->y } };

  return furlong_paint (canvas,
                        holes_flag (cells) | (source->n_colors == 3 ? FURLONG_PAINT_COLOR : 0u),
                        seed_color_row, &fill, error);
}

static void
cell_color_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Fill    *fill = data;
  const guint32 *labels = fill->cells->labels + (gssize) y * fill->cells->ground.width;

  for (gint x = 0; x < fill->cells->ground.width; x++)
    {
      const FurlongColor *color =
          &fill->colors[fill->indices ? fill->indices[labels[x]] : labels[x]];

      for (gint channel = 0; channel < 4; channel++)
        channels[channel][x] = color->channels[channel];
    }
}

FurlongRaster *
furlong_render_cell_colors (const FurlongCanvas *canvas, const FurlongCells *cells,
                            const FurlongColor *colors, const guint32 *indices, GError **error)
{
  Fill  fill = { .cells = cells, .colors = colors, .indices = indices };
  guint flags = FURLONG_PAINT_COLOR | holes_flag (cells);

  for (guint32 label = 1; label <= (indices ? 1 : cells->last_label); label++)
    if (colors[label].channels[FURLONG_ALPHA] < 1)
      flags |= FURLONG_PAINT_HOLES;
  return furlong_paint (canvas, flags, cell_color_row, &fill, error);
}

FurlongRaster *
furlong_render_averages (const FurlongCanvas *canvas, const FurlongCells *cells,
                         const FurlongRaster *source, GError **error)
{
  gint                     width = source->width;
  g_autofree FurlongColor *sums =
      furlong_new0 (FurlongColor, (gssize) cells->last_label + 1, error);
  g_autofree gdouble *rows = g_new (gdouble, 4 * (gsize) width);
  gdouble *const      channels[4] = { rows, rows + width, rows + 2 * (gssize) width,
                                      rows + 3 * (gssize) width };

  if (!sums)
    return NULL;
  for (gint y = 0; y < source->height; y++)
    {
      for (gint channel = 0; channel < 3; channel++)
        furlong_raster_read_channel (source, MIN (channel, source->n_colors - 1), 0, y, width,
                                     channels[channel]);
      furlong_raster_read_alpha (source, 0, y, width, channels[FURLONG_ALPHA]);
      for (gint x = 0; x < width; x++)
        {
          guint32 label = cells->labels[(gssize) y * width + x];
          gdouble weight = channels[FURLONG_ALPHA][x];

          if (!label || !(weight > 0)
              || !isfinite (channels[0][x] + channels[1][x] + channels[2][x]))
            continue;
          for (gint channel = 0; channel < 3; channel++)
            sums[label].channels[channel] += weight * channels[channel][x];
          sums[label].channels[FURLONG_ALPHA] += weight;
        }
    }
  for (guint32 label = 1; label <= cells->last_label; label++)
    for (gint channel = 0; channel < 4 && sums[label].channels[FURLONG_ALPHA] > 0; channel++)
      sums[label].channels[channel] /= sums[label].channels[FURLONG_ALPHA];
  return furlong_render_cell_colors (canvas, cells, sums, NULL, error);
}
