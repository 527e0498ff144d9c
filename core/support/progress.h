/* Reporting progress and cancelling work. Every function accepts NULL for "nobody is watching". */
#pragma once

#include "support/error.h"

typedef void (*FurlongReportFunc) (gdouble fraction, gpointer data);

/* Zeroed, it is valid: it reports nothing and can be cancelled. */
typedef struct FurlongProgress
{
  FurlongReportFunc report; /* Called only on the thread that started the job. */
  gpointer          data;
  gint              cancelled;
  gdouble           start, end; /* The current stage's part of the whole. */
  gint64            last_report;
  /* Work on another thread has a progress of its own, which is cancelled along with this one. */
  struct FurlongProgress *parent;
} FurlongProgress;

/* Safe from any thread. */
void     furlong_progress_cancel (FurlongProgress *progress);
gboolean furlong_progress_is_cancelled (FurlongProgress *progress);

/* Later fractions fill this part of the whole. */
void furlong_progress_stage (FurlongProgress *progress, gdouble start, gdouble end);

/* Returns FALSE, with FURLONG_ERROR_CANCELLED, when the job should stop. */
gboolean furlong_progress_update (FurlongProgress *progress, gdouble fraction, GError **error);
