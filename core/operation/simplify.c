#include "operation/simplify.h"

#include <math.h>

#include "render/cells.h"
#include "render/line.h"
#include "simplify/dtocs.h"
#include "simplify/scan.h"
#include "support/memory.h"

/* About a second's work. A reduced picture gets other points, so the true one is worth a wait. */
#define PREVIEW_PIXELS 6e5
/* Choosing the points needs at least this much. */
#define BYTES_PER_PIXEL 5

#define CHOICE_NAMES     "epsilon", "point-budget", "use-gradient", "refine", "compact"
#define IN(kind, member) FURLONG_MEMBER (kind, FurlongSimplifyTask, member)

/* clang-format off */
static const FurlongArgument declarations[] = {
  FURLONG_GROUP (FurlongSimplifyTask, ink, furlong_ink_arguments),
  { "epsilon", IN (DOUBLE, choice.epsilon), N_ ("_Tolerance"),
    N_ ("How much the picture may vary between points, in 255ths of its range. More gives fewer "
        "points. Unused when the number of points is given"),
    .greatest = 1e6, .initial = 16 },
  { "point-budget", IN (INT, choice.point_budget), N_ ("_Number of points"),
    N_ ("Use at most this many points. 0 leaves the number to the tolerance"),
    .greatest = FURLONG_MAX_POINTS, .default_label = N_ ("As many as needed") },
  { "use-gradient", IN (BOOLEAN, choice.use_gradient), N_ ("Follow _bends rather than slopes"),
    .help = N_ ("Place points where the gradient changes, so that an even slope needs none"),
    .initial = TRUE },
  { "refine", IN (BOOLEAN, choice.refine), N_ ("_Move the points to fit best"),
    .help = N_ ("Much closer to the picture for the same number of points, but slower"),
    .initial = TRUE },
  { "compact", IN (BOOLEAN, choice.compact), N_ ("Adjust colors for a smaller _file"),
    .help = N_ ("The points get fitted, rounded colors in place of their own pixels. For 8-bit and "
                "16-bit pictures with no voids") },
  { 0 },
};

static const gchar *const arguments[] = { "render", FURLONG_INK_NAMES, CHOICE_NAMES, NULL };
static const gchar *const export_arguments[] = { CHOICE_NAMES, NULL };

static const FurlongOutput outputs[] = {
  FURLONG_LAYER_OUTPUT,
  { "point-count", FURLONG_OUTPUT (INT, FurlongSimplifyResult, point_count), N_ ("Point count"),
    N_ ("The number of control points"), .greatest = G_MAXINT },
  { "psnr", FURLONG_OUTPUT (DOUBLE, FurlongSimplifyResult, psnr), "PSNR",
    N_ ("The peak signal-to-noise ratio of the simplified picture in dB; 999 if nothing is lost"),
    -FURLONG_EXACT_PSNR, FURLONG_EXACT_PSNR },
  { 0 },
};
/* clang-format on */

/* What the renderings draw from. */
typedef struct
{
  const FurlongSimplifyTask *settings;
  FurlongCanvas              canvas;
  const FurlongMesh         *mesh;
  FurlongRaster             *picture, *source;
} Simplified;

static void
copy_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const FurlongRaster *picture = data;

  for (gint channel = 0; channel < picture->n_colors; channel++)
    furlong_raster_read_channel (picture, channel, 0, y, picture->width, channels[channel]);
  furlong_raster_read_alpha (picture, 0, y, picture->width, channels[FURLONG_ALPHA]);
}

/* The picture serves as it is, unless it came from a channel or mask, whose format is not the
 * image's, or a selection needs alpha.
 */
static FurlongRaster *
draw_reconstruction (gconstpointer data, GError **error)
{
  const FurlongCanvas *canvas = &((const Simplified *) data)->canvas;
  FurlongRaster       *picture = ((const Simplified *) data)->picture;
  guint                flags = (picture->n_colors == 3 ? FURLONG_PAINT_COLOR : 0u)
                | (picture->has_alpha ? FURLONG_PAINT_HOLES : 0u);

  if (!canvas->selection && canvas->type == picture->type
      && canvas->is_color == (picture->n_colors == 3))
    return furlong_raster_ref (picture);
  return furlong_paint (canvas, flags, copy_row, picture, error);
}

