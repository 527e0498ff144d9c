/* Measures a triangle against the picture, one row of a strip at a time.
 *
 * Each pixel has a whole-number weight for each corner: twice the area opposite that corner. Their
 * signs say whether the pixel is inside, and their sizes what the triangle draws there.
 */
#include "simplify/strips.h"

#define STRIP FURLONG_STRIP_WIDTH
/* A triangle with fewer rows is not worth trimming to those that it has in each strip. */
#define LEAST_TRIMMED 10

/* The lanes are the same on every processor, so the sums round alike. */
typedef gint32 Ints __attribute__ ((vector_size (4 * STRIP)));
typedef gfloat Floats __attribute__ ((vector_size (4 * STRIP)));

static const Ints columns = { 0, 1, 2, 3, 4, 5, 6, 7 };

/* The side opposite a corner. That corner's weight grows by `across` and `down` for each pixel. */
typedef struct
{
  FurlongPoint start;
  gint         across, down;
  gint         least; /* 1 if the pixels on the side belong to the next triangle, else 0. */
} Side;

typedef struct
{
  Side   sides[3];
  gint   left, top, right, bottom;
  gfloat first[4], slopes[4][2]; /* A channel is `first`, plus two weights times their slopes. */
} Triangle;

/* One tally for each column of a strip. `peaks` holds the bits of floats, which sort as the errors
 * do because none is negative. `places` says where each peak is.
 */
typedef struct
{
  Floats sums, moments[2]; /* The moments are the errors times the two weights. */
  Ints   peaks, places;
} Tally;

static inline gint
weigh (const Side *side, gint x, gint y)
{
  return (x - side->start.x) * side->across + (y - side->start.y) * side->down;
}

/* The pixels on a side belong to the triangle that scan.h gives them to. */
static inline Side
make_side (const FurlongLevels *levels, FurlongPoint start, FurlongPoint end)
{
  gint across = start.y - end.y, down = end.x - start.x;
  gint is_own = (across > 0) | ((across == 0) & ((down > 0) | (start.y == levels->height - 1)))
                | ((down == 0) & (start.x == levels->width - 1));

  return (Side) { start, across, down, !is_own };
}

static inline __attribute__ ((always_inline)) void
prepare (Triangle *triangle, const FurlongStrips *strips, const FurlongPoint corners[3],
         gint n_channels)
{
  const FurlongLevels *levels = strips->levels;
  gfloat               per_area = 1 / (gfloat) furlong_turn (corners[0], corners[1], corners[2]);
  const guint16       *at[3];

  for (gint i = 0; i < 3; i++)
    {
      triangle->sides[i] = make_side (levels, corners[(i + 1) % 3], corners[(i + 2) % 3]);
      at[i] = furlong_strips_at (strips, MIN (corners[i].x, levels->width - 1),
                                 MIN (corners[i].y, levels->height - 1));
    }
  triangle->left = MIN (MIN (corners[0].x, corners[1].x), corners[2].x);
  triangle->top = MIN (MIN (corners[0].y, corners[1].y), corners[2].y);
  triangle->right = MAX (MAX (corners[0].x, corners[1].x), corners[2].x);
  triangle->bottom = MIN (MAX (MAX (corners[0].y, corners[1].y), corners[2].y), levels->height - 1);
  for (gint channel = 0; channel < n_channels; channel++)
    {
      gssize offset = channel * strips->channel_size;

      triangle->first[channel] = at[0][offset];
      for (gint i = 0; i < 2; i++)
        triangle->slopes[channel][i] = (gfloat) (at[i + 1][offset] - at[0][offset]) * per_area;
    }
}

/* Leaves out rows in which the whole strip lies outside some side. */
static inline void
trim_rows (const Triangle *triangle, gint x, gint *top, gint *bottom)
{
  for (const Side *side = triangle->sides; side < triangle->sides + 3; side++)
    {
      gint most = weigh (side, side->across > 0 ? x + STRIP - 1 : x, triangle->top);
      gint row = triangle->top - most / (side->down + (side->down == 0));

      *top = MAX (*top, side->down > 0 ? row : 0);
      *bottom = MIN (*bottom, side->down < 0 ? row : G_MAXINT);
    }
}

