#include "operation/shapes.h"

#include <string.h>

#include "operation/shared/classify.h"
#include "render/cells.h"
#include "render/line.h"
#include "render/ramp.h"
#include "shapes/center-lines.h"
#include "shapes/parts.h"
#include "shapes/specks.h"
#include "shapes/thickness.h"
#include "support/array.h"
#include "support/memory.h"

/* The result's grid is kept. The depths and the algorithm's own grid or list are freed before
 * painting.
 */
#define BYTES_PER_PIXEL         4
#define PASSING_BYTES_PER_PIXEL 14

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongShapesTask, member)

/* clang-format off */
static const FurlongChoice classes[] = {
  FURLONG_COVERAGE_CHOICES,
  { 0 },
};

static const FurlongArgument declarations[] = {
  { "seeds", IN (CHOICE, pixels), N_ ("_Made of"), N_ ("The pixels that form the shapes"),
    .choices = classes, .initial = FURLONG_PIXELS_DARK, .scope = FURLONG_FACT },
  { "threshold", IN (DOUBLE, threshold), N_ ("_Threshold"),
    N_ ("Divides dark from light and transparent from opaque"), .greatest = 1, .initial = 0.5,
    .scope = FURLONG_FACT },
  FURLONG_GROUP (FurlongShapesTask, ink, furlong_ink_arguments),
  { "prune", IN (DOUBLE, prune), N_ ("_Ignore details (px)"),
    N_ ("Drop a branch or a split that changes the outline or the width by less than this many "
        "pixels"),
    .greatest = FURLONG_MAX_SIDE, .initial = 2 },
  { "create-path", IN (BOOLEAN, create_path), N_ ("Add an edita_ble path"),
    N_ ("Also add the center lines to the image's paths"), .initial = TRUE },
  { "least-area", IN (INT, least_area), N_ ("Drop spec_ks under (px)"),
    N_ ("Leave out the shapes that have fewer pixels than this"),
    .greatest = FURLONG_MAX_PIXELS },
  { 0 },
};

static const gchar *const arguments[] = {
  "seeds", "threshold", FURLONG_INK_NAMES, "render", "prune", "create-path", "least-area", NULL,
};

static const FurlongOutput outputs[] = {
  FURLONG_LAYER_OUTPUT,
  { "count", FURLONG_OUTPUT (INT, FurlongShapesResult, count), N_ ("Count"),
    N_ ("The number of strokes, parts or shapes"), .greatest = G_MAXINT },
  { "path", FURLONG_OUTPUT (CURVES, FurlongShapesResult, path), N_ ("Path"),
    .help = N_ ("The new path, if one was asked for") },
  { 0 },
};
/* clang-format on */

/* What the renderings draw from. Each measures what it needs, and puts its figures in the result.
 */
typedef struct
{
  const FurlongShapesTask *settings;
  const FurlongCanvas     *canvas;
  FurlongShapesResult     *result;
} Study;

static gboolean
drop_specks (const Study *study, guint8 *inside, GError **error)
{
  gint width = study->canvas->width, height = study->canvas->height;
  gint least_area = study->settings->least_area;

  return furlong_drop_specks (inside, width, height, least_area, error)
         && (memchr (inside, 1, (gsize) width * (gsize) height)
             || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                              _ ("There are no shapes: all are specks of fewer than %d pixels. "
                                 "Lower that limit."),
                              least_area));
}

static guint8 *
find_shapes (const Study *study, GError **error)
{
  const FurlongShapesTask *settings = study->settings;
  g_autofree guint8       *inside = furlong_classify_pixels (
      (FurlongClassifier) { (FurlongPixelClass) settings->pixels, settings->threshold,
                                  settings->task.source, NULL, settings->task.selection },
      error);

  if (!inside || memchr (inside, 1, (gsize) study->canvas->width * (gsize) study->canvas->height))
    return g_steal_pointer (&inside);
  furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE, "%s",
                furlong_class_uses_selection (settings->pixels)
                    ? _ ("There are no shapes: nothing on the layer is selected. Select something, "
                         "or choose other pixels.")
                    : _ ("There are no shapes: no pixel is of the chosen kind. Change the "
                         "threshold, or choose other pixels."));
  return NULL;
}

