#include "simplify/star.h"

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
is_ear (const FurlongStar *star, const guint8 *rim, gint count, gint corner, FurlongEar ear)
{
  FurlongPoint corners[3];

  for (gint i = 0; i < 3; i++)
    {
      ear[i] = rim[corner + i < count ? corner + i : corner + i - count];
      corners[i] = star->neighbors[ear[i]];
    }
  if (furlong_turn (corners[0], corners[1], corners[2]) <= 0)
    return FALSE;
  for (gint i = corner + 3; i < corner + count; i++)
    if (furlong_in_circle (corners, star->neighbors[rim[i < count ? i : i - count]]))
      return FALSE;
  return TRUE;
}

gint
furlong_star_list_ears (const FurlongStar *star, FurlongEar ears[FURLONG_MAX_STAR])
{
  guint8 rim[FURLONG_MAX_STAR + 1];
  gint   n_ears = 0;

  for (guint8 i = 0; i <= FURLONG_MAX_STAR; i++)
    rim[i] = i;
  for (gint count = star->n_neighbors; count >= 3; count--, n_ears++)
    {
      gint corner = 0;

      while (corner < count && !is_ear (star, rim, count, corner, ears[n_ears]))
        corner++;
      /* The hole has a Delaunay triangulation, and every triangulation has an ear. */
      g_assert (corner < count);
      for (gint i = corner + 1 < count ? corner + 1 : 0; i + 1 < count; i++)
        rim[i] = rim[i + 1];
    }
  return n_ears;
}

void
furlong_star_remove (const FurlongStar *star, FurlongMesh *mesh, gint edge)
{
  /* For each neighbor: its index, and the edge across the rim from it to the next. */
  gint       points[FURLONG_MAX_STAR + 1] = { 0 }, across[FURLONG_MAX_STAR + 1] = { 0 };
  FurlongEar ears[FURLONG_MAX_STAR];
  gint       n_ears = furlong_star_list_ears (star, ears);

  for (gint i = 0; i < star->n_triangles; i++)
    {
      points[i] = mesh->starts[furlong_next_edge (edge)];
      across[i] = mesh->twins[furlong_next_edge (edge)];
      points[i + 1] = mesh->starts[furlong_previous_edge (edge)];
      across[i + 1] = FURLONG_NO_EDGE;
      edge = mesh->twins[furlong_previous_edge (edge)];
    }
  for (gint i = 0; i < n_ears; i++)
    {
      gint first = 3 * star->triangles[i];

      for (gint j = 0; j < 3; j++)
        mesh->starts[first + j] = points[ears[i][j]];
      /* Only the last ear has the rim on all three sides. */
      for (gint j = 0; j < (i == n_ears - 1 ? 3 : 2); j++)
        furlong_mesh_join (mesh, first + j, across[ears[i][j]]);
      across[ears[i][0]] = first + 2;
    }
  for (gint i = n_ears; i < star->n_triangles; i++)
    mesh->starts[(gssize) 3 * star->triangles[i]] = FURLONG_NO_POINT;
}
