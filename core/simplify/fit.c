#include "simplify/fit.h"

#include <string.h>

/* So many triangles of a fan are measured in one call. */
#define BATCH 16

gdouble
furlong_fit_cavity (const FurlongStrips *strips, const FurlongMesh *mesh,
                    const FurlongCavity *cavity, FurlongPoint point)
{
  gdouble sum = 0;

  for (gint done = 0; done < cavity->n_rim; done += BATCH)
    {
      FurlongPoint corners[BATCH][3];
      gint         count = MIN (BATCH, cavity->n_rim - done);

      for (gint i = 0; i < count; i++)
        {
          corners[i][0] = mesh->points[cavity->rim[done + i].start];
          corners[i][1] = mesh->points[cavity->rim[done + i].end];
          corners[i][2] = point;
        }
      sum += strips->fit_triangles (strips, (const FurlongPoint *) corners, count);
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
furlong_fit_hole (const FurlongStrips *strips, const FurlongStar *star)
{
  FurlongPoint rim[FURLONG_MAX_STAR + 1], ears[FURLONG_MAX_STAR][3];
  gint         n_ears = 0;

  memcpy (rim, star->neighbors, sizeof rim);
  for (gint count = star->n_neighbors; count >= 3; count--, n_ears++)
    {
      gint corner = 0;

      while (corner < count && !is_ear (rim, count, corner, ears[n_ears]))
        corner++;
      /* The hole has a Delaunay triangulation, and every triangulation has an ear. */
      g_assert (corner < count);
      for (gint i = corner + 1 < count ? corner + 1 : 0; i + 1 < count; i++)
        rim[i] = rim[i + 1];
    }
  return strips->fit_triangles (strips, (const FurlongPoint *) ears, n_ears);
}
