/* Sweeps one patch of a wave. Compiled once per CPU level.
 *
 * A sweep goes row by row, and offers each pixel its two triangles (triangles.h) in the row before:
 *
 *     a---b---c     from
 *       \ | /
 *         p         to
 *
 * Sweeps down and up the patch, and down and up its mirror image, cover all eight triangles. They
 * repeat until nothing improves, and try only triangles with a sum that is new to them.
 */
#include <string.h>

#include "field/any-angle/triangles.h"
#include "field/any-angle/wave.h"

#define SIDE  FURLONG_WAVE_PATCH
#define LANES FURLONG_LANES
/* The patch has a rim of its neighbors' pixels. Rows and columns count from that rim. */
#define SPAN (SIDE + 2)

/* An improvement by less than this share of a step is not worth passing on. Hiking's map is less
 * exact than the others to begin with, and has the most small improvements.
 */
#define TOLERANCE        2e-3
#define HIKING_TOLERANCE 1.5e-2

#define EACH_LANE(i) _Pragma ("GCC unroll 1") for (gint64 i = 0; (i) < LANES; (i)++)

enum
{
  DOWN,
  UP
};

/* The patch as it lies, or mirrored in its diagonal, so that every sweep runs along rows. */
typedef struct
{
  gdouble sums[SPAN][SPAN];
  /* Prices, or heights scaled for the table of zigzags. NaN at an obstacle. */
  gfloat  heights[SPAN][SPAN];
  gfloat  frictions[SPAN][SPAN];
  guint32 nearest[SPAN][SPAN];
  guint8  cliffs[SPAN][SPAN]; /* The cell to the right of each pixel and below it. */
  guint64 fresh[2][SPAN];     /* By direction and row, one bit for each sum not yet passed on. */
  guint64 free[SPAN];         /* For each row, one bit for each pixel that is no obstacle. */
  gdouble least_step;         /* No step from one row to the next costs less. */
  gint    width, height, top;
} View;

/* Where a vector of neighboring triangles lies. */
typedef struct
{
  gint from, to; /* The rows of the neighbors and of the pixels. */
  gint column;
  gint side;  /* From the straight neighbor to the diagonal one: −1 or 1. */
  gint first; /* The first lane's place in the batch. */
} Block;

/* The triangles of one row, with the sums that floats would not hold well enough. */
typedef struct
{
  FurlongTriangles triangles;
  /* The sums at the segments' ends. */
  gdouble starts[FURLONG_TRIANGLES], ends[FURLONG_TRIANGLES];
} Batch;

typedef struct
{
  Batch   batch;
  View    views[2];
  gfloat  widths[SPAN], heights[SPAN]; /* Each row's pixel size, in FurlongTravel's unit. */
  guint64 improved[SPAN];              /* One bit for each pixel of the first view. */
  gdouble least_held;
  const FurlongWave *wave;
  gdouble            base, scale; /* A view's height is (height − base) × scale. */
} Patch;

G_STATIC_ASSERT (sizeof (Patch) <= FURLONG_WAVE_SCRATCH);

static inline void
load_heights (const gdouble *restrict sums, const gdouble *restrict heights, gdouble base,
              gdouble scale, gint count, gdouble *restrict own_sums, gfloat *restrict own_heights)
{
  for (gint i = 0; i < count; i++)
    {
      own_sums[i] = sums[i];
      own_heights[i] = (gfloat) ((heights[i] - base) * scale);
    }
}

/* Loads `count` pixels of a row to the place `at`. What lies outside the ground is an obstacle. */
static inline void
load_pixels (Patch *patch, gint column, gint row, gint count, FurlongPoint at)
{
  const FurlongWave   *wave = patch->wave;
  const FurlongGround *ground = &wave->travel->ground;
  View                *view = &patch->views[0];
  gssize               first = (gssize) row * ground->width + column;

  if (column < 0 || row < 0)
    {
      for (gint x = at.x; x < at.x + count; x++)
        {
          view->sums[at.y][x] = INFINITY;
          view->heights[at.y][x] = NAN;
        }
      return;
    }
  load_heights (wave->sums + first, wave->travel->heights + first, patch->base, patch->scale, count,
                &view->sums[at.y][at.x], &view->heights[at.y][at.x]);
  if (ground->friction)
    memcpy (&view->frictions[at.y][at.x], ground->friction + first,
            (gsize) count * sizeof (gfloat));
  if (wave->nearest)
    memcpy (&view->nearest[at.y][at.x], wave->nearest + first, (gsize) count * sizeof (guint32));
}

