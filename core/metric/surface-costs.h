/* The formulas of the surface metrics are inline, so that each CPU level gets its own vector
   loops. */
#pragma once

#include <math.h>

#include "metric/surface.h"

/* After W. Tobler, 1993, a walker makes 6 km/h at best, on a descent of 5 %. */
#define FURLONG_SECONDS_PER_METRE 0.6
#define FURLONG_EASIEST_DESCENT   0.05
#define FURLONG_SLOPE_PENALTY     3.5

/* Naismith's rule with Langmuir's corrections, in seconds for each metre, with the figures of
   GRASS r.walk. A gentle descent saves time, and a steep one takes more. */
#define FURLONG_NAISMITH_LEVEL       0.72
#define FURLONG_NAISMITH_CLIMB       6.0
#define FURLONG_NAISMITH_DROP        1.9998
#define FURLONG_NAISMITH_STEEP_SLOPE 0.2125

/* A slope of exactly a limit is allowed, however it rounds. */
#define FURLONG_SLOPE_ROUNDING (1 + 1e-12)

/* Returns exp (x) for x ≥ 0, to a few units in the last place. The C library's would not
   vectorise, and rounds differently from one system to the next. With x = k ln 2 + rest, this
   sums Taylor's series for the rest, and builds 2^k from its bits. */
static inline gdouble
furlong_exp (gdouble x)
{
  const gdouble ln2_high = 0x1.62e42feep-1, ln2_low = 0x1.a39ef35793c76p-33;
  const gdouble rounder = 0x1.8p52; /* Adding it leaves a whole number in the lowest bits. */
  union
  {
    gdouble number;
    guint64 bits;
  } power;

  x = x > 710 ? 710 : x;
  power.number = x * (1 / G_LN2) + rounder;

  gdouble doublings = power.number - rounder;
  gdouble rest = x - doublings * ln2_high - doublings * ln2_low;
  gdouble series = 1 / 479001600.0, factorial = 479001600.0;

#pragma GCC unroll 12
  for (gint n = 12; n > 0; n--)
    {
      factorial /= n;
      series = series * rest + 1 / factorial;
    }
  power.bits = (power.bits + 1023) << 52;
  return series * power.number;
}

static inline gdouble
furlong_naismith_cost (gdouble run, gdouble rise)
{
  gboolean is_gentle = -rise <= FURLONG_NAISMITH_STEEP_SLOPE * FURLONG_SLOPE_ROUNDING * run;
  gdouble  downhill = is_gentle ? FURLONG_NAISMITH_DROP : -FURLONG_NAISMITH_DROP;

  return FURLONG_NAISMITH_LEVEL * run + (rise >= 0 ? FURLONG_NAISMITH_CLIMB : downhill) * rise;
}

/* The look-up has a loop of its own, because no loop that holds it can be vectorised. */
static inline __attribute__ ((always_inline)) void
furlong_table_costs (FurlongSlopeTable table, gint count, const gdouble *from, const gdouble *to,
                     const gdouble *length, gssize length_stride, gdouble *restrict costs)
{
  gdouble last = table.count - 1, items_per_slope = last / (2 * table.span);

  for (gint i = 0; i < count; i++)
    {
      gdouble slope = (to[i] - from[i]) / length[i * length_stride];
      gdouble position = (slope + table.span) * items_per_slope;

      /* In this form NaN, too, ends inside the table. */
      position = position > 0 ? position : 0;
      costs[i] = position < last ? position : last;
    }
  for (gint i = 0; i < count; i++)
    {
      gssize  item = (gssize) costs[i];
      gdouble below = table.costs[item], above = table.costs[item + 1];

      costs[i] = below + (costs[i] - (gdouble) item) * (above - below);
    }
  for (gint i = 0; i < count; i++)
    {
      gdouble run = length[i * length_stride], rise = fabs (to[i] - from[i]);
      gdouble allowed = run * costs[i], forbidden = rise + INFINITY;

      costs[i] = rise <= table.span * FURLONG_SLOPE_ROUNDING * run ? allowed : forbidden;
    }
}

/* Like furlong_surface_costs. With a `length_stride` of 0 all steps have the first length. A
   height of NaN gives a cost of NaN. */
static inline __attribute__ ((always_inline)) void
furlong_surface_costs_inline (const FurlongSurface *surface, gint count, const gdouble *from,
                              const gdouble *to, const gdouble *length, gssize length_stride,
                              gdouble *restrict costs)
{
  gdouble uphill = surface->uphill_weight, downhill = surface->downhill_weight;
  gdouble critical = surface->critical_slope, water_level = surface->water_level;

  if (surface->form == FURLONG_SURFACE_SUM || surface->form == FURLONG_SURFACE_HYPOTENUSE)
    {
      for (gint i = 0; i < count; i++)
        {
          gdouble up = (to[i] - from[i]) * uphill, down = (from[i] - to[i]) * downhill;

          costs[i] = MAX (up, down);
        }
      for (gint i = 0; surface->rise_power != 1 && i < count; i++)
        costs[i] = pow (costs[i], surface->rise_power);
    }
  switch (surface->form)
    {
    case FURLONG_SURFACE_SUM:
      for (gint i = 0; i < count; i++)
        costs[i] += length[i * length_stride];
      break;
    case FURLONG_SURFACE_HYPOTENUSE:
      for (gint i = 0; i < count; i++)
        costs[i] =
            sqrt (costs[i] * costs[i] + length[i * length_stride] * length[i * length_stride]);
      break;
    case FURLONG_SURFACE_MEAN:
      for (gint i = 0; i < count; i++)
        costs[i] = length[i * length_stride] * (from[i] + to[i]) * 0.5;
      break;
    case FURLONG_SURFACE_TOBLER:
      for (gint i = 0; i < count; i++)
        {
          gdouble run = length[i * length_stride], slope = (to[i] - from[i]) / run;

          costs[i] = FURLONG_SECONDS_PER_METRE * run
                     * furlong_exp (FURLONG_SLOPE_PENALTY * fabs (slope + FURLONG_EASIEST_DESCENT));
        }
      break;
    case FURLONG_SURFACE_NAISMITH:
      for (gint i = 0; i < count; i++)
        costs[i] = furlong_naismith_cost (length[i * length_stride], to[i] - from[i]);
      break;
    case FURLONG_SURFACE_WHEELED:
      for (gint i = 0; i < count; i++)
        {
          gdouble run = length[i * length_stride], rise = to[i] - from[i];

          costs[i] = run + rise * rise * (1 / (critical * critical * run));
        }
      break;
    case FURLONG_SURFACE_TABLE:
      furlong_table_costs (surface->table, count, from, to, length, length_stride, costs);
      break;
    case FURLONG_SURFACE_FLOODED:
      for (gint i = 0; i < count; i++)
        {
          gdouble run = length[i * length_stride], rise = to[i] - from[i];

          costs[i] =
              sqrt (rise * rise + run * run) + (MAX (from[i], to[i]) > water_level ? INFINITY : 0);
        }
      break;
    }
}
