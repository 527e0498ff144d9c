/* Hirata's method takes one pass for each dimension. The plane's algorithms make the first two,
   slice by slice, and depth.c the third. */
#include "volume/volume.h"

#include <math.h>
#include <string.h>

#include "field/compute/compute.h"
#include "field/edge/pixel-sides.h"
#include "field/edge/signed.h"
#include "support/memory.h"
#include "support/parallel.h"
#include "volume/depth.h"

/* Squares in units of anything less could overflow, and no float would show the difference. */
#define LEAST_SPACING 1e-37

typedef struct
{
  const FurlongVolumeJob *job;
  gboolean                is_cubic;
  gfloat                 *distances;
  GError                 *error; /* The first that any slice met */
} Volume;

/* A signed slice gets the distances to the other side, which are negative at its seeds. */
static gboolean
measure_slice (const Volume *volume, gint slice, GError **error)
{
  const FurlongVolumeJob *job = volume->job;
  g_autofree guint8      *seeds = job->read_seeds (slice, job->data, error);
  FurlongFieldJob         plane = job->plane;
  gssize                  size = furlong_ground_size (&plane.ground);
  gfloat *restrict distances = volume->distances + slice * size;

  plane.seeds = seeds;
  plane.progress = NULL;

  g_autoptr (FurlongField) field = !seeds             ? NULL
                                   : !job->is_signed  ? furlong_field_compute (&plane, error)
                                   : volume->is_cubic ? furlong_signed_field (&plane, NULL, error)
                                                      : furlong_pixel_side_field (&plane, error);
  /* The plane has stepped back to the edge, which must wait for the last pass. */
  gfloat half = volume->is_cubic ? (gfloat) (job->spacing / 2) : 0;

  if (!field)
    return FALSE;
  if (!job->is_signed)
    memcpy (distances, field->distance, (gsize) size * sizeof *distances);
  else
    for (gssize i = 0; i < size; i++)
      distances[i] = (fabsf (field->distance[i]) + half) * (seeds[i] ? -1.0f : 1.0f);
  return TRUE;
}

static void
try_slice (gint slice, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  Volume *volume = data;
  GError *error = NULL;

  if (!g_atomic_pointer_get (&volume->error) && !measure_slice (volume, slice, &error)
      && !g_atomic_pointer_compare_and_exchange (&volume->error, NULL, error))
    g_error_free (error);
}

gfloat *
furlong_volume_distances (const FurlongVolumeJob *job, GError **error)
{
  const FurlongMetric *metric = job->plane.metric;
  gssize               size = furlong_ground_size (&job->plane.ground);
  g_autofree gfloat   *distances = furlong_new (gfloat, size * job->depth, error);
  gboolean is_cubic = metric->pixel_width == job->spacing && metric->pixel_height == job->spacing;
  Volume   volume = { job, is_cubic, distances, NULL };

  g_assert (metric->family == FURLONG_FAMILY_EUCLIDEAN && !job->plane.ground.blocked);
  furlong_progress_stage (job->plane.progress, 0.1, 0.4);
  if (!distances
      || !furlong_parallel (job->depth, 0, try_slice, &volume, job->plane.progress, error))
    {
      g_clear_error (&volume.error);
      return NULL;
    }
  if (volume.error)
    {
      g_propagate_error (error, volume.error);
      return NULL;
    }

  FurlongDepthJob depth = {
    .distances = distances,
    .size = size,
    .depth = job->depth,
    .spacing = MAX (job->spacing, LEAST_SPACING),
    .border_is_seed = job->plane.border_is_seed,
    .edge = !job->is_signed ? FURLONG_EDGE_NONE
            : is_cubic      ? FURLONG_EDGE_BEFORE_CENTRES
                            : FURLONG_EDGE_ON_FACES,
  };

  furlong_progress_stage (job->plane.progress, 0.4, 0.9);
  return furlong_join_slices (&depth, job->plane.progress, error) ? g_steal_pointer (&distances)
                                                                  : NULL;
}