/* Returns a height from the patch. Measured from there, the others are small enough for floats. */
static gdouble
find_base (const FurlongTravel *travel, FurlongPoint corner, const View *view)
{
  for (gssize y = corner.y; !travel->is_prices && y < corner.y + view->height; y++)
    for (gssize x = corner.x; x < corner.x + view->width; x++)
      if (!isnan (travel->heights[y * travel->ground.width + x]))
        return travel->heights[y * travel->ground.width + x];
  return 0;
}

/* Rows lie far apart in memory, so asking for all of them at once saves most of the wait. */
static void
prefetch (const FurlongWave *wave, FurlongPoint corner, gint height)
{
  gssize width = wave->travel->ground.width;

  for (gssize y = corner.y; y < corner.y + height; y++)
    for (gssize x = MAX (corner.x - 1, 0); x < MIN (corner.x + SIDE + 8, width); x += 8)
      {
        __builtin_prefetch (wave->sums + y * width + x);
        __builtin_prefetch (wave->travel->heights + y * width + x);
      }
}

#define MIRROR(grid)                                                                               \
  for (gint y = 0; y < SPAN; y++)                                                                  \
    for (gint x = 0; x < SPAN; x++)                                                                \
  patch->views[1].grid[y][x] = patch->views[0].grid[x][y]

static void
load (Patch *patch, FurlongPoint corner)
{
  const FurlongTravel *travel = patch->wave->travel;
  const FurlongGround *ground = &travel->ground;
  View                *view = &patch->views[0], *mirrored = &patch->views[1];
  gint                 width = MIN (SIDE, ground->width - corner.x);
  gint                 left = furlong_coordinate (corner.x - 1, ground->width, ground->wrap_x);
  gint                 right = furlong_coordinate (corner.x + width, ground->width, ground->wrap_x);

  view->width = mirrored->height = width;
  view->height = mirrored->width = MIN (SIDE, ground->height - corner.y);
  view->top = corner.y;
  mirrored->top = corner.x;
  prefetch (patch->wave, corner, view->height);
  patch->base = find_base (travel, corner, view);
  patch->scale = travel->is_prices ? 1 : furlong_travel_rise_scale (travel, patch->wave->reverse);
  for (gint y = 0; y < SPAN; y++)
    {
      gint             row = furlong_coordinate (corner.y + y - 1, ground->height, ground->wrap_y);
      FurlongPixelSize size = furlong_travel_pixel_size (travel, corner.y + y - 1);

      row = y <= view->height + 1 ? row : -1;
      load_pixels (patch, left, row, 1, (FurlongPoint) { 0, y });
      load_pixels (patch, corner.x, row, width, (FurlongPoint) { 1, y });
      load_pixels (patch, right, row, 1, (FurlongPoint) { width + 1, y });
      load_pixels (patch, -1, -1, SIDE - width, (FurlongPoint) { width + 2, y });
      patch->widths[y] = (gfloat) (size.width / travel->unit);
      patch->heights[y] = (gfloat) (size.height / travel->unit);
      patch->improved[y] = 0;
    }
  MIRROR (sums);
  MIRROR (heights);
  if (ground->friction)
    MIRROR (frictions);
  if (patch->wave->nearest)
    MIRROR (nearest);
  for (gint y = 0; travel->cliffs && y <= view->height; y++)
    for (gint x = 0; x <= width; x++)
      mirrored->cliffs[x][y] = view->cliffs[y][x] =
          (guint8) furlong_travel_cell_is_cliff (travel, corner.x + x - 1, corner.y + y - 1);
}

/* Returns the bits of the first rim, the inside or the last rim of a row this long. */
static guint64
part_bits (gint part, gint length)
{
  const guint64 one = 1;

  return part == 0 ? one : part == 1 ? (one << (length + 1)) - 2 : one << (length + 1);
}

