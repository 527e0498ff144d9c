#include "route/profile.h"

#include <math.h>

FurlongProfile *
furlong_profile_new (const FurlongRoute *route, const FurlongGround *ground,
                     const FurlongMetric *metric)
{
  FurlongProfile profile = { .stations = g_array_sized_new (FALSE, FALSE, sizeof (FurlongStation),
                                                            route->vertices->len),
                             .lowest = INFINITY,
                             .highest = -INFINITY };
  FurlongStation last = { 0 };

  for (guint i = 0; i < route->vertices->len; i++)
    {
      FurlongStation station = { .place = g_array_index (route->vertices, FurlongVertex, i) };

      station.height = furlong_ground_height_at (ground, station.place);
      if (i > 0)
        {
          gdouble run = furlong_metric_straight_line (metric, station.place.x - last.place.x,
                                                      station.place.y - last.place.y);
          gdouble rise = station.height - last.height;

          profile.on_map = station.along = last.along + run;
          profile.ascent += MAX (rise, 0);
          profile.descent += MAX (-rise, 0);
          profile.steepest = MAX (profile.steepest, fabs (rise) / run);
        }
      profile.lowest = MIN (profile.lowest, station.height);
      profile.highest = MAX (profile.highest, station.height);
      g_array_append_val (profile.stations, station);
      last = station;
    }
  return g_memdup2 (&profile, sizeof profile);
}

void
furlong_profile_free (FurlongProfile *profile)
{
  if (profile)
    g_array_unref (profile->stations);
  g_free (profile);
}

guint
furlong_profile_find (const FurlongProfile *profile, gdouble along)
{
  const FurlongStation *stations = &g_array_index (profile->stations, FurlongStation, 0);
  guint                 low = 0, high = profile->stations->len - 1;

  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (along > (stations[middle].along + stations[middle + 1].along) / 2)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}
