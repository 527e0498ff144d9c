/* Travel at any angle, against closed forms and against a measure that shares no code with it. */
#include <string.h>

#include "field/compute/compute.h"
#include "reference.h"
#include "route/any-angle/belt.h"
#include "route/any-angle/planner.h"
#include "route/network.h"
#include "support/cpu.h"
#include "support/parallel.h"

#define EACH_PIXEL(world, x, y)                                                                    \
  for (gint y = 0; (y) < (world)->ground.height; (y)++)                                            \
    for (gint x = 0; (x) < (world)->ground.width; (x)++)
#define AT(world, grid, x, y) (grid)[(gssize) (y) * (world)->ground.width + (x)]

static const FurlongMetricId metrics[] = { FURLONG_METRIC_WDTOCS,  FURLONG_METRIC_COST,
                                           FURLONG_METRIC_HIKING,  FURLONG_METRIC_NAISMITH,
                                           FURLONG_METRIC_WHEELED, FURLONG_METRIC_SLOPE_TABLE };

/* Ground that owns its grids. It starts level and open. */
typedef struct
{
  FurlongGround         ground;
  FurlongMetricSettings settings;
  FurlongRaster        *levels;
  gdouble              *heights;
  guint8               *blocked, *seeds;
  gfloat               *friction;
  FurlongPixelSize     *row_sizes;
} World;

static World *
world_new (gint width, gint height, FurlongMetricId metric)
{
  World *world = g_new0 (World, 1);

  world->levels = furlong_raster_new (width, height, FURLONG_DOUBLE, 1, FALSE, NULL);
  world->heights = world->levels->data;
  world->blocked = g_new0 (guint8, (gsize) width * height);
  world->seeds = g_new0 (guint8, (gsize) width * height);
  world->friction = g_new0 (gfloat, (gsize) width * height);
  world->row_sizes = g_new0 (FurlongPixelSize, height);
  world->ground = (FurlongGround) { width, height, world->blocked, world->levels, 0, 1 };
  world->settings = furlong_metric_defaults (metric);
  world->settings.any_angle = TRUE;
  EACH_PIXEL (world, x, y) AT (world, world->heights, x, y) = 1;
  return world;
}

static void
world_free (World *world)
{
  furlong_raster_unref (world->levels);
  g_free (world->blocked);
  g_free (world->seeds);
  g_free (world->friction);
  g_free (world->row_sizes);
  g_free (world);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (World, world_free)

static void
tilt (World *world, gdouble across, gdouble down)
{
  EACH_PIXEL (world, x, y)
  AT (world, world->heights, x, y) =
      across * x * world->settings.pixel_width + down * y * world->settings.pixel_height;
}

/* Hills of several sizes on pixels of 30 m, with slopes up to about 80 %. */
static World *
hills_new (GRand *random, gint width, gint height, FurlongMetricId metric)
{
  World *world = world_new (width, height, metric);

  world->settings.pixel_width = world->settings.pixel_height = 30;
  EACH_PIXEL (world, x, y) AT (world, world->heights, x, y) = 500;
  for (gint wave = 0; wave < 12; wave++)
    {
      gdouble size = 1 + 1.5 * wave, angle = g_rand_double_range (random, 0, 7);

      EACH_PIXEL (world, x, y)
      AT (world, world->heights, x, y) +=
          3 * size * sin ((x * cos (angle) + y * sin (angle)) / size + 9 * angle);
    }
  return world;
}

static FurlongField *
try_field (const World *world, FurlongFieldJob job, GError **error)
{
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&world->settings, NULL);

  job.ground = world->ground;
  job.metric = metric;
  job.seeds = world->seeds;
  return furlong_field_compute (&job, error);
}

static FurlongField *
field_from (World *world, FurlongPoint seed)
{
  g_autoptr (GError) error = NULL;

  memset (world->seeds, 0, furlong_ground_size (&world->ground));
  AT (world, world->seeds, seed.x, seed.y) = 1;

  FurlongField *field = try_field (world, (FurlongFieldJob) { 0 }, &error);

  g_assert_no_error (error);
  return field;
}

static FurlongRoute *
try_route (const World *world, FurlongPoint from, FurlongPoint to, GError **error)
{
  g_autoptr (FurlongMetric)  metric = furlong_metric_new (&world->settings, NULL);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&world->ground, metric);

  return furlong_route_find (planner, (FurlongStop[]) { { &from, 1 }, { &to, 1 } }, 2, NULL, error);
}

/* What a unit of length costs on this slope, from the manual. */
static gdouble
rate (const World *world, gdouble slope)
{
  static const gdouble table[] = { 3, 1.5, 1, 2, 5, 5 };
  gdouble              position = (slope + 0.4) / 0.2, limit = world->settings.max_slope / 100;

  if (limit > 0 && fabs (slope) > limit * (1 + 1e-9))
    return INFINITY;
  switch (world->settings.id)
    {
    case FURLONG_METRIC_HIKING:
      return 0.6 * exp (3.5 * fabs (slope + 0.05));
    case FURLONG_METRIC_NAISMITH:
      return 0.72 + slope * (slope >= 0 ? 6 : slope >= -0.2125 ? 1.9998 : -1.9998);
    case FURLONG_METRIC_WHEELED:
      return 1 + pow (slope / 0.12, 2);
    case FURLONG_METRIC_SLOPE_TABLE:
      return fabs (slope) > 0.4 * (1 + 1e-9)
                 ? INFINITY
                 : table[(gint) position]
                       + fmod (position, 1) * (table[(gint) position + 1] - table[(gint) position]);
    default:
      return hypot (1, slope);
    }
}

/* The height or the friction at a place, from the free pixels round it. */
static gdouble
interpolate (const World *world, gdouble x, gdouble y, gboolean friction)
{
  gdouble sum = 0, weights = 0;

  for (gint row = MAX (0, floor (y)); row <= MIN (ceil (y), world->ground.height - 1); row++)
    for (gint column = MAX (0, floor (x)); column <= MIN (ceil (x), world->ground.width - 1);
         column++)
      if (!AT (world, world->blocked, column, row))
        {
          gdouble weight = (1 - fabs (x - column)) * (1 - fabs (y - row));

          sum += weight
                 * (!friction                ? AT (world, world->heights, column, row)
                    : world->ground.friction ? AT (world, world->friction, column, row)
                                             : 1);
          weights += weight;
        }
  return sum / weights;
}

/* Whether a place is inside a cell without obstacles, and the ground there is a cliff. */
static gboolean
is_on_cliff (const World *world, FurlongVertex at)
{
  gint x = floor (at.x), y = floor (at.y);

  if (world->settings.max_slope == 0 || fabs (at.x - rint (at.x)) < 1e-4
      || fabs (at.y - rint (at.y)) < 1e-4)
    return FALSE;
  for (gint i = 0; i < 4; i++)
    if (AT (world, world->blocked, x + i % 2, y + i / 2))
      return FALSE;
  for (gint i = 0; i < 4; i++)
    {
      gdouble across =
          AT (world, world->heights, x + 1, y + i / 2) - AT (world, world->heights, x, y + i / 2);
      gdouble down =
          AT (world, world->heights, x + i % 2, y + 1) - AT (world, world->heights, x + i % 2, y);

      if (hypot (across / world->settings.pixel_width, down / world->settings.pixel_height)
          > 1.0001 * MAX (1, world->settings.max_slope / 100))
        return TRUE;
    }
  return FALSE;
}

