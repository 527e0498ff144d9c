#include "field/open/tabulated-crowds.h"

#include <math.h>
#include <string.h>

#include "support/memory.h"
#include "support/parallel.h"

#define TILE           FURLONG_TABLE_TILE_SIDE
#define EACH_COLUMN(x) _Pragma ("GCC unroll 1") for (gint x = 0; (x) < TILE; (x)++)
/* A crowded tile, or one that shares a side with it, has a seed. So each of its pixels has one
 * fewer than this many straight steps away, and no seed that is further along an axis is nearer.
 */
#define FAR (3 * TILE - 1)
/* Tiles of a row that share one window. */
#define RUN    16
#define WINDOW (RUN * TILE + 2 * (FAR + 1))

typedef struct
{
  const FurlongFieldJob *job;
  FurlongField          *field;
  FurlongCrowds         *crowds;
  /* Indexed by a seed's offset along each axis. An offset of FAR stands for no seed at all. */
  gfloat  distances[FAR + 1][FAR + 1];
  guint32 steps[FAR + 1][FAR + 1];
} Solver;

/* A run of tiles with FAR + 1 columns on either side. */
typedef struct
{
  gint   left, top;
  guint8 ups[TILE][WINDOW];   /* How far up the column's next seed is, but at most FAR. */
  guint8 rises[TILE][WINDOW]; /* The same, up or down. */
} Window;

static void
survey_row (gint row, gpointer scratch, gpointer data)
{
  const Solver *solver = data;
  gint          width = solver->job->ground.width, columns = solver->crowds->columns;
  gint          height = MIN (TILE, solver->job->ground.height - row * TILE);
  guint8 *restrict counts = scratch;

  memset (counts, 0, (gsize) columns * TILE);
  for (gint y = 0; y < height; y++)
    {
      const guint8 *seeds = solver->job->seeds + (gssize) (row * TILE + y) * width;

      for (gint x = 0; x < width; x++)
        counts[x] = (guint8) (counts[x] + seeds[x]);
    }
  for (gint column = 0; column < columns; column++)
    {
      static const guint8 none[TILE] = { 0 };
      const guint8       *tile = counts + (gssize) column * TILE;

      solver->crowds->has_seed[row * columns + column] = memcmp (tile, none, TILE) != 0;
      solver->crowds->is_solid[row * columns + column] =
          tile[0] == TILE && memcmp (tile, tile + 1, TILE - 1) == 0;
    }
}

/* A tile is crowded if eight of the nine round it have seeds. With fewer, a list is faster. */
static void
find_crowded (FurlongCrowds *crowds)
{
  gint columns = crowds->columns;

  for (gint row = 0; row < crowds->rows; row++)
    {
      const guint8 *here = crowds->has_seed + (gssize) row * columns;
      const guint8 *above = row > 0 ? here - columns : here;
      const guint8 *below = row + 1 < crowds->rows ? here + columns : here;
      gint          middle = above[0] + here[0] + below[0], left = middle;

      for (gint column = 0; column < columns; column++)
        {
          gint next = MIN (column + 1, columns - 1), right = above[next] + here[next] + below[next];

          crowds->is_crowded[row * columns + column] = left + middle + right >= 8;
          left = middle;
          middle = right;
        }
    }
}

gboolean
furlong_crowds_cover (const FurlongCrowds *crowds, FurlongPoint first, FurlongPoint last)
{
  for (gssize row = first.y; row <= last.y; row++)
    if (memchr (crowds->is_crowded + row * crowds->columns + first.x, 0,
                (gsize) (last.x + 1 - first.x)))
      return FALSE;
  return TRUE;
}

/* An offset costs no more if neither its larger coordinate nor the sum of both grows. So a seed is
 * no use to a distant pixel if another seed lies in the same octant as that pixel. The tiles at
 * (3, 1) and its mirror images each lie within one octant, and past four tiles a pixel is distant.
 */
