#include "operation/route/route.h"

#include <math.h>

#include "render/line.h"
#include "render/ramp.h"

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
  { 0 },
};

static const gchar *const arguments[] = {
  "points", "path", "to-nearest", "start-region", "end-region", "threshold", FURLONG_OBSTACLE_NAMES,
  FURLONG_METRIC_NAMES, "render", "tolerance", "create-path", FURLONG_INK_NAMES, NULL,
};

static const FurlongOutput outputs[] = {
  FURLONG_LAYER_OUTPUT,
  { "length", FURLONG_OUTPUT (DOUBLE, FurlongRouteResult, length), N_ ("Length"),
    N_ ("The route's length, in the metric's units"), .greatest = G_MAXDOUBLE },
  { "path", FURLONG_OUTPUT (PATH, FurlongRouteResult, path), N_ ("Path"),
    .help = N_ ("The new path, if one was asked for") },
  { "route", FURLONG_OUTPUT (POINTS, FurlongRouteResult, pixels), N_ ("Route"),
    .help = N_ ("The route's pixels in image coordinates: x0 y0 x1 y1 …") },
  { 0 },
};
/* clang-format on */

gdouble
furlong_route_slack (const FurlongRouteTask *settings, gdouble length)
{
  return settings->task.render == FURLONG_ROUTE_CORRIDOR ? length * settings->tolerance / 100
                                                         : INFINITY;
}

gboolean
furlong_route_argument_changes_ground (const gchar *name)
{
  FurlongSlot slot = furlong_operation_find (&furlong_route_operation, name);
  gsize       start = offsetof (FurlongRouteTask, ground);

  return slot.argument && slot.offset >= start
         && slot.offset < start + sizeof (FurlongGroundSettings);
}

/* What the renderings draw from. */
typedef struct
{
  const FurlongRouteTask *settings;
  const FurlongScene     *scene;
  FurlongPlanner         *planner;
  const FurlongStops     *stops;
  const FurlongRoute     *route;
} Journey;

static FurlongRaster *
draw_line (gconstpointer data, GError **error)
{
  const Journey            *journey = data;
  const FurlongInkSettings *ink = &journey->settings->ink;
  g_autoptr (GArray)        corners = furlong_route_corners (journey->route);

  return furlong_render_line (&journey->scene->canvas, corners, ink->line_width,
                              journey->scene->blocked, &ink->color, error);
}

static gfloat *
measure_detours (const Journey *journey, GError **error)
{
  return furlong_route_detours (journey->planner, journey->stops->stops, journey->route,
                                furlong_route_slack (journey->settings, journey->route->length),
                                journey->scene->canvas.progress, error);
}

static FurlongRaster *
draw_corridor (gconstpointer data, GError **error)
{
  const Journey     *journey = data;
  g_autofree gfloat *detours = measure_detours (journey, error);

  return detours ? furlong_render_area (&journey->scene->canvas, detours,
                                        &journey->settings->ink.color, error)
                 : NULL;
}

static FurlongRaster *
draw_detours (gconstpointer data, GError **error)
{
  const Journey       *journey = data;
  const FurlongCanvas *canvas = &journey->scene->canvas;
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

static GArray *
list_pixels (const FurlongRoute *route, const FurlongRaster *frame)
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
static GPtrArray *
make_path (const FurlongRoute *route, const FurlongRaster *frame)
{
  GPtrArray         *strokes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  GArray            *anchors = g_array_new (FALSE, FALSE, sizeof (gdouble));
  g_autoptr (GArray) corners = furlong_route_corners (route);

  for (guint i = 0; i < corners->len; i++)
    {
      FurlongVertex corner = g_array_index (corners, FurlongVertex, i);

      g_array_append_vals (anchors,
                           (gdouble[]) { frame->x + corner.x + 0.5, frame->y + corner.y + 0.5 }, 2);
    }
  g_ptr_array_add (strokes, anchors);
  return strokes;
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  const FurlongRouteTask  *settings = (const FurlongRouteTask *) task;
  FurlongRouteResult      *own = (FurlongRouteResult *) result;
  g_autoptr (FurlongScene) scene = furlong_scene_new (task, error);
  g_autoptr (FurlongStops) stops =
      scene ? furlong_stops_new (&settings->stops, settings->ground.threshold, scene, error) : NULL;

  if (!stops)
    return FALSE;

  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&scene->ground, scene->metric);
  g_autoptr (FurlongRoute)   route =
      furlong_route_find (planner, stops->stops, stops->count, &task->progress, error);

  if (!route)
    return FALSE;
  if (isinf (route->length))
    return furlong_stops_fail_cut_off (stops, (gint) route->leg_lengths->len - 1,
                                       (gint) route->leg_lengths->len, error);

  g_autofree gchar *figure = furlong_format_distance (scene->metric->info, route->length);

  result->name = g_strdup_printf (_ (furlong_task_rendering (task)->layer_name), figure);
  own->length = route->length;
  own->pixels = list_pixels (route, task->source);
  own->path = settings->create_path ? make_path (route, task->source) : NULL;
  return furlong_task_draw (task, &(Journey) { settings, scene, planner, stops, route }, result,
                            error);
}

static void
set_defaults (FurlongTask *task)
{
  FurlongRouteTask *settings = (FurlongRouteTask *) task;

  settings->ground.metric.id = FURLONG_METRIC_WDTOCS;
  settings->ink.color = (FurlongColor) { { 1, 0, 0, 1 } };
}

/* A line needs its coverage. Detours need a float for each pixel as well. */
static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  return furlong_ground_check (task, frame, task->render == FURLONG_ROUTE_LINE ? 1 : 5, FALSE,
                               error);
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
  .check = check,
  .run = run,
};
