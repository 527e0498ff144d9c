/* Along a column through the slices, slice k with its own distance g offers the squared distance
 * g² + (z − k)² to slice z, in units of the spacing. The least offer follows the lower envelope of
 * those parabolas, which a stack finds in linear time (Hirata 1996, step T2).
 */
#include "volume/depth.h"

#include <math.h>
#include <string.h>

#include "support/parallel.h"

/* Columns are copied out and back this many at a time, since their voxels lie a slice apart. With a
 * power of two, a column would crowd into a few lines of the cache.
 */
#define STRIP           80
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

/* Voxels of one column that lie on the same side of the edge. No nearer way leads past its ends. */
typedef struct
{
  gfloat  *voxels; /* STRIP apart */
  gint     length;
  gdouble  side;                  /* 1 outside the seeds, and −1 inside */
  gboolean has_before, has_after; /* The other side lies beyond that end. */
} Run;

/* Returns the number of parabolas. */
static gint
build_envelope (const Run *run, gdouble spacing, Parabola *stack)
{
  gdouble scale = 1 / spacing;
  gint    count = run->has_before ? add_parabola (stack, 0, -1, 0) : 0;

  for (gssize z = 0; z < run->length; z++)
    {
      gdouble own = run->voxels[z * STRIP] * scale;

      if (own * own < INFINITY)
        count = add_parabola (stack, count, (gdouble) z, own * own);
    }
  return run->has_after ? add_parabola (stack, count, run->length, 0) : count;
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

static void
join_run (const FurlongDepthJob *job, const Run *run, Parabola *stack, gdouble *heights)
{
  gint     count = build_envelope (run, job->spacing, stack);
  gboolean on_faces = job->edge == FURLONG_EDGE_ON_FACES;
  gdouble  back = job->edge == FURLONG_EDGE_BEFORE_CENTRES ? 0.5 : 0;
  gdouble  unit = run->side * job->spacing;

  if (count == 0)
    return;
  /* The near face of another slice is as far as its middle is from this voxel's top or bottom. */
  read_envelope (stack, count, on_faces ? -0.5 : 0, run->length + on_faces, heights);
  for (gssize z = 0; on_faces && z < run->length; z++)
    {
      gdouble own = run->voxels[z * STRIP] / unit;

      heights[z] = MIN (MIN (heights[z], heights[z + 1]), own * own);
    }
  for (gssize z = 0; z < run->length; z++)
    run->voxels[z * STRIP] = (gfloat) ((sqrt (heights[z]) - back) * unit);
}

static void
join_column (const FurlongDepthJob *job, gfloat *column, Parabola *stack, gdouble *heights)
{
  for (gssize first = 0, end = 0; first < job->depth; first = end)
    {
      gboolean is_outside = column[first * STRIP] > 0;
      gboolean has_border = is_outside && job->border_is_seed;

      while (end < job->depth && (column[end * STRIP] > 0) == is_outside)
        end++;
      if (is_outside || job->edge != FURLONG_EDGE_NONE)
        join_run (job,
                  &(Run) { column + first * STRIP, (gint) (end - first), is_outside ? 1 : -1,
                           first > 0 || has_border, end < job->depth || has_border },
                  stack, heights);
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
        join_column (job, strip + i, stack, heights);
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