static void
find_enclosed (const FurlongCrowds *crowds, gint row)
{
  gssize columns = crowds->columns;

  for (gint column = 4; row >= 4 && row < crowds->rows - 4 && column < columns - 4; column++)
    {
      const guint8 *tile = crowds->has_seed + row * columns + column;

      crowds->is_enclosed[row * columns + column] =
          tile[0] && tile[-3 * columns - 1] && tile[-3 * columns + 1] && tile[-columns - 3]
          && tile[-columns + 3] && tile[columns - 3] && tile[columns + 3] && tile[3 * columns - 1]
          && tile[3 * columns + 1]
          && furlong_crowds_cover (crowds, (FurlongPoint) { column - 4, row - 4 },
                                   (FurlongPoint) { column + 4, row + 4 });
    }
}

/* Returns the seeds of the window's columns in row y, which may be outside the picture. */
static const guint8 *
read_row (const FurlongFieldJob *job, gint left, gint y, guint8 *buffer)
{
  const FurlongGround *ground = &job->ground;
  const guint8        *row = job->seeds + (gssize) furlong_wrap (y, ground->height) * ground->width;
  gboolean             exists = ground->wrap_y || (y >= 0 && y < ground->height);

  if (exists && left >= 0 && left + WINDOW <= ground->width)
    return row + left;
  memset (buffer, 0, WINDOW);
  for (gint i = 0, count; exists && i < WINDOW; i += count)
    {
      gint x = furlong_wrap (left + i, ground->width);

      count = MIN (WINDOW - i, ground->width - x);
      if (ground->wrap_x || x == left + i)
        memcpy (buffer + i, row + x, (gsize) count);
    }
  return buffer;
}

static void
advance (const guint8 *restrict seeds, guint8 *restrict gaps)
{
  for (gint x = 0; x < WINDOW; x++)
    {
      guint8 longer = (guint8) (gaps[x] + 1);

      gaps[x] = (guint8) (MIN (longer, FAR) & (seeds[x] - 1));
    }
}

static void
fill_window (const FurlongFieldJob *job, Window *window)
{
  guint8 gaps[WINDOW], buffer[WINDOW];

  memset (gaps, FAR, WINDOW);
  for (gint y = -FAR; y < TILE; y++)
    {
      advance (read_row (job, window->left, window->top + y, buffer), gaps);
      if (y >= 0)
        memcpy (window->ups[y], gaps, WINDOW);
    }
  memset (gaps, FAR, WINDOW);
  for (gint y = TILE + FAR - 1; y >= 0; y--)
    {
      advance (read_row (job, window->left, window->top + y, buffer), gaps);
      for (gint x = 0; y < TILE && x < WINDOW; x++)
        window->rises[y][x] = MIN (window->ups[y][x], gaps[x]);
    }
}

/* Solves one row of a tile, trying columns further and further away until none can be nearer. */
static void
look_sideways (const Solver *solver, const guint8 *rises, gint count, gfloat *distances)
{
  gfloat best[TILE];
  gint   n_open = count;

  for (gint x = 0; x < TILE; x++)
    best[x] = x < count ? INFINITY : 0;
  for (gint run = 0; n_open > 0; run++)
    {
      const gfloat *by_rise = solver->distances[run];
      gfloat        next_least = solver->distances[run + 1][0];
      guint8        nearer[TILE];

      n_open = 0;
      EACH_COLUMN (x) nearer[x] = MIN (rises[x - run], rises[x + run]);
      EACH_COLUMN (x)
      {
        gfloat distance = by_rise[nearer[x]];

        best[x] = MIN (distance, best[x]);
        n_open += best[x] > next_least;
      }
    }
  memcpy (distances, best, (gsize) count * sizeof *best);
}

