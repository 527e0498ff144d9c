/* Runs a search for a sequence, a block of pixels at a time.
 *
 * Round obstacles a sequence has a node for each pixel and phase, and a queue would handle each one
 * alone. But all the steps from one phase lead to the next and cost the same everywhere, so vectors
 * can take them for a whole block. Blocks are taken again until nothing changes (Bellman and Ford),
 * which gives the very sums of Dijkstra's search. The nearer ones go first, so that few are wasted.
 *
 * A block is one step for 128 pixels, too little work to pay for a place in the sorted line of
 * field/schedule.h. So blocks wait in plain lists, and go in rounds of about equal distance.
 */
#pragma once

#include "field/search/graph.h"
#include "support/cpu.h"

typedef struct FurlongBlocks FurlongBlocks;

gboolean furlong_blocks_apply (const FurlongGraph *graph, gboolean reverse);

/* `sums` are those of field/search/search.h, and are borrowed. */
FurlongBlocks *furlong_blocks_new (const FurlongGraph *graph, gdouble *sums, GError **error);
void           furlong_blocks_free (FurlongBlocks *blocks);

/* Says that the steps from this node have not been taken since its sum fell. */
void furlong_blocks_wake (FurlongBlocks *blocks, guint32 node);

/* Works for a few milliseconds toward making the sums up to `largest` final, and returns the sum up
 * to which they are: G_MAXDOUBLE at the end. Adds the number of nodes reached to `n_reached`.
 */
gdouble furlong_blocks_advance (FurlongBlocks *blocks, gdouble largest, gint64 *n_reached);

/* The rest is shared with the kernel only. */

#define FURLONG_BLOCK_WIDTH  16
#define FURLONG_BLOCK_HEIGHT 8

typedef struct
{
  const gdouble *from; /* The block's first node in one phase. */
  gdouble       *to;   /* That node in the next phase, which may be the same. */
  gssize         stride;
  gint           width, height;
  gdouble        straight, diagonal;
  gboolean       cut_corners;
} FurlongBlock;

typedef struct
{
  gdouble  least;                    /* The least of the sums that fell, or infinity if none did. */
  gboolean left, right, top, bottom; /* Whether a sum on that side fell. */
} FurlongBlockChange;

typedef FurlongBlockChange FurlongBlockFunc (const FurlongBlock *block);

FURLONG_DECLARE_KERNEL (FurlongBlockFunc, furlong_blocks_step);
