/* Euclidean distance between square pixels, a tile at a time. Compiled once per CPU level.
 *
 * The points that are nearest to one seed form a convex cell. So a seed outside a band matters only
 * if its cell crosses the band's upper or lower border, and the tiles that a cell meets lie side by
 * side. This finds the lower envelope on the two borders alone, follows each cell sideways, and
 * gives each tile the minimum over the few seeds that reach it. Ties go to the leftmost seed, then
 * to the upper one.
 *
 * A gate decides whether a cell can cross the side between two tiles. Let U and L be the seeds that
 * are nearest to the side's two ends, and G the point between them that is as far from both:
 *
 *              U
 *     ------+------+------    upper border
 *           |      |
 *      tile | tile G   S      S can own part of this side only if |GS| <= |GU|
 *           |      |
 *     ------+------+------    lower border
 *                      L
 *
 * Along a line, the difference between two seeds' squared distances is linear, so they swap places
 * at most once. Say that S is nearest at some point of the side above G. It does not beat U at the
 * upper end and has caught up there, so it is still no further than U at G. Below G, the same holds
 * with L. So S lies in the circle round G through U and L. A cell is followed from gate to gate,
 * until its seed lies outside that circle.
 */
#include <math.h>
#include <string.h>

#include "field/open/separable.h"

#define BAND FURLONG_BAND
/* A tile's width. It is as high as a band. */
#define TILE 16
/* The tiles of this many columns are written together, since memory is faster in long rows. */
#define STRETCH 256
/* Candidates that share one pass over a tile. */
#define GROUP 4
/* Left rolled, a loop over a tile's columns becomes whole vector instructions. */
#define EACH_COLUMN(x) _Pragma ("GCC unroll 4") for (gint x = 0; (x) < TILE; (x)++)
#define ALWAYS_INLINE  inline __attribute__ ((always_inline))

/* Added to every square, this makes its bits those of a normal float: see `lesser`. */
#define BIAS (1 << 23)

/* A seed on a border's envelope. */
typedef struct
{
  gint32 x, y;
  gint64 lift; /* Its squared distance from the border's point at x = 0, less a constant. */
} Site;

typedef struct
{
  Site   *sites;
  gint    count;
  gint32 *owners; /* The site that is nearest to each tile's left corner. */
} Border;

/* A cell can pass from one tile to the next only if its seed lies in the gate's circle. */
typedef struct
{
  gdouble x, y, radius2;
  gdouble longest_run2; /* A limit across, which among crowded seeds is the tighter one. */
} Gate;

/* A seed outside the band, or all the seeds of one column inside it. */
typedef struct
{
  gint32  x, top, bottom;
  guint32 bits; /* The column's seeds if there are gaps between them, and otherwise 0. */
  gint32  last_tile;
  gint32  next; /* Another candidate with the same first tile, or −1. */
} Candidate;

typedef struct
{
  gint32 squares[BAND][STRETCH + TILE]; /* Rows a power of two apart would evict each other. */
  gint32 nearest[BAND][STRETCH + TILE];
} Stretch;

typedef struct
{
  const FurlongSeparable *separable;
  gint                    width, top, rows, n_tiles;
  gint                    beyond; /* Columns repeated past each side, for tiling. */
  const guint32          *bits;
  const gint32           *above, *below;

  Stretch   *stretch;
  gint32    *seed_rows, *rises, *least_rises;
  Border     upper, lower;
  Gate      *gates; /* One at the left of each tile, and one after the last. */
  Candidate *candidates;
  gint       n_candidates;
  gint32    *entering; /* For each tile, a list of the candidates that it is the first to need. */
  gint32    *active;
} Band;

/* Takes the next part of the scratch, or only counts its bytes if there is no scratch. */
static gpointer
carve (gchar *scratch, gsize *used, gint count, gsize size)
{
  gpointer part = scratch ? scratch + *used : NULL;

  *used += ((gsize) count * size + 63) / 64 * 64;
  return part;
}