static void
mark_free (View *view, const FurlongTravel *travel, const gfloat *lengths)
{
  gfloat shortest = G_MAXFLOAT;

  for (gint y = 0; y < SPAN; y++)
    {
      guint64 blocked = 0;

      for (gint x = 1; travel->ground.blocked && x <= SIDE; x += LANES)
        {
          guint64 lanes = 0;

          EACH_LANE (i) lanes |= (guint64) (isnan (view->heights[y][x + i]) != 0) << i;
          blocked |= lanes << x;
        }
      view->free[y] = part_bits (1, view->width) & ~blocked;
      shortest = MIN (shortest, lengths[y]);
    }
  /* Prices and friction may be 0. The margin is for rounding. */
  view->least_step = travel->is_prices || travel->ground.friction
                         ? 0
                         : 0.999 * shortest * travel->unit * travel->zigzag.least_rate;
}

static void
mark_news (View *view, gboolean is_mirrored, guint news)
{
  guint64 columns[3] = { 0 };

  for (gint place = 0; place < FURLONG_PLACES; place++)
    if (news >> place & 1)
      columns[is_mirrored ? place % 3 : place / 3] |=
          part_bits (is_mirrored ? place / 3 : place % 3, view->width);
  for (gint y = 0; y <= view->height + 1; y++)
    view->fresh[DOWN][y] = view->fresh[UP][y] = columns[y == 0 ? 0 : y <= view->height ? 1 : 2];
}

/* Returns one bit for each pixel of the row `to` that may gain from its triangle on this side: it
 * is free, one of the two neighbors is a step's cost below it, and one of them is fresh.
 */
static inline guint64
find_promising (const View *view, gint from, gint to, gint side, guint64 fresh)
{
  guint64 wanted = (fresh | (side > 0 ? fresh >> 1 : fresh << 1)) & view->free[to], columns = 0;

  for (guint64 left = wanted; left;)
    {
      gint           first = MIN (__builtin_ctzll (left), SIDE + 1 - LANES);
      const gdouble *straight = view->sums[from] + first, *own = view->sums[to] + first;
      guint64        lanes = 0;

      EACH_LANE (i)
      lanes |= (guint64) (MIN (straight[i], straight[i + side]) + view->least_step < own[i]) << i;
      columns |= lanes << first;
      left &= G_MAXUINT64 << (first + LANES);
    }
  return columns & wanted;
}

/* The values at the four corners of a triangle's cell. */
typedef struct
{
  gfloat own, beside, straight, diagonal;
} Corners;

static inline Corners
read_corners (const gfloat (*grid)[SPAN], Block block, gssize lane)
{
  gssize x = block.column + lane;

  return (Corners) { grid[block.to][x], grid[block.to][x + block.side], grid[block.from][x],
                     grid[block.from][x + block.side] };
}

/* Returns how far the cell is from a plane, or NaN if a corner is an obstacle. */
static inline gfloat
twist_of (Corners corners)
{
  return (corners.beside - corners.own) - (corners.diagonal - corners.straight);
}

/* Gives a neighbor that is blocked or not reached the value of the other. */
static inline Corners
fill_corners (Corners corners, gfloat first, gfloat last)
{
  corners.straight = first > 0 ? corners.diagonal : corners.straight;
  corners.diagonal = last < 1 ? corners.straight : corners.diagonal;
  return corners;
}

/* Only in a saddle must a way go over the bulge of its cell. Elsewhere it can follow a contour. */
static inline gboolean
is_saddle (Corners corners)
{
  return (MIN (corners.beside, corners.straight) > MAX (corners.own, corners.diagonal))
         | (MAX (corners.beside, corners.straight) < MIN (corners.own, corners.diagonal));
}

/* The mean of a bilinear value along the way from t is mean + t × change. */
static inline void
average (Corners corners, gfloat twist, gfloat *mean, gfloat *change)
{
  *mean = 0.5f * (corners.own + corners.straight);
  *change = 0.5f * (corners.diagonal - corners.straight) + twist * (1 / 6.0f);
}

