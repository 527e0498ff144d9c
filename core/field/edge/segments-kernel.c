/* The distance from each pixel to the nearest segment. Compiled once for each CPU level.
 *
 * A tile is quartered again and again, and each quarter keeps only its rivals: the segments that
 * can be nearest to one of its pixels. Take the point P of the edge that is nearest to the box's
 * middle. The places nearer to P than to a given segment form a convex set. So if all four corners
 * are such places, the whole box is, and it drops that segment.
 *
 *     c-------c
 *     |  box  |            / dropped: every corner c is nearer to P
 *     c-------c           /
 *     --P-- ----- rival
 *
 * About twenty segments are left for the smallest boxes, however far away the edge is.
 */
#include <math.h>

#include "field/edge/segments.h"
#include "support/memory.h"

#define LEAF_SIDE 8
#define LANES     8
/* A tile needs the list that it gathers, one for each size of box, and one to work in. */
#define N_LISTS 7
/* Shorter lists are not worth a check of the memory. */
#define CHECKED_COUNT 100000

/* Lengths are in units of a pixel's longer side, from the center of the tile's first pixel. */
typedef struct
{
  gfloat x, y;
} Place;

typedef struct
{
  Place first, last;
} Box;

/* Segments, as starts and directions. Copies of the first pad the arrays to whole vectors. */
typedef struct
{
  gfloat *x, *y, *dx, *dy;
  gfloat *inverse; /* 1 / length² */
  gint    count;
} List;

typedef struct
{
  const FurlongSegments *edge;
  FurlongPoint           origin, size;
  Place                  pixel;
  gfloat                 unit, reach;
  gint32                *work;
} Tile;

static inline gint
whole_vectors (gint count)
{
  return (count + LANES - 1) / LANES * LANES;
}

static List
list_at (gfloat *memory, gint count)
{
  gssize room = whole_vectors (count) + LANES;

  return (
      List) { memory, memory + room, memory + 2 * room, memory + 3 * room, memory + 4 * room, 0 };
}

static gfloat *
list_end (const List *list)
{
  return list->inverse + (list->y - list->x);
}

static inline void
copy_segment (const List *from, gint i, List *to, gint j)
{
  to->x[j] = from->x[i];
  to->y[j] = from->y[i];
  to->dx[j] = from->dx[i];
  to->dy[j] = from->dy[i];
  to->inverse[j] = from->inverse[i];
}

static void
fill_up (List *list)
{
  for (gint i = list->count; i < whole_vectors (list->count); i++)
    copy_segment (list, 0, list, i);
}

static inline gfloat
square (gfloat x, gfloat y)
{
  return x * x + y * y;
}

/* Returns the offset to (x, y) from the nearest point of segment i. */
static inline Place
offset_from (const List *list, gint i, gfloat x, gfloat y)
{
  gfloat across = x - list->x[i], down = y - list->y[i];
  gfloat along = (across * list->dx[i] + down * list->dy[i]) * list->inverse[i];

  along = along > 0 ? along : 0;
  along = along < 1 ? along : 1;
  return (Place) { across - along * list->dx[i], down - along * list->dy[i] };
}

static inline gfloat
square_to (const List *list, gint i, gfloat x, gfloat y)
{
  Place offset = offset_from (list, i, x, y);

  return square (offset.x, offset.y);
}

static Box
make_box (const Tile *tile, gint x, gint y, gint side)
{
  return (Box) { { (gfloat) x * tile->pixel.x, (gfloat) y * tile->pixel.y },
                 { (gfloat) (MIN (x + side, tile->size.x) - 1) * tile->pixel.x,
                   (gfloat) (MIN (y + side, tile->size.y) - 1) * tile->pixel.y } };
}

static Place
middle_of (Box box)
{
  return (Place) { (box.first.x + box.last.x) / 2, (box.first.y + box.last.y) / 2 };
}

/* Compares the floats' bits as integers: that gives the same order for those that are not negative,
 * and only a minimum of integers becomes vector code.
 */
