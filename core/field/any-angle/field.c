#include "field/any-angle/field.h"

#include "field/any-angle/rays.h"
#include "support/memory.h"
#include "support/parallel.h"

typedef struct
{
  const FurlongWave *wave;
  FurlongField      *field;
} Export;

static void
export_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Export *export = data;
  gssize         width = export->field->width;
  const gdouble *sums = export->wave->sums + y * width;
  gdouble        horizon = export->wave->horizon;
  gfloat        *distance = export->field->distance + y * width;

  for (gssize x = 0; x < width; x++)
    distance[x] = sums[x] < horizon ? (gfloat) MIN (sums[x], G_MAXFLOAT) : INFINITY;
  for (gssize x = 0; export->field->nearest && x < width; x++)
    if (isinf (distance[x]))
      export->field->nearest[y * width + x] = FURLONG_NO_SEED;
}

gboolean
furlong_any_angle_field (const FurlongFieldJob *job, FurlongField *field, GError **error)
{
  gdouble per_pixel = 2 * sizeof (gdouble) + sizeof (gfloat) * (field->nearest ? 2 : 1);

  if (job->want_steps)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("Travel at any angle has no steps to count. Choose 4, 8 or 16 "
                            "directions, or another rendering."));
  if (!furlong_check_memory (per_pixel * (gdouble) furlong_ground_size (&job->ground), error))
    return FALSE;

  g_autoptr (FurlongTravel) travel = furlong_travel_new (&job->ground, job->metric, error);
  g_autoptr (FurlongWave)   wave =
      travel ? furlong_wave_new (travel, FALSE, field->nearest, error) : NULL;
  /* The limit applies to the distance as a float, which may round down to it. */
  gdouble limit = job->max_distance > 0 ? job->max_distance * (1 + 1e-6) : INFINITY;
  Export export = { wave, field };

  return wave && furlong_rays_start (wave, job->seeds, job->starts, job->progress, error)
         && furlong_wave_run (wave, limit, job->progress, error)
         && furlong_parallel_rows (field->width, field->height, 0, export_row, &export, NULL,
                                   error);
}
