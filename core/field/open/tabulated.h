/* Computes neighbourhood and weight sequences on open ground.
 *
 * Their curves can cross more than once, so no envelope is exact, and neither is propagating one
 * label per pixel. This relies only on the distance never falling as an offset grows. The picture
 * is halved again and again, each part keeping the seeds that could still be nearest somewhere in
 * it. A tile then takes the minimum over its few seeds, from a table of the closed form.
 * Tiles among crowded seeds are left to field/open/tabulated-crowds.h.
 */
#pragma once

#include "field/open/tabulated-crowds.h"
#include "support/cpu.h"

FurlongAlgorithmFunc furlong_tabulated_field;

/* The rest is shared with the kernel only. */

/* The distance of an offset (x, y) ≥ 0 lies at y × stride + x, and is mirrored one tile into x < 0.
 * The table ends where no seed can be nearest any more.
 */
typedef struct
{
  const gfloat *distances;
  gssize        stride;
  gint          width, height;
} FurlongOffsetTable;

/* A seed at the edge of its shape. */
typedef struct
{
  gint x, y;
  /* The distance to the next seed that way, or 0 if there is none nearby. */
  guint8 left, right, up, down;
} FurlongCandidate;

typedef struct
{
  gfloat distances[FURLONG_TABLE_TILE_SIDE][FURLONG_TABLE_TILE_SIDE];
  gint32 owners[FURLONG_TABLE_TILE_SIDE][FURLONG_TABLE_TILE_SIDE]; /* Indices of candidates. */
} FurlongTableTile;

typedef void FurlongTableTileFunc (const FurlongOffsetTable *table, FurlongPoint corner,
                                   const FurlongCandidate *candidates, gint count,
                                   gboolean want_owners, FurlongTableTile *tile);

FURLONG_DECLARE_KERNEL (FurlongTableTileFunc, furlong_tabulated_tile);
