#include "route/profile.h"

#include <math.h>

/* Any-angle travel is measured in pieces of a quarter of a pixel. */
#define PIECES_PER_PIXEL 4

typedef struct
{
  FurlongProfile      *profile;
  const FurlongGround *ground;
  const FurlongMetric *metric;
  FurlongStation       here;
} Walker;

static FurlongPixelSize
pixel_size_at (const Walker *walker, gdouble y)
{
  const FurlongPixelSize *sizes = walker->ground->row_sizes;

  if (!sizes || walker->metric->family != FURLONG_FAMILY_SURFACE)
    return (FurlongPixelSize) { walker->metric->pixel_width, walker->metric->pixel_height };
  y = CLAMP (y, 0, walker->ground->height - 1);

  FurlongPixelSize above = sizes[(gint) floor (y)], below = sizes[(gint) ceil (y)];
  gdouble          part = y - floor (y);

  return (FurlongPixelSize) { above.width + part * (below.width - above.width),
                              above.height + part * (below.height - above.height) };
}

static gdouble
measure_run (const Walker *walker, FurlongVertex from, FurlongVertex to)
{
  FurlongPixelSize start = pixel_size_at (walker, from.y), end = pixel_size_at (walker, to.y);
  gdouble          across = (to.x - from.x) * (start.width + end.width) / 2;
  gdouble          down = (to.y - from.y) * (start.height + end.height) / 2;

  return sqrt (across * across + down * down);
}

/* At the start of a stroke, the way there does not count. */
static void
move_to (Walker *walker, FurlongVertex place, gboolean starts_stroke)
{
  FurlongProfile *profile = walker->profile;
  gdouble         height = walker->metric->family == FURLONG_FAMILY_SURFACE
                               ? furlong_ground_height_at (walker->ground, place)
                               : 0;
  gdouble         run = starts_stroke ? 0 : measure_run (walker, walker->here.place, place);
  gdouble         rise = starts_stroke ? 0 : height - walker->here.height;

  profile->on_map += run;
  profile->ascent += MAX (rise, 0);
  profile->descent += MAX (-rise, 0);
  if (run > 0)
    profile->steepest = MAX (profile->steepest, fabs (rise) / run);
  profile->lowest = MIN (profile->lowest, height);
  profile->highest = MAX (profile->highest, height);
  walker->here = (FurlongStation) { place, profile->on_map, height, starts_stroke };
}

/* Walks all but the last piece of a straight line, since a long one has hills between its ends. */
static void
approach (Walker *walker, FurlongVertex to)
{
  FurlongVertex from = walker->here.place;
  gdouble       across = to.x - from.x, down = to.y - from.y;
  gint          count = (gint) ceil (PIECES_PER_PIXEL * sqrt (across * across + down * down));

  for (gint i = 1; i < count; i++)
    {
      move_to (walker, (FurlongVertex) { from.x + across * i / count, from.y + down * i / count },
               FALSE);
      if (i % PIECES_PER_PIXEL == 0)
        g_array_append_val (walker->profile->stations, walker->here);
    }
}

FurlongProfile *
furlong_profile_new (const FurlongRoute *route, const FurlongGround *ground,
                     const FurlongMetric *metric)
{
  FurlongProfile profile = { .stations = g_array_sized_new (FALSE, FALSE, sizeof (FurlongStation),
                                                            route->vertices->len),
                             .lowest = INFINITY,
                             .highest = -INFINITY };
  Walker         walker = { .profile = &profile, .ground = ground, .metric = metric };

  for (guint stroke = 0; stroke < route->stroke_starts->len; stroke++)
    {
      guint start = g_array_index (route->stroke_starts, guint, stroke);

      for (guint i = start; i < furlong_route_stroke_end (route, stroke); i++)
        {
          FurlongVertex place = g_array_index (route->vertices, FurlongVertex, i);

          if (i > start && metric->surface.any_angle)
            approach (&walker, place);
          move_to (&walker, place, i == start);
          g_array_append_val (profile.stations, walker.here);
        }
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
