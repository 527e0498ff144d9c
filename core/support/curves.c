#include "support/curves.h"

/* No straight piece is much longer than this many pixels. */
#define PIECE 2

FurlongCurves *
furlong_curves_new (void)
{
  FurlongCurves *curves = g_new (FurlongCurves, 1);

  curves->anchors = g_array_new (FALSE, FALSE, sizeof (FurlongAnchor));
  curves->strokes = g_array_new (FALSE, FALSE, sizeof (FurlongCurveStroke));
  return curves;
}

void
furlong_curves_free (FurlongCurves *curves)
{
  if (!curves)
    return;
  g_array_unref (curves->anchors);
  g_array_unref (curves->strokes);
  g_free (curves);
}

void
furlong_curves_move (FurlongCurves *curves, FurlongVertex offset)
{
  for (guint i = 0; i < curves->anchors->len; i++)
    {
      FurlongAnchor *anchor = &g_array_index (curves->anchors, FurlongAnchor, i);

      anchor->before = furlong_vertex_plus (anchor->before, 1, offset);
      anchor->place = furlong_vertex_plus (anchor->place, 1, offset);
      anchor->after = furlong_vertex_plus (anchor->after, 1, offset);
    }
}

FurlongVertex
furlong_curve_at (const FurlongAnchor *from, const FurlongAnchor *to, gdouble t)
{
  gdouble s = 1 - t, a = s * s * s, b = 3 * s * s * t, c = 3 * s * t * t, d = t * t * t;

  return (
      FurlongVertex) { a * from->place.x + b * from->after.x + c * to->before.x + d * to->place.x,
                       a * from->place.y + b * from->after.y + c * to->before.y + d * to->place.y };
}

static gdouble
follow_curve (const FurlongAnchor *from, const FurlongAnchor *to, FurlongSegmentFunc *func,
              gpointer data)
{
  gdouble at_most = furlong_vertex_distance (from->place, from->after)
                    + furlong_vertex_distance (from->after, to->before)
                    + furlong_vertex_distance (to->before, to->place);
  gint          n_pieces = (gint) (at_most / PIECE) + 1;
  FurlongVertex start = from->place;
  gdouble       length = 0;

  for (gint piece = 1; piece <= n_pieces; piece++)
    {
      FurlongVertex end = furlong_curve_at (from, to, (gdouble) piece / n_pieces);

      if (func)
        func (start, end, data);
      length += furlong_vertex_distance (start, end);
      start = end;
    }
  return length;
}

gdouble
furlong_curves_follow (const FurlongCurves *curves, FurlongSegmentFunc *func, gpointer data)
{
  gdouble length = 0;

  for (guint i = 0; i < curves->strokes->len; i++)
    {
      FurlongCurveStroke   stroke = g_array_index (curves->strokes, FurlongCurveStroke, i);
      const FurlongAnchor *anchors = &g_array_index (curves->anchors, FurlongAnchor, stroke.first);

      if (func)
        func (anchors->place, anchors->place, data);
      for (guint k = 1; k < stroke.count + (stroke.is_closed ? 1 : 0); k++)
        length += follow_curve (&anchors[k - 1], &anchors[k % stroke.count], func, data);
    }
  return length;
}
