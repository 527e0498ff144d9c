#include "operation/shared/reduce.h"

#include <string.h>

/* Sets a block's pixel if any of its pixels is set, so that a thin line or a lone seed stays. */
static void
reduce_grid (guint8 *grid, const FurlongGround *ground, gint factor)
{
  gint small_width = (ground->width + factor - 1) / factor;

  for (gint top = 0; grid && top < ground->height; top += factor)
    {
      guint8 *row = grid + (gssize) top * ground->width;

      for (gssize y = 1; y < MIN (factor, ground->height - top); y++)
        for (gint x = 0, width = ground->width; x < width; x++)
          row[x] |= row[y * width + x];
      for (gint x = 0; x < small_width; x++)
        {
          guint8 any = 0;

          for (gint i = x * factor; i < MIN ((x + 1) * factor, ground->width); i++)
            any |= row[i];
          grid[(gssize) (top / factor) * small_width + x] = any != 0;
        }
    }
}

/* A block with a seed gets that seed's own pixel. The block's middle may have another color, or be
 * a void with no height.
 */
static void
keep_seed_pixels (const FurlongSetup *setup, const FurlongRaster *large, gint factor,
                  FurlongRaster *small)
{
  gssize bytes = (gssize) (large->n_colors + large->has_alpha) * furlong_sample_size (large->type);

  for (gint y = 0; y < large->height; y++)
    {
      const guint8 *row = setup->seeds + (gssize) y * large->width;

      for (gint left = 0; left < large->width; left = (left / factor + 1) * factor)
        {
          const guint8 *seed = memchr (row + left, 1, (gsize) (large->width - left));

          if (!seed)
            break;
          left = (gint) (seed - row);
          memcpy ((guint8 *) small->data
                      + ((gssize) (y / factor) * small->width + left / factor) * bytes,
                  (const guint8 *) large->data + (seed - setup->seeds) * bytes, (gsize) bytes);
        }
    }
}

static gboolean
reduce_raster (const FurlongSetup *setup, FurlongRaster **raster, gint factor, GError **error)
{
  g_autoptr (FurlongRaster) large = *raster;

  *raster = large ? furlong_raster_reduce (large, factor, error) : NULL;
  if (*raster && raster != &setup->selection)
    keep_seed_pixels (setup, large, factor, *raster);
  return *raster || !large;
}

/* Each block takes the size of its middle row, and the friction of its middle pixel. */
static void
reduce_surface (FurlongSetup *setup, gint factor)
{
  const FurlongGround *large = &setup->ground;
  gssize               next = 0;

  for (gint top = 0; top < large->height; top += factor)
    {
      gint y = MIN (top + factor / 2, large->height - 1);

      if (setup->row_sizes)
        setup->row_sizes[top / factor] = (FurlongPixelSize) { setup->row_sizes[y].width * factor,
                                                              setup->row_sizes[y].height * factor };
      for (gint left = 0; setup->friction && left < large->width; left += factor)
        {
          gfloat friction =
              setup
                  ->friction[(gssize) y * large->width + MIN (left + factor / 2, large->width - 1)];

          /* A barred pixel has no friction, but a seed in its block will free it. */
          setup->friction[next++] = friction >= 0 ? friction : 1;
        }
    }
}

static gboolean
enlarge_pixels (FurlongSetup *setup, FurlongMetricSettings settings, gint factor, GError **error)
{
  settings.pixel_width *= factor;
  settings.pixel_height *= factor;
  furlong_metric_free (setup->metric);
  setup->metric = furlong_metric_new (&settings, error);
  /* Such a metric counts steps whatever their length, and one step now stands for several. */
  if (setup->metric && setup->metric->info->plane == furlong_plane_unit)
    setup->metric->scale *= factor;
  return setup->metric != NULL;
}

gboolean
furlong_setup_reduce (FurlongSetup *setup, const FurlongTask *task, GError **error)
{
  gint factor = task->reduction;

  if (factor == 1)
    return TRUE;
  if (!reduce_raster (setup, &setup->source, factor, error)
      || !reduce_raster (setup, &setup->levels, factor, error)
      || !reduce_raster (setup, &setup->selection, factor, error)
      || !enlarge_pixels (setup, furlong_ground_metric (task), factor, error))
    return FALSE;
  setup->ground.levels = setup->levels;
  setup->canvas.selection = setup->selection;
  reduce_surface (setup, factor);
  reduce_grid (setup->seeds, &setup->ground, factor);
  reduce_grid (setup->blocked, &setup->ground, factor);
  for (guint i = 0; setup->sites && i < setup->sites->len; i++)
    {
      FurlongPoint *site = &g_array_index (setup->sites, FurlongPoint, i);

      *site = (FurlongPoint) { site->x / factor, site->y / factor };
    }
  setup->canvas.x = setup->source->x;
  setup->canvas.y = setup->source->y;
  setup->canvas.width = setup->ground.width = setup->source->width;
  setup->canvas.height = setup->ground.height = setup->source->height;
  /* A seed beside an obstacle now shares its pixel, and wins. */
  for (gssize i = 0; setup->blocked && i < furlong_ground_size (&setup->ground); i++)
    setup->blocked[i] &= !setup->seeds[i];
  return TRUE;
}
