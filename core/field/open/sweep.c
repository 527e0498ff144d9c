#include "field/open/sweep.h"

#include <math.h>

#include "support/memory.h"
#include "support/parallel.h"

#define RADIUS     FURLONG_SWEEP_RADIUS
#define BLOCK      FURLONG_SWEEP_BLOCK
#define CACHE_LINE 64

/* The triangle inequality holds when no run of steps has fewer chances to save by a diagonal than
 * the run of the same length at the start.
 */
gboolean
furlong_neighborhoods_are_metric (const FurlongSequence *sequence)
{
  gdouble no_saving = 2 * sequence->straight;

  for (gint start = 1; start < sequence->length; start++)
    for (gint step = 0, lead = 0; step < sequence->length; step++)
      {
        lead += sequence->diagonals[(start + step) % sequence->length] < no_saving;
        lead -= sequence->diagonals[step] < no_saving;
        if (lead < 0)
          return FALSE;
      }
  return TRUE;
}

/* The weights must be whole, or rounding would decide which offsets are sums of others. */
static gboolean
has_small_mask (const FurlongMetric *metric)
{
  const FurlongSequence *sequence = &metric->sequence;
  gboolean               is_whole = sequence->straight == floor (sequence->straight);

  for (gint i = 0; i < sequence->length; i++)
    is_whole &= sequence->diagonals[i] == floor (sequence->diagonals[i]);
  return metric->info == &furlong_metrics[FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE] && is_whole
         && sequence->straight < 1 << 24 && sequence->repeat && sequence->length <= RADIUS
         && furlong_neighborhoods_are_metric (sequence);
}

gboolean
furlong_sweep_suits (const FurlongFieldJob *job)
{
  if (job->want_nearest || job->want_steps || job->ground.wrap_x || job->ground.wrap_y)
    return FALSE;
  return job->metric->family == FURLONG_FAMILY_MASK
             ? furlong_mask_is_norm (&job->metric->mask, NULL)
             : has_small_mask (job->metric);
}

static void
add_step (FurlongSweep *sweep, gint major, gint minor, gdouble weight)
{
  sweep->steps[sweep->n_steps++] = (FurlongSweepStep) { minor, major, weight };
  if (minor > 0 && minor < major)
    sweep->steps[sweep->n_steps++] = (FurlongSweepStep) { major, minor, weight };
  sweep->depth = MAX (sweep->depth, major + 1);
}

static void
add_mask (FurlongSweep *sweep, const FurlongMask *mask)
{
  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    if (mask->weights[i] > 0)
      add_step (sweep, furlong_mask_points[i].x, furlong_mask_points[i].y, mask->weights[i]);
}

static void
add_sequence (FurlongSweep *sweep, const FurlongSequence *sequence)
{
  gdouble sums[RADIUS + 1][RADIUS + 1] = { 0 };

  for (gint x = 1; x <= sequence->length; x++)
    for (gint y = 0; y <= x; y++)
      {
        gboolean is_needed = TRUE;

        sums[x][y] = sums[y][x] = furlong_sequence_distance (sequence, x, y, NULL);
        for (gint i = 0; i <= x; i++)
          for (gint j = 0; j <= y; j++)
            if (i + j > 0 && i + j < x + y && sums[i][j] + sums[x - i][y - j] <= sums[x][y])
              is_needed = FALSE;
        if (is_needed)
          add_step (sweep, x, y, sums[x][y]);
      }
}

/* No cheapest path costs more than straight steps would. A dearer one may round, but never wins. */
static gboolean
fits_floats (const FurlongSweep *sweep)
{
  for (gint i = 0; i < sweep->n_steps; i++)
    if (sweep->steps[i].weight != floor (sweep->steps[i].weight))
      return FALSE;
  return sweep->steps[0].weight * (sweep->job->ground.width + sweep->job->ground.height) < 1 << 24;
}

gboolean
furlong_sweep_field (const FurlongFieldJob *job, FurlongField *field, GError **error)
{
  gint         n_blocks = (job->ground.width - 1) / BLOCK + 1;
  gsize        scratch_size = (gsize) (n_blocks + 1) * BLOCK * 4;
  FurlongSweep sweep = { .job = job,
                         .distance = field->distance,
                         .n_blocks = n_blocks,
                         .stride = n_blocks * BLOCK + 2 * RADIUS };

  if (job->metric->family == FURLONG_FAMILY_MASK)
    add_mask (&sweep, &job->metric->mask);
  else
    add_sequence (&sweep, &job->metric->sequence);

  FurlongSweepFunc *half = fits_floats (&sweep) ? FURLONG_PICK_KERNEL (furlong_sweep_floats)
                                                : FURLONG_PICK_KERNEL (furlong_sweep_doubles);
  g_autofree gchar *rows =
      furlong_alloc (2 * sweep.stride * sweep.depth + CACHE_LINE, sizeof (gdouble), error);

  if (!rows)
    return FALSE;
  sweep.rows = rows + -(guintptr) rows % CACHE_LINE;
  if (!furlong_parallel (2, scratch_size, half, &sweep, job->progress, error))
    return FALSE;
  sweep.second_half = TRUE;
  return furlong_parallel (2, scratch_size, half, &sweep, job->progress, error);
}
