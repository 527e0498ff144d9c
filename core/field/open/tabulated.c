#include "field/open/tabulated.h"

#include <math.h>
#include <string.h>

#include "support/memory.h"
#include "support/parallel.h"

#define TILE FURLONG_TABLE_TILE_SIDE
/* Threads share out parts of this size. */
#define REGION 256

typedef FurlongCandidate Candidate;

typedef struct
{
  Candidate *items;
  gssize     length, room;
} Candidates;

/* It includes its right column and its bottom row. */
typedef struct
{
  gint left, top, right, bottom;
} Box;

typedef struct
{
  Box        box;
  Candidates candidates;
} Region;

typedef struct
{
  const FurlongFieldJob *job;
  FurlongField          *field;
  const FurlongCrowds   *crowds; /* Its crowded tiles are solved already. */
  FurlongOffsetTable     table;
  const guint32         *step_table;
  FurlongTableTileFunc  *solve_tile;
  GArray                *regions;
  gint                   out_of_memory;
} Tabulated;

static gboolean
reserve (Candidates *list, gssize extra)
{
  if (list->length + extra <= list->room)
    return TRUE;

  gssize     room = (list->length + extra) * 3 / 2;
  Candidate *grown = g_try_renew (Candidate, list->items, (gsize) room);

  if (!grown)
    return FALSE;
  list->items = grown;
  list->room = room;
  return TRUE;
}

/* With tiling, a seed's copies count too, as far out as they can be nearest. */
static void
add_copies (const FurlongGround *ground, Candidate seed, Candidates *list)
{
  gint across = seed.x < ground->width / 2 ? ground->width : -ground->width;
  gint down = seed.y < ground->height / 2 ? ground->height : -ground->height;

  for (gint j = 0; j <= ground->wrap_y; j++)
    for (gint i = 0; i <= ground->wrap_x; i++)
      {
        list->items[list->length] = seed;
        list->items[list->length].x += i * across;
        list->items[list->length++].y += j * down;
      }
}

static inline guint8
find_next_seed (const guint8 *seed, gssize step, gint room)
{
  for (gint gap = 1; gap <= MIN (room, TILE); gap++)
    if (seed[gap * step])
      return (guint8) gap;
  return 0;
}

/* Marks the seeds of a tile's row that have another within a tile's width in all four directions.
 */
static inline void
find_surrounded (const guint8 *seeds, gssize width, guint8 *restrict surrounded)
{
  const gssize steps[] = { -1, 1, -width, width };

  memcpy (surrounded, seeds, TILE);
  for (gsize way = 0; way < G_N_ELEMENTS (steps); way++)
    {
      guint8 found[TILE] = { 0 };

      for (gint gap = 1; gap <= TILE; gap++)
        for (gint x = 0; x < TILE; x++)
          found[x] |= seeds[gap * steps[way] + x];
      for (gint x = 0; x < TILE; x++)
        surrounded[x] &= found[x];
    }
}

static inline gboolean
is_inside_shape (const FurlongGround *ground, const guint8 *seed, gint x, gint y)
{
  return x > 0 && x < ground->width - 1 && y > 0 && y < ground->height - 1
         && (seed[-1] & seed[1] & seed[-ground->width] & seed[ground->width]);
}

/* Lists the seeds of a tile's row that lie beside another pixel, or at the picture's edge. A
 * surrounded seed serves only pixels within a tile's width, and in a crowd those are solved.
 */
static void
list_tile_row (const FurlongFieldJob *job, gint left, gint y, gboolean in_crowd, Candidates *list)
{
  gint          width = job->ground.width, height = job->ground.height;
  const guint8 *row = job->seeds + (gssize) y * width, *end = row + MIN (left + TILE, width);
  const guint8 *seed = memchr (row + left, 1, (gsize) (end - row - left));
  guint8        surrounded[TILE] = { 0 };

  if (seed && in_crowd)
    find_surrounded (row + left, width, surrounded);
  for (; seed && seed < end; seed++)
    {
      gint x = (gint) (seed - row);

      if (*seed != surrounded[x - left] && !is_inside_shape (&job->ground, seed, x, y))
        add_copies (&job->ground,
                    (Candidate) { x, y, find_next_seed (seed, -1, x),
                                  find_next_seed (seed, 1, width - 1 - x),
                                  find_next_seed (seed, -width, y),
                                  find_next_seed (seed, width, height - 1 - y) },
                    list);
    }
}

