/* Finds what a slope costs a traveller who may zigzag.
 *
 * Where climbing straight up is dearer than climbing at a slant, the cheapest way is a zigzag, and
 * its cost is in proportion to the rise. This table holds the cheaper of the two for every slope,
 * so that fields need know neither the metric's formula nor where its routes will turn.
 */
#pragma once

#include <math.h>

#include "metric/surface.h"

#define FURLONG_ZIGZAG_INTERVALS 4096

/* Within one interval of slopes, cost = run × per_run + rise × per_rise. */
typedef struct
{
  gfloat per_run, per_rise;
} FurlongRates;

/* Slopes of one sign, as positive numbers. */
typedef struct
{
  gdouble best;      /* Gains height most cheaply. */
  gdouble tolerable; /* Anything steeper is forbidden, or many times dearer than a zigzag. */
} FurlongGrades;

typedef struct
{
  /* Rises are multiplied by this before they meet the table, to put its detail where costs vary. */
  gdouble       stretch;
  gdouble       limit;      /* The steepest slope allowed, or infinity. */
  gdouble       least_rate; /* No slope costs less for a unit of run. */
  FurlongGrades down, up;
  FurlongRates  rates[FURLONG_ZIGZAG_INTERVALS];
} FurlongZigzag;

/* `piece` is the ground length of a quarter of a pixel, on which a power of the rise depends. */
void furlong_zigzag_init (FurlongZigzag *zigzag, const FurlongSurface *surface, gdouble piece);

/* Returns the interval for a run and a stretched rise. Even NaN gives one that exists. */
static inline gint
furlong_zigzag_interval (gfloat run, gfloat rise)
{
  const gfloat half = FURLONG_ZIGZAG_INTERVALS / 2.0f, last = FURLONG_ZIGZAG_INTERVALS - 1;
  gfloat       position = half + half * rise / (run + fabsf (rise));

  position = position > 0 ? position : 0;
  return (gint) (position < last ? position : last);
}

static inline gfloat
furlong_zigzag_cost (const FurlongZigzag *zigzag, gfloat run, gfloat rise)
{
  FurlongRates rates = zigzag->rates[furlong_zigzag_interval (run, rise)];

  return rates.per_run * run + rates.per_rise * rise;
}
