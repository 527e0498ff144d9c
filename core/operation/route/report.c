#include "operation/route/report.h"

#include <math.h>

#include "terrain/track.h"

gchar *
furlong_route_describe (FurlongUnits units, gdouble distance, const FurlongProfile *profile)
{
  g_autofree gchar *figure = furlong_format_distance (units, distance);

  if (!units.in_meters || !furlong_metric_reads_heights (units.metric))
    return g_steal_pointer (&figure);

  g_autofree gchar *length = furlong_format_length (units, profile->on_map);
  g_autofree gchar *ascent = furlong_format_height (units, profile->ascent);

  if (units.metric->floods)
    /* Translators: a route's length, and the height of its highest point. */
    return g_strdup_printf (_ ("%s, no higher than %s"), length, figure);
  return units.metric->in_seconds ? g_strdup_printf ("%s, %s, ↑ %s", length, figure, ascent)
                                  : g_strdup_printf ("%s, ↑ %s", length, ascent);
}

GArray *
furlong_route_list_pixels (const FurlongRoute *route, const FurlongRaster *frame)
{
  GArray *numbers = g_array_sized_new (FALSE, FALSE, sizeof (gdouble), 2 * route->vertices->len);

  for (guint i = 0; i < route->vertices->len; i++)
    {
      FurlongPoint pixel = furlong_vertex_pixel (g_array_index (route->vertices, FurlongVertex, i));

      g_array_append_vals (numbers, (gdouble[]) { frame->x + pixel.x, frame->y + pixel.y }, 2);
    }
  return numbers;
}

/* In an image, the centre of a pixel lies half a pixel from its corner. */
GPtrArray *
furlong_route_make_path (const FurlongRoute *route, const FurlongRaster *frame)
{
  GPtrArray            *path = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GPtrArray) strokes = furlong_route_strokes (route);

  for (guint stroke = 0; stroke < strokes->len; stroke++)
    {
      const GArray *corners = strokes->pdata[stroke];
      GArray       *anchors = g_array_new (FALSE, FALSE, sizeof (gdouble));

      for (guint i = 0; i < corners->len; i++)
        {
          FurlongVertex corner = g_array_index (corners, FurlongVertex, i);

          g_array_append_vals (
              anchors, (gdouble[]) { frame->x + corner.x + 0.5, frame->y + corner.y + 0.5 }, 2);
        }
      g_ptr_array_add (path, anchors);
    }
  return path;
}

static gdouble
friction_at (const FurlongSetup *setup, FurlongVertex place)
{
  FurlongGround ground = setup->ground;
  FurlongRaster friction = { .width = ground.width,
                             .height = ground.height,
                             .type = FURLONG_FLOAT,
                             .n_colors = 1,
                             .data = setup->friction };

  /* Friction is interpolated between the free pixels, just as heights are. */
  ground.levels = &friction;
  ground.height_offset = 0;
  ground.height_step = 1;
  return setup->friction ? furlong_ground_height_at (&ground, place) : 1;
}

/* The cost between neighboring stations, in the pieces that the planner priced: one for a step, two
   for a knight's step, and at any angle four to the pixel. */
static gdouble
cost_between (const FurlongSetup *setup, const FurlongStation *from, const FurlongStation *to)
{
  const FurlongSurface *surface = &setup->metric->surface;
  gdouble               across = to->place.x - from->place.x, down = to->place.y - from->place.y;
  gdouble               pieces = surface->any_angle ? ceil (4 * hypot (across, down) - 1e-9)
                                                    : MAX (fabs (across), fabs (down));
  gdouble               height = from->height, friction = friction_at (setup, from->place), sum = 0;

  for (gint i = 1; i <= pieces; i++)
    {
      FurlongVertex place = { from->place.x + across * i / pieces,
                              from->place.y + down * i / pieces };
      gdouble       next_height = furlong_ground_height_at (&setup->ground, place);
      gdouble       next_friction = friction_at (setup, place);
      gdouble       run = (to->along - from->along) / pieces, cost = 0;

      furlong_surface_costs (surface, 1, &height, &next_height, &run, &cost);
      sum += cost * furlong_mean_friction (friction, next_friction);
      height = next_height;
      friction = next_friction;
    }
  return sum;
}

GPtrArray *
furlong_route_make_track (const FurlongProfile *profile, const FurlongSetup *setup,
                          gboolean has_heights)
{
  GPtrArray *strokes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  gdouble    seconds = 0;

  for (guint i = 0; i < profile->stations->len; i++)
    {
      const FurlongStation *station = &g_array_index (profile->stations, FurlongStation, i);
      gdouble               height =
          has_heights ? furlong_ground_height_at (&setup->ground, station->place) : NAN;

      if (station->starts_stroke)
        g_ptr_array_add (strokes, g_array_new (FALSE, FALSE, sizeof (FurlongTrackPoint)));
      else if (setup->metric->info->in_seconds)
        seconds += cost_between (setup, station - 1, station);
      g_array_append_vals (strokes->pdata[strokes->len - 1],
                           &(FurlongTrackPoint) { station->place, height, seconds }, 1);
    }
  return strokes;
}
