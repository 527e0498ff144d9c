/* Traces the edge by marching squares. A cell is the square between four pixel centers. The edge
 * crosses each of its sides that joins a seed (#) to another pixel (o), at a place (x) that follows
 * from the coverage of the pixels in line with that side. A segment joins two crossings.
 *
 *     #---x-o
 *     |  /  |
 *     | /   |
 *     x     |
 *     o-----o
 *
 * All tiles are traced first, and then measured by segments-kernel.c.
 */
#include "field/edge/traced.h"

#include <math.h>
#include <string.h>

#include "field/edge/segments.h"
#include "support/memory.h"
#include "support/parallel.h"

#define SEGMENTS_PER_TILE (2 * FURLONG_SEGMENT_TILE_SIDE * FURLONG_SEGMENT_TILE_SIDE)

typedef struct
{
  const FurlongFieldJob *job;
  const gfloat          *coverage;
  FurlongTracing         tracing;
  FurlongSegments       *edge;
} Tracer;

static gssize
pixel_at (const FurlongGround *ground, gint x, gint y)
{
  x = ground->wrap_x ? furlong_wrap (x, ground->width) : CLAMP (x, 0, ground->width - 1);
  y = ground->wrap_y ? furlong_wrap (y, ground->height) : CLAMP (y, 0, ground->height - 1);
  return (gssize) y * ground->width + x;
}

static gboolean
is_seed (const Tracer *tracer, gint x, gint y)
{
  return tracer->job->seeds[pixel_at (&tracer->job->ground, x, y)];
}

/* If the seed at (x, y) belongs to a line that is at most three pixels across in this direction,
 * gives how far that way the line's side is. The coverage of such a line never gets to 1, so where
 * it passes ½ says little; its middle and its amount do.
 */
static gboolean
find_side_of_line (const Tracer *tracer, gint x, gint y, gint dx, gint dy, gfloat *side)
{
  gfloat c[5];

  for (gint i = 0; i < 5; i++)
    c[i] = tracer->coverage[pixel_at (&tracer->job->ground, x + (i - 2) * dx, y + (i - 2) * dy)];

  gfloat amount = c[1] + c[2] + c[3];

  if (c[0] + c[4] > 0.02f || MAX (c[1], c[2]) > 0.98f || amount <= 0)
    return FALSE;
  *side = (c[3] - c[1]) / amount + MAX (amount, 1) / 2;
  *side = CLAMP (*side, 0, 1);
  return TRUE;
}

/* Returns where the edge lies between a pixel (0) and the next one in this direction (1). */
static gfloat
find_crossing (const Tracer *tracer, gint x, gint y, gint dx, gint dy)
{
  gfloat   c[4];
  gfloat   side = 0;
  gboolean leaves = is_seed (tracer, x, y);

  if (tracer->tracing == FURLONG_TRACE_FINE
      && (leaves ? find_side_of_line (tracer, x, y, dx, dy, &side)
                 : find_side_of_line (tracer, x + dx, y + dy, -dx, -dy, &side)))
    return leaves ? side : 1 - side;
  for (gint i = 0; i < 4; i++)
    {
      gfloat coverage =
          tracer->coverage[pixel_at (&tracer->job->ground, x + (i - 1) * dx, y + (i - 1) * dy)];

      c[i] = leaves ? coverage : 1 - coverage;
    }
  /* Beyond a thin stroke or gap, the outer pixels belong to another edge. */
  c[0] = MAX (c[0], c[1]);
  c[3] = MIN (c[3], c[2]);
  /* If these four pixels hold the whole transition, their sum is the covered length. Otherwise the
   * edge is soft or runs nearly along them, and coverage changes linearly.
   */
  if (c[0] - c[3] > 0.98f)
    return CLAMP (c[0] + c[1] + c[2] + c[3] - 1.5f, 0, 1);
  return c[1] > c[2] ? CLAMP ((c[1] - 0.5f) / (c[1] - c[2]), 0, 1) : 0.5f;
}

/* Tells whether the cell holds a corner of whole pixels, with sides that are at least two pixels
 * long. The steps of a slanted or curved edge have one shorter side.
 */
