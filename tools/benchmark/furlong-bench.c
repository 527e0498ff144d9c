/* Times the core's normal entry points on a PFM file. docs/performance.md describes the method. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "field/compute/compute.h"
#include "operation/route/cache.h"
#include "peak-memory.h"
#include "pfm.h"
#include "published/algorithms.h"
#include "route/network.h"
#include "route/profile.h"
#include "support/cpu.h"
#include "support/memory.h"
#include "support/parallel.h"

#define POINTER_MOVES 200
#define N_TOWNS       50

/* The mode "slowed" lays the ground on an SRTM tile whose top is at 43° north. */
#define TOP_LATITUDE    43.0
#define ROWS_PER_DEGREE 1200

typedef struct
{
  gchar            *modes, *algorithm;
  gint              runs, threads;
  FurlongRouteTask *call;
  FurlongFieldJob   job;
  gfloat           *friction;
  FurlongPixelSize *row_sizes;
  FurlongPoint      towns[N_TOWNS];
  gint              n_towns;
  gfloat           *output; /* of the last run */
  gdouble           length;
  gdouble           start;   /* A mode moves this on, to leave its preparations out of its time. */
  gint              repeats; /* of the job within one run */
} Bench;

typedef gboolean ModeFunc (Bench *bench, GError **error);

static gdouble
now (void)
{
  return (gdouble) g_get_monotonic_time () / G_USEC_PER_SEC;
}

static gboolean
run_field (Bench *bench, GError **error)
{
  g_autoptr (FurlongField) field = furlong_field_compute (&bench->job, error);

  if (field)
    bench->output = g_steal_pointer (&field->distance);
  return field != NULL;
}

static gboolean
run_labels (Bench *bench, GError **error)
{
  bench->job.want_nearest = TRUE;
  return run_field (bench, error);
}

/* Patches of forest and marsh on open land, a grid of roads, and rows that narrow northward. */
static gboolean
paint_landscape (Bench *bench, GError **error)
{
  const FurlongGround *ground = &bench->job.ground;
  gdouble              side = bench->call->ground.metric.pixel_height;

  bench->row_sizes = g_new (FurlongPixelSize, (gsize) ground->height);
  bench->friction = furlong_new (gfloat, furlong_ground_size (ground), error);
  for (gint y = 0; bench->friction && y < ground->height; y++)
    {
      gdouble latitude = TOP_LATITUDE - (gdouble) y / ROWS_PER_DEGREE;
      gfloat *row = bench->friction + (gssize) y * ground->width;

      bench->row_sizes[y] = (FurlongPixelSize) { side * cos (latitude * G_PI / 180), side };
      for (gint x = 0; x < ground->width; x++)
        {
          gdouble wave = sin (x / 41.0 + sin (y / 67.0)) * sin (y / 53.0 + sin (x / 89.0));

          row[x] = x % 256 < 2 || y % 256 < 2 ? 0.7F : wave > 0.8 ? 5 : wave > 0.3 ? 2 : 1;
        }
    }
  return bench->friction != NULL;
}

static gboolean
run_slowed (Bench *bench, GError **error)
{
  if (!bench->friction && !paint_landscape (bench, error))
    return FALSE;

  FurlongFieldJob job = bench->job;

  job.ground.friction = bench->friction;
  job.ground.row_sizes = bench->row_sizes;
  bench->start = now ();

  g_autoptr (FurlongField) field = furlong_field_compute (&job, error);

  return field != NULL;
}

static void
copy_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Bench  *bench = data;
  gssize        width = bench->job.ground.width;
  const guint8 *seeds = bench->job.seeds + y * width;
  gfloat *restrict row = bench->output + y * width;

  for (gssize x = 0; x < width; x++)
    row[x] = seeds[x];
}

/* No transform can beat reading its input and writing its output once. */
static gboolean
run_limit (Bench *bench, GError **error)
{
  const FurlongGround *ground = &bench->job.ground;

  bench->output = furlong_new (gfloat, furlong_ground_size (ground), error);
  return bench->output
         && furlong_parallel_rows (ground->width, ground->height, 0, copy_row, bench, NULL, error);
}