static FurlongRaster *
draw_points (gconstpointer data, GError **error)
{
  const Simplified  *from = data;
  const FurlongMesh *mesh = from->mesh;
  g_autofree guint8 *coverage = furlong_new0 (guint8, (gssize) mesh->width * mesh->height, error);

  if (!coverage)
    return NULL;
  for (gint i = 0; i < mesh->n_points; i++)
    coverage[furlong_point_index (mesh->points[i], mesh->width)] = G_MAXUINT8;
  return furlong_render_coverage (&from->canvas, coverage, NULL, &from->settings->ink.color, error);
}

static void
draw_edge (const Simplified *from, gint start, gint end, guint8 *coverage)
{
  furlong_draw_segment (&from->canvas, coverage, furlong_vertex_at (from->mesh->points[start]),
                        furlong_vertex_at (from->mesh->points[end]),
                        from->settings->ink.line_width / from->settings->task.reduction);
}

static FurlongRaster *
draw_mesh (gconstpointer data, GError **error)
{
  const Simplified  *from = data;
  const FurlongMesh *mesh = from->mesh;
  g_autofree guint8 *coverage = furlong_new0 (guint8, (gssize) mesh->width * mesh->height, error);

  if (!coverage)
    return NULL;
  if (mesh->n_points == 1)
    draw_edge (from, 0, 0, coverage);
  for (gint edge = 0; edge < 3 * mesh->n_triangles; edge++)
    {
      gint start = mesh->starts[edge], end = mesh->starts[furlong_next_edge (edge)];

      if (edge % 256 == 0 && !furlong_progress_update (from->canvas.progress, 1, error))
        return NULL;
      if (mesh->twins[edge] < edge && MAX (start, end) < mesh->n_points)
        draw_edge (from, start, end, coverage);
    }
  return furlong_render_coverage (&from->canvas, coverage, NULL, &from->settings->ink.color, error);
}

static FurlongRaster *
draw_facets (gconstpointer data, GError **error)
{
  const Simplified   *from = data;
  const FurlongMesh  *mesh = from->mesh;
  g_autofree guint32 *labels = furlong_new0 (guint32, (gssize) mesh->width * mesh->height, error);
  FurlongCells        cells = { .ground = { .width = mesh->width, .height = mesh->height },
                                .labels = labels,
                                .last_label = (guint32) mesh->n_triangles };

  for (gint triangle = 0; labels && triangle < mesh->n_triangles; triangle++)
    {
      FurlongPoint corners[3];

      furlong_mesh_corners (mesh, triangle, corners);
      for (FurlongScan scan = furlong_scan_start (mesh, corners); furlong_scan_next (&scan);)
        for (gint x = scan.left; x < scan.right; x++)
          labels[(gssize) scan.y * mesh->width + x] = (guint32) triangle + 1;
    }
  return labels ? furlong_render_averages (&from->canvas, &cells, from->source, error) : NULL;
}

/* clang-format off */
static const FurlongRendering renderings[] = {
  [FURLONG_SIMPLIFY_RECONSTRUCTION] = { "reconstruction", N_ ("The simplified picture"),
    FURLONG_CONTENT_SOURCE_COLORS, draw_reconstruction, N_ ("Simplified"), 0 },
  [FURLONG_SIMPLIFY_POINTS] = { "points", N_ ("Control points"), FURLONG_CONTENT_COLORS,
    draw_points, N_ ("Control points"), FURLONG_USES_COLOR },
  [FURLONG_SIMPLIFY_MESH] = { "mesh", N_ ("Triangle mesh"), FURLONG_CONTENT_COLORS,
    draw_mesh, N_ ("Triangle mesh"), FURLONG_USES_PEN },
  [FURLONG_SIMPLIFY_FACETS] = { "facets", N_ ("Flat triangles (low poly)"),
    FURLONG_CONTENT_SOURCE_COLORS, draw_facets, N_ ("Low poly"), 0 },
  { 0 },
};
/* clang-format on */

