#include "simplify/simplify.h"

#include <math.h>

#include "render/line.h"
#include "simplify/dtocs.h"
#include "simplify/refine.h"
#include "simplify/select.h"
#include "support/memory.h"

/* The gradient, two distances and the tiles. */
#define SELECTION_BYTES_PER_PIXEL 11

const FurlongSimplifySettings furlong_simplify_defaults = { .epsilon = 16,
                                                            .use_gradient = TRUE,
                                                            .refine = TRUE };

static gboolean
check_memory (const FurlongRaster *source, gdouble count, gboolean has_selected, GError **error)
{
  gdouble size = (gdouble) source->width * source->height;
  gdouble choosing =
      size * (has_selected ? 0 : 2 * furlong_count_channels (source))
      + MAX (has_selected ? 0 : size * SELECTION_BYTES_PER_PIXEL, count * FURLONG_REFINE_MEMORY);

  return furlong_check_memory (MAX (choosing, furlong_reconstruction_memory (source, count)),
                               error);
}

static gboolean
check_settings (const FurlongSimplifySettings *settings, const FurlongRaster *source,
                GError **error)
{
  guint32 corners[4];

  if (settings->point_budget > 0
      && settings->point_budget < furlong_list_corners (source->width, source->height, corners))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The corners alone take more points than that. Allow at least 4."));
  return check_memory (source, MIN (settings->point_budget, source->width * source->height), FALSE,
                       error);
}

static GArray *
choose_pixels (const FurlongLevels *levels, const FurlongSimplifySettings *settings,
               const FurlongRaster *source, FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongLevels) gradient = NULL;
  gint                      budget = settings->point_budget;

  if (settings->use_gradient && !(gradient = furlong_levels_gradient (levels, progress, error)))
    return NULL;
  furlong_progress_stage (progress, 0.02, settings->refine ? 0.4 : 0.8);

  g_autoptr (GArray) pixels =
      furlong_select_points (gradient ? gradient : levels, budget ? 0 : settings->epsilon,
                             budget ? budget : FURLONG_MAX_POINTS, progress, error);

  g_clear_pointer (&gradient, furlong_levels_free);
  furlong_progress_stage (progress, 0.4, 0.8);
  if (!pixels || !check_memory (source, pixels->len, TRUE, error)
      || (settings->refine
          && !furlong_refine_points (levels, pixels, budget ? budget : (gint) pixels->len,
                                     budget ? INFINITY : 4 * settings->epsilon * FURLONG_LEVEL_UNIT,
                                     progress, error)))
    return NULL;
  return g_steal_pointer (&pixels);
}

FurlongControlPoints *
furlong_choose_control_points (const FurlongRaster *source, const FurlongSimplifySettings *settings,
                               FurlongProgress *progress, GError **error)
{
  furlong_progress_stage (progress, 0, 0.01);

  g_autoptr (FurlongLevels) levels = check_settings (settings, source, error)
                                         ? furlong_levels_new (source, progress, error)
                                         : NULL;
  g_autoptr (GArray)        pixels =
      levels ? choose_pixels (levels, settings, source, progress, error) : NULL;

  furlong_progress_stage (progress, 0.8, 0.83);

  FurlongControlPoints *points =
      pixels ? furlong_control_points_new (source, levels->valid, pixels, progress, error) : NULL;

  if (points)
    furlong_control_points_sample (points, source);
  return points;
}

typedef struct
{
  gdouble rms; /* in stored levels */
  gdouble psnr;
} Quality;

/* Colours count as far as they are seen. NaN where either pixel is a void. */
static gdouble
compare_pixels (const FurlongControlPoints *points, const gdouble *one, const gdouble *other)
{
  const FurlongRaster *frame = &points->frame;
  gdouble              white = furlong_sample_white (frame->type), sum = 0;
  gdouble alpha = frame->has_alpha ? furlong_opacity (one[frame->n_colors]) / white : 1;
  gdouble other_alpha = frame->has_alpha ? furlong_opacity (other[frame->n_colors]) / white : 1;

  for (gint channel = 0; channel < frame->n_colors; channel++)
    {
      gdouble miss = one[channel] * alpha - other[channel] * other_alpha;

      if (furlong_is_void (points->valid, one[channel])
          || furlong_is_void (points->valid, other[channel]))
        return NAN;
      sum += miss * miss;
    }
  return sum / frame->n_colors + (alpha - other_alpha) * (alpha - other_alpha) * white * white;
}

static Quality
measure_quality (const FurlongControlPoints *points, const FurlongRaster *source,
                 const FurlongRaster *picture)
{
  gssize n_channels = furlong_count_channels (source), length = source->width * n_channels;
  g_autofree gdouble *row = g_new (gdouble, 2 * (gsize) length);
  gdouble             sum = 0, count = 0, lowest = INFINITY, highest = -INFINITY;

  for (gssize y = 0; y < source->height; y++)
    {
      furlong_read_interleaved (source, source->data, y * source->width, source->width, row);
      furlong_read_interleaved (source, picture->data, y * source->width, source->width,
                                row + length);
      for (const gdouble *pixel = row; pixel < row + length; pixel += n_channels)
        {
          gdouble squared = compare_pixels (points, pixel, pixel + length);

          if (isnan (squared))
            continue;
          sum += squared;
          count++;
          lowest = MIN (lowest, pixel[0]);
          highest = MAX (highest, pixel[0]);
        }
    }

  /* Float terrain runs far past white. */
  gdouble peak = MAX (furlong_sample_white (source->type), highest - lowest);
  gdouble rms = sqrt (sum / MAX (count, 1));

  return (Quality) { rms, rms > 0 ? CLAMP (20 * log10 (peak / rms), -FURLONG_EXACT_PSNR,
                                           FURLONG_EXACT_PSNR)
                                  : FURLONG_EXACT_PSNR };
}