static gsize
lay_out (Band *band, const FurlongGround *ground, gchar *scratch)
{
  gint  n_tiles = (ground->width + TILE - 1) / TILE, beyond = ground->wrap_x * (ground->width / 2);
  gint  n_columns = ground->width + 2 * beyond;
  gsize used = 0;

  band->width = ground->width;
  band->n_tiles = n_tiles;
  band->beyond = beyond;
  band->stretch = carve (scratch, &used, 1, sizeof (Stretch));
  band->seed_rows = carve (scratch, &used, ground->width, sizeof (gint32));
  band->rises = carve (scratch, &used, n_tiles * TILE, sizeof (gint32));
  band->least_rises = carve (scratch, &used, n_tiles, sizeof (gint32));
  band->upper.sites = carve (scratch, &used, n_columns, sizeof (Site));
  band->lower.sites = carve (scratch, &used, n_columns, sizeof (Site));
  band->upper.owners = carve (scratch, &used, n_tiles + 1, sizeof (gint32));
  band->lower.owners = carve (scratch, &used, n_tiles + 1, sizeof (gint32));
  band->gates = carve (scratch, &used, n_tiles + 1, sizeof (Gate));
  band->candidates = carve (scratch, &used, 3 * n_columns, sizeof (Candidate));
  band->entering = carve (scratch, &used, n_tiles, sizeof (gint32));
  band->active = carve (scratch, &used, 3 * n_columns, sizeof (gint32));
  return used;
}

gsize
FURLONG_KERNEL (furlong_separable_tiles_scratch) (const FurlongGround *ground)
{
  return lay_out (&(Band) { 0 }, ground, NULL);
}

/* Finds each column's nearest seed to the border that runs between the rows y − 1 and y. */
static void
measure_columns (const Band *band, gint y)
{
  const guint32 *restrict bits = band->bits;
  const gint32 *restrict above = band->above, *restrict below = band->below;
  gint32 *restrict seed_rows = band->seed_rows, *restrict rises = band->rises;
  gint width = band->width, top = band->top;

  for (gint x = 0; x < width; x++)
    {
      gint32 up = above[x], down = below[x];

      if (y == top)
        down = bits[x] ? top + furlong_lowest_bit (bits[x]) : down;
      else
        up = bits[x] ? top + furlong_highest_bit (bits[x]) : up;
      seed_rows[x] = y - 1 - up <= down - y ? up : down;
      rises[x] = MIN (y - 1 - up, down - y);
    }
  for (gint x = width; x < band->n_tiles * TILE; x++)
    rises[x] = FURLONG_FAR_ROW;
  for (gint tile = 0; tile < band->n_tiles; tile++)
    {
      gint32 least = FURLONG_FAR_ROW;

      for (gint x = 0; x < TILE; x++)
        least = MIN (least, rises[tile * TILE + x]);
      band->least_rises[tile] = least;
    }
}

/* A seed that is further than this from the border is hidden by those of the two tiles beside it.
 */
static gint32
highest_visible (const Band *band, gint tile)
{
  if (tile == 0 || tile == band->n_tiles - 1)
    return FURLONG_FAR_ROW / 2;

  gdouble rise = MAX (band->least_rises[tile - 1], band->least_rises[tile + 1]) + 1;

  return (gint32) MIN (sqrt (rise * rise + 1.5 * TILE * 1.5 * TILE), FURLONG_FAR_ROW / 2.0);
}

static inline gboolean
is_hidden (Site left, Site middle, Site right)
{
  return (middle.lift - left.lift) * (right.x - middle.x)
         >= (right.lift - middle.lift) * (middle.x - left.x);
}