static gdouble
piece_cost (const World *world, FurlongVertex from, FurlongVertex to)
{
  FurlongPixelSize size = { world->settings.pixel_width, world->settings.pixel_height };

  if (world->ground.row_sizes)
    size = world->row_sizes[lrint ((from.y + to.y) / 2)];

  gdouble run = hypot ((to.x - from.x) * size.width, (to.y - from.y) * size.height);
  gdouble start = interpolate (world, from.x, from.y, FALSE);
  gdouble end = interpolate (world, to.x, to.y, FALSE);

  return run
         * (world->settings.id == FURLONG_METRIC_COST ? (start + end) / 2
                                                      : rate (world, (end - start) / run))
         * (interpolate (world, from.x, from.y, TRUE) + interpolate (world, to.x, to.y, TRUE)) / 2;
}

static FurlongVertex
between (const FurlongVertex *ends, gdouble share)
{
  return (FurlongVertex) { ends[0].x + share * (ends[1].x - ends[0].x),
                           ends[0].y + share * (ends[1].y - ends[0].y) };
}

/* The cost of a route's polyline, in pieces of which `per_pixel` make a pixel. */
static gdouble
polyline_cost (const World *world, const FurlongRoute *route, gint per_pixel)
{
  g_autoptr (GPtrArray) strokes = furlong_route_strokes (route);
  const GArray         *corners = strokes->pdata[0];
  gdouble               cost = 0;

  for (guint i = 0; i + 1 < corners->len; i++)
    {
      const FurlongVertex *ends = &g_array_index (corners, FurlongVertex, i);
      gdouble count = ceil (per_pixel * hypot (ends[1].x - ends[0].x, ends[1].y - ends[0].y));

      for (gint piece = 0; piece < count; piece++)
        cost +=
            piece_cost (world, between (ends, piece / count), between (ends, (piece + 1) / count));
    }
  return cost;
}

/* The route joins its ends, stays out of every obstacle's square, and costs what it says. */
static void
check_route (const World *world, const FurlongRoute *route, FurlongPoint from, FurlongPoint to)
{
  const FurlongVertex *vertices = &g_array_index (route->vertices, FurlongVertex, 0);
  guint                last = route->vertices->len - 1;

  g_assert_true (vertices[0].x == from.x && vertices[0].y == from.y);
  g_assert_true (vertices[last].x == to.x && vertices[last].y == to.y);
  for (guint i = 0; i < last; i++)
    {
      gdouble count =
          ceil (199 * hypot (vertices[i + 1].x - vertices[i].x, vertices[i + 1].y - vertices[i].y));
      FurlongPoint before = furlong_vertex_pixel (vertices[i]);

      for (gint piece = 0; piece < count; piece++)
        {
          FurlongPoint pixel =
              furlong_vertex_pixel (between (vertices + i, (piece + 0.37) / count));

          g_assert_false (AT (world, world->blocked, pixel.x, pixel.y));
          g_assert_false (is_on_cliff (world, between (vertices + i, (piece + 0.37) / count)));
          g_assert_true (world->ground.cut_corners || !AT (world, world->blocked, pixel.x, before.y)
                         || !AT (world, world->blocked, before.x, pixel.y));
          before = pixel;
        }
    }
  g_assert_cmpfloat_with_epsilon (route->length, polyline_cost (world, route, 4),
                                  0.003 * route->length + 1e-9);
}

static FurlongRoute *
find_route (const World *world, FurlongPoint from, FurlongPoint to)
{
  g_autoptr (GError) error = NULL;
  FurlongRoute      *route = try_route (world, from, to, &error);

  g_assert_no_error (error);
  if (!isinf (route->length))
    check_route (world, route, from, to);
  return route;
}

static gdouble
route_length (const World *world, FurlongPoint from, FurlongPoint to)
{
  g_autoptr (FurlongRoute) route = find_route (world, from, to);

  return route->length;
}

static void
assert_within (gdouble actual, gdouble expected, gdouble percent)
{
  g_assert_cmpfloat_with_epsilon (actual, expected, expected * percent / 100);
}

/* The exact cost between two places on the ground. */
typedef gdouble ClosedForm (const World *world, FurlongVertex from, FurlongVertex to,
                            const gdouble *shape);

/* Compares the map at every pixel 50 or more from the seed, and one route. */
static void
check_closed_form (World *world, FurlongPoint seed, ClosedForm *exact, const gdouble *shape,
                   gdouble percent)
{
  g_autoptr (FurlongField) field = field_from (world, seed);
  gdouble       width = world->settings.pixel_width, height = world->settings.pixel_height;
  FurlongVertex from = { seed.x * width, seed.y * height };
  gdouble       worst = 0;

  EACH_PIXEL (world, x, y)
  if (hypot (x - seed.x, y - seed.y) >= 50)
    {
      gdouble expected = exact (world, from, (FurlongVertex) { x * width, y * height }, shape);

      worst = MAX (worst, fabs (AT (world, field->distance, x, y) / expected - 1));
    }
  g_test_message ("%s, shape %g %g, pixels %g × %g: %.3f %%",
                  furlong_metrics[world->settings.id].nick, shape[0], shape[1], width, height,
                  100 * worst);
  g_assert_cmpfloat (100 * worst, <=, percent);
  assert_within (route_length (world, seed, (FurlongPoint) { 71, 113 }),
                 exact (world, from, (FurlongVertex) { 71 * width, 113 * height }, shape), percent);
}

/* The straight line, or a zigzag of any gentler slope if that is cheaper. */
static gdouble
on_plane (const World *world, FurlongVertex from, FurlongVertex to, const gdouble *gradient)
{
  gdouble run = hypot (to.x - from.x, to.y - from.y);
  gdouble rise = gradient[0] * (to.x - from.x) + gradient[1] * (to.y - from.y);
  gdouble best = 0, least = run * rate (world, rise / run);

  if (world->settings.max_slope > 0)
    best = world->settings.max_slope / 100;
  else if (world->settings.id == FURLONG_METRIC_HIKING)
    best = 1 / 3.5;
  else if (world->settings.id == FURLONG_METRIC_WHEELED)
    best = 0.12;
  else if (world->settings.id == FURLONG_METRIC_NAISMITH && rise < 0)
    best = 0.2125;
  return best > 0 && fabs (rise) > best * run
             ? MIN (least, fabs (rise) / best * rate (world, copysign (best, rise)))
             : least;
}

