#include "analysis/disc.h"

#include <math.h>
#include <string.h>

#include "field/compute/compute.h"
#include "support/memory.h"

FurlongField *
furlong_disc_field (const FurlongMetricSettings *settings, gint radius, GError **error)
{
  FurlongMetricSettings in_pixels = *settings;
  gint                  side = 2 * radius + 1;

  in_pixels.pixel_width = in_pixels.pixel_height = 1;
  in_pixels.raw_weights = FALSE;

  g_autoptr (FurlongMetric) metric = furlong_metric_new (&in_pixels, error);
  g_autoptr (FurlongRaster) level =
      metric ? furlong_raster_new (side, side, FURLONG_U8, 1, FALSE, error) : NULL;
  g_autofree guint8 *seeds = level ? furlong_new0 (guint8, (gssize) side * side, error) : NULL;
  FurlongFieldJob    job = {
       .ground = { .width = side, .height = side, .levels = level, .height_step = 1 },
       .metric = metric,
       .seeds = seeds
  };

  if (!seeds)
    return NULL;
  memset (level->data, 1, (gsize) side * (gsize) side);
  seeds[(gssize) radius * side + radius] = 1;
  if (metric->family == FURLONG_FAMILY_SURFACE)
    {
      const gdouble one = 1;
      gdouble       unit = 1;

      furlong_surface_costs (&metric->surface, 1, &one, &one, &one, &unit);
      metric->scale = 1 / unit;
    }
  return furlong_field_compute (&job, error);
}

gdouble
furlong_disc_largest_error (const FurlongField *disc)
{
  gint    radius = disc->width / 2;
  gdouble largest = 0;

  for (gint y = 0; y <= radius; y++)
    {
      gint    x = (gint) round (sqrt (radius * radius - y * y));
      gdouble error = fabs (
          disc->distance[(gssize) (radius + y) * disc->width + radius + x] / hypot (x, y) - 1);

      largest = MAX (largest, error);
    }
  return largest;
}
