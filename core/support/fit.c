/* Tries one cubic Bézier curve for the whole chain. Two steps alternate: the handles are placed by
 * least squares, and each point is matched with its nearest place on the curve. If a point is still
 * too far off, the chain is split there, and both parts are fitted with the same tangent at the
 * split.
 */
#include "support/fit.h"

#include "support/array.h"
#include "support/memory.h"

#define ROUNDS 6

#define SMOOTHING_ROUNDS 3
/* A point's tangent runs between the points this many before and after it. */
#define TANGENT_REACH 5

typedef struct
{
  const FurlongVertex *points;
  gint                 last;
  gboolean             is_closed;
  gdouble              tolerance;
  gdouble             *times; /* For each point, the t of its match on the curve */
  GArray              *anchors;
} Chain;

/* Returns (0, 0) at a free end, where any direction will do. */
static FurlongVertex
tangent_at (const Chain *chain, gint index)
{
  gint last = chain->last;
  gint reach = chain->is_closed ? CLAMP (last / 4, 1, TANGENT_REACH)
                                : MIN (TANGENT_REACH, MIN (index, last - index));

  return furlong_vertex_direction (
      chain->points[index - reach < 0 ? index - reach + last : index - reach],
      chain->points[index + reach > last ? index + reach - last : index + reach]);
}

/* Sets the two handles between these anchors by least squares. */
static void
place_handles (const Chain *chain, gint first, gint last, FurlongAnchor *from, FurlongAnchor *to)
{
  FurlongVertex chord = furlong_vertex_minus (to->place, from->place), pull_a = { 0 },
                pull_b = { 0 };
  gdouble aa = 1e-6, ab = 0, bb = 1e-6;

  for (gint i = first; i <= last; i++)
    {
      gdouble       t = chain->times[i], a = 3 * t * (1 - t) * (1 - t), b = 3 * t * t * (1 - t);
      FurlongVertex rest = furlong_vertex_plus (
          furlong_vertex_minus (chain->points[i], from->place), -b - t * t * t, chord);

      aa += a * a;
      ab += a * b;
      bb += b * b;
      pull_a = furlong_vertex_plus (pull_a, a, rest);
      pull_b = furlong_vertex_plus (pull_b, b, rest);
    }

  FurlongVertex zero = { 0 }, out = tangent_at (chain, first);
  FurlongVertex back = furlong_vertex_minus (zero, tangent_at (chain, last));

  /* A free end's handle points where it would if both were free. */
  if (furlong_vertex_dot (out, out) == 0)
    out = furlong_vertex_direction (zero, furlong_vertex_plus (pull_a, -ab / bb, pull_b));
  if (furlong_vertex_dot (back, back) == 0)
    back = furlong_vertex_direction (zero, furlong_vertex_plus (pull_b, -ab / aa, pull_a));
  ab *= furlong_vertex_dot (out, back);

  gdouble along_a = furlong_vertex_dot (pull_a, out), along_b = furlong_vertex_dot (pull_b, back);
  gdouble length_a = (bb * along_a - ab * along_b) / (aa * bb - ab * ab);
  gdouble length_b = (aa * along_b - ab * along_a) / (aa * bb - ab * ab);
  /* A handle never points backward, and never makes the curve overshoot its points. */
  gdouble most = last - first, least = most / 20;

  from->after = furlong_vertex_plus (from->place, CLAMP (length_a, least, most), out);
  to->before = furlong_vertex_plus (to->place, CLAMP (length_b, least, most), back);
}

/* Moves each time toward the nearest place on the curve. Returns the largest miss. */
static gdouble
match_points (const Chain *chain, gint first, gint last, const FurlongAnchor *from,
              const FurlongAnchor *to, gint *worst)
{
  const gdouble tick = 1e-4;
  gdouble       largest = 0;

  for (gint i = first + 1; i < last; i++)
    {
      gdouble       t = chain->times[i];
      FurlongVertex place = furlong_curve_at (from, to, t);
      FurlongVertex step = furlong_vertex_minus (furlong_curve_at (from, to, t + tick), place);

      t += tick * furlong_vertex_dot (furlong_vertex_minus (chain->points[i], place), step)
           / (furlong_vertex_dot (step, step) + 1e-12);
      chain->times[i] = t = CLAMP (t, 0, 1);

      gdouble miss = furlong_vertex_distance (furlong_curve_at (from, to, t), chain->points[i]);

      if (miss > largest)
        {
          largest = miss;
          *worst = i;
        }
    }
  return largest;
}

