/* plug-in-furlong-route */
#include "common/config.h"
#include "common/input.h"
#include "route/dialog.h"

static const gchar *const arguments[] = {
  "points",
  "path",
  "to-nearest",
  "start-region",
  "end-region",
  "threshold",
  FURLONG_OBSTACLE_ARGUMENTS,
  FURLONG_METRIC_ARGUMENTS,
  "render",
  "tolerance",
  "create-path",
  FURLONG_INK_ARGUMENTS,
  NULL,
};

static const FurlongChoice renders[] = {
  { "line", FURLONG_RENDER_LINE, N_ ("The route as a line"), NULL },
  { "corridor", FURLONG_RENDER_CORRIDOR, N_ ("The corridor of good routes"), NULL },
  { "detour", FURLONG_RENDER_DETOUR, N_ ("Detours as numbers"), NULL },
  { 0 },
};

static void
set_defaults (FurlongJob *job)
{
  job->metric.id = FURLONG_METRIC_WDTOCS;
  job->seeds = FURLONG_PICK_POINTS;
  job->color = (FurlongColor) { { 1, 0, 0, 1 } };
}

static void
declare_returns (GimpProcedure *procedure)
{
  gimp_procedure_add_double_return_value (procedure, "length", _ ("Length"),
                                          _ ("The route's length, in the metric's units"), 0,
                                          G_MAXDOUBLE, 0, G_PARAM_READWRITE);
  gimp_procedure_add_path_return_value (procedure, "path", _ ("Path"),
                                        _ ("The new path, if one was asked for"), TRUE,
                                        G_PARAM_READWRITE);
  gimp_procedure_add_double_array_return_value (
      procedure, "route", _ ("Route"), _ ("The route's pixels in image coordinates: x0 y0 x1 y1 …"),
      G_PARAM_READWRITE);
}

/* Two regions need no points, so they do not fall back on whichever path happens to be selected. */
static void
prepare (const FurlongCall *call, FurlongJob *job)
{
  g_autoptr (GimpPath) named = NULL;

  g_object_get (call->config, "path", &named, NULL);
  if (job->points->len == 0
      && (named
          || (!(job->start_region && job->end_region) && call->run_mode != GIMP_RUN_INTERACTIVE)))
    furlong_read_anchors (furlong_call_path (call), job->points);
}

/* The points in image coordinates, moved by `inset`, each `copies` times. */
static GArray *
place (const GArray *points, const FurlongRaster *frame, gdouble inset, gint copies)
{
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (gdouble));

  for (guint i = 0; i < points->len; i++)
    {
      FurlongVertex point = g_array_index (points, FurlongVertex, i);

      for (gint copy = 0; copy < copies; copy++)
        g_array_append_vals (
            numbers, (gdouble[]) { frame->x + point.x + inset, frame->y + point.y + inset }, 2);
    }
  return numbers;
}

static GimpPath *
add_path (GimpImage *image, const FurlongRaster *frame, const FurlongResult *result)
{
  g_autoptr (GArray) corners = furlong_route_corners (result->details);
  /* An anchor at a pixel's centre, between two handles of no length. */
  g_autoptr (GArray) controls = place (corners, frame, 0.5, 3);
  GimpPath          *path = gimp_path_new (image, result->name);

  gimp_path_stroke_new_from_points (path, GIMP_PATH_STROKE_TYPE_BEZIER, controls->len,
                                    (const gdouble *) controls->data, FALSE);
  gimp_image_insert_path (image, path, NULL, 0);
  return path;
}

static void
deliver (const FurlongCall *call, const FurlongJob *job, const FurlongResult *result,
         GimpValueArray *values)
{
  const FurlongRoute *route = result->details;
  g_autoptr (GArray)  points = place (route->vertices, job->source, 0, 1);

  g_value_set_double (gimp_value_array_index (values, 2), route->length);
  if (job->create_path)
    g_value_set_object (gimp_value_array_index (values, 3),
                        add_path (call->image, job->source, result));
  gimp_value_set_double_array (gimp_value_array_index (values, 4), (const gdouble *) points->data,
                               points->len);
  /* The next route is likely to cross the same terrain, not this line. */
  if (call->run_mode != GIMP_RUN_NONINTERACTIVE && GIMP_IS_LAYER (call->drawable))
    gimp_image_set_selected_layers (call->image,
                                    (const GimpLayer *[]) { GIMP_LAYER (call->drawable), NULL });
}

static const FurlongSpec spec = {
  .name = "plug-in-furlong-route",
  .menu_label = N_ ("Shortest _Route…"),
  .title = N_ ("Shortest Route"),
  .blurb = N_ ("Find the best route between points, over terrain or around obstacles"),
  .help = N_ ("Reads the layer as heights, costs or a maze, and draws the shortest route through "
              "the points as a new layer and a path."),
  .arguments = arguments,
  .renders = renders,
  .set_defaults = set_defaults,
  .declare_returns = declare_returns,
  .prepare = prepare,
  .run = furlong_run_route,
  .deliver = deliver,
  .fill_dialog = furlong_route_fill_dialog,
};

FURLONG_MAIN (&spec)