/* Adds the columns from `start` to before `end`, moved by `shift`, to the envelope. */
static void
extend_envelope (const Band *band, gint start, gint end, gint shift, Border *border)
{
  const gint32 *rises = band->rises;
  gint32 *restrict visible = band->active;
  Site *sites = border->sites;
  gint  n_visible = 0, count = border->count;

  for (gint tile = start / TILE; tile * TILE < end; tile++)
    {
      gint32 highest = highest_visible (band, tile);

      if (band->least_rises[tile] <= highest)
        for (gint x = MAX (start, tile * TILE); x < MIN (end, (tile + 1) * TILE); x++)
          {
            visible[n_visible] = x;
            n_visible += rises[x] <= highest;
          }
    }
  for (gint i = 0; i < n_visible; i++)
    {
      gint64 x = visible[i] + shift, rise = rises[visible[i]];
      Site   site = { (gint32) x, band->seed_rows[visible[i]], x * x + rise * (rise + 1) };

      while (count > 1 && is_hidden (sites[count - 2], sites[count - 1], site))
        count--;
      sites[count++] = site;
    }
  border->count = count;
}

static void
trace_border (const Band *band, gint y, Border *border)
{
  const Site *sites = border->sites;

  measure_columns (band, y);
  border->count = 0;
  extend_envelope (band, band->width - band->beyond, band->width, -band->width, border);
  extend_envelope (band, 0, band->width, 0, border);
  extend_envelope (band, 0, band->beyond, band->width, border);
  for (gint tile = 0, i = 0; tile <= band->n_tiles; tile++)
    {
      gint64 twice_x = 2 * TILE * tile - 1;

      while (i + 1 < border->count
             && sites[i + 1].lift - sites[i].lift < twice_x * (sites[i + 1].x - sites[i].x))
        i++;
      border->owners[tile] = i;
    }
}

/* No point on the left side of a tile is further than this from a seed, squared. */
static gdouble
bound_side (const Band *band, gint tile)
{
  guint32 covered = 0;
  gdouble rise = 0.5;

  for (gint x = MAX (tile * TILE - 2, 0); x < MIN (tile * TILE + 2, band->width); x++)
    covered |= band->bits[x];
  if (!covered)
    return G_MAXDOUBLE;
  for (; covered != G_MAXUINT32; covered |= covered << 1 | covered >> 1)
    rise++;
  return 1.5 * 1.5 + rise * rise;
}

static void
place_gates (const Band *band)
{
  for (gint tile = 0; tile <= band->n_tiles; tile++)
    {
      Site    upper = band->upper.sites[band->upper.owners[tile]];
      Site    lower = band->lower.sites[band->lower.owners[tile]];
      gdouble x = tile * TILE - 0.5, y = band->top;
      gdouble upper_run = (upper.x - x) * (upper.x - x), lower_run = (lower.x - x) * (lower.x - x);

      if (upper.y != lower.y)
        y = ((lower_run - upper_run) / (lower.y - upper.y) + lower.y + upper.y) / 2;
      /* The margin is far above any rounding, and only lets a few more seeds through. */
      band->gates[tile] = (Gate) { x, y, upper_run + (upper.y - y) * (upper.y - y) + 0.01,
                                   bound_side (band, tile) };
    }
}

static inline gboolean
passes (Candidate candidate, const Gate *gate)
{
  gdouble top = candidate.top, bottom = candidate.bottom, y = MAX (top, gate->y);
  gdouble run = candidate.x - gate->x, rise = MIN (y, bottom) - gate->y;

  return (run * run + rise * rise <= gate->radius2) & (run * run <= gate->longest_run2);
}

/* Follows the candidate's cell both ways from `tile`, which the cell is known to meet. Past the
 * picture's sides, that is −1 or n_tiles.
 */
static inline void
add_candidate (Band *band, Candidate candidate, gint tile)
{
  gint first = tile, last = tile;

  while (first > 0 && passes (candidate, &band->gates[first]))
    first--;
  while (last < band->n_tiles - 1 && passes (candidate, &band->gates[last + 1]))
    last++;
  if (last < 0 || first == band->n_tiles)
    return;
  first = MAX (first, 0);
  candidate.last_tile = last;
  candidate.next = band->entering[first];
  band->entering[first] = band->n_candidates;
  band->candidates[band->n_candidates++] = candidate;
}