static gboolean
run_route (Bench *bench, GError **error)
{
  const FurlongGround       *ground = &bench->job.ground;
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (ground, bench->job.metric);
  g_autoptr (GArray)         path = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  FurlongPoint               from = { 0, 0 }, to = { ground->width - 1, ground->height - 1 };

  return planner->find_leg (planner, (FurlongStop) { &from, 1 }, (FurlongStop) { &to, 1 }, FALSE,
                            path, &bench->length, NULL, error);
}

/* At random, on ground that can be reached. */
static gboolean
place_towns (Bench *bench, GError **error)
{
  g_autoptr (GRand)        random = g_rand_new_with_seed (1);
  g_autoptr (FurlongField) field = furlong_field_compute (&bench->job, error);

  while (field && bench->n_towns < N_TOWNS)
    {
      gint pixel = g_rand_int_range (random, 0, field->width * field->height);

      if (!isinf (field->distance[pixel]))
        bench->towns[bench->n_towns++] = furlong_point_at (pixel, field->width);
    }
  return field != NULL;
}

static gboolean
run_network (Bench *bench, GError **error)
{
  FurlongStop towns[N_TOWNS];

  if (bench->n_towns == 0 && !place_towns (bench, error))
    return FALSE;
  for (gint i = 0; i < N_TOWNS; i++)
    towns[i] = (FurlongStop) { &bench->towns[i], 1 };
  bench->start = now ();

  g_autoptr (FurlongPlanner) planner = furlong_planner_new (&bench->job.ground, bench->job.metric);
  g_autoptr (FurlongRoute)   network = furlong_network_find (planner, towns, N_TOWNS, NULL, error);

  return network
         && (!isinf (bench->length = network->length)
             || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE, "A town is cut off."));
}

/* A dialog's work for one move of the pointer: a route from the top left, and its profile. */
static gboolean
point_at (Bench *bench, FurlongRouteCache *cache, gdouble x, gdouble y, GError **error)
{
  g_array_set_size (bench->call->stops.places.points, 0);
  g_array_append_vals (bench->call->stops.places.points, (gdouble[]) { 0, 0, x, y }, 4);

  g_autoptr (FurlongResult) result = furlong_route_cache_run (cache, bench->call, 1, error);

  if (result)
    bench->length = ((FurlongRouteResult *) result)->length;
  return result != NULL;
}

static gboolean
run_first_route (Bench *bench, GError **error)
{
  g_autoptr (FurlongRouteCache) cache = furlong_route_cache_new (bench->call, error);

  return cache
         && point_at (bench, cache, bench->job.ground.width - 1, bench->job.ground.height - 1,
                      error);
}

/* The mean over a circle across the whole map, starting from an empty search. As in the picker,
 * it is no error to point at a void.
 */
static gboolean
run_pointer (Bench *bench, GError **error)
{
  g_autoptr (FurlongRouteCache) cache = furlong_route_cache_new (bench->call, error);

  bench->start = now ();
  bench->repeats = POINTER_MOVES;
  for (gint i = 0; cache && i < POINTER_MOVES; i++)
    point_at (bench, cache,
              bench->job.ground.width * (0.5 + 0.49 * cos (2 * G_PI * i / POINTER_MOVES)),
              bench->job.ground.height * (0.5 + 0.49 * sin (2 * G_PI * i / POINTER_MOVES)), NULL);
  return cache != NULL;
}

typedef struct
{
  const gchar *name;
  ModeFunc    *run;
  gdouble      seconds, processor_seconds; /* the least so far */
} Mode;

static const Mode known_modes[] = {
  { .name = "field", run_field },     { .name = "labels", run_labels },
  { .name = "slowed", run_slowed },   { .name = "limit", run_limit },
  { .name = "route", run_route },     { .name = "first-route", run_first_route },
  { .name = "network", run_network }, { .name = "pointer", run_pointer },
};

