/* The Delaunay triangulation of some pixels of a picture, among them its corners. */
#pragma once

#include "simplify/predicates.h"
#include "support/progress.h"

#define FURLONG_NO_EDGE  (-1)
#define FURLONG_NO_POINT (-1)

/* Triangle t has the edges 3t, 3t + 1 and 3t + 2, in clockwise order.
 *
 * A picture one pixel wide or high has no triangles of its own. It gets more corners one pixel
 * outside, after the real points. They have no weight at any of its pixels.
 */
typedef struct
{
  gint          width, height;
  gint          n_points, n_triangles;
  FurlongPoint *points;
  gint         *starts; /* The point at which each edge starts. */
  gint         *twins;  /* The same edge in the triangle beside it, or FURLONG_NO_EDGE. */
} FurlongMesh;

/* `pixels` are indices (guint32), rising. The mesh's points are in the same order. */
FurlongMesh *furlong_mesh_new (gint width, gint height, const GArray *pixels,
                               FurlongProgress *progress, GError **error);
void         furlong_mesh_free (FurlongMesh *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongMesh, furlong_mesh_free)

/* The same as a new mesh of `pixels`, but quicker if most of them are the points of `old`. Any
 * other point of `old` must have been removed (star.h). `places` gets the new number of each of its
 * triangles, or −1. There the triangle has the same corners, unless the third is a new point.
 */
FurlongMesh *furlong_mesh_grow (const FurlongMesh *old, const GArray *pixels, gint *places,
                                FurlongProgress *progress, GError **error);

/* The indices of the distinct corners, rising. Returns how many there are: 1, 2 or 4. */
gint furlong_list_corners (gint width, gint height, guint32 corners[4]);

static inline gint
furlong_next_edge (gint edge)
{
  return edge + 1 - 3 * ((guint) edge % 3 == 2);
}

static inline gint
furlong_previous_edge (gint edge)
{
  return edge - 1 + 3 * ((guint) edge % 3 == 0);
}

static inline void
furlong_mesh_corners (const FurlongMesh *mesh, gint triangle, FurlongPoint corners[3])
{
  for (gint i = 0; i < 3; i++)
    corners[i] = mesh->points[mesh->starts[3 * triangle + i]];
}

static inline gboolean
furlong_mesh_has_triangle (const FurlongMesh *mesh, gint triangle)
{
  return mesh->starts[(gssize) 3 * triangle] != FURLONG_NO_POINT;
}

static inline void
furlong_mesh_join (FurlongMesh *mesh, gint edge, gint twin)
{
  mesh->twins[edge] = twin;
  if (twin != FURLONG_NO_EDGE)
    mesh->twins[twin] = edge;
}

typedef struct
{
  gint start, end, twin;
} FurlongRimEdge;

/* The triangles that a new point would replace with a fan. */
typedef struct
{
  gint           *triangles, *pending;
  FurlongRimEdge *rim; /* Clockwise. It skips a side of the picture that the point lies on. */
  gint            n_triangles, n_rim, room;
} FurlongCavity;

/* A cavity starts zeroed, and can be used again and again. */
void furlong_cavity_clear (FurlongCavity *cavity);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FurlongCavity, furlong_cavity_clear)

/* `point` lies in the triangle or on its edge, and is none of its corners. */
void furlong_cavity_find (FurlongCavity *cavity, const FurlongMesh *mesh, gint triangle,
                          FurlongPoint point);