/* Whether a tile and the eight round it are whole and crowded. */
static gboolean
is_in_crowd (const FurlongGround *ground, const FurlongCrowds *crowds, gint column, gint row)
{
  return column > 0 && row > 0 && (column + 2) * TILE <= ground->width
         && (row + 2) * TILE <= ground->height
         && furlong_crowds_cover (crowds, (FurlongPoint) { column - 1, row - 1 },
                                  (FurlongPoint) { column + 1, row + 1 });
}

/* Whether a tile can have a seed that the list needs. */
static gboolean
has_edge (const FurlongCrowds *crowds, gint column, gint row)
{
  gssize        tile = (gssize) row * crowds->columns + column;
  const guint8 *solid = crowds->is_solid + tile;

  if (!crowds->has_seed[tile] || crowds->is_enclosed[tile])
    return FALSE;
  return column == 0 || column == crowds->columns - 1 || row == 0 || row == crowds->rows - 1
         || !(solid[0] && solid[-1] && solid[1] && solid[-crowds->columns]
              && solid[crowds->columns]);
}

/* Lists the seeds at the edges of shapes, in raster order. */
static gboolean
list_edge (const FurlongFieldJob *job, const FurlongCrowds *crowds, Candidates *list)
{
  g_autofree gint     *lefts = g_new (gint, (gsize) crowds->columns);
  g_autofree gboolean *in_crowd = g_new (gboolean, (gsize) crowds->columns);

  for (gint row = 0; row < crowds->rows; row++)
    {
      gint count = 0;

      for (gint column = 0; column < crowds->columns; column++)
        if (has_edge (crowds, column, row))
          {
            in_crowd[count] = is_in_crowd (&job->ground, crowds, column, row);
            lefts[count++] = column * TILE;
          }
      for (gint y = row * TILE; y < MIN ((row + 1) * TILE, job->ground.height); y++)
        {
          if (!reserve (list, (gssize) count * 4 * TILE))
            return FALSE;
          for (gint i = 0; i < count; i++)
            list_tile_row (job, lefts[i], y, in_crowd[i], list);
        }
    }
  return TRUE;
}

/* Returns the largest offsets that the table must hold. No pixel is further from a seed than its
 * city-block distance, which a coarse grid bounds, and an offset costs at least its larger
 * coordinate.
 */
static FurlongPoint
measure_reach (const FurlongGround *ground, const FurlongCrowds *crowds, const Candidates *edge)
{
  gint cell = TILE * MAX (2, MAX (ground->width, ground->height) / (256 * TILE));
  gint width = ground->width / cell + 3, height = ground->height / cell + 3, furthest = 0;
  g_autofree gint *cells = g_new (gint, (gsize) width * (gsize) height);
  FurlongPoint     reach = { 0, 0 };

  for (gint i = 0; i < width * height; i++)
    cells[i] = width + height;
  for (gint row = 0; row < crowds->rows; row++)
    for (gint column = 0; column < crowds->columns; column++)
      if (crowds->has_seed[row * crowds->columns + column])
        cells[(row * TILE / cell + 1) * width + column * TILE / cell + 1] = 0;
  for (gssize i = 0; i < edge->length; i++)
    {
      gint x = edge->items[i].x, y = edge->items[i].y;

      if (x < 0 || x >= ground->width || y < 0 || y >= ground->height)
        continue;
      reach.x = MAX (reach.x, MAX (x, ground->width - 1 - x));
      reach.y = MAX (reach.y, MAX (y, ground->height - 1 - y));
    }
  for (gint y = 1; y < height - 1; y++)
    for (gint i = y * width + 1; i < (y + 1) * width - 1; i++)
      cells[i] = MIN (cells[i], MIN (cells[i - 1], cells[i - width]) + 1);
  for (gint y = height - 2; y > 0; y--)
    for (gint i = (y + 1) * width - 2; i > y * width; i--)
      {
        cells[i] = MIN (cells[i], MIN (cells[i + 1], cells[i + width]) + 1);
        furthest = MAX (furthest, (cells[i] + 2) * cell);
      }
  return (FurlongPoint) { MIN (furthest, ground->wrap_x ? ground->width / 2 : reach.x),
                          MIN (furthest, ground->wrap_y ? ground->height / 2 : reach.y) };
}

static inline gfloat
look_up (const FurlongOffsetTable *table, gint x, gint y)
{
  return x < table->width && y < table->height ? table->distances[y * table->stride + x] : INFINITY;
}

