/* Keeps two distances from the points so far, the DTOCS and the chessboard distance, and adds the
 * pixel where they differ most. Compiled once per CPU level.
 *
 * The paper recomputes both transforms for each front of new points. Here a new point lowers only
 * the pixels that it is nearest to. Each tile that it touches then bids again with its best pixel,
 * and a tournament tree over the bids names the next point.
 */
#include "simplify/greedy.h"

#include <string.h>

#include "support/memory.h"
#include "support/queue.h"

#define TILE              8
#define PIXELS_PER_REPORT 65536
/* The distance of a pixel not yet reached. Adding a step to it cannot overflow. */
#define FAR (G_MAXINT32 / 2)

/* Sweeps end when no more than one cell in so many is lowered. */
#define FEW_LOWERED 12
#define MAX_SWEEPS  16

typedef gint32  Quad __attribute__ ((vector_size (16)));
typedef guint16 LevelQuad __attribute__ ((vector_size (8)));

/* The grids have a border of one cell all round, which no step can lower. */
typedef struct
{
  FurlongPointChoice choice;
  gint               stride;
  gssize             n_cells;
  guint16           *heights;  /* One grid for each channel. */
  gint32            *curved;   /* The DTOCS. */
  gint32            *straight; /* The chessboard distance, in steps. */
  FurlongQueue      *queue;

  gint tiles_across, n_tiles;
  /* A binary tree of bids, with its root at 1 and the tiles from n_tiles on. */
  guint64 *winners;
  guint8  *is_stale;
  gint    *stale, n_stale;

  FurlongProgress *progress;
  gint64           work, next_report; /* In pixels settled. */
} Selector;

static void
clear_selector (Selector *selector)
{
  g_free (selector->heights);
  g_free (selector->curved);
  g_free (selector->straight);
  g_free (selector->winners);
  g_free (selector->is_stale);
  g_free (selector->stale);
  furlong_queue_free (selector->queue);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Selector, clear_selector)

static inline gint
find_cell (const Selector *selector, gint x, gint y)
{
  return (y + 1) * selector->stride + x + 1;
}

static inline FurlongPoint
find_point (const Selector *selector, guint32 cell)
{
  return (FurlongPoint) { (gint) (cell % (guint) selector->stride) - 1,
                          (gint) (cell / (guint) selector->stride) - 1 };
}

/* Marks the pixel's tile as due to bid again. */
static inline void
touch (Selector *selector, gint x, gint y)
{
  gint tile = (gint) ((guint) y / TILE) * selector->tiles_across + (gint) ((guint) x / TILE);

  selector->stale[selector->n_stale] = tile;
  selector->n_stale += !selector->is_stale[tile];
  selector->is_stale[tile] = TRUE;
}

/* A bid is a cell's excess and then the cell, so that the greater excess wins, then the earlier. */
static void
replay_tile (Selector *selector, gint tile)
{
  const FurlongLevels *surface = selector->choice.surface;
  gint     left = tile % selector->tiles_across * TILE, top = tile / selector->tiles_across * TILE;
  gint     length = MIN (TILE, surface->width - left), step = selector->choice.step;
  guint64 *winners = selector->winners, best = 0;

  for (gint y = top; y < MIN (top + TILE, surface->height); y++)
    for (gint first = find_cell (selector, left, y), cell = first; cell < first + length; cell++)
      {
        gint64  excess = selector->curved[cell] - (gint64) selector->straight[cell] * step;
        guint64 bid = (guint64) MAX (excess, 0) << 32 | ~(guint32) cell;

        best = MAX (best, bid);
      }
  for (gint node = selector->n_tiles + tile; node > 0 && winners[node] != best; node /= 2)
    {
      winners[node] = best;
      best = MAX (best, winners[node ^ 1]);
    }
  selector->is_stale[tile] = FALSE;
}

