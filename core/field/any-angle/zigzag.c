#include "field/any-angle/zigzag.h"

static const gint half = FURLONG_ZIGZAG_INTERVALS / 2;

/* Slopes tried in each interval, since a cost may jump anywhere. */
#define SAMPLES 8
/* A straight climb is no longer tolerable at this many times the cost of a zigzag. */
#define INTOLERABLE 5

typedef struct
{
  FurlongZigzag        *zigzag;
  const FurlongSurface *surface;
  gdouble               piece;
} Builder;

static gdouble
cost_per_length (const Builder *builder, gdouble slope)
{
  gdouble from = 0, to = slope * builder->piece, cost = INFINITY;

  if (fabs (slope) <= builder->zigzag->limit)
    furlong_surface_costs (builder->surface, 1, &from, &to, &builder->piece, &cost);
  return cost / builder->piece;
}

/* Returns the inverse of a slope at which the cost has about doubled, and at least 1. */
static gdouble
find_stretch (const Builder *builder)
{
  gdouble slope = 0x1p-30, doubled = 2 * cost_per_length (builder, 0);

  while (slope < 1 && cost_per_length (builder, slope) < doubled
         && cost_per_length (builder, -slope) < doubled)
    slope *= 2;
  return 1 / slope;
}

/* Fills the half of the table whose slopes have this sign, from level ground outward. */
static FurlongGrades
fill_half (const Builder *builder, gint sign)
{
  FurlongZigzag *zigzag = builder->zigzag;
  FurlongGrades  grades = { 0, zigzag->limit };
  gdouble        least_per_rise = G_MAXFLOAT, start = 0, start_cost = cost_per_length (builder, 0);

  for (gint interval = 0; interval < half; interval++)
    {
      gdouble end = 0;

      for (gint sample = 1; sample <= SAMPLES; sample++)
        {
          gdouble position = MIN (interval + (gdouble) sample / SAMPLES, half - 0.5);

          end = position / (half - position);

          gdouble slope = end / zigzag->stretch;
          gdouble per_rise = cost_per_length (builder, sign * slope) / end;

          if (per_rise < least_per_rise)
            {
              least_per_rise = per_rise;
              grades.best = slope;
            }
          if (per_rise > INTOLERABLE * least_per_rise)
            grades.tolerable = MIN (grades.tolerable, slope);
        }

      gdouble end_cost = least_per_rise * end, per_rise = (end_cost - start_cost) / (end - start);

      zigzag->rates[sign > 0 ? half + interval : half - 1 - interval] =
          (FurlongRates) { (gfloat) (start_cost - per_rise * start), (gfloat) (sign * per_rise) };
      zigzag->least_rate = MIN (zigzag->least_rate, end_cost);
      start = end;
      start_cost = end_cost;
    }
  grades.best = MIN (grades.best, grades.tolerable);
  return grades;
}

void
furlong_zigzag_init (FurlongZigzag *zigzag, const FurlongSurface *surface, gdouble piece)
{
  Builder builder = { zigzag, surface, piece };

  zigzag->limit = surface->max_slope > 0 ? surface->max_slope : INFINITY;
  if (surface->form == FURLONG_SURFACE_TABLE)
    zigzag->limit = MIN (zigzag->limit, surface->table.span);
  zigzag->stretch = find_stretch (&builder);
  zigzag->least_rate = cost_per_length (&builder, 0);
  zigzag->down = fill_half (&builder, -1);
  zigzag->up = fill_half (&builder, 1);
}
