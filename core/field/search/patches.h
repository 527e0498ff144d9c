/* Carries on a surface metric's search one square patch at a time, on several threads.
 *
 * A queue of pixels spends its time waiting for memory. A patch fits the cache, and is swept in
 * four directions with vector instructions until nothing in it improves. Neighbouring patches share
 * a row or a column, so every step lies inside some patch; one whose rim has improved waits for
 * another visit, nearest first (after the heap-cell method of Chacon and Vladimirsky, 2012).
 *
 * The sums end at the least that any path gives, in whatever order the steps are tried. They are
 * therefore the queue's to the last bit, on any number of threads.
 */
#pragma once

#include "field/schedule.h"
#include "field/search/graph.h"
#include "support/cpu.h"

typedef struct FurlongPatches FurlongPatches;

/* Tells whether the graph's steps are ones that patches can take, and faster than a queue. */
gboolean furlong_patches_apply (const FurlongGraph *graph);

/* Works on a search's sums, which it borrows. */
FurlongPatches *furlong_patches_new (const FurlongGraph *graph, gboolean reverse, gdouble *sums,
                                     GError **error);
void            furlong_patches_free (FurlongPatches *patches);

/* Notes a node whose steps are yet to be tried. */
void furlong_patches_wake (FurlongPatches *patches, guint32 node);

typedef struct
{
  gdouble horizon;     /* Sums up to here are final. G_MAXDOUBLE at the end. */
  gint    top, bottom; /* The rows visited so far. If there are none, top > bottom. */
  gint64  n_pixels;    /* Pixels in the patches visited so far. */
} FurlongPatchesState;

/* Visits at most `budget` patches, and none that could only change sums above `limit`. */
gboolean furlong_patches_advance (FurlongPatches *patches, gdouble limit, gint64 budget,
                                  FurlongPatchesState *state, GError **error);

/* The rest is shared with the kernel only. */

#define FURLONG_PATCH         32
#define FURLONG_PATCH_SCRATCH 192000

typedef struct
{
  const FurlongGraph *graph;
  gboolean            reverse;
  gdouble            *sums;
} FurlongPatchGround;

typedef void FurlongVisitFunc (const FurlongPatchGround *ground, FurlongVisit *visit,
                               gpointer scratch);

FURLONG_DECLARE_KERNEL (FurlongVisitFunc, furlong_patch_visit);