static void
planes_match_their_closed_forms (void)
{
  static const struct
  {
    FurlongMetricId metric;
    gdouble         gradient[2], pixel_width, pixel_height, percent, max_slope;
  } planes[] = {
    { FURLONG_METRIC_WDTOCS, { 0, 0 }, 1, 1, 0.5 },
    { FURLONG_METRIC_WDTOCS, { 0, 0 }, 1, 3, 0.5 },
    { FURLONG_METRIC_WDTOCS, { 0, 0 }, 5, 1, 0.5 },
    { FURLONG_METRIC_WDTOCS, { 0.8, -0.5 }, 1, 1, 0.5 },
    { FURLONG_METRIC_WDTOCS, { -1.5, 0.3 }, 20, 10, 0.5 },
    { FURLONG_METRIC_WDTOCS, { 0.3, 0.2 }, 1, 1, 2, 15 },
    { FURLONG_METRIC_HIKING, { 0.2, 0.1 }, 1, 1, 2 },
    { FURLONG_METRIC_HIKING, { -0.1, 0.25 }, 21, 30, 2 },
    { FURLONG_METRIC_HIKING, { 0.5, -0.3 }, 30, 30, 2 },
    { FURLONG_METRIC_NAISMITH, { 0.15, 0.3 }, 10, 10, 2 },
    { FURLONG_METRIC_WHEELED, { 0.45, 0.2 }, 10, 10, 2 },
    { FURLONG_METRIC_SLOPE_TABLE, { 0.1, -0.15 }, 5, 4, 2 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (planes); i++)
    {
      g_autoptr (World) world = world_new (401, 401, planes[i].metric);

      world->settings.pixel_width = planes[i].pixel_width;
      world->settings.pixel_height = planes[i].pixel_height;
      world->settings.max_slope = planes[i].max_slope;
      tilt (world, planes[i].gradient[0], planes[i].gradient[1]);
      check_closed_form (world,
                         i % 2 == 0 ? (FurlongPoint) { 370, 21 } : (FurlongPoint) { 200, 200 },
                         on_plane, planes[i].gradient, planes[i].percent);
    }
}

/* The shape is the sphere's radius and the pixel's height. Its top is over the middle pixel. */
static gdouble
cap_height (FurlongVertex place, const gdouble *shape)
{
  return sqrt (pow (shape[0], 2) - pow (place.x - 200, 2) - pow (place.y - 200 * shape[1], 2));
}

static gdouble
on_sphere (const World *world G_GNUC_UNUSED, FurlongVertex from, FurlongVertex to,
           const gdouble *shape)
{
  gdouble chord = hypot (hypot (to.x - from.x, to.y - from.y),
                         cap_height (to, shape) - cap_height (from, shape));

  return 2 * shape[0] * asin (chord / 2 / shape[0]);
}

static void
spheres_match_their_great_circles (void)
{
  static const gdouble shapes[][2] = { { 400, 1 }, { 300, 1 }, { 550, 2 } };

  for (gsize i = 0; i < G_N_ELEMENTS (shapes); i++)
    {
      g_autoptr (World) world = world_new (401, 401, FURLONG_METRIC_WDTOCS);

      world->settings.pixel_height = shapes[i][1];
      EACH_PIXEL (world, x, y)
      AT (world, world->heights, x, y) =
          cap_height ((FurlongVertex) { x, y * shapes[i][1] }, shapes[i]);
      check_closed_form (world, i ? (FurlongPoint) { 290, 150 } : (FurlongPoint) { 200, 200 },
                         on_sphere, shapes[i], 0.5);
    }
}

/* The speed is shape[0] + shape[1] × y, and the quickest ways are arcs of circles. */
static gdouble
at_rising_speed (const World *world G_GNUC_UNUSED, FurlongVertex from, FurlongVertex to,
                 const gdouble *shape)
{
  gdouble speeds = (shape[0] + shape[1] * from.y) * (shape[0] + shape[1] * to.y);

  return acosh (1 + pow (shape[1] * hypot (to.x - from.x, to.y - from.y), 2) / (2 * speeds))
         / shape[1];
}

static void
rising_speed_matches_its_arcs_as_cost_and_as_friction (void)
{
  static const gdouble shapes[][3] = { { 1, 0.005, 1 }, { 1, 0.01, 1 }, { 2, 0.004, 2 } };

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (shapes); i++)
    {
      g_autoptr (World) world =
          world_new (401, 401, i % 2 ? FURLONG_METRIC_WDTOCS : FURLONG_METRIC_COST);
      const gdouble *shape = shapes[i / 2];

      world->settings.pixel_height = shape[2];
      world->ground.friction = i % 2 ? world->friction : NULL;
      EACH_PIXEL (world, x, y)
      {
        AT (world, world->friction, x, y) = 1 / (shape[0] + shape[1] * y * shape[2]);
        AT (world, world->heights, x, y) = i % 2 ? 0 : AT (world, world->friction, x, y);
      }
      check_closed_form (world, (FurlongPoint) { 200, 200 }, at_rising_speed, shape, 0.5);
    }
}

/* A map in degrees: the shape is the latitude of the first row and a pixel's angle, in radians. */
static gdouble
on_globe (const World *world G_GNUC_UNUSED, FurlongVertex from, FurlongVertex to,
          const gdouble *shape)
{
  gdouble first = shape[0] + from.y * shape[1], second = shape[0] + to.y * shape[1];

  return acos (sin (first) * sin (second)
               + cos (first) * cos (second) * cos ((to.x - from.x) * shape[1]))
         / shape[1];
}

static void
row_sizes_give_great_circles (void)
{
  static const gdouble shape[] = { -1.1, 0.002 };
  g_autoptr (World)    world = world_new (401, 401, FURLONG_METRIC_WDTOCS);

  world->ground.row_sizes = world->row_sizes;
  for (gint y = 0; y < 401; y++)
    world->row_sizes[y] = (FurlongPixelSize) { cos (shape[0] + y * shape[1]), 1 };
  check_closed_form (world, (FurlongPoint) { 330, 180 }, on_globe, shape, 0.5);
}

static FurlongPoint
random_free_pixel (GRand *random, const World *world)
{
  FurlongPoint pixel;

  do
    pixel = (FurlongPoint) { g_rand_int_range (random, 0, world->ground.width),
                             g_rand_int_range (random, 0, world->ground.height) };
  while (AT (world, world->blocked, pixel.x, pixel.y));
  return pixel;
}

static gboolean
crosses_a_cliff (const World *world, const FurlongRoute *route)
{
  for (guint i = 0; i + 1 < route->vertices->len; i++)
    for (gint j = 0; j < 16; j++)
      {
        FurlongVertex at =
            between (&g_array_index (route->vertices, FurlongVertex, i), (j + 0.5) / 16);

        /* A straight step runs between two cells. */
        if (is_on_cliff (world, (FurlongVertex) { MIN (at.x + 0.01, world->ground.width - 1.01),
                                                  MIN (at.y + 0.01, world->ground.height - 1.01) }))
          return TRUE;
      }
  return FALSE;
}

static void
compare_with_steps (GRand *random, World *world)
{
  FurlongPoint from = random_free_pixel (random, world), to = random_free_pixel (random, world);
  g_autoptr (FurlongRoute) route = find_route (world, from, to);
  g_autoptr (FurlongField) field = field_from (world, from);
  gdouble                  mapped = AT (world, field->distance, to.x, to.y);

  world->settings.any_angle = FALSE;
  world->settings.neighbors = 16;

  g_autoptr (FurlongRoute) stepped = try_route (world, from, to, NULL);

  world->settings.any_angle = TRUE;
  g_assert_cmpint (isinf (route->length), ==, isinf (mapped));
  if (!isinf (stepped->length) && !crosses_a_cliff (world, stepped))
    g_assert_cmpfloat (polyline_cost (world, route, 4), <=,
                       polyline_cost (world, stepped, 4) * (1 + 1e-9));
  if (isinf (route->length))
    return;
  g_test_message ("%s: the map has %.3f of the route", furlong_metrics[world->settings.id].nick,
                  mapped / route->length);
  assert_within (mapped, route->length, 15);
  /* Finer pieces find no forbidden slope either, nor a much greater cost. */
  assert_within (polyline_cost (world, route, 23), route->length, 3);
}

static void
routes_over_hills_cost_what_they_say_and_beat_16_neighbors (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint i = 0; i < (g_test_thorough () ? 600 : 36); i++)
    {
      g_autoptr (World) world = hills_new (random, 90, 70, metrics[i % 6]);

      world->settings.pixel_height = i % 5 ? 30 : 45;
      world->settings.max_slope = i / 6 % 3 == 2 && metrics[i % 6] != FURLONG_METRIC_COST ? 20 : 0;
      world->ground.friction = i / 6 % 2 ? world->friction : NULL;
      EACH_PIXEL (world, x, y)
      {
        AT (world, world->friction, x, y) = 2 + sin (x / 5.0 + y / 9.0);
        AT (world, world->blocked, x, y) = i % 7 < 2 && sin (x / 3.0) * sin (y / 4.0 + i) > 0.7;
      }
      compare_with_steps (random, world);
    }
}

