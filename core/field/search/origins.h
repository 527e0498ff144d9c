/* Finds each pixel's nearest seed after a search over colors that kept none, and so could use
 * patches.
 *
 * A pixel points to a neighbor whose sum, with the step's cost, gives its own. The pointers then
 * lead to the seeds. They depend on the sums alone, and so not on the number of threads.
 */
#pragma once

#include "field/search/search.h"

/* Heights are left to the queue, whose ties users' cells already have. */
gboolean furlong_origins_apply (const FurlongGraph *graph);

/* The search has run forward from the job's seeds. Where a step is lost in the rounding of a huge
 * sum, the sums give no direction, and `is_found` becomes FALSE.
 */
gboolean furlong_origins_find (const FurlongSearch *search, const FurlongFieldJob *job,
                               guint32 *nearest, gboolean *is_found, GError **error);

/* The rest is shared with the kernel only. */

/* Rows of one piece of work. Its scratch holds three padded rows of three colors. */
#define FURLONG_ORIGINS_BAND 16

typedef struct
{
  const FurlongSearch   *search;
  const FurlongFieldJob *job;
  guint32               *nearest;
  gint                   is_stuck; /* Atomic */
} FurlongOrigins;

typedef void FurlongPointBackFunc (gint band, gpointer scratch, gpointer origins);

FURLONG_DECLARE_KERNEL (FurlongPointBackFunc, furlong_origins_point_back);
