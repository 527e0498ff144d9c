/* The vector loops of the two chamfer scans, compiled once per CPU level. Sums are doubles: in
 * floats, real weights drift by more than 1e-5 across a large image.
 */
#include <math.h>
#include <string.h>

#include "field/open/sweep.h"

/* This many doubles of every row in use stay in the first-level cache. */
#define BLOCK 512
/* No seed on this side: infinite beside any sum, and finite in a product. */
#define NO_SEED 1e200

/* The pixels from `start` to `end` lie between seeds at `left` and `right`. */
static inline void
fill_gap (gdouble *restrict row, gint start, gint end, gdouble left, gdouble right, gdouble weight)
{
  for (gint x = start; x < end; x++)
    row[x] = MIN (x - left, right - x) * weight;
}

/* Writes the distance along the row to its nearest seed. */
static void
start_row (const guint8 *seeds, gint width, gdouble weight, gdouble *row)
{
  for (gint x = 0; x < width;)
    {
      const guint8 *seed = memchr (seeds + x, 1, (gsize) (width - x));
      gint          end = seed ? (gint) (seed - seeds) : width;
      const guint8 *gap = memchr (seeds + end, 0, (gsize) (width - end));

      fill_gap (row, x, end, x > 0 ? x - 1 : -NO_SEED, seed ? end : NO_SEED, weight);
      x = gap ? (gint) (gap - seeds) : width;
      memset (row + end, 0, (gsize) (x - end) * sizeof *row);
    }
}

/* Takes a step from an earlier row, with its mirror image. */
static inline void
relax (gdouble *restrict row, const gdouble *earlier, gint across, gdouble weight, gint count)
{
  for (gint x = 0; x < count; x++)
    {
      gdouble reached = MIN (earlier[x - across], earlier[x + across]) + weight;

      row[x] = MIN (row[x], reached);
    }
}

/* The row k steps back in the scan is rows[k]. */
static void
scan_block (const FurlongMask *mask, gdouble *const *rows, gint start, gint count)
{
  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    {
      FurlongPoint step = furlong_mask_points[i];

      if (mask->weights[i] == 0)
        continue;
      relax (rows[0] + start, rows[step.x] + start, step.y, mask->weights[i], count);
      if (step.y > 0 && step.y < step.x)
        relax (rows[0] + start, rows[step.y] + start, step.x, mask->weights[i], count);
    }
}

static void
store (const gdouble *sums, gint count, gdouble scale, gboolean merge, gfloat *restrict distances)
{
  if (merge)
    for (gint x = 0; x < count; x++)
      distances[x] = MIN (distances[x], (gfloat) (sums[x] * scale));
  else
    for (gint x = 0; x < count; x++)
      distances[x] = (gfloat) (sums[x] * scale);
}

void
FURLONG_KERNEL (furlong_sweep_half) (gint upward, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const FurlongSweep  *sweep = data;
  const FurlongMetric *metric = sweep->job->metric;
  gint                 width = sweep->job->ground.width, height = sweep->job->ground.height;
  gint                 middle = (height + upward) / 2;

  for (gint n = sweep->second_half ? middle : 0; n < (sweep->second_half ? height : middle); n++)
    {
      gssize   first = (gssize) (upward ? height - 1 - n : n) * width;
      gdouble *rows[FURLONG_MASK_RADIUS + 1];

      for (gint back = 0; back <= FURLONG_MASK_RADIUS; back++)
        rows[back] =
            sweep->rows + FURLONG_SWEEP_MARGIN
            + (upward * sweep->depth + furlong_wrap (n - back, sweep->depth)) * sweep->stride;
      start_row (sweep->job->seeds + first, width, metric->mask.weights[0], rows[0]);
      for (gint x = 0; x < width; x += BLOCK)
        {
          scan_block (&metric->mask, rows, x, MIN (BLOCK, width - x));
          store (rows[0] + x, MIN (BLOCK, width - x), metric->scale, sweep->second_half,
                 sweep->distance + first + x);
        }
    }
}
