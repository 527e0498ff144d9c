/* Strokes of cubic Bézier curves, as GIMP's paths have them. */
#pragma once

#include "support/geometry.h"

/* GIMP takes a path one stroke at a time, and gets slow to draw it. */
#define FURLONG_MAX_STROKES 50000

/* A place between its two handles. */
typedef struct
{
  FurlongVertex before, place, after;
} FurlongAnchor;

/* A run of anchors. With only one, it is a dot. */
typedef struct
{
  guint    first, count;
  gboolean is_closed;
} FurlongCurveStroke;

typedef struct
{
  GArray *anchors; /* FurlongAnchor */
  GArray *strokes; /* FurlongCurveStroke */
} FurlongCurves;

FurlongCurves *furlong_curves_new (void);
void           furlong_curves_free (FurlongCurves *curves);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongCurves, furlong_curves_free)

void furlong_curves_move (FurlongCurves *curves, FurlongVertex offset);

/* Returns the place at t, from 0 to 1, on the curve between two anchors. */
FurlongVertex furlong_curve_at (const FurlongAnchor *from, const FurlongAnchor *to, gdouble t);

typedef void FurlongSegmentFunc (FurlongVertex start, FurlongVertex end, gpointer data);

/* Calls `func`, which may be NULL, for short straight pieces of every stroke, and returns the sum
 * of their lengths. Each stroke begins with a piece of no length.
 */
gdouble furlong_curves_follow (const FurlongCurves *curves, FurlongSegmentFunc *func,
                               gpointer data);

/* Vertices as vectors. */
static inline FurlongVertex
furlong_vertex_plus (FurlongVertex start, gdouble factor, FurlongVertex step)
{
  return (FurlongVertex) { start.x + factor * step.x, start.y + factor * step.y };
}

static inline FurlongVertex
furlong_vertex_minus (FurlongVertex end, FurlongVertex start)
{
  return (FurlongVertex) { end.x - start.x, end.y - start.y };
}

static inline gdouble
furlong_vertex_dot (FurlongVertex a, FurlongVertex b)
{
  return a.x * b.x + a.y * b.y;
}

static inline gdouble
furlong_vertex_distance (FurlongVertex a, FurlongVertex b)
{
  return sqrt ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* The result has length 1, or 0 if the two are the same. */
static inline FurlongVertex
furlong_vertex_direction (FurlongVertex from, FurlongVertex to)
{
  gdouble length = furlong_vertex_distance (from, to);

  return furlong_vertex_plus ((FurlongVertex) { 0, 0 }, length > 0 ? 1 / length : 0,
                              furlong_vertex_minus (to, from));
}