/* Whether another seed stands in the same row or column, between this one and the box. */
static inline gboolean
is_hidden (Candidate seed, Box box)
{
  return ((seed.left > 0) & (seed.x - seed.left >= box.right))
         | ((seed.right > 0) & (seed.x + seed.right <= box.left))
         | ((seed.up > 0) & (seed.y - seed.up >= box.bottom))
         | ((seed.down > 0) & (seed.y + seed.down <= box.top));
}

/* Appends those of the candidates from `first` on that could be nearest to some pixel of the box:
 * not hidden, and with a best case no worse than another's worst.
 */
static gboolean
narrow (FurlongOffsetTable table, Box box, gssize first, Candidates *list)
{
  if (!reserve (list, list->length - first + 1))
    return FALSE;

  Candidate *end = list->items + list->length, *visible = end, *kept = end;
  gfloat     bound = G_MAXFLOAT;

  for (const Candidate *seed = list->items + first; seed < end; seed++)
    {
      if (seed->y <= box.top - table.height || seed->y >= box.bottom + table.height
          || seed->x <= box.left - table.width || seed->x >= box.right + table.width)
        continue;

      gfloat worst = look_up (&table, MAX (seed->x - box.left, box.right - seed->x),
                              MAX (seed->y - box.top, box.bottom - seed->y));

      bound = MIN (bound, worst);
      *visible = *seed;
      visible += !is_hidden (*seed, box);
    }
  for (const Candidate *seed = end; seed < visible; seed++)
    {
      gint x = MAX (0, MAX (seed->x - box.right, box.left - seed->x));
      gint y = MAX (0, MAX (seed->y - box.bottom, box.top - seed->y));

      *kept = *seed;
      kept += look_up (&table, x, y) <= bound;
    }
  list->length = kept - list->items;
  return TRUE;
}

static void
write_owners (const Tabulated *self, Box box, const Candidate *seeds, const FurlongTableTile *tile)
{
  FurlongField *field = self->field;

  for (gint y = box.top; y <= box.bottom; y++)
    for (gint x = box.left; x <= box.right; x++)
      {
        gssize    pixel = (gssize) y * field->width + x;
        Candidate seed = self->job->seeds[pixel] ? (Candidate) { .x = x, .y = y }
                                                 : seeds[tile->owners[y - box.top][x - box.left]];

        if (field->steps)
          field->steps[pixel] =
              self->step_table[ABS (y - seed.y) * self->table.stride + ABS (x - seed.x)];
        if (field->nearest)
          field->nearest[pixel] = (guint32) furlong_point_index (
              (FurlongPoint) { furlong_wrap (seed.x, field->width),
                               furlong_wrap (seed.y, field->height) },
              field->width);
      }
}

static void
fill_tile (const Tabulated *self, Box box, const Candidate *seeds, gint count)
{
  gboolean want_owners = self->field->nearest || self->field->steps;
  gboolean is_plain =
      box.right - box.left + 1 == TILE
      && !self->crowds->has_seed[box.top / TILE * self->crowds->columns + box.left / TILE];
  FurlongTableTile tile;

  self->solve_tile (&self->table, (FurlongPoint) { box.left, box.top }, seeds, count, want_owners,
                    &tile);
  for (gint y = box.top; y <= box.bottom; y++)
    {
      gssize        pixel = (gssize) y * self->field->width + box.left;
      const guint8 *is_seed = self->job->seeds + pixel;
      gfloat *restrict distances = self->field->distance + pixel;

      if (is_plain)
        memcpy (distances, tile.distances[y - box.top], TILE * sizeof *distances);
      else
        for (gint x = 0; x <= box.right - box.left; x++)
          {
            gfloat distance = tile.distances[y - box.top][x];

            distances[x] = is_seed[x] ? 0 : distance;
          }
    }
  if (want_owners)
    write_owners (self, box, seeds, &tile);
}

static gboolean
add_region (Tabulated *self, Box box, gssize first, const Candidates *list)
{
  gssize count = list->length - first;
  Region region = { box, { g_try_new (Candidate, (gsize) count + 1), count, count + 1 } };

  if (!region.candidates.items)
    return FALSE;
  for (gssize i = 0; i < count; i++)
    region.candidates.items[i] = list->items[first + i];
  g_array_append_val (self->regions, region);
  return TRUE;
}

