#include "field/compute/compute.h"

#include <math.h>
#include <string.h>

#include "field/any-angle/field.h"
#include "field/open/separable.h"
#include "field/open/sweep.h"
#include "field/open/tabulated.h"
#include "field/search/flood.h"
#include "field/search/search.h"
#include "support/memory.h"

static FurlongAlgorithmFunc *
pick_algorithm (const FurlongFieldJob *job)
{
  const FurlongMetric *metric = job->metric;

  if (job->algorithm)
    return job->algorithm;
  if (metric->surface.form == FURLONG_SURFACE_FLOODED)
    return furlong_flood_field;
  if (metric->surface.any_angle)
    return furlong_any_angle_field;
  if (job->ground.blocked || metric->family == FURLONG_FAMILY_SURFACE)
    return furlong_search_field;
  if (furlong_family_is_straight (metric->family))
    return furlong_separable_field;
  if (furlong_sweep_suits (job))
    return furlong_sweep_field;
  if (metric->family == FURLONG_FAMILY_SEQUENCE)
    return furlong_tabulated_field;
  if (job->want_steps || !furlong_mask_is_norm (&metric->mask, NULL))
    return furlong_search_field;
  return furlong_separable_field;
}

static FurlongField *
compute_inside (const FurlongFieldJob *job, GError **error)
{
  gssize                   size = furlong_ground_size (&job->ground);
  FurlongAlgorithmFunc    *algorithm = pick_algorithm (job);
  gdouble                  bytes = (gdouble) size * 4 * (1 + job->want_nearest + job->want_steps);
  g_autoptr (FurlongField) field = g_new0 (FurlongField, 1);
  GError                  *failure = NULL;

  if (algorithm == furlong_search_field || algorithm == furlong_flood_field)
    bytes +=
        furlong_search_memory (&job->ground, job->metric, 1, job->want_nearest + job->want_steps);
  if (!furlong_check_memory (bytes, error))
    return NULL;

  field->width = job->ground.width;
  field->height = job->ground.height;
  field->distance = furlong_new (gfloat, size, &failure);
  if (job->want_nearest)
    field->nearest = furlong_new (guint32, size, &failure);
  if (job->want_steps)
    field->steps = furlong_new (guint32, size, &failure);
  if (failure)
    {
      g_propagate_error (error, failure);
      return NULL;
    }
  if (memchr (job->seeds, 1, (gsize) size))
    return algorithm (job, field, error) ? g_steal_pointer (&field) : NULL;
  for (gssize i = 0; i < size; i++)
    field->distance[i] = INFINITY;
  return g_steal_pointer (&field);
}

static guint8 *
add_frame (const guint8 *grid, const FurlongGround *ground, FurlongPoint frame, guint8 value,
           GError **error)
{
  gssize  stride = ground->width + 2 * frame.x, size = stride * (ground->height + 2 * frame.y);
  guint8 *framed = furlong_new (guint8, size, error);

  if (!framed)
    return NULL;
  memset (framed, value, (gsize) size);
  for (gssize y = 0; y < ground->height; y++)
    memcpy (framed + (y + frame.y) * stride + frame.x, grid + y * ground->width,
            (gsize) ground->width);
  return framed;
}

/* Crops any of a field's grids, once the field has its inner size. */
static void
crop_grid (guint32 *grid, const FurlongField *field, FurlongPoint frame)
{
  gint stride = field->width + 2 * frame.x;

  for (gssize y = 0; grid && y < field->height; y++)
    memmove (grid + y * field->width, grid + (y + frame.y) * stride + frame.x,
             (gsize) field->width * 4);
}

static void
remove_frame (FurlongField *field, FurlongPoint frame)
{
  gint stride = field->width;

  field->width -= 2 * frame.x;
  field->height -= 2 * frame.y;
  crop_grid ((guint32 *) field->distance, field, frame);
  crop_grid (field->nearest, field, frame);
  crop_grid (field->steps, field, frame);
  for (gssize i = 0; field->nearest && i < (gssize) field->width * field->height; i++)
    {
      if (isinf (field->distance[i]))
        continue;

      FurlongPoint seed = furlong_point_at (field->nearest[i], stride);

      seed = (FurlongPoint) { seed.x - frame.x, seed.y - frame.y };
      gboolean inside =
          seed.x >= 0 && seed.x < field->width && seed.y >= 0 && seed.y < field->height;

      field->nearest[i] =
          inside ? (guint32) furlong_point_index (seed, field->width) : FURLONG_NO_SEED;
    }
}

/* Adds a frame of real seeds, so that no algorithm needs a case for the border. An axis that tiles
   has none. */
static FurlongField *
compute_framed (const FurlongFieldJob *job, GError **error)
{
  FurlongPoint       frame = { !job->ground.wrap_x, !job->ground.wrap_y };
  FurlongFieldJob    framed = *job;
  g_autofree guint8 *seeds = add_frame (job->seeds, &job->ground, frame, 1, error);
  g_autofree guint8 *blocked = seeds && job->ground.blocked
                                   ? add_frame (job->ground.blocked, &job->ground, frame, 0, error)
                                   : NULL;

  if (!seeds || (job->ground.blocked && !blocked))
    return NULL;
  framed.seeds = seeds;
  framed.ground.blocked = blocked;
  framed.ground.width += 2 * frame.x;
  framed.ground.height += 2 * frame.y;

  FurlongField *field = compute_inside (&framed, error);

  if (field)
    remove_frame (field, frame);
  return field;
}

FurlongField *
furlong_field_compute (const FurlongFieldJob *job, GError **error)
{
  if (job->border_is_seed && job->metric->family == FURLONG_FAMILY_SURFACE)
    {
      furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                    _ ("There are no heights outside the layer, so its border cannot be a seed. "
                       "Turn that off, or choose a flat metric."));
      return NULL;
    }
  if (job->ground.blocked && !furlong_metric_check_obstacles (job->metric, error))
    return NULL;
  if (job->want_steps && furlong_family_is_straight (job->metric->family))
    {
      furlong_fail (
          error, FURLONG_ERROR_ARGUMENT,
          _ ("A straight line has no steps to count. Choose another metric or another rendering."));
      return NULL;
    }

  FurlongField *field =
      job->border_is_seed ? compute_framed (job, error) : compute_inside (job, error);
  gfloat limit = (gfloat) MIN (job->max_distance, G_MAXFLOAT);
  gssize size = furlong_ground_size (&job->ground);

  if (field && job->max_distance > 0)
    for (gssize i = 0; i < size; i++)
      field->distance[i] = field->distance[i] > limit ? INFINITY : field->distance[i];
  return field;
}

FurlongField *
furlong_field_in_pixels (const FurlongGround *ground, const guint8 *seeds,
                         FurlongProgress *progress, GError **error)
{
  FurlongMetricSettings     settings = furlong_metric_defaults (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);
  FurlongFieldJob           job = { .ground = { .width = ground->width,
                                                .height = ground->height,
                                                .wrap_x = ground->wrap_x,
                                                .wrap_y = ground->wrap_y },
                                    .metric = metric,
                                    .seeds = seeds,
                                    .want_nearest = TRUE,
                                    .progress = progress };

  return furlong_field_compute (&job, error);
}
