/* The edge is traced as segments, by marching squares. A cell is the square between four pixel
 * centres, and has the index of its top left pixel. The exact transform finds each pixel a cell
 * that is almost the nearest, and neighbours then pass on better ones.
 */
#include "field/outline.h"

#include <math.h>
#include <stdlib.h>

#include "field/compute.h"
#include "support/memory.h"
#include "support/parallel.h"

#define BAND 64

/* Up to two segments, with the cell's corner at (0, 0). */
typedef struct
{
  FurlongPoint corner;
  gint         n_ends;
  gfloat       ends[4][2];
} Cell;

typedef struct
{
  const FurlongFieldJob *job;
  const gfloat          *coverage;
  guint8                *crossed; /* the edge runs through this cell */
  Cell                  *cells;   /* the crossed ones, in raster order */
  gsize                  n_cells;
  guint32               *nearest; /* for each pixel, an index into them */
  gfloat                *distances;
} Outline;

static gssize
pixel_at (const FurlongGround *ground, gint x, gint y)
{
  x = ground->wrap_x ? furlong_wrap (x, ground->width) : CLAMP (x, 0, ground->width - 1);
  y = ground->wrap_y ? furlong_wrap (y, ground->height) : CLAMP (y, 0, ground->height - 1);
  return (gssize) y * ground->width + x;
}

static void
mark_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Outline       *outline = data;
  const FurlongGround *ground = &outline->job->ground;
  const guint8        *top = outline->job->seeds + pixel_at (ground, 0, y),
               *bottom = outline->job->seeds + pixel_at (ground, 0, y + 1);
  guint8 *restrict crossed = outline->crossed + (gssize) y * ground->width;
  gssize last = ground->width - 1, after = pixel_at (ground, ground->width, 0);

  for (gssize x = 0; x < last; x++)
    crossed[x] = ((top[x] + top[x + 1] + bottom[x] + bottom[x + 1]) & 3) != 0;
  crossed[last] = ((top[last] + top[after] + bottom[last] + bottom[after]) & 3) != 0;
}

