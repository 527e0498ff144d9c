#include "terrain/survey.h"

#include <math.h>

/* No ground on Earth is deeper or higher, in metres. */
#define DEEPEST (-11100)
#define HIGHEST 9000

#define SAMPLED_ROWS 64

/* Recognises the numbers that elevation files use for "no data". */
static gboolean
is_mark (FurlongSampleType type, gdouble level)
{
  if (type == FURLONG_U16)
    return level <= 1 || level == FURLONG_SIGNED_OFFSET - 9999 || level == G_MAXUINT16;
  return furlong_sample_is_floating (type)
         && (level == -9999 || level == -32767 || level == -32768 || level == -99999
             || fabs (level) > 1e30);
}

FurlongSurvey
furlong_survey (const FurlongRaster *raster)
{
  g_autofree gdouble *levels = g_new (gdouble, 2 * (gsize) raster->width);
  gdouble            *alpha = levels + raster->width;
  FurlongSurvey       survey = { INFINITY, -INFINITY, INFINITY, -INFINITY, FALSE };

  for (gint y = 0; y < raster->height; y++)
    {
      furlong_raster_read_levels (raster, 0, y, raster->width, levels);
      furlong_raster_read_alpha (raster, 0, y, raster->width, alpha);
      for (gint x = 0; x < raster->width; x++)
        {
          gdouble level = levels[x];

          if ((level >= survey.lowest_ground && level <= survey.highest_ground) || !isfinite (level)
              || alpha[x] < 0.5)
            continue;
          survey.lowest = MIN (survey.lowest, level);
          survey.highest = MAX (survey.highest, level);
          if (is_mark (raster->type, level))
            continue;
          survey.lowest_ground = MIN (survey.lowest_ground, level);
          survey.highest_ground = MAX (survey.highest_ground, level);
        }
    }
  if (survey.lowest > survey.highest)
    return (FurlongSurvey) { 0 };

  gboolean has_ground = survey.lowest_ground <= survey.highest_ground;

  survey.is_signed = raster->type == FURLONG_U16 && has_ground
                     && survey.lowest_ground >= FURLONG_SIGNED_OFFSET + DEEPEST
                     && survey.highest_ground <= FURLONG_SIGNED_OFFSET + HIGHEST;
  /* In unsigned terrain, black and white are ground like any other. */
  if (!has_ground || (raster->type == FURLONG_U16 && !survey.is_signed))
    {
      survey.lowest_ground = survey.lowest;
      survey.highest_ground = survey.highest;
    }
  return survey;
}

gboolean
furlong_raster_has_color (const FurlongRaster *raster)
{
  g_autofree gdouble *red = g_new (gdouble, 2 * (gsize) raster->width);
  gdouble            *other = red + raster->width;

  for (gint y = 0; y < raster->height; y += 1 + raster->height / SAMPLED_ROWS)
    for (gint channel = 1; channel < raster->n_colors; channel++)
      {
        furlong_raster_read_channel (raster, 0, 0, y, raster->width, red);
        furlong_raster_read_channel (raster, channel, 0, y, raster->width, other);
        for (gint x = 0; x < raster->width; x++)
          if (fabs (red[x] - other[x]) > 0)
            return TRUE;
      }
  return FALSE;
}
