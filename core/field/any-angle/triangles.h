/* Finds the cheapest way into a pixel from the segment between two of its neighbors, for many
 * pixels at once. Inline, so that each CPU level gets its own vector loops.
 *
 *     straight ---t---> diagonal
 *        |       /
 *        |     /
 *      pixel            beside
 *
 * The way starts at the share t of the segment, where the sum so far is interpolated. Lengths are
 * in FurlongTravel's unit.
 */
#pragma once

#include "field/any-angle/zigzag.h"

#define FURLONG_TRIANGLES 64
#define FURLONG_LANES     8
/* Each halves the range in which the best t can lie. */
#define FURLONG_HALVINGS 2

/* Their count is a multiple of FURLONG_LANES; saying so spares the compiler a loop for the rest. */
#define FURLONG_EACH_TRIANGLE(i, count) for (gint i = 0; (i) < ((count) & -FURLONG_LANES); (i)++)

typedef gfloat FurlongLanes[FURLONG_TRIANGLES];

typedef struct
{
  /* The distance from the pixel to the segment, and the segment's own length. */
  FurlongLanes along, across;
  FurlongLanes gain;        /* The diagonal neighbor's sum, less the straight one's. */
  FurlongLanes to_beat;     /* The pixel's own sum, less the straight neighbor's. */
  FurlongLanes first, last; /* Bounds of t; equal if a neighbor is blocked or not reached. */
  /* The way's rise, or its mean price, is value + t × value_change. Friction goes likewise. */
  FurlongLanes value, value_change, friction, friction_change;
  FurlongLanes bulge;   /* The way's middle lies t × bulge above the mean height of its ends. */
  FurlongLanes t, cost; /* The results. */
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

/* A trial of t gives the way's cost, and how fast the whole sum grows with t there. */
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
    gfloat spread = t * all->bulge[i] * 2.3094f; /* The factor is 4 / √3. */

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

static inline void
furlong_trials_take (FurlongTrials *to, const FurlongTrials *from, gint i, gboolean takes)
{
  gfloat t = from->t[i], cost = from->cost[i], growth = from->growth[i];
  gfloat own_t = to->t[i], own_cost = to->cost[i], own_growth = to->growth[i];

  to->t[i] = takes ? t : own_t;
  to->cost[i] = takes ? cost : own_cost;
  to->growth[i] = takes ? growth : own_growth;
}

/* Returns where the tangents at two trials meet, measured from the lower one. */
static inline gfloat
furlong_trials_meeting (const FurlongTrials *low, const FurlongTrials *high, gfloat gain, gint i)
{
  return (high->cost[i] - low->cost[i] + (high->t[i] - low->t[i]) * (gain - high->growth[i]))
         / (low->growth[i] - high->growth[i]);
}

/* Tries the t of `middle`, and lets it replace the trial on its side of the least. */
static inline void
furlong_triangles_narrow (const FurlongTriangles *all, gint count, const FurlongZigzag *zigzag,
                          FurlongTrials *restrict low, FurlongTrials *restrict middle,
                          FurlongTrials *restrict high)
{
  furlong_triangles_try (all, count, zigzag, middle);
  FURLONG_EACH_TRIANGLE (i, count)
  {
    gboolean falls = middle->growth[i] < 0;

    furlong_trials_take (low, middle, i, falls);
    furlong_trials_take (high, middle, i, !falls);
  }
}

/* With zigzags allowed, the sum is convex in t, and halving closes in on its least. If that is a
 * kink such as Tobler's, two tangents meet there. If it is smooth, the growth passes evenly through
 * 0 there. Both places are tried.
 */
static inline void
furlong_triangles_search (FurlongTriangles *restrict all, gint count, const FurlongZigzag *zigzag,
                          FurlongTrials *restrict low, FurlongTrials *restrict high)
{
  FurlongTrials middle;

  for (gint halving = 0; halving < FURLONG_HALVINGS; halving++)
    {
      FURLONG_EACH_TRIANGLE (i, count) middle.t[i] = 0.5f * (low->t[i] + high->t[i]);
      furlong_triangles_narrow (all, count, zigzag, low, &middle, high);
    }
  FURLONG_EACH_TRIANGLE (i, count)
  {
    gfloat meeting = low->t[i] + furlong_trials_meeting (low, high, all->gain[i], i);

    middle.t[i] = furlong_triangle_clamp (meeting, low->t[i], high->t[i]);
  }
  furlong_triangles_narrow (all, count, zigzag, low, &middle, high);
  FURLONG_EACH_TRIANGLE (i, count)
  {
    gfloat start = low->t[i], end = high->t[i];
    gfloat share = low->growth[i] / (low->growth[i] - high->growth[i]);
    gfloat t = furlong_triangle_clamp (start + share * (end - start), start, end);

    t = high->growth[i] <= 0 ? end : t;
    all->t[i] = low->growth[i] >= 0 ? start : t;
  }
  furlong_triangles_price_slopes (all, count, zigzag);
  FURLONG_EACH_TRIANGLE (i, count)
  {
    gfloat   t = all->t[i], cost = all->cost[i], kink = middle.t[i], kink_cost = middle.cost[i];
    gboolean is_kink = (all->bulge[i] == 0) & (kink_cost + (kink - t) * all->gain[i] < cost);

    all->t[i] = is_kink ? kink : t;
    all->cost[i] = is_kink ? kink_cost : cost;
  }
}

static inline void
furlong_trials_copy (FurlongTrials *to, gint place, const FurlongTrials *from, gint i)
{
  to->t[place] = from->t[i];
  to->cost[place] = from->cost[i];
  to->growth[place] = from->growth[i];
}

static inline void
furlong_triangle_copy (FurlongTriangles *to, gint place, const FurlongTriangles *from, gint i)
{
  to->along[place] = from->along[i];
  to->across[place] = from->across[i];
  to->gain[place] = from->gain[i];
  to->value[place] = from->value[i];
  to->value_change[place] = from->value_change[i];
  to->friction[place] = from->friction[i];
  to->friction_change[place] = from->friction_change[i];
  to->bulge[place] = from->bulge[i];
}

/* The two ends of the segment settle most triangles. The few in which a point between them may
 * improve the pixel are packed together and searched.
 */
static inline void
furlong_triangles_solve_slopes (FurlongTriangles *restrict all, gint count,
                                const FurlongZigzag *zigzag)
{
  FurlongTrials    low, high, open_low, open_high;
  FurlongTriangles open;
  gint             is_open[FURLONG_TRIANGLES], places[FURLONG_TRIANGLES], n_open = 0;

  FURLONG_EACH_TRIANGLE (i, count)
  {
    low.t[i] = all->first[i];
    high.t[i] = all->last[i];
  }
  furlong_triangles_try (all, count, zigzag, &low);
  furlong_triangles_try (all, count, zigzag, &high);
  FURLONG_EACH_TRIANGLE (i, count)
  {
    gfloat   gain = all->gain[i], first = low.t[i], last = high.t[i];
    gfloat   first_cost = low.cost[i], last_cost = high.cost[i];
    gfloat   bound = first_cost + low.growth[i] * furlong_trials_meeting (&low, &high, gain, i);
    gboolean is_even = all->bulge[i] == 0, slants = is_even & (last_cost + gain < first_cost);

    all->t[i] = slants ? last : first;
    first_cost = (is_even | (first == 0)) ? first_cost : INFINITY;
    all->cost[i] = slants ? last_cost : first_cost;
    is_open[i] =
        ((low.growth[i] < 0) & (high.growth[i] > 0) & (bound < all->to_beat[i])) | !is_even;
  }
  FURLONG_EACH_TRIANGLE (i, count)
  {
    places[n_open] = i;
    n_open += is_open[i];
  }

  gint padded = (n_open + FURLONG_LANES - 1) & -FURLONG_LANES;

  for (gint i = 0; i < padded; i++)
    {
      gint place = places[MIN (i, n_open - 1)];

      furlong_triangle_copy (&open, i, all, place);
      furlong_trials_copy (&open_low, i, &low, place);
      furlong_trials_copy (&open_high, i, &high, place);
    }
  if (n_open > 0)
    furlong_triangles_search (&open, padded, zigzag, &open_low, &open_high);
  for (gint i = 0; i < n_open; i++)
    {
      gint     place = places[i];
      gboolean wins = open.cost[i] + (open.t[i] - all->t[place]) * open.gain[i] < all->cost[place];

      all->t[place] = wins ? open.t[i] : all->t[place];
      all->cost[place] = wins ? open.cost[i] : all->cost[place];
    }
}