static inline __attribute__ ((always_inline)) void
add_corners (Batch *restrict batch, const View *restrict view, Block block,
             const FurlongTravel *travel, gboolean is_prices)
{
  FurlongTriangles *all = &batch->triangles;
  gfloat            cut_corners = (gfloat) travel->ground.cut_corners;
  gdouble           per_unit = 1 / travel->unit;

  EACH_LANE (i)
  {
    gssize  x = block.column + i, lane = block.first + i;
    gdouble straight = view->sums[block.from][x], diagonal = view->sums[block.from][x + block.side];
    gdouble start = straight < INFINITY ? straight : diagonal;
    gdouble end = diagonal < INFINITY ? diagonal : start;
    gfloat  first = (gfloat) (straight < INFINITY ? 0.0 : 1.0);
    gfloat  last = (gfloat) (diagonal < INFINITY ? 1.0 : 0.0);
    Corners cell = read_corners (view->heights, block, i), used = fill_corners (cell, first, last);
    gfloat  twist = isnan (twist_of (cell)) ? 0 : twist_of (cell);
    /* A diagonal may graze one obstacle, but does not slip between two. */
    gboolean is_shut = isnan (cell.straight) & isnan (cell.beside) & (cut_corners == 0);

    used.own = is_shut ? NAN : used.own;
    batch->starts[lane] = start;
    batch->ends[lane] = end;
    all->gain[lane] = (gfloat) ((end - start) * per_unit);
    all->first[lane] = first;
    all->last[lane] = last;
    all->friction[lane] = 1;
    all->friction_change[lane] = 0;
    if (is_prices)
      average (used, twist, &all->value[lane], &all->value_change[lane]);
    else
      {
        all->to_beat[lane] = (gfloat) ((view->sums[block.to][x] - start) * per_unit);
        all->value[lane] = used.own - used.straight;
        all->value_change[lane] = used.straight - used.diagonal;
        all->bulge[lane] = is_saddle (cell) ? 0.25f * twist : 0;
      }
  }
}

/* Not inlined, since the compiler would then forget that its grids do not overlap. */
static __attribute__ ((noinline)) void
add_block (Batch *restrict batch, const View *restrict view, Block block,
           const FurlongTravel *travel)
{
  FurlongTriangles *all = &batch->triangles;

  if (travel->is_prices)
    add_corners (batch, view, block, travel, TRUE);
  else
    add_corners (batch, view, block, travel, FALSE);
  if (travel->cliffs)
    EACH_LANE (i)
    {
      if (view->cliffs[MIN (block.from, block.to)][block.column + MIN (block.side, 0) + i])
        all->value[block.first + i] = NAN;
    }
  if (travel->ground.friction)
    EACH_LANE (i)
    {
      gssize  lane = block.first + i;
      Corners cell = read_corners (view->frictions, block, i);
      gfloat  twist = twist_of (cell);

      average (fill_corners (cell, all->first[lane], all->last[lane]),
               isnan (twist_of (read_corners (view->heights, block, i))) ? 0 : twist,
               &all->friction[lane], &all->friction_change[lane]);
    }
}

static inline void
add_lengths (Patch *patch, gint turn, Block block)
{
  gfloat *along = patch->batch.triangles.along + block.first;
  gfloat *across = patch->batch.triangles.across + block.first;
  gfloat  width = 0.5f * (patch->widths[block.from] + patch->widths[block.to]);
  gfloat  height = 0.5f * (patch->heights[block.from] + patch->heights[block.to]);

  if (turn)
    {
      memcpy (along, patch->widths + block.column, LANES * sizeof (gfloat));
      memcpy (across, patch->heights + block.column, LANES * sizeof (gfloat));
    }
  else
    EACH_LANE (i)
    {
      along[i] = height;
      across[i] = width;
    }
}

/* A pixel takes the seed of one of its two neighbors. Always taking the closer would bend the
 * borders of cells to multiples of 45°, so the choice follows a threshold that varies evenly from
 * row to row.
 */
static inline void
pass_on_seeds (Patch *patch, gint turn, Block block, guint64 lanes)
{
  View   *view = &patch->views[turn];
  guint32 golden = (guint32) (view->top + block.to) * 0x9e3779b9u;
  gfloat  threshold = (gfloat) (golden >> 8) * 0x1p-24f;

  for (; lanes; lanes &= lanes - 1)
    {
      gint i = __builtin_ctzll (lanes), x = block.column + i;
      gint source = patch->batch.triangles.t[block.first + i] > threshold ? x + block.side : x;

      patch->views[!turn].nearest[x][block.to] = view->nearest[block.to][x] =
          view->nearest[block.from][source];
    }
}

