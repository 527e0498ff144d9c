/* Neighbourhood and weight sequences on open ground.
 *
 * Their curves can cross more than once, so no envelope is exact, and neither is propagating one
 * label per pixel. This relies only on the distance never falling as an offset grows. The picture
 * is halved again and again, each part keeping the seeds that could still be nearest somewhere in
 * it. A tile then takes the minimum over its few seeds, from a table of the closed form.
 * Tiles among crowded seeds are left to field/tabulated-crowds.h.
 */
#pragma once

#include "field/field.h"
#include "support/cpu.h"

FurlongAlgorithmFunc furlong_tabulated_field;

/* The rest is shared with the kernel only. */

#define FURLONG_TILE 16

/* The distances of offsets (x, y) ≥ 0 at y × stride + x, and mirrored one tile into x < 0.
 * It ends where no seed can be nearest any more.
 */
typedef struct
{
  const gfloat *distances;
  gssize        stride;
  gint          width, height;
} FurlongOffsetTable;

/* A seed on the outline of its shape. */
typedef struct
{
  gint   x, y;
  guint8 left, right, up, down; /* how far the next seed is that way; 0 if there is none nearby */
} FurlongCandidate;

typedef struct
{
  gfloat distances[FURLONG_TILE][FURLONG_TILE];
  gint32 owners[FURLONG_TILE][FURLONG_TILE]; /* indices into the candidates */
} FurlongTile;

typedef void FurlongTileFunc (const FurlongOffsetTable *table, FurlongPoint corner,
                              const FurlongCandidate *candidates, gint count, gboolean want_owners,
                              FurlongTile *tile);

FURLONG_DECLARE_KERNEL (FurlongTileFunc, furlong_tabulated_tile);
