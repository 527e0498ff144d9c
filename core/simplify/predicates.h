/* Exact tests on the pixels of a picture within the size limits, all in 64-bit integers.
 * Stored files depend on every answer, ties included.
 */
#pragma once

#include "support/geometry.h"

static inline gboolean
furlong_comes_before (FurlongPoint a, FurlongPoint b)
{
  return a.y != b.y ? a.y < b.y : a.x < b.x;
}

/* Twice the triangle's area, at most 2³⁰; positive if it runs clockwise on the screen. */
static inline gint64
furlong_turn (FurlongPoint a, FurlongPoint b, FurlongPoint c)
{
  return (gint64) (b.x - a.x) * (c.y - a.y) - (gint64) (b.y - a.y) * (c.x - a.x);
}

/* Whether `point` lies in the circle through the corners of a clockwise triangle.
 *
 * Of four points on one circle, the first in raster order counts as slightly inside it (simulation
 * of simplicity, Edelsbrunner and Mücke 1990). That leaves a set just one Delaunay triangulation.
 */
static inline gboolean
furlong_in_circle (const FurlongPoint corners[3], FurlongPoint point)
{
  const gint64 split = 1 << 20;
  gint64       high = 0, low = 0, weights[3], lifts[3];
  gint         first = 0;

  for (gint i = 0; i < 3; i++)
    {
      gint64 x = corners[i].x - point.x, y = corners[i].y - point.y;

      lifts[i] = x * x + y * y;
      weights[i] = furlong_turn (point, corners[(i + 1) % 3], corners[(i + 2) % 3]);
    }
  /* Nearly always, the corners are so near that nothing can overflow. */
  if (G_LIKELY ((lifts[0] | lifts[1] | lifts[2]) < 1 << 30))
    low = lifts[0] * weights[0] + lifts[1] * weights[1] + lifts[2] * weights[2];
  if (G_LIKELY (low != 0))
    return low > 0;
  /* Otherwise the determinant can take 70 bits, so it is summed in two parts. */
  for (gint i = 0; i < 3; i++)
    {
      high += (lifts[i] >> 20) * weights[i];
      low += (lifts[i] & (split - 1)) * weights[i];
    }
  if (ABS (high) > split * split)
    return high > 0;
  if (high * split + low != 0)
    return high * split + low > 0;
  for (gint i = 1; i < 3; i++)
    if (furlong_comes_before (corners[i], corners[first]))
      first = i;
  return furlong_comes_before (point, corners[first]) || weights[first] < 0;
}