static gboolean
is_square_corner (const Tracer *tracer, gint x, gint y)
{
  for (gint tip = 0; tip < 4; tip++)
    {
      gint     tip_x = x + tip % 2, tip_y = y + tip / 2;
      gint     away_x = tip % 2 ? 1 : -1, away_y = tip / 2 ? 1 : -1;
      gboolean seed = is_seed (tracer, tip_x, tip_y), matches = TRUE;

      /* The tip's block of 2 × 2 pixels must differ from the five around its corner. */
      for (gint i = 0; i < 9 && matches; i++)
        {
          gint   across = i % 3 - 1, down = i / 3 - 1;
          gssize pixel =
              pixel_at (&tracer->job->ground, tip_x + across * away_x, tip_y + down * away_y);

          matches = tracer->coverage[pixel] == ((across >= 0 && down >= 0) == seed ? 1.0f : 0.0f);
        }
      if (matches)
        return TRUE;
    }
  return FALSE;
}

/* Writes one or two segments, and returns how many. */
static gint
trace_cell (const Tracer *tracer, gint left, gint top, FurlongSegment *segments)
{
  /* Start and direction of the top, right, bottom and left sides */
  static const gint sides[4][4] = {
    { 0, 0, 1, 0 }, { 1, 0, 0, 1 }, { 0, 1, 1, 0 }, { 0, 0, 0, 1 }
  };
  /* Where seeds touch at a corner, the order of the sides makes the segments join them. */
  gint first = is_seed (tracer, left, top) ? 0 : 3, n_ends = 0;

  segments[0] = segments[1] = (FurlongSegment) { .x = (guint8) (left % FURLONG_SEGMENT_TILE_SIDE),
                                                 .y = (guint8) (top % FURLONG_SEGMENT_TILE_SIDE) };
  for (gint i = 0; i < 4; i++)
    {
      const gint *side = sides[(first + i) % 4];
      gint        x = left + side[0], y = top + side[1];

      if (is_seed (tracer, x, y) == is_seed (tracer, x + side[2], y + side[3]))
        continue;

      gint along =
          (gint) lrintf (find_crossing (tracer, x, y, side[2], side[3]) * FURLONG_SEGMENT_UNIT);
      guint16 *end = segments[n_ends / 2].ends[n_ends % 2];

      end[0] = (guint16) (side[0] * FURLONG_SEGMENT_UNIT + along * side[2]);
      end[1] = (guint16) (side[1] * FURLONG_SEGMENT_UNIT + along * side[3]);
      n_ends++;
    }
  if (tracer->tracing == FURLONG_TRACE_PLAIN || !is_square_corner (tracer, left, top))
    return n_ends / 2;
  segments[1] = segments[0];
  for (gint axis = 0; axis < 2; axis++)
    segments[0].ends[1][axis] = segments[1].ends[0][axis] = FURLONG_SEGMENT_UNIT / 2;
  return 2;
}

static gint
trace_row (const Tracer *tracer, gint left, gint y, FurlongSegment *segments)
{
  const FurlongGround *ground = &tracer->job->ground;
  const guint8        *top = tracer->job->seeds + pixel_at (ground, 0, y);
  const guint8        *bottom = tracer->job->seeds + pixel_at (ground, 0, y + 1);
  gint                 last = MIN (left + FURLONG_SEGMENT_TILE_SIDE, ground->width) - 1, count = 0;
  gssize               after = pixel_at (ground, last + 1, 0);
  guint8               crossed[FURLONG_SEGMENT_TILE_SIDE];

  for (gint x = left; x < last; x++)
    crossed[x - left] = ((top[x] + top[x + 1] + bottom[x] + bottom[x + 1]) & 3) != 0;
  crossed[last - left] = ((top[last] + top[after] + bottom[last] + bottom[after]) & 3) != 0;

  const guint8 *end = crossed + (last - left + 1);

  for (const guint8 *cell = crossed; (cell = memchr (cell, 1, (gsize) (end - cell))); cell++)
    count += trace_cell (tracer, left + (gint) (cell - crossed), y, segments + count);
  return count;
}

