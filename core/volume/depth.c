/* Along a column through the slices, slice k with its own distance g offers the squared distance
 * g² + (z − k)² to slice z, in units of the spacing. The least offer follows the lower envelope of
 * those parabolas, which a stack finds in linear time (Hirata 1996, step T2).
 */
#include "volume/depth.h"

#include <math.h>
#include <string.h>

#include "support/parallel.h"

/* Columns are copied out and back this many at a time, since their voxels lie a slice apart. */
#define STRIP           64
#define STRIPS_PER_ITEM 16

typedef struct
{
  gdouble place, square; /* k and g² */
  gdouble key;           /* k² + g² */
} Parabola;

/* The envelope's parabolas are the lower convex hull of the points (k, k² + g²). */
static inline gint
add_parabola (Parabola *stack, gint count, gdouble place, gdouble square)
{
  gdouble key = place * place + square;

  for (; count > 1; count--)
    {
      const Parabola *top = stack + count - 1, *under = top - 1;

      if ((key - top->key) * (top->place - under->place)
          > (top->key - under->key) * (place - top->place))
        break;
    }
  stack[count] = (Parabola) { place, square, key };
  return count + 1;
}

/* `side` is 1 for the voxels outside the seeds, and −1 for those inside. Returns the length. */
static gint
build_envelope (const FurlongDepthJob *job, const gfloat *column, gdouble side, Parabola *stack)
{
  gboolean has_border = job->border_is_seed && side > 0;
  gdouble  scale = side / job->spacing;
  gint     count = has_border ? add_parabola (stack, 0, -1, 0) : 0;

  for (gssize z = 0; z < job->depth; z++)
    {
      gdouble own = MAX (column[z * STRIP] * scale, 0);

      if (own < INFINITY)
        count = add_parabola (stack, count, (gdouble) z, own * own);
    }
  return has_border ? add_parabola (stack, count, job->depth, 0) : count;
}

static inline gdouble
height_at (const Parabola *parabola, gdouble place)
{
  return (place - parabola->place) * (place - parabola->place) + parabola->square;
}

/* Writes the envelope's height at `count` places, one slice apart. */
static void
read_envelope (const Parabola *stack, gint length, gdouble first, gint count, gdouble *heights)
{
  const Parabola *lowest = stack, *last = stack + length - 1;

  for (gint i = 0; i < count; i++)
    {
      gdouble place = first + i, height = height_at (lowest, place);

      for (gdouble next; lowest < last && (next = height_at (lowest + 1, place)) <= height;
           lowest++)
        height = next;
      heights[i] = height;
    }
}

/* Changes only the voxels on that side, and keeps their sign. */
static void
join_column (const FurlongDepthJob *job, gfloat *column, gdouble side, Parabola *stack,
             gdouble *heights)
{
  gint     length = build_envelope (job, column, side, stack);
  gboolean on_faces = job->edge == FURLONG_EDGE_ON_FACES;
  gdouble  back = job->edge == FURLONG_EDGE_BEFORE_CENTRES ? 0.5 : 0, unit = side * job->spacing;

  if (length == 0)
    return;
  /* The near face of another slice is as far as its middle is from this voxel's top or bottom. */
  read_envelope (stack, length, on_faces ? -0.5 : 0, job->depth + on_faces, heights);
  for (gssize z = 0; z < job->depth; z++)
    {
      gdouble own = column[z * STRIP] * side, height = heights[z];

      if (on_faces)
        height = MIN (MIN (height, heights[z + 1]), own * own / (unit * unit));

      gfloat joined = (gfloat) ((sqrt (height) - back) * unit);

      column[z * STRIP] = own > 0 ? joined : column[z * STRIP];
    }
}

static void
join_strips (gint item, gpointer scratch, gpointer data)
{
  const FurlongDepthJob *job = data;
  Parabola              *stack = scratch;
  gdouble               *heights = (gdouble *) (stack + job->depth + 2);
  gfloat                *strip = (gfloat *) (heights + job->depth + 1);
  gssize                 first = (gssize) item * STRIPS_PER_ITEM * STRIP;

  for (gssize end = MIN (first + (gssize) STRIPS_PER_ITEM * STRIP, job->size); first < end;
       first += STRIP)
    {
      gsize count = (gsize) MIN (STRIP, end - first);

      for (gssize z = 0; z < job->depth; z++)
        memcpy (strip + z * STRIP, job->distances + z * job->size + first, count * sizeof *strip);
      for (gsize i = 0; i < count; i++)
        {
          join_column (job, strip + i, 1, stack, heights);
          if (job->edge != FURLONG_EDGE_NONE)
            join_column (job, strip + i, -1, stack, heights);
        }
      for (gssize z = 0; z < job->depth; z++)
        memcpy (job->distances + z * job->size + first, strip + z * STRIP, count * sizeof *strip);
    }
}

gboolean
furlong_join_slices (const FurlongDepthJob *job, FurlongProgress *progress, GError **error)
{
  gsize per_slice = sizeof (Parabola) + sizeof (gdouble) + STRIP * sizeof (gfloat);

  return furlong_parallel ((gint) ((job->size - 1) / STRIP / STRIPS_PER_ITEM + 1),
                           (gsize) (job->depth + 2) * per_slice, join_strips, (gpointer) job,
                           progress, error);
}
