/* Prunes the skeleton, and makes a stroke of each branch. A branch's pixels are moved to the exact
 * middle of the shape, those inside a junction's disc are left out, and the rest are smoothed and
 * fitted with curves.
 */
#include "shapes/center-lines.h"

#include "shapes/junctions.h"
#include "shapes/prune.h"
#include "support/array.h"
#include "support/fit.h"
#include "support/memory.h"

/* How far a stroke may stray from the middle: in pixels, plus a share of the shape's depth */
#define TOLERANCE          0.5
#define TOLERANCE_BY_DEPTH 0.025

typedef struct
{
  const FurlongSkeleton *skeleton;
  guint8                *traced; /* For each pixel, the links already followed */
  GArray                *pixels; /* One branch, as gint32 indices */
  GArray                *points; /* The FurlongVertex places that its stroke is fitted to */
  FurlongCurves         *curves;
} Tracer;

/* Lists the branch's pixels, from the walk's start to a junction, a free end or the start again. */
static gboolean
follow_branch (Tracer *tracer, FurlongWalk walk, GError **error)
{
  gint     start = walk.pixel;
  gboolean goes_on = walk.ways != 0;

  g_array_set_size (tracer->pixels, 0);
  g_array_append_val (tracer->pixels, start);
  while (goes_on)
    {
      if (!furlong_array_check_room (tracer->pixels, 1, error))
        return FALSE;
      tracer->traced[walk.pixel] |= (guint8) (walk.ways & -walk.ways);
      goes_on = furlong_skeleton_step (tracer->skeleton, &walk) && walk.pixel != start;
      tracer->traced[walk.pixel] |= (guint8) (tracer->skeleton->links[walk.pixel] & ~walk.ways);
      g_array_append_val (tracer->pixels, walk.pixel);
    }
  return TRUE;
}

/* Appends a point, after others a pixel apart if it is far from the last. */
static void
add_point (GArray *points, FurlongVertex point)
{
  FurlongVertex last = points->len ? g_array_index (points, FurlongVertex, points->len - 1) : point;
  gint          n_steps = (gint) furlong_vertex_distance (last, point);

  for (gint step = 1; step < n_steps; step++)
    {
      FurlongVertex between =
          furlong_vertex_plus (last, (gdouble) step / n_steps, furlong_vertex_minus (point, last));

      g_array_append_val (points, between);
    }
  g_array_append_val (points, point);
}

/* Tells whether this end of the pixel's branch is a junction near enough to bend the axis. */
static gboolean
is_in_junction (const FurlongSkeleton *skeleton, gint end, gint pixel)
{
  return furlong_skeleton_degree (skeleton, end) > 2
         && furlong_vertex_distance (furlong_depths_place (skeleton->depths, end),
                                     furlong_depths_place (skeleton->depths, pixel))
                < furlong_depth_at (skeleton->depths, end) - 0.5;
}

static FurlongVertex
place_pixel (const FurlongSkeleton *skeleton, gint pixel)
{
  gint degree = furlong_skeleton_degree (skeleton, pixel);

  if (degree > 2)
    return furlong_junction_place (skeleton, pixel);
  /* A dot stays on its pixel, and so does a line one pixel wide. */
  if (degree == 0 || (degree == 1 && skeleton->depths->squares[pixel] == 1))
    return furlong_depths_place (skeleton->depths, pixel);
  return furlong_skeleton_middle (skeleton, pixel);
}

static gboolean
add_stroke (Tracer *tracer, GError **error)
{
  const FurlongSkeleton *skeleton = tracer->skeleton;
  const gint32          *pixels = (const gint32 *) tracer->pixels->data;
  guint                  last = tracer->pixels->len - 1;
  gboolean               is_closed = furlong_skeleton_degree (skeleton, pixels[0]) == 2;
  gdouble                sum_of_depths = 0;

  g_array_set_size (tracer->points, 0);
  if (!furlong_array_check_room (tracer->points, 2 * (gssize) last, error))
    return FALSE;
  for (guint i = 0; i <= last; i++)
    {
      sum_of_depths += furlong_depth_at (skeleton->depths, pixels[i]);
      if (i == 0 || i == last
          || !(is_in_junction (skeleton, pixels[0], pixels[i])
               || is_in_junction (skeleton, pixels[last], pixels[i])))
        add_point (tracer->points, place_pixel (skeleton, pixels[i]));
    }
  if (last >= FURLONG_LEAST_SMOOTHED)
    furlong_smooth_chain (tracer->points, is_closed);
  return furlong_curves_fit (tracer->curves, tracer->points, is_closed,
                             TOLERANCE + TOLERANCE_BY_DEPTH * sum_of_depths / (last + 1), error);
}

/* Adds the strokes that start at this pixel and are not there yet. */
static gboolean
trace_from (Tracer *tracer, gint pixel, GError **error)
{
  const FurlongSkeleton *skeleton = tracer->skeleton;
  guint                  bridge =
      furlong_skeleton_degree (skeleton, pixel) > 2 ? furlong_junction_bridge (skeleton, pixel) : 0;
  guint ways = skeleton->links[pixel];

  if (!ways)
    return follow_branch (tracer, (FurlongWalk) { pixel, 0 }, error) && add_stroke (tracer, error);
  /* The bridge is followed from its first end, and gets no stroke. */
  while ((ways &= ~(guint) tracer->traced[pixel]))
    {
      if (!follow_branch (tracer, (FurlongWalk) { pixel, ways }, error)
          || ((ways & -ways) != bridge && !add_stroke (tracer, error)))
        return FALSE;
    }
  return TRUE;
}

FurlongCurves *
furlong_trace_center_lines (const FurlongDepths *depths, gdouble prune, GError **error)
{
  g_autoptr (FurlongSkeleton) skeleton = furlong_skeleton_new (depths, error);

  if (!skeleton || !furlong_skeleton_prune (skeleton, prune, error))
    return NULL;

  g_autofree guint8        *traced = furlong_new0 (guint8, furlong_depths_size (depths), error);
  g_autoptr (GArray)        pixels = g_array_new (FALSE, FALSE, sizeof (gint32));
  g_autoptr (GArray)        points = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  g_autoptr (FurlongCurves) curves = furlong_curves_new ();
  Tracer                    tracer = { skeleton, traced, pixels, points, curves };

  if (!traced)
    return NULL;
  /* Branches first. The links that are then left form loops with no junction. */
  for (gint wants_loops = 0; wants_loops <= 1; wants_loops++)
    for (guint i = 0; i < skeleton->pixels->len; i++)
      {
        gint pixel = g_array_index (skeleton->pixels, gint32, i);

        if (i % 4096 == 0 && !furlong_progress_update (depths->progress, 0.9, error))
          return NULL;
        if (skeleton->states[pixel]
            && (furlong_skeleton_degree (skeleton, pixel) == 2) == wants_loops
            && !trace_from (&tracer, pixel, error))
          return NULL;
      }
  return g_steal_pointer (&curves);
}