static gboolean
fit_one_curve (const Chain *chain, gint first, gint last, FurlongAnchor *from, FurlongAnchor *to,
               gint *worst)
{
  gdouble *times = chain->times;

  times[first] = 0;
  for (gint i = first + 1; i <= last; i++)
    times[i] =
        times[i - 1] + furlong_vertex_distance (chain->points[i - 1], chain->points[i]) + 1e-9;
  for (gint i = first + 1; i <= last; i++)
    times[i] /= times[last];
  for (gint round = 0; round < ROUNDS; round++)
    {
      place_handles (chain, first, last, from, to);

      gdouble miss = match_points (chain, first, last, from, to, worst);

      if (miss <= chain->tolerance || miss > 8 * chain->tolerance)
        return miss <= chain->tolerance;
    }
  return FALSE;
}

/* Adds the anchors after the one at `first`. */
static void
fit_span (const Chain *chain, gint first, gint last)
{
  FurlongAnchor *from = &g_array_index (chain->anchors, FurlongAnchor, chain->anchors->len - 1);
  FurlongAnchor  to = { chain->points[last], chain->points[last], chain->points[last] };
  gint           worst = (first + last) / 2, margin = (last - first) / 8;
  gboolean       is_whole_loop = chain->is_closed && last - first == chain->last;

  from->after = from->place;
  if (last - first == 1
      || (!is_whole_loop && fit_one_curve (chain, first, last, from, &to, &worst)))
    {
      g_array_append_val (chain->anchors, to);
      return;
    }
  /* Splitting away from the ends keeps the recursion shallow. */
  worst = CLAMP (worst, first + margin, last - margin);
  fit_span (chain, first, worst);
  fit_span (chain, worst, last);
}

static gboolean
is_straight (const GArray *chain, gdouble tolerance)
{
  const FurlongVertex *points = (const FurlongVertex *) chain->data;
  FurlongVertex        chord = furlong_vertex_minus (points[chain->len - 1], points[0]);

  for (guint i = 1; i + 1 < chain->len; i++)
    if (furlong_segment_distance2 (chord.x, chord.y, points[i].x - points[0].x,
                                   points[i].y - points[0].y)
        > tolerance * tolerance)
      return FALSE;
  return TRUE;
}

gboolean
furlong_curves_fit (FurlongCurves *curves, const GArray *points, gboolean is_closed,
                    gdouble tolerance, GError **error)
{
  g_autofree gdouble *times = furlong_new (gdouble, points->len, error);
  Chain               chain = { (const FurlongVertex *) points->data,
                                (gint) points->len - 1,
                                is_closed,
                                tolerance,
                                times,
                                curves->anchors };
  FurlongCurveStroke  stroke = { .first = curves->anchors->len, .is_closed = is_closed };

  if (!times || !furlong_array_check_room (curves->anchors, points->len, error)
      || !furlong_array_check_room (curves->strokes, 1, error))
    return FALSE;

  FurlongVertex start = chain.points[0], end = chain.points[chain.last];

  g_array_append_vals (curves->anchors, &(FurlongAnchor) { start, start, start }, 1);
  if (is_closed || !is_straight (points, tolerance))
    fit_span (&chain, 0, chain.last);
  else if (furlong_vertex_distance (start, end) > 0)
    g_array_append_vals (curves->anchors, &(FurlongAnchor) { end, end, end }, 1);
  if (is_closed)
    {
      FurlongAnchor *anchors = (FurlongAnchor *) curves->anchors->data;

      anchors[stroke.first].before = anchors[curves->anchors->len - 1].before;
      g_array_set_size (curves->anchors, curves->anchors->len - 1);
    }
  stroke.count = curves->anchors->len - stroke.first;
  g_array_append_val (curves->strokes, stroke);
  return TRUE;
}

static void
smooth_once (GArray *chain, gboolean is_closed)
{
  FurlongVertex *points = (FurlongVertex *) chain->data;
  guint          last = chain->len - 1;
  FurlongVertex  before = points[is_closed ? last - 1 : 0];

  for (guint i = is_closed ? 0 : 1; i < last; i++)
    {
      FurlongVertex own = points[i];

      points[i] = (FurlongVertex) { (before.x + 2 * own.x + points[i + 1].x) / 4,
                                    (before.y + 2 * own.y + points[i + 1].y) / 4 };
      before = own;
    }
  if (is_closed)
    points[last] = points[0];
}

void
furlong_smooth_chain (GArray *points, gboolean is_closed)
{
  for (gint round = 0; round < SMOOTHING_ROUNDS; round++)
    smooth_once (points, is_closed);
}
