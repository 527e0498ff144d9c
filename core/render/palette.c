/* Colours a tessellation like a political map. The cells choose in the order of their labels: each
 * wishes for a colour by a hash of its label, and takes another if an earlier neighbour has that.
 * Neighbours are found along a cell's rim, whose pixels are first chained into a list.
 */
#include "render/palette.h"

#include <math.h>

#include "render/cells.h"
#include "support/memory.h"

/* Cells choose among this many colours. One whose neighbours have them all gets a further one. */
#define N_USUAL  12
#define N_COLORS FURLONG_PALETTE_SIZE
#define GOLDEN   0.6180339887498949

static const FurlongPoint around[] = { { -1, -1 }, { 0, -1 }, { 1, -1 }, { -1, 0 },
                                       { 1, 0 },   { -1, 1 }, { 0, 1 },  { 1, 1 } };

/* Even steps round the RGB colour circle would give three greens that look alike. */
static const guint32 usual[N_USUAL] = {
  0xd9605a, 0xf2a25c, 0xf5dc7a, 0xaed073, 0x55a06b, 0x8fdcc8,
  0x3f9bb0, 0xa5c8f0, 0x5f7fcb, 0xa883cf, 0xf0aec4, 0xb08a68,
};

/* Stronger, since they are thinned, and with nothing between green and violet. */
static const guint32 territories[N_USUAL] = {
  0xe0281e, 0xff8c00, 0xffe41a, 0x9be01e, 0x14822d, 0xff9ec4,
  0x8c1446, 0xffc080, 0x8a22c4, 0xf02cb4, 0x6e6e14, 0x8a4614,
};

#define TERRITORY_OPACITY 0.4

/* In sRGB. The further colours are soft hues, at three lightnesses. */
static gdouble
find_component (gint number, gint channel, gboolean as_territory)
{
  /* In turns from red. A territory's is from magenta to green. */
  gdouble hue = as_territory ? fmod (number * GOLDEN, 1) / 2 - 1 / 6.0 : number * GOLDEN;

  if (number < N_USUAL)
    return ((as_territory ? territories : usual)[number] >> (16 - 8 * channel) & 0xff) / 255.0;
  return 0.56 + 0.09 * (number % 3) + 0.24 * cos (2 * G_PI * (hue - channel / 3.0));
}

/* The usual grays are 13 levels apart, and no two at all share an 8-bit level. */
static FurlongColor
make_color (const FurlongCanvas *canvas, gint number, gboolean as_territory)
{
  FurlongColor color = { { 0, 0, 0, as_territory ? TERRITORY_OPACITY : 1 } };

  for (gint channel = 0; channel < 3; channel++)
    {
      gdouble component = find_component (number, channel, as_territory);

      color.channels[channel] = !canvas->is_color   ? (70 + number * 13 % N_COLORS) / 255.0
                                : canvas->is_linear ? furlong_to_linear (component)
                                                    : component;
    }
  return color;
}

FurlongColor
furlong_palette_shade (const FurlongCanvas *canvas, guint32 number, guint32 shade)
{
  FurlongColor color = make_color (canvas, (gint) number - 1, FALSE);

  for (gint channel = 0; canvas->is_color && channel < 3; channel++, shade /= 11)
    color.channels[channel] += ((gint) ((shade + 5) % 11) - 5) / 255.0;
  return color;
}

guint32
furlong_palette_pick (guint32 label, const guint8 taken[FURLONG_PALETTE_SIZE + 1])
{
  guint32 wish = (label * 2654435761u >> 16) % N_USUAL, number = 0;

  for (guint32 tries = 0; tries < N_COLORS && (!number || taken[number]); tries++)
    number = 1 + (tries < N_USUAL ? (wish + tries * 5) % N_USUAL : tries);
  return number;
}

static gboolean
touches_earlier_cell (const FurlongCells *cells, gint x, gint y, guint32 label)
{
  gboolean touches = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (around); i++)
    touches |= furlong_cells_label (cells, x + around[i].x, y + around[i].y) - 1 < label - 1;
  return touches;
}

/* Chains each cell's pixels that touch a cell of a lower label: heads[label], then next[pixel]. */
static void
chain_rims (const FurlongCells *cells, guint32 *heads, guint32 *next)
{
  for (guint32 label = 0; label <= cells->last_label; label++)
    heads[label] = FURLONG_NO_SEED;
  for (gint y = 0; y < cells->ground.height; y++)
    for (gint x = 0; x < cells->ground.width; x++)
      {
        gssize  pixel = (gssize) y * cells->ground.width + x;
        guint32 label = cells->labels[pixel];

        if (label && furlong_cells_may_be_rim (cells, x, y)
            && touches_earlier_cell (cells, x, y, label))
          {
            next[pixel] = heads[label];
            heads[label] = (guint32) pixel;
          }
      }
}

/* `table` holds the colour of each earlier cell, and for this one the first pixel of its rim. */
static guint32
choose_color (const FurlongCells *cells, guint32 label, const guint32 *table, const guint32 *next)
{
  guint8 taken[N_COLORS + 1] = { 0 };

  for (guint32 pixel = table[label]; pixel != FURLONG_NO_SEED; pixel = next[pixel])
    {
      FurlongPoint point = furlong_point_at (pixel, cells->ground.width);

      for (gsize i = 0; i < G_N_ELEMENTS (around); i++)
        {
          guint32 other = furlong_cells_label (cells, point.x + around[i].x, point.y + around[i].y);

          if (other && other < label)
            taken[table[other]] = TRUE;
        }
    }
  return furlong_palette_pick (label, taken);
}

static FurlongRaster *
paint_cells (const FurlongCanvas *canvas, const FurlongCells *cells, gboolean as_territories,
             GError **error)
{
  g_autofree guint32 *table =
      furlong_new (guint32, cells->last_label + 1 + furlong_ground_size (&cells->ground), error);
  FurlongColor colors[N_COLORS + 1] = { 0 };

  if (!table)
    return NULL;

  guint32 *next = table + cells->last_label + 1;

  chain_rims (cells, table, next);
  table[0] = 0;
  for (guint32 label = 1; label <= cells->last_label; label++)
    table[label] = choose_color (cells, label, table, next);
  for (gint number = 0; number < N_COLORS; number++)
    colors[number + 1] = make_color (canvas, number, as_territories);
  return furlong_render_cell_colors (canvas, cells, colors, table, error);
}

FurlongRaster *
furlong_render_palette (const FurlongCanvas *canvas, const FurlongCells *cells, GError **error)
{
  return paint_cells (canvas, cells, FALSE, error);
}

FurlongRaster *
furlong_render_territories (const FurlongCanvas *canvas, const FurlongCells *cells, GError **error)
{
  return paint_cells (canvas, cells, TRUE, error);
}
