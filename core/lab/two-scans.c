#include "lab/two-scans.h"

#include "published/propagation.h"

/* Two equally cheap paths can differ in a float's last digit. */
#define ROUNDING 1e-6

static gboolean
try_size (const FurlongMetric *metric, FurlongPoint size, gboolean *fails, GError **error)
{
  gsize              count = (gsize) size.x * (gsize) size.y;
  g_autofree guint8 *seeds = g_new0 (guint8, count);
  g_autofree gfloat *distances = g_new (gfloat, 2 * count);
  FurlongFieldJob    job = { .ground = { .width = size.x, .height = size.y },
                             .metric = metric,
                             .seeds = seeds };
  FurlongField       scanned = { .width = size.x, .height = size.y, .distance = distances };
  FurlongField       right = { .width = size.x, .height = size.y, .distance = distances + count };

  seeds[size.y / 2 * size.x + size.x / 2] = 1;
  if (!furlong_propagate (&job, furlong_order_two_scans, &furlong_rule_graph, &scanned, error)
      || !furlong_propagate (&job, furlong_order_nearest_first, &furlong_rule_graph, &right, error))
    return FALSE;
  for (gsize i = 0; i < count; i++)
    *fails |= scanned.distance[i] > right.distance[i] * (1 + ROUNDING);
  return TRUE;
}

gboolean
furlong_try_two_scans (const FurlongMetric *metric, FurlongScanTrial *trial,
                       FurlongProgress *progress, GError **error)
{
  /* Room for two of the longest steps each way, and for a few short ones. */
  gint     side = MAX (4 * furlong_mask_radius (&metric->mask) + 1, 21);
  gboolean fails = FALSE;

  *trial = (FurlongScanTrial) { .largest_side = side };
  for (gint area = 1; area <= side * side && !fails; area++)
    for (gint height = 1; height <= side && !fails; height++)
      {
        FurlongPoint size = { area / height, height };

        if (area % height != 0 || size.x > side)
          continue;
        if (!furlong_progress_update (progress, 1, error)
            || !try_size (metric, size, &fails, error))
          return FALSE;
        if (fails)
          trial->size = size;
      }
  return TRUE;
}

gchar *
furlong_scan_trial_describe (const FurlongScanTrial *trial)
{
  if (trial->size.x > 0)
    return g_strdup_printf (
        _ ("With a seed in the middle, two scans first fail on an image of %d × %d."),
        trial->size.x, trial->size.y);
  return g_strdup_printf (
      _ ("With a seed in the middle, two scans are right on all images up to %d × %d."),
      trial->largest_side, trial->largest_side);
}
