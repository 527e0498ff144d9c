#include "render/relief.h"

#include <math.h>

#include "terrain/survey.h"

/* Heights are exaggerated until the mean slope is this. */
#define MEAN_SLOPE   0.55
#define SAMPLED_ROWS 64

static const gdouble tints[][3] = {
  { 0.56, 0.70, 0.53 }, { 0.76, 0.81, 0.60 }, { 0.89, 0.84, 0.66 },
  { 0.81, 0.73, 0.64 }, { 0.97, 0.97, 0.97 },
};

static const gdouble void_tint[3] = { 0.6, 0.6, 0.62 }, sea_tint[3] = { 0.56, 0.73, 0.88 };

typedef struct
{
  const FurlongReliefJob *job;
  const FurlongRaster    *heights;
  FurlongSurvey           survey;
  gdouble                 lowest, highest, exaggeration;
  gboolean                has_color, to_linear;
} Relief;

/* Gives NaN where there is no height, and −∞ for water. `heights` has room for two rows. */
static void
read_ground (const Relief *relief, gint y, gdouble *heights)
{
  const FurlongReliefJob *job = relief->job;
  gint                    width = job->levels->width, row = CLAMP (y, 0, job->levels->height - 1);
  gdouble                *alpha = heights + width;

  furlong_raster_read_levels (job->levels, 0, row, width, heights);
  furlong_raster_read_alpha (job->levels, 0, row, width, alpha);
  for (gint x = 0; x < width; x++)
    {
      gboolean is_ground = job->knows_voids
                           || (heights[x] >= relief->survey.lowest_ground
                               && heights[x] <= relief->survey.highest_ground);

      heights[x] =
          is_ground && alpha[x] >= 0.5 ? furlong_height_of_level (&job->scale, heights[x]) : NAN;
      if (heights[x] < job->sea_level || (job->water && job->water[(gssize) row * width + x]))
        heights[x] = -INFINITY;
    }
}

static void
find_span (Relief *relief)
{
  g_autofree gdouble *row = g_new (gdouble, 2 * (gsize) relief->heights->width);

  relief->lowest = INFINITY;
  relief->highest = -INFINITY;
  for (gint y = 0; y < relief->heights->height; y += 1 + relief->heights->height / SAMPLED_ROWS)
    {
      read_ground (relief, y, row);
      for (gint x = 0; x < relief->heights->width; x++)
        if (isfinite (row[x]))
          {
            relief->lowest = MIN (relief->lowest, row[x]);
            relief->highest = MAX (relief->highest, row[x]);
          }
    }
}

/* Level pixels are left out: a wide sea would lower the mean slope, and turn hills into cliffs. */
static gdouble
find_exaggeration (const Relief *relief)
{
  const FurlongRaster *heights = relief->heights;
  g_autofree gdouble  *row = g_new (gdouble, 2 * (gsize) heights->width);
  gdouble              sum = 0, count = 0;

  for (gint y = 0; y < heights->height; y += 1 + heights->height / SAMPLED_ROWS)
    {
      read_ground (relief, y, row);
      for (gint x = 1; x < heights->width; x++)
        if (row[x] != row[x - 1] && isfinite (row[x] - row[x - 1]))
          {
            sum += fabs (row[x] - row[x - 1]);
            count++;
          }
    }
  return sum > 0 ? MEAN_SLOPE * count / sum : 1;
}

static gdouble
slope_between (gdouble before, gdouble after, gdouble exaggeration)
{
  gdouble slope = (after - before) / 2 * exaggeration;

  return isfinite (slope) ? slope : 0;
}

static void
tint_row (const Relief *relief, const gdouble *levels, gdouble *const channels[4])
{
  const gint last = G_N_ELEMENTS (tints) - 1;
  gdouble    lowest = relief->lowest;
  gdouble    scale = last / MAX (relief->highest - lowest, G_MINFLOAT);

  for (gint x = 0; x < relief->heights->width; x++)
    {
      gdouble place = fmin (fmax ((levels[x] - lowest) * scale, 0), last);
      gint    below = (gint) MIN (place, last - 1);

      for (gint channel = 0; channel < 3; channel++)
        channels[channel][x] =
            isnan (levels[x]) ? void_tint[channel]
            : isinf (levels[x])
                ? sea_tint[channel]
                : tints[below][channel]
                      + (place - below) * (tints[below + 1][channel] - tints[below][channel]);
    }
}

static void
shade_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Relief       *relief = data;
  gint                width = relief->heights->width;
  g_autofree gdouble *above = g_new (gdouble, 4 * (gsize) width);
  gdouble            *row = above + width, *below = row + width, *light = channels[FURLONG_ALPHA];
  gdouble             aspect = relief->job->pixel_size.width / relief->job->pixel_size.height;

  read_ground (relief, y - 1, above);
  read_ground (relief, y, row);
  read_ground (relief, y + 1, below);
  for (gint x = 0; x < width; x++)
    {
      gdouble east =
          slope_between (row[MAX (x - 1, 0)], row[MIN (x + 1, width - 1)], relief->exaggeration);
      gdouble south = slope_between (above[x], below[x], relief->exaggeration * aspect);

      light[x] =
          0.5 + 0.45 * (1 + (east + south) / G_SQRT2) / sqrt (1 + east * east + south * south);
    }
  if (!relief->has_color)
    tint_row (relief, row, channels);
  for (gint channel = 0; channel < 3; channel++)
    {
      if (relief->has_color)
        furlong_raster_read_channel (relief->heights, channel, 0, y, width, channels[channel]);
      for (gint x = 0; relief->has_color && relief->job->is_linear && x < width; x++)
        channels[channel][x] = furlong_from_linear (channels[channel][x]);
      for (gint x = 0; x < width; x++)
        channels[channel][x] = MIN (channels[channel][x] * light[x], 1);
      for (gint x = 0; relief->to_linear && x < width; x++)
        channels[channel][x] = furlong_to_linear (channels[channel][x]);
    }
}

FurlongRaster *
furlong_render_relief (const FurlongCanvas *canvas, const FurlongReliefJob *job, GError **error)
{
  Relief relief = { .job = job,
                    .heights = job->levels,
                    .has_color = furlong_raster_has_color (job->levels),
                    .to_linear = canvas->is_linear };

  if (!job->knows_voids)
    relief.survey = furlong_survey (job->levels);
  find_span (&relief);
  relief.exaggeration = find_exaggeration (&relief);
  return furlong_paint (canvas, FURLONG_PAINT_COLOR, shade_row, &relief, error);
}
