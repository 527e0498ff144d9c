/* No projection needs a formula for its scale here. Both ends of a very short step are taken
   back to the globe, and the straight line between them is the step's true length. Each row gets
   the size of its middle pixel. A lattice of places is then measured in eight directions, to
   find how far those sizes are out elsewhere. */
#include "terrain/pixel-sizes.h"

#include "support/memory.h"

/* A step of this share of the globe's radius is long enough for doubles, and short enough to be
 * straight.
 */
#define PROBE 1e-6
/* Rows of a projected map that differ by less are given one size, which is faster to work with. */
#define NEGLIGIBLE 3e-4
/* Within this share of the globe's radius from its origin, a local map's scale holds to 0.2 %. */
#define LOCAL_REACH 0.06
#define N_CHECKS    8

/* A map may treat the Earth as a sphere, but its latitudes are still those of the ellipsoid. */
static FurlongEllipsoid
true_shape (const FurlongMapSystem *map)
{
  FurlongEllipsoid shape = map->globe.ellipsoid;

  return shape.flattening == 0 && furlong_is_earth (shape) ? FURLONG_WGS84 : shape;
}

/* Returns the ground length of a step of (dx, dy) pixels, by the map's scale at one place. */
static gdouble
measure (const FurlongMapSystem *map, FurlongVertex at, gdouble dx, gdouble dy)
{
  const FurlongProjection *projection = &map->projection;
  gdouble                  on_map =
      map->unit
      * hypot (dx * map->right.x + dy * map->down.x, dx * map->right.y + dy * map->down.y);

  if (!furlong_projection_has_inverse (projection))
    return projection->method == FURLONG_MAP_LOCAL ? on_map / projection->scale : on_map;

  gdouble radius =
      projection->method == FURLONG_MAP_DEGREES ? 1 / FURLONG_DEGREE : map->globe.ellipsoid.radius;
  gdouble       share = PROBE * radius / on_map;
  FurlongVertex before = { at.x - share * dx, at.y - share * dy };
  FurlongVertex after = { at.x + share * dx, at.y + share * dy };
  FurlongVector a = furlong_place_vector (true_shape (map), furlong_map_place (map, before));
  FurlongVector b = furlong_place_vector (true_shape (map), furlong_map_place (map, after));

  return hypot (hypot (a.x - b.x, a.y - b.y), a.z - b.z) / (2 * share);
}

static FurlongPixelSize
measure_pixel (const FurlongMapSystem *map, FurlongVertex at)
{
  FurlongPixelSize size = { measure (map, at, 1, 0), measure (map, at, 0, 1) };

  /* A row on a pole has no width, but every step must cost something. */
  if (map->projection.method == FURLONG_MAP_DEGREES && size.width < size.height * 1e-6)
    size.width = size.height * 1e-6;
  return size;
}

static gboolean
is_usable (FurlongPixelSize size)
{
  return size.width > 1e-6 && size.width < 1e8 && size.height > 1e-6 && size.height < 1e8;
}

/* Places off the globe give NaN, which fmax passes over. */
static gdouble
find_error_at (const FurlongMapSystem *map, FurlongVertex at, FurlongPixelSize size)
{
  static const FurlongVertex steps[] = { { 1, 0 }, { 0, 1 },  { 1, 1 }, { 1, -1 },
                                         { 2, 1 }, { 2, -1 }, { 1, 2 }, { 1, -2 } };
  gdouble                    worst = 0;

  if (fabs (furlong_map_place (map, at).latitude) > 89.999)
    return 0;
  for (const FurlongVertex *step = steps; step < steps + G_N_ELEMENTS (steps); step++)
    {
      gdouble taken = hypot (step->x * size.width, step->y * size.height);

      worst = fmax (worst, fabs (taken / measure (map, at, step->x, step->y) - 1));
    }
  return worst;
}

static gboolean
is_scale_unknown (const FurlongMapSystem *map, FurlongVertex at)
{
  const FurlongProjection *projection = &map->projection;
  FurlongVertex            on_map = furlong_map_coordinates (map, at);

  if (projection->method != FURLONG_MAP_LOCAL)
    return projection->method == FURLONG_MAP_OTHER;
  return hypot (on_map.x * map->unit - projection->easting,
                on_map.y * map->unit - projection->northing)
         > LOCAL_REACH * map->globe.ellipsoid.radius;
}

static void
check_across (FurlongPixelSizes *sizes, const FurlongMapSystem *map, gint width, gint height)
{
  for (gint i = 0; i <= N_CHECKS; i++)
    for (gint j = 0; j <= N_CHECKS; j++)
      {
        FurlongPoint  pixel = { (width - 1) * j / N_CHECKS, (height - 1) * i / N_CHECKS };
        FurlongVertex at = furlong_vertex_at (pixel);

        sizes->error = fmax (sizes->error, find_error_at (map, at, sizes->rows[pixel.y]));
        sizes->is_unsure |= is_scale_unknown (map, at);
      }
}

gboolean
furlong_pixel_sizes_measure (FurlongPixelSizes *sizes, const FurlongMapSystem *map, gint width,
                             gint height, GError **error)
{
  FurlongMapMethod method = map->projection.method;
  FurlongVertex    center = { (width - 1) / 2.0, (height - 1) / 2.0 };

  *sizes = (FurlongPixelSizes) { .rows = furlong_new (FurlongPixelSize, height, error),
                                 .middle = measure_pixel (map, center) };
  if (!sizes->rows)
    return FALSE;
  for (gint y = 0; y < height; y++)
    {
      FurlongPixelSize size = sizes->rows[y] = measure_pixel (map, (FurlongVertex) { center.x, y });

      if (!is_usable (size) || !is_usable (sizes->middle))
        return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                             _ ("The file's coordinates do not fit its coordinate system. Give it "
                                "the right system, or enter the pixel size and the heights by "
                                "hand."));
      sizes->edge_error = fmax (sizes->edge_error, fabs (sizes->middle.width / size.width - 1));
      sizes->edge_error = fmax (sizes->edge_error, fabs (sizes->middle.height / size.height - 1));
    }
  sizes->rows_differ = method == FURLONG_MAP_DEGREES || method == FURLONG_MAP_WEB_MERCATOR
                       || sizes->edge_error > NEGLIGIBLE;
  for (gint y = 0; y < height && !sizes->rows_differ; y++)
    sizes->rows[y] = sizes->middle;
  check_across (sizes, map, width, height);
  return TRUE;
}