static void
copy_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const FurlongRaster *picture = data;

  for (gint channel = 0; channel < picture->n_colors; channel++)
    furlong_raster_read_channel (picture, channel, 0, y, picture->width, channels[channel]);
  furlong_raster_read_alpha (picture, 0, y, picture->width, channels[FURLONG_ALPHA]);
}

/* A channel's or mask's format is not its image's, and a selection needs alpha. */
static FurlongRaster *
render_reconstruction (const FurlongCanvas *canvas, FurlongRaster *picture, GError **error)
{
  guint flags = (picture->n_colors == 3 ? FURLONG_PAINT_COLOR : 0u)
                | (picture->has_alpha ? FURLONG_PAINT_HOLES : 0u);

  if (!canvas->selection && canvas->type == picture->type
      && canvas->is_color == (picture->n_colors == 3))
    return furlong_raster_ref (picture);
  return furlong_paint (canvas, flags, copy_row, picture, error);
}

static FurlongRaster *
render_ink (const FurlongCanvas *canvas, const FurlongJob *job, const FurlongMesh *mesh,
            GError **error)
{
  g_autofree guint8 *coverage = furlong_new0 (guint8, (gssize) mesh->width * mesh->height, error);
  gdouble            line_width = job->line_width / job->reduction;

  if (!coverage)
    return NULL;
  for (gint i = 0; i < mesh->n_points; i++)
    if (job->render == FURLONG_RENDER_POINTS)
      coverage[furlong_point_index (mesh->points[i], mesh->width)] = G_MAXUINT8;
    else if (mesh->n_points == 1)
      furlong_draw_segment (canvas, coverage, furlong_vertex_at (mesh->points[i]),
                            furlong_vertex_at (mesh->points[i]), line_width);
  for (gint edge = 0; job->render == FURLONG_RENDER_MESH && edge < 3 * mesh->n_triangles; edge++)
    {
      gint start = mesh->starts[edge], end = mesh->starts[furlong_next_edge (edge)];

      if (edge % 256 == 0 && !furlong_progress_update (canvas->progress, 1, error))
        return NULL;
      if (mesh->twins[edge] < edge && MAX (start, end) < mesh->n_points)
        furlong_draw_segment (canvas, coverage, furlong_vertex_at (mesh->points[start]),
                              furlong_vertex_at (mesh->points[end]), line_width);
    }
  return furlong_render_coverage (canvas, coverage, NULL, &job->color, error);
}

static FurlongRaster *
reduce (FurlongRaster *raster, gint factor, GError **error)
{
  return raster && factor > 1 ? furlong_raster_reduce (raster, factor, error)
                              : furlong_raster_ref (raster);
}

static FurlongRaster *
render (FurlongJob *job, const FurlongControlPoints *points, FurlongRaster *picture, GError **error)
{
  g_autoptr (FurlongRaster) selection = reduce (job->selection, job->reduction, error);
  FurlongCanvas             canvas = {
    job->canvas.type, job->canvas.is_color, job->canvas.is_linear, picture->x,
    picture->y,       picture->width,       picture->height,       selection,
    &job->progress
  };

  if (job->selection && !selection)
    return NULL;
  return job->render == FURLONG_RENDER_RECONSTRUCTION
             ? render_reconstruction (&canvas, picture, error)
             : render_ink (&canvas, job, points->mesh, error);
}

static gchar *
summarize (const FurlongJob *job, const FurlongControlPoints *points, Quality quality)
{
  guint count = points->pixels->len;

  if (job->reduction > 1)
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

static const gchar *
name_layer (const FurlongJob *job)
{
  if (job->render == FURLONG_RENDER_POINTS)
    return _ ("Control points");
  return job->render == FURLONG_RENDER_MESH ? _ ("Triangle mesh") : _ ("Simplified");
}

FurlongResult *
furlong_run_simplify (FurlongJob *job, GError **error)
{
  g_autoptr (FurlongRaster)        source = reduce (job->source, job->reduction, error);
  g_autoptr (FurlongControlPoints) points =
      source ? furlong_choose_control_points (source, job->own, &job->progress, error) : NULL;

  furlong_progress_stage (&job->progress, 0.83, 0.9);

  g_autoptr (FurlongRaster) picture =
      points ? furlong_reconstruct (points, &job->progress, error) : NULL;

  if (!picture)
    return NULL;

  Quality        quality = measure_quality (points, source, picture);
  FurlongResult *result = furlong_result_new (render (job, points, picture, error), quality.psnr);

  if (result)
    {
      result->name = g_strdup (name_layer (job));
      result->summary = summarize (job, points, quality);
      result->details = g_steal_pointer (&points);
      result->free_details = (GDestroyNotify) furlong_control_points_free;
    }
  return result;
}