static inline gboolean
lower_straight (Selector *selector, gint left, gint top, gint right, gint bottom, gint distance)
{
  gint     width = selector->choice.surface->width, height = selector->choice.surface->height;
  gboolean lowered = FALSE;

  for (gint y = MAX (top, 0); y <= MIN (bottom, height - 1); y++)
    for (gint x = MAX (left, 0); x <= MIN (right, width - 1); x++)
      if (distance < selector->straight[find_cell (selector, x, y)])
        {
          selector->straight[find_cell (selector, x, y)] = distance;
          touch (selector, x, y);
          lowered = TRUE;
        }
  return lowered;
}

/* Lowers the chessboard distance in ever wider rings round a new point. Once a ring lowers nothing,
 * no wider one can.
 */
static void
spread_straight (Selector *selector, FurlongPoint point)
{
  for (gint radius = 0, lowered = TRUE; lowered; radius++)
    {
      gint left = point.x - radius, right = point.x + radius;
      gint top = point.y - radius, bottom = point.y + radius;

      lowered = lower_straight (selector, left, top, right, top, radius);
      lowered |= lower_straight (selector, left, bottom, right, bottom, radius);
      if (left >= 0)
        lowered |= lower_straight (selector, left, top, left, bottom, radius);
      if (right < selector->choice.surface->width)
        lowered |= lower_straight (selector, right, top, right, bottom, radius);
    }
}

/* The lengths of the steps from `count` cells to those `offset` further on. */
static void
find_steps (const Selector *selector, gint first, gint offset, gint count, gint32 *restrict steps)
{
  const guint16 *heights = selector->heights + first;
  gint           step = selector->choice.step;

  for (gint i = 0; i < count; i++)
    steps[i] = step + ABS (heights[i + offset] - heights[i]);
  for (gint channel = 1; channel < selector->choice.surface->n_channels; channel++)
    {
      heights += selector->n_cells;
      for (gint i = 0; i < count; i++)
        steps[i] = MAX (steps[i], step + ABS (heights[i + offset] - heights[i]));
    }
}

/* Lowers a row from the one that lies `behind` it, unless that is 0, and then along itself. For the
 * chessboard distance, `steps` holds ones. For the DTOCS, it is scratch space.
 */
static void
sweep_row (const Selector *selector, gint32 *grid, gint y, gint behind, gint32 *restrict steps)
{
  gint    width = selector->choice.surface->width, first = find_cell (selector, 0, y);
  gint32 *row = grid + first;

  for (gint aside = -1; behind && aside <= 1; aside++)
    {
      gint          left = aside < 0, count = width - (aside != 0);
      const gint32 *from = row + left + behind + aside;
      gint32 *restrict to = row + left;

      if (grid == selector->curved)
        find_steps (selector, first + left, behind + aside, count, steps);
      for (gint i = 0; i < count; i++)
        to[i] = MIN (to[i], from[i] + steps[i]);
    }
  if (grid == selector->curved)
    find_steps (selector, first, 1, width - 1, steps);

  /* Neither direction waits for the other, so the processor does both at once. */
  gint32 rightward = row[0], leftward = row[width - 1];

  for (gint x = 1, back = width - 2; back >= 0; x++, back--)
    {
      row[x] = rightward = MIN (row[x], rightward + steps[x - 1]);
      row[back] = leftward = MIN (row[back], leftward + steps[back]);
    }
}

/* Downward if `way` is 1, and upward if it is −1. Returns how many cells were lowered, and puts
 * them in the queue if there is one. `scratch` holds two rows.
 */
static gint64
sweep (const Selector *selector, gint32 *grid, gint way, gint32 *scratch, FurlongQueue *queue)
{
  gint    width = selector->choice.surface->width, height = selector->choice.surface->height;
  gint    start = way > 0 ? 0 : height - 1;
  gint32 *before = scratch + width;
  gint64  total = 0;

  for (gint y = start; y >= 0 && y < height; y += way)
    {
      gint first = find_cell (selector, 0, y), count = 0;

      memcpy (before, grid + first, (gsize) width * sizeof *before);
      sweep_row (selector, grid, y, y == start ? 0 : -way * selector->stride, scratch);
      for (gint x = 0; x < width; x++)
        count += grid[first + x] != before[x];
      for (gint x = 0; queue && x < width; x++)
        if (grid[first + x] != before[x])
          furlong_queue_push (queue, grid[first + x], (guint32) (first + x));
      total += count;
    }
  return total;
}