/* Adds the sites that lie on the far side of a border: above it (−1) or below it (1). */
static void
add_outside (Band *band, const Border *border, gint side)
{
  for (gint tile = band->n_tiles, i = border->count - 1; i >= 0; i--)
    {
      Site site = border->sites[i];

      while (tile >= 0 && border->owners[tile] >= i)
        tile--;
      if (side < 0 ? site.y < band->top : site.y >= band->top + band->rows)
        add_candidate (band, (Candidate) { .x = site.x, .top = site.y, .bottom = site.y }, tile);
    }
}

static void
add_inside (Band *band, gint start, gint end, gint shift)
{
  gint32 *restrict columns = band->active;
  gint count = 0;

  for (gint x = start; x < end; x++)
    {
      columns[count] = x;
      count += band->bits[x] != 0;
    }
  while (count-- > 0)
    {
      guint32  bits = band->bits[columns[count]];
      gint     x = columns[count] + shift;
      gboolean has_gaps = ((bits + (bits & -bits)) & bits) != 0;

      add_candidate (band,
                     (Candidate) { .x = x,
                                   .top = band->top + __builtin_ctz (bits),
                                   .bottom = band->top + 31 - __builtin_clz (bits),
                                   .bits = has_gaps ? bits : 0 },
                     x < 0 ? -1 : MIN (x / TILE, band->n_tiles));
    }
}

static void
list_candidates (Band *band)
{
  trace_border (band, band->top, &band->upper);
  trace_border (band, band->top + band->rows, &band->lower);
  place_gates (band);
  memset (band->entering, -1, (gsize) band->n_tiles * sizeof *band->entering);
  add_outside (band, &band->upper, -1);
  add_outside (band, &band->lower, 1);
  add_inside (band, 0, band->beyond, band->width);
  add_inside (band, 0, band->width, 0);
  add_inside (band, band->width - band->beyond, band->width, -band->width);
}

/* Finds how far down from each row of the band the candidate's nearest seed lies. */
static ALWAYS_INLINE void
find_drops (const Candidate *candidate, gint band_top, gint32 *restrict drops)
{
#define FOUR_MASKS(y) ~0u << (y), ~0u << ((y) + 1), ~0u << ((y) + 2), ~0u << ((y) + 3)
  static const guint32 from_row[BAND] = { FOUR_MASKS (0),  FOUR_MASKS (4),  FOUR_MASKS (8),
                                          FOUR_MASKS (12), FOUR_MASKS (16), FOUR_MASKS (20),
                                          FOUR_MASKS (24), FOUR_MASKS (28) };
  gint32               top = candidate->top - band_top, bottom = candidate->bottom - band_top;
  guint32              bits = candidate->bits;

  if (!bits)
    for (gint y = 0; y < BAND; y++)
      drops[y] = MIN (MAX (y, top), bottom) - y;
  else
    for (gint y = 0; y < BAND; y++)
      {
        /* Where there is no bit, these are over a hundred rows away. */
        gint32 up = furlong_highest_bit (bits & ~from_row[y]) - y;
        gint32 down = (furlong_lowest_bit (bits & from_row[y]) & 255) - y;

        drops[y] = -up <= down ? up : down;
      }
}

/* SSE2 has a minimum for floats and none for integers. Positive floats sort as their bits do. */
static inline gint32
lesser (gint32 a, gint32 b)
{
#if defined(__SSE2__) && !defined(__SSE4_1__)
  union
  {
    gint32 bits;
    gfloat number;
  } first = { a }, second = { b }, least;

  least.number = MIN (first.number, second.number);
  return least.bits;
#else
  return MIN (a, b);
#endif
}

