/* Sweeps one patch. Compiled once per CPU level.
 *
 * A sweep takes the three steps from one row into each pixel of the next, for the whole row at
 * once. Sweeps down and up the patch, and down and up its mirror image, cover all eight directions.
 * They repeat, over the rows that have changed, until none has.
 */
#include "field/search/patches.h"
#include "metric/surface-costs.h"

#define SIDE FURLONG_PATCH
#define LAST (SIDE - 1)
/* Between rows lies a gap of obstacles, for the diagonal steps of the first and last column. */
#define GAP    8
#define STRIDE (SIDE + GAP)

#define EACH_COLUMN(x) _Pragma ("GCC unroll 4") for (gint x = 0; (x) < SIDE; (x)++)

enum
{
  DOWN,
  UP
};

/* The sizes of one shape of step, by the row of the ground that holds the step's upper end. They
 * start one row above the patch.
 */
typedef struct
{
  gdouble lengths[SIDE + GAP], max_rises[SIDE + GAP];
} Sizes;

/* The patch as it lies, or mirrored in its diagonal, so that every sweep runs along rows. An
 * obstacle's height is NaN. So is the cost of a forbidden step, which then improves nothing.
 */
typedef struct
{
  _Alignas (64) gdouble sums[GAP + SIDE * STRIDE];
  gdouble heights[GAP + SIDE * STRIDE];
  /* [direction][starting row][from the left, straight, from the right][column] */
  gdouble costs[2][SIDE][3][SIDE];
  Sizes   straight, diagonal;
  gfloat  friction[GAP + SIDE * STRIDE];
  /* For each direction, one bit for each row that steps start from. */
  guint32  priced[2], waiting[2];
  gboolean is_mirrored;
  gfloat   colors[3][GAP + SIDE * STRIDE]; /* With these, every free pixel's height is 0. */
} View;

G_STATIC_ASSERT (2 * sizeof (View) <= FURLONG_PATCH_SCRATCH);

static inline gdouble *
row_of (gdouble *grid, gssize y)
{
  return grid + GAP + y * STRIDE;
}

static void
clear (View *view)
{
  for (gint i = 0; i < GAP + SIDE * STRIDE; i++)
    {
      view->sums[i] = INFINITY;
      view->heights[i] = NAN;
    }
}

static inline void
mirror_row (const gdouble *restrict row, gssize y, gdouble *restrict other)
{
#pragma GCC unroll 32
  for (gssize x = 0; x < SIDE; x++)
    other[GAP + x * STRIDE + y] = row[x];
}

static inline void
load_row (const gdouble *sums, const gdouble *heights, gint width, gdouble *restrict own_sums,
          gdouble *restrict own_heights)
{
  for (gint x = 0; x < width; x++)
    {
      gdouble sum = sums[x], height = heights[x];

      own_sums[x] = sum < 0 ? INFINITY : sum;
      own_heights[x] = sum < 0 ? NAN : height;
    }
}

static void
load (const FurlongPatchGround *ground, gssize first, FurlongPoint size, View *views)
{
  static const gdouble level[SIDE];
  const gdouble       *heights = ground->graph->heights;

  /* Fresh scratch has no gaps yet, and a patch at the picture's edge is partly gap. */
  if (!isnan (views[0].heights[0]) || size.x < SIDE || size.y < SIDE)
    {
      clear (&views[0]);
      clear (&views[1]);
    }
  for (gint y = 0; y < size.y; y++)
    {
      gssize node = first + (gssize) y * ground->graph->stride;

      load_row (ground->sums + node, heights ? heights + node : level, size.x,
                row_of (views[0].sums, y), row_of (views[0].heights, y));
    }
  for (gint y = 0; y < size.y; y++)
    {
      mirror_row (row_of (views[0].sums, y), y, views[1].sums);
      mirror_row (row_of (views[0].heights, y), y, views[1].heights);
    }
}

static inline void
mirror_floats (const gfloat *restrict own, gfloat *restrict mirrored)
{
  for (gssize y = 0; y < SIDE; y++)
    EACH_COLUMN (x) mirrored[y * STRIDE + x] = own[(gssize) x * STRIDE + y];
}

static void
load_friction (const FurlongGraph *graph, FurlongPoint corner, FurlongPoint size, View *views)
{
  const gfloat *friction = graph->friction + furlong_point_index (corner, graph->width);
  gfloat *restrict own = views[0].friction + GAP;

  for (gssize y = 0; y < size.y; y++)
    for (gssize x = 0; x < size.x; x++)
      own[y * STRIDE + x] = friction[y * graph->width + x];
  mirror_floats (own, views[1].friction + GAP);
}

static void
load_colors (const FurlongGraph *graph, FurlongPoint corner, FurlongPoint size, View *views)
{
  for (gssize y = 0, row = GAP; y < size.y; y++, row += STRIDE)
    furlong_colors_read (graph->colors, (corner.y + y) * graph->width + corner.x, size.x,
                         views->colors[0] + row, views->colors[1] + row, views->colors[2] + row);
  for (gint channel = 0; channel < 3; channel++)
    mirror_floats (views[0].colors[channel] + GAP, views[1].colors[channel] + GAP);
}

