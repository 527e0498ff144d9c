/* Points go in one at a time (Bowyer 1981, Watson 1981). The triangles whose circles hold the new
 * point form its cavity, and a fan from the point to the cavity's rim replaces them:
 *
 *     a-------b        a-------b
 *     | \     |        | \   / |
 *     |   \ p |   ->   |   p   |
 *     |     \ |        | /   \ |
 *     d-------c        d-------c
 *
 * They come in rounds of random samples that are each sorted along a curve (Amenta, Choi and Rote
 * 2003), so each is found by a short walk from the last. The order affects only the speed.
 */
#include "simplify/mesh.h"

#include "simplify/sort.h"
#include "support/memory.h"

#define LAST_ROUND        11
#define CURVE_BITS        14
#define POINTS_PER_REPORT 4096

gint
furlong_list_corners (gint width, gint height, guint32 corners[4])
{
  gint count = 0;

  for (gint y = 0; y < MIN (height, 2); y++)
    for (gint x = 0; x < MIN (width, 2); x++)
      corners[count++] = (guint32) (y * (height - 1) * width + x * (width - 1));
  return count;
}

void
furlong_cavity_clear (FurlongCavity *cavity)
{
  g_free (cavity->triangles);
  g_free (cavity->rim);
  g_free (cavity->pending);
}

/* One size serves all three lists, since none is more than two longer than that of the triangles.
 */
static inline void
add_triangle (FurlongCavity *cavity, gint triangle)
{
  if (G_UNLIKELY (cavity->n_triangles + 3 > cavity->room))
    {
      cavity->room = 2 * cavity->room + 32;
      cavity->triangles = g_renew (gint, cavity->triangles, (gsize) cavity->room);
      cavity->pending = g_renew (gint, cavity->pending, (gsize) cavity->room);
      cavity->rim = g_renew (FurlongRimEdge, cavity->rim, (gsize) cavity->room);
    }
  cavity->triangles[cavity->n_triangles++] = triangle;
}

/* Whether the point is in the circle of the triangle across a side. */
static inline gboolean
is_replaced (const FurlongMesh *mesh, FurlongRimEdge side, FurlongPoint point)
{
  const FurlongPoint corners[3] = { mesh->points[side.end], mesh->points[side.start],
                                    mesh->points[mesh->starts[furlong_previous_edge (side.twin)]] };

  return furlong_in_circle (corners, point);
}

/* No point lies inside a cavity, so its triangles form a tree and none is met twice. */
void
furlong_cavity_find (FurlongCavity *cavity, const FurlongMesh *mesh, gint triangle,
                     FurlongPoint point)
{
  gint n_pending = 0;

  cavity->n_triangles = cavity->n_rim = 0;
  add_triangle (cavity, triangle);
  for (gint i = 2; i >= 0; i--)
    cavity->pending[n_pending++] = 3 * triangle + i;
  while (n_pending > 0)
    {
      gint           edge = cavity->pending[--n_pending], twin = mesh->twins[edge];
      FurlongRimEdge side = { mesh->starts[edge], mesh->starts[furlong_next_edge (edge)], twin };

      if (twin != FURLONG_NO_EDGE && is_replaced (mesh, side, point))
        {
          add_triangle (cavity, twin / 3);
          cavity->pending[n_pending++] = furlong_previous_edge (twin);
          cavity->pending[n_pending++] = furlong_next_edge (twin);
        }
      else if (twin != FURLONG_NO_EDGE
               || furlong_turn (mesh->points[side.start], mesh->points[side.end], point) > 0)
        {
          cavity->rim[cavity->n_rim++] = side;
        }
    }
}

/* Walks toward the point. In a Delaunay triangulation such a walk cannot go round in circles. */
static gint
locate (const FurlongMesh *mesh, gint triangle, FurlongPoint point)
{
  for (gint edge = 3 * triangle, passed = 0; passed < 3; passed++)
    {
      gint next = furlong_next_edge (edge);

      if (furlong_turn (mesh->points[mesh->starts[edge]], mesh->points[mesh->starts[next]], point)
          < 0)
        {
          triangle = mesh->twins[edge] / 3;
          next = furlong_next_edge (mesh->twins[edge]);
          passed = 0;
        }
      edge = next;
    }
  return triangle;
}