/* Returns one bit for each of the block's pixels that improved. */
static inline guint64
accept_block (const Batch *restrict batch, View *restrict view, Block block,
              const FurlongWave *wave)
{
  gdouble  unit = wave->travel->unit, horizon = wave->horizon;
  gdouble *sums = &view->sums[block.to][block.column];
  gdouble  tolerance =
      wave->travel->surface->form == FURLONG_SURFACE_TOBLER ? HIKING_TOLERANCE : TOLERANCE;
  gint64  room = view->width + 1 - block.column;
  guint64 improved = 0;

  EACH_LANE (i)
  {
    gssize  lane = block.first + i;
    gdouble t = batch->triangles.t[lane],
            start = (1 - t) * batch->starts[lane] + t * batch->ends[lane];
    gdouble cost = furlong_wave_charge (start, batch->triangles.cost[lane] * unit);
    gdouble sum = start + cost < horizon ? horizon : start + cost, before = sums[i];
    guint64 is_better = (sum + cost * tolerance < before) & (i < room);

    sums[i] = is_better ? sum : before;
    improved |= is_better << i;
  }
  return improved;
}

/* Tries the promising triangles between two rows. Returns the columns that improved. */
static inline guint64
relax_row (Patch *patch, gint turn, gint from, gint to, guint64 fresh)
{
  const FurlongTravel *travel = patch->wave->travel;
  View                *view = &patch->views[turn];
  Block                blocks[FURLONG_TRIANGLES / LANES];
  gint                 count = 0;
  guint64              improved = 0;

  for (gint side = -1; side <= 1; side += 2)
    for (guint64 left = find_promising (view, from, to, side, fresh); left; count += LANES)
      {
        Block block = { from, to, MIN (__builtin_ctzll (left), SIDE + 1 - LANES), side, count };

        left &= G_MAXUINT64 << (block.column + LANES);
        add_block (&patch->batch, view, block, travel);
        add_lengths (patch, turn, block);
        blocks[count / LANES] = block;
      }
  if (count == 0)
    return 0;
  if (travel->is_prices)
    furlong_triangles_solve_prices (&patch->batch.triangles, count);
  else
    furlong_triangles_solve_slopes (&patch->batch.triangles, count, &travel->zigzag);
  for (gint i = 0; i < count / LANES; i++)
    {
      guint64 lanes = accept_block (&patch->batch, view, blocks[i], patch->wave);

      if (patch->wave->nearest)
        pass_on_seeds (patch, turn, blocks[i], lanes);
      improved |= lanes << blocks[i].column;
    }
  return improved;
}

/* Returns whether anything improved. */
static gboolean
sweep (Patch *patch, gint turn, gint direction)
{
  View    *view = &patch->views[turn], *other = &patch->views[!turn];
  gint     step = direction == DOWN ? 1 : -1;
  gboolean any = FALSE;
  gdouble  ceiling = patch->wave->ceiling;

  for (gint to = direction == DOWN ? 1 : view->height; to >= 1 && to <= view->height; to += step)
    {
      guint64 fresh = view->fresh[direction][to - step], row = (guint64) 1 << to;
      guint64 improved = fresh ? relax_row (patch, turn, to - step, to, fresh) : 0;
      guint64 passed = improved;

      view->fresh[direction][to - step] = 0;
      patch->improved[to] |= turn ? 0 : improved;
      for (; improved; improved &= improved - 1)
        {
          gint x = __builtin_ctzll (improved);

          other->sums[x][to] = view->sums[to][x];
          patch->improved[x] |= turn ? row : 0;
          if (G_UNLIKELY (view->sums[to][x] > ceiling))
            {
              patch->least_held = MIN (patch->least_held, view->sums[to][x]);
              passed &= ~((guint64) 1 << x);
              continue;
            }
          other->fresh[DOWN][x] |= row;
          other->fresh[UP][x] |= row;
        }
      view->fresh[DOWN][to] |= passed;
      view->fresh[UP][to] |= passed;
      any |= passed != 0;
    }
  return any;
}

/* Returns how near to the seeds the rim lies from which sweeps in this direction start. */
static gdouble
rate_rim (const View *view, gint direction)
{
  gdouble nearness = 0;

  for (gint x = 1; x <= view->width; x += 4)
    nearness += 1 / view->sums[direction == DOWN ? 0 : view->height + 1][x];
  return nearness;
}