static void
load_sizes (const FurlongGraph *graph, gint shape, gint top, Sizes *sizes)
{
  for (gint i = 0; i <= (graph->sizes_vary ? SIDE : 0); i++)
    {
      FurlongStepSize size = furlong_graph_step_sizes (graph, MIN (top + i, graph->height))[shape];

      sizes->lengths[i] = size.length;
      sizes->max_rises[i] = size.max_rise;
    }
}

/* With a `stride` of 0, all steps have the size at `first`. */
static inline __attribute__ ((always_inline)) void
price_slopes (const FurlongPatchGround *ground, const gdouble *start, const gdouble *end,
              const Sizes *sizes, gint first, gssize stride, gdouble *restrict costs)
{
  const FurlongSurface *surface = &ground->graph->metric->surface;
  const gdouble        *max_rises = sizes->max_rises + first;

  furlong_surface_costs_inline (surface, SIDE, ground->reverse ? end : start,
                                ground->reverse ? start : end, sizes->lengths + first, stride,
                                costs);
  if (surface->max_slope > 0)
    EACH_COLUMN (x) costs[x] = fabs (end[x] - start[x]) > max_rises[x * stride] ? NAN : costs[x];
}

/* `start` and `end` are places in the view's grids. */
static void
price_colors (const FurlongGraph *graph, const View *view, gssize start, gssize end,
              const Sizes *sizes, gdouble *restrict costs)
{
  const gfloat *red = view->colors[0], *green = view->colors[1], *blue = view->colors[2];
  gdouble       weight = graph->colors->weight, length = sizes->lengths[0],
          max_rise = sizes->max_rises[0];

  EACH_COLUMN (x)
  {
    gssize  near = start + x, far = end + x;
    gdouble squares =
        furlong_color_squares ((gdouble) red[near] - red[far], (gdouble) green[near] - green[far],
                               (gdouble) blue[near] - blue[far]);

    costs[x] = furlong_color_cost (squares, weight, length, max_rise) + view->heights[near]
               + view->heights[far];
  }
}

/* Prices the steps into the row `to` from `across` pixels further along the row `from`. */
static inline __attribute__ ((always_inline)) void
price (const FurlongPatchGround *ground, View *view, gint from, gint to, gint across,
       gboolean is_plain, gdouble *restrict costs)
{
  const FurlongGraph *graph = ground->graph;
  const gdouble *start = row_of (view->heights, from) + across, *end = row_of (view->heights, to);
  const Sizes   *sizes = across ? &view->diagonal : &view->straight;

  if (across && graph->metric->surface.neighbors == 4)
    {
      EACH_COLUMN (x) costs[x] = NAN;
      return;
    }
  /* A row of the mirrored view runs down the ground, so each of its steps has its own size. */
  if (is_plain)
    price_slopes (ground, start, end, sizes, 0, 0, costs);
  else if (graph->colors)
    price_colors (graph, view, start - view->heights, end - view->heights, sizes, costs);
  else if (graph->sizes_vary && view->is_mirrored)
    price_slopes (ground, start, end, sizes, 1 + MIN (across, 0), 1, costs);
  else
    price_slopes (ground, start, end, sizes, graph->sizes_vary ? 1 + MIN (from, to) : 0, 0, costs);
  if (!is_plain && graph->friction)
    {
      const gfloat *near = view->friction + GAP + (gssize) from * STRIDE + across;
      const gfloat *far = view->friction + GAP + (gssize) to * STRIDE;

      EACH_COLUMN (x) costs[x] *= furlong_mean_friction (near[x], far[x]);
    }
  if (across && graph->has_barriers && !graph->cut_corners)
    EACH_COLUMN (x) costs[x] = isunordered (start[x - across], end[x + across]) ? NAN : costs[x];
}

/* Most ground has no friction and steps of one size, and gets code without those choices. */
static void
price_row (const FurlongPatchGround *ground, View *view, gint from, gint to, gdouble (*costs)[SIDE])
{
  if (ground->graph->friction || ground->graph->sizes_vary || ground->graph->colors)
    for (gint across = -1; across <= 1; across++)
      price (ground, view, from, to, across, FALSE, costs[across + 1]);
  else
    for (gint across = -1; across <= 1; across++)
      price (ground, view, from, to, across, TRUE, costs[across + 1]);
}

/* Returns one bit for each column that improved. */
static inline guint32
relax (const gdouble *from, const gdouble (*costs)[SIDE], gdouble *restrict to)
{
  guint64 improved = 0;

  EACH_COLUMN (x)
  {
    gdouble left = from[x - 1] + costs[0][x], straight = from[x] + costs[1][x];
    gdouble right = from[x + 1] + costs[2][x], before = to[x];
    gdouble best = left < before ? left : before;

    best = straight < best ? straight : best;
    best = right < best ? right : best;
    improved |= (guint64) (best < before) << (gint64) x;
    to[x] = best;
  }
  return (guint32) improved;
}

