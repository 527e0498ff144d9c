#include "field/open/sweep.h"

#include <math.h>

#include "support/memory.h"
#include "support/parallel.h"

gboolean
furlong_sweep_field (const FurlongFieldJob *job, FurlongField *field, GError **error)
{
  gint   depth = furlong_mask_radius (&job->metric->mask) + 1;
  gssize stride = job->ground.width + 2 * FURLONG_SWEEP_MARGIN, size = 2 * stride * depth;
  g_autofree gdouble *rows = furlong_new (gdouble, size, error);
  FurlongSweep        sweep = { job, field->distance, rows, stride, depth, FALSE };
  FurlongSweepFunc   *half = FURLONG_PICK_KERNEL (furlong_sweep_half);

  if (!rows)
    return FALSE;
  for (gssize i = 0; i < size; i++)
    rows[i] = INFINITY;
  if (!furlong_parallel (2, 0, half, &sweep, job->progress, error))
    return FALSE;
  sweep.second_half = TRUE;
  return furlong_parallel (2, 0, half, &sweep, job->progress, error);
}
