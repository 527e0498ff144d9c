#include "operation/route/route.h"

#include <math.h>

#include "operation/route/report.h"
#include "operation/shared/finish.h"
#include "render/ramp.h"
#include "render/route.h"
#include "support/memory.h"
#include "terrain/track.h"

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongRouteTask, member)

/* clang-format off */
static const FurlongArgument declarations[] = {
  FURLONG_GROUP (FurlongRouteTask, stops, furlong_stop_arguments),
  FURLONG_GROUP (FurlongRouteTask, ground, furlong_ground_arguments),
  FURLONG_GROUP (FurlongRouteTask, ink, furlong_ink_arguments),
  { "tolerance", IN (DOUBLE, tolerance), N_ ("Allow e_xtra (%)"),
    N_ ("The corridor holds every route that is at most this much longer than the best"),
    .greatest = 1e6 },
  { "create-path", IN (BOOLEAN, create_path), N_ ("Add an edita_ble path"),
    .help = N_ ("Also add the route to the image's paths"),
    .initial = TRUE },
  { "mark-stops", IN (BOOLEAN, mark_stops), N_ ("Mar_k the start and the end"),
    .help = N_ ("Draw dots on the stops, and give the line a pale edge") },
  { "track-file", IN (FILE, track_file), N_ ("Track file"),
    N_ ("Also write the route to this .gpx, .geojson or .csv file"), .not_saved = TRUE },
  { "start-time", IN (STRING, start_time), N_ ("Start time"),
    N_ ("When the walk starts, like 2026-06-21T08:30. Each point of a .gpx track then has its time "
        "of arrival"), .initial_text = "", .not_saved = TRUE },
  { 0 },
};

static const gchar *const arguments[] = {
  "points", "path", "to-nearest", "start-region", "end-region", "threshold", FURLONG_OBSTACLE_NAMES,
  FURLONG_METRIC_NAMES, "render", "tolerance", "create-path", FURLONG_INK_NAMES,
  FURLONG_TERRAIN_NAMES, "add-relief", "network", "track-file", "mark-stops", "start-time",
  "placement", "add-legend", "avoid-water", "in-meters", "stay-inside", "power", NULL,
};

static const FurlongOutput outputs[] = {
  FURLONG_RELIEF_OUTPUT,
  FURLONG_LAYER_OUTPUT,
  { "length", FURLONG_OUTPUT (DOUBLE, FurlongRouteResult, length), N_ ("Length"),
    N_ ("The route's length, in the metric's units"), .least = -G_MAXDOUBLE, .greatest = G_MAXDOUBLE },
  { "path", FURLONG_OUTPUT (PATH, FurlongRouteResult, path), N_ ("Path"),
    .help = N_ ("The new path, if one was asked for") },
  { "route", FURLONG_OUTPUT (POINTS, FurlongRouteResult, pixels), N_ ("Route"),
    .help = N_ ("The route's pixels in image coordinates: x0 y0 x1 y1 …") },
  { "ground-length", FURLONG_OUTPUT (DOUBLE, FurlongRouteResult, ground_length), N_ ("Length"),
    N_ ("The route's length on the map, in the units of the pixel size"), .greatest = G_MAXDOUBLE },
  { "ascent", FURLONG_OUTPUT (DOUBLE, FurlongRouteResult, ascent), N_ ("Ascent"),
    N_ ("The sum of the route's rises"), .greatest = G_MAXDOUBLE },
  { "descent", FURLONG_OUTPUT (DOUBLE, FurlongRouteResult, descent), N_ ("Descent"),
    N_ ("The sum of the route's drops"), .greatest = G_MAXDOUBLE },
  { 0 },
};
/* clang-format on */

/* What the renderings draw from. */
typedef struct
{
  const FurlongRouteTask *settings;
  const FurlongSetup     *setup;
  FurlongPlanner         *planner;
  const FurlongStops     *stops;
  const FurlongRoute     *route;
} Journey;

static void
list_dots (const Journey *journey, GArray *dots)
{
  const GArray *vertices = journey->route->vertices;
  gboolean      is_network = journey->route->is_network;

  for (gint i = 1; i < journey->stops->count - 1 + is_network; i++)
    if (journey->stops->stops[i].count == 1)
      g_array_append_vals (dots,
                           &(FurlongDot) { furlong_vertex_at (journey->stops->stops[i].points[0]),
                                           is_network, !is_network },
                           1);
  g_array_append_vals (dots, &(FurlongDot) { .place = g_array_index (vertices, FurlongVertex, 0) },
                       1);
  g_array_append_vals (
      dots,
      &(FurlongDot) { g_array_index (vertices, FurlongVertex, vertices->len - 1), .is_goal = TRUE },
      1);
}