/* Where the edge lies between a pixel (0) and the next one in this direction (1). */
static gfloat
find_crossing (const Outline *outline, gint x, gint y, gint dx, gint dy)
{
  gfloat   c[4];
  gboolean leaves = outline->job->seeds[pixel_at (&outline->job->ground, x, y)];

  for (gint i = 0; i < 4; i++)
    {
      gfloat coverage =
          outline->coverage[pixel_at (&outline->job->ground, x + (i - 1) * dx, y + (i - 1) * dy)];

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

static Cell
trace_cell (const Outline *outline, FurlongPoint corner)
{
  /* Top, right, bottom, left: a start and a direction. */
  static const gint sides[4][4] = {
    { 0, 0, 1, 0 }, { 1, 0, 0, 1 }, { 0, 1, 1, 0 }, { 0, 0, 0, 1 }
  };
  const FurlongGround *ground = &outline->job->ground;
  const guint8        *seeds = outline->job->seeds;
  /* In a saddle, the order of the sides decides which corners are cut off: those that are no seeds.
   */
  gint first = seeds[pixel_at (ground, corner.x, corner.y)] ? 0 : 3;
  Cell cell = { .corner = corner };

  for (gint i = 0; i < 4; i++)
    {
      const gint *side = sides[(first + i) % 4];
      gint        x = corner.x + side[0], y = corner.y + side[1];

      if (seeds[pixel_at (ground, x, y)] == seeds[pixel_at (ground, x + side[2], y + side[3])])
        continue;

      gfloat along = find_crossing (outline, x, y, side[2], side[3]);

      cell.ends[cell.n_ends][0] = (gfloat) side[0] + along * (gfloat) side[2];
      cell.ends[cell.n_ends++][1] = (gfloat) side[1] + along * (gfloat) side[3];
    }
  return cell;
}

static inline gfloat
measure (const FurlongFieldJob *job, const Cell *cell, gint x, gint y)
{
  gdouble across = job->metric->pixel_width, down = job->metric->pixel_height, best = G_MAXFLOAT;
  gint    dx = x - cell->corner.x, dy = y - cell->corner.y;

  if (job->ground.wrap_x)
    dx = furlong_wrap_offset (dx - 1, job->ground.width) + 1;
  if (job->ground.wrap_y)
    dy = furlong_wrap_offset (dy - 1, job->ground.height) + 1;
  for (gint i = 0; i < cell->n_ends; i += 2)
    {
      const gfloat *start = cell->ends[i], *end = cell->ends[i + 1];
      gdouble       square = furlong_segment_distance2 (
          (end[0] - start[0]) * across, (end[1] - start[1]) * down,
          (dx - (gdouble) start[0]) * across, (dy - (gdouble) start[1]) * down);

      best = MIN (best, square);
    }
  return (gfloat) sqrt (best);
}

static void
try_cell (const Outline *outline, guint32 cell, gint x, gint y)
{
  gssize pixel = (gssize) y * outline->job->ground.width + x;
  gfloat distance = measure (outline->job, &outline->cells[cell], x, y);

  if (distance < outline->distances[pixel])
    {
      outline->distances[pixel] = distance;
      outline->nearest[pixel] = cell;
    }
}

static int
compare_corner (const void *corner, const void *cell)
{
  FurlongPoint a = *(const FurlongPoint *) corner, b = ((const Cell *) cell)->corner;

  return a.y != b.y ? a.y - b.y : a.x - b.x;
}

/* A pixel starts with the cell that the transform found, and the others of which it is a corner.
 * In fine detail, no neighbour may have those to pass on.
 */
static void
start_row (const Outline *outline, gint y)
{
  const FurlongGround *ground = &outline->job->ground;
  gssize               rows[2] = { pixel_at (ground, 0, y), pixel_at (ground, 0, y - 1) };

  for (gint x = 0; x < ground->width; x++)
    {
      gssize columns[2] = { x, x > 0 ? x - 1 : pixel_at (ground, -1, 0) };

      outline->distances[rows[0] + x] =
          measure (outline->job, &outline->cells[outline->nearest[rows[0] + x]], x, y);
      for (gint i = 1; i < 4; i++)
        {
          gssize other = rows[i / 2] + columns[i % 2];

          if (!outline->crossed[other])
            continue;

          FurlongPoint corner = furlong_point_at (other, ground->width);
          const Cell  *cell =
              bsearch (&corner, outline->cells, outline->n_cells, sizeof (Cell), compare_corner);

          try_cell (outline, (guint32) (cell - outline->cells), x, y);
        }
    }
}

/* Each pixel tries the cells of the neighbours that the scan has passed; `way` is 1 or −1. */
static void
scan_band (const Outline *outline, gint top, gint bottom, gint way)
{
  static const FurlongPoint behind[] = { { -1, 0 }, { 0, -1 }, { -1, -1 }, { 1, -1 } };
  gint                      width = outline->job->ground.width;

  for (gint y = way > 0 ? top : bottom; y >= top && y <= bottom; y += way)
    for (gint x = way > 0 ? 0 : width - 1; x >= 0 && x < width; x += way)
      {
        gssize  pixel = (gssize) y * width + x;
        guint32 first = outline->nearest[pixel], tried = first;

        for (gsize i = 0; i < G_N_ELEMENTS (behind); i++)
          {
            FurlongPoint other = { x + way * behind[i].x, y + way * behind[i].y };

            if (other.x < 0 || other.x >= width || other.y < top || other.y > bottom)
              continue;

            guint32 cell = outline->nearest[furlong_point_index (other, width)];

            if (cell == first || cell == tried)
              continue;
            tried = cell;
            try_cell (outline, cell, x, y);
          }
      }
}

/* Bands are fixed, not one per thread, so the result is the same on any number of threads. */
static void
refine_band (gint band, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Outline *outline = data;
  gint           bottom = MIN (band * BAND + BAND, outline->job->ground.height) - 1;

  for (gint y = band * BAND; y <= bottom; y++)
    start_row (outline, y);
  scan_band (outline, band * BAND, bottom, 1);
  scan_band (outline, band * BAND, bottom, -1);
}

gboolean
furlong_outline_distances (const FurlongFieldJob *job, const gfloat *coverage, gfloat *distances,
                           GError **error)
{
  const FurlongGround *ground = &job->ground;
  gssize               size = furlong_ground_size (ground), n_cells = 0;
  g_autofree guint8   *crossed = furlong_new (guint8, size, error);
  Outline              outline = { job, coverage, crossed, NULL, 0, NULL, distances };
  FurlongFieldJob      to_cells = { .ground = *ground,
                                    .metric = job->metric,
                                    .seeds = crossed,
                                    .want_nearest = TRUE,
                                    .progress = job->progress };

  if (!crossed
      || !furlong_parallel_rows (ground->width, ground->height, 0, mark_row, &outline, NULL, error))
    return FALSE;
  for (gssize i = 0; i < size; i++)
    n_cells += crossed[i];
  if (n_cells == 0)
    {
      for (gssize i = 0; i < size; i++)
        distances[i] = INFINITY;
      return TRUE;
    }
  to_cells.ground.blocked = NULL;

  g_autoptr (FurlongField) field = furlong_field_compute (&to_cells, error);
  g_autofree Cell         *cells = field ? furlong_new (Cell, n_cells, error) : NULL;

  if (!cells)
    return FALSE;
  outline.cells = cells;
  outline.n_cells = (gsize) n_cells;
  outline.nearest = field->nearest;
  /* A crossed cell is its own nearest, so its entry is free to hold its number. */
  for (gssize i = 0, number = 0; i < size; i++)
    if (crossed[i])
      {
        cells[number] = trace_cell (&outline, furlong_point_at (i, ground->width));
        field->nearest[i] = (guint32) number++;
      }
  for (gssize i = 0; i < size; i++)
    if (!crossed[i])
      field->nearest[i] = field->nearest[field->nearest[i]];
  return furlong_parallel ((ground->height + BAND - 1) / BAND, 0, refine_band, &outline,
                           job->progress, error);
}
