/* The free ends of the lines come from their skeleton. Each is joined to an end that faces it. One
 * that finds none is carried on to the next line.
 *
 *     ======>  . . . .  <======            ======>  . . . . ||
 */
#include "flats/gaps.h"

#include "shapes/prune.h"
#include "support/array.h"
#include "support/curves.h"
#include "support/memory.h"
#include "support/parallel.h"

#define PRUNE 0.5
/* An end's direction is taken over this many pixels of its line, and two more for each of depth. */
#define TAIL 6
/* The cosine of the widest angle between an end's direction and its join */
#define LEAST_FACING 0.2
/* A join costs its length, and this share more for each unit that its cosines fall short of 1. */
#define BENDING 1
/* The opening that it counts as, by its cost. A third end joins one that has a better partner. */
#define PAIR_OPENING      0.08
#define THIRD_OPENING     0.25
#define EXTENSION_OPENING 0.7

#define CELL 16 /* Ends are filed in squares of this size. */
/* A line is carried on along one of so many rays to each side, within this angle. */
#define N_RAYS 5
#define FAN    0.6

typedef struct
{
  FurlongVertex tip, direction;
  gint          next;    /* The next end in the same cell, or −1 */
  gint          partner; /* Or −1 */
  gfloat        cost;    /* Of the join to that */
} End;

typedef struct
{
  FurlongDrawing *drawing;
  gdouble         reach; /* From tip to tip, which is a pixel more than the gap */
  End            *ends;
  gint           *cells; /* The first end in each, or −1 */
  gint            n_across, n_down;
} Closer;

/* The edge of the drawing stops a line too. */
static gint
level_at (const FurlongDrawing *drawing, FurlongVertex place)
{
  FurlongPoint pixel = furlong_vertex_pixel (place);

  return pixel.x < 0 || pixel.y < 0 || pixel.x >= drawing->width || pixel.y >= drawing->height
             ? -1
             : drawing->levels[furlong_point_index (pixel, drawing->width)];
}

/* Returns FALSE for a speck, which has no direction. */
static gboolean
measure_end (const FurlongSkeleton *skeleton, const FurlongDrawing *drawing, gint pixel, End *end)
{
  const FurlongDepths *depths = skeleton->depths;
  FurlongWalk          walk = { pixel, skeleton->links[pixel] };
  gdouble              depth = furlong_depth_at (depths, pixel);
  gint                 length = 1;

  for (; furlong_skeleton_step (skeleton, &walk) && length < TAIL + 2 * depth; length++)
    depth = MAX (depth, furlong_depth_at (depths, walk.pixel));

  FurlongVertex place = furlong_depths_place (depths, pixel);

  *end = (End) { place, furlong_vertex_direction (furlong_depths_place (depths, walk.pixel), place),
                 .partner = -1, .cost = INFINITY };
  for (gint step = 1; step <= 2 * depth + PRUNE; step++)
    {
      FurlongVertex ahead = furlong_vertex_plus (place, step, end->direction);

      if (level_at (drawing, ahead) <= 0)
        break;
      end->tip = furlong_vertex_at (furlong_vertex_pixel (ahead));
    }
  return walk.ways || length > 2;
}

static gboolean
find_ends (const FurlongDrawing *drawing, GArray *ends, FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongDepths) depths =
      furlong_depths_new (drawing->levels, drawing->width, drawing->height, TRUE, progress, error);
  g_autoptr (FurlongSkeleton) skeleton = depths ? furlong_skeleton_new (depths, error) : NULL;

  if (!skeleton || !furlong_skeleton_prune (skeleton, PRUNE, error))
    return FALSE;
  for (guint i = 0; i < skeleton->pixels->len; i++)
    {
      gint pixel = g_array_index (skeleton->pixels, gint32, i);
      End  end;

      if (furlong_skeleton_degree (skeleton, pixel) != 1
          || !measure_end (skeleton, drawing, pixel, &end))
        continue;
      if (!furlong_array_check_room (ends, 1, error))
        return FALSE;
      g_array_append_val (ends, end);
    }
  return TRUE;
}

/* Returns how far it is from the tip, over paper, to the next ink or join. 0 if there is none. */
static gdouble
cast_ray (const Closer *closer, FurlongVertex tip, FurlongVertex direction, gdouble reach)
{
  gboolean has_left = FALSE;

  /* Half steps cannot slip through a line of one pixel, except at its very corners. */
  for (gint step = 1; step <= 2 * reach; step++)
    {
      gint level = level_at (closer->drawing, furlong_vertex_plus (tip, step / 2.0, direction));

      if (level != 0 && (has_left || step > 6))
        return has_left ? step / 2.0 : 0;
      has_left |= level == 0;
    }
  return 0;
}

static void
try_partner (const Closer *closer, End *end, gint index)
{
  const End    *other = &closer->ends[index];
  gdouble       length = furlong_vertex_distance (end->tip, other->tip);
  FurlongVertex way = furlong_vertex_direction (end->tip, other->tip);
  gdouble       facing = furlong_vertex_dot (way, end->direction);
  gdouble       faced = -furlong_vertex_dot (way, other->direction);
  gdouble       cost = length * (1 + BENDING * (2 - facing - faced));

  if (length <= closer->reach && MIN (facing, faced) >= LEAST_FACING && cost < end->cost
      && cast_ray (closer, end->tip, way, length - 3) == 0)
    {
      end->partner = index;
      end->cost = (gfloat) cost;
    }
}

