#include "published/watch.h"

static void
pass_on (gdouble fraction, gpointer watch)
{
  furlong_progress_update (((FurlongWatch *) watch)->progress.parent, fraction, NULL);
}

void
furlong_watch_init (FurlongWatch *watch, FurlongProgress *outer)
{
  *watch = (FurlongWatch) { .progress = { .report = pass_on, .data = watch, .parent = outer },
                            .next_pause = -1 };
}

FurlongWatch *
furlong_watch_find (const FurlongProgress *progress)
{
  return progress && progress->report == pass_on ? progress->data : NULL;
}
