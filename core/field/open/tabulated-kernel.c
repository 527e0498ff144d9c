/* The minimum over a tile's candidates. Compiled once per CPU level. */
#include <math.h>

#include "field/open/tabulated.h"

#define TILE           FURLONG_TABLE_TILE_SIDE
#define EACH_COLUMN(x) _Pragma ("GCC unroll 1") for (gint x = 0; (x) < TILE; (x)++)

static inline __attribute__ ((always_inline)) void
take_candidate (const FurlongOffsetTable *table, gint across, gint down, gint32 owner,
                gboolean want_owners, FurlongTableTile *restrict tile)
{
  for (gint y = 0; y < TILE; y++)
    {
      const gfloat *restrict distances = table->distances + ABS (down + y) * table->stride + across;

      if (want_owners)
        EACH_COLUMN (x)
        {
          gint32 before = tile->owners[y][x];

          tile->owners[y][x] = distances[x] < tile->distances[y][x] ? owner : before;
        }
      EACH_COLUMN (x) tile->distances[y][x] = MIN (distances[x], tile->distances[y][x]);
    }
}

void
FURLONG_KERNEL (furlong_tabulated_tile) (const FurlongOffsetTable *table, FurlongPoint corner,
                                         const FurlongCandidate *candidates, gint count,
                                         gboolean want_owners, FurlongTableTile *tile)
{
  /* Seeds to the right read the table backward. They get a mirrored tile, which is turned once. */
  FurlongTableTile mirrored = { 0 };

  for (gint y = 0; y < TILE; y++)
    EACH_COLUMN (x)
    {
      tile->distances[y][x] = mirrored.distances[y][x] = INFINITY;
      tile->owners[y][x] = 0;
    }
  for (gint i = 0; i < count; i++)
    {
      gint              across = corner.x - candidates[i].x, down = corner.y - candidates[i].y;
      FurlongTableTile *target = across > -TILE ? tile : &mirrored;

      across = across > -TILE ? across : -across - (TILE - 1);
      if (want_owners)
        take_candidate (table, across, down, i, TRUE, target);
      else
        take_candidate (table, across, down, i, FALSE, target);
    }
  for (gint y = 0; y < TILE; y++)
    {
      if (want_owners)
        EACH_COLUMN (x)
      if (mirrored.distances[y][TILE - 1 - x] < tile->distances[y][x])
        tile->owners[y][x] = mirrored.owners[y][TILE - 1 - x];
      EACH_COLUMN (x)
      tile->distances[y][x] = MIN (mirrored.distances[y][TILE - 1 - x], tile->distances[y][x]);
    }
}
