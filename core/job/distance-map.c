#include <math.h>

#include "field/compute.h"
#include "field/signed.h"
#include "job/scene.h"
#include "published/algorithms.h"
#include "render/ramp.h"

static FurlongField *
compute (const FurlongScene *scene, FurlongJob *job, GError **error)
{
  FurlongFieldJob field_job = furlong_scene_field_job (scene, job);
  gboolean antialias = job->antialias && furlong_job_can_antialias (job) && job->reduction == 1;

  field_job.want_steps = job->render == FURLONG_RENDER_STEPS;
  if (!furlong_algorithm_choose ((FurlongAlgorithm) job->algorithm, &field_job, error))
    return NULL;
  if (!job->is_signed)
    return furlong_field_compute (&field_job, error);

  g_autofree gfloat *coverage = antialias ? furlong_job_seed_coverage (job, error) : NULL;

  return antialias && !coverage ? NULL : furlong_signed_field (&field_job, coverage, error);
}

/* Free pixels past the limit get the limit. Contours and steps show nothing there instead: the one
 * would find a false line on the plateau, and the other has no path to count.
 */
static void
apply_limit (const FurlongScene *scene, const FurlongJob *job, gfloat *distances)
{
  gfloat limit = (gfloat) MIN (job->max_distance, G_MAXFLOAT);
  gfloat beyond = job->render == FURLONG_RENDER_CONTOURS || job->render == FURLONG_RENDER_STEPS
                      ? INFINITY
                      : limit;
  gssize size = furlong_ground_size (&scene->ground);

  for (gssize i = 0; i < size; i++)
    distances[i] = fabsf (distances[i]) > limit ? copysignf (beyond, distances[i]) : distances[i];
  for (gssize i = 0; scene->blocked && i < size; i++)
    distances[i] = scene->blocked[i] ? INFINITY : distances[i];
}

static FurlongRaster *
render (const FurlongScene *scene, const FurlongJob *job, FurlongField *field, gboolean has_holes,
        gdouble largest, GError **error)
{
  gdouble full = job->max_distance > 0 ? job->max_distance : largest > 0 ? largest : 1;

  if (job->render == FURLONG_RENDER_CONTOURS)
    return furlong_render_contours (&scene->canvas, field->distance, job->interval,
                                    job->line_width / job->reduction, &job->color, error);
  for (gssize i = 0; field->steps && i < furlong_ground_size (&scene->ground); i++)
    if (!isinf (field->distance[i]))
      field->distance[i] = (gfloat) field->steps[i];
  if (furlong_render_content ((FurlongRender) job->render) == FURLONG_CONTENT_NUMBERS)
    return furlong_render_ramp (&scene->canvas, field->distance, has_holes, 0, 1, NULL, error);
  return furlong_render_ramp (&scene->canvas, field->distance, has_holes, job->is_signed ? 0.5 : 0,
                              job->is_signed ? -2 * full : full,
                              job->render == FURLONG_RENDER_GRADIENT ? job->gradient : NULL, error);
}

static const gchar *
name_layer (const FurlongJob *job)
{
  if (job->render == FURLONG_RENDER_CONTOURS)
    return _ ("Distance contours");
  if (job->render == FURLONG_RENDER_STEPS)
    return _ ("Step count");
  return job->is_signed ? _ ("Signed distance field") : _ ("Distance map");
}

FurlongResult *
furlong_run_distance_map (FurlongJob *job, GError **error)
{
  g_autoptr (FurlongScene) scene = furlong_scene_new (job, TRUE, error);
  g_autoptr (FurlongField) field = scene ? compute (scene, job, error) : NULL;

  if (!field)
    return NULL;
  if (job->max_distance > 0)
    apply_limit (scene, job, field->distance);

  FurlongRange range = furlong_measure_range (field->distance, field->width, field->height);
  gdouble      largest = MAX (fabsf (range.greatest), fabsf (range.least));

  /* A search writes the largest float for anything larger. */
  if (largest >= G_MAXFLOAT)
    {
      furlong_fail_overflow (error);
      return NULL;
    }
  /* In a coarse preview, seeds also cover the narrow gaps between them. */
  if (job->is_signed && job->max_distance == 0 && range.has_holes && largest == 0
      && job->reduction < 2)
    {
      furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                    _ ("Every pixel is a seed, so there is no edge to measure from. Change the "
                       "threshold, or choose other seeds."));
      return NULL;
    }

  FurlongResult *result =
      furlong_result_new (render (scene, job, field, range.has_holes, largest, error), largest);
  g_autofree gchar *figure = furlong_format_distance ((FurlongMetricId) job->metric.id, largest);

  if (result)
    {
      result->name = g_strdup (name_layer (job));
      result->summary = g_strdup_printf (_ ("Largest distance: %s"), figure);
    }
  return result;
}
