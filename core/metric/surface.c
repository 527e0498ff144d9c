#include "metric/surface.h"

#include <math.h>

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

/* Borgefors's weights with the least error against Euclidean, as Ikonen's thesis uses them. */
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
