#include "support/progress.h"

/* Each report is a round trip to GIMP. */
#define REPORT_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

void
furlong_progress_cancel (FurlongProgress *progress)
{
  if (progress)
    g_atomic_int_set (&progress->cancelled, TRUE);
}

gboolean
furlong_progress_is_cancelled (FurlongProgress *progress)
{
  for (; progress; progress = progress->parent)
    if (g_atomic_int_get (&progress->cancelled))
      return TRUE;
  return FALSE;
}

void
furlong_progress_stage (FurlongProgress *progress, gdouble start, gdouble end)
{
  if (!progress)
    return;
  progress->start = start;
  progress->end = end;
}

gboolean
furlong_progress_update (FurlongProgress *progress, gdouble fraction, GError **error)
{
  if (furlong_progress_is_cancelled (progress))
    return furlong_fail (error, FURLONG_ERROR_CANCELLED, _ ("Cancelled."));
  if (progress && progress->report
      && g_get_monotonic_time () - progress->last_report > REPORT_INTERVAL)
    {
      gdouble span = progress->end > 0 ? progress->end - progress->start : 1;

      progress->report (progress->start + span * CLAMP (fraction, 0, 1), progress->data);
      progress->last_report = g_get_monotonic_time ();
    }
  return TRUE;
}