static void
routes_over_the_pyrenees_cost_what_they_say_and_beat_16_neighbors (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  const gchar      *data = g_getenv ("FURLONG_TEST_DATA");
  g_autofree gchar *file = NULL;

  if (!data || !*data)
    {
      g_test_skip ("FURLONG_TEST_DATA is not set");
      return;
    }

  g_autofree gchar *path = g_build_filename (data, "terrain", "N42E001.hgt", NULL);

  g_assert_true (g_file_get_contents (path, &file, NULL, NULL));
  for (gint i = 0; i < (g_test_thorough () ? 600 : 18); i++)
    {
      g_autoptr (World) world = world_new (150, 150, metrics[i % 6]);
      gssize first = g_rand_int_range (random, 0, 1050) * 1201 + g_rand_int_range (random, 0, 1050);

      world->settings.pixel_width = 68;
      world->settings.pixel_height = 93;
      world->settings.max_slope = i / 6 % 3 == 2 && metrics[i % 6] != FURLONG_METRIC_COST ? 25 : 0;
      EACH_PIXEL (world, x, y)
      {
        gint16 height = GINT16_FROM_BE (((gint16 *) file)[first + (gssize) y * 1201 + x]);

        AT (world, world->heights, x, y) = height;
        AT (world, world->blocked, x, y) = height < 0;
      }
      compare_with_steps (random, world);
    }
}

static void
a_road_climbs_in_a_few_long_legs (void)
{
  static const struct
  {
    gint    width;
    gdouble gradient[2];
    guint   most_legs;
  } hills[] = { { 401, { 0, 0.5 }, 6 }, { 101, { 0, 0.5 }, 14 }, { 401, { 0.2, 0.46 }, 8 } };

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (hills); i++)
    {
      g_autoptr (World) world = world_new (hills[i / 2].width, 301, FURLONG_METRIC_WHEELED);
      FurlongPoint ends[] = { { hills[i / 2].width / 2, 50 }, { hills[i / 2].width / 2, 250 } };

      tilt (world, hills[i / 2].gradient[0], hills[i / 2].gradient[1]);

      g_autoptr (FurlongRoute) route = find_route (world, ends[i % 2], ends[1 - i % 2]);

      g_test_message ("%u legs, %.2f", route->vertices->len - 1, route->length);
      assert_within (route->length, 2 * 200 * hills[i / 2].gradient[1] / 0.12, 1);
      g_assert_cmpuint (route->vertices->len - 1, <=, hills[i / 2].most_legs);
    }
}

/* Each gray level is a step of 100 %, with treads of one to three pixels between. */
static void
a_road_up_the_terraces_of_8_bit_hills_has_few_hairpins (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (10);
  gint              n_hairpins = 0;

  for (gint i = 0; i < 3; i++)
    {
      g_autoptr (World) world = hills_new (random, 200, 140, FURLONG_METRIC_WHEELED);
      FurlongPoint      from = { 100, 15 }, to = { 100, 125 };

      world->settings.pixel_width = world->settings.pixel_height = 1;
      EACH_PIXEL (world, x, y)
      AT (world, world->heights, x, y) = rint (0.7 * y + AT (world, world->heights, x, y) / 60);

      g_autoptr (FurlongRoute) route = find_route (world, from, to);
      const FurlongVertex     *vertices = &g_array_index (route->vertices, FurlongVertex, 0);
      gdouble                  rise =
          AT (world, world->heights, to.x, to.y) - AT (world, world->heights, from.x, from.y);
      gdouble furthest = from.x, side = 1;

      /* A hairpin is where the road has come 3 pixels back from its furthest to one side. */
      for (guint j = 0; j < route->vertices->len; j++)
        {
          gdouble gain = side * (vertices[j].x - furthest);

          furthest = gain > 0 || gain < -3 ? vertices[j].x : furthest;
          side *= gain < -3 ? -1 : 1;
          n_hairpins += gain < -3;
        }
      g_test_message ("%d hairpins so far, %.3f", n_hairpins, route->length / (2 * rise / 0.12));
      /* No road climbs for less than a zigzag on a plane. */
      assert_within (route->length, 2 * rise / 0.12, 10);
    }
  g_assert_cmpint (n_hairpins, <=, 40);
}

static void
a_slope_limit_makes_a_zigzag (void)
{
  g_autoptr (World) world = world_new (201, 121, FURLONG_METRIC_WDTOCS);

  world->settings.max_slope = 10;
  tilt (world, 0, 0.5);

  g_autoptr (FurlongRoute) route =
      find_route (world, (FurlongPoint) { 100, 10 }, (FurlongPoint) { 100, 110 });

  g_test_message ("%u legs, %.2f", route->vertices->len - 1, route->length);
  assert_within (route->length, hypot (500, 50), 1);
  g_assert_cmpuint (route->vertices->len, <=, 10);
}

static void
a_route_round_a_wall_is_a_taut_string (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint i = 0; i < 24; i++)
    {
      g_autoptr (World) world = world_new (100, 80, metrics[i % 2]);
      gint              right = 50 + i % 3 * (i % 5), bottom = g_rand_int_range (random, 45, 70);
      FurlongPoint from = { g_rand_int_range (random, 0, 50), g_rand_int_range (random, 0, 40) };
      FurlongPoint to = { g_rand_int_range (random, 60, 100), g_rand_int_range (random, 0, 40) };

      EACH_PIXEL (world, x, y)
      AT (world, world->blocked, x, y) = x >= 50 && x <= right && y <= bottom;

      g_autoptr (FurlongRoute) route = find_route (world, from, to);
      g_autoptr (FurlongField) field = field_from (world, from);
      gdouble                  taut = hypot (49.5 - from.x, bottom + 0.5 - from.y) + (right - 49)
                     + hypot (to.x - right - 0.5, bottom + 0.5 - to.y);

      assert_within (route->length, taut, 0.05);
      g_assert_cmpuint (route->vertices->len, ==, 4);
      assert_within (AT (world, field->distance, to.x, to.y), taut, 3);
    }
}

static void
only_cutting_corners_passes_a_diagonal_wall (void)
{
  g_autoptr (World) world = world_new (70, 70, FURLONG_METRIC_WDTOCS);
  FurlongPoint      from = { 40, 10 }, to = { 12, 45 };

  EACH_PIXEL (world, x, y) AT (world, world->blocked, x, y) = x == y;
  g_assert_true (isinf (route_length (world, from, to)));

  g_autoptr (FurlongField) field = field_from (world, from);

  EACH_PIXEL (world, x, y) g_assert_cmpint (!isinf (AT (world, field->distance, x, y)), ==, x > y);
  world->ground.cut_corners = TRUE;
  assert_within (route_length (world, from, to), hypot (28, 35), 1);
  world->ground.cut_corners = FALSE;
  EACH_PIXEL (world, x, y) AT (world, world->blocked, x, y) = x == y && x < 60;
  assert_within (route_length (world, from, to), hypot (19.5, 48.5) + 1 + 1 + hypot (46.5, 14.5),
                 0.5);
}

