/* The sweeps of one patch of a wave, compiled once per CPU level. */
#include <string.h>

#include "any-angle/triangles.h"
#include "any-angle/visit.h"

#define SIDE  FURLONG_VISIT_SIDE
#define LANES FURLONG_LANES
/* The patch with a rim of its neighbors' pixels. Rows and columns count from that rim. */
#define SPAN (SIDE + 2)

/* An improvement by less than this share of a step is not worth passing on. */
#define TOLERANCE 1e-3

#define EACH_LANE(i) _Pragma ("GCC unroll 1") for (gint i = 0; (i) < LANES; (i)++)

enum
{
  DOWN,
  UP
};

/* The patch as it lies, or mirrored in its diagonal, so that every sweep runs along rows. */
typedef struct
{
  gdouble sums[SPAN][SPAN], heights[SPAN][SPAN];
  gfloat  frictions[SPAN][SPAN];
  guint32 nearest[SPAN][SPAN];
  guint64 fresh[2][SPAN]; /* by direction and row, one bit for each sum not yet passed on */
  gint    width, height, top;
} View;

/* Where some lanes of triangles lie in their row. */
typedef struct
{
  gint column;
  gint side; /* from the straight neighbor to the diagonal one: −1 or 1 */
} Block;

typedef struct
{
  FurlongTriangles   triangles;
  gdouble            starts[FURLONG_TRIANGLES], gains[FURLONG_TRIANGLES];
  View               views[2];
  gfloat             widths[SPAN], heights[SPAN]; /* of each row's pixels, in the land's unit */
  guint64            improved[SPAN];              /* one bit for each pixel of the first view */
  const FurlongWave *wave;
  gdouble            rise_scale, per_unit;
} Patch;

G_STATIC_ASSERT (sizeof (Patch) <= FURLONG_VISIT_SCRATCH);

static void
load_pixel (const FurlongWave *wave, gssize row, gint column, View *view, gint x, gint y)
{
  const gfloat *friction = wave->land->ground.friction;
  gssize        pixel = row * wave->land->ground.width + column;
  gboolean      exists = row >= 0 && column >= 0;

  view->sums[y][x] = exists ? wave->sums[pixel] : INFINITY;
  view->heights[y][x] = exists ? wave->land->heights[pixel] : NAN;
  view->frictions[y][x] = exists && friction ? friction[pixel] : 1;
  view->nearest[y][x] =
      exists && wave->nearest && !isinf (view->sums[y][x]) ? wave->nearest[pixel] : 0;
}

static void
load_row (const FurlongWave *wave, gint left, gint row, View *view, gint y)
{
  const FurlongGround *ground = &wave->land->ground;
  gssize               first = (gssize) row * ground->width + left;
  gsize                count = row < 0 ? 0 : (gsize) view->width;

  if (count > 0)
    {
      memcpy (&view->sums[y][1], wave->sums + first, count * sizeof (gdouble));
      memcpy (&view->heights[y][1], wave->land->heights + first, count * sizeof (gdouble));
      if (ground->friction)
        memcpy (&view->frictions[y][1], ground->friction + first, count * sizeof (gfloat));
      if (wave->nearest)
        memcpy (&view->nearest[y][1], wave->nearest + first, count * sizeof (guint32));
    }
  for (gint x = (gint) count + 1; x < SPAN; x++)
    load_pixel (wave, -1, -1, view, x, y);
  load_pixel (wave, row, furlong_land_coordinate (left - 1, ground->width, ground->wrap_x), view, 0,
              y);
  load_pixel (wave, row,
              furlong_land_coordinate (left + view->width, ground->width, ground->wrap_x), view,
              view->width + 1, y);
}

#define MIRROR(grid)                                                                               \
  for (gint y = 0; y < SPAN; y++)                                                                  \
    for (gint x = 0; x < SPAN; x++)                                                                \
  mirrored->grid[y][x] = view->grid[x][y]

