/* Dijkstra's search over a graph, for every metric and any obstacles. It can stop and go on later.
 * Sums are doubles, since floats drift on long paths. Once its front is wide, it hands over to
 * patches.h for most surface metrics, and to search-blocks.h for a sequence.
 */
#pragma once

#include "field/search/patches.h"
#include "field/search/search-blocks.h"
#include "support/queue.h"

#define FURLONG_NO_MOVE G_MAXUINT16

typedef enum
{
  FURLONG_SEARCH_REVERSE = 1, /* Measures travel toward the seeds. */
  FURLONG_SEARCH_NEAREST = 2,
  FURLONG_SEARCH_STEPS = 4,

} FurlongSearchFlags;

typedef struct
{
  const FurlongGraph *graph; /* Borrowed. */
  gboolean            reverse;
  /* One entry for each node. Sums are before the metric's scale: −1 if blocked, infinite if not
   * reached.
   */
  gdouble        *sums;
  guint32        *nearest, *steps;
  guint16        *arrivals; /* The move that led here, for the Euclidean metric only. */
  FurlongQueue   *queue;
  FurlongPatches *patches; /* Once either of these two exists, the queue is empty. */
  FurlongBlocks  *blocks;
  gint64          wide_front; /* Patches or blocks take over when the queue is this long. */
  gdouble         horizon;    /* Sums up to here are final. */
  gint64          n_settled, next_report; /* Nodes since the start. */
  /* Bounds of the nodes expanded, so that a restart need clear no more. */
  guint32 first_pixel, last_pixel;
} FurlongSearch;

FurlongSearch *furlong_search_new (const FurlongGraph *graph, guint flags, GError **error);
void           furlong_search_free (FurlongSearch *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongSearch, furlong_search_free)

/* Returns the bytes for a graph and `n_searches`, each keeping `n_extras` of nearest and steps. */
gdouble furlong_search_memory (const FurlongGround *ground, const FurlongMetric *metric,
                               gint n_searches, gint n_extras);

/* Forgets the last search and starts from these free pixels. */
void furlong_search_start (FurlongSearch *search, const FurlongPoint *seeds, gssize count);

/* The seed starts with this distance, in the metric's units. */
void furlong_search_add_seed (FurlongSearch *search, FurlongPoint seed, gdouble distance);

/* Gives a search that has already run more seeds. It keeps its sums, and going on corrects only
 * those that the new seeds lower.
 */
void furlong_search_extend (FurlongSearch *search, const FurlongPoint *seeds, gssize count);

/* Goes on until every distance up to `limit` is final, or that of the nearest goal is.
 * `reached` (which may be NULL) becomes that goal's index, or −1.
 */
gboolean furlong_search_run (FurlongSearch *search, gdouble limit, const FurlongPoint *goals,
                             gssize n_goals, gssize *reached, FurlongProgress *progress,
                             GError **error);

/* Returns the pixel's node with the least sum, or in reverse the one where a path would start. */
guint32 furlong_search_best_node (const FurlongSearch *search, FurlongPoint point);

/* Returns the pixel's distance in the metric's units if it is final, else infinity. */
gdouble furlong_search_distance (const FurlongSearch *search, FurlongPoint point);

FurlongAlgorithmFunc furlong_search_field;

/* Only search.c calls this. */
void furlong_search_settle (FurlongSearch *search, FurlongBucket *batch);