/* Rubble and noise, on which only the guarantees can be checked. */
static void
rough_ground_gets_a_sound_route_wherever_steps_find_one (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (gint i = 0; i < (g_test_thorough () ? 1000 : 100); i++)
    {
      g_autoptr (World) world = world_new (g_rand_int_range (random, 1, 40),
                                           g_rand_int_range (random, 1, 40), metrics[i % 5]);
      gdouble rubble = i % 3 * 0.17, scale = pow (10, i % 7 - (g_test_thorough () ? 4 : 5));

      world->ground.cut_corners = i % 4 == 0;
      world->ground.friction = i % 11 < 3 ? world->friction : NULL;
      EACH_PIXEL (world, x, y)
      {
        AT (world, world->heights, x, y) = scale * fmax (0, g_rand_double_range (random, -0.5, 1));
        AT (world, world->friction, x, y) = g_rand_int_range (random, 0, 3);
        AT (world, world->blocked, x, y) = x + y > 0 && g_rand_double (random) < rubble;
      }

      FurlongPoint from = random_free_pixel (random, world), to = random_free_pixel (random, world);
      g_autoptr (FurlongField) field = field_from (world, from);

      g_assert_cmpint (isinf (route_length (world, from, to)), ==,
                       isinf (AT (world, field->distance, to.x, to.y)));
      world->settings = furlong_metric_defaults (FURLONG_METRIC_WDTOCS);

      g_autoptr (FurlongField) stepped = field_from (world, from);

      EACH_PIXEL (world, x, y)
      {
        g_assert_cmpfloat (AT (world, field->distance, x, y), >=, 0);
        g_assert_cmpint (isinf (AT (world, field->distance, x, y)), ==,
                         isinf (AT (world, stepped->distance, x, y)));
      }
    }
}

static void
free_ground_costs_nothing (void)
{
  g_autoptr (World) world = world_new (400, 300, FURLONG_METRIC_COST);
  FurlongPoint      from = { 3, 4 };

  EACH_PIXEL (world, x, y) AT (world, world->heights, x, y) = x >= 380 && x < 390;

  g_autoptr (FurlongField) field = field_from (world, from);
  g_autoptr (FurlongRoute) route = find_route (world, from, (FurlongPoint) { 370, 290 });

  g_assert_cmpfloat (AT (world, field->distance, 370, 290), ==, 0);
  g_assert_cmpfloat (route->length, ==, 0);
  g_assert_cmpuint (route->vertices->len, ==, 2);
  assert_within (AT (world, field->distance, 399, 150), 10, 0.01);
  assert_within (route_length (world, from, (FurlongPoint) { 399, 150 }), 10, 0.5);
}

static void
a_route_finds_its_way_between_free_lakes (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (8);
  g_autoptr (World) world = hills_new (random, 300, 200, FURLONG_METRIC_COST);

  EACH_PIXEL (world, x, y)
  AT (world, world->heights, x, y) = MAX (AT (world, world->heights, x, y) - 500, 0);
  for (gint i = 0; i < 4; i++)
    {
      FurlongPoint from = random_free_pixel (random, world), to = random_free_pixel (random, world);

      AT (world, world->heights, from.x, from.y) = 0;

      g_autoptr (FurlongRoute) route = find_route (world, from, to);

      check_route (world, route, from, to);
      g_assert_cmpuint (route->vertices->len, <, 60);
    }
}

static void
without_a_slope_limit_a_wall_is_climbed_along_its_face (void)
{
  static const FurlongMetricId ids[] = { FURLONG_METRIC_HIKING, FURLONG_METRIC_WHEELED };

  for (gsize i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      g_autoptr (World) world = world_new (60, 60, ids[i]);
      FurlongPoint      from = { 29, 30 }, to = { 30, 30 };
      gdouble           least = i ? 2 * 100 / 0.12 : 100 * 3.5 * rate (world, 1 / 3.5);

      EACH_PIXEL (world, x, y) AT (world, world->heights, x, y) = x < 30 ? 0 : 100;

      g_autoptr (FurlongField) field = field_from (world, from);

      assert_within (AT (world, field->distance, to.x, to.y), least, 0.5);
      assert_within (route_length (world, from, to), least, 3);
    }
}

/* The wall runs down the map, across it, or along the diagonal. */
static void
a_slope_limit_closes_a_wall_but_not_its_foot_or_its_brink (void)
{
  for (gint i = 0; i < 18; i++)
    {
      g_autoptr (World) world = world_new (64, 64, metrics[i % 3 ? i % 3 + 1 : 0]);
      FurlongPoint      ends[] = { { 31, 31 }, { 32, 32 } };
      gint              across = i / 6 != 1, down = i / 6 != 0, start = i % 2;

      world->settings.pixel_width = world->settings.pixel_height = 10;
      world->settings.max_slope = 30;
      EACH_PIXEL (world, x, y)
      AT (world, world->heights, x, y) = across * (x - 31.4) + down * (y - 31.4) > 0 ? 500 : 0;

      g_autoptr (FurlongField) field = field_from (world, ends[start]);

      g_assert_true (isinf (route_length (world, ends[start], ends[!start])));
      /* The diagonal wall's ends are pixels with a cliff on every side. */
      EACH_PIXEL (world, x, y)
      if (abs (x - y) < 62)
        g_assert_cmpint (isinf (AT (world, field->distance, x, y)) != 0, ==,
                         AT (world, world->heights, x, y) != 500 * start);

      FurlongPoint along = { ends[start].x + 20 * down, ends[start].y - 20 * across };
      /* The diagonal wall is a staircase, so the way along its foot first takes a step back. */
      gdouble run = across && down && !start ? 20 + 190 * G_SQRT2 : 200 * hypot (across, down);

      assert_within (route_length (world, ends[start], along), run * rate (world, 0), 0.2);
    }
}

static void
a_cliff_is_steeper_than_both_the_limit_and_100_percent (void)
{
  static const struct
  {
    gdouble  slope, limit;
    gboolean is_open;
  } planes[] = {
    { 1, 30, TRUE }, { 1.01, 30, FALSE }, { 1.5, 150, TRUE }, { 1.51, 150, FALSE }, { 9, 0, TRUE }
  };

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (planes); i++)
    {
      g_autoptr (World) world = world_new (40, 40, FURLONG_METRIC_WDTOCS);

      world->settings.max_slope = planes[i / 2].limit;
      world->settings.pixel_height = 3;
      tilt (world, i % 2 * 0.6 * planes[i / 2].slope, (i % 2 ? 0.8 : 1) * planes[i / 2].slope);

      /* On every second plane this runs along a contour, and along the border. */
      g_autoptr (FurlongField) field = field_from (world, (FurlongPoint) { 5, 0 });

      g_assert_cmpint (!isinf (AT (world, field->distance, 30, 0)), ==, planes[i / 2].is_open);
      g_assert_cmpint (
          !isinf (route_length (world, (FurlongPoint) { 5, 0 }, (FurlongPoint) { 30, 0 })), ==,
          planes[i / 2].is_open);
    }
}

static void
a_route_goes_round_a_cliff_and_a_tiled_seam_can_be_one (void)
{
  g_autoptr (World) world = world_new (100, 80, FURLONG_METRIC_WDTOCS);
  FurlongPoint      from = { 20, 10 }, to = { 80, 10 };
  gdouble           taut = hypot (29, 50) + 2 + hypot (29, 50);

  world->settings.max_slope = 30;
  EACH_PIXEL (world, x, y) AT (world, world->heights, x, y) = x == 50 && y < 60 ? 50 : 0;

  g_autoptr (FurlongField) field = field_from (world, from);

  assert_within (route_length (world, from, to), taut, 0.2);
  assert_within (AT (world, field->distance, to.x, to.y), taut, 2);

  world->ground.wrap_x = TRUE;
  tilt (world, 0.1, 0);

  g_autoptr (FurlongField) tiled = field_from (world, (FurlongPoint) { 0, 10 });

  assert_within (AT (world, tiled->distance, 99, 10), hypot (99, 9.9), 0.1);
}

