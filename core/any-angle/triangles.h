/* The cheapest way into a pixel from the segment between two of its neighbors, for many pixels at
 * once. It is inline so that each CPU level gets its own vector loops.
 *
 *     straight ---t---> diagonal
 *        |       /
 *        |     /
 *      pixel            beside
 *
 * The way starts at the share t of the segment. Lengths are in the land's unit.
 */
#pragma once

#include "any-angle/zigzag.h"

#define FURLONG_TRIANGLES 64
#define FURLONG_LANES     8
/* Each halves the range in which the best t can lie. */
#define FURLONG_HALVINGS 3

/* Their count is a multiple of FURLONG_LANES; saying so spares the compiler a loop for the rest. */
#define FURLONG_EACH_TRIANGLE(i, count) for (gint i = 0; (i) < ((count) & -FURLONG_LANES); (i)++)

typedef gfloat FurlongLanes[FURLONG_TRIANGLES];

typedef struct
{
  FurlongLanes along, across; /* from the pixel to the segment, and the segment's own length */
  FurlongLanes gain;          /* the diagonal neighbor's sum, less the straight one's */
  FurlongLanes first, last;   /* the range of t: it has one value if a neighbor is of no use */
  /* The way's rise, or its mean price, is value + t × value_change. Friction goes likewise. */
  FurlongLanes value, value_change, friction, friction_change;
  FurlongLanes bulge;   /* The way's middle lies t × bulge above the mean height of its ends. */
  FurlongLanes t, cost; /* the results */
} FurlongTriangles;

static inline gfloat
furlong_triangle_run (const FurlongTriangles *all, gint i, gfloat t)
{
  gfloat aside = t * all->across[i];

  return sqrtf (all->along[i] * all->along[i] + aside * aside);
}

static inline gfloat
furlong_triangle_friction (const FurlongTriangles *all, gint i, gfloat t)
{
  return all->friction[i] + t * all->friction_change[i];
}

/* NaN becomes `low`. */
static inline gfloat
furlong_triangle_clamp (gfloat t, gfloat low, gfloat high)
{
  t = t > low ? t : low;
  return t < high ? t : high;
}

static inline gfloat
furlong_triangle_price (const FurlongTriangles *all, gint i, gfloat t)
{
  return (all->value[i] + t * all->value_change[i]) * furlong_triangle_friction (all, i, t);
}

/* Over prices, Snell's law gives t. The ends are tried too, for prices that change sharply. */
static inline void
furlong_triangles_solve_prices (FurlongTriangles *restrict all, gint count)
{
  FURLONG_EACH_TRIANGLE (i, count)
  {
    gfloat first = all->first[i], last = all->last[i], gain = all->gain[i];
    gfloat first_price = furlong_triangle_price (all, i, first);
    gfloat last_price = furlong_triangle_price (all, i, last);
    gfloat first_run = furlong_triangle_run (all, i, first);
    gfloat last_run = furlong_triangle_run (all, i, last);
    gfloat sine = -(2 * gain + (first_run + last_run) * (last_price - first_price))
                  / ((first_price + last_price) * all->across[i]);

    sine = furlong_triangle_clamp (sine, 0, 1);

    gfloat t = furlong_triangle_clamp (
        all->along[i] * sine / (all->across[i] * sqrtf (1 - sine * sine)), first, last);
    gfloat   cost = furlong_triangle_run (all, i, t) * furlong_triangle_price (all, i, t);
    gfloat   first_cost = first_run * first_price, last_cost = last_run * last_price;
    gfloat   end = first_cost <= last_cost + gain ? first : last;
    gfloat   end_cost = first_cost <= last_cost + gain ? first_cost : last_cost;
    gboolean inside = cost + (t - end) * gain < end_cost;

    all->t[i] = inside ? t : end;
    all->cost[i] = inside ? cost : end_cost;
  }
}

/* A trial of t: the way's cost, and how fast the whole sum grows with t there. */
typedef struct
{
  FurlongLanes t, cost, growth;
} FurlongTrials;

static inline void
furlong_triangles_look_up (const FurlongZigzag *zigzag, gint count, const gint *intervals,
                           FurlongRates *restrict rates)
{
#pragma GCC unroll 8
  FURLONG_EACH_TRIANGLE (i, count) rates[i] = zigzag->rates[intervals[i]];
}