static ALWAYS_INLINE void
take_group (const Band *band, const gint32 *group, gint size, gboolean is_first, gint left)
{
  gint32 runs[GROUP][TILE], rises[GROUP][BAND];

  for (gint i = 0; i < size; i++)
    {
      const Candidate *candidate = &band->candidates[group[i]];
      gint32           run = left - candidate->x;

      find_drops (candidate, band->top, rises[i]);
      for (gint y = 0; y < BAND; y++)
        rises[i][y] *= rises[i][y];
      EACH_COLUMN (x) runs[i][x] = (run + x) * (run + x) + BIAS;
    }
  for (gint y = 0; y < BAND; y++)
    {
      gint32 *restrict squares = band->stretch->squares[y] + left % STRETCH;

      EACH_COLUMN (x)
      {
        gint32 least = runs[0][x] + rises[0][y];

        for (gint i = 1; i < size; i++)
          least = lesser (least, runs[i][x] + rises[i][y]);
        squares[x] = is_first ? least : lesser (least, squares[x]);
      }
    }
}

static void
fill_squares (const Band *band, gint count, gint left)
{
  gint done = (count - 1) % GROUP + 1;

  if (done == 1)
    take_group (band, band->active, 1, TRUE, left);
  else if (done == 2)
    take_group (band, band->active, 2, TRUE, left);
  else if (done == 3)
    take_group (band, band->active, 3, TRUE, left);
  else
    take_group (band, band->active, GROUP, TRUE, left);
  for (; done < count; done += GROUP)
    take_group (band, band->active + done, GROUP, FALSE, left);
}

static void
sort_for_ties (const Band *band, gint count)
{
  for (gint i = 1; i < count; i++)
    {
      gint32           moved = band->active[i];
      const Candidate *candidate = &band->candidates[moved];
      gint             place = i;

      for (; place > 0; place--)
        {
          const Candidate *other = &band->candidates[band->active[place - 1]];

          if (other->x < candidate->x || (other->x == candidate->x && other->top < candidate->top))
            break;
          band->active[place] = band->active[place - 1];
        }
      band->active[place] = moved;
    }
}

/* A candidate's squared offsets from a tile's columns and rows, and its nearest seed for each row.
 */
typedef struct
{
  gint32 runs[TILE], rises[BAND], seeds[BAND];
} Offer;

static inline void
make_offer (const Band *band, const Candidate *candidate, gint left, Offer *restrict offer)
{
  gint   width = band->width, height = band->separable->job->ground.height, top = band->top;
  gint32 run = left - candidate->x, column = furlong_wrap_once (candidate->x, width);

  find_drops (candidate, top, offer->rises);
  for (gint y = 0; y < BAND; y++)
    {
      offer->seeds[y] = furlong_wrap_once (top + y + offer->rises[y], height) * width + column;
      offer->rises[y] *= offer->rises[y];
    }
  EACH_COLUMN (x) offer->runs[x] = (run + x) * (run + x) + BIAS;
}

static ALWAYS_INLINE void
take_offers (const Band *band, const gint32 *group, gint size, gboolean is_first, gint left)
{
  Offer offers[GROUP];

  for (gint i = 0; i < size; i++)
    make_offer (band, &band->candidates[group[i]], left, &offers[i]);
  for (gint y = 0; y < BAND; y++)
    {
      gint32 *restrict squares = band->stretch->squares[y] + left % STRETCH;
      gint32 *restrict nearest = band->stretch->nearest[y] + left % STRETCH;

      EACH_COLUMN (x)
      {
        gint32 least = is_first ? offers[0].runs[x] + offers[0].rises[y] : squares[x];
        gint32 owner = is_first ? offers[0].seeds[y] : nearest[x];

        for (gint i = is_first; i < size; i++)
          {
            gint32 square = offers[i].runs[x] + offers[i].rises[y], seed = offers[i].seeds[y];

            owner ^= (owner ^ seed) & -(square < least);
            least = lesser (square, least);
          }
        squares[x] = least;
        nearest[x] = owner;
      }
    }
}