/* Floods the pixels that are joined by open cells. */
static void
flood (const World *world, const guint8 *closed, gint x, gint y, guint8 *reached)
{
  if (AT (world, reached, x, y))
    return;
  AT (world, reached, x, y) = TRUE;
  for (gint top = MAX (y - 1, 0); top <= MIN (y, world->ground.height - 2); top++)
    for (gint left = MAX (x - 1, 0); left <= MIN (x, world->ground.width - 2); left++)
      for (gint i = 0; i < 4 && !AT (world, closed, left, top); i++)
        flood (world, closed, left + i % 2, top + i / 2, reached);
}

/* The cliffs, and each cell that is below one and beside another that touch only at a corner. */
static void
find_closed_cells (const World *world, guint8 *closed)
{
  gint columns = world->ground.width - 1;

  for (gint y = 0; y < world->ground.height - 1; y++)
    {
      for (gint x = 0; x < columns; x++)
        AT (world, closed, x, y) = is_on_cliff (world, (FurlongVertex) { x + 0.5, y + 0.5 });
      for (gint x = 0; y > 0 && x < columns; x++)
        for (gint side = MAX (x - 1, 0); side <= MIN (x + 1, columns - 1); side++)
          AT (world, closed, x, y) |= AT (world, closed, x, y - 1) && AT (world, closed, side, y)
                                      && !AT (world, closed, side, y - 1);
    }
}

static void
maps_and_routes_reach_all_that_random_cliffs_leave_open (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (9);

  for (gint i = 0; i < (g_test_thorough () ? 300 : 12); i++)
    {
      g_autoptr (World) world = hills_new (random, 50, 40, metrics[i % 3 ? i % 3 + 1 : 0]);
      guint8            closed[50 * 40] = { 0 }, reached[50 * 40] = { 0 };

      world->settings.max_slope = 40;
      EACH_PIXEL (world, x, y)
      AT (world, world->heights, x, y) += g_rand_double (random) < 0.03 * (1 + i % 4) ? 300 : 0;

      FurlongPoint from = random_free_pixel (random, world), to = random_free_pixel (random, world);
      g_autoptr (FurlongField) field = field_from (world, from);

      find_closed_cells (world, closed);
      flood (world, closed, from.x, from.y, reached);
      EACH_PIXEL (world, x, y)
      g_assert_cmpint (!isinf (AT (world, field->distance, x, y)), ==, AT (world, reached, x, y));
      g_assert_cmpint (!isinf (route_length (world, from, to)), ==,
                       AT (world, reached, to.x, to.y));
    }
}

static void
a_peak_too_steep_to_leave_is_a_clear_error (void)
{
  g_autoptr (World)  world = world_new (9, 9, FURLONG_METRIC_SLOPE_TABLE);
  g_autoptr (GError) error = NULL;

  AT (world, world->heights, 4, 4) = 1e6;
  g_assert_null (try_route (world, (FurlongPoint) { 4, 4 }, (FurlongPoint) { 0, 0 }, &error));
  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_IMPOSSIBLE);
  g_assert_nonnull (strstr (error->message, "too steep"));
}

static void
narrow_ground_is_no_trouble (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (metrics); i++)
    {
      g_autoptr (World) dot = world_new (1, 1, metrics[i]);
      g_autoptr (World) row = world_new (100, 1, metrics[i]);
      g_autoptr (World) snake = world_new (50, 41, metrics[i]);
      FurlongPoint      origin = { 0, 0 };
      gdouble           level = metrics[i] == FURLONG_METRIC_COST ? 1 : rate (dot, 0);

      EACH_PIXEL (snake, x, y) AT (snake, snake->blocked, x, y) = y % 2 && x != (y % 4 == 1) * 49;

      g_autoptr (FurlongField) field = field_from (dot, origin);

      g_assert_cmpfloat (field->distance[0], ==, 0);
      g_assert_cmpfloat (route_length (dot, origin, origin), ==, 0);
      assert_within (route_length (row, origin, (FurlongPoint) { 99, 0 }), 99 * level, 1e-6);
      assert_within (route_length (snake, origin, (FurlongPoint) { 49, 40 }),
                     (2 * hypot (48.5, 0.5) + 19 * hypot (48, 1) + 20) * level, 0.1);
    }
}

static void
assert_same_line (const GArray *one, const GArray *other)
{
  g_assert_cmpmem (one->data, one->len * sizeof (FurlongVertex), other->data,
                   other->len * sizeof (FurlongVertex));
}

static void
processors_and_threads_agree_to_the_bit (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (gint i = 1; i < 3; i++)
    {
      g_autoptr (World)        world = hills_new (random, 330, 270, metrics[i]);
      g_autoptr (FurlongField) first = NULL;
      g_autoptr (FurlongRoute) first_route = NULL;
      gsize                    bytes = furlong_ground_size (&world->ground) * 4;

      for (gint seed = 0; seed < 9; seed++)
        world->seeds[g_rand_int_range (random, 0, 330 * 270)] = 1;
      for (gint level = FURLONG_CPU_BASELINE; level <= FURLONG_CPU_AVX512; level++)
        {
          furlong_cpu_limit (level);
          furlong_set_threads (1 + 2 * level);

          g_autoptr (FurlongField) field =
              try_field (world, (FurlongFieldJob) { .want_nearest = TRUE }, NULL);
          g_autoptr (FurlongRoute) route =
              find_route (world, (FurlongPoint) { 160, 130 }, (FurlongPoint) { 20, 30 });

          if (!first)
            {
              first = g_steal_pointer (&field);
              first_route = g_steal_pointer (&route);
              continue;
            }
          g_assert_cmpmem (field->distance, bytes, first->distance, bytes);
          g_assert_cmpmem (field->nearest, bytes, first->nearest, bytes);
          assert_same_line (route->vertices, first_route->vertices);
        }
    }
  furlong_set_threads (0);
}

/* Two of the seeds are close together, so that their border runs a long way at a shallow angle. */
static void
cells_follow_the_nearest_seed_and_can_tile (void)
{
  static const FurlongPoint seeds[] = { { 20, 30 }, { 26, 55 }, { 150, 280 }, { 5, 200 } };

  for (gint i = 0; i < 4; i++)
    {
      g_autoptr (World) world = world_new (500, 300, FURLONG_METRIC_COST);

      world->ground.wrap_x = i & 1;
      world->ground.wrap_y = i >> 1;
      for (gsize j = 0; j < G_N_ELEMENTS (seeds); j++)
        AT (world, world->seeds, seeds[j].x, seeds[j].y) = 1;

      g_autoptr (FurlongField) field =
          try_field (world, (FurlongFieldJob) { .want_nearest = TRUE }, NULL);

      EACH_PIXEL (world, x, y)
      {
        FurlongPoint at = { x, y };
        FurlongPoint own =
            furlong_ground_offset (&world->ground, at, AT (world, field->nearest, x, y));
        gdouble least = INFINITY;

        for (gsize j = 0; j < G_N_ELEMENTS (seeds); j++)
          {
            FurlongPoint offset =
                furlong_ground_offset (&world->ground, at, furlong_point_index (seeds[j], 500));

            least = MIN (least, hypot (offset.x, offset.y));
          }
        g_assert_true (world->seeds[AT (world, field->nearest, x, y)]);
        g_assert_cmpfloat (hypot (own.x, own.y), <=, least + 0.5);
        g_assert_cmpfloat_with_epsilon (AT (world, field->distance, x, y), least,
                                        0.3 + 0.002 * least);
      }
    }
}