/* Also counts the shapes, unless `count` is NULL. */
static FurlongDepths *
measure_depths (const Study *study, gint *count, GError **error)
{
  FurlongGround      ground = { .width = study->canvas->width, .height = study->canvas->height };
  g_autofree guint8 *inside = find_shapes (study, error);

  if (!inside || !drop_specks (study, inside, error)
      || (count
          && (*count = furlong_cells_count (&ground, inside, FURLONG_CELLS_SHAPES, error)) < 0))
    return NULL;
  return furlong_depths_new (inside, ground.width, ground.height,
                             study->settings->task.render == FURLONG_SHAPES_CENTER_LINES,
                             study->canvas->progress, error);
}

typedef struct
{
  const Study *study;
  guint8      *coverage;
} Pen;

static void
draw_segment (FurlongVertex start, FurlongVertex end, gpointer data)
{
  const Pen *pen = data;

  furlong_draw_segment (pen->study->canvas, pen->coverage, start, end,
                        pen->study->settings->ink.line_width);
}

static FurlongCurves *
trace (const Study *study, GError **error)
{
  g_autoptr (FurlongDepths) depths = measure_depths (study, NULL, error);
  g_autoptr (FurlongCurves) curves =
      depths ? furlong_trace_center_lines (depths, study->settings->prune, error) : NULL;

  if (!curves || !study->settings->create_path || curves->strokes->len <= FURLONG_MAX_STROKES)
    return g_steal_pointer (&curves);
  furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                _ ("The path would have %u strokes, and the limit is %d. Blur or despeckle the "
                   "layer, or turn the path off."),
                curves->strokes->len, FURLONG_MAX_STROKES);
  return NULL;
}

/* In SVG a lone anchor is a bare move, and a stroke of no length shows only with round caps. So in
 * a path, a dot is a stroke across its pixel.
 */
static gboolean
lengthen_dots (FurlongCurves *curves, GError **error)
{
  for (guint i = 0; i < curves->strokes->len; i++)
    {
      FurlongCurveStroke *stroke = &g_array_index (curves->strokes, FurlongCurveStroke, i);
      FurlongVertex       dot = g_array_index (curves->anchors, FurlongAnchor, stroke->first).place;
      FurlongVertex       left = { dot.x - 0.5, dot.y }, right = { dot.x + 0.5, dot.y };
      FurlongAnchor       ends[] = { { left, left, left }, { right, right, right } };

      if (stroke->count > 1)
        continue;
      if (!furlong_array_check_room (curves->anchors, 2, error))
        return FALSE;
      *stroke = (FurlongCurveStroke) { curves->anchors->len, 2, FALSE };
      g_array_append_vals (curves->anchors, ends, 2);
    }
  return TRUE;
}

static FurlongRaster *
draw_center_lines (gconstpointer data, GError **error)
{
  const Study              *study = data;
  const FurlongCanvas      *canvas = study->canvas;
  g_autoptr (FurlongCurves) curves = trace (study, error);
  g_autofree guint8        *coverage =
      curves ? furlong_new0 (guint8, (gssize) canvas->width * canvas->height, error) : NULL;

  if (!coverage)
    return NULL;

  gdouble length = furlong_curves_follow (curves, draw_segment, &(Pen) { study, coverage });

  study->result->count = (gint) curves->strokes->len;
  study->result->result.summary =
      g_strdup_printf (_ ("Strokes: %u. Total length: %.0f px"), curves->strokes->len, length);
  /* In an image, the center of a pixel lies half a pixel from its corner. */
  furlong_curves_move (curves, (FurlongVertex) { canvas->x + 0.5, canvas->y + 0.5 });
  if (study->settings->create_path)
    {
      if (!lengthen_dots (curves, error))
        return NULL;
      study->result->path = g_steal_pointer (&curves);
    }
  return furlong_render_coverage (canvas, coverage, NULL, &study->settings->ink.color, error);
}

static gfloat *
measure_thickness (const Study *study, GError **error)
{
  g_autoptr (FurlongDepths) depths = measure_depths (study, &study->result->count, error);

  return depths ? furlong_measure_thickness (depths, error) : NULL;
}

