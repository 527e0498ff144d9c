#include "effect/bleed.h"

#include <math.h>
#include <string.h>

#include "field/compute/compute.h"
#include "support/memory.h"
#include "support/parallel.h"

typedef struct
{
  const FurlongRaster *layer;
  const FurlongBleed  *bleed;
  guint8              *seeds;
  const FurlongField  *field;
  gdouble              opaque; /* Room for one sample of the layer's type, set to full alpha */
} Spread;

static void
find_seeds (gint y, gpointer scratch, gpointer data)
{
  const Spread *spread = data;
  gint          width = spread->layer->width;
  gdouble      *alpha = scratch, threshold = spread->bleed->threshold;
  guint8 *restrict seeds = spread->seeds + (gssize) y * width;

  furlong_raster_read_alpha (spread->layer, 0, y, width, alpha);
  for (gint x = 0; x < width; x++)
    seeds[x] = alpha[x] >= threshold;
}

/* Inlined with constant sizes, the copies become single moves. */
static inline void
copy_pixels (const Spread *spread, gint y, gsize color_size, gsize alpha_size)
{
  gchar *pixels = spread->layer->data;
  gsize  size = color_size + alpha_size, width = (gsize) spread->layer->width;

  for (gsize i = (gsize) y * width; i < ((gsize) y + 1) * width; i++)
    {
      if (isinf (spread->field->distance[i]))
        continue;
      /* Other threads read the colors of the seeds, so those are never written. */
      if (spread->field->nearest[i] != i)
        memcpy (pixels + i * size, pixels + spread->field->nearest[i] * size, color_size);
      if (!spread->bleed->keep_alpha)
        memcpy (pixels + i * size + color_size, &spread->opaque, alpha_size);
    }
}

static void
copy_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Spread        *spread = data;
  const FurlongRaster *layer = spread->layer;
  gsize                sample = (gsize) furlong_sample_size (layer->type);

  if (sample == 1 && layer->n_colors == 3 && layer->has_alpha)
    copy_pixels (spread, y, 3, 1);
  else
    copy_pixels (spread, y, (gsize) layer->n_colors * sample, layer->has_alpha ? sample : 0);
}

static FurlongField *
find_nearest_seeds (Spread *spread, FurlongProgress *progress, GError **error)
{
  const FurlongRaster      *layer = spread->layer;
  gssize                    size = (gssize) layer->width * layer->height;
  FurlongMetricSettings     settings = furlong_metric_defaults (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);
  g_autofree guint8        *seeds = furlong_new (guint8, size, error);
  FurlongFieldJob           job = {
              .ground = { layer->width, layer->height, .wrap_x = spread->bleed->wrap_x,
                          .wrap_y = spread->bleed->wrap_y },
              .metric = metric,
              .seeds = seeds,
              .max_distance = spread->bleed->distance,
              .want_nearest = TRUE,
              .progress = progress,
  };

  spread->seeds = seeds;
  if (!seeds
      || !furlong_parallel_rows (layer->width, layer->height,
                                 (gsize) layer->width * sizeof (gdouble), find_seeds, spread, NULL,
                                 error))
    return NULL;
  return furlong_field_compute (&job, error);
}

gboolean
furlong_bleed (FurlongRaster *layer, const FurlongBleed *bleed, FurlongProgress *progress,
               GError **error)
{
  Spread        spread = { .layer = layer, .bleed = bleed };
  FurlongRaster sample = {
    .width = 1, .height = 1, .type = layer->type, .n_colors = 1, .data = &spread.opaque
  };
  g_autoptr (FurlongField) field = find_nearest_seeds (&spread, progress, error);

  spread.field = field;
  furlong_raster_write_channel (&sample, 0, 0, &(gdouble) { 1 });
  return field
         && furlong_parallel_rows (layer->width, layer->height, 0, copy_row, &spread, NULL, error);
}