/* Takes the steps out of every waiting row, and notes the rows and the columns that improve. */
static inline void
sweep (const FurlongPatchGround *ground, gint direction, View *view, guint32 *rows,
       guint32 *columns)
{
  guint32 waiting = view->waiting[direction], last = direction == DOWN ? 1u << LAST : 1;

  while (waiting & ~last)
    {
      gint from = direction == DOWN ? __builtin_ctz (waiting) : LAST - __builtin_clz (waiting);
      gint to = direction == DOWN ? from + 1 : from - 1;

      if (!(view->priced[direction] >> from & 1))
        price_row (ground, view, from, to, view->costs[direction][from]);
      view->priced[direction] |= 1u << from;
      waiting &= ~(1u << from);

      guint32 improved =
          relax (row_of (view->sums, from), view->costs[direction][from], row_of (view->sums, to));

      if (improved)
        {
          waiting |= 1u << to;
          view->waiting[!direction] |= 1u << to;
          *rows |= 1u << to;
          *columns |= improved;
        }
    }
  view->waiting[direction] = 0;
}

/* Returns one bit for each row of the patch that improved. */
static guint32
settle (const FurlongPatchGround *ground, View *views)
{
  guint32 improved = 0;

  for (gint turn = 0; views[0].waiting[DOWN] | views[0].waiting[UP] | views[1].waiting[DOWN]
                      | views[1].waiting[UP];
       turn = !turn)
    {
      View   *view = &views[turn], *other = &views[!turn];
      guint32 rows = 0, columns = 0;

      sweep (ground, DOWN, view, &rows, &columns);
      sweep (ground, UP, view, &rows, &columns);
      improved |= turn ? columns : rows;
      other->waiting[DOWN] |= columns;
      other->waiting[UP] |= columns;
      for (; rows; rows &= rows - 1)
        mirror_row (row_of (view->sums, __builtin_ctz (rows)), __builtin_ctz (rows), other->sums);
    }
  return improved;
}

static inline gdouble
if_less (gdouble sum, gdouble before)
{
  return sum < before ? sum : INFINITY;
}

/* Compares the patch's rim with what the search had. */
static void
report (const gdouble *before, gssize stride, FurlongPoint size, View *view, FurlongVisit *visit)
{
  for (gint place = 0; place < FURLONG_PLACES; place++)
    {
      gint     left = place % 3 == 2 ? size.x - 1 : 0, right = place % 3 == 0 ? 0 : size.x - 1;
      gint     top = place / 3 == 2 ? size.y - 1 : 0, bottom = place / 3 == 0 ? 0 : size.y - 1;
      gboolean is_row = place % 3 == 1;
      gdouble  least = INFINITY;

      for (gint x = left, y = top; place != FURLONG_PLACE_MIDDLE && x <= right && y <= bottom;
           x += is_row, y += !is_row)
        {
          gdouble sum = if_less (row_of (view->sums, y)[x], before[y * stride + x]);

          least = MIN (least, sum);
        }
      visit->least[place] = least;
    }
}

static inline void
store_row (const gdouble *own, gint width, gdouble *restrict sums)
{
  for (gint x = 0; x < width; x++)
    sums[x] = MIN (own[x], sums[x]);
}

void
FURLONG_KERNEL (furlong_patch_visit) (const FurlongPatchGround *ground, FurlongVisit *visit,
                                      gpointer scratch)
{
  const FurlongGraph *graph = ground->graph;
  View               *views = scratch;
  FurlongPoint        corner = { visit->patch.x * LAST, visit->patch.y * LAST };
  gssize              first = furlong_graph_node (graph, corner);
  FurlongPoint size = { MIN (SIDE, graph->width - corner.x), MIN (SIDE, graph->height - corner.y) };

  load (ground, first, size, views);
  if (graph->friction)
    load_friction (graph, corner, size, views);
  if (graph->colors)
    load_colors (graph, corner, size, views);
  for (gint i = 0; i < 2; i++)
    {
      views[i].is_mirrored = i == 1;
      load_sizes (graph, i == 1 ? FURLONG_STEP_ACROSS : FURLONG_STEP_DOWN, corner.y,
                  &views[i].straight);
      load_sizes (graph, FURLONG_STEP_DIAGONAL, corner.y, &views[i].diagonal);
    }
  /* Steps along a side were tried by the neighbour that improved it. */
  for (gint side = 0; side < 4; side++)
    {
      /* The places that count as above, below, left and right, as octal rows of three. */
      static const guint places[] = { 0007, 0700, 0010, 0040 };
      View              *view = &views[side / 2];
      gint               direction = side % 2;

      view->priced[direction] = 0;
      view->waiting[direction] = visit->news >> FURLONG_PLACE_MIDDLE & 1
                                     ? G_MAXUINT32
                                     : (visit->news & places[side] ? 1u : 0u)
                                           << (direction == UP ? LAST : 0);
    }

  guint32 rows = settle (ground, views);

  report (ground->sums + first, graph->stride, size, views, visit);
  for (; rows; rows &= rows - 1)
    store_row (row_of (views->sums, __builtin_ctz (rows)), size.x,
               ground->sums + first + (gssize) __builtin_ctz (rows) * graph->stride);
}
