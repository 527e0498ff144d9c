/* The vector loops of the separable transform, compiled once per CPU level. */
#include <math.h>
#include <string.h>

#include "field/open/separable.h"
#include "support/memory.h"

/* Left rolled, a loop over the lanes becomes one vector instruction. */
#define EACH_LANE(lane) _Pragma ("GCC unroll 1") for (gint lane = 0; (lane) < LANES; (lane)++)

typedef struct
{
  const FurlongNorm   *norm;
  const FurlongPowers *powers;
  gdouble              aspect2; /* (pixel width / pixel height)² */

  /* One entry per candidate: a column, with its nearest seed. */
  gint     count;
  gint32  *columns;
  guint32 *bits;
  gint32  *above, *below;
  gint32  *seed_rows;
  gpointer rises; /* The vertical part of the cost. */

  /* One entry per pixel. */
  gpointer costs;
  gint32  *owners; /* NULL unless the nearest seed is wanted. */
} Row;

/* Every CPU level has eight lanes, so that rounding settles near ties in the same way on all of
 * them.
 */
#define LANES 8
static inline void
real_squares (const Row *row, const gdouble *pixels, gdouble column, gdouble rise, gdouble *costs)
{
  EACH_LANE (lane)
  costs[lane] = (pixels[lane] - column) * (pixels[lane] - column) * row->aspect2 + rise;
}

static inline void
norm_lengths (const Row *row, const gdouble *pixels, gdouble column, gdouble rise,
              gdouble *restrict costs)
{
  EACH_LANE (lane) costs[lane] = 0;
  for (gint facet = 0; facet < row->norm->n_facets; facet++)
    {
      gdouble major = row->norm->major[facet], minor = row->norm->minor[facet];

      EACH_LANE (lane)
      {
        gdouble run = fabs (pixels[lane] - column);
        gdouble wide = major * run + minor * rise, tall = major * rise + minor * run;
        gdouble cost = MAX (wide, tall);

        costs[lane] = MAX (costs[lane], cost);
      }
    }
}

/* Numbers stored one by one and then loaded as a vector would stall the processor. */
static inline void
sums_of_powers (const Row *row, const gssize *pixels, gssize column, gdouble rise,
                gdouble *restrict costs)
{
  const gdouble *runs = row->powers->runs - column;

#ifdef __AVX2__
#pragma GCC unroll 2
  for (gint lane = 0; lane < LANES; lane += 4)
    {
      const gssize                              *at = pixels + lane;
      gdouble __attribute__ ((vector_size (32))) four = { runs[at[0]], runs[at[1]], runs[at[2]],
                                                          runs[at[3]] };

      four += rise;
      memcpy (costs + lane, &four, sizeof four);
    }
#else
  EACH_LANE (lane) costs[lane] = runs[pixels[lane]] + rise;
#endif
}

#define ENVELOPE envelope_real
#define NUMBER   gdouble
#define OWNER    gint64
#define PLACE    gdouble
#define COSTS    real_squares
#include "field/open/envelope-template.h"

#define LANES    8
#define ENVELOPE envelope_norm
#define NUMBER   gdouble
#define OWNER    gint64
#define PLACE    gdouble
#define COSTS    norm_lengths
#include "field/open/envelope-template.h"

#define LANES    8
#define ENVELOPE envelope_powers
#define NUMBER   gdouble
#define OWNER    gint64
#define PLACE    gssize
#define COSTS    sums_of_powers
#include "field/open/envelope-template.h"

/* Bit r of each byte says whether row r of these, at most 8, has a seed there. */
static void
pack_byte (const guint8 *seeds, gssize stride, gint rows, gint count, guint8 *restrict bytes)
{
  memset (bytes, 0, (gsize) count);
  if (rows >= 8)
    for (gint x = 0; x < count; x++)
      {
        guint8 byte = 0;

        for (gint r = 7; r >= 0; r--)
          byte = (guint8) (byte + byte + seeds[r * stride + x]);
        bytes[x] = byte;
      }
  else
    for (gint r = rows - 1; r >= 0; r--)
      for (gint x = 0; x < count; x++)
        bytes[x] = (guint8) (bytes[x] + bytes[x] + seeds[r * stride + x]);
}

