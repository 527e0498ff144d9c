/* The two chamfer scans, with sums of either type. Compiled once per CPU level. */
#include <math.h>
#include <string.h>

#include "field/open/sweep.h"

#define BLOCK            FURLONG_SWEEP_BLOCK
#define EACH_IN_BLOCK(x) _Pragma ("GCC unroll 16") for (gint x = 0; (x) < BLOCK; (x)++)
#define ALWAYS_INLINE    inline __attribute__ ((always_inline))
/* Further than any two pixels are apart. */
#define FAR (1 << 28)

/* How far along its row each pixel is from a seed. */
typedef struct
{
  guint8 *gaps; /* For each pixel; BLOCK all over a block that has no seed. */
  /* For each block: how far its first pixel is from a seed on the left, and its last from one on
   * the right.
   */
  gint32 *lefts, *rights;
} Along;

static inline gboolean
has_seed (const guint8 *seeds, gint count)
{
  guint64 words[BLOCK / 8], any = 0;

  if (count < BLOCK)
    return memchr (seeds, 1, (gsize) count) != NULL;
  for (gssize i = 0; i < BLOCK / 8; i++)
    {
      memcpy (words + i, seeds + 8 * i, 8);
      any |= words[i];
    }
  return any != 0;
}

static inline void
spread_gaps (const guint8 *restrict from, guint8 reach, guint8 *restrict to)
{
  EACH_IN_BLOCK (x)
  {
    guint8 beside = (guint8) (MIN (from[x - reach], from[x + reach]) + reach);

    to[x] = MIN (from[x], beside);
  }
}

/* In the blocks that have seeds, five passes of doubling reach find the gaps, with no branch that
 * depends on where the seeds are. Longer gaps are then carried from block to block.
 */
static Along
measure_along (const guint8 *restrict seeds, gint width, gint n_blocks, guint8 *scratch)
{
  gssize  stride = (gssize) (n_blocks + 1) * BLOCK;
  guint8 *gaps = scratch + BLOCK, *spare = gaps + stride;
  gint32 *lefts = (gint32 *) (spare + stride), *rights = lefts + n_blocks,
         *starts = rights + n_blocks;
  gint count = 0;

  memset (scratch, BLOCK, (gsize) (BLOCK + 2 * stride));
  for (gint start = 0; start < width; start += BLOCK)
    {
      starts[count] = start;
      count += has_seed (seeds + start, width - start);
    }
  for (gint i = 0; i < count; i++)
    for (gssize x = starts[i], end = MIN (x + BLOCK, width); x < end; x++)
      gaps[x] = seeds[x] ? 0 : BLOCK;
  for (guint8 reach = 1; reach < BLOCK; reach *= 2)
    {
      guint8 *from = gaps;

      gaps = spare;
      spare = from;
      for (gint i = 0; i < count; i++)
        spread_gaps (from + starts[i], reach, gaps + starts[i]);
    }
  for (gssize i = 0, back = n_blocks - 1, left = FAR, right = FAR; back >= 0; i++, back--)
    {
      gint last = gaps[i * BLOCK + BLOCK - 1], first = gaps[back * BLOCK];

      lefts[i] = (gint32) left;
      rights[back] = (gint32) right;
      left = last < BLOCK ? last + 1 : left + BLOCK;
      right = first < BLOCK ? first + 1 : right + BLOCK;
    }
  return (Along) { gaps, lefts, rights };
}

#define SUM        gfloat
#define NAME(name) name##_floats
#define SWEEP      FURLONG_KERNEL (furlong_sweep_floats)
#include "field/open/sweep-template.h"

#define SUM        gdouble
#define NAME(name) name##_doubles
#define SWEEP      FURLONG_KERNEL (furlong_sweep_doubles)
#include "field/open/sweep-template.h"
