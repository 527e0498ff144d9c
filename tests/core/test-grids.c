/* Routes through rooms, mazes and rubble, which are far larger than the brute force of
 * test-routes.c can take. Steps go to 8 neighbours, cost 1 or √2, and cut no corner.
 */
#include <math.h>
#include <string.h>

#include "route/route.h"

#define SIDE 257

typedef gboolean IsWallFunc (GRand *random, gint x, gint y);

/* Two metrics that give these lengths on level ground, each through its own code. */
static const FurlongMetricId metrics[] = { FURLONG_METRIC_WDTOCS, FURLONG_METRIC_CHAMFER };

static gboolean
is_free (const FurlongGround *ground, gint x, gint y)
{
  return x >= 0 && y >= 0 && x < ground->width && y < ground->height
         && !ground->blocked[y * ground->width + x];
}

/* Infinite if the step is forbidden. */
static gdouble
step_length (const FurlongGround *ground, FurlongPoint from, FurlongPoint to)
{
  gint dx = ABS (to.x - from.x), dy = ABS (to.y - from.y);

  if (MAX (dx, dy) != 1 || !is_free (ground, to.x, to.y) || !is_free (ground, from.x, to.y)
      || !is_free (ground, to.x, from.y))
    return INFINITY;
  return dx + dy == 2 ? G_SQRT2 : 1;
}

/* Visits a pixel again whenever its distance has fallen, until none does. */
static gdouble *
plain_distances (const FurlongGround *ground, FurlongPoint start)
{
  gdouble           *distances = g_new (gdouble, SIDE * SIDE);
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));

  for (gint i = 0; i < SIDE * SIDE; i++)
    distances[i] = INFINITY;
  distances[start.y * SIDE + start.x] = 0;
  g_array_append_val (queue, start);
  for (guint next = 0; next < queue->len; next++)
    for (gint step = 0; step < 9; step++)
      {
        FurlongPoint from = g_array_index (queue, FurlongPoint, next);
        FurlongPoint to = { from.x + step % 3 - 1, from.y + step / 3 - 1 };
        gdouble      sum = distances[from.y * SIDE + from.x] + step_length (ground, from, to);

        if (isfinite (sum) && sum < distances[to.y * SIDE + to.x] - 1e-9)
          {
            distances[to.y * SIDE + to.x] = sum;
            g_array_append_val (queue, to);
          }
      }
  return distances;
}

static void
assert_walkable (const FurlongGround *ground, const FurlongRoute *route, const FurlongPoint ends[2])
{
  FurlongPoint at = furlong_vertex_pixel (g_array_index (route->vertices, FurlongVertex, 0));
  gdouble      walked = 0;

  g_assert_true (furlong_point_equal (at, ends[0]));
  for (guint i = 1; i < route->vertices->len; i++)
    {
      FurlongPoint to = furlong_vertex_pixel (g_array_index (route->vertices, FurlongVertex, i));

      walked += step_length (ground, at, to);
      at = to;
    }
  g_assert_true (furlong_point_equal (at, ends[1]));
  g_assert_cmpfloat_with_epsilon (walked, route->length, 1e-9 * (1 + walked));
}

static void
check_route (FurlongGround ground, FurlongMetricId id, const FurlongPoint ends[2], gdouble expected)
{
  FurlongMetricSettings     settings = furlong_metric_defaults (id);
  g_autoptr (FurlongRaster) level =
      furlong_raster_new (ground.width, ground.height, FURLONG_U8, 1, FALSE, NULL);

  memset (level->data, 0, (gsize) furlong_ground_size (&ground));
  ground.levels = id == FURLONG_METRIC_WDTOCS ? level : NULL;
  ground.height_step = 1;
  settings.mask = "1, sqrt(2)";

  FurlongStop                stops[] = { { &ends[0], 1 }, { &ends[1], 1 } };
  g_autoptr (FurlongMetric)  metric = furlong_metric_new (&settings, NULL);
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&ground, metric);
  g_autoptr (FurlongRoute)   route = furlong_route_find (planner, stops, 2, NULL, NULL);

  g_assert_nonnull (route);
  if (isinf (expected))
    {
      g_assert_true (isinf (g_array_index (route->leg_lengths, gdouble, 0)));
      return;
    }
  g_assert_cmpfloat_with_epsilon (route->length, expected, 1e-6 * (1 + expected));
  assert_walkable (&ground, route, ends);
}

static FurlongPoint
random_free_point (GRand *random, const FurlongGround *ground)
{
  FurlongPoint point;

  do
    point = furlong_point_at (g_rand_int_range (random, 0, SIDE * SIDE), SIDE);
  while (!is_free (ground, point.x, point.y));
  return point;
}