/* Finds again which seed gave a pixel of the window its distance. */
static void
write_owner (const Solver *solver, const Window *window, gint x, gint y, gssize pixel)
{
  FurlongField *field = solver->field;
  const guint8 *rises = window->rises[y];
  gint          run = 0;

  while (solver->distances[run][MIN (rises[x - run], rises[x + run])] > field->distance[pixel])
    run++;

  gint column = rises[x - run] <= rises[x + run] ? x - run : x + run, rise = rises[column];
  gint row = window->ups[y][column] == rise ? y - rise : y + rise;

  if (field->steps)
    field->steps[pixel] = solver->steps[run][rise];
  if (field->nearest)
    field->nearest[pixel] = (guint32) furlong_point_index (
        (FurlongPoint) { furlong_wrap (window->left + column, field->width),
                         furlong_wrap (window->top + row, field->height) },
        field->width);
}

static void
fill_tile (const Solver *solver, const Window *window, gint left)
{
  FurlongField *field = solver->field;
  gint          count = MIN (TILE, field->width - left), inside = left - window->left;

  for (gint y = 0; y < MIN (TILE, field->height - window->top); y++)
    {
      gssize first = (gssize) (window->top + y) * field->width + left;

      look_sideways (solver, window->rises[y] + inside, count, field->distance + first);
      for (gint x = 0; (field->nearest || field->steps) && x < count; x++)
        write_owner (solver, window, inside + x, y, first + x);
    }
}

static void
fill_solid_tile (FurlongField *field, gint left, gint top)
{
  for (gssize y = top; y < top + TILE; y++)
    {
      gssize first = y * field->width + left;

      memset (field->distance + first, 0, TILE * sizeof (gfloat));
      if (field->steps)
        memset (field->steps + first, 0, TILE * sizeof (guint32));
      for (gint x = 0; field->nearest && x < TILE; x++)
        field->nearest[first + x] = (guint32) (first + x);
    }
}

static void
solve_row (gint row, gpointer scratch, gpointer data)
{
  const Solver        *solver = data;
  const FurlongCrowds *crowds = solver->crowds;
  Window              *window = scratch;

  find_enclosed (crowds, row);
  for (gint column = 0, window_end = 0; column < crowds->columns; column++)
    {
      if (!crowds->is_crowded[row * crowds->columns + column])
        continue;
      if (crowds->is_solid[row * crowds->columns + column])
        {
          fill_solid_tile (solver->field, column * TILE, row * TILE);
          continue;
        }
      if (column >= window_end)
        {
          window->left = column * TILE - (FAR + 1);
          window->top = row * TILE;
          fill_window (solver->job, window);
          window_end = column + RUN;
        }
      fill_tile (solver, window, column * TILE);
    }
}

FurlongCrowds *
furlong_crowds_solve (const FurlongFieldJob *job, FurlongField *field, GError **error)
{
  gint   columns = (field->width + TILE - 1) / TILE, rows = (field->height + TILE - 1) / TILE;
  gssize size = (gssize) columns * rows;
  g_autoptr (FurlongCrowds) crowds = g_new0 (FurlongCrowds, 1);
  g_autofree Solver        *solver = g_new (Solver, 1);
  guint8                   *grids = furlong_new0 (guint8, 4 * size, error);

  if (!grids)
    return NULL;
  *crowds =
      (FurlongCrowds) { columns, rows, grids, grids + size, grids + 2 * size, grids + 3 * size };
  *solver = (Solver) { .job = job, .field = field, .crowds = crowds };
  furlong_sequence_tabulate (&job->metric->sequence, job->metric->scale, FAR, FAR, FAR + 1,
                             (gfloat *) solver->distances, (guint32 *) solver->steps);
  for (gint i = 0; i <= FAR; i++)
    solver->distances[i][FAR] = solver->distances[FAR][i] = INFINITY;
  if (!furlong_parallel_rows (field->width * TILE, rows, (gsize) columns * TILE, survey_row, solver,
                              NULL, error))
    return NULL;
  find_crowded (crowds);
  return furlong_parallel_rows (field->width * TILE, rows, sizeof (Window), solve_row, solver, NULL,
                                error)
             ? g_steal_pointer (&crowds)
             : NULL;
}

void
furlong_crowds_free (FurlongCrowds *crowds)
{
  if (crowds)
    g_free (crowds->has_seed);
  g_free (crowds);
}
