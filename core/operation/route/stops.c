#include "operation/route/stops.h"

#include <math.h>

#include "field/search/corners.h"
#include "route/network.h"
#include "support/memory.h"

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongStopSettings, member)

/* clang-format off */
const FurlongArgument furlong_stop_arguments[] = {
  FURLONG_GROUP (FurlongStopSettings, places, furlong_place_arguments),
  { "to-nearest", IN (BOOLEAN, to_nearest), N_ ("Go to the nearest point onl_y"),
    .help = N_ ("The points after the first are alternatives, not stops on the way"),
    .scope = FURLONG_FACT },
  { "network", IN (BOOLEAN, network), N_ ("Join the points by a net_work"),
    .help = N_ ("Join all points by a tree of roads, in which a road may end on any other"),
    .scope = FURLONG_FACT },
  { "start-region", IN (DRAWABLE, start_region), N_ ("Start anyw_here on"),
    N_ ("The light, opaque pixels of this layer replace the first point"), .not_saved = TRUE,
    .scope = FURLONG_FACT },
  { "end-region", IN (DRAWABLE, end_region), N_ ("_End anywhere on"),
    N_ ("The light, opaque pixels of this layer replace the last point"), .not_saved = TRUE,
    .scope = FURLONG_FACT },
  { 0 },
};
/* clang-format on */

void
furlong_stops_free (FurlongStops *stops)
{
  if (!stops)
    return;
  g_free (stops->pixels);
  g_free (stops->stops);
  g_free (stops);
}

static gchar *
name_point (const FurlongStops *stops, gint index, FurlongPoint point)
{
  return g_strdup_printf (_ ("point %d (x %d, y %d)"), index + 1, point.x + stops->setup->source->x,
                          point.y + stops->setup->source->y);
}

static gboolean
fail_blocked (const FurlongStops *stops, gint index, FurlongPoint point, FurlongBlockage blockage,
              GError **error)
{
  g_autofree gchar *name = name_point (stops, index, point);

  if (blockage == FURLONG_NO_DATA)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("No route: %s lies on no-data (a void, a transparent pixel or a height "
                            "out of range). Move it onto ground."),
                         name);
  if (blockage == FURLONG_WATER)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("No route: %s lies in water. Move it onto land."), name);
  if (blockage == FURLONG_OUTSIDE)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("No route: %s lies outside a maze that has no way in. Move it inside."),
                         name);
  if (blockage == FURLONG_TOO_CLOSE)
    return furlong_fail (
        error, FURLONG_ERROR_IMPOSSIBLE,
        _ ("No route: %s lies too close to an obstacle. Move it, or lower the clearance."), name);
  return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                       _ ("No route: %s lies on an obstacle. Move it, or change the obstacles."),
                       name);
}

/* Regions replace the first and the last point, unless there are too few points for that. */
static gint
count_skipped_points (const FurlongStopSettings *settings)
{
  return settings->start_region && settings->places.points->len / 2 < 2 ? 1 : 0;
}

gint
furlong_stop_of_point (const FurlongStopSettings *settings, gint point)
{
  return point + count_skipped_points (settings);
}

static gchar *
name_stop (const FurlongStops *stops, gint index)
{
  const FurlongStopSettings *settings = stops->settings;
  gboolean                   is_last = index == stops->count - 1;

  if (index == 0 && settings->start_region)
    return g_strdup (_ ("the start region"));
  if (is_last && settings->to_nearest && settings->places.points->len / 2 > 2)
    return g_strdup (_ ("every destination"));
  if (is_last && settings->end_region)
    return g_strdup (_ ("the end region"));
  return name_point (stops, index - count_skipped_points (settings), stops->stops[index].points[0]);
}

static gboolean
would_corners_connect (const FurlongSetup *setup, FurlongStop from, FurlongStop to)
{
  g_autofree guint8 *seeds = furlong_new0 (guint8, furlong_ground_size (&setup->ground), NULL);
  gssize             count = 0;

  for (gssize i = 0; seeds && i < from.count; i++)
    seeds[furlong_point_index (from.points[i], setup->ground.width)] = 1;
  return seeds
         && furlong_count_past_corners (&setup->ground, setup->metric, seeds, to.points, to.count,
                                        &count, NULL)
         && count > 0;
}

