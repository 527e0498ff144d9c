#include "simplify/quality.h"

#include <math.h>

#include "support/parallel.h"

typedef struct
{
  gdouble sum, count, lowest, highest;
} Tally;

typedef struct
{
  const FurlongControlPoints *points;
  const FurlongRaster        *source, *picture;
  Tally                      *rows;
} Comparison;

/* Colours count as far as they are seen. NaN where either pixel is a void. */
static gdouble
compare_pixels (const FurlongControlPoints *points, gdouble white, const gdouble *one,
                const gdouble *other)
{
  const FurlongRaster *frame = &points->frame;
  gdouble              sum = 0;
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

static void
compare_row (gint y, gpointer scratch, gpointer data)
{
  const Comparison    *comparison = data;
  const FurlongRaster *source = comparison->source;
  gssize   n_channels = furlong_count_channels (source), length = source->width * n_channels;
  gssize   first = (gssize) y * source->width;
  gdouble *row = scratch, white = furlong_sample_white (source->type);
  Tally    tally = { 0, 0, INFINITY, -INFINITY };

  furlong_read_interleaved (source, source->data, first, source->width, row);
  furlong_read_interleaved (source, comparison->picture->data, first, source->width, row + length);
  for (const gdouble *pixel = row; pixel < row + length; pixel += n_channels)
    {
      gdouble squared = compare_pixels (comparison->points, white, pixel, pixel + length);

      if (!isnan (squared))
        tally = (Tally) { tally.sum + squared, tally.count + 1, MIN (tally.lowest, pixel[0]),
                          MAX (tally.highest, pixel[0]) };
    }
  comparison->rows[y] = tally;
}

FurlongQuality
furlong_measure_quality (const FurlongControlPoints *points, const FurlongRaster *source,
                         const FurlongRaster *picture, GError **error)
{
  g_autofree Tally *rows = g_new0 (Tally, (gsize) source->height);
  gdouble           sum = 0, count = 0, lowest = INFINITY, highest = -INFINITY;

  if (!furlong_parallel_rows (source->width, source->height,
                              8 * (gsize) source->width * sizeof (gdouble), compare_row,
                              &(Comparison) { points, source, picture, rows }, NULL, error))
    return (FurlongQuality) { NAN, NAN };
  for (const Tally *row = rows; row < rows + source->height; row++)
    {
      sum += row->sum;
      count += row->count;
      lowest = MIN (lowest, row->lowest);
      highest = MAX (highest, row->highest);
    }

  /* Float terrain runs far past white. */
  gdouble peak = MAX (furlong_sample_white (source->type), highest - lowest);
  gdouble rms = sqrt (sum / MAX (count, 1));

  return (FurlongQuality) { rms, rms > 0 ? CLAMP (20 * log10 (peak / rms), -FURLONG_EXACT_PSNR,
                                                  FURLONG_EXACT_PSNR)
                                         : FURLONG_EXACT_PSNR };
}
