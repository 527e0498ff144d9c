/* Times the core's normal entry points on a PFM file. docs/performance.md describes the method. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "field/compute/compute.h"
#include "operation/route/cache.h"
#include "peak-memory.h"
#include "pfm.h"
#include "route/profile.h"
#include "support/cpu.h"
#include "support/memory.h"
#include "support/parallel.h"

#define POINTER_MOVES 200

typedef struct
{
  gchar            *mode, *mask;
  gint              runs, threads;
  gboolean          cut_corners, any_angle;
  gdouble           pixel_size, min_height;
  FurlongRouteTask *call;
  FurlongFieldJob   job;
  gfloat           *output; /* of the last run */
  gdouble           length;
  gdouble           seconds; /* set by a mode that times only a part of itself */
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
find_leg (Bench *bench, FurlongPlanner *planner, FurlongPoint from, FurlongPoint to, GError **error)
{
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));

  return planner->find_leg (planner, (FurlongStop) { &from, 1 }, (FurlongStop) { &to, 1 }, FALSE,
                            path, &bench->length, NULL, error);
}

static gboolean
run_route (Bench *bench, GError **error)
{
  const FurlongGround       *ground = &bench->job.ground;
  g_autoptr (FurlongPlanner) planner = furlong_planner_new (ground, bench->job.metric);

  return find_leg (bench, planner, (FurlongPoint) { 0, 0 },
                   (FurlongPoint) { ground->width - 1, ground->height - 1 }, error);
}

/* What the picker does when the pointer moves: a route from the top left corner, and its profile.
 */
static gboolean
point_at (Bench *bench, FurlongRouteCache *cache, gdouble x, gdouble y, GError **error)
{
  g_array_set_size (bench->call->stops.places.points, 0);
  g_array_append_vals (bench->call->stops.places.points, (gdouble[]) { 0, 0, x, y }, 4);

  g_autoptr (FurlongRoute) route = furlong_route_cache_find (cache, bench->call, 1, error);

  if (!route)
    return FALSE;
  bench->length = route->length;
  furlong_profile_free (furlong_profile_new (route, &bench->job.ground, bench->job.metric));
  return TRUE;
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
  gdouble                       start = now ();

  for (gint i = 0; cache && i < POINTER_MOVES; i++)
    point_at (bench, cache,
              bench->job.ground.width * (0.5 + 0.49 * cos (2 * G_PI * i / POINTER_MOVES)),
              bench->job.ground.height * (0.5 + 0.49 * sin (2 * G_PI * i / POINTER_MOVES)), NULL);
  bench->seconds = (now () - start) / POINTER_MOVES;
  return cache != NULL;
}

static const struct
{
  const gchar *name;
  ModeFunc    *run;
} modes[] = {
  { "field", run_field }, { "labels", run_labels },           { "limit", run_limit },
  { "route", run_route }, { "first-route", run_first_route }, { "pointer", run_pointer },
};

static gboolean
time_mode (Bench *bench, ModeFunc *run, const gchar *path, GError **error)
{
  const FurlongGround *ground = &bench->job.ground;
  gdouble              best = INFINITY, before = peak_memory_reset (), peak = 0;

  for (gint i = 0; i < MAX (bench->runs, 1); i++)
    {
      g_clear_pointer (&bench->output, g_free);

      gdouble start = now ();

      if (!run (bench, error))
        return FALSE;

      gdouble seconds = bench->seconds > 0 ? bench->seconds : now () - start;

      best = MIN (best, seconds);
      if (i == 0)
        peak = peak_memory_read () - before;
    }
  if (bench->output && !pfm_write (path, bench->output, ground->width, ground->height, error))
    return FALSE;
  if (!bench->output)
    g_print ("length %.17g\n", bench->length);
  g_print ("cpu %s\nbytes-per-pixel %.2f\n%.6f\n", furlong_cpu_name (furlong_cpu_level ()),
           peak / (gdouble) furlong_ground_size (ground), best);
  return TRUE;
}