static void
trace_tile (gint index, gpointer scratch, gpointer data)
{
  const Tracer       *tracer = data;
  FurlongSegmentTile *tile = &tracer->edge->tiles[index];
  FurlongSegment     *segments = scratch;
  FurlongPoint        at = furlong_point_at (index, tracer->edge->n_across);
  gint bottom = MIN ((at.y + 1) * FURLONG_SEGMENT_TILE_SIDE, tracer->job->ground.height), count = 0;

  for (gint y = at.y * FURLONG_SEGMENT_TILE_SIDE; y < bottom; y++)
    count += trace_row (tracer, at.x * FURLONG_SEGMENT_TILE_SIDE, y, segments + count);
  if (count == 0)
    return;
  tile->segments = furlong_new (FurlongSegment, count, NULL);
  if (!tile->segments)
    {
      g_atomic_int_set (&tracer->edge->refused, count);
      return;
    }
  memcpy (tile->segments, segments, (gsize) count * sizeof *segments);
  tile->count = count;
}

static gboolean
check_refusal (const FurlongSegments *edge, GError **error)
{
  return !edge->refused
         || furlong_fail_memory ((gdouble) edge->refused * sizeof (FurlongSegment), error);
}

gboolean
furlong_traced_distances (const FurlongFieldJob *job, const gfloat *coverage,
                          FurlongTracing tracing, gfloat *distances, GError **error)
{
  FurlongSegments edge = {
    .job = job,
    .n_across = (job->ground.width + FURLONG_SEGMENT_TILE_SIDE - 1) / FURLONG_SEGMENT_TILE_SIDE,
    .n_down = (job->ground.height + FURLONG_SEGMENT_TILE_SIDE - 1) / FURLONG_SEGMENT_TILE_SIDE,
    .distances = distances,
  };
  gint                           n_tiles = edge.n_across * edge.n_down;
  g_autofree FurlongSegmentTile *tiles = furlong_new0 (FurlongSegmentTile, n_tiles, error);
  Tracer                         tracer = { job, coverage, tracing, &edge };

  if (!tiles)
    return FALSE;
  edge.tiles = tiles;

  gboolean done = furlong_parallel (n_tiles, (gsize) SEGMENTS_PER_TILE * sizeof (FurlongSegment),
                                    trace_tile, &tracer, NULL, error)
                  && check_refusal (&edge, error)
                  && furlong_parallel (n_tiles, 0, FURLONG_PICK_KERNEL (furlong_segments_measure),
                                       &edge, job->progress, error)
                  && check_refusal (&edge, error);

  for (gint i = 0; i < n_tiles; i++)
    g_free (tiles[i].segments);
  return done;
}

/* A cell has a segment for every two of its sides that the edge crosses, and most sides belong to
 * two cells. Only the second segment of a square corner is not counted.
 */
static gdouble
count_segments (const FurlongFieldJob *job)
{
  gint    width = job->ground.width;
  gdouble count = 0;

  for (gint y = 0; y < job->ground.height; y++)
    {
      const guint8 *row = job->seeds + pixel_at (&job->ground, 0, y);
      const guint8 *below = job->seeds + pixel_at (&job->ground, 0, y + 1);
      gint          crossings = 0;

      for (gint x = 0; x < width - 1; x++)
        crossings += (row[x] ^ row[x + 1]) + (row[x] ^ below[x]);
      count += crossings;
    }
  return count;
}

/* Each thread also unpacks the segments of about nine tiles, at 40 bytes each. */
static gdouble
count_bytes (gdouble segments)
{
  gdouble unpacked = 9.0 * SEGMENTS_PER_TILE * g_get_num_processors ();

  return segments * sizeof (FurlongSegment) + 40 * MIN (segments, unpacked);
}

gboolean
furlong_traced_check_memory (const FurlongFieldJob *job, gdouble held_bytes, GError **error)
{
  gdouble pixels = (gdouble) furlong_ground_size (&job->ground);
  gdouble grids = held_bytes + pixels * (sizeof *job->seeds + sizeof (gfloat));

  /* There is no need to count if the most that there can be fits. */
  return furlong_check_memory (grids + count_bytes (2 * pixels), NULL)
         || furlong_check_memory (grids + count_bytes (count_segments (job)), error);
}