static void
a_maximum_distance_only_cuts_the_map_off (void)
{
  g_autoptr (GRand)        random = g_rand_new_with_seed (6);
  g_autoptr (World)        world = hills_new (random, 500, 200, FURLONG_METRIC_HIKING);
  g_autoptr (FurlongField) whole = field_from (world, (FurlongPoint) { 30, 40 });
  gfloat                   limit = AT (world, whole->distance, 130, 60);
  g_autoptr (FurlongField) part =
      try_field (world, (FurlongFieldJob) { .max_distance = limit }, NULL);

  EACH_PIXEL (world, x, y)
  g_assert_cmpfloat (AT (world, part->distance, x, y), ==,
                     AT (world, whole->distance, x, y) <= limit ? AT (world, whole->distance, x, y)
                                                                : INFINITY);
}

/* Uphill and downhill differ, so this also checks the search toward the end. */
static void
a_corridor_holds_the_detours_of_a_hillside (void)
{
  static const gdouble gradient[] = { 0.15, 0.1 };
  g_autoptr (World)    world = world_new (200, 150, FURLONG_METRIC_HIKING);
  FurlongPoint         ends[] = { { 30, 50 }, { 170, 100 } };
  FurlongStop          stops[] = { { &ends[0], 1 }, { &ends[1], 1 } };

  tilt (world, gradient[0], gradient[1]);

  g_autoptr (FurlongMetric)  metric = furlong_metric_new (&world->settings, NULL);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&world->ground, metric);
  g_autoptr (FurlongRoute)   route = furlong_route_find (planner, stops, 2, NULL, NULL);
  g_autofree gfloat *detours = furlong_route_detours (planner, stops, route, 20, NULL, NULL);

  EACH_PIXEL (world, x, y)
  {
    FurlongVertex at = { x + 1e-9, y };
    gdouble       extra = on_plane (world, furlong_vertex_at (ends[0]), at, gradient)
                    + on_plane (world, at, furlong_vertex_at (ends[1]), gradient) - route->length;

    if (extra < 19.5)
      g_assert_cmpfloat_with_epsilon (AT (world, detours, x, y), extra, 0.5);
    else if (extra > 20.5)
      g_assert_true (isinf (AT (world, detours, x, y)));
  }
}

static void
a_route_joins_regions_where_they_are_closest (void)
{
  g_autoptr (World) world = world_new (120, 90, FURLONG_METRIC_WDTOCS);
  FurlongPoint      left[40], right[40], via = { 60, 25 };

  for (gint i = 0; i < 40; i++)
    {
      left[i] = (FurlongPoint) { 5, 10 + i };
      right[i] = (FurlongPoint) { 100, 45 + i };
    }

  g_autoptr (FurlongMetric)  metric = furlong_metric_new (&world->settings, NULL);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&world->ground, metric);
  g_autoptr (FurlongRoute)   route = furlong_route_find (
      planner, (FurlongStop[]) { { left, 40 }, { &via, 1 }, { right, 40 } }, 3, NULL, NULL);

  check_route (world, route, left[15], right[0]);
  assert_within (route->length, 55 + hypot (40, 20), 1e-6);
}

static void
a_road_of_a_network_meets_another_at_a_right_angle (void)
{
  g_autoptr (World)          world = world_new (120, 150, FURLONG_METRIC_WDTOCS);
  FurlongPoint               towns[] = { { 10, 10 }, { 100, 40 }, { 25, 115 } };
  g_autoptr (FurlongMetric)  metric = furlong_metric_new (&world->settings, NULL);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&world->ground, metric);
  g_autoptr (FurlongRoute)   network = furlong_network_find (
      planner, (FurlongStop[]) { { &towns[0], 1 }, { &towns[1], 1 }, { &towns[2], 1 } }, 3, NULL,
      NULL);

  g_assert_cmpuint (network->vertices->len, ==, 4);
  assert_within (network->length, 2 * hypot (90, 30), 0.3);
}

static gdouble
leg_length (FurlongPlanner *planner, FurlongStop from, FurlongStop to)
{
  g_autoptr (GArray) line = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  gdouble            length = 0;

  g_assert_true (planner->find_leg (planner, from, to, FALSE, line, &length, NULL, NULL));
  return length;
}

/* Each road is compared with a search from nothing, that starts where the roads before it run. */
static void
a_network_that_keeps_its_wave_costs_no_more_than_fresh_searches (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (11);

  for (gint i = 0; i < (g_test_thorough () ? 40 : 3); i++)
    {
      g_autoptr (World)          world = hills_new (random, 220, 160, metrics[i % 4]);
      g_autoptr (FurlongMetric)  metric = furlong_metric_new (&world->settings, NULL);
      g_autoptr (FurlongPlanner) planner = furlong_planner_new (&world->ground, metric);
      g_autoptr (GArray)         tree = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
      FurlongPoint               town = random_free_pixel (random, world);
      gdouble                    kept = 0, afresh = 0;

      g_array_append_val (tree, town);
      for (gint road = 0; road < 5; road++)
        {
          g_autoptr (FurlongPlanner) fresh = furlong_planner_new (&world->ground, metric);
          g_autoptr (GArray)         line = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
          FurlongStop from = { (FurlongPoint *) tree->data, tree->len }, to = { &town, 1 };
          gdouble     length = 0;

          town = random_free_pixel (random, world);
          g_assert_true (planner->find_leg (planner, from, to, FALSE, line, &length, NULL, NULL));
          kept += length;
          afresh += leg_length (fresh, from, to);
          for (guint j = 1; j < line->len; j++)
            furlong_segment_touches (
                furlong_vertex_pixel (g_array_index (line, FurlongVertex, j - 1)),
                furlong_vertex_pixel (g_array_index (line, FurlongVertex, j)), TRUE, tree);
          g_array_append_val (tree, town);
        }
      g_test_message ("%+.3f %%", 100 * (kept / afresh - 1));
      assert_within (kept, afresh, 0.5);
    }
}

/* Things one pixel wide, of which a coarse copy of the ground shows little or nothing. */
typedef enum
{
  NO_DETAIL,
  PASS_IN_A_RIDGE,
  FENCE,
  FAST_ROAD,
  N_DETAILS
} Detail;

static void
add_detail (World *world, Detail detail)
{
  world->ground.friction = detail == FAST_ROAD ? world->friction : NULL;
  EACH_PIXEL (world, x, y)
  {
    AT (world, world->heights, x, y) +=
        detail == PASS_IN_A_RIDGE && abs (x - 250) < 12 && y != 41 && y < 190 ? 3000 : 0;
    AT (world, world->blocked, x, y) = detail == FENCE && x == 201 && y > 9;
    AT (world, world->friction, x, y) = y == 2 || x == 497 ? 0.4 : 1;
  }
}