/* For a flat metric, infinite pixels are obstacles. */
static gboolean
find_walls (FurlongSetup *setup, const FurlongRaster *source, GError **error)
{
  gssize size = furlong_ground_size (&setup->ground);

  for (gssize i = 0; i < size; i++)
    if (isinf (((const gfloat *) source->data)[i]))
      {
        if (!setup->blocked && !(setup->blocked = furlong_new0 (guint8, size, error)))
          return FALSE;
        setup->blocked[i] = 1;
      }
  setup->ground.blocked = setup->blocked;
  return TRUE;
}

static gboolean
prepare_and_time (Bench *bench, gchar **arguments, GError **error)
{
  g_autoptr (FurlongTask) task = furlong_task_new (&furlong_route_operation);
  FurlongRouteTask       *settings = (FurlongRouteTask *) task;
  gsize                   mode = 0;

  while (bench->mode && mode < G_N_ELEMENTS (modes) && strcmp (modes[mode].name, bench->mode) != 0)
    mode++;
  settings->ground.metric.id = furlong_metric_find (arguments[0]);
  if (settings->ground.metric.id < 0 || mode == G_N_ELEMENTS (modes))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         "Unknown metric or mode. See --help and docs/metrics.md.");
  if (bench->mask)
    settings->ground.metric.mask = bench->mask;
  settings->ground.metric.pixel_width = settings->ground.metric.pixel_height = bench->pixel_size;
  settings->ground.metric.any_angle = bench->any_angle;
  settings->ground.heights.least = bench->min_height;
  settings->ground.obstacles.cut_corners = bench->cut_corners;
  task->source = pfm_read (arguments[1], error);

  g_autoptr (FurlongSetup) setup = task->source ? furlong_setup_new (task, error) : NULL;

  if (!setup
      || !(setup->seeds = furlong_new0 (guint8, furlong_ground_size (&setup->ground), error)))
    return FALSE;
  if (setup->metric->family == FURLONG_FAMILY_SURFACE)
    {
      gssize middle =
          furlong_point_index ((FurlongPoint) { task->source->width / 2, task->source->height / 2 },
                               task->source->width);

      setup->seeds[middle] = !(setup->blocked && setup->blocked[middle]);
    }
  else
    for (gssize i = 0; i < furlong_ground_size (&setup->ground); i++)
      setup->seeds[i] = ((const gfloat *) task->source->data)[i] == 0;
  if (setup->metric->family != FURLONG_FAMILY_SURFACE && !find_walls (setup, task->source, error))
    return FALSE;
  if (!memchr (setup->seeds, 1, (gsize) furlong_ground_size (&setup->ground)))
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE, "%s has no seed.", arguments[1]);
  bench->call = settings;
  bench->job = furlong_setup_field_job (setup);
  return time_mode (bench, modes[mode].run, arguments[2], error);
}

int
main (int argc, char **argv)
{
  Bench              bench = { .runs = 5, .pixel_size = 1, .min_height = -1e30 };
  const GOptionEntry options[] = {
    { "mode", 0, 0, G_OPTION_ARG_STRING, &bench.mode,
      "field, labels, limit, route (between opposite corners), first-route or pointer", "MODE" },
    { "mask", 0, 0, G_OPTION_ARG_STRING, &bench.mask, "The chamfer mask", "LIST" },
    { "pixel-size", 0, 0, G_OPTION_ARG_DOUBLE, &bench.pixel_size, "The ground size of a pixel",
      "SIZE" },
    { "min-height", 0, 0, G_OPTION_ARG_DOUBLE, &bench.min_height, "Lower ground is an obstacle",
      "HEIGHT" },
    { "cut-corners", 0, 0, G_OPTION_ARG_NONE, &bench.cut_corners, "Step diagonally past obstacles",
      NULL },
    { "any-angle", 0, 0, G_OPTION_ARG_NONE, &bench.any_angle, "Travel at any angle", NULL },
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
  furlong_set_threads (bench.threads);
  if (!error)
    prepare_and_time (&bench, argv + 1, &error);
  g_free (bench.output);
  g_free (bench.mode);
  g_free (bench.mask);
  if (error)
    g_printerr ("%s\n", error->message);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
