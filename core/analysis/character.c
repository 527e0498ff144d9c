#include "analysis/character.h"

#include <math.h>

#include "terrain/survey.h"

#define N_BINS       256
#define SAMPLED_ROWS 256
/* A step of this share of the whole range is a sharp edge. */
#define SHARP 0.12

static gint64
count_bins (const gint64 *bins, gint first, gint end)
{
  gint64 count = 0;

  for (gint i = first; i < end; i++)
    count += bins[i];
  return count;
}

/* The cut with the greatest variance between its two sides; of several in a row, the middle one. */
gdouble
furlong_otsu (const gint64 *bins)
{
  gdouble count = (gdouble) count_bins (bins, 0, N_BINS), sum = 0, below = 0, sum_below = 0,
          best = 0;
  gint first = N_BINS / 2, last = first;

  for (gint i = 0; i < N_BINS; i++)
    sum += i * (gdouble) bins[i];
  for (gint cut = 1; cut < N_BINS; cut++)
    {
      below += (gdouble) bins[cut - 1];
      sum_below += (cut - 1) * (gdouble) bins[cut - 1];

      gdouble variance = below > 0 && below < count
                             ? pow (sum * below - sum_below * count, 2) / (below * (count - below))
                             : -1;

      if (variance > best)
        first = cut;
      if (variance >= best)
        last = cut;
      best = MAX (best, variance);
    }
  return (first + last) / 2.0 / N_BINS;
}

/* Also measures the mean rise. A gradient has no sharp edges either, but it has no hills. */
static gboolean
is_hilly (const FurlongRaster *raster, const FurlongSurvey *survey, gdouble *mean_rise)
{
  g_autofree gdouble *row = g_new (gdouble, (gsize) raster->width);
  gdouble             lowest = survey->lowest_ground, highest = survey->highest_ground, sum = 0;
  gint64              n_rows = 0, n_steps = 0, n_sharp = 0, n_turns = 0;

  for (gint y = 0; y < raster->height; y += 1 + raster->height / SAMPLED_ROWS, n_rows++)
    {
      gdouble last = 0;

      furlong_raster_read_levels (raster, 0, y, raster->width, row);
      for (gint x = 1; x < raster->width; x++)
        {
          gdouble rise = row[x] - row[x - 1];

          if (rise == 0 || isnan (rise) || MIN (row[x], row[x - 1]) < lowest
              || MAX (row[x], row[x - 1]) > highest)
            continue;
          n_steps++;
          n_sharp += fabs (rise) > SHARP * (highest - lowest);
          n_turns += rise * last < 0;
          sum += fabs (rise);
          last = rise;
        }
    }
  *mean_rise = n_steps > 0 ? sum / (gdouble) n_steps : 0;
  return n_turns >= 2 * n_rows && n_sharp <= n_steps / 100;
}

FurlongCharacter
furlong_character (const FurlongRaster *raster)
{
  g_autofree gdouble *values = g_new (gdouble, 2 * (gsize) raster->width);
  gdouble            *alpha = values + raster->width;
  gint64              bins[N_BINS] = { 0 };
  FurlongCharacter    character = { 0 };
  FurlongSurvey       survey = furlong_survey (raster);

  for (gint y = 0; y < raster->height; y++)
    {
      furlong_raster_read_values (raster, 0, y, raster->width, values);
      furlong_raster_read_alpha (raster, 0, y, raster->width, alpha);
      for (gint x = 0; x < raster->width; x++)
        if (alpha[x] >= 0.5)
          bins[values[x] > 0 ? (gint) MIN (values[x] * N_BINS, N_BINS - 1) : 0]++;
        else
          character.transparent++;
    }
  character.dark = count_bins (bins, 0, N_BINS / 2);
  character.light = count_bins (bins, N_BINS / 2, N_BINS);
  character.threshold = furlong_otsu (bins);
  for (gint i = 0; i < N_BINS; i++)
    character.darkness +=
        (gdouble) bins[i] * (1 - i / (N_BINS - 1.0)) / raster->width / raster->height;

  gint64   opaque = character.dark + character.light;
  gboolean has_hills = is_hilly (raster, &survey, &character.mean_rise);
  gboolean has_two_tones = count_bins (bins, N_BINS / 5, N_BINS * 4 / 5) <= opaque / 5;
  gboolean is_beyond_white = survey.highest_ground > 2 * furlong_sample_white (raster->type);

  character.below_threshold = (gdouble) count_bins (bins, 0, (gint) (character.threshold * N_BINS))
                              / (gdouble) MAX (opaque, 1);
  if (character.transparent <= opaque && !furlong_raster_has_color (raster)
      && (has_hills || is_beyond_white))
    character.kind = FURLONG_KIND_HEIGHTS;
  else if (character.transparent > (opaque + character.transparent) / 10)
    character.kind = FURLONG_KIND_SPRITE;
  else
    character.kind = has_two_tones && character.dark > 0 && character.light > 0
                         ? FURLONG_KIND_DRAWING
                         : FURLONG_KIND_PHOTO;
  return character;
}
