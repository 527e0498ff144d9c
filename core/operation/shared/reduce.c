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
keep_seed_pixels (const FurlongScene *scene, const FurlongRaster *large, gint factor,
                  FurlongRaster *small)
{
  gssize bytes = (gssize) (large->n_colors + large->has_alpha) * furlong_sample_size (large->type);

  for (gint y = 0; y < large->height; y++)
    {
      const guint8 *row = scene->seeds + (gssize) y * large->width;

      for (gint left = 0; left < large->width; left = (left / factor + 1) * factor)
        {
          const guint8 *seed = memchr (row + left, 1, (gsize) (large->width - left));

          if (!seed)
            break;
          left = (gint) (seed - row);
          memcpy ((guint8 *) small->data
                      + ((gssize) (y / factor) * small->width + left / factor) * bytes,
                  (const guint8 *) large->data + (seed - scene->seeds) * bytes, (gsize) bytes);
        }
    }
}

static gboolean
reduce_raster (const FurlongScene *scene, FurlongRaster **raster, gint factor, GError **error)
{
  g_autoptr (FurlongRaster) large = *raster;

  *raster = large ? furlong_raster_reduce (large, factor, error) : NULL;
  if (*raster && raster != &scene->selection)
    keep_seed_pixels (scene, large, factor, *raster);
  return *raster || !large;
}

/* Each block takes the size of its middle row, and the friction of its middle pixel. */
static void
reduce_surface (FurlongScene *scene, gint factor)
{
  const FurlongGround *large = &scene->ground;
  gssize               next = 0;

  for (gint top = 0; top < large->height; top += factor)
    {
      gint y = MIN (top + factor / 2, large->height - 1);

      if (scene->row_sizes)
        scene->row_sizes[top / factor] = (FurlongPixelSize) { scene->row_sizes[y].width * factor,
                                                              scene->row_sizes[y].height * factor };
      for (gint left = 0; scene->friction && left < large->width; left += factor)
        {
          gfloat friction =
              scene
                  ->friction[(gssize) y * large->width + MIN (left + factor / 2, large->width - 1)];

          /* A barred pixel has no friction, but a seed in its block will free it. */
          scene->friction[next++] = friction >= 0 ? friction : 1;
        }
    }
}

static gboolean
enlarge_pixels (FurlongScene *scene, FurlongMetricSettings settings, gint factor, GError **error)
{
  settings.pixel_width *= factor;
  settings.pixel_height *= factor;
  furlong_metric_free (scene->metric);
  scene->metric = furlong_metric_new (&settings, error);
  /* Such a metric counts steps whatever their length, and one step now stands for several. */
  if (scene->metric && scene->metric->info->plane == furlong_plane_unit)
    scene->metric->scale *= factor;
  return scene->metric != NULL;
}

gboolean
furlong_scene_reduce (FurlongScene *scene, const FurlongTask *task, GError **error)
{
  gint factor = task->reduction;

  if (factor == 1)
    return TRUE;
  if (!reduce_raster (scene, &scene->source, factor, error)
      || !reduce_raster (scene, &scene->relief, factor, error)
      || !reduce_raster (scene, &scene->selection, factor, error)
      || !enlarge_pixels (scene, furlong_ground_metric (task), factor, error))
    return FALSE;
  scene->ground.relief = scene->relief;
  scene->canvas.selection = scene->selection;
  reduce_surface (scene, factor);
  reduce_grid (scene->seeds, &scene->ground, factor);
  reduce_grid (scene->blocked, &scene->ground, factor);
  for (guint i = 0; scene->sites && i < scene->sites->len; i++)
    {
      FurlongPoint *site = &g_array_index (scene->sites, FurlongPoint, i);

      *site = (FurlongPoint) { site->x / factor, site->y / factor };
    }
  scene->canvas.x = scene->source->x;
  scene->canvas.y = scene->source->y;
  scene->canvas.width = scene->ground.width = scene->source->width;
  scene->canvas.height = scene->ground.height = scene->source->height;
  /* A seed beside an obstacle now shares its pixel, and wins. */
  for (gssize i = 0; scene->blocked && i < furlong_ground_size (&scene->ground); i++)
    scene->blocked[i] &= !scene->seeds[i];
  return TRUE;
}