void
FURLONG_KERNEL (furlong_separable_pack) (gint band, gpointer scratch, gpointer data)
{
  const FurlongSeparable *separable = data;
  gssize                  width = separable->job->ground.width;
  gint                    height = separable->job->ground.height;
  guint32 *restrict bits = separable->bits + band * width;
  guint8 *bytes = scratch;

  for (gint i = 0; i < 4; i++)
    {
      gint top = MIN (band * FURLONG_BAND + 8 * i, height);

      pack_byte (separable->job->seeds + top * width, width, height - top, (gint) width,
                 bytes + i * width);
    }
  for (gssize x = 0; x < width; x++)
    bits[x] = bytes[x] | (guint32) bytes[width + x] << 8 | (guint32) bytes[2 * width + x] << 16
              | (guint32) bytes[3 * width + x] << 24;
}

/* Carries the row of the nearest seed through the bands, downward (1) or upward (−1).
 * `rows` enters as the seeds before the first band, and leaves as those after the last.
 */
static void
carry (const guint32 *bits, gint width, gint n_bands, gint direction, gint32 *restrict rows,
       gint32 *restrict table)
{
  for (gint i = 0; i < n_bands; i++)
    {
      gint           band = direction > 0 ? i : n_bands - 1 - i;
      const guint32 *words = bits + (gssize) band * width;

      memcpy (table + (gssize) band * width, rows, (gsize) width * sizeof *rows);
      for (gint x = 0; x < width; x++)
        {
          gint32 last =
              direction > 0 ? furlong_highest_bit (words[x]) : furlong_lowest_bit (words[x]);
          gint32 before = rows[x];

          rows[x] = last >= 0 ? band * FURLONG_BAND + last : before;
        }
    }
}

void
FURLONG_KERNEL (furlong_separable_scan) (gint item, gpointer scratch, gpointer data)
{
  FurlongSeparable    *separable = data;
  const FurlongGround *ground = &separable->job->ground;
  gint                 n_bands = (ground->height + FURLONG_BAND - 1) / FURLONG_BAND;
  gint                 direction = item == 0 ? 1 : -1;
  gint32              *table = item == 0 ? separable->above : separable->below;
  gint32              *rows = scratch;

  for (gint x = 0; x < ground->width; x++)
    rows[x] = -direction * FURLONG_FAR_ROW;
  carry (separable->bits, ground->width, n_bands, direction, rows, table);
  if (ground->wrap_y)
    {
      for (gint x = 0; x < ground->width; x++)
        rows[x] -= direction * ground->height;
      carry (separable->bits, ground->width, n_bands, direction, rows, table);
    }
}

static Row
lay_out (const FurlongSeparable *separable, gint32 *scratch)
{
  gssize  room = separable->row_room;
  gdouble aspect = separable->job->metric->pixel_width / separable->job->metric->pixel_height;

  return (Row) {
    .norm = &separable->norm,
    .powers = separable->powers,
    .aspect2 = aspect * aspect,
    .columns = scratch,
    .bits = (guint32 *) scratch + room,
    .above = scratch + 2 * room,
    .below = scratch + 3 * room,
    .seed_rows = scratch + 4 * room,
    .rises = scratch + 5 * room,
    .costs = scratch + 7 * room,
    .owners = separable->field->nearest ? scratch + 9 * room : NULL,
  };
}

static void
gather_candidates (const FurlongSeparable *separable, gint band, Row *row)
{
  gint width = separable->job->ground.width;

  row->count = separable->n_columns;
  for (gint i = 0; i < row->count; i++)
    {
      gssize entry = (gssize) band * width + furlong_wrap_once (separable->columns[i], width);

      row->columns[i] = separable->columns[i];
      row->bits[i] = separable->bits[entry];
      row->above[i] = separable->above[entry];
      row->below[i] = separable->below[entry];
    }
}

/* No pixel of a band is further from a seed than its first row's furthest, plus the band's height.
 * Among scattered seeds, most columns have none that near.
 */
static void
drop_far_candidates (Row *row, gint top, const gfloat *distances, gint width, gdouble per_row)
{
  gfloat furthest = 0;
  gint   kept = 0;

  for (gint x = 0; x < width; x++)
    furthest = MAX (furthest, distances[x]);

  gint32 reach = (gint32) MIN (furthest / per_row + 2 * FURLONG_BAND, FURLONG_MAX_SIDE * 4.0);

  for (gint i = 0; i < row->count; i++)
    {
      row->columns[kept] = row->columns[i];
      row->bits[kept] = row->bits[i];
      row->above[kept] = row->above[i];
      row->below[kept] = row->below[i];
      kept += (row->bits[i] != 0) | (top - row->above[i] <= reach) | (row->below[i] - top <= reach);
    }
  row->count = kept;
}