/* From many points at once, a queue jumps all over the memory. Sweeps do nearly all of the work in
 * far less time, and leave the queue what the last of them has lowered.
 */
static gboolean
sweep_both_grids (Selector *selector, GError **error)
{
  gint               width = selector->choice.surface->width, way = 1;
  g_autofree gint32 *scratch = g_new (gint32, 2 * (gsize) width);

  for (gint x = 0; x < width; x++)
    scratch[x] = 1;
  sweep (selector, selector->straight, 1, scratch, NULL);
  sweep (selector, selector->straight, -1, scratch, NULL);
  for (gint count = 0; count < MAX_SWEEPS; count++)
    {
      gint64 lowered = sweep (selector, selector->curved, way, scratch, NULL);

      way = -way;
      if (!furlong_progress_update (selector->progress, 0, error))
        return FALSE;
      if (count > 0 && lowered < selector->n_cells / FEW_LOWERED)
        break;
    }
  sweep (selector, selector->curved, way, scratch, selector->queue);
  return TRUE;
}

/* The rises from a cell to the four from `first` on. Between colors, the greatest change counts. */
static inline Quad
find_rises (const Selector *selector, gint cell, gint first)
{
  const guint16 *heights = selector->heights;
  Quad           greatest = { 0 };

  for (gint channel = 0; channel < selector->choice.surface->n_channels; channel++)
    {
      LevelQuad levels;

      memcpy (&levels, heights + first, sizeof levels);

      Quad change = __builtin_convertvector (levels, Quad) - heights[cell];
      Quad rises = (change ^ change >> 31) - (change >> 31);

      greatest ^= (greatest ^ rises) & (rises > greatest);
      heights += selector->n_cells;
    }
  return greatest;
}

/* Whether a step lowers a neighbor is too random to guess, so all eight are tried with no branch.
 */
static inline void
settle (Selector *selector, gint cell)
{
  gint32 least = selector->curved[cell] + selector->choice.step;
  gint   corner = cell - selector->stride - 1;
  Quad   offers[3], bits = { 0 };

  for (gint row = 0; row < 3; row++)
    {
      gint first = corner + row * selector->stride;
      Quad known;

      memcpy (&known, selector->curved + first, sizeof known);
      offers[row] = least + find_rises (selector, cell, first);
      bits |= (offers[row] < known) & (Quad) { 1, 2, 4, 0 } << 4 * row;
    }
  for (gint lowered = bits[0] | bits[1] | bits[2]; lowered; lowered &= lowered - 1)
    {
      gint   bit = __builtin_ctz ((guint) lowered);
      gint   next = corner + bit / 4 * selector->stride + bit % 4;
      gint32 offer = offers[bit / 4][bit % 4];

      selector->curved[next] = offer;
      furlong_queue_push (selector->queue, offer, (guint32) next);
    }
}

static gboolean
report (Selector *selector, GError **error)
{
  if (selector->work < selector->next_report)
    return TRUE;
  selector->next_report = selector->work + PIXELS_PER_REPORT;
  /* The work is seldom less than one pass over the picture, or more than ten. */
  return furlong_progress_update (
      selector->progress, (gdouble) selector->work / (gdouble) (selector->work + selector->n_cells),
      error);
}