static FurlongRaster *
reduce (FurlongRaster *raster, gint factor, GError **error)
{
  return raster && factor > 1 ? furlong_raster_reduce (raster, factor, error)
                              : furlong_raster_ref (raster);
}

static gchar *
summarize (const FurlongTask *task, const FurlongControlPoints *points, FurlongQuality quality)
{
  guint count = points->pixels->len;

  if (task->reduction > 1)
    return g_strdup_printf (_ ("This smaller preview has %u points. The result will differ."),
                            count);

  g_autoptr (GBytes) file = furlong_dtocs_encode (points, NULL);
  g_autofree gchar  *size = g_format_size (file ? g_bytes_get_size (file) : 0);

  if (quality.rms == 0)
    return g_strdup_printf (_ ("Points: %u. Nothing is lost. As a .dtocs file: %s."), count, size);
  return g_strdup_printf (
      _ ("Points: %u. Typical error: %.3g (PSNR %.1f dB). As a .dtocs file: %s."), count,
      quality.rms, quality.psnr, size);
}

static void
clear_result (FurlongResult *result)
{
  furlong_control_points_free (((FurlongSimplifyResult *) result)->points);
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  const FurlongSimplifyTask *settings = (const FurlongSimplifyTask *) task;
  FurlongSimplifyResult     *own = (FurlongSimplifyResult *) result;
  g_autoptr (FurlongRaster)  source = reduce (task->source, task->reduction, error);
  g_autoptr (FurlongRaster)  selection =
      source ? reduce (task->selection, task->reduction, error) : NULL;

  if (!source || (task->selection && !selection))
    return FALSE;
  result->clear = clear_result;
  own->points = furlong_choose_control_points (source, &settings->choice, &task->progress, error);
  furlong_progress_stage (&task->progress, 0.83, 0.9);

  g_autoptr (FurlongRaster) picture =
      own->points ? furlong_reconstruct (own->points, &task->progress, error) : NULL;

  if (!picture)
    return FALSE;

  FurlongQuality quality = furlong_measure_quality (own->points, source, picture, error);
  Simplified     simplified = { settings, furlong_task_canvas (task, picture), own->points->mesh,
                                picture, source };

  if (isnan (quality.rms))
    return FALSE;
  own->point_count = (gint) own->points->pixels->len;
  own->psnr = quality.psnr;
  /* Only a dialog shows the summary, and finding the file's size takes time. */
  if (task->is_preview)
    result->summary = summarize (task, own->points, quality);
  simplified.canvas.selection = selection;
  return furlong_task_draw (task, &simplified, result, error);
}

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  return furlong_task_check_memory (task, frame, BYTES_PER_PIXEL, 0, error);
}

static gdouble
preview_pixels (const FurlongTask *task G_GNUC_UNUSED)
{
  return PREVIEW_PIXELS;
}

const FurlongOperation furlong_simplify_operation = {
  .title = N_ ("Simplify"),
  .blurb = N_ ("Rebuild the layer from a few points joined by triangles"),
  .help = N_ ("Chooses control points where the picture or terrain varies most, and interpolates "
              "between them. The result is a new layer."),
  .task_size = sizeof (FurlongSimplifyTask),
  .declarations = declarations,
  .arguments = arguments,
  .renderings = renderings,
  .result_size = sizeof (FurlongSimplifyResult),
  .outputs = outputs,
  .check = check,
  .preview_pixels = preview_pixels,
  .run = run,
};

const FurlongOperation furlong_dtocs_export_operation = {
  .title = N_ ("Export Image as DTOCS"),
  .blurb = N_ ("Export the image as control points in a .dtocs file"),
  .help = N_ ("Keeps only some pixels, between which the picture is interpolated when it is "
              "opened. Detail is lost."),
  .task_size = sizeof (FurlongSimplifyTask),
  .declarations = declarations,
  .arguments = export_arguments,
  .renderings = renderings,
  .result_size = sizeof (FurlongSimplifyResult),
  .check = check,
  .preview_pixels = preview_pixels,
  .run = run,
};