static void
load (Patch *patch, FurlongPoint corner)
{
  const FurlongLand   *land = patch->wave->land;
  const FurlongGround *ground = &land->ground;
  View                *view = &patch->views[0], *mirrored = &patch->views[1];

  view->width = mirrored->height = MIN (SIDE, ground->width - corner.x);
  view->height = mirrored->width = MIN (SIDE, ground->height - corner.y);
  view->top = corner.y;
  mirrored->top = corner.x;
  for (gint y = 0; y < SPAN; y++)
    {
      gint row = furlong_land_coordinate (corner.y + y - 1, ground->height, ground->wrap_y);
      FurlongPixelSize size = furlong_land_pixel_size (land, row);

      load_row (patch->wave, corner.x, y <= view->height + 1 ? row : -1, view, y);
      patch->widths[y] = (gfloat) (size.width * patch->per_unit);
      patch->heights[y] = (gfloat) (size.height * patch->per_unit);
      patch->improved[y] = 0;
    }
  MIRROR (sums);
  MIRROR (heights);
  if (ground->friction)
    MIRROR (frictions);
  if (patch->wave->nearest)
    MIRROR (nearest);
}

/* The bits of the first rim, the inside or the last rim of a row this long. */
static guint64
part_bits (gint part, gint length)
{
  const guint64 one = 1;

  return part == 0 ? one : part == 1 ? (one << (length + 1)) - 2 : one << (length + 1);
}

static void
mark_news (View *view, gboolean is_mirrored, guint news)
{
  guint64 columns[3] = { 0 };

  for (gint place = 0; place < FURLONG_VISIT_PLACES; place++)
    if (news >> place & 1)
      columns[is_mirrored ? place % 3 : place / 3] |=
          part_bits (is_mirrored ? place / 3 : place % 3, view->width);
  for (gint y = 0; y <= view->height + 1; y++)
    view->fresh[DOWN][y] = view->fresh[UP][y] = columns[y == 0 ? 0 : y <= view->height ? 1 : 2];
}

/* Whether any of the block's pixels is free and has a greater sum than one of its two neighbors. */
static inline gboolean
is_promising (const View *view, gint from, gint to, Block block)
{
  const gdouble *straight = &view->sums[from][block.column], *diagonal = straight + block.side;
  const gdouble *own = &view->sums[to][block.column], *heights = &view->heights[to][block.column];
  gint64         any = 0;

  EACH_LANE (i) any |= (MIN (straight[i], diagonal[i]) < own[i]) & !isnan (heights[i]);
  return any != 0;
}

/* The values at the four corners of a triangle's cell. */
typedef struct
{
  gfloat own, beside, straight, diagonal;
} Corners;

/* Lets a neighbor of no use stand for the other, and returns the cell's twist. */
static inline gfloat
fill_corners (Corners *corners, gfloat first, gfloat last, gboolean is_whole)
{
  gfloat twist = corners->beside - corners->own - corners->diagonal + corners->straight;

  corners->straight = first > 0 ? corners->diagonal : corners->straight;
  corners->diagonal = last < 1 ? corners->straight : corners->diagonal;
  return is_whole ? twist : 0;
}

/* The mean of a bilinear value along the way from t is mean + t × change. */
static inline void
average (Corners corners, gfloat twist, gfloat *mean, gfloat *change)
{
  *mean = 0.5f * (corners.own + corners.straight);
  *change = 0.5f * (corners.diagonal - corners.straight) + twist * (1 / 6.0f);
}