static void
fill_cavity (FurlongMesh *mesh, FurlongCavity *cavity, gint point)
{
  const FurlongRimEdge *rim = cavity->rim;

  while (cavity->n_triangles < cavity->n_rim)
    cavity->triangles[cavity->n_triangles++] = mesh->n_triangles++;
  for (gint i = 0; i < cavity->n_rim; i++)
    {
      gint after = i + 1 < cavity->n_rim ? i + 1 : 0;
      gint edge = 3 * cavity->triangles[i], next = 3 * cavity->triangles[after];

      mesh->starts[edge] = rim[i].start;
      mesh->starts[edge + 1] = rim[i].end;
      mesh->starts[edge + 2] = point;
      furlong_mesh_join (mesh, edge, rim[i].twin);
      if (rim[i].end == rim[after].start)
        furlong_mesh_join (mesh, edge + 1, next + 2);
      else
        mesh->twins[edge + 1] = mesh->twins[next + 2] = FURLONG_NO_EDGE;
    }
}

/* Which corner of the frame this is, clockwise from the top left; −1 for none. */
static gint
find_corner (const FurlongPoint frame[4], FurlongPoint point)
{
  for (gint i = 0; i < 4; i++)
    if (furlong_point_equal (frame[i], point))
      return i;
  return -1;
}

static void
start_with_frame (FurlongMesh *mesh)
{
  gint               right = MAX (mesh->width - 1, 1), bottom = MAX (mesh->height - 1, 1);
  const FurlongPoint frame[4] = { { 0, 0 }, { right, 0 }, { right, bottom }, { 0, bottom } };
  static const gint  halves[] = { 0, 1, 2, 0, 2, 3 };
  gint               corners[4] = { -1, -1, -1, -1 }, count = mesh->n_points;

  for (gint i = 0; i < mesh->n_points; i++)
    if (find_corner (frame, mesh->points[i]) >= 0)
      corners[find_corner (frame, mesh->points[i])] = i;
  for (gint i = 0; i < 4; i++)
    if (corners[i] < 0)
      {
        g_assert (frame[i].x == mesh->width || frame[i].y == mesh->height);
        corners[i] = count++;
        mesh->points[corners[i]] = frame[i];
      }
  for (gint edge = 0; edge < 6; edge++)
    {
      mesh->starts[edge] = corners[halves[edge]];
      mesh->twins[edge] = FURLONG_NO_EDGE;
    }
  furlong_mesh_join (mesh, 2, 3);
  mesh->n_triangles = 2;
}

