#include "field/edge/signed.h"

#include <math.h>

#include "field/compute/compute.h"
#include "field/edge/pixel-sides.h"
#include "field/edge/traced.h"
#include "support/memory.h"

/* Measures the seeds' distance to the other free pixels. */
static FurlongField *
measure_inside (FurlongFieldJob job, GError **error)
{
  gssize             size = furlong_ground_size (&job.ground);
  g_autofree guint8 *others = furlong_new (guint8, size, error);

  if (!others)
    return NULL;
  for (gssize i = 0; i < size; i++)
    others[i] = !job.seeds[i];
  for (gssize i = 0; job.ground.blocked && i < size; i++)
    others[i] &= !job.ground.blocked[i];
  job.seeds = others;
  job.border_is_seed = FALSE;
  furlong_progress_stage (job.progress, 0.5, 0.9);
  return furlong_field_compute (&job, error);
}

/* With `to_edge`, each distance is corrected by as much as antialiasing moves the edge that is
 * nearest on open ground.
 */
static FurlongField *
measure_unequal_pixels (const FurlongFieldJob *job, const gfloat *to_edge, GError **error)
{
  FurlongFieldJob unlimited = *job;

  unlimited.max_distance = 0;

  g_autoptr (FurlongField) field = furlong_pixel_side_field (to_edge ? &unlimited : job, error);

  unlimited.ground.blocked = NULL;
  unlimited.border_is_seed = FALSE;

  g_autoptr (FurlongField) open =
      field && to_edge ? furlong_pixel_side_field (&unlimited, error) : NULL;

  if (!field || (to_edge && !open))
    return NULL;
  for (gssize i = 0; i < furlong_ground_size (&job->ground); i++)
    {
      gfloat distance = field->distance[i];

      if (open && isfinite (open->distance[i]))
        distance = MAX (0, distance + to_edge[i] - open->distance[i]);
      field->distance[i] = job->seeds[i] ? -distance : distance;
    }
  return g_steal_pointer (&field);
}

/* Each side measures to the nearest pixel of the other, then steps back to the edge: by half a
 * pixel, or by that pixel's own distance in `to_edge`.
 */
static FurlongField *
measure_both_sides (const FurlongFieldJob *job, const gfloat *to_edge, GError **error)
{
  if (job->metric->pixel_width != job->metric->pixel_height)
    return measure_unequal_pixels (job, to_edge, error);

  FurlongFieldJob side = *job;
  gssize          size = furlong_ground_size (&job->ground);
  gfloat          half = (gfloat) (job->metric->pixel / 2);

  side.want_nearest = to_edge != NULL;
  if (side.max_distance > 0)
    side.max_distance += 4 * half;
  furlong_progress_stage (job->progress, 0.1, 0.5);

  g_autoptr (FurlongField) outside = furlong_field_compute (&side, error);
  g_autoptr (FurlongField) inside = outside ? measure_inside (side, error) : NULL;

  if (!inside)
    return NULL;
  for (gssize i = 0; i < size; i++)
    {
      const FurlongField *field = job->seeds[i] ? inside : outside;
      gfloat              distance = field->distance[i];
      gboolean antialiased = to_edge && !isinf (distance) && field->nearest[i] != FURLONG_NO_SEED;

      distance -= antialiased ? MIN (to_edge[field->nearest[i]], 2 * half) : half;
      outside->distance[i] = job->seeds[i] ? -distance : distance;
      if (outside->steps)
        outside->steps[i] = field->steps[i];
    }
  return g_steal_pointer (&outside);
}

/* Gives the distances to the antialiased edge their signs, and lets the border compete. */
static void
add_signs (const FurlongFieldJob *job, gfloat *distances)
{
  const FurlongGround *ground = &job->ground;

  for (gint y = 0; y < ground->height; y++)
    {
      gdouble to_row = ground->wrap_y
                           ? INFINITY
                           : (MIN (y, ground->height - 1 - y) + 0.5) * job->metric->pixel_height;

      for (gint x = 0; x < ground->width; x++)
        {
          gssize i = (gssize) y * ground->width + x;

          if (job->seeds[i])
            distances[i] = -distances[i];
          else if (job->border_is_seed)
            {
              gdouble to_column = ground->wrap_x ? INFINITY
                                                 : (MIN (x, ground->width - 1 - x) + 0.5)
                                                       * job->metric->pixel_width;

              distances[i] = MIN (distances[i], (gfloat) MIN (to_row, to_column));
            }
        }
    }
}

FurlongField *
furlong_signed_field (const FurlongFieldJob *job, const gfloat *coverage, GError **error)
{
  const FurlongGround *ground = &job->ground;

  if (job->metric->family == FURLONG_FAMILY_SURFACE)
    {
      furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                    _ ("A signed field needs a flat metric. Choose one, or turn off the sign."));
      return NULL;
    }
  if (!coverage || job->want_steps)
    return measure_both_sides (job, NULL, error);

  g_autofree gfloat *to_edge = furlong_new (gfloat, furlong_ground_size (ground), error);

  if (!to_edge
      || !furlong_traced_check_memory (
          job, (gdouble) furlong_ground_size (ground) * sizeof *coverage, error)
      || !furlong_traced_distances (job, coverage, FURLONG_TRACE_PLAIN, to_edge, error))
    return NULL;
  if (ground->blocked)
    return measure_both_sides (job, to_edge, error);
  add_signs (job, to_edge);

  FurlongField field = { ground->width, ground->height, g_steal_pointer (&to_edge), NULL, NULL };

  return g_memdup2 (&field, sizeof field);
}
