#include "operation/outline.h"

#include "effect/layer.h"
#include "operation/shared/metric.h"

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongOutlineTask, outline.member)

/* clang-format off */
static const FurlongChoice positions[] = {
  { "outside", FURLONG_OUTLINE_OUTSIDE, N_ ("Outside"),     NULL },
  { "inside",  FURLONG_OUTLINE_INSIDE,  N_ ("Inside"),      NULL },
  { "center",  FURLONG_OUTLINE_CENTER,  N_ ("On the edge"), NULL },
  { 0 },
};

static const FurlongArgument declarations[] = {
  { "width", IN (DOUBLE, width), N_ ("_Width"), N_ ("In pixels"), .greatest = 4000,
    .slider_end = 100, .initial = 8 },
  { "position", IN (CHOICE, position), N_ ("Position"),
    N_ ("The side of the edge to draw on"), .choices = positions },
  { "color", IN (COLOR, color), N_ ("Color"), N_ ("The color to draw in"),
    .initial_color = { 0, 0, 0, 1 } },
  { "softness", IN (DOUBLE, softness), N_ ("So_ftness"),
    N_ ("The share of the width that fades out: 1 is a glow"), .greatest = 1 },
  FURLONG_METRIC_GROUP (FurlongOutlineTask, metric),
  { "antialias", IN (BOOLEAN, antialias), N_ ("A_ntialiasing"),
    N_ ("Turn this off for whole pixels only"), .initial = TRUE },
  { "wrap-x", IN (BOOLEAN, wrap_x), N_ ("Tile hori_zontally"),
    .help = N_ ("The left edge continues the right edge") },
  { "wrap-y", IN (BOOLEAN, wrap_y), N_ ("T_ile vertically"),
    .help = N_ ("The top edge continues the bottom edge") },
  { 0 },
};
/* clang-format on */

static gint
margin (const FurlongTask *task)
{
  return furlong_outline_margin (&((const FurlongOutlineTask *) task)->outline);
}

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  const FurlongOutline *outline = &((const FurlongOutlineTask *) task)->outline;
  gdouble bytes = furlong_shape_bytes (furlong_task_metric_info (task), outline->antialias);
  FurlongShapeMargin around = furlong_layer_margin (margin (task), furlong_outline_reach (outline),
                                                    outline->wrap_x, outline->wrap_y);

  return furlong_layer_check_size (frame, around, bytes, error);
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  const FurlongOutlineTask *settings = (const FurlongOutlineTask *) task;
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings->metric, error);
  FurlongCanvas             canvas = furlong_task_canvas (task, task->source);

  result->picture = furlong_raster_ref (task->source);
  return metric && furlong_outline_draw (task->source, &settings->outline, metric, &canvas, error);
}

const FurlongOperation furlong_outline_operation = {
  .title = N_ ("Outline and Glow"),
  .blurb = N_ ("Draw a stroke or a glow along the edge of the layer's shape"),
  .source = FURLONG_SOURCE_COPY,
  .task_size = sizeof (FurlongOutlineTask),
  .declarations = declarations,
  .outputs = (const FurlongOutput[]) { FURLONG_LAYER_OUTPUT, { 0 } },
  .offers = furlong_offer_flat_metrics,
  .check = check,
  .margin = margin,
  .run = run,
};
