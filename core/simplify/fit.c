#include "simplify/fit.h"

#include <string.h>

#include "simplify/scan.h"

/* One channel's plane through a triangle's corners. */
typedef struct
{
  gdouble first, across, down;
} Plane;

static void
find_planes (const FurlongLevels *levels, const FurlongScan *scan, Plane planes[4])
{
  const FurlongPoint *corners = scan->corners;
  const guint16      *at[3];
  gdouble             per_area = 1 / (gdouble) scan->area;

  for (gint i = 0; i < 3; i++)
    at[i] = furlong_levels_at (levels, MIN (corners[i].x, levels->width - 1),
                               MIN (corners[i].y, levels->height - 1));
  for (gint channel = 0; channel < levels->n_channels; channel++)
    {
      gdouble second = at[1][channel] - at[0][channel], third = at[2][channel] - at[0][channel];

      planes[channel] = (Plane) {
        at[0][channel],
        (second * (corners[2].y - corners[0].y) - third * (corners[1].y - corners[0].y)) * per_area,
        (third * (corners[1].x - corners[0].x) - second * (corners[2].x - corners[0].x)) * per_area
      };
    }
}

FurlongFit
furlong_fit_triangle (const FurlongLevels *levels, const FurlongMesh *mesh,
                      const FurlongPoint corners[3])
{
  FurlongScan scan = furlong_scan_start (mesh, corners);
  Plane       planes[4] = { 0 };
  gdouble     sum = 0, greatest = levels->noise * levels->noise * 0.999;
  gint32      worst = -1;

  find_planes (levels, &scan, planes);
  while (furlong_scan_next (&scan))
    {
      const guint16 *level = furlong_levels_at (levels, scan.left, scan.y);
      gdouble        down = scan.y - scan.corners[0].y, across = scan.left - scan.corners[0].x;

      for (gint x = scan.left; x < scan.right; x++)
        {
          gdouble error = 0;

          for (const Plane *plane = planes; plane < planes + levels->n_channels; plane++)
            {
              gdouble miss = plane->first + plane->down * down + plane->across * across - *level++;

              error += miss * miss;
            }
          worst = error > greatest ? scan.y * levels->width + x : worst;
          greatest = MAX (greatest, error);
          sum += error;
          across++;
        }
    }
  return (FurlongFit) { (gfloat) sum, (gfloat) greatest, worst };
}

gdouble
furlong_fit_cavity (const FurlongLevels *levels, const FurlongMesh *mesh,
                    const FurlongCavity *cavity, FurlongPoint point)
{
  gdouble sum = 0;

  for (guint i = 0; i < cavity->rim->len; i++)
    {
      FurlongRimEdge side = g_array_index (cavity->rim, FurlongRimEdge, i);

      sum += furlong_fit_triangle (
                 levels, mesh,
                 (FurlongPoint[]) { mesh->points[side.start], mesh->points[side.end], point })
                 .error;
    }
  return sum;
}

gboolean
furlong_star_find (FurlongStar *star, const FurlongMesh *mesh, gint edge)
{
  FurlongPoint point = mesh->points[mesh->starts[edge]];
  gint         first = edge;

  if ((point.x == 0 || point.x == mesh->width - 1) && (point.y == 0 || point.y == mesh->height - 1))
    return FALSE;
  star->n_triangles = star->n_neighbors = 0;
  do
    {
      gint inward = furlong_previous_edge (edge);

      if (star->n_triangles == FURLONG_MAX_STAR)
        return FALSE;
      star->triangles[star->n_triangles++] = edge / 3;
      star->neighbors[star->n_neighbors++] = mesh->points[mesh->starts[furlong_next_edge (edge)]];
      edge = mesh->twins[inward];
      if (edge == FURLONG_NO_EDGE)
        star->neighbors[star->n_neighbors++] = mesh->points[mesh->starts[inward]];
    }
  while (edge != first && edge != FURLONG_NO_EDGE);
  return TRUE;
}

/* Whether the rim's corner and the next two form a Delaunay triangle, which goes in `ear`. */
static gboolean
is_ear (const FurlongPoint *rim, gint count, gint corner, FurlongPoint ear[3])
{
  for (gint i = 0; i < 3; i++)
    ear[i] = rim[corner + i < count ? corner + i : corner + i - count];
  if (furlong_turn (ear[0], ear[1], ear[2]) <= 0)
    return FALSE;
  for (gint i = corner + 3; i < corner + count; i++)
    if (furlong_in_circle (ear, rim[i < count ? i : i - count]))
      return FALSE;
  return TRUE;
}

gdouble
furlong_fit_hole (const FurlongLevels *levels, const FurlongMesh *mesh, const FurlongStar *star)
{
  FurlongPoint rim[FURLONG_MAX_STAR + 1], ear[3];
  gdouble      sum = 0;

  memcpy (rim, star->neighbors, sizeof rim);
  for (gint count = star->n_neighbors; count >= 3; count--)
    {
      gint corner = 0;

      while (corner < count && !is_ear (rim, count, corner, ear))
        corner++;
      /* The hole has a Delaunay triangulation, and every triangulation has an ear. */
      g_assert (corner < count);
      sum += furlong_fit_triangle (levels, mesh, ear).error;
      for (gint i = (corner + 1) % count; i + 1 < count; i++)
        rim[i] = rim[i + 1];
    }
  return sum;
}
