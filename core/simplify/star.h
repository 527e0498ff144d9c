/* The triangles around a point of a mesh, and those that would replace them if the point went. */
#pragma once

#include "simplify/mesh.h"

/* A point with more neighbors stays: closing the hole would take too long. */
#define FURLONG_MAX_STAR 24

/* Both lists run clockwise. On the border there is one neighbor more than there are triangles. */
typedef struct
{
  gint         n_triangles, n_neighbors;
  gint         triangles[FURLONG_MAX_STAR];
  FurlongPoint neighbors[FURLONG_MAX_STAR + 1];
} FurlongStar;

/* A triangle's corners, as places in a star's list of neighbors. */
typedef guint8 FurlongEar[3];

/* `edge` starts at the point, along the border if one does. FALSE if the point must stay. */
gboolean furlong_star_find (FurlongStar *star, const FurlongMesh *mesh, gint edge);

/* Triangulates the hole that the point would leave. Returns the number of triangles. */
gint furlong_star_list_ears (const FurlongStar *star, FurlongEar ears[FURLONG_MAX_STAR]);

/* Takes out the point of a star that was found from `edge`. No triangle outside the star changes
 * its corners or its number. The one or two that are left over are marked FURLONG_NO_POINT.
 */
void furlong_star_remove (const FurlongStar *star, FurlongMesh *mesh, gint edge);