/* Moves each of the low 16 bits to twice its place. */
static guint32
spread_bits (guint32 bits)
{
  bits = (bits | bits << 8) & 0x00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

/* Each round has four times the points of the one before, along Morton's curve. The dice are seeded
 * from the points, so that no file can be fitted to a fixed order and make it slow.
 */
static gboolean
plan_order (const FurlongMesh *mesh, guint64 *order, gint count, GError **error)
{
  g_autoptr (GBytes) bytes =
      g_bytes_new_static (mesh->points, (gsize) mesh->n_points * sizeof *mesh->points);
  g_autoptr (GRand) dice = g_rand_new_with_seed (g_bytes_hash (bytes));
  guint             shift =
      MAX (g_bit_storage ((gulong) MAX (mesh->width, mesh->height)), CURVE_BITS) - CURVE_BITS;
  /* When most points are in already, they do what the early rounds would: one round is enough. */
  guint32 first_round = count < mesh->n_points / 2 ? LAST_ROUND : 0;

  for (gint i = 0; i < count; i++)
    {
      FurlongPoint point = mesh->points[order[i]];
      guint32      round = LAST_ROUND;

      for (guint32 roll = g_rand_int (dice); round > first_round && roll % 4 == 0; roll /= 4)
        round--;
      order[i] =
          furlong_keyed (round << 2 * CURVE_BITS | spread_bits ((guint32) point.y >> shift) << 1
                             | spread_bits ((guint32) point.x >> shift),
                         (guint32) order[i]);
    }
  return furlong_sort_keyed (order, count, error);
}

/* Puts in every point that is no corner of a triangle yet. */
static gboolean
triangulate (FurlongMesh *mesh, FurlongProgress *progress, GError **error)
{
  g_auto (FurlongCavity) cavity = { 0 };
  g_autofree guint64    *order = furlong_new0 (guint64, mesh->n_points + 3, error);
  gint                   count = 0;

  if (!order)
    return FALSE;
  for (gint edge = 0; edge < 3 * mesh->n_triangles; edge++)
    order[mesh->starts[edge]] = TRUE;
  for (gint i = 0; i < mesh->n_points; i++)
    if (!order[i])
      order[count++] = (guint64) i;
  if (!plan_order (mesh, order, count, error))
    return FALSE;
  for (gint i = 0; i < count; i++)
    {
      gint         index = (gint) (guint32) order[i];
      FurlongPoint point = mesh->points[index];

      if (i % POINTS_PER_REPORT == 0
          && !furlong_progress_update (progress, (gdouble) i / count, error))
        return FALSE;
      furlong_cavity_find (&cavity, mesh, locate (mesh, mesh->n_triangles - 1, point), point);
      fill_cavity (mesh, &cavity, index);
    }
  return TRUE;
}

/* A mesh with its points, and room for their triangles. */
static FurlongMesh *
make_empty_mesh (gint width, gint height, const GArray *pixels, GError **error)
{
  g_autoptr (FurlongMesh) mesh = g_new0 (FurlongMesh, 1);
  gssize                  room = (gssize) pixels->len + 3;

  *mesh = (FurlongMesh) { .width = width, .height = height, .n_points = (gint) pixels->len };
  if (!(mesh->points = furlong_new0 (FurlongPoint, room, error))
      || !(mesh->starts = furlong_new (gint, 6 * room, error))
      || !(mesh->twins = furlong_new (gint, 6 * room, error)))
    return NULL;
  for (guint i = 0; i < pixels->len; i++)
    mesh->points[i] = furlong_point_at (g_array_index (pixels, guint32, i), width);
  return g_steal_pointer (&mesh);
}

FurlongMesh *
furlong_mesh_new (gint width, gint height, const GArray *pixels, FurlongProgress *progress,
                  GError **error)
{
  g_autoptr (FurlongMesh) mesh = make_empty_mesh (width, height, pixels, error);

  if (!mesh)
    return NULL;
  start_with_frame (mesh);
  return triangulate (mesh, progress, error) ? g_steal_pointer (&mesh) : NULL;
}

static gboolean
copy_triangles (FurlongMesh *mesh, const FurlongMesh *old, gint *places, GError **error)
{
  /* The new index of each old point. */
  g_autofree gint *points = furlong_new0 (gint, old->n_points + 3, error);
  g_autofree gint *firsts = points ? furlong_new0 (gint, old->n_points + 4, error) : NULL;

  if (!firsts)
    return FALSE;
  for (gint i = 0, place = 0; i < old->n_points; i++)
    {
      while (furlong_comes_before (mesh->points[place], old->points[i]))
        place++;
      points[i] = place;
    }
  /* A thin picture has corners outside it. */
  for (gint i = 0; i < 3; i++)
    {
      points[old->n_points + i] = mesh->n_points + i;
      mesh->points[mesh->n_points + i] = old->points[old->n_points + i];
    }
  /* In the order of their first corners, triangles that are near each other are near in memory. */
  for (gint i = 0; i < old->n_triangles; i++)
    firsts[old->starts[(gssize) 3 * i] + 1] += furlong_mesh_has_triangle (old, i);
  for (gint i = 0; i < old->n_points + 3; i++)
    firsts[i + 1] += firsts[i];
  mesh->n_triangles = firsts[old->n_points + 3];
  for (gint i = 0; i < old->n_triangles; i++)
    places[i] = furlong_mesh_has_triangle (old, i) ? firsts[old->starts[(gssize) 3 * i]]++ : -1;
  for (gint i = 0; i < old->n_triangles; i++)
    for (gint j = 0; j < 3 && places[i] >= 0; j++)
      {
        gint twin = old->twins[3 * i + j], edge = 3 * places[i] + j;

        mesh->starts[edge] = points[old->starts[3 * i + j]];
        mesh->twins[edge] = twin == FURLONG_NO_EDGE ? twin : 3 * places[twin / 3] + twin % 3;
      }
  return TRUE;
}

FurlongMesh *
furlong_mesh_grow (const FurlongMesh *old, const GArray *pixels, gint *places,
                   FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongMesh) mesh = make_empty_mesh (old->width, old->height, pixels, error);

  return mesh && copy_triangles (mesh, old, places, error) && triangulate (mesh, progress, error)
             ? g_steal_pointer (&mesh)
             : NULL;
}

void
furlong_mesh_free (FurlongMesh *mesh)
{
  if (!mesh)
    return;
  g_free (mesh->points);
  g_free (mesh->starts);
  g_free (mesh->twins);
  g_free (mesh);
}
