#include "operation/shared/points.h"

#include <math.h>

#include "support/memory.h"

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongPlaceSettings, member)

/* clang-format off */
const FurlongArgument furlong_place_arguments[] = {
  { "points", IN (POINTS, points), N_ ("_Points"),
    N_ ("Pixels in image coordinates: x0 y0 x1 y1 …"), .not_saved = TRUE, .scope = FURLONG_FACT },
  { "path", IN (PATH, strokes), N_ ("_Path"),
    N_ ("The path to use; with none, the selected one"), .not_saved = TRUE,
    .scope = FURLONG_FACT },
  { 0 },
};
/* clang-format on */

gboolean
furlong_points_check (const GArray *points, GError **error)
{
  if (points->len % 2)
    return furlong_fail (
        error, FURLONG_ERROR_ARGUMENT,
        _ ("The last point has an x but no y. Give the points as pairs: x0 y0 x1 y1 …"));
  if (points->len / 2 > FURLONG_MAX_POINTS)
    return furlong_fail (
        error, FURLONG_ERROR_ARGUMENT,
        _ ("There are %u points, and the limit is %d. Use fewer, or paint them on a layer."),
        points->len / 2, FURLONG_MAX_POINTS);
  return TRUE;
}

gboolean
furlong_points_locate (const GArray *points, guint index, const FurlongRaster *frame,
                       FurlongPoint *point, GError **error)
{
  const gdouble *given = &g_array_index (points, gdouble, 2 * (gsize) index);
  gdouble        x = floor (given[0]) - frame->x, y = floor (given[1]) - frame->y;

  if (!(x >= 0 && x < frame->width && y >= 0 && y < frame->height))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("Point %u (x %g, y %g) lies outside the layer. Keep x from %d to %d, "
                            "and y from %d to %d."),
                         index + 1, given[0], given[1], frame->x, frame->x + frame->width - 1,
                         frame->y, frame->y + frame->height - 1);
  *point = (FurlongPoint) { (gint) x, (gint) y };
  return TRUE;
}
