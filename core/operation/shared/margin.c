#include "operation/shared/margin.h"

#include <string.h>

#include "support/memory.h"

gboolean
furlong_margin_check (const FurlongTask *task, gint margin, FurlongRaster *frame, GError **error)
{
  const FurlongGroundSettings *ground = furlong_task_ground (task);

  if (margin > 0 && (ground->wrap_x || ground->wrap_y || furlong_task_is_on_surface (task)))
    return furlong_fail (
        error, FURLONG_ERROR_ARGUMENT,
        _ ("A margin needs a flat metric and no tiling. Change those, or set the margin to 0."));
  frame->width += 2 * margin;
  frame->height += 2 * margin;
  return furlong_check_size (frame->width, frame->height, error);
}

static gboolean
margin_is_seed (const FurlongTask *task)
{
  return furlong_task_seeds (task)->pixels == FURLONG_PIXELS_TRANSPARENT;
}

/* Copies a grid of the frame's size into the middle of one that has the margin. */
static void
paste (gconstpointer from, gpointer to, gsize item_size, const FurlongRaster *frame, gint margin)
{
  gsize row = (gsize) frame->width * item_size, side = (gsize) margin * item_size;

  for (gsize y = 0; y < (gsize) frame->height; y++)
    memcpy ((gchar *) to + (y + (gsize) margin) * (row + 2 * side) + side,
            (const gchar *) from + y * row, row);
}

static FurlongRaster *
add_margin (const FurlongRaster *source, gint margin, GError **error)
{
  FurlongRaster *large =
      furlong_raster_new (source->width + 2 * margin, source->height + 2 * margin, source->type,
                          source->n_colors, TRUE, error);

  if (!large)
    return NULL;

  g_autofree gdouble *row = g_new (gdouble, (gsize) large->width);

  large->x = source->x - margin;
  large->y = source->y - margin;
  for (gint y = 0; y < large->height; y++)
    for (gint channel = 0; channel <= source->n_colors; channel++)
      {
        gboolean within = y >= margin && y < margin + source->height;

        memset (row, 0, (gsize) large->width * sizeof *row);
        if (within && channel == source->n_colors)
          furlong_raster_read_alpha (source, 0, y - margin, source->width, row + margin);
        else if (within)
          furlong_raster_read_channel (source, channel, 0, y - margin, source->width, row + margin);
        furlong_raster_write_channel (large, channel, y, row);
      }
  return large;
}

/* Tells whether the seeds are pixels of a source that has some in the margin too. */
static gboolean
seeds_overhang (const FurlongTask *task)
{
  const FurlongSeedSettings *seeds = furlong_task_seeds (task);

  return task->overhanging && !seeds->source && furlong_class_uses_threshold (seeds->pixels);
}

/* Returns the setup with the margin. It has the obstacles, which can lie there, but seeds only if
 * they overhang.
 */
static FurlongSetup *
make_large_setup (FurlongTask *task, gint margin, guint flags, GError **error)
{
  FurlongRaster            *source = task->source;
  g_autoptr (FurlongRaster) large = task->overhanging ? furlong_raster_ref (task->overhanging)
                                                      : add_margin (source, margin, error);

  if (!large)
    return NULL;
  task->source = large;

  FurlongSetup *setup = furlong_setup_new (task, error);

  if (setup && seeds_overhang (task) && !furlong_setup_add_seeds (setup, task, flags, error))
    g_clear_pointer (&setup, furlong_setup_free);
  task->source = source;
  return setup;
}

FurlongSetup *
furlong_margin_setup_new (FurlongTask *task, gint margin, guint flags, GError **error)
{
  if (seeds_overhang (task))
    return make_large_setup (task, margin, flags, error);

  g_autoptr (FurlongSetup) inner = furlong_setup_new (task, error);

  if (margin > 0 && margin_is_seed (task))
    flags |= FURLONG_SEEDS_MAY_BE_NONE;
  if (!inner || !furlong_setup_add_seeds (inner, task, flags, error))
    return NULL;
  if (margin == 0)
    return g_steal_pointer (&inner);

  g_autoptr (FurlongSetup) setup = make_large_setup (task, margin, flags, error);
  gssize                   size = setup ? furlong_ground_size (&setup->ground) : 0;

  if (!setup || !(setup->seeds = furlong_new (guint8, size, error)))
    return NULL;
  memset (setup->seeds, margin_is_seed (task), (gsize) size);
  paste (inner->seeds, setup->seeds, 1, task->source, margin);
  for (gssize i = 0; setup->blocked && i < size; i++)
    setup->seeds[i] &= !setup->blocked[i];
  setup->canvas.selection = setup->selection = furlong_raster_ref (inner->selection);
  setup->sites = g_steal_pointer (&inner->sites);
  for (guint i = 0; setup->sites && i < setup->sites->len; i++)
    {
      g_array_index (setup->sites, FurlongPoint, i).x += margin;
      g_array_index (setup->sites, FurlongPoint, i).y += margin;
    }
  if (memchr (setup->seeds, 1, (gsize) size)
      || (flags & FURLONG_SEEDS_MAY_BE_NONE && !margin_is_seed (task)))
    return g_steal_pointer (&setup);
  furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                _ ("Every seed lies on an obstacle or on ground with no height. Choose "
                   "other seeds or other obstacles."));
  return NULL;
}

gfloat *
furlong_margin_coverage (const FurlongTask *task, gint margin, GError **error)
{
  if (seeds_overhang (task))
    return furlong_classify_coverage (
        (FurlongClassifier) { (FurlongPixelClass) furlong_task_seeds (task)->pixels,
                              furlong_task_ground (task)->threshold, task->overhanging, NULL,
                              NULL },
        error);

  g_autofree gfloat *inner = furlong_seed_coverage (task, error);

  if (!inner || margin == 0)
    return g_steal_pointer (&inner);

  gssize  size = (gssize) (task->source->width + 2 * margin) * (task->source->height + 2 * margin);
  gfloat *coverage = furlong_new (gfloat, size, error), outside = margin_is_seed (task) ? 1 : 0;

  if (!coverage)
    return NULL;
  for (gssize i = 0; i < size; i++)
    coverage[i] = outside;
  paste (inner, coverage, sizeof *coverage, task->source, margin);
  return coverage;
}

gboolean
furlong_seeds_touch_edge (const FurlongTask *task)
{
  const FurlongRaster *source = task->source;
  gint                 pixels = furlong_task_seeds (task)->pixels;
  gboolean             touches = FALSE;

  for (gint side = 0; side < 4 && furlong_class_uses_threshold (pixels) && !touches; side++)
    {
      FurlongRaster strip = *source;

      if (side < 2)
        {
          strip.y += side * (source->height - 1);
          strip.height = 1;
        }
      else
        {
          strip.x += (side - 2) * (source->width - 1);
          strip.width = 1;
        }

      g_autofree guint8 *seeds = furlong_classify_pixels (
          (FurlongClassifier) { (FurlongPixelClass) pixels, furlong_task_ground (task)->threshold,
                                &strip, source, NULL },
          NULL);

      touches =
          seeds
          && memchr (seeds, !margin_is_seed (task), (gsize) strip.width * (gsize) strip.height);
    }
  return touches;
}
