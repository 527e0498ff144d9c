#include "metric/surface-costs.h"

void
furlong_surface_costs (const FurlongSurface *surface, gint count, const gdouble *from,
                       const gdouble *to, const gdouble *length, gdouble *costs)
{
  furlong_surface_costs_inline (surface, count, from, to, length, 1, costs);
}

static gdouble
least_in_table (const FurlongSlopeTable *table)
{
  gdouble least = table->costs[0];

  for (gint i = 1; i < table->count; i++)
    least = MIN (least, table->costs[i]);
  return least;
}

gdouble
furlong_surface_least_cost (const FurlongSurface *surface, gdouble length, gdouble lowest)
{
  switch (surface->form)
    {
    case FURLONG_SURFACE_MEAN:
      return length * lowest;
    case FURLONG_SURFACE_TOBLER:
      return length * FURLONG_SECONDS_PER_METRE;
    case FURLONG_SURFACE_NAISMITH:
      return length
             * (FURLONG_NAISMITH_LEVEL
                - FURLONG_NAISMITH_DROP * FURLONG_NAISMITH_STEEP_SLOPE * FURLONG_SLOPE_ROUNDING);
    case FURLONG_SURFACE_TABLE:
      return length * least_in_table (&surface->table);
    default:
      return length;
    }
}