static GArray *
find_modes (const gchar *list, GError **error)
{
  g_auto (GStrv)     names = g_strsplit (list, ",", -1);
  g_autoptr (GArray) modes = g_array_new (FALSE, FALSE, sizeof (Mode));

  for (gchar **name = names; *name; name++)
    for (gsize i = 0; i < G_N_ELEMENTS (known_modes); i++)
      if (g_str_equal (*name, known_modes[i].name))
        g_array_append_vals (
            modes, &(Mode) { known_modes[i].name, known_modes[i].run, INFINITY, INFINITY }, 1);
  if (modes->len > 0 && modes->len == g_strv_length (names))
    return g_steal_pointer (&modes);
  furlong_fail (error, FURLONG_ERROR_ARGUMENT, "Unknown mode in '%s'. See --help.", list);
  return NULL;
}

static gboolean
run_once (Bench *bench, Mode *mode, GError **error)
{
  g_clear_pointer (&bench->output, g_free);
  bench->repeats = 1;
  bench->start = now ();

  clock_t  used = clock ();
  gboolean done = mode->run (bench, error);

  mode->seconds = fmin (mode->seconds, (now () - bench->start) / bench->repeats);
  mode->processor_seconds =
      fmin (mode->processor_seconds, (gdouble) (clock () - used) / CLOCKS_PER_SEC);
  return done;
}

/* The modes take turns, so that a busy moment does not fall on one of them alone. Figures that name
 * no mode are the first one's.
 */
static gboolean
time_modes (Bench *bench, const gchar *path, GError **error)
{
  const FurlongGround *ground = &bench->job.ground;
  g_autoptr (GArray)   list = find_modes (bench->modes ? bench->modes : "field", error);
  gdouble              before = peak_memory_reset (), peak = 0;

  if (!list)
    return FALSE;

  Mode *modes = &g_array_index (list, Mode, 0);

  for (guint i = 0; i < (guint) MAX (bench->runs, 1) * list->len; i++)
    {
      if (!run_once (bench, &modes[i % list->len], error))
        return FALSE;
      if (i == 0)
        peak = peak_memory_read () - before;
    }
  if (bench->output && !pfm_write (path, bench->output, ground->width, ground->height, error))
    return FALSE;
  if (!bench->output)
    g_print ("length %.17g\n", bench->length);
  for (guint i = 0; i < list->len; i++)
    g_print ("%s %.6f\n", modes[i].name, modes[i].seconds);
  g_print ("cpu %s\nbytes-per-pixel %.2f\nprocessor-seconds %.6f\n%.6f\n",
           furlong_cpu_name (furlong_cpu_level ()), peak / (gdouble) furlong_ground_size (ground),
           modes->processor_seconds, modes->seconds);
  return TRUE;
}

/* A surface has its seed in the middle. Elsewhere zeros are seeds, and infinities obstacles. */
static gboolean
mark_pixels (FurlongSetup *setup, GError **error)
{
  const gfloat *pixels = setup->source->data;
  gint          width = setup->ground.width;
  gssize        size = furlong_ground_size (&setup->ground);
  gssize        middle =
      furlong_point_index ((FurlongPoint) { width / 2, setup->ground.height / 2 }, width);

  if (!(setup->seeds = furlong_new0 (guint8, size, error)))
    return FALSE;
  if (setup->metric->family == FURLONG_FAMILY_SURFACE)
    setup->seeds[middle] = !(setup->blocked && setup->blocked[middle]);
  else
    for (gssize i = 0; i < size; i++)
      {
        setup->seeds[i] = pixels[i] == 0;
        if (!isinf (pixels[i]))
          continue;
        if (!setup->blocked && !(setup->blocked = furlong_new0 (guint8, size, error)))
          return FALSE;
        setup->blocked[i] = 1;
      }
  setup->ground.blocked = setup->blocked;
  return memchr (setup->seeds, 1, (gsize) size)
         || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE, "The file has no seed.");
}