static gint
find_nearest (List list, Place place, gint32 *restrict squares)
{
  gint32 least = G_MAXINT32;
  gint   nearest = 0, count = whole_vectors (list.count);

  for (gint i = 0; i < count; i++)
    {
      union
      {
        gfloat number;
        gint32 bits;
      } distance = { square_to (&list, i, place.x, place.y) };

      squares[i] = distance.bits;
      least = MIN (least, distance.bits);
    }
  while (nearest < count && squares[nearest] != least)
    nearest++;
  return nearest;
}

static void
mark_rivals (List list, Box box, Place point, gint32 *restrict is_rival)
{
  gfloat left = box.first.x, top = box.first.y, right = box.last.x, bottom = box.last.y;
  gfloat to_beat[4] = { square (left - point.x, top - point.y),
                        square (right - point.x, top - point.y),
                        square (left - point.x, bottom - point.y),
                        square (right - point.x, bottom - point.y) };

  for (gint i = 0, count = whole_vectors (list.count); i < count; i++)
    is_rival[i] = (gint32) (square_to (&list, i, left, top) < to_beat[0])
                  | (square_to (&list, i, right, top) < to_beat[1])
                  | (square_to (&list, i, left, bottom) < to_beat[2])
                  | (square_to (&list, i, right, bottom) < to_beat[3]);
}

/* Returns the segments that matter to this box, stored after `all`. There are none if it is out of
 * reach.
 */
static List
narrow_down (const Tile *tile, const List *all, Box box)
{
  List   kept = list_at (list_end (all), all->count);
  Place  middle = middle_of (box);
  gint   nearest = find_nearest (*all, middle, tile->work);
  Place  offset = offset_from (all, nearest, middle.x, middle.y);
  gfloat radius = sqrtf (square (box.last.x - middle.x, box.last.y - middle.y));

  if (sqrtf (square (offset.x, offset.y)) - radius > tile->reach)
    return kept;
  mark_rivals (*all, box, (Place) { middle.x - offset.x, middle.y - offset.y }, tile->work);
  tile->work[nearest] = 1;

  gint32 *work = tile->work, count = 0;

  /* Turns the marks into a list of the rivals' indices, with no branch to mispredict. */
  for (gint i = 0; i < all->count; i++)
    {
      gint32 is_rival = work[i];

      work[count] = i;
      count += is_rival;
    }
  for (gint i = 0; i < count; i++)
    copy_segment (all, work[i], &kept, i);
  kept.count = count;
  fill_up (&kept);
  return kept;
}

static gfloat *
row_of (const Tile *tile, gint y)
{
  return tile->edge->distances + (gssize) (tile->origin.y + y) * tile->edge->job->ground.width
         + tile->origin.x;
}

static void
measure_leaf (const Tile *tile, List list, gint left, gint top)
{
  gfloat xs[LEAF_SIDE * LEAF_SIDE], ys[LEAF_SIDE * LEAF_SIDE], least[LEAF_SIDE * LEAF_SIDE];

  for (gint i = 0; i < LEAF_SIDE * LEAF_SIDE; i++)
    {
      gint x = left + i % LEAF_SIDE, y = top + i / LEAF_SIDE;

      xs[i] = (gfloat) x * tile->pixel.x;
      ys[i] = (gfloat) y * tile->pixel.y;
      least[i] = INFINITY;
    }
  for (gint segment = 0; segment < list.count; segment++)
    for (gint i = 0; i < LEAF_SIDE * LEAF_SIDE; i++)
      {
        gfloat distance = square_to (&list, segment, xs[i], ys[i]);

        least[i] = distance < least[i] ? distance : least[i];
      }
  for (gint i = 0; i < LEAF_SIDE * LEAF_SIDE; i++)
    least[i] = sqrtf (least[i]) * tile->unit;
  for (gint y = 0; y < MIN (LEAF_SIDE, tile->size.y - top); y++)
    {
      gfloat *row = row_of (tile, top + y) + left;

      for (gint x = 0; x < LEAF_SIDE; x++)
        if (left + x < tile->size.x)
          row[x] = least[y * LEAF_SIDE + x];
    }
}