static inline void
furlong_triangles_try (const FurlongTriangles *all, gint count, const FurlongZigzag *zigzag,
                       FurlongTrials *restrict trials)
{
  FurlongLanes runs, rises;
  gint         intervals[FURLONG_TRIANGLES];
  FurlongRates rates[FURLONG_TRIANGLES];

  FURLONG_EACH_TRIANGLE (i, count)
  {
    runs[i] = furlong_triangle_run (all, i, trials->t[i]);
    rises[i] = all->value[i] + trials->t[i] * all->value_change[i];
    intervals[i] = furlong_zigzag_interval (runs[i], rises[i]);
  }
  furlong_triangles_look_up (zigzag, count, intervals, rates);
  FURLONG_EACH_TRIANGLE (i, count)
  {
    gfloat t = trials->t[i], friction = furlong_triangle_friction (all, i, t);
    gfloat cost = rates[i].per_run * runs[i] + rates[i].per_rise * rises[i];
    gfloat growth = rates[i].per_run * t * all->across[i] * all->across[i] / runs[i]
                    + rates[i].per_rise * all->value_change[i];

    trials->cost[i] = cost * friction;
    trials->growth[i] = all->gain[i] + growth * friction + cost * all->friction_change[i];
  }
}

/* Prices the way at `t` by the slopes at its two Gauss points, since it may cross a saddle. */
static inline void
furlong_triangles_price_slopes (FurlongTriangles *restrict all, gint count,
                                const FurlongZigzag *zigzag)
{
  FurlongLanes runs, rises[2];
  gint         intervals[2][FURLONG_TRIANGLES];
  FurlongRates rates[2][FURLONG_TRIANGLES];

  FURLONG_EACH_TRIANGLE (i, count)
  {
    gfloat t = all->t[i], rise = all->value[i] + t * all->value_change[i];
    gfloat spread = t * all->bulge[i] * 2.3094f; /* 4 / √3 */

    runs[i] = furlong_triangle_run (all, i, t);
    rises[0][i] = rise - spread;
    rises[1][i] = rise + spread;
    intervals[0][i] = furlong_zigzag_interval (runs[i], rises[0][i]);
    intervals[1][i] = furlong_zigzag_interval (runs[i], rises[1][i]);
  }
  furlong_triangles_look_up (zigzag, count, intervals[0], rates[0]);
  furlong_triangles_look_up (zigzag, count, intervals[1], rates[1]);
  FURLONG_EACH_TRIANGLE (i, count)
  {
    gfloat both = (rates[0][i].per_run + rates[1][i].per_run) * runs[i]
                  + rates[0][i].per_rise * rises[0][i] + rates[1][i].per_rise * rises[1][i];

    all->cost[i] = 0.5f * both * furlong_triangle_friction (all, i, all->t[i]);
  }
}

/* With zigzags allowed, the sum is convex in t. Halving closes in on its least, and the tangents at
 * the last two trials then meet there, even if it is a kink such as Tobler's.
 */
static inline void
furlong_triangles_solve_slopes (FurlongTriangles *restrict all, gint count,
                                const FurlongZigzag *zigzag)
{
  FurlongTrials low, high, middle;
  FurlongLanes  straight;

  FURLONG_EACH_TRIANGLE (i, count)
  {
    low.t[i] = all->first[i];
    high.t[i] = all->last[i];
  }
  furlong_triangles_try (all, count, zigzag, &low);
  furlong_triangles_try (all, count, zigzag, &high);
  FURLONG_EACH_TRIANGLE (i, count) straight[i] = all->first[i] == 0 ? low.cost[i] : INFINITY;
  for (gint halving = 0; halving < FURLONG_HALVINGS; halving++)
    {
      FURLONG_EACH_TRIANGLE (i, count) middle.t[i] = 0.5f * (low.t[i] + high.t[i]);
      furlong_triangles_try (all, count, zigzag, &middle);
      FURLONG_EACH_TRIANGLE (i, count)
      {
        gfloat   t = middle.t[i], cost = middle.cost[i], growth = middle.growth[i];
        gboolean falls = growth < 0;

        low.t[i] = falls ? t : low.t[i];
        low.cost[i] = falls ? cost : low.cost[i];
        low.growth[i] = falls ? growth : low.growth[i];
        high.t[i] = falls ? high.t[i] : t;
        high.cost[i] = falls ? high.cost[i] : cost;
        high.growth[i] = falls ? high.growth[i] : growth;
      }
    }
  FURLONG_EACH_TRIANGLE (i, count)
  {
    gfloat width = high.t[i] - low.t[i];
    gfloat meeting = (high.cost[i] - low.cost[i] + width * (all->gain[i] - high.growth[i]))
                     / (low.growth[i] - high.growth[i]);
    gfloat t = furlong_triangle_clamp (low.t[i] + meeting, low.t[i], high.t[i]);

    t = high.growth[i] <= 0 ? high.t[i] : t;
    all->t[i] = low.growth[i] >= 0 ? low.t[i] : t;
  }
  furlong_triangles_price_slopes (all, count, zigzag);
  FURLONG_EACH_TRIANGLE (i, count)
  {
    gboolean slants = all->cost[i] + all->t[i] * all->gain[i] <= straight[i];

    all->t[i] = slants ? all->t[i] : 0;
    all->cost[i] = slants ? all->cost[i] : straight[i];
  }
}