static gboolean
prepare_and_time (Bench *bench, gchar **arguments, GError **error)
{
  FurlongTask     *task = &bench->call->task;
  FurlongAlgorithm algorithm = FURLONG_ALGORITHM_AUTO;

  while (bench->algorithm && algorithm < FURLONG_N_ALGORITHMS
         && !g_str_equal (furlong_algorithm_nick (algorithm), bench->algorithm))
    algorithm++;
  bench->call->ground.metric.id = furlong_metric_find (arguments[0]);
  if (bench->call->ground.metric.id < 0 || algorithm == FURLONG_N_ALGORITHMS)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         "Unknown metric or algorithm. See docs/scripting.md.");
  task->source = pfm_read (arguments[1], error);

  g_autoptr (FurlongSetup) setup = task->source ? furlong_setup_new (task, error) : NULL;

  if (!setup || !mark_pixels (setup, error))
    return FALSE;
  bench->job = furlong_setup_field_job (setup);
  if (furlong_algorithm_choose (algorithm, &bench->job, NULL))
    return time_modes (bench, arguments[2], error);
  /* The algorithm does not apply to this metric. */
  g_print ("inf\n");
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_autoptr (FurlongTask) task = furlong_task_new (&furlong_route_operation);
  Bench                   bench = { .runs = 5, .call = (FurlongRouteTask *) task };
  FurlongGroundSettings  *ground = &bench.call->ground;
  g_autofree gchar       *mask = NULL;
  gdouble                 pixel_width = 0;
  const GOptionEntry      options[] = {
    { "mode", 0, 0, G_OPTION_ARG_STRING, &bench.modes,
           "Any of field, labels, slowed (by friction and row sizes), limit, route (between opposite "
                "corners), first-route, network and pointer",
           "MODE,..." },
    { "algorithm", 0, 0, G_OPTION_ARG_STRING, &bench.algorithm, "A published algorithm", "NAME" },
    { "mask", 0, 0, G_OPTION_ARG_STRING, &mask, "The chamfer mask", "LIST" },
    { "power", 0, 0, G_OPTION_ARG_DOUBLE, &ground->metric.power, "The Minkowski exponent", "P" },
    { "neighbors", 0, 0, G_OPTION_ARG_INT, &ground->metric.neighbors, "4, 8 or 16", "N" },
    { "pixel-size", 0, 0, G_OPTION_ARG_DOUBLE, &ground->metric.pixel_height,
           "The ground size of a pixel", "SIZE" },
    { "pixel-width", 0, 0, G_OPTION_ARG_DOUBLE, &pixel_width, "Its width, if that differs",
           "SIZE" },
    { "min-height", 0, 0, G_OPTION_ARG_DOUBLE, &ground->heights.least,
           "Lower ground is an obstacle", "HEIGHT" },
    { "cut-corners", 0, 0, G_OPTION_ARG_NONE, &ground->obstacles.cut_corners,
           "Step diagonally past obstacles", NULL },
    { "any-angle", 0, 0, G_OPTION_ARG_NONE, &ground->metric.any_angle, "Travel at any angle",
           NULL },
    { "runs", 0, 0, G_OPTION_ARG_INT, &bench.runs, "Print the best of this many (5)", "N" },
    { "threads", 0, 0, G_OPTION_ARG_INT, &bench.threads, "Default: one per processor", "N" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = g_option_context_new ("METRIC IN.pfm OUT.pfm");
  g_autoptr (GError)         error = NULL;

  g_option_context_add_main_entries (context, options, NULL);
  if (g_option_context_parse (context, &argc, &argv, &error) && argc != 4)
    furlong_fail (&error, FURLONG_ERROR_ARGUMENT,
                  "Usage: furlong-bench [OPTION...] METRIC IN.pfm OUT.pfm");
  ground->metric.pixel_width = pixel_width > 0 ? pixel_width : ground->metric.pixel_height;
  if (mask)
    ground->metric.mask = mask;
  furlong_set_threads (bench.threads);
  if (!error)
    prepare_and_time (&bench, argv + 1, &error);
  g_free (bench.output);
  g_free (bench.friction);
  g_free (bench.row_sizes);
  g_free (bench.modes);
  g_free (bench.algorithm);
  if (error)
    g_printerr ("%s\n", error->message);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
