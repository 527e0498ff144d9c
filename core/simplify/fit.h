/* How well triangles fit a picture: the squared error that adding a control point would save, or
 * that removing one would cost.
 */
#pragma once

#include "simplify/strips.h"

/* A point with more neighbours stays: closing the hole would take too long. */
#define FURLONG_MAX_STAR 24

/* The error of the fan that a point would put into its cavity. */
gdouble furlong_fit_cavity (const FurlongStrips *strips, const FurlongMesh *mesh,
                            const FurlongCavity *cavity, FurlongPoint point);

/* The triangles and neighbours round a point, clockwise. On the border there is one neighbour more.
 */
typedef struct
{
  gint         n_triangles, n_neighbors;
  gint         triangles[FURLONG_MAX_STAR];
  FurlongPoint neighbors[FURLONG_MAX_STAR + 1];
} FurlongStar;

/* `edge` starts at the point, along the border if one does. FALSE if the point must stay. */
gboolean furlong_star_find (FurlongStar *star, const FurlongMesh *mesh, gint edge);

/* The error of the triangles that would replace the star without its point. */
gdouble furlong_fit_hole (const FurlongStrips *strips, const FurlongStar *star);
