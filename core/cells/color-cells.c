#include "cells/color-cells.h"

#include <string.h>

#include "support/memory.h"

/* A hash table of the first seed of each color. GLib's own would abort when memory runs out, and a
 * photograph can have millions of colors.
 */
typedef struct
{
  const FurlongRaster *colors;
  FurlongPoint         origin;
  gint                 width;
  gsize                color_size, pixel_size;
  guint32             *slots; /* 1 + the index of a pixel, or 0. */
  guint64              n_slots;
} Table;

static const guint8 *
color_of (const Table *table, gssize pixel)
{
  static const guint8  black[3 * sizeof (gdouble)];
  const FurlongRaster *colors = table->colors;
  FurlongPoint         at = furlong_point_at (pixel, table->width);

  at = (FurlongPoint) { at.x + table->origin.x - colors->x, at.y + table->origin.y - colors->y };
  if (at.x < 0 || at.x >= colors->width || at.y < 0 || at.y >= colors->height)
    return black;
  return (const guint8 *) colors->data
         + (gsize) furlong_point_index (at, colors->width) * table->pixel_size;
}

/* Returns the first pixel that was looked up with this one's color. */
static gssize
find_first (const Table *table, gssize pixel)
{
  const guint8 *color = color_of (table, pixel);
  guint64       hash = 0;

  for (gsize i = 0; i < table->color_size; i++)
    hash = (hash + color[i]) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);

  guint64 slot = (hash >> 32) * table->n_slots >> 32;

  while (table->slots[slot]
         && memcmp (color, color_of (table, table->slots[slot] - 1), table->color_size) != 0)
    slot = (slot + 1) % table->n_slots;
  if (!table->slots[slot])
    table->slots[slot] = (guint32) pixel + 1;
  return table->slots[slot] - 1;
}

gboolean
furlong_cells_join_colors (FurlongCells *cells, const guint8 *seeds, const FurlongRaster *colors,
                           FurlongPoint origin, GError **error)
{
  gssize              size = furlong_ground_size (&cells->ground);
  gssize              n_slots = (gssize) cells->count + cells->count / 2 + 1;
  gsize               sample = (gsize) furlong_sample_size (colors->type);
  g_autofree guint32 *slots = furlong_new0 (guint32, n_slots, error);
  Table               table = {
                  .colors = colors,
                  .origin = origin,
                  .width = cells->ground.width,
                  .color_size = sample * (gsize) colors->n_colors,
                  .pixel_size = sample * (gsize) (colors->n_colors + (colors->has_alpha ? 1 : 0)),
                  .slots = slots,
                  .n_slots = (guint64) n_slots,
  };

  if (!slots)
    return FALSE;
  cells->count = 0;
  for (gssize i = 0; i < size; i++)
    if (seeds[i])
      {
        gssize first = find_first (&table, i);

        cells->labels[i] = first == i ? ++cells->count : cells->labels[first];
      }
  cells->last_label = cells->count;
  for (gssize i = 0; i < size; i++)
    if (!seeds[i] && cells->labels[i])
      cells->labels[i] = cells->labels[cells->field->nearest[i]];
  return TRUE;
}
