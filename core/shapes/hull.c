#include "shapes/hull.h"

#include "support/geometry.h"

FurlongSpan *
furlong_row_spans (const guint8 *grid, gint width, gint height, guint8 mark)
{
  FurlongSpan *spans = g_new (FurlongSpan, (gsize) height);

  for (gint y = 0; y < height; y++, grid += width)
    {
      spans[y] = (FurlongSpan) { 0, width - 1 };
      while (spans[y].first < width && grid[spans[y].first] != mark)
        spans[y].first++;
      while (spans[y].last >= spans[y].first && grid[spans[y].last] != mark)
        spans[y].last--;
    }
  return spans;
}

/* Andrew's monotone chain down one side: the right if `sign` is 1, and the left if it is −1. */
static void
wrap_side (const FurlongSpan *rows, gint height, gint sign, FurlongSpan *hull)
{
  g_autofree FurlongPoint *chain = g_new (FurlongPoint, (gsize) height);
  gint                     count = 0;

  for (gint y = 0; y < height; y++)
    {
      FurlongPoint end = { sign > 0 ? rows[y].last : -rows[y].first, y };

      if (rows[y].first > rows[y].last)
        continue;
      for (; count >= 2; count--)
        {
          FurlongPoint a = chain[count - 2], b = chain[count - 1];

          if ((gint64) (b.x - a.x) * (end.y - a.y) > (gint64) (end.x - a.x) * (b.y - a.y))
            break;
        }
      chain[count++] = end;
    }
  for (gint i = 0; i + 1 < count; i++)
    for (gint y = chain[i].y; y <= chain[i + 1].y; y++)
      {
        FurlongPoint a = chain[i], b = chain[i + 1];
        gint         x = a.x + (gint) floor ((gdouble) (b.x - a.x) * (y - a.y) / (b.y - a.y));

        *(sign > 0 ? &hull[y].last : &hull[y].first) = sign * x;
      }
}

FurlongSpan *
furlong_hull_spans (const guint8 *grid, gint width, gint height, guint8 mark)
{
  g_autofree FurlongSpan *rows = furlong_row_spans (grid, width, height, mark);
  FurlongSpan            *hull = g_memdup2 (rows, (gsize) height * sizeof (FurlongSpan));

  wrap_side (rows, height, 1, hull);
  wrap_side (rows, height, -1, hull);
  return hull;
}