static void
check_generated_grid (IsWallFunc *is_wall)
{
  g_autoptr (GRand)  random = g_rand_new_with_seed (1);
  g_autofree guint8 *walls = g_malloc ((gsize) SIDE * SIDE);
  FurlongGround      ground = { .width = SIDE, .height = SIDE, .blocked = walls };
  gint               long_routes = 0;

  for (gint i = 0; i < SIDE * SIDE; i++)
    walls[i] = is_wall (random, i % SIDE, i / SIDE) ? 1 : 0;
  for (gint round = 0; round < (g_test_thorough () ? 200 : 3); round++)
    {
      FurlongPoint        ends[2] = { random_free_point (random, &ground) };
      g_autofree gdouble *distances = plain_distances (&ground, ends[0]);

      for (gint goal = 0; goal < 4; goal++)
        {
          ends[1] = random_free_point (random, &ground);

          gdouble expected = distances[ends[1].y * SIDE + ends[1].x];

          long_routes += isfinite (expected) && expected > 100;
          for (gsize i = 0; i < G_N_ELEMENTS (metrics); i++)
            check_route (ground, metrics[i], ends, expected);
        }
    }
  g_assert_cmpint (long_routes, >=, 3);
}

static gboolean
is_wall_of_room (GRand *random, gint x, gint y)
{
  return (x % 8 == 0 || y % 8 == 0) && g_rand_double (random) > 0.15;
}

/* Square rings with a door at alternate ends, so that a route winds for thousands of steps. */
static gboolean
is_wall_of_maze (GRand *random G_GNUC_UNUSED, gint x, gint y)
{
  gint dx = x - SIDE / 2, dy = y - SIDE / 2, ring = MAX (ABS (dx), ABS (dy));

  return ring % 6 == 5 && !(dy == 0 && (dx > 0) == (ring % 12 == 5));
}

/* Dense enough to shut some pixels in. */
static gboolean
is_rubble (GRand *random, gint x G_GNUC_UNUSED, gint y G_GNUC_UNUSED)
{
  return g_rand_double (random) < 0.37;
}

static void
routes_through_rooms_are_shortest (void)
{
  check_generated_grid (is_wall_of_room);
}

static void
routes_through_a_maze_are_shortest (void)
{
  check_generated_grid (is_wall_of_maze);
}

static void
routes_through_rubble_are_shortest (void)
{
  check_generated_grid (is_rubble);
}

static GStrv
read_public_lines (const gchar *name, const gchar *extension)
{
  g_autofree gchar *path =
      g_strconcat (g_getenv ("FURLONG_TEST_DATA"), "/grids/", name, extension, NULL);
  g_autofree gchar  *text = NULL;
  g_autoptr (GError) error = NULL;

  g_file_get_contents (path, &text, NULL, &error);
  g_assert_no_error (error);
  return g_strsplit (g_strchomp (text), "\n", -1);
}

/* N. Sturtevant, "Benchmarks for Grid-Based Pathfinding", 2012. `-m thorough` runs every one. */
static void
routes_have_the_published_lengths (gconstpointer name)
{
  const gchar *data = g_getenv ("FURLONG_TEST_DATA");

  if (!data || !*data)
    {
      g_test_skip ("FURLONG_TEST_DATA is not set");
      return;
    }

  g_auto (GStrv) lines = read_public_lines (name, ".map");
  g_auto (GStrv) scenarios = read_public_lines (name, ".map.scen");
  GStrv          rows = lines + 4; /* after the header */
  gint           side = (gint) g_strv_length (rows), count = (gint) g_strv_length (scenarios);

  g_autofree guint8 *walls = g_malloc ((gsize) side * (gsize) side);
  FurlongGround      ground = { .width = side, .height = side, .blocked = walls };

  g_assert_cmpint (count, >, 3);
  for (gint i = 0; i < side * side; i++)
    walls[i] = rows[i / side][i % side] != '.';
  /* The longest routes come last. The first line is the format's version. */
  for (gint i = count - 1; i > 0; i -= g_test_thorough () ? 1 : count / 3)
    {
      g_auto (GStrv) words = g_strsplit (scenarios[i], "\t", -1);
      FurlongPoint   ends[2];

      for (gint end = 0; end < 2; end++)
        ends[end] = (FurlongPoint) { (gint) g_ascii_strtoll (words[4 + 2 * end], NULL, 10),
                                     (gint) g_ascii_strtoll (words[5 + 2 * end], NULL, 10) };
      check_route (ground, FURLONG_METRIC_WDTOCS, ends, g_ascii_strtod (words[8], NULL));
    }
}

int
main (int argc, char **argv)
{
  static const gchar *const public_grids[] = { "8room_000",    "Berlin_0_256", "Boston_0_512",
                                               "Paris_1_1024", "maze512-32-9", "random512-40-5" };

  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/generated/rooms", routes_through_rooms_are_shortest);
  g_test_add_func ("/generated/maze", routes_through_a_maze_are_shortest);
  g_test_add_func ("/generated/rubble", routes_through_rubble_are_shortest);
  for (gsize i = 0; i < G_N_ELEMENTS (public_grids); i++)
    {
      g_autofree gchar *path = g_strconcat ("/public-data/", public_grids[i], NULL);

      g_test_add_data_func (path, public_grids[i], routes_have_the_published_lengths);
    }
  return g_test_run ();
}
