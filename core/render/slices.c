#include "render/slices.h"

#include "support/memory.h"

typedef struct
{
  const FurlongCells *cells;
  const FurlongColor *color;
  guint32             label;
  FurlongPoint        first, last; /* The corners of its box */
} Slice;

static void
paint_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Slice   *slice = data;
  gint           width = slice->last.x - slice->first.x + 1;
  const guint32 *labels = slice->cells->labels + slice->first.x
                          + (gssize) (slice->first.y + y) * slice->cells->ground.width;

  for (gint x = 0; x < width; x++)
    channels[FURLONG_ALPHA][x] = labels[x] == slice->label;
  furlong_paint_ink (slice->color, width, channels);
}

static void
find_boxes (const FurlongCells *cells, Slice *slices)
{
  const guint32 *labels = cells->labels;

  for (gint y = 0; y < cells->ground.height; y++, labels += cells->ground.width)
    for (gint x = 0; x < cells->ground.width; x++)
      {
        Slice *slice = &slices[labels[x]];

        if (!slice->label)
          *slice = (Slice) { .label = labels[x], .first = { x, y } };
        slice->first.x = MIN (slice->first.x, x);
        slice->last = (FurlongPoint) { MAX (slice->last.x, x), y };
      }
}

GPtrArray *
furlong_render_each_cell (const FurlongCanvas *canvas, const FurlongCells *cells,
                          const FurlongColor *colors, GError **error)
{
  g_autoptr (GPtrArray) pictures =
      g_ptr_array_new_with_free_func ((GDestroyNotify) furlong_raster_unref);
  g_autofree Slice *slices = g_new0 (Slice, cells->last_label + 1);

  find_boxes (cells, slices);
  for (guint32 label = 1; label <= cells->last_label; label++)
    {
      Slice slice = { cells, &colors[label], label, slices[label].first, slices[label].last };
      FurlongCanvas part = *canvas;

      part.x += slice.first.x;
      part.y += slice.first.y;
      part.width = slice.last.x - slice.first.x + 1;
      part.height = slice.last.y - slice.first.y + 1;

      FurlongRaster *picture =
          furlong_check_memory (4.0 * furlong_sample_size (part.type) * part.width * part.height,
                                error)
              ? furlong_paint (&part, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES, paint_row, &slice,
                               error)
              : NULL;

      if (!picture)
        return NULL;
      g_ptr_array_add (pictures, picture);
    }
  return g_steal_pointer (&pictures);
}