static inline __attribute__ ((always_inline)) void
add_block (Patch *restrict patch, gint turn, gint from, gint to, Block block, gint count,
           gboolean is_prices)
{
  FurlongTriangles *all = &patch->triangles;
  const View       *view = &patch->views[turn];
  gint              x = block.column, side = block.side;
  gfloat            cut_corners = (gfloat) patch->wave->land->ground.cut_corners;
  gfloat            twists[LANES];

  EACH_LANE (i)
  {
    gdouble straight = view->sums[from][x + i], diagonal = view->sums[from][x + i + side];
    gdouble base = is_prices ? 0 : view->heights[to][x + i];
    gdouble scale = is_prices ? 1 : patch->rise_scale;
    Corners corners = { (gfloat) ((view->heights[to][x + i] - base) * scale),
                        (gfloat) ((view->heights[to][x + i + side] - base) * scale),
                        (gfloat) ((view->heights[from][x + i] - base) * scale),
                        (gfloat) ((view->heights[from][x + i + side] - base) * scale) };
    /* A diagonal may graze one obstacle, but does not slip between two. */
    gboolean is_shut = isnan (corners.straight) & isnan (corners.beside) & (cut_corners == 0);
    gfloat   first = (gfloat) (straight < INFINITY ? 0.0 : 1.0);
    gfloat   last = (gfloat) (diagonal < INFINITY ? 1.0 : 0.0);
    gdouble  start = straight < INFINITY ? straight : diagonal;
    gdouble  gain = diagonal < INFINITY ? diagonal - start : 0;

    twists[i] = corners.own + corners.beside + corners.straight + corners.diagonal;

    gfloat twist = fill_corners (&corners, first, last, !isnan (twists[i]));

    patch->starts[count + i] = start;
    patch->gains[count + i] = gain;
    all->gain[count + i] = (gfloat) (gain * patch->per_unit);
    all->first[count + i] = first;
    all->last[count + i] = last;
    corners.straight = is_shut ? NAN : corners.straight;
    if (is_prices)
      average (corners, twist, &all->value[count + i], &all->value_change[count + i]);
    else
      {
        all->value[count + i] = -corners.straight;
        all->value_change[count + i] = corners.straight - corners.diagonal;
        all->bulge[count + i] = 0.25f * twist;
      }
    all->friction[count + i] = 1;
    all->friction_change[count + i] = 0;
  }
  if (patch->wave->land->ground.friction)
    EACH_LANE (i)
    {
      Corners corners = { view->frictions[to][x + i], view->frictions[to][x + i + side],
                          view->frictions[from][x + i], view->frictions[from][x + i + side] };
      gfloat  twist =
          fill_corners (&corners, all->first[count + i], all->last[count + i], !isnan (twists[i]));

      average (corners, twist, &all->friction[count + i], &all->friction_change[count + i]);
    }
  if (turn)
    EACH_LANE (i)
    {
      all->along[count + i] = patch->widths[x + i];
      all->across[count + i] = patch->heights[x + i];
    }
  else
    EACH_LANE (i)
    {
      all->along[count + i] = 0.5f * (patch->heights[from] + patch->heights[to]);
      all->across[count + i] = 0.5f * (patch->widths[from] + patch->widths[to]);
    }
}

/* A pixel takes the seed of one of its two neighbors. Always taking the closer would bend the
 * borders of cells to multiples of 45°, so the choice follows a threshold that varies evenly from
 * row to row.
 */
static inline void
pass_on_seeds (Patch *patch, gint turn, gint from, gint to, Block block, gint count, guint lanes)
{
  View   *view = &patch->views[turn];
  guint32 golden = (guint32) (view->top + to) * 0x9e3779b9u;
  gfloat  threshold = (gfloat) (golden >> 8) * 0x1p-24f;

  for (; lanes; lanes &= lanes - 1)
    {
      gint i = __builtin_ctz (lanes), x = block.column + i;

      patch->views[!turn].nearest[x][to] = view->nearest[to][x] =
          view->nearest[from][patch->triangles.t[count + i] > threshold ? x + block.side : x];
    }
}

/* Returns one bit for each of the block's pixels that improved. */
static inline guint
accept_block (Patch *restrict patch, gint turn, gint to, Block block, gint count)
{
  const FurlongTriangles *all = &patch->triangles;
  View                   *view = &patch->views[turn];
  gdouble                 unit = patch->wave->land->unit, horizon = patch->wave->horizon;
  gint64                  room = view->width + 1 - block.column;
  guint64                 improved = 0;

  _Pragma ("GCC unroll 1") for (gint64 i = 0; i < LANES; i++)
  {
    gdouble start = patch->starts[count + i] + all->t[count + i] * patch->gains[count + i];
    gdouble cost = furlong_wave_charge (start, all->cost[count + i] * unit), sum = start + cost;
    gdouble before = view->sums[to][block.column + i];

    sum = sum < horizon ? horizon : sum;

    guint64 is_better = (sum + cost * TOLERANCE < before) & (i < room);

    view->sums[to][block.column + i] = is_better ? sum : before;
    improved |= is_better << i;
  }
  return (guint) improved;
}