static void
fill_squares_and_nearest (const Band *band, gint count, gint left)
{
  gint done = 1;

  sort_for_ties (band, count);
  take_offers (band, band->active, 1, TRUE, left);
  for (; done + GROUP <= count; done += GROUP)
    take_offers (band, band->active + done, GROUP, FALSE, left);
  for (; done < count; done++)
    take_offers (band, band->active + done, 1, FALSE, left);
}

static gboolean
is_all_seeds (const Band *band, gint left)
{
  guint32 common = G_MAXUINT32;

  if (left + TILE > band->width)
    return FALSE;
  for (gint x = 0; x < TILE; x++)
    common &= band->bits[left + x];
  return common == G_MAXUINT32;
}

static void
fill_with_seeds (const Band *band, gint left)
{
  gint32 first = band->top * band->width + left, width = band->width;

  for (gint y = 0; y < BAND; y++)
    EACH_COLUMN (x) band->stretch->squares[y][left % STRETCH + x] = BIAS;
  for (gint y = 0; band->separable->field->nearest && y < BAND; y++)
    EACH_COLUMN (x) band->stretch->nearest[y][left % STRETCH + x] = first + y * width + x;
}

static void
write_stretch (const Band *band, gint left, gint count)
{
  FurlongField *field = band->separable->field;
  gdouble       scale = band->separable->job->metric->pixel_height;

  for (gint y = 0; y < band->rows; y++)
    {
      gssize        first = (gssize) (band->top + y) * band->width + left;
      const gint32 *squares = band->stretch->squares[y];
      gfloat *restrict distances = field->distance + first;
      gint32 any = 0;

      for (gint x = 0; scale == 1 && x < count; x++)
        {
          any |= squares[x] - BIAS;
          distances[x] = sqrtf ((gfloat) (squares[x] - BIAS));
        }
      /* A float holds every whole number only up to here. */
      if (scale != 1 || any >= 1 << 24)
        for (gint x = 0; x < count; x++)
          distances[x] = (gfloat) (sqrt (squares[x] - BIAS) * scale);
      if (field->nearest)
        memcpy (field->nearest + first, band->stretch->nearest[y], (gsize) count * sizeof (gint32));
    }
}

/* Turns the previous tile's candidates into this one's, and returns their number. */
static gint
update_active (const Band *band, gint tile, gint count)
{
  gint kept = 0;

  for (gint i = 0; i < count; i++)
    {
      band->active[kept] = band->active[i];
      kept += band->candidates[band->active[i]].last_tile >= tile;
    }
  for (gint32 i = band->entering[tile]; i >= 0; i = band->candidates[i].next)
    band->active[kept++] = i;
  return kept;
}

void
FURLONG_KERNEL (furlong_separable_tiles) (gint number, gpointer scratch, gpointer data)
{
  const FurlongSeparable *separable = data;
  const FurlongGround    *ground = &separable->job->ground;
  gssize                  first = (gssize) number * ground->width;
  Band                    band = { .separable = separable,
                                   .top = number * BAND,
                                   .rows = MIN (BAND, ground->height - number * BAND),
                                   .bits = separable->bits + first,
                                   .above = separable->above + first,
                                   .below = separable->below + first };

  lay_out (&band, ground, scratch);
  list_candidates (&band);
  for (gint tile = 0, count = 0; tile < band.n_tiles; tile++)
    {
      gint left = tile * TILE, end = MIN (left + TILE, band.width);

      count = update_active (&band, tile, count);
      if (is_all_seeds (&band, left))
        fill_with_seeds (&band, left);
      else if (separable->field->nearest)
        fill_squares_and_nearest (&band, count, left);
      else
        fill_squares (&band, count, left);
      if (end % STRETCH == 0 || end == band.width)
        write_stretch (&band, left - left % STRETCH, end - (left - left % STRETCH));
    }
}
