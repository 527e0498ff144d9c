#include "field/open/powers.h"

#include <math.h>

#include "support/memory.h"

/* Doubles reach from 2⁻¹⁰²² to 2¹⁰²⁴. */
#define MAX_DOUBLINGS 2000
/* A vector may run past the end of a row. */
#define OVERHANG 16

static void
tabulate_roots (FurlongPowers *powers, gdouble per_power, gdouble unit)
{
  /* Only a sum of 0 has the least exponent. */
  for (gint i = 0; i < FURLONG_EXPONENTS; i++)
    powers->exponent_roots[i] = i > 0 ? unit * exp2 ((i - 1023) * per_power) : 0;
  for (gint i = 0; i < FURLONG_SLICES; i++)
    powers->slice_roots[i] = pow (1 + (gdouble) i / FURLONG_SLICES, per_power);
  for (gint i = 0; i < (gint) G_N_ELEMENTS (powers->series); i++)
    powers->series[i] = (i > 0 ? powers->series[i - 1] : 1) * (per_power - i) / (i + 1);
}

FurlongPowers *
furlong_powers_new (const FurlongFieldJob *job, GError **error)
{
  const FurlongMetric *metric = job->metric;
  gssize  across = job->ground.width + (job->ground.wrap_x ? job->ground.width / 2 : 0) + OVERHANG;
  gssize  down = job->ground.height;
  gdouble shortest = MIN (metric->pixel_width, metric->pixel_height);
  gdouble longest =
      MAX ((gdouble) across * metric->pixel_width, (gdouble) down * metric->pixel_height);
  gdouble unit = sqrt (shortest * longest);

  if (metric->power * log2 (longest / shortest) > MAX_DOUBLINGS)
    {
      furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                    _ ("The pixel width and height are too far apart for an exponent of %g. Lower "
                       "the exponent, or make them more alike."),
                    metric->power);
      return NULL;
    }

  FurlongPowers *powers = (FurlongPowers *) furlong_new (
      gdouble, (gssize) (sizeof (FurlongPowers) / sizeof (gdouble)) + 2 * across + down + 2, error);

  if (!powers)
    return NULL;

  gdouble *runs = powers->table + across, *rises = runs + across + 1;

  for (gssize x = 0; x <= across; x++)
    runs[x] = runs[-x] = pow ((gdouble) x * metric->pixel_width / unit, metric->power);
  for (gssize y = 0; y <= down; y++)
    rises[y] = pow ((gdouble) y * metric->pixel_height / unit, metric->power);
  powers->runs = runs;
  powers->rises = rises;
  tabulate_roots (powers, 1 / metric->power, unit);
  return powers;
}
