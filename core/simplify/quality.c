#include "simplify/quality.h"

#include <math.h>

/* Colours count as far as they are seen. NaN where either pixel is a void. */
static gdouble
compare_pixels (const FurlongControlPoints *points, const gdouble *one, const gdouble *other)
{
  const FurlongRaster *frame = &points->frame;
  gdouble              white = furlong_sample_white (frame->type), sum = 0;
  gdouble alpha = frame->has_alpha ? furlong_opacity (one[frame->n_colors]) / white : 1;
  gdouble other_alpha = frame->has_alpha ? furlong_opacity (other[frame->n_colors]) / white : 1;

  for (gint channel = 0; channel < frame->n_colors; channel++)
    {
      gdouble miss = one[channel] * alpha - other[channel] * other_alpha;

      if (furlong_is_void (points->valid, one[channel])
          || furlong_is_void (points->valid, other[channel]))
        return NAN;
      sum += miss * miss;
    }
  return sum / frame->n_colors + (alpha - other_alpha) * (alpha - other_alpha) * white * white;
}

FurlongQuality
furlong_measure_quality (const FurlongControlPoints *points, const FurlongRaster *source,
                         const FurlongRaster *picture)
{
  gssize n_channels = furlong_count_channels (source), length = source->width * n_channels;
  g_autofree gdouble *row = g_new (gdouble, 2 * (gsize) length);
  gdouble             sum = 0, count = 0, lowest = INFINITY, highest = -INFINITY;

  for (gssize y = 0; y < source->height; y++)
    {
      furlong_read_interleaved (source, source->data, y * source->width, source->width, row);
      furlong_read_interleaved (source, picture->data, y * source->width, source->width,
                                row + length);
      for (const gdouble *pixel = row; pixel < row + length; pixel += n_channels)
        {
          gdouble squared = compare_pixels (points, pixel, pixel + length);

          if (isnan (squared))
            continue;
          sum += squared;
          count++;
          lowest = MIN (lowest, pixel[0]);
          highest = MAX (highest, pixel[0]);
        }
    }

  /* Float terrain runs far past white. */
  gdouble peak = MAX (furlong_sample_white (source->type), highest - lowest);
  gdouble rms = sqrt (sum / MAX (count, 1));

  return (FurlongQuality) { rms, rms > 0 ? CLAMP (20 * log10 (peak / rms), -FURLONG_EXACT_PSNR,
                                                  FURLONG_EXACT_PSNR)
                                         : FURLONG_EXACT_PSNR };
}