/* Finds the nearest seed in each candidate's column (step T1), for the rows of a band in turn. */
static void
find_seed_rows (const Row *row, gint y)
{
  const guint32 *restrict bits = row->bits;
  const gint32 *restrict below = row->below;
  gint32 *restrict above = row->above;
  gint32 *restrict seed_rows = row->seed_rows;
  gint count = row->count;

  for (gint i = 0; i < count; i++)
    {
      guint32 rest = bits[i] >> y % FURLONG_BAND;
      gint32  up = above[i], down = below[i], in_band = y + furlong_lowest_bit (rest);

      up = rest & 1 ? y : up;
      down = rest ? in_band : down;
      above[i] = up;
      seed_rows[i] = y - up <= down - y ? up : down;
    }
}

static void
solve_real (const Row *row, gint width, gint y, gdouble scale, gfloat *restrict distances)
{
  gdouble *restrict rises = row->rises;
  const gdouble *costs = row->costs;

  for (gint i = 0; i < row->count; i++)
    rises[i] = (gdouble) (row->seed_rows[i] - y) * (row->seed_rows[i] - y);
  envelope_real (row, 0, width, 0, row->count - 1);
  for (gint x = 0; x < width; x++)
    distances[x] = (gfloat) (sqrt (costs[x]) * scale);
}

static void
solve_norm (const Row *row, gint width, gint y, gdouble scale, gfloat *restrict distances)
{
  gdouble *restrict rises = row->rises;
  const gdouble *costs = row->costs;

  for (gint i = 0; i < row->count; i++)
    rises[i] = ABS (row->seed_rows[i] - y);
  envelope_norm (row, 0, width, 0, row->count - 1);
  for (gint x = 0; x < width; x++)
    distances[x] = (gfloat) (costs[x] * scale);
}

static void
solve_powers (const Row *row, gint width, gint y, gfloat *restrict distances)
{
  gdouble *restrict rises = row->rises;
  const gdouble *costs = row->costs;

  for (gint i = 0; i < row->count; i++)
    rises[i] = row->powers->rises[ABS (row->seed_rows[i] - y)];
  envelope_powers (row, 0, width, 0, row->count - 1);
  for (gint x = 0; x < width; x++)
    distances[x] = furlong_powers_root (row->powers, costs[x]);
}

static void
write_nearest (const Row *row, gint width, gint height, guint32 *restrict nearest)
{
  gint32 *restrict pixels = row->seed_rows;
  const gint32 *restrict owners = row->owners;

  for (gint i = 0, count = row->count; i < count; i++)
    pixels[i] =
        furlong_wrap_once (pixels[i], height) * width + furlong_wrap_once (row->columns[i], width);
  for (gint x = 0; x < width; x++)
    nearest[x] = (guint32) pixels[owners[x]];
}

void
FURLONG_KERNEL (furlong_separable_solve) (gint band, gpointer scratch, gpointer data)
{
  const FurlongSeparable *separable = data;
  const FurlongGround    *ground = &separable->job->ground;
  const FurlongMetric    *metric = separable->job->metric;
  Row                     row = lay_out (separable, scratch);

  gather_candidates (separable, band, &row);
  for (gint y = band * FURLONG_BAND; y < MIN ((band + 1) * FURLONG_BAND, ground->height); y++)
    {
      gssize  first = (gssize) y * ground->width;
      gfloat *distances = separable->field->distance + first;

      find_seed_rows (&row, y);
      if (metric->family == FURLONG_FAMILY_MASK)
        solve_norm (&row, ground->width, y, metric->scale, distances);
      else if (metric->family == FURLONG_FAMILY_MINKOWSKI)
        solve_powers (&row, ground->width, y, distances);
      else
        solve_real (&row, ground->width, y, metric->pixel_height, distances);
      if (row.owners)
        write_nearest (&row, ground->width, ground->height, separable->field->nearest + first);
      if (y == band * FURLONG_BAND && metric->family != FURLONG_FAMILY_MASK)
        drop_far_candidates (&row, y, distances, ground->width, metric->pixel_height);
      else if (y == band * FURLONG_BAND)
        drop_far_candidates (&row, y, distances, ground->width,
                             separable->norm.major[0] * metric->scale);
    }
}
