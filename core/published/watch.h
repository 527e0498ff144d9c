/* Counts what a published algorithm does, and shows its state on the way. A job is watched by
 * giving it the watch's progress, so the automatic algorithms know nothing of this.
 */
#pragma once

#include "support/progress.h"

/* Totals over all runs under one watch: a signed field takes two. */
typedef struct
{
  gint   passes;  /* Raster scans or parallel passes, the idle ones too */
  gint64 updates; /* A pass counts at most one for each pixel, as in the papers. */
  gint64 changes; /* Visits that lowered something, or parallel passes that did */
} FurlongTally;

typedef struct FurlongWatch FurlongWatch;

struct FurlongWatch
{
  FurlongProgress progress;
  FurlongTally    tally;
  gint            n_runs;

  /* The caller may set the rest. `state` gets each pixel's distance or number of updates, at each
   * pause and at the end. It leaves out the frame of seeds that a job may have around it.
   */
  gfloat  *state;
  gint     width, height;
  gboolean wants_counts;
  /* The number of changes after which to call `pause`, which may set the next. −1 for never. */
  gint64 next_pause;
  gboolean (*pause) (FurlongWatch *watch, GError **error);
  gpointer data;
};

/* The watch passes reports on to `outer`, which may be NULL, and is cancelled along with it. */
void furlong_watch_init (FurlongWatch *watch, FurlongProgress *outer);

/* Returns the watch that has this progress, or NULL. */
FurlongWatch *furlong_watch_find (const FurlongProgress *progress);
