/* Times fields and networks over the terrain in a PFM file, for travel.py. */
#include <math.h>
#include <stdlib.h>

#include "field/compute/compute.h"
#include "peak-memory.h"
#include "pfm.h"
#include "route/network.h"
#include "support/memory.h"

#define RUNS    7
#define N_TOWNS 50

/* In metres: three seconds of arc, on a tile whose top lies at 43° north. */
#define PIXEL_HEIGHT    92.6
#define TOP_LATITUDE    43.0
#define ROWS_PER_DEGREE 1200

/* Lower ground is a void. */
#define LOWEST_HEIGHT (-500)

typedef struct
{
  FurlongFieldJob plain;
  FurlongFieldJob slowed; /* with friction and row sizes */
  FurlongPoint    towns[N_TOWNS];
} Bench;

typedef gboolean RunFunc (const Bench *bench, GError **error);

static gboolean
compute_field (const FurlongFieldJob *job, GError **error)
{
  g_autoptr (FurlongField) field = furlong_field_compute (job, error);

  return field != NULL;
}

static gboolean
run_plain (const Bench *bench, GError **error)
{
  return compute_field (&bench->plain, error);
}

static gboolean
run_slowed (const Bench *bench, GError **error)
{
  return compute_field (&bench->slowed, error);
}

static gboolean
run_network (const Bench *bench, GError **error)
{
  g_autoptr (FurlongPlanner) planner =
      furlong_planner_new (&bench->plain.ground, bench->plain.metric);
  FurlongStop towns[N_TOWNS];

  for (gint i = 0; i < N_TOWNS; i++)
    towns[i] = (FurlongStop) { &bench->towns[i], 1 };

  g_autoptr (FurlongRoute) network = furlong_network_find (planner, towns, N_TOWNS, NULL, error);

  return network
         && (!isinf (network->length)
             || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE, "A town is cut off."));
}

/* The runs take turns, so that a busy moment does not fall on one of them alone. */
static gboolean
print_times (const Bench *bench, GError **error)
{
  RunFunc *const runs[] = { run_plain, run_slowed, run_network };
  gint64         best[] = { G_MAXINT64, G_MAXINT64, G_MAXINT64 };

  for (gsize i = 0; i < RUNS * G_N_ELEMENTS (runs); i++)
    {
      gsize  kind = i % G_N_ELEMENTS (runs);
      gint64 start = g_get_monotonic_time ();

      if (!runs[kind](bench, error))
        return FALSE;

      gint64 time = g_get_monotonic_time () - start;

      best[kind] = MIN (best[kind], time);
    }
  g_print ("plain %.6f\nslowed %.6f\nnetwork %.6f\n", (gdouble) best[0] / G_USEC_PER_SEC,
           (gdouble) best[1] / G_USEC_PER_SEC, (gdouble) best[2] / G_USEC_PER_SEC);
  return TRUE;
}

/* Patches of forest and marsh on open land, and a grid of roads. */
static gfloat *
paint_friction (gint width, gint height, GError **error)
{
  gfloat *friction = furlong_new (gfloat, (gssize) width * height, error);

  for (gint y = 0; friction && y < height; y++)
    for (gint x = 0; x < width; x++)
      {
        gdouble wave = sin (x / 41.0 + sin (y / 67.0)) * sin (y / 53.0 + sin (x / 89.0));

        friction[(gssize) y * width + x] = x % 256 < 2 || y % 256 < 2 ? 0.7F
                                           : wave > 0.8               ? 5
                                           : wave > 0.3               ? 2
                                                                      : 1;
      }
  return friction;
}

static FurlongPixelSize *
list_row_sizes (gint height)
{
  FurlongPixelSize *sizes = g_new (FurlongPixelSize, (gsize) height);

  for (gint y = 0; y < height; y++)
    sizes[y] = (FurlongPixelSize) {
      PIXEL_HEIGHT * cos ((TOP_LATITUDE - (gdouble) y / ROWS_PER_DEGREE) * G_PI / 180), PIXEL_HEIGHT
    };
  return sizes;
}

/* The towns lie at random on ground that can be reached. */
static gboolean
place_towns (Bench *bench, GError **error)
{
  g_autoptr (GRand)        random = g_rand_new_with_seed (1);
  g_autoptr (FurlongField) field = furlong_field_compute (&bench->plain, error);

  for (gint i = 0; field && i < N_TOWNS;)
    {
      gint pixel = g_rand_int_range (random, 0, field->width * field->height);

      if (!isinf (field->distance[pixel]))
        bench->towns[i++] = furlong_point_at (pixel, field->width);
    }
  return field != NULL;
}

static gboolean
measure (const FurlongRaster *terrain, FurlongMetricSettings settings, GError **error)
{
  gint               width = terrain->width, height = terrain->height;
  gsize              size = (gsize) width * (gsize) height;
  gssize             middle = furlong_point_index ((FurlongPoint) { width / 2, height / 2 }, width);
  gdouble            before = peak_memory_reset ();
  g_autofree guint8 *seeds = g_malloc (size), *blocked = g_malloc (size);
  g_autofree gfloat *friction = paint_friction (width, height, error);
  g_autofree FurlongPixelSize *row_sizes = list_row_sizes (height);

  if (!friction)
    return FALSE;
  settings.pixel_width = row_sizes[height / 2].width;
  settings.pixel_height = row_sizes[height / 2].height;

  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, error);
  Bench                     bench = { .plain = { .ground = { .width = width,
                                                             .height = height,
                                                             .blocked = blocked,
                                                             .levels = terrain,
                                                             .height_step = 1 },
                                                 .metric = metric,
                                                 .seeds = seeds } };

  for (gsize i = 0; i < size; i++)
    {
      blocked[i] = ((const gfloat *) terrain->data)[i] < LOWEST_HEIGHT;
      seeds[i] = (gssize) i == middle;
    }
  if (blocked[middle])
    return metric && furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE, "The middle is a void.");
  bench.slowed = bench.plain;
  bench.slowed.ground.friction = friction;
  bench.slowed.ground.row_sizes = row_sizes;
  if (!metric || !run_slowed (&bench, error))
    return FALSE;
  /* This counts the friction, the seeds and the obstacles too. */
  g_print ("bytes-per-pixel %.2f\n", (peak_memory_read () - before) / (gdouble) size);
  return place_towns (&bench, error) && print_times (&bench, error);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError)        error = NULL;
  g_autoptr (FurlongRaster) terrain = NULL;
  gint                      id = argc == 4 ? furlong_metric_find (argv[1]) : -1;

  if (id < 0)
    furlong_fail (&error, FURLONG_ERROR_ARGUMENT,
                  "Usage: furlong-travel-bench METRIC NEIGHBORS IN.pfm");
  else
    terrain = pfm_read (argv[3], &error);
  if (terrain)
    {
      FurlongMetricSettings settings = furlong_metric_defaults ((FurlongMetricId) id);

      settings.neighbors = (gint) g_ascii_strtoll (argv[2], NULL, 10);
      measure (terrain, settings, &error);
    }
  if (error)
    g_printerr ("%s\n", error->message);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
