/* An edge as short straight segments, sorted into square tiles, and the exact distance to them. */
#pragma once

#include "field/field.h"
#include "support/cpu.h"

#define FURLONG_SEGMENT_TILE_SIDE 128
/* Units per pixel, in a segment's ends */
#define FURLONG_SEGMENT_UNIT 32768

/* A cell is the square between four pixel centers, and a segment lies within one cell. It is packed
 * because a noisy picture has two for each pixel.
 */
typedef struct
{
  guint8  x, y;       /* The cell's top left pixel, within the tile */
  guint16 ends[2][2]; /* x and y of each end, from that pixel's center */
} FurlongSegment;

typedef struct
{
  FurlongSegment *segments;
  gint            count;
} FurlongSegmentTile;

typedef struct
{
  const FurlongFieldJob *job;
  FurlongSegmentTile    *tiles; /* In raster order */
  gint                   n_across, n_down;
  gfloat                *distances;
  gint                   refused; /* A number of segments that found no memory, or 0 */
} FurlongSegments;

/* Fills in the distances of one tile's pixels. */
typedef void FurlongSegmentTileFunc (gint tile, gpointer scratch, gpointer segments);

FURLONG_DECLARE_KERNEL (FurlongSegmentTileFunc, furlong_segments_measure);