/* Tries the triangles between two rows that have a fresh corner. Returns the improved columns. */
static inline guint64
relax_row (Patch *patch, gint turn, gint from, gint to, guint64 fresh)
{
  const FurlongLand *land = patch->wave->land;
  const View        *view = &patch->views[turn];
  Block              blocks[FURLONG_TRIANGLES / LANES];
  gint               n_blocks = 0;
  guint64            improved = 0;

  for (gint side = -1; side <= 1; side += 2)
    for (gint column = 1; column <= view->width; column += LANES)
      {
        Block block = { column, side };

        if (!((fresh >> column | fresh >> (column + side)) & ((1 << LANES) - 1))
            || !is_promising (view, from, to, block))
          continue;
        if (land->is_prices)
          add_block (patch, turn, from, to, block, n_blocks * LANES, TRUE);
        else
          add_block (patch, turn, from, to, block, n_blocks * LANES, FALSE);
        blocks[n_blocks++] = block;
      }
  if (n_blocks == 0)
    return 0;
  if (land->is_prices)
    furlong_triangles_solve_prices (&patch->triangles, n_blocks * LANES);
  else
    furlong_triangles_solve_slopes (&patch->triangles, n_blocks * LANES, &land->zigzag);
  for (gint i = 0; i < n_blocks; i++)
    {
      guint lanes = accept_block (patch, turn, to, blocks[i], i * LANES);

      if (patch->wave->nearest)
        pass_on_seeds (patch, turn, from, to, blocks[i], i * LANES, lanes);
      improved |= (guint64) lanes << blocks[i].column;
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

  for (gint to = direction == DOWN ? 1 : view->height; to >= 1 && to <= view->height; to += step)
    {
      guint64 fresh = view->fresh[direction][to - step], row = (guint64) 1 << to;
      guint64 improved = fresh ? relax_row (patch, turn, to - step, to, fresh) : 0;

      view->fresh[direction][to - step] = 0;
      view->fresh[DOWN][to] |= improved;
      view->fresh[UP][to] |= improved;
      patch->improved[to] |= turn ? 0 : improved;
      any |= improved != 0;
      for (; improved; improved &= improved - 1)
        {
          gint x = __builtin_ctzll (improved);

          other->sums[x][to] = view->sums[to][x];
          other->fresh[DOWN][x] |= row;
          other->fresh[UP][x] |= row;
          patch->improved[x] |= turn ? row : 0;
        }
    }
  return any;
}

static void
report (const Patch *patch, FurlongWaveVisit *visit)
{
  const View *view = &patch->views[0];

  for (gint place = 0; place < FURLONG_VISIT_PLACES; place++)
    {
      gint    left = place % 3 == 2 ? view->width : 1, right = place % 3 == 0 ? 1 : view->width;
      gint    top = place / 3 == 2 ? view->height : 1, bottom = place / 3 == 0 ? 1 : view->height;
      gdouble least = INFINITY;

      for (gint y = top; place != FURLONG_VISIT_MIDDLE && y <= bottom; y++)
        for (gint x = left; x <= right; x++)
          if (patch->improved[y] >> x & 1)
            least = MIN (least, view->sums[y][x]);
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
      gssize first = (gssize) (corner.y + y - 1) * wave->land->ground.width + corner.x;

      if (!patch->improved[y])
        continue;
      memcpy (wave->sums + first, &view->sums[y][1], (gsize) view->width * sizeof (gdouble));
      if (wave->nearest)
        memcpy (wave->nearest + first, &view->nearest[y][1],
                (gsize) view->width * sizeof (guint32));
    }
}

void
FURLONG_KERNEL (furlong_wave_visit) (const FurlongWave *wave, FurlongWaveVisit *visit,
                                     gpointer scratch)
{
  Patch *patch = scratch;

  patch->wave = wave;
  patch->rise_scale = furlong_land_rise_scale (wave->land, wave->reverse);
  patch->per_unit = 1 / wave->land->unit;
  load (patch, visit->corner);
  mark_news (&patch->views[0], FALSE, visit->news);
  mark_news (&patch->views[1], TRUE, visit->news);
  for (gint i = 0, quiet = 0; quiet < 4; i++)
    quiet = sweep (patch, i & 1, i >> 1 & 1) ? 1 : quiet + 1;
  report (patch, visit);
  store (patch, visit->corner);
}