gboolean
furlong_stops_fail_cut_off (const FurlongStops *stops, gint start, gint end, GError **error)
{
  const FurlongSetup *setup = stops->setup;
  gboolean            on_surface = setup->metric->family == FURLONG_FAMILY_SURFACE;
  g_autofree gchar   *from = name_stop (stops, start);
  g_autofree gchar   *to = name_stop (stops, end);

  /* Finding the cause takes time, which is wasted if nobody reads it. */
  if (!error)
    return FALSE;
  if (would_corners_connect (setup, stops->stops[start], stops->stops[end]))
    return furlong_fail (
        error, FURLONG_ERROR_IMPOSSIBLE,
        _ ("No route: the way to %s from %s passes pixels that touch only at a corner, as along a "
           "thin diagonal line. Turn on “Slip between corners” (cut-corners)."),
        to, from);
  if (on_surface
      && (setup->metric->surface.max_slope > 0
          || setup->metric->info->form == FURLONG_SURFACE_TABLE))
    return furlong_fail (
        error, FURLONG_ERROR_IMPOSSIBLE,
        _ ("No route: %s is cut off from %s. Allow steeper slopes, open a gap, or move a point."),
        to, from);
  /* With nothing in the way, a step's cost has overflowed, or the mask misses some pixels. */
  if (!setup->blocked && on_surface)
    return furlong_fail_overflow (error);
  if (!setup->blocked)
    return furlong_fail (
        error, FURLONG_ERROR_IMPOSSIBLE,
        _ ("No route: the mask's steps cannot reach %s from %s. Add steps, or move a point."), to,
        from);
  return furlong_fail (
      error, FURLONG_ERROR_IMPOSSIBLE,
      _ ("No route: %s is cut off from %s by obstacles or water. Open a gap, or move a point."), to,
      from);
}

FurlongRoute *
furlong_stops_join (const FurlongStops *stops, FurlongPlanner *planner, FurlongProgress *progress,
                    GError **error)
{
  g_autoptr (FurlongRoute) route =
      (stops->settings->network ? furlong_network_find : furlong_route_find) (
          planner, stops->stops, stops->count, progress, error);

  if (!route || !isinf (route->length))
    return g_steal_pointer (&route);
  furlong_stops_fail_cut_off (stops, route->is_network ? 0 : route->unreached - 1, route->unreached,
                              error);
  return NULL;
}

/* Reads the region's free pixels, as a mask; `count` grows by their number. */
static gboolean
read_region (const FurlongStops *stops, const FurlongRaster *region, gdouble threshold,
             guint8 **mask, gssize *count, GError **error)
{
  const FurlongSetup *setup = stops->setup;
  gssize              before = *count;

  if (!region)
    return TRUE;
  *mask = furlong_classify_pixels (
      (FurlongClassifier) { FURLONG_PIXELS_LIGHT, threshold, setup->source, region, NULL }, error);
  if (!*mask)
    return FALSE;
  for (gssize i = 0; i < furlong_ground_size (&setup->ground); i++)
    {
      (*mask)[i] &= !(setup->blocked && setup->blocked[i]);
      *count += (*mask)[i];
    }
  if (*count > before)
    return TRUE;
  return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE, "%s",
                       region == stops->settings->start_region
                           ? _ ("No route: the start region has no light, opaque pixel on free "
                                "ground. Paint it white where the route may start.")
                           : _ ("No route: the end region has no light, opaque pixel on free "
                                "ground. Paint it white where the route may end."));
}

static void
add_pixel (FurlongStops *stops, FurlongStop *stop, FurlongPoint pixel)
{
  stops->pixels[stop->points - stops->pixels + stop->count++] = pixel;
}

/* Moves a point that is outside a maze, or too close to its walls, to the first free pixel that it
 * reaches without crossing one. It stays if there is none.
 */
