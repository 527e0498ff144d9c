#include "simplify/strips.h"

#include "support/memory.h"
#include "support/parallel.h"

#define ROWS_PER_ITEM 64

static void
copy_rows (gint item, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const FurlongStrips *strips = data;
  const FurlongLevels *levels = strips->levels;
  gssize               n_channels = levels->n_channels;

  for (gint x = 0; x < levels->width; x += FURLONG_STRIP_WIDTH)
    for (gint y = item * ROWS_PER_ITEM; y < MIN ((item + 1) * ROWS_PER_ITEM, levels->height); y++)
      for (gssize channel = 0; channel < n_channels; channel++)
        {
          const guint16 *from = furlong_levels_at (levels, x, y) + channel;
          guint16       *to = furlong_strips_at (strips, x, y) + channel * strips->channel_size;

          for (gint i = 0; i < MIN (FURLONG_STRIP_WIDTH, levels->width - x); i++)
            to[i] = from[i * n_channels];
        }
}

FurlongStrips *
furlong_strips_new (const FurlongLevels *levels, FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongStrips) strips = g_new0 (FurlongStrips, 1);

  strips->levels = levels;
  /* An odd number of cache lines, of four rows each: strips a power of two apart would evict each
   * other.
   */
  strips->strip_size = (gssize) ((levels->height + 3) / 4 | 1) * 4 * FURLONG_STRIP_WIDTH;
  strips->channel_size = strips->strip_size * ((levels->width - 1) / FURLONG_STRIP_WIDTH + 1);
  strips->fit_triangle = FURLONG_PICK_KERNEL (furlong_fit_triangle);
  strips->fit_triangles = FURLONG_PICK_KERNEL (furlong_fit_triangles);
  strips->data = furlong_new0 (guint16, strips->channel_size * levels->n_channels, error);
  if (!strips->data
      || !furlong_parallel ((levels->height - 1) / ROWS_PER_ITEM + 1, 0, copy_rows, strips,
                            progress, error))
    return NULL;
  return g_steal_pointer (&strips);
}

void
furlong_strips_free (FurlongStrips *strips)
{
  if (strips)
    g_free (strips->data);
  g_free (strips);
}