/* Sweeps until all four directions are quiet. The first sweep runs the way the wave is going, so
 * that most pixels get their final sum at once.
 */
static void
settle (Patch *patch)
{
  gdouble nearness[2];
  gint    directions[2];

  for (gint turn = 0; turn < 2; turn++)
    {
      gdouble down = rate_rim (&patch->views[turn], DOWN), up = rate_rim (&patch->views[turn], UP);

      nearness[turn] = MAX (down, up);
      directions[turn] = down >= up ? DOWN : UP;
    }
  for (gint turn = nearness[1] > nearness[0], quiet = 0; quiet < 4; turn = !turn)
    {
      quiet = sweep (patch, turn, directions[turn]) ? 1 : quiet + 1;
      directions[turn] = directions[turn] == DOWN ? UP : DOWN;
    }
}

/* Tells whether a pixel at the patch's side can be of use to one across it. Over prices, only a
 * pixel with a greater sum can gain from it.
 */
static inline gboolean
is_of_use (const Patch *patch, gint x, gint y, gint place)
{
  const View *view = &patch->views[0];
  gint        across = place % 3 - 1, down = place / 3 - 1;
  gdouble     least = patch->wave->travel->is_prices ? view->sums[y][x] : 0;

  for (gint i = -1; i <= 1; i++)
    {
      gint column = x + (across ? across : i), row = y + (down ? down : i);

      if (view->sums[row][column] > least && !isnan (view->heights[row][column]))
        return TRUE;
    }
  return FALSE;
}

static void
report (const Patch *patch, FurlongVisit *visit)
{
  const View *view = &patch->views[0];

  for (gint place = 0; place < FURLONG_PLACES; place++)
    {
      gint    left = place % 3 == 2 ? view->width : 1, right = place % 3 == 0 ? 1 : view->width;
      gint    top = place / 3 == 2 ? view->height : 1, bottom = place / 3 == 0 ? 1 : view->height;
      gdouble least = INFINITY;

      for (gint y = top; place != FURLONG_PLACE_MIDDLE && y <= bottom; y++)
        for (gint x = left; x <= right; x++)
          if (patch->improved[y] >> x & 1 && view->sums[y][x] < least
              && is_of_use (patch, x, y, place))
            least = view->sums[y][x];
      visit->least[place] = least;
    }
}

static void
store (const Patch *patch, FurlongPoint corner)
{
  const FurlongWave *wave = patch->wave;
  const View        *view = &patch->views[0];

  for (gint y = 1; y <= view->height; y++)
    {
      gssize first = (gssize) (corner.y + y - 1) * wave->travel->ground.width + corner.x;

      if (!patch->improved[y])
        continue;
      memcpy (wave->sums + first, &view->sums[y][1], (gsize) view->width * sizeof (gdouble));
      if (wave->nearest)
        memcpy (wave->nearest + first, &view->nearest[y][1],
                (gsize) view->width * sizeof (guint32));
    }
}

void
FURLONG_KERNEL (furlong_wave_visit) (const FurlongWave *wave, FurlongVisit *visit, gpointer scratch)
{
  Patch       *patch = scratch;
  FurlongPoint corner = { visit->patch.x * SIDE, visit->patch.y * SIDE };
  gdouble     *least_held =
      wave->least_held + furlong_point_index (visit->patch, wave->schedule->columns);
  /* A patch that holds sums wakes itself, but that is news only once the ceiling has passed one. */
  gboolean releases = *least_held <= wave->ceiling;
  guint    news = releases ? visit->news : visit->news & ~(1u << FURLONG_PLACE_MIDDLE);

  patch->wave = wave;
  patch->least_held = releases ? INFINITY : *least_held;
  load (patch, corner);
  mark_free (&patch->views[0], wave->travel, patch->heights);
  mark_free (&patch->views[1], wave->travel, patch->widths);
  mark_news (&patch->views[0], FALSE, news);
  mark_news (&patch->views[1], TRUE, news);
  settle (patch);
  report (patch, visit);
  store (patch, corner);
  *least_held = visit->least[FURLONG_PLACE_MIDDLE] = patch->least_held;
}