static inline __attribute__ ((always_inline)) void
measure_strip (Tally *tally, const FurlongStrips *strips, const Triangle *triangle, gint x,
               gint n_channels, gboolean finds_worst)
{
  const Side *sides = triangle->sides;
  gint        top = triangle->top, bottom = triangle->bottom, width = strips->levels->width;
  Ints        weights[3];

  if (bottom - top >= LEAST_TRIMMED)
    trim_rows (triangle, x, &top, &bottom);
  for (gint i = 0; i < 3; i++)
    weights[i] = columns * sides[i].across + weigh (&sides[i], x, top);
  for (gint y = top; y <= bottom; y++)
    {
      Ints outside = ((weights[0] - sides[0].least) | (weights[1] - sides[1].least)
                      | (weights[2] - sides[2].least))
                     >> 31;
      Floats second = __builtin_convertvector (weights[1], Floats);
      Floats third = __builtin_convertvector (weights[2], Floats), squares = { 0 };

      for (gint channel = 0; channel < n_channels; channel++)
        {
          const guint16 *at = furlong_strips_at (strips, x, y) + channel * strips->channel_size;
          Ints           levels = { at[0], at[1], at[2], at[3], at[4], at[5], at[6], at[7] };
          Floats         miss = triangle->first[channel] + second * triangle->slopes[channel][0]
                        + third * triangle->slopes[channel][1]
                        - __builtin_convertvector (levels, Floats);

          squares = channel == 0 ? miss * miss : squares + miss * miss;
        }

      Ints errors = (Ints) squares & ~outside;

      tally->sums += (Floats) errors;
      if (finds_worst)
        {
          Ints is_worse = (tally->peaks - errors) >> 31;

          tally->moments[0] += (Floats) errors * second;
          tally->moments[1] += (Floats) errors * third;
          tally->peaks ^= (tally->peaks ^ errors) & is_worse;
          tally->places ^= (tally->places ^ (y * width + x)) & is_worse;
        }
      for (gint i = 0; i < 3; i++)
        weights[i] += sides[i].down;
    }
}

static inline __attribute__ ((always_inline)) void
measure_triangle (Tally *tally, const FurlongStrips *strips, const FurlongPoint corners[3],
                  gint n_channels, gboolean finds_worst)
{
  Triangle triangle;

  prepare (&triangle, strips, corners, n_channels);
  for (gint x = triangle.left / STRIP * STRIP; x <= triangle.right; x += STRIP)
    measure_strip (tally, strips, &triangle, x, n_channels, finds_worst);
}

/* With a constant number of channels, everything stays in registers. */
static inline __attribute__ ((always_inline)) void
measure (Tally *tally, const FurlongStrips *strips, const FurlongPoint corners[3],
         gboolean finds_worst)
{
  if (strips->levels->n_channels == 1)
    measure_triangle (tally, strips, corners, 1, finds_worst);
  else if (strips->levels->n_channels == 3)
    measure_triangle (tally, strips, corners, 3, finds_worst);
  else
    measure_triangle (tally, strips, corners, MIN (strips->levels->n_channels, 4), finds_worst);
}

static inline gfloat
add_lanes (const Floats *sums)
{
  return (((*sums)[0] + (*sums)[4]) + ((*sums)[2] + (*sums)[6]))
         + (((*sums)[1] + (*sums)[5]) + ((*sums)[3] + (*sums)[7]));
}

/* The pixel nearest to the center of gravity of the error. */
static inline FurlongPoint
find_middle (const Tally *tally, const FurlongPoint corners[3], gfloat error)
{
  gfloat scale = 1 / (MAX (error, 1) * (gfloat) furlong_turn (corners[0], corners[1], corners[2]));
  gfloat x = (gfloat) corners[0].x + 0.5f, y = (gfloat) corners[0].y + 0.5f;

  for (gint i = 0; i < 2; i++)
    {
      gfloat share = add_lanes (&tally->moments[i]) * scale;

      x += share * (gfloat) (corners[i + 1].x - corners[0].x);
      y += share * (gfloat) (corners[i + 1].y - corners[0].y);
    }
  return (FurlongPoint) { (gint) x, (gint) y };
}

FurlongFit
FURLONG_KERNEL (furlong_fit_triangle) (const FurlongStrips *strips, const FurlongPoint corners[3])
{
  gdouble noise = strips->levels->noise;
  Tally   tally = { 0 };
  gint64  worst = 0;

  measure (&tally, strips, corners, TRUE);
  for (gint lane = 0; lane < STRIP; lane++)
    worst = MAX (worst, (gint64) tally.peaks[lane] * STRIP + lane);

  gint   lane = (gint) (worst % STRIP);
  gfloat error = add_lanes (&tally.sums), peak = ((Floats) tally.peaks)[lane];

  return (FurlongFit) { error, peak, peak > noise * noise * 0.999 ? tally.places[lane] + lane : -1,
                        find_middle (&tally, corners, error) };
}

gfloat
FURLONG_KERNEL (furlong_fit_triangles) (const FurlongStrips *strips, const FurlongPoint *corners,
                                        gint count)
{
  Tally tally = { 0 };

  for (; count > 0; count--, corners += 3)
    measure (&tally, strips, corners, FALSE);
  return add_lanes (&tally.sums);
}