/* A planner's second leg from a stop searches the whole ground. */
static void
a_long_route_in_its_belt_costs_no_more_than_on_the_whole_ground (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (12);
  gint              n_belts = 0, count = g_test_thorough () ? 64 : N_DETAILS;

  for (gint i = 0; i < count; i++)
    {
      g_autoptr (World) world = hills_new (random, 500, 200, metrics[(i / N_DETAILS + 2) % 4]);
      FurlongPoint      ends[] = { { 3, 4 }, { 495, 190 } };
      FurlongStop       from = { &ends[0], 1 }, to = { &ends[1], 1 };
      FurlongBelt       belt;

      world->settings.pixel_width = world->settings.pixel_height = 90;
      add_detail (world, i % N_DETAILS);

      g_autoptr (FurlongMetric)  metric = furlong_metric_new (&world->settings, NULL);
      g_autoptr (FurlongPlanner) planner = furlong_planner_new (&world->ground, metric);
      g_autoptr (FurlongRoute)   route =
          furlong_route_find (planner, (FurlongStop[]) { from, to }, 2, NULL, NULL);
      gdouble whole = leg_length (planner, from, to);

      check_route (world, route, ends[0], ends[1]);
      g_assert_true (furlong_belt_applies (&world->ground, metric, from, to));
      g_assert_true (furlong_belt_find (&world->ground, metric, from, to, &belt, NULL, NULL));
      n_belts += belt.blocked && furlong_belt_confirms (&belt, route->vertices, route->length);
      g_free (belt.blocked);
      g_test_message ("%+.3f %%, %d belts so far", 100 * (route->length / whole - 1), n_belts);
      g_assert_cmpfloat (route->length, <=, 1.005 * whole);
    }
  g_assert_cmpint (n_belts, >=, count / 2);
}

/* The first walls are too dear to cross, the second have no gap, and the third are cheaper than the
 * way round. */
static void
thin_walls_of_great_cost_are_gone_round_or_crossed (void)
{
  for (gint i = 0; i < 3; i++)
    {
      g_autoptr (World) world =
          world_new (i < 2 ? 150 : 20000, i < 2 ? 81 : 9, FURLONG_METRIC_COST);
      gdouble price = i == 0 ? 1e6 : 1e4;

      EACH_PIXEL (world, x, y)
      if (y % 2 && (i == 1 || x != (y % 4 == 1) * (world->ground.width - 1)))
        AT (world, world->heights, x, y) = price;

      g_autoptr (FurlongField) field = field_from (world, (FurlongPoint) { 0, 0 });

      world->settings.any_angle = FALSE;
      world->settings.neighbors = 4;

      g_autoptr (FurlongField) stepped = field_from (world, (FurlongPoint) { 0, 0 });

      EACH_PIXEL (world, x, y)
      if (y % 2 == 0)
        assert_within (AT (world, field->distance, x, y) + 1,
                       AT (world, stepped->distance, x, y) + 1, 2);
    }
}

static void
cancel (gdouble fraction, gpointer progress)
{
  ((FurlongProgress *) progress)->last_report = 0;
  if (fraction > 0)
    furlong_progress_cancel (progress);
}

static void
a_leg_does_not_depend_on_earlier_calls (void)
{
  g_autoptr (GRand)          random = g_rand_new_with_seed (7);
  g_autoptr (World)          world = hills_new (random, 400, 130, FURLONG_METRIC_HIKING);
  g_autoptr (FurlongMetric)  metric = furlong_metric_new (&world->settings, NULL);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&world->ground, metric);
  FurlongPoint               from = { 20, 60 }, ends[] = { { 90, 20 }, { 390, 99 }, { 40, 70 } };

  for (gsize i = 0; i < G_N_ELEMENTS (ends); i++)
    {
      FurlongStop        stops[] = { { &from, 1 }, { &ends[i], 1 } };
      FurlongProgress    progress = { .report = cancel, .data = &progress, .start = 1, .end = 1 };
      g_autoptr (GArray) line = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
      g_autoptr (GError) error = NULL;
      gdouble            length = 0;

      g_assert_false (
          planner->find_leg (planner, stops[0], stops[1], FALSE, line, &length, &progress, &error));
      g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_CANCELLED);

      g_autoptr (FurlongRoute) again = furlong_route_find (planner, stops, 2, NULL, NULL);
      g_autoptr (FurlongRoute) fresh = find_route (world, from, ends[i]);

      assert_same_line (again->vertices, fresh->vertices);

      g_assert_true (
          planner->find_leg (planner, stops[0], stops[1], TRUE, line, &length, NULL, NULL));
      assert_within (length, fresh->length, 2);
    }
}

static void
what_has_no_answer_is_refused (void)
{
  g_autoptr (World) world = world_new (5, 5, FURLONG_METRIC_COST);
  GError           *error = NULL;

  world->seeds[0] = 1;
  g_assert_null (try_field (world, (FurlongFieldJob) { .want_steps = TRUE }, &error));
  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_ARGUMENT);
  g_clear_error (&error);
  world->ground.wrap_x = TRUE;
  g_assert_null (try_route (world, (FurlongPoint) { 0, 0 }, (FurlongPoint) { 4, 0 }, &error));
  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_ARGUMENT);
  g_clear_error (&error);
  world->heights[7] = -1;
  g_assert_null (try_field (world, (FurlongFieldJob) { 0 }, &error));
  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_IMPOSSIBLE);
  g_clear_error (&error);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (planes_match_their_closed_forms);
  ADD_TEST (spheres_match_their_great_circles);
  ADD_TEST (rising_speed_matches_its_arcs_as_cost_and_as_friction);
  ADD_TEST (row_sizes_give_great_circles);
  ADD_TEST (routes_over_hills_cost_what_they_say_and_beat_16_neighbors);
  ADD_TEST (routes_over_the_pyrenees_cost_what_they_say_and_beat_16_neighbors);
  ADD_TEST (a_road_climbs_in_a_few_long_legs);
  ADD_TEST (a_road_up_the_terraces_of_8_bit_hills_has_few_hairpins);
  ADD_TEST (a_slope_limit_makes_a_zigzag);
  ADD_TEST (a_route_round_a_wall_is_a_taut_string);
  ADD_TEST (only_cutting_corners_passes_a_diagonal_wall);
  ADD_TEST (rough_ground_gets_a_sound_route_wherever_steps_find_one);
  ADD_TEST (free_ground_costs_nothing);
  ADD_TEST (a_route_finds_its_way_between_free_lakes);
  ADD_TEST (without_a_slope_limit_a_wall_is_climbed_along_its_face);
  ADD_TEST (a_slope_limit_closes_a_wall_but_not_its_foot_or_its_brink);
  ADD_TEST (a_cliff_is_steeper_than_both_the_limit_and_100_percent);
  ADD_TEST (a_route_goes_round_a_cliff_and_a_tiled_seam_can_be_one);
  ADD_TEST (maps_and_routes_reach_all_that_random_cliffs_leave_open);
  ADD_TEST (a_peak_too_steep_to_leave_is_a_clear_error);
  ADD_TEST (narrow_ground_is_no_trouble);
  ADD_TEST (processors_and_threads_agree_to_the_bit);
  ADD_TEST (cells_follow_the_nearest_seed_and_can_tile);
  ADD_TEST (a_maximum_distance_only_cuts_the_map_off);
  ADD_TEST (a_corridor_holds_the_detours_of_a_hillside);
  ADD_TEST (a_route_joins_regions_where_they_are_closest);
  ADD_TEST (a_road_of_a_network_meets_another_at_a_right_angle);
  ADD_TEST (a_network_that_keeps_its_wave_costs_no_more_than_fresh_searches);
  ADD_TEST (a_long_route_in_its_belt_costs_no_more_than_on_the_whole_ground);
  ADD_TEST (thin_walls_of_great_cost_are_gone_round_or_crossed);
  ADD_TEST (a_leg_does_not_depend_on_earlier_calls);
  ADD_TEST (what_has_no_answer_is_refused);
  return g_test_run ();
}