static void
put_out_of_reach (const Tile *tile, gint left, gint top, gint side)
{
  for (gint y = top; y < MIN (top + side, tile->size.y); y++)
    {
      gfloat *row = row_of (tile, y);

      for (gint x = left, end = MIN (left + side, tile->size.x); x < end; x++)
        row[x] = INFINITY;
    }
}

static void
measure_box (const Tile *tile, const List *all, gint left, gint top, gint side)
{
  List kept = narrow_down (tile, all, make_box (tile, left, top, side));

  if (kept.count == 0)
    put_out_of_reach (tile, left, top, side);
  else if (side == LEAF_SIDE)
    measure_leaf (tile, kept, left, top);
  else
    for (gint y = top; y < MIN (top + side, tile->size.y); y += side / 2)
      for (gint x = left; x < MIN (left + side, tile->size.x); x += side / 2)
        measure_box (tile, &kept, x, y, side / 2);
}

/* A source is a tile that has segments, or a copy of it beyond an edge that wraps. */
typedef struct
{
  const FurlongSegmentTile *tile;
  FurlongPoint              offset;
} Source;

static Place
place_end (const Tile *tile, const Source *source, gint i, gint end)
{
  const FurlongSegment *segment = &source->tile->segments[i];

  return (Place) { ((gfloat) (source->offset.x + segment->x)
                    + (gfloat) segment->ends[end][0] / FURLONG_SEGMENT_UNIT)
                       * tile->pixel.x,
                   ((gfloat) (source->offset.y + segment->y)
                    + (gfloat) segment->ends[end][1] / FURLONG_SEGMENT_UNIT)
                       * tile->pixel.y };
}

/* Returns the square of the least distance between a box and a source's cells. */
static gfloat
square_between (const Tile *tile, const Source *source, Box box)
{
  gfloat left = (gfloat) source->offset.x * tile->pixel.x;
  gfloat top = (gfloat) source->offset.y * tile->pixel.y;
  gfloat across =
      MAX (left - box.last.x, box.first.x - left - FURLONG_SEGMENT_TILE_SIDE * tile->pixel.x);
  gfloat down =
      MAX (top - box.last.y, box.first.y - top - FURLONG_SEGMENT_TILE_SIDE * tile->pixel.y);

  return square (MAX (across, 0), MAX (down, 0));
}

static GArray *
list_sources_in_reach (const Tile *tile, Box box)
{
  const FurlongSegments *edge = tile->edge;
  const FurlongGround   *ground = &edge->job->ground;
  GArray                *sources = g_array_new (FALSE, FALSE, sizeof (Source));
  gint                   copies_x = ground->wrap_x ? 1 : 0, copies_y = ground->wrap_y ? 1 : 0;

  for (gint i = 0; i < edge->n_across * edge->n_down; i++)
    for (gint y = -copies_y; y <= copies_y && edge->tiles[i].count > 0; y++)
      for (gint x = -copies_x; x <= copies_x; x++)
        {
          FurlongPoint at = furlong_point_at (i, edge->n_across);
          Source       source = { &edge->tiles[i],
                                  { at.x * FURLONG_SEGMENT_TILE_SIDE + x * ground->width - tile->origin.x,
                                    at.y * FURLONG_SEGMENT_TILE_SIDE + y * ground->height
                                        - tile->origin.y } };

          if (square_between (tile, &source, box) <= tile->reach * tile->reach)
            g_array_append_val (sources, source);
        }
  return sources;
}

static gboolean
is_rival_source (const Tile *tile, const Source *source, Box box, Place point)
{
  for (gint i = 0; i < 4; i++)
    {
      Place corner = { i & 1 ? box.last.x : box.first.x, i & 2 ? box.last.y : box.first.y };

      if (square_between (tile, source, (Box) { corner, corner })
          < square (corner.x - point.x, corner.y - point.y))
        return TRUE;
    }
  return FALSE;
}

