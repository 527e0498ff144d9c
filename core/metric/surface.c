#include "metric/surface.h"

#include "metric/surface-costs.h"

gdouble
furlong_plane_euclidean (const FurlongSurface *surface, gint x, gint y)
{
  gdouble across = x * surface->pixel_width, down = y * surface->pixel_height;

  return sqrt (across * across + down * down);
}

gdouble
furlong_plane_chessboard (const FurlongSurface *surface, gint x, gint y)
{
  return MAX (x * surface->pixel_width, y * surface->pixel_height);
}

gdouble
furlong_plane_3_4 (const FurlongSurface *surface, gint x, gint y)
{
  return surface->pixel_width * (x && y ? 4.0 / 3 : 1);
}

/* Borgefors's weights with the least error against Euclidean, as the thesis uses them. */
gdouble
furlong_plane_optimal (const FurlongSurface *surface, gint x, gint y)
{
  static const gdouble small[] = { 0.95509, 1.36930 }, large[] = { 0.986, G_SQRT2, 2.208 };

  return surface->pixel_width * (surface->neighbors == 16 ? large[x + y - 1] : small[x + y - 1]);
}

gdouble
furlong_plane_unit (const FurlongSurface *surface G_GNUC_UNUSED, gint x G_GNUC_UNUSED,
                    gint y G_GNUC_UNUSED)
{
  return 1;
}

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
