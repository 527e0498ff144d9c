/* Takes one step of a sequence into each pixel of a block. Compiled once per CPU level. */
#include <math.h>

#include "field/search/search-blocks.h"

#define WIDTH  FURLONG_BLOCK_WIDTH
#define HEIGHT FURLONG_BLOCK_HEIGHT
/* Left rolled, a loop over a row becomes whole vector instructions. */
#define EACH_COLUMN(x, count) _Pragma ("GCC unroll 4") for (gint x = 0; (x) < (count); (x)++)

static inline guint64
bits_of (gdouble number)
{
  return ((union {
           gdouble number;
           guint64 bits;
         }) { number })
      .bits;
}

static inline gdouble
lesser (gdouble a, gdouble b)
{
  return a < b ? a : b;
}

/* The block and the pixels round it. An obstacle's sum of −1 has become infinite. */
typedef struct
{
  gdouble sums[HEIGHT + 2][WIDTH + 4];
  /* What a diagonal step past the pixel pays: 0, or infinity to forbid it. */
  gdouble tolls[HEIGHT + 2][WIDTH + 4];
} Surroundings;

static inline __attribute__ ((always_inline)) void
read_surroundings (const FurlongBlock *block, gint width, Surroundings *restrict near)
{
  gdouble toll = block->cut_corners ? 0 : INFINITY;

  for (gint y = 0; y < block->height + 2; y++)
    {
      const gdouble *sums = block->from + (y - 1) * block->stride - 1;

      EACH_COLUMN (x, width + 2)
      {
        near->sums[y][x] = sums[x] < 0 ? INFINITY : sums[x];
        near->tolls[y][x] = sums[x] < 0 ? toll : 0;
      }
    }
}

/* Returns the least sum with which a step reaches the pixel at (x, y) of the surroundings. */
static inline gdouble
arrive (const Surroundings *near, gint x, gint y, gdouble straight, gdouble diagonal)
{
  const gdouble *above = near->sums[y - 1] + x, *here = near->sums[y] + x,
                *below = near->sums[y + 1] + x;
  gdouble left_toll = near->tolls[y][x - 1], right_toll = near->tolls[y][x + 1];
  gdouble upper = lesser (above[-1] + left_toll, above[1] + right_toll) + near->tolls[y - 1][x];
  gdouble lower = lesser (below[-1] + left_toll, below[1] + right_toll) + near->tolls[y + 1][x];
  gdouble beside = lesser (lesser (here[-1], here[1]), lesser (above[0], below[0]));

  return lesser (beside + straight, lesser (upper, lower) + diagonal);
}

static inline __attribute__ ((always_inline)) FurlongBlockChange
step (const FurlongBlock *block, gint width)
{
  Surroundings       near;
  gdouble            straight = block->straight, diagonal = block->diagonal;
  gdouble            least[WIDTH];
  FurlongBlockChange change = { .least = INFINITY };

  read_surroundings (block, width, &near);
  for (gint x = 0; x < WIDTH; x++)
    least[x] = INFINITY;
  for (gint y = 0; y < block->height; y++)
    {
      gdouble *restrict sums = block->to + y * block->stride;
      guint64 any = 0;

      EACH_COLUMN (x, width)
      {
        gdouble sum = arrive (&near, x + 1, y + 1, straight, diagonal), before = sums[x];
        gdouble after = lesser (sum, before);

        any |= bits_of (after) ^ bits_of (before);
        least[x] = lesser (after < before ? after : INFINITY, least[x]);
        sums[x] = after;
      }
      change.top |= y == 0 && any;
      change.bottom = any != 0;
    }
  for (gint x = 0; x < width; x++)
    change.least = lesser (change.least, least[x]);
  change.left = least[0] < INFINITY;
  change.right = least[width - 1] < INFINITY;
  return change;
}

FurlongBlockChange
FURLONG_KERNEL (furlong_blocks_step) (const FurlongBlock *block)
{
  return block->width < WIDTH ? step (block, block->width) : step (block, WIDTH);
}