/* The gradient runs from no thickness to the greatest. */
static FurlongRaster *
draw_thickness (gconstpointer data, GError **error)
{
  const Study         *study = data;
  const FurlongCanvas *canvas = study->canvas;
  g_autofree gfloat   *thickness = measure_thickness (study, error);

  if (!thickness)
    return NULL;

  FurlongRange range = furlong_measure_range (thickness, canvas->width, canvas->height);
  gboolean     has_gradient = study->settings->task.render == FURLONG_SHAPES_THICKNESS_GRADIENT;

  study->result->result.summary = g_strdup_printf (
      _ ("Shapes: %d. Thickness: least %.1f, median %.1f, greatest %.1f px"), study->result->count,
      range.least,
      furlong_median_thickness (thickness, (gssize) canvas->width * canvas->height, range.greatest),
      range.greatest);
  return furlong_render_ramp (canvas, thickness, range.has_holes, 0,
                              has_gradient ? range.greatest : 1,
                              has_gradient ? study->settings->task.gradient : NULL, error);
}

static FurlongCells *
split (const Study *study, GError **error)
{
  g_autoptr (FurlongDepths) depths = measure_depths (study, NULL, error);

  return depths ? furlong_split_shapes (depths, study->settings->prune, error) : NULL;
}

static FurlongRaster *
draw_parts (gconstpointer data, GError **error)
{
  const Study             *study = data;
  g_autoptr (FurlongCells) parts = split (study, error);

  if (!parts)
    return NULL;
  study->result->count = (gint) parts->count;
  study->result->result.summary = g_strdup_printf (_ ("Parts: %u"), parts->count);
  return study->settings->task.render == FURLONG_SHAPES_PARTS
             ? furlong_render_palette (study->canvas, parts, error)
             : furlong_render_labels (study->canvas, parts, error);
}

/* clang-format off */
static const FurlongRendering renderings[] = {
  [FURLONG_SHAPES_CENTER_LINES] = { "center-lines", N_ ("Center lines"), FURLONG_CONTENT_COLORS,
    draw_center_lines, N_ ("Center lines"), FURLONG_USES_PEN },
  [FURLONG_SHAPES_THICKNESS] = { "thickness", N_ ("Thickness as numbers"), FURLONG_CONTENT_NUMBERS,
    draw_thickness, N_ ("Thickness"), 0 },
  [FURLONG_SHAPES_THICKNESS_GRADIENT] = { "thickness-gradient",
    N_ ("Thickness in the active gradient"), FURLONG_CONTENT_COLORS,
    draw_thickness, N_ ("Thickness"), FURLONG_USES_GRADIENT },
  [FURLONG_SHAPES_PARTS] = { "parts", N_ ("Colored parts"), FURLONG_CONTENT_COLORS,
    draw_parts, N_ ("Parts"), 0 },
  [FURLONG_SHAPES_PART_LABELS] = { "part-labels", N_ ("Part numbers"), FURLONG_CONTENT_NUMBERS,
    draw_parts, N_ ("Part numbers"), 0 },
  { 0 },
};
/* clang-format on */

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  return furlong_task_check_memory (
      task, frame, BYTES_PER_PIXEL,
      PASSING_BYTES_PER_PIXEL * (frame->width + 2.0) * (frame->height + 2.0), error);
}

/* A coarser grid would join and break shapes, so the preview is never reduced. */
static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  const FurlongShapesTask *settings = (const FurlongShapesTask *) task;
  FurlongCanvas            canvas = furlong_task_canvas (task, task->source);

  if (!furlong_class_uses_selection (settings->pixels))
    canvas.selection = task->selection;
  return furlong_task_draw (task, &(Study) { settings, &canvas, (FurlongShapesResult *) result },
                            result, error);
}

const FurlongOperation furlong_shapes_operation = {
  .title = N_ ("Shapes"),
  .blurb = N_ ("Trace center lines (the skeleton), measure thickness, or split shapes that touch"),
  .help = N_ ("Finds the middles of strokes as an editable path, maps how thick shapes are, or "
              "splits them where they narrow. The result is a new layer."),
  .task_size = sizeof (FurlongShapesTask),
  .declarations = declarations,
  .arguments = arguments,
  .renderings = renderings,
  .result_size = sizeof (FurlongShapesResult),
  .outputs = outputs,
  .check = check,
  .run = run,
};
