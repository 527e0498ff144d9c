#include "render/ramp.h"

#include <math.h>

#include "support/parallel.h"

typedef struct
{
  const gfloat       *numbers;
  gint                width, height;
  FurlongRange       *row_ranges;
  gboolean            has_holes;
  gdouble             offset, divisor;
  const GArray       *gradient;
  gdouble             interval, last, line_width;
  const FurlongColor *ink;
} Ramp;

/* Unlike isfinite, this vectorises. */
static inline gboolean
is_number (gfloat number)
{
  return fabsf (number) <= G_MAXFLOAT;
}

/* Floats as integers that sort alike: their minimum vectorises, where that of floats may not. */
static inline gint32
to_ordered (gfloat number)
{
  union
  {
    gfloat number;
    gint32 bits;
  } value = { number };

  return value.bits < 0 ? value.bits ^ G_MAXINT32 : value.bits;
}

static gfloat
from_ordered (gint32 ordered)
{
  union
  {
    gint32 bits;
    gfloat number;
  } value = { ordered < 0 ? ordered ^ G_MAXINT32 : ordered };

  return value.number;
}

static void
measure_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Ramp   *ramp = data;
  const gfloat *numbers = ramp->numbers + (gssize) y * ramp->width;
  gint32        least = G_MAXINT32, greatest = G_MININT32;

  for (gint x = 0; x < ramp->width; x++)
    {
      least = MIN (least, to_ordered (numbers[x]));
      greatest = MAX (greatest, to_ordered (numbers[x]));
    }

  FurlongRange range = { from_ordered (least), from_ordered (greatest), FALSE };

  if (!is_number (range.least) || !is_number (range.greatest))
    range = (FurlongRange) { INFINITY, -INFINITY, TRUE };
  for (gint x = 0; range.has_holes && x < ramp->width; x++)
    if (is_number (numbers[x]))
      {
        range.least = MIN (range.least, numbers[x]);
        range.greatest = MAX (range.greatest, numbers[x]);
      }
  ramp->row_ranges[y] = range;
}

FurlongRange
furlong_measure_range (const gfloat *numbers, gint width, gint height)
{
  g_autofree FurlongRange *rows = g_new0 (FurlongRange, (gsize) height);
  Ramp                     ramp = { .numbers = numbers, .width = width, .row_ranges = rows };
  FurlongRange             range = { INFINITY, -INFINITY, FALSE };

  furlong_parallel_rows (width, height, 0, measure_row, &ramp, NULL, NULL);
  for (gint y = 0; y < height; y++)
    {
      range.least = MIN (range.least, rows[y].least);
      range.greatest = MAX (range.greatest, rows[y].greatest);
      range.has_holes |= rows[y].has_holes;
    }
  if (range.least > range.greatest)
    range.least = range.greatest = 0;
  return range;
}

static void
apply_gradient (const GArray *gradient, gint width, gdouble *const channels[4])
{
  const FurlongColor *colors = &g_array_index (gradient, FurlongColor, 0);

  for (gint x = 0; x < width; x++)
    {
      gdouble position = CLAMP (channels[0][x], 0, 1) * (gradient->len - 1),
              opacity = channels[FURLONG_ALPHA][x];
      guint below = (guint) position, above = MIN (below + 1, gradient->len - 1);

      for (gint channel = 0; channel < 4; channel++)
        channels[channel][x] =
            colors[below].channels[channel]
            + (position - below)
                  * (colors[above].channels[channel] - colors[below].channels[channel]);
      channels[FURLONG_ALPHA][x] *= opacity;
    }
}

static void
ramp_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Ramp   *ramp = data;
  const gfloat *numbers = ramp->numbers + (gssize) y * ramp->width;
  gdouble       offset = ramp->offset, divisor = ramp->divisor;
  gdouble *restrict gray = channels[0];

  for (gint x = 0; x < ramp->width; x++)
    gray[x] = offset + numbers[x] / divisor;
  for (gint x = 0; ramp->has_holes && x < ramp->width; x++)
    if (!is_number (numbers[x]))
      gray[x] = channels[FURLONG_ALPHA][x] = 0;
  if (ramp->gradient)
    apply_gradient (ramp->gradient, ramp->width, channels);
}

FurlongRaster *
furlong_render_ramp (const FurlongCanvas *canvas, const gfloat *numbers, gboolean has_holes,
                     gdouble offset, gdouble divisor, const GArray *gradient, GError **error)
{
  Ramp  ramp = { .numbers = numbers,
                 .width = canvas->width,
                 .has_holes = has_holes,
                 .offset = offset,
                 .divisor = divisor,
                 .gradient = gradient };
  guint flags = (has_holes ? FURLONG_PAINT_HOLES : 0u) | (gradient ? FURLONG_PAINT_COLOR : 0u);

  for (guint i = 0; gradient && i < gradient->len; i++)
    if (g_array_index (gradient, FurlongColor, i).channels[FURLONG_ALPHA] < 1)
      flags |= FURLONG_PAINT_HOLES;
  return furlong_paint (canvas, flags, ramp_row, &ramp, error);
}

/* The slope along one axis. On a ridge the two sides cancel, so the steeper one counts there. */
static gdouble
find_slope (const gfloat *at, gssize spacing, gboolean has_before, gboolean has_after)
{
  gdouble before = has_before && is_number (at[-spacing]) ? at[0] - at[-spacing] : 0;
  gdouble after = has_after && is_number (at[spacing]) ? at[spacing] - at[0] : 0;

  return before * after > 0 ? (before + after) / 2 : MAX (fabs (before), fabs (after));
}

static void
contour_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Ramp *ramp = data;

  for (gint x = 0; x < ramp->width; x++)
    {
      const gfloat *at = ramp->numbers + (gssize) y * ramp->width + x;
      gdouble       across = find_slope (at, 1, x > 0, x + 1 < ramp->width),
              down = find_slope (at, ramp->width, y > 0, y + 1 < ramp->height);
      gdouble slope = sqrt (across * across + down * down);
      gdouble size = fabsf (*at), nearest = rint (size / ramp->interval);
      gdouble miss = fabs (size - ramp->interval * MIN (nearest, ramp->last));

      /* A plateau at a contour's height, such as the inside of a seed, is not a line. */
      channels[FURLONG_ALPHA][x] =
          is_number (*at) && slope > 0 ? furlong_line_coverage (miss / slope, ramp->line_width) : 0;
    }
  furlong_paint_ink (ramp->ink, ramp->width, channels);
}

FurlongRaster *
furlong_render_contours (const FurlongCanvas *canvas, const gfloat *numbers, gdouble interval,
                         gdouble last, gdouble line_width, const FurlongColor *ink, GError **error)
{
  Ramp ramp = { .numbers = numbers,
                .width = canvas->width,
                .height = canvas->height,
                .interval = interval,
                .last = last,
                .line_width = line_width,
                .ink = ink };

  return furlong_paint (canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES, contour_row, &ramp,
                        error);
}

static void
area_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Ramp *ramp = data;

  for (gint x = 0; x < ramp->width; x++)
    channels[FURLONG_ALPHA][x] = is_number (ramp->numbers[(gssize) y * ramp->width + x]);
  furlong_paint_ink (ramp->ink, ramp->width, channels);
}

FurlongRaster *
furlong_render_area (const FurlongCanvas *canvas, const gfloat *numbers, const FurlongColor *ink,
                     GError **error)
{
  Ramp ramp = { .numbers = numbers, .width = canvas->width, .ink = ink };

  return furlong_paint (canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES, area_row, &ramp, error);
}