/* Spreads the DTOCS from what is in the queue, and holds the tournament again. */
static gboolean
spread_curved (Selector *selector, GError **error)
{
  for (const FurlongBucket *batch; (batch = furlong_queue_take (selector->queue));)
    {
      for (guint32 i = 0; i < batch->length; i++)
        {
          guint32      cell = batch->entries[i].node;
          FurlongPoint point = find_point (selector, cell);

          if (batch->entries[i].distance != selector->curved[cell])
            continue;
          touch (selector, point.x, point.y);
          settle (selector, (gint) cell);
          selector->work++;
        }
      if (!report (selector, error))
        return FALSE;
    }
  while (selector->n_stale > 0)
    replay_tile (selector, selector->stale[--selector->n_stale]);
  if (selector->queue->out_of_memory)
    return furlong_fail_memory (sizeof (FurlongEntry) * (gdouble) selector->n_tiles, error);
  furlong_queue_reset (selector->queue, selector->choice.step);
  return TRUE;
}

static gboolean
allocate (Selector *selector, GError **error)
{
  const FurlongLevels *surface = selector->choice.surface;

  selector->stride = surface->width + 2;
  /* One spare cell, because `settle` reads four cells where it needs three. */
  selector->n_cells = (gssize) selector->stride * (surface->height + 2) + 1;
  selector->tiles_across = (surface->width - 1) / TILE + 1;
  selector->n_tiles = selector->tiles_across * ((surface->height - 1) / TILE + 1);
  return (selector->heights =
              furlong_new0 (guint16, selector->n_cells * surface->n_channels, error))
         && (selector->curved = furlong_new0 (gint32, selector->n_cells, error))
         && (selector->straight = furlong_new (gint32, selector->n_cells, error))
         && (selector->winners = furlong_new0 (guint64, 2 * (gssize) selector->n_tiles, error))
         && (selector->is_stale = furlong_new0 (guint8, selector->n_tiles, error))
         && (selector->stale = furlong_new (gint, selector->n_tiles + 1, error));
}

/* Fills the grids, with `points` (FurlongPoint) as the first points. */
static gboolean
start (Selector *selector, const GArray *points, GError **error)
{
  const FurlongLevels *surface = selector->choice.surface;
  gssize               n_channels = surface->n_channels, width = surface->width;

  for (gssize cell = 0; cell < selector->n_cells; cell++)
    selector->straight[cell] = FURLONG_MAX_SIDE;
  for (gint y = 0; y < surface->height; y++)
    {
      gssize         first = find_cell (selector, 0, y);
      const guint16 *row = furlong_levels_at (surface, 0, y);

      for (gssize x = 0; x < width; x++)
        selector->curved[first + x] = FAR;
      for (gssize channel = 0; channel < n_channels; channel++)
        for (gssize x = 0; x < width; x++)
          selector->heights[channel * selector->n_cells + first + x] =
              row[x * n_channels + channel];
    }
  furlong_queue_reset (selector->queue, selector->choice.step);
  for (guint i = 0; i < points->len; i++)
    {
      FurlongPoint point = g_array_index (points, FurlongPoint, i);

      selector->straight[find_cell (selector, point.x, point.y)] = 0;
      selector->curved[find_cell (selector, point.x, point.y)] = 0;
    }
  for (gint y = 0; y < surface->height; y += TILE)
    for (gint x = 0; x < surface->width; x += TILE)
      touch (selector, x, y);
  return sweep_both_grids (selector, error) && spread_curved (selector, error);
}

gboolean
FURLONG_KERNEL (furlong_add_points) (FurlongPointChoice choice, GArray *points,
                                     FurlongProgress *progress, GError **error)
{
  g_auto (Selector) selector = { .choice = choice,
                                 .queue = furlong_queue_new (),
                                 .progress = progress };

  if (!allocate (&selector, error) || !start (&selector, points, error))
    return FALSE;
  while ((gint) points->len < choice.budget
         && (gdouble) (selector.winners[1] >> 32) > choice.epsilon * FURLONG_LEVEL_UNIT)
    {
      guint32      cell = ~(guint32) selector.winners[1];
      FurlongPoint point = find_point (&selector, cell);

      g_array_append_val (points, point);
      spread_straight (&selector, point);
      selector.curved[cell] = 0;
      furlong_queue_push (selector.queue, 0, cell);
      if (!spread_curved (&selector, error))
        return FALSE;
    }
  return TRUE;
}
