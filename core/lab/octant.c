#include "lab/octant.h"

#include <math.h>
#include <string.h>

#include "field/compute/compute.h"
#include "support/memory.h"

/* The steps of any path can be ordered so that it strays no further than this from the straight
 * line (Steinitz's lemma).
 */
#define MARGIN (4 * FURLONG_MASK_RADIUS)

FurlongOctant *
furlong_octant_new (gint radius, GError **error)
{
  gssize   stride = radius + 1, size = (2 * radius + 1) * stride;
  gdouble *block = furlong_new0 (gdouble, size + 2 * (stride + 1) * stride, error);

  if (!block)
    return NULL;

  FurlongOctant octant = { radius,
                           stride,
                           block,
                           block + size,
                           block + size + stride * stride,
                           block + size + 2 * stride * stride };

  for (gint x = 1; x <= radius; x++)
    for (gint y = 0; y <= x; y++)
      {
        octant.euclidean[x * stride + y] = sqrt (x * x + y * y);
        octant.reciprocals[x * stride + y] = 1 / octant.euclidean[x * stride + y];
      }
  return g_memdup2 (&octant, sizeof octant);
}

void
furlong_octant_free (FurlongOctant *octant)
{
  if (octant)
    g_free (octant->distances);
  g_free (octant);
}

/* Goes from the cheapest paths of n − 1 steps to those of n, by their number of diagonal steps. */
static void
add_step (const gdouble *restrict before, gdouble *restrict after, gint n, gint most,
          gdouble straight, gdouble diagonal)
{
  after[0] = before[0] + straight;
  for (gint m = 1; m <= MIN (most, n - 1); m++)
    after[m] = MIN (before[m] + straight, before[m - 1] + diagonal);
  if (most == n)
    after[n] = before[n - 1] + diagonal;
}

static void
take_longer_paths (gdouble *restrict row, const gdouble *restrict next, gint most)
{
  for (gint m = 1; m <= most; m++)
    row[m] = MIN (row[m], next[m - 1]);
}

/* Theorem 1: (x, y) is reached by x steps with y diagonals, x + 1 with y − 1, and so on. */
void
furlong_octant_fill_sequence (FurlongOctant *octant, const FurlongSequence *sequence)
{
  gint     longest = 2 * octant->radius;
  gdouble *row = octant->distances;

  for (gint n = 1; n <= longest; n++, row += octant->stride)
    add_step (row, row + octant->stride, n, MIN (n, longest - n), sequence->straight,
              sequence->diagonals[furlong_sequence_phase (sequence, n - 1)]);
  for (gint n = longest - 1; n > 0; n--, row -= octant->stride)
    take_longer_paths (row - octant->stride, row, MIN (n, longest - n));
}

/* The facets come by angle, so along a row each takes over from the one before. */
void
furlong_octant_fill_norm (FurlongOctant *octant, const FurlongNorm *norm)
{
  for (gint x = 1; x <= octant->radius; x++)
    for (gint y = 0, facet = 0; y <= x; y++)
      {
        gdouble distance = norm->major[facet] * x + norm->minor[facet] * y;

        for (; facet + 1 < norm->n_facets; facet++)
          {
            gdouble next = norm->major[facet + 1] * x + norm->minor[facet + 1] * y;

            /* Two cones of one facet differ by rounding only. */
            if (next < distance * (1 - 1e-12))
              break;
            distance = next;
          }
        octant->distances[x * octant->stride + y] = distance;
      }
}

static void
fill_straight (FurlongOctant *octant, const FurlongMetric *metric)
{
  for (gint x = 1; x <= octant->radius; x++)
    for (gint y = 0; y <= x; y++)
      octant->distances[x * octant->stride + y] = furlong_metric_straight_line (metric, x, y);
}

static gboolean
fill_by_search (FurlongOctant *octant, const FurlongMetric *metric, FurlongProgress *progress,
                GError **error)
{
  gint               side = octant->radius + 1 + 2 * MARGIN;
  gssize             origin = (gssize) MARGIN * (side + 1);
  g_autofree guint8 *seeds = furlong_new0 (guint8, (gssize) side * side, error);
  FurlongFieldJob    job = { .ground = { .width = side, .height = side },
                             .metric = metric,
                             .seeds = seeds,
                             .progress = progress };

  if (!seeds)
    return FALSE;
  seeds[origin] = 1;

  g_autoptr (FurlongField) field = furlong_field_compute (&job, error);

  for (gssize x = 1; field && x <= octant->radius; x++)
    for (gssize y = 0; y <= x; y++)
      octant->distances[x * octant->stride + y] = field->distance[origin + x * side + y];
  return field != NULL;
}

FurlongOctant *
furlong_octant_of (const FurlongMetric *metric, gint radius, FurlongProgress *progress,
                   GError **error)
{
  g_autoptr (FurlongOctant) octant = furlong_octant_new (radius, error);
  FurlongNorm               norm;

  if (!octant)
    return NULL;

  gssize size = octant->stride * octant->stride;

  if (metric->family == FURLONG_FAMILY_EUCLIDEAN)
    memcpy (octant->distances, octant->euclidean, (gsize) size * sizeof (gdouble));
  else if (metric->family == FURLONG_FAMILY_MINKOWSKI)
    fill_straight (octant, metric);
  else if (metric->family == FURLONG_FAMILY_SEQUENCE)
    furlong_octant_fill_sequence (octant, &metric->sequence);
  else if (furlong_mask_is_norm (&metric->mask, &norm))
    furlong_octant_fill_norm (octant, &norm);
  else
    return fill_by_search (octant, metric, progress, error) ? g_steal_pointer (&octant) : NULL;
  for (gssize i = 0; i < size; i++)
    octant->distances[i] *= metric->scale;
  return g_steal_pointer (&octant);
}

/* Each column has its own total, so that the loop vectorises and still adds in one fixed order. */
static void
measure_row (const FurlongOctant *octant, gint x, gboolean relative, gdouble *restrict sums,
             gdouble *restrict peaks)
{
  gssize first = x * octant->stride;

  for (gssize y = 0; y <= x; y++)
    {
      gdouble miss = fabs (octant->distances[first + y] - octant->euclidean[first + y]);

      if (relative)
        miss *= octant->reciprocals[first + y];
      sums[y] += miss;
      peaks[y] = MAX (peaks[y], miss);
    }
}

void
furlong_octant_measure (FurlongOctant *octant, gboolean relative, gdouble *mean, gdouble *largest)
{
  gdouble *sums = octant->columns, *peaks = sums + octant->stride, sum = 0, peak = 0;

  memset (sums, 0, 2 * (gsize) octant->stride * sizeof (gdouble));
  for (gint x = 1; x <= octant->radius; x++)
    measure_row (octant, x, relative, sums, peaks);
  for (gint y = 0; y <= octant->radius; y++)
    {
      sum += sums[y];
      peak = MAX (peak, peaks[y]);
    }
  /* The paper's divisor, although there are `radius` more offsets than that. */
  *mean = sum / (octant->radius * (octant->radius + 1) / 2.0);
  *largest = peak;
}

void
furlong_octant_errors (FurlongOctant *octant, gdouble errors[FURLONG_N_ERRORS])
{
  furlong_octant_measure (octant, FALSE, &errors[FURLONG_MEAN_ABSOLUTE],
                          &errors[FURLONG_MAX_ABSOLUTE]);
  furlong_octant_measure (octant, TRUE, &errors[FURLONG_MEAN_RELATIVE],
                          &errors[FURLONG_MAX_RELATIVE]);
}
