/* Each pixel points to its steepest deeper neighbor, which divides a shape into basins, each with a
 * peak: its deepest pixel. The passes between basins are then visited, deepest first. Where the
 * lesser peak is hardly deeper than the pass, there is no real neck, and the two basins merge.
 */
#include "shapes/parts.h"

#include "support/array.h"
#include "support/memory.h"
#include "support/parallel.h"

/* The measured width of a straight bar wavers by this much with its place on the grid. */
#define GRID_NOISE 1

/* A pass is a pixel that has a deeper neighbor in another basin. */
typedef struct
{
  guint32 square;
  gint32  pixel;
} Pass;

typedef struct
{
  const FurlongDepths *depths;
  /* Each pixel of a shape points to a deeper one of its part, and the deepest to itself. The others
   * hold 0.
   */
  gint32 *parents;
} Basins;

/* Of two equally deep pixels the earlier counts as deeper, so that a level ridge is one basin. */
static inline gboolean
is_deeper (const guint32 *squares, gint pixel, gint than)
{
  return squares[pixel] + (pixel < than) > squares[than];
}

static void
point_uphill (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Basins       *basins = data;
  const FurlongDepths depths = *basins->depths;
  const guint32      *squares = depths.squares;
  gint32 *restrict parents = basins->parents;

  FURLONG_EACH_INSIDE (pixel, &depths, y, y + 1)
    {
      /* The 0.25 below makes an equally deep pixel count as uphill if it is earlier. */
      gfloat steepest = 0;
      gint   parent = pixel;

#pragma GCC unroll 8
      for (gint direction = 0; direction < 8; direction++)
        {
          gint   step = depths.steps[direction];
          gint   gain = (gint) squares[pixel + step] - (gint) squares[pixel];
          gfloat slope =
              ((gfloat) gain + (direction < 4 ? 0 : 0.25f)) * (direction % 2 ? 0.7071f : 1);

          parent = slope > steepest ? pixel + step : parent;
          steepest = slope > steepest ? slope : steepest;
        }
      parents[pixel] = parent;
    }
}

static inline gint
find_peak (gint32 *parents, gint pixel)
{
  gint peak = pixel;

  while (parents[peak] != peak)
    peak = parents[peak];
  while (parents[pixel] != peak)
    {
      gint next = parents[pixel];

      parents[pixel] = peak;
      pixel = next;
    }
  return peak;
}

static gboolean
list_passes (const Basins *basins, GArray *passes, GError **error)
{
  const FurlongDepths *depths = basins->depths;
  const gint32        *peaks = basins->parents;
  gint                 width = depths->width;

  FURLONG_EACH_INSIDE (pixel, depths, 0, depths->height)
    find_peak (basins->parents, pixel);
  for (gint y = 1; y < depths->height - 1; y++)
    {
      if (!furlong_array_check_room (passes, width, error)
          || !furlong_progress_update (depths->progress, 0.3 + 0.5 * y / depths->height, error))
        return FALSE;
      FURLONG_EACH_INSIDE (pixel, depths, y, y + 1)
        {
          gint32   differs = 0, own = peaks[pixel];
          gboolean is_pass = FALSE;

          for (gint x = pixel - 1; x <= pixel + 1; x++)
            differs |= (peaks[x - width] ^ own) | (peaks[x] ^ own) | (peaks[x + width] ^ own);
          for (gint direction = 0; differs && direction < 8; direction++)
            is_pass |= peaks[pixel + depths->steps[direction]] != own
                       && is_deeper (depths->squares, pixel + depths->steps[direction], pixel);
          if (is_pass)
            g_array_append_vals (passes, &(Pass) { depths->squares[pixel], pixel }, 1);
        }
    }
  return TRUE;
}

static void
merge_at (const Basins *basins, gint pixel, gdouble prune)
{
  const FurlongDepths *depths = basins->depths;

  for (gint direction = 0; direction < 8; direction++)
    {
      gint neighbor = pixel + depths->steps[direction];

      if (!is_deeper (depths->squares, neighbor, pixel))
        continue;

      gint own = find_peak (basins->parents, pixel), other = find_peak (basins->parents, neighbor);
      gint lesser = is_deeper (depths->squares, own, other) ? other : own;

      if (own != other
          && 2 * (furlong_depth_at (depths, lesser) - furlong_depth_at (depths, pixel))
                 < prune + GRID_NOISE)
        basins->parents[lesser] = lesser == own ? other : own;
    }
}

static gboolean
merge_basins (const Basins *basins, gdouble prune, GError **error)
{
  g_autoptr (GArray) passes = g_array_new (FALSE, FALSE, sizeof (Pass));

  if (!list_passes (basins, passes, error) || !furlong_sort_deepest_first (passes, error))
    return FALSE;
  for (guint i = 0; i < passes->len; i++)
    merge_at (basins, g_array_index (passes, Pass, i).pixel, prune);
  return TRUE;
}

/* Numbers the parts in raster order. A peak's label gets the number first, for the rest to read. */
static void
number_parts (const Basins *basins, FurlongCells *parts)
{
  gint    stride = basins->depths->width, width = parts->ground.width, last = 0;
  guint32 label = 0;

  for (gint y = 0; y < parts->ground.height; y++)
    FURLONG_EACH_INSIDE (pixel, basins->depths, y + 1, y + 2)
      {
        gint parent = basins->parents[pixel], x = pixel - (y + 1) * stride - 1;

        if (parent != last)
          {
            gint     peak = find_peak (basins->parents, parent);
            guint32 *noted = &parts->labels[(peak / stride - 1) * width + peak % stride - 1];

            label = *noted = *noted ? *noted : ++parts->count;
            last = parent;
          }
        parts->labels[y * width + x] = label;
      }
  parts->last_label = parts->count;
}

FurlongCells *
furlong_split_shapes (const FurlongDepths *depths, gdouble prune, GError **error)
{
  g_autofree gint32       *parents = furlong_new0 (gint32, furlong_depths_size (depths), error);
  g_autoptr (FurlongCells) parts = g_new0 (FurlongCells, 1);
  Basins                   basins = { depths, parents };

  parts->ground = (FurlongGround) { .width = depths->width - 2, .height = depths->height - 2 };
  if (!parents
      || !furlong_parallel_rows (depths->width, depths->height, 0, point_uphill, &basins, NULL,
                                 error)
      || !merge_basins (&basins, prune, error)
      || !(parts->labels = furlong_new0 (guint32, furlong_ground_size (&parts->ground), error)))
    return NULL;
  number_parts (&basins, parts);
  return g_steal_pointer (&parts);
}
