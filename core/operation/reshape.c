#include "operation/reshape.h"

#include <string.h>

#include "effect/reshape.h"
#include "effect/shape.h"
#include "operation/shared/metric.h"
#include "support/memory.h"

/* About a third of a second's work */
#define PREVIEW_PIXELS 5e6

typedef struct
{
  FurlongTask           task;
  FurlongReshape        reshape;
  FurlongMetricSettings metric;
} ReshapeTask;

typedef struct
{
  FurlongResult  result;
  FurlongRaster *selection;
} ReshapeResult;

#define IN(kind, member) FURLONG_MEMBER (kind, ReshapeTask, reshape.member)

/* clang-format off */
static const FurlongChoice operations[] = {
  { "grow",   FURLONG_RESHAPE_GROW,   N_ ("Grow"),              NULL },
  { "shrink", FURLONG_RESHAPE_SHRINK, N_ ("Shrink"),            NULL },
  { "border", FURLONG_RESHAPE_BORDER, N_ ("Border"),            NULL },
  { "round",  FURLONG_RESHAPE_ROUND,  N_ ("Round the corners"), NULL },
  { 0 },
};

static const FurlongArgument declarations[] = {
  { "operation", IN (CHOICE, operation), N_ ("O_peration"),
    N_ ("What to do with the selection"), .choices = operations },
  { "distance", IN (DOUBLE, distance), N_ ("_Distance"), N_ ("In pixels"),
    .greatest = FURLONG_MAX_SIDE, .initial = 8, .unit = FURLONG_UNIT_PIXEL },
  FURLONG_METRIC_GROUP (ReshapeTask, metric),
  { "antialias", IN (BOOLEAN, antialias), N_ ("A_ntialiasing"),
    N_ ("Turn this off for whole pixels only"), .initial = TRUE },
  { "edge-lock", IN (BOOLEAN, edge_lock), N_ ("Contin_ue outside the image"),
    .help = N_ ("The image's border is no edge of the selection") },
  { 0 },
};

static const gchar *const arguments[] = {
  "operation", "distance", "metric", FURLONG_FLAT_METRIC_NAMES, "antialias", "edge-lock", "power", NULL,
};

static const FurlongOutput outputs[] = {
  { NULL, FURLONG_OUTPUT (SELECTION, ReshapeResult, selection), .label = N_ ("The selection") },
  { 0 },
};
/* clang-format on */

/* As in GIMP's Quick Mask, red covers what is not selected. */
static void
paint_veil (gint y, gdouble *const channels[4], gconstpointer data)
{
  const FurlongRaster *mask = data;

  furlong_raster_read_values (mask, 0, y, mask->width, channels[FURLONG_ALPHA]);
  for (gint x = 0; x < mask->width; x++)
    channels[FURLONG_ALPHA][x] = 1 - channels[FURLONG_ALPHA][x];
  furlong_paint_ink (&(FurlongColor) { { 1, 0, 0, 0.5 } }, mask->width, channels);
}

static gboolean
is_empty (const FurlongRaster *mask)
{
  const guint8 *bytes = mask->data;
  gsize         size =
      (gsize) mask->width * (gsize) mask->height * (gsize) furlong_sample_size (mask->type);

  return bytes[0] == 0 && memcmp (bytes, bytes + 1, size - 1) == 0;
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  const ReshapeTask *settings = (const ReshapeTask *) task;
  FurlongReshape     reshape = settings->reshape;

  if (!task->selection)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("Nothing is selected. Select something first."));

  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings->metric, error);

  if (!metric)
    return FALSE;

  g_autoptr (FurlongRaster) old =
      task->reduction > 1 ? furlong_raster_reduce (task->selection, task->reduction, error)
                          : furlong_raster_ref (task->selection);

  reshape.distance /= task->reduction;

  FurlongRaster *mask =
      old ? furlong_reshape (old, &reshape, metric, &task->progress, error) : NULL;

  ((ReshapeResult *) result)->selection = mask;
  if (mask && is_empty (mask))
    furlong_result_warn (result, _ ("Nothing is left of the selection. Try another distance."));
  if (!mask || !task->is_preview)
    return mask != NULL;

  FurlongCanvas canvas = {
    .type = FURLONG_U8, .is_color = TRUE, .width = mask->width, .height = mask->height
  };

  result->picture =
      furlong_paint (&canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES, paint_veil, mask, error);
  return result->picture != NULL;
}

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  const FurlongReshape *reshape = &((const ReshapeTask *) task)->reshape;
  FurlongRaster         grid = *frame;

  grid.width += 2 * furlong_reshape_margin (reshape, frame);
  grid.height += 2 * furlong_reshape_margin (reshape, frame);
  return furlong_check_size (grid.width, grid.height, error)
         && furlong_task_check_memory (
             task, &grid, furlong_shape_bytes (furlong_task_metric_info (task), reshape->antialias),
             0, error);
}

static gdouble
preview_pixels (const FurlongTask *task)
{
  gboolean rounds = ((const ReshapeTask *) task)->reshape.operation == FURLONG_RESHAPE_ROUND;

  return PREVIEW_PIXELS / (rounds ? 3 : 1);
}

const FurlongOperation furlong_reshape_operation = {
  .title = N_ ("Reshape Selection"),
  .blurb = N_ ("Grow, shrink, border or round the selection"),
  .help = N_ ("Partly selected pixels place the edge, so the result is smooth."),
  .source = FURLONG_SOURCE_SELECTION,
  .task_size = sizeof (ReshapeTask),
  .declarations = declarations,
  .arguments = arguments,
  .result_size = sizeof (ReshapeResult),
  .outputs = outputs,
  .offers = furlong_offer_flat_metrics,
  .check = check,
  .preview_pixels = preview_pixels,
  .run = run,
};