static FurlongRaster *
draw_line (gconstpointer data, GError **error)
{
  const Journey            *journey = data;
  const FurlongInkSettings *ink = &journey->settings->ink;
  g_autoptr (GPtrArray)     strokes = furlong_route_strokes (journey->route);
  g_autoptr (GArray)        dots = g_array_new (FALSE, FALSE, sizeof (FurlongDot));

  const guint8      *blocked = journey->setup->blocked;
  gssize             size = furlong_ground_size (&journey->setup->ground);
  g_autofree guint8 *solid = blocked ? furlong_new (guint8, size, error) : NULL;

  if (blocked && !solid)
    return NULL;
  /* A line that hugs a clearance or a shore would lose half its width there. */
  for (gssize i = 0; blocked && i < size; i++)
    solid[i] = blocked[i] == FURLONG_OBSTACLE || blocked[i] == FURLONG_NO_DATA;
  if (journey->settings->mark_stops)
    list_dots (journey, dots);
  return furlong_render_route (
      &journey->setup->canvas,
      &(FurlongRouteDrawing) { strokes, dots, solid, ink->line_width, ink->color }, error);
}

static gfloat *
measure_detours (const Journey *journey, GError **error)
{
  const FurlongRouteTask *settings = journey->settings;
  gdouble                 slack = settings->task.render == FURLONG_ROUTE_CORRIDOR
                                      ? fabs (journey->route->length) * settings->tolerance / 100
                                      : INFINITY;

  return furlong_route_detours (journey->planner, journey->stops->stops, journey->route, slack,
                                journey->setup->canvas.progress, error);
}

static FurlongRaster *
draw_corridor (gconstpointer data, GError **error)
{
  const Journey     *journey = data;
  g_autofree gfloat *detours = measure_detours (journey, error);

  return detours ? furlong_render_area (&journey->setup->canvas, detours,
                                        &journey->settings->ink.color, error)
                 : NULL;
}

static FurlongRaster *
draw_detours (gconstpointer data, GError **error)
{
  const Journey       *journey = data;
  const FurlongCanvas *canvas = &journey->setup->canvas;
  g_autofree gfloat   *detours = measure_detours (journey, error);

  if (!detours)
    return NULL;
  return furlong_render_ramp (
      canvas, detours, furlong_measure_range (detours, canvas->width, canvas->height).has_holes,
      journey->route->length, 1, NULL, error);
}

/* clang-format off */
static const FurlongRendering renderings[] = {
  [FURLONG_ROUTE_LINE] = { "line", N_ ("The route as a line"), FURLONG_CONTENT_COLORS,
    draw_line, N_ ("Route (%s)"), FURLONG_USES_PEN },
  [FURLONG_ROUTE_CORRIDOR] = { "corridor", N_ ("The corridor of good routes"),
    FURLONG_CONTENT_COLORS, draw_corridor, N_ ("Corridor (%s)"), FURLONG_USES_COLOR },
  [FURLONG_ROUTE_DETOUR] = { "detour", N_ ("Detours as numbers"), FURLONG_CONTENT_NUMBERS,
    draw_detours, N_ ("Detours (best %s)"), 0 },
  { 0 },
};
/* clang-format on */

static void
clear_result (FurlongResult *result)
{
  g_clear_pointer (&((FurlongRouteResult *) result)->track, g_ptr_array_unref);
  g_clear_pointer (&((FurlongRouteResult *) result)->start, g_date_time_unref);
}

static void
report (const Journey *journey, FurlongRouteResult *own)
{
  const FurlongRouteTask *settings = journey->settings;
  const FurlongTask      *task = &settings->task;
  const FurlongSetup     *setup = journey->setup;
  const FurlongProfile   *profile = own->result.profile =
      furlong_profile_new (journey->route, &setup->ground, setup->metric);
  FurlongUnits      units = furlong_task_units (task);
  g_autofree gchar *figures = furlong_route_describe (units, journey->route->length, profile);

  /* Figures with their units say for themselves that the layer is a route. */
  own->result.name =
      g_strdup_printf (units.in_meters && !units.metric->reads_costs && !units.metric->reads_colors
                               && task->render == FURLONG_ROUTE_LINE
                           ? "%s"
                           : _ (furlong_task_rendering (task)->layer_name),
                       figures);
  own->length = journey->route->length;
  own->ground_length = profile->on_map;
  own->ascent = profile->ascent;
  own->descent = profile->descent;
  own->pixels = furlong_route_list_pixels (journey->route, task->source);
  own->path = settings->create_path ? furlong_route_make_path (journey->route, task->source) : NULL;
  if (!settings->track_file)
    return;
  own->track = furlong_route_make_track (profile, setup,
                                         (task->georeference || furlong_task_is_on_surface (task))
                                             && !units.metric->reads_costs);
  furlong_result_warn (&own->result,
                       furlong_track_warning (settings->track_file, task->georeference));
}