/* Searches ring after ring of cells, until no better partner can come. */
static void
find_partner (gint index, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Closer *closer = data;
  End          *end = &closer->ends[index];
  gint          column = (gint) end->tip.x / CELL, row = (gint) end->tip.y / CELL;

  for (gint ring = 0; (ring - 1) * CELL < MIN (closer->reach, end->cost); ring++)
    for (gint y = MAX (row - ring, 0); y <= MIN (row + ring, closer->n_down - 1); y++)
      for (gint x = column - ring; x <= column + ring; x += ABS (y - row) == ring ? 1 : 2 * ring)
        for (gint other = x < 0 || x >= closer->n_across ? -1
                                                         : closer->cells[y * closer->n_across + x];
             other >= 0; other = closer->ends[other].next)
          try_partner (closer, end, other);
}

/* The join has no diagonal steps, so nothing passes between it and the ink that it meets. */
static void
draw_join (FurlongDrawing *drawing, FurlongVertex from, FurlongVertex to, gdouble opening)
{
  guint8       level = (guint8) CLAMP (8 * sqrt (opening), 1, FURLONG_INK - 1);
  FurlongPoint start = furlong_vertex_pixel (from), end = furlong_vertex_pixel (to);
  gint         across = ABS (end.x - start.x), down = ABS (end.y - start.y);

  for (gint x = 0, y = 0; x <= across && y <= down;)
    {
      FurlongPoint pixel = { start.x + (end.x < start.x ? -x : x),
                             start.y + (end.y < start.y ? -y : y) };

      if (level_at (drawing, furlong_vertex_at (pixel)) == 0)
        drawing->levels[furlong_point_index (pixel, drawing->width)] = level;
      if ((1 + 2 * x) * down < (1 + 2 * y) * across)
        x++;
      else
        y++;
    }
}

static void
extend (const Closer *closer, const End *end)
{
  FurlongVertex ahead = end->direction, target = end->tip;
  gdouble       best = INFINITY;

  for (gint ray = -N_RAYS; ray <= N_RAYS; ray++)
    {
      gdouble       angle = ray * FAN / N_RAYS;
      FurlongVertex way = { ahead.x * cos (angle) - ahead.y * sin (angle),
                            ahead.x * sin (angle) + ahead.y * cos (angle) };
      gdouble       length = cast_ray (closer, end->tip, way, closer->reach);
      gdouble       cost = length * (1 + 2 * BENDING * (1 - cos (angle)));

      if (length > 0 && cost < best)
        {
          best = cost;
          target = furlong_vertex_plus (end->tip, length, way);
        }
    }
  if (isfinite (best))
    draw_join (closer->drawing, end->tip, target, EXTENSION_OPENING * best);
}

static gboolean
join_ends (Closer *closer, gint count, FurlongProgress *progress, GError **error)
{
  gint             n_cells = closer->n_across * closer->n_down;
  g_autofree gint *cells = closer->cells = furlong_new (gint, n_cells, error);
  End             *ends = closer->ends;

  if (!cells)
    return FALSE;
  memset (cells, -1, (gsize) n_cells * sizeof *cells);
  for (gint i = 0; i < count; i++)
    {
      gint cell = (gint) ends[i].tip.y / CELL * closer->n_across + (gint) ends[i].tip.x / CELL;

      ends[i].next = cells[cell];
      cells[cell] = i;
    }
  if (!furlong_parallel_rows (1000, count, 0, find_partner, closer, progress, error))
    return FALSE;
  for (gint i = 0; i < count; i++)
    if (ends[i].partner >= 0 && ends[ends[i].partner].partner == i)
      draw_join (closer->drawing, ends[i].tip, ends[ends[i].partner].tip,
                 PAIR_OPENING * ends[i].cost);
  for (gint i = 0; i < count; i++)
    if (ends[i].partner < 0)
      extend (closer, &ends[i]);
    else if (ends[ends[i].partner].partner != i)
      draw_join (closer->drawing, ends[i].tip, ends[ends[i].partner].tip,
                 THIRD_OPENING * ends[i].cost);
  return TRUE;
}

/* Where ink touches only at a corner, the lower pixel of paper there takes its level. */
static void
close_corners (FurlongDrawing *drawing)
{
  for (gssize y = 1; y < drawing->height; y++)
    {
      guint8 *row = drawing->levels + y * drawing->width, *above = row - drawing->width;

      for (gint x = 1; x < drawing->width; x++)
        if (!row[x - 1] != !row[x] && !above[x] == !row[x - 1] && !above[x - 1] == !row[x])
          {
            row[x - 1] = row[x] = row[x - 1] | row[x];
            x = MAX (x - 2, 0);
          }
    }
}

gboolean
furlong_close_gaps (FurlongDrawing *drawing, gdouble gap, FurlongProgress *progress, GError **error)
{
  g_autoptr (GArray) ends = g_array_new (FALSE, FALSE, sizeof (End));

  if (gap > 0 && !find_ends (drawing, ends, progress, error))
    return FALSE;

  Closer closer = { drawing,
                    gap + 1.5,
                    (End *) ends->data,
                    NULL,
                    drawing->width / CELL + 1,
                    drawing->height / CELL + 1 };

  if (ends->len > 0 && !join_ends (&closer, (gint) ends->len, progress, error))
    return FALSE;
  close_corners (drawing);
  return TRUE;
}