/* Narrows down whole tiles as narrow_down does segments, and returns how many segments are left. */
static gint
drop_far_sources (const Tile *tile, GArray *list, Box box)
{
  Source *sources = (Source *) list->data;
  Place   middle = middle_of (box), point = middle;
  gfloat  least = INFINITY;
  guint   nearest = 0, kept = 0;
  gint64  count = 0;

  for (guint i = 0; i < list->len; i++)
    {
      Place  sample = place_end (tile, &sources[i], sources[i].tile->count / 2, 0);
      gfloat distance = square (sample.x - middle.x, sample.y - middle.y);

      if (distance < least)
        {
          least = distance;
          point = sample;
          nearest = i;
        }
    }
  for (guint i = 0; i < list->len; i++)
    if (i == nearest || is_rival_source (tile, &sources[i], box, point))
      {
        count += sources[i].tile->count;
        sources[kept++] = sources[i];
      }
  g_array_set_size (list, kept);
  return (gint) MIN (count, G_MAXINT32);
}

static void
unpack (const Tile *tile, const Source *source, List *list)
{
  for (gint i = 0; i < source->tile->count; i++)
    {
      Place  start = place_end (tile, source, i, 0), end = place_end (tile, source, i, 1);
      gfloat length2 = square (end.x - start.x, end.y - start.y);
      gint   at = list->count++;

      list->x[at] = start.x;
      list->y[at] = start.y;
      list->dx[at] = end.x - start.x;
      list->dy[at] = end.y - start.y;
      list->inverse[at] = length2 > G_MINFLOAT ? 1 / length2 : 0;
    }
}

static Tile
describe_tile (const FurlongSegments *edge, gint index)
{
  const FurlongFieldJob *job = edge->job;
  FurlongPoint           at = furlong_point_at (index, edge->n_across);
  FurlongPoint origin = { at.x * FURLONG_SEGMENT_TILE_SIDE, at.y * FURLONG_SEGMENT_TILE_SIDE };
  gdouble      unit = MAX (job->metric->pixel_width, job->metric->pixel_height);

  return (Tile) {
    .edge = edge,
    .origin = origin,
    .size = { MIN (FURLONG_SEGMENT_TILE_SIDE, job->ground.width - origin.x),
              MIN (FURLONG_SEGMENT_TILE_SIDE, job->ground.height - origin.y) },
    .pixel = { (gfloat) (job->metric->pixel_width / unit),
               (gfloat) (job->metric->pixel_height / unit) },
    .unit = (gfloat) unit,
    .reach = job->max_distance > 0 ? (gfloat) MIN (job->max_distance / unit + 2, 1e9) : INFINITY,
  };
}

void
FURLONG_KERNEL (furlong_segments_measure) (gint index, gpointer scratch G_GNUC_UNUSED,
                                           gpointer data)
{
  FurlongSegments   *edge = data;
  Tile               tile = describe_tile (edge, index);
  Box                box = make_box (&tile, 0, 0, FURLONG_SEGMENT_TILE_SIDE);
  g_autoptr (GArray) sources = list_sources_in_reach (&tile, box);
  gint               count = drop_far_sources (&tile, sources, box);

  if (count == 0)
    {
      put_out_of_reach (&tile, 0, 0, FURLONG_SEGMENT_TILE_SIDE);
      return;
    }

  gsize room = (gsize) count + (gsize) 2 * LANES;
  gsize size = sizeof (gfloat) * 5 * N_LISTS;
  /* Of a long list, little more than the first two copies is ever written. */
  gboolean fits = count < CHECKED_COUNT
                  || (count < G_MAXINT32 / 2
                      && furlong_check_memory (2.0 * (gdouble) (room * size) / N_LISTS, NULL));
  g_autofree gfloat *memory = fits ? g_try_malloc_n (room, size) : NULL;

  if (!memory)
    {
      g_atomic_int_set (&edge->refused, count);
      return;
    }

  List all = list_at (memory + room, count);

  tile.work = (gint32 *) memory;
  for (guint i = 0; i < sources->len; i++)
    unpack (&tile, &g_array_index (sources, Source, i), &all);
  g_assert (all.count == count);
  fill_up (&all);
  measure_box (&tile, &all, 0, 0, FURLONG_SEGMENT_TILE_SIDE);
}