/* Finds what is wrong with the track before the search takes its time. */
static gboolean
prepare_track (const FurlongRouteTask *settings, FurlongRouteResult *own, GError **error)
{
  g_autoptr (GDateTime) start = NULL;

  if (settings->start_time && *settings->start_time
      && !(start = furlong_track_parse_time (settings->start_time, error)))
    return FALSE;
  if (!settings->track_file)
    return TRUE;
  own->result.clear = clear_result;
  if (furlong_task_metric_info (&settings->task)->in_seconds
      && furlong_track_holds_times (settings->track_file))
    own->start = g_steal_pointer (&start);
  else if (start)
    furlong_result_warn (&own->result, _ ("The track has no times. They need a .gpx file, and a "
                                          "metric that measures hiking or walking time."));
  return furlong_track_check (settings->track_file, settings->task.georeference, error);
}

gboolean
furlong_route_finish (const FurlongRouteTask *settings, FurlongPlanner *planner,
                      const FurlongStops *stops, const FurlongRoute *route, FurlongResult *result,
                      GError **error)
{
  Journey journey = { settings, stops->setup, planner, stops, route };

  report (&journey, (FurlongRouteResult *) result);
  if (furlong_setup_start_legend (stops->setup, &settings->task, result))
    result->legend->avoids_ink = TRUE;
  return furlong_task_draw (&settings->task, &journey, result, error)
         && furlong_setup_finish_map (stops->setup, &settings->task, result, error)
         && furlong_setup_add_relief (stops->setup, &settings->task, result, error);
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  const FurlongRouteTask *settings = (const FurlongRouteTask *) task;

  if (!prepare_track (settings, (FurlongRouteResult *) result, error))
    return FALSE;

  g_autoptr (FurlongSetup) setup = furlong_setup_new (task, error);
  g_autoptr (FurlongStops) stops =
      setup ? furlong_stops_new (&settings->stops, &settings->ground, setup, error) : NULL;

  if (!stops)
    return FALSE;

  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&setup->ground, setup->metric);
  g_autoptr (FurlongRoute)   route = furlong_stops_join (stops, planner, &task->progress, error);

  return route && furlong_route_finish (settings, planner, stops, route, result, error);
}

static gboolean
save (const FurlongTask *task, const FurlongResult *result, GError **error)
{
  const gchar *path = ((const FurlongRouteTask *) task)->track_file;
  FurlongTrack track = { result->name,
                         ((const FurlongRouteResult *) result)->track,
                         task->georeference,
                         { task->source->x, task->source->y },
                         ((const FurlongRouteResult *) result)->start };

  return !path || furlong_track_write (path, &track, error);
}

static gchar *
describe_value (const FurlongTask *task, gdouble value)
{
  return furlong_format_distance (furlong_task_units (task), value);
}

static void
set_defaults (FurlongTask *task)
{
  FurlongRouteTask *settings = (FurlongRouteTask *) task;

  settings->ground.metric.id = FURLONG_METRIC_WDTOCS;
  settings->ink.color = (FurlongColor) { { 1, 0, 0, 1 } };
}

/* A line takes a byte of coverage for each pixel, and detours take a float as well. */
static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  return furlong_ground_check (task, frame, task->render == FURLONG_ROUTE_LINE ? 1 : 5, FALSE,
                               error);
}

/* A path's anchors arrive as `points`. Its curves do not matter. */
static gboolean
ignores_path (const FurlongTask *task G_GNUC_UNUSED)
{
  return TRUE;
}

const FurlongOperation furlong_route_operation = {
  .title = N_ ("Shortest Route"),
  .blurb = N_ ("Find the best route between points, over terrain or around obstacles"),
  .help = N_ ("Reads the layer as heights, costs or a maze, and draws the shortest route through "
              "the points as a new layer and a path."),
  .task_size = sizeof (FurlongRouteTask),
  .declarations = declarations,
  .arguments = arguments,
  .renderings = renderings,
  .result_size = sizeof (FurlongRouteResult),
  .outputs = outputs,
  .set_defaults = set_defaults,
  .ignores_path = ignores_path,
  .check = check,
  .describe_value = describe_value,
  .run = run,
  .save = save,
};