static gboolean
enter_maze (const FurlongSetup *setup, FurlongPoint *point, GError **error)
{
  const FurlongGround *ground = &setup->ground;
  g_autofree guint8   *seen = furlong_new0 (guint8, furlong_ground_size (ground), error);
  g_autofree guint32  *queue =
      seen ? furlong_new (guint32, furlong_ground_size (ground), error) : NULL;
  gssize count = 0;

  if (!queue)
    return FALSE;
  queue[count++] = (guint32) furlong_point_index (*point, ground->width);
  seen[queue[0]] = 1;
  for (gssize next = 0; next < count; next++)
    {
      FurlongPoint at = furlong_point_at (queue[next], ground->width);
      guint8       blockage = setup->blocked[queue[next]];

      if (blockage == FURLONG_FREE)
        {
          *point = at;
          break;
        }
      for (gint side = 0;
           side < 4 && (blockage == FURLONG_OUTSIDE || blockage == FURLONG_TOO_CLOSE); side++)
        {
          FurlongPoint beside = { CLAMP (at.x + (side == 0) - (side == 1), 0, ground->width - 1),
                                  CLAMP (at.y + (side == 2) - (side == 3), 0, ground->height - 1) };
          gssize       index = furlong_point_index (beside, ground->width);

          if (!seen[index])
            queue[count++] = (guint32) index;
          seen[index] = 1;
        }
    }
  return TRUE;
}

/* Fills the stops from `n_places` points and regions. */
static gboolean
fill (FurlongStops *stops, gint n_places, gboolean stay_inside, guint8 *const masks[2],
      GError **error)
{
  const FurlongStopSettings *settings = stops->settings;
  const FurlongSetup        *setup = stops->setup;
  FurlongStop               *stop = stops->stops;
  g_autoptr (GError)         first_blocked = NULL;

  stop->points = stops->pixels;
  for (gint place = 0; place < n_places; place++)
    {
      const guint8 *mask = place == 0 ? masks[0] : place == n_places - 1 ? masks[1] : NULL;
      gint          index = place - count_skipped_points (settings);
      FurlongPoint  point;

      for (gssize i = 0; mask && i < furlong_ground_size (&setup->ground); i++)
        if (mask[i])
          add_pixel (stops, stop, furlong_point_at (i, setup->ground.width));
      if (!mask)
        {
          if (!furlong_points_locate (settings->places.points, (guint) index, setup->source, &point,
                                      error)
              || (stay_inside && setup->blocked && !enter_maze (setup, &point, error)))
            return FALSE;

          guint8 blockage = setup->blocked
                                ? setup->blocked[furlong_point_index (point, setup->ground.width)]
                                : FURLONG_FREE;

          if (blockage == FURLONG_FREE)
            add_pixel (stops, stop, point);
          else if (!first_blocked)
            fail_blocked (stops, index, point, blockage, &first_blocked);
        }
      /* Alternatives share the last stop, which needs only one of them to be free. */
      if (settings->to_nearest && place > 0 && place < n_places - 1)
        continue;
      if (stop->count == 0)
        {
          g_propagate_error (error, g_steal_pointer (&first_blocked));
          return FALSE;
        }
      stops->count++;
      stop[1].points = stop->points + stop->count;
      stop++;
    }
  return TRUE;
}

FurlongStops *
furlong_stops_new (const FurlongStopSettings *settings, const FurlongGroundSettings *ground,
                   const FurlongSetup *setup, GError **error)
{
  gint n_points = (gint) (settings->places.points->len / 2),
       n_regions = (settings->start_region != NULL) + (settings->end_region != NULL);
  gint                     n_places = n_points >= 2 ? n_points : n_points + n_regions;
  gssize                   n_pixels = n_points;
  g_autofree guint8       *start = NULL;
  g_autofree guint8       *end = NULL;
  g_autoptr (FurlongStops) stops = g_new0 (FurlongStops, 1);

  stops->settings = settings;
  stops->setup = setup;
  if (!furlong_points_check (settings->places.points, error))
    return NULL;
  if (settings->network && settings->to_nearest)
    {
      furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                    _ ("A network joins every point, so it cannot go only to the nearest. Turn one "
                       "of the two off."));
      return NULL;
    }
  if (n_places < 2)
    {
      furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                    _ ("A route needs a start and an end. Give at least two points, or a path with "
                       "two anchors."));
      return NULL;
    }
  if (!read_region (stops, settings->start_region, ground->threshold, &start, &n_pixels, error)
      || !read_region (stops, settings->end_region, ground->threshold, &end, &n_pixels, error))
    return NULL;
  stops->pixels = furlong_new (FurlongPoint, n_pixels, error);
  stops->stops = stops->pixels ? furlong_new0 (FurlongStop, n_places + 1, error) : NULL;
  return stops->stops
                 && fill (stops, n_places, ground->obstacles.stay_inside,
                          (guint8 *const[]) { start, end }, error)
             ? g_steal_pointer (&stops)
             : NULL;
}
