/* Computes the exact Euclidean distance, and any chamfer or Minkowski norm, on open ground.
 * T. Hirata, "A unified linear-time algorithm for computing distance maps", 1996.
 */
#pragma once

#include "field/open/powers.h"
#include "support/cpu.h"

FurlongAlgorithmFunc furlong_separable_field;

/* The rest is shared with the kernel only. */

/* A band is as many rows as one word has bits. */
#define FURLONG_BAND 32
/* The row of a seed that does not exist: further than any real one, yet safe to subtract. */
#define FURLONG_FAR_ROW (1 << 29)
/* Read as a float, this is still finite after a tile has added its bias. */
#define FURLONG_LARGEST_SQUARE 0x7E000000
/* Bytes of a thread's scratch for each column and each candidate. */
#define FURLONG_SEPARABLE_SCRATCH 96

/* Hirata's first pass would write a whole grid, and the second read it back. These tables, one
 * entry per band and column, hold the same knowledge in a tenth of the bytes.
 */
typedef struct
{
  const FurlongFieldJob *job;
  FurlongField          *field;
  FurlongNorm            norm;
  const FurlongPowers   *powers; /* NULL but for a Minkowski metric. */
  guint32               *bits;   /* Bit r is set if row r of the band is a seed. */
  gint32                *above;  /* The row of the last seed before the band. */
  gint32                *below;  /* The row of the first seed after it. */
  /* The columns that have a seed, rising. With wrap-x, also their copies beyond each side. */
  gint32 *columns;
  gint    n_columns;
  gint    row_room; /* The length of each scratch array. */
} FurlongSeparable;

typedef void  FurlongBandFunc (gint band, gpointer scratch, gpointer separable);
typedef gsize FurlongScratchFunc (const FurlongGround *ground);

FURLONG_DECLARE_KERNEL (FurlongBandFunc, furlong_separable_pack);
/* Fills `above` (item 0) or `below` (item 1). */
FURLONG_DECLARE_KERNEL (FurlongBandFunc, furlong_separable_scan);
/* Either of these then solves a band: the first row by row, the second for square pixels only. */
FURLONG_DECLARE_KERNEL (FurlongBandFunc, furlong_separable_solve);
FURLONG_DECLARE_KERNEL (FurlongBandFunc, furlong_separable_tiles);
FURLONG_DECLARE_KERNEL (FurlongScratchFunc, furlong_separable_tiles_scratch);

/* The coordinate must be less than one period outside the picture. */
static inline gint32
furlong_wrap_once (gint32 coordinate, gint32 size)
{
  return coordinate + (coordinate < 0 ? size : 0) - (coordinate >= size ? size : 0);
}

/* A float's exponent finds a bit in a way that vectorises at every CPU level. For 0 it is −127. */
static inline gint32
furlong_exponent (guint32 word)
{
  union
  {
    gfloat  number;
    guint32 bits;
  } power = { (gfloat) (gint32) word };

  return (gint32) (power.bits >> 23 & 255) - 127;
}

static inline gint32
furlong_lowest_bit (guint32 word)
{
  return furlong_exponent (word & -word);
}

static inline gint32
furlong_highest_bit (guint32 word)
{
  /* With no two bits side by side, the float cannot round up to the next power of two. */
  gint32 below_sign = furlong_exponent (word & ~(word >> 1));

  return below_sign | ((gint32) word >> 31 & 31);
}