static gboolean
is_solved (const Tabulated *self, Box box)
{
  return furlong_crowds_cover (self->crowds, (FurlongPoint) { box.left / TILE, box.top / TILE },
                               (FurlongPoint) { box.right / TILE, box.bottom / TILE });
}

/* Quarters a square of side `size` down to `last_size`. `list` is a stack: this square's candidates
 * are its top, from `first` on.
 */
static gboolean
divide (Tabulated *self, Box box, gint size, gint last_size, gssize first, Candidates *list)
{
  gssize end = list->length;
  gint   half = size / 2;

  if (size == TILE)
    {
      fill_tile (self, box, list->items + first, (gint) (end - first));
      return TRUE;
    }
  if (size == last_size)
    return add_region (self, box, first, list);
  for (gint top = box.top; top <= box.bottom; top += half)
    for (gint left = box.left; left <= box.right; left += half)
      {
        Box part = { left, top, MIN (left + half - 1, box.right),
                     MIN (top + half - 1, box.bottom) };

        if (is_solved (self, part))
          continue;
        if (!narrow (self->table, part, first, list)
            || !divide (self, part, half, last_size, end, list))
          return FALSE;
        list->length = end;
      }
  return TRUE;
}

static void
solve_region (gint item, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  Tabulated *self = data;
  Region    *region = &g_array_index (self->regions, Region, item);

  if (!divide (self, region->box, REGION, TILE, 0, &region->candidates))
    g_atomic_int_set (&self->out_of_memory, TRUE);
  g_clear_pointer (&region->candidates.items, g_free);
}

static void
clear_region (gpointer region)
{
  g_free (((Region *) region)->candidates.items);
}

static gboolean
solve (Tabulated *self, Candidates *edge, GError **error)
{
  const FurlongGround *ground = &self->job->ground;
  FurlongPoint         reach = measure_reach (ground, self->crowds, edge);
  /* A tile whose nearest pixel is in reach reads up to a tile's width further. */
  gint   width = reach.x + TILE + 1, height = reach.y + TILE + 1, size = REGION;
  gssize stride = (width + TILE) | TILE; /* Rows a power of two apart would evict each other. */
  g_autofree gfloat *tables =
      furlong_new (gfloat, stride * height * (1 + self->job->want_steps), error);
  g_autoptr (GArray) regions = g_array_new (FALSE, FALSE, sizeof (Region));

  if (!tables)
    return FALSE;

  gfloat  *distances = tables + TILE;
  guint32 *steps = self->job->want_steps ? (guint32 *) distances + stride * height : NULL;

  furlong_sequence_tabulate (&self->job->metric->sequence, self->job->metric->scale, width, height,
                             stride, distances, steps);
  for (gssize y = 0; y < height; y++)
    for (gint x = 1; x <= TILE; x++)
      distances[y * stride - x] = distances[y * stride + x];
  self->table = (FurlongOffsetTable) { distances, stride, reach.x + 1, reach.y + 1 };
  self->step_table = steps;
  self->regions = regions;
  g_array_set_clear_func (regions, clear_region);

  while (size <= MAX (ground->width, ground->height))
    size *= 2;
  self->out_of_memory =
      !divide (self, (Box) { 0, 0, ground->width - 1, ground->height - 1 }, size, REGION, 0, edge);
  return self->out_of_memory
         || furlong_parallel ((gint) regions->len, 0, solve_region, self, self->job->progress,
                              error);
}

gboolean
furlong_tabulated_field (const FurlongFieldJob *job, FurlongField *field, GError **error)
{
  g_autoptr (FurlongCrowds) crowds = furlong_crowds_solve (job, field, error);
  Tabulated                 self = { .job = job,
                                     .field = field,
                                     .crowds = crowds,
                                     .solve_tile = FURLONG_PICK_KERNEL (furlong_tabulated_tile) };
  Candidates                edge = { 0 };

  if (!crowds)
    return FALSE;
  if (is_solved (&self, (Box) { 0, 0, field->width - 1, field->height - 1 }))
    return furlong_progress_update (job->progress, 1, error);
  self.out_of_memory = !list_edge (job, crowds, &edge);

  gboolean solved = self.out_of_memory || solve (&self, &edge, error);

  g_free (edge.items);
  if (solved && self.out_of_memory)
    return furlong_fail_memory ((gdouble) edge.room * sizeof (Candidate), error);
  return solved;
}
