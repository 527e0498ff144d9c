/* Times the published algorithms side by side, on a gray PFM file of heights. */
#include <math.h>
#include <string.h>
#include <time.h>

#include "field/compute/compute.h"
#include "pfm.h"
#include "published/algorithms.h"
#include "support/memory.h"
#include "support/parallel.h"

#define RUNS      3
#define N_COLUMNS 4

static const FurlongMetricId columns[N_COLUMNS] = { FURLONG_METRIC_DTOCS, FURLONG_METRIC_WDTOCS,
                                                    FURLONG_METRIC_CHAMFER,
                                                    FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE };

/* Lowers `best` to the least processor time of a few runs, and returns the last field. */
static FurlongField *
time_job (const FurlongFieldJob *job, gdouble *best, GError **error)
{
  FurlongField *field = NULL;

  for (gint run = 0; run < RUNS && (run == 0 || field); run++)
    {
      furlong_field_free (field);

      clock_t start = clock ();

      field = furlong_field_compute (job, error);

      gdouble seconds = (gdouble) (clock () - start) / CLOCKS_PER_SEC;

      *best = MIN (*best, seconds);
    }
  return field;
}

static gboolean
agree (const FurlongField *field, const FurlongField *expected)
{
  for (gssize i = 0; i < (gssize) field->width * field->height; i++)
    if (field->distance[i] != expected->distance[i]
        && !(fabsf (field->distance[i] - expected->distance[i]) <= 1e-6 * expected->distance[i]))
      return FALSE;
  return TRUE;
}

/* The seconds of each algorithm; infinite for one that does not apply. */
static gboolean
time_metric (FurlongFieldJob job, FurlongMetricId id, gdouble *seconds, GError **error)
{
  FurlongMetricSettings     settings = furlong_metric_defaults (id);
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);
  g_autoptr (FurlongField)  expected = NULL;

  job.metric = metric;
  for (FurlongAlgorithm algorithm = 0; algorithm < FURLONG_N_ALGORITHMS; algorithm++)
    {
      seconds[algorithm] = INFINITY;
      if (!furlong_algorithm_choose (algorithm, &job, NULL))
        continue;

      g_autoptr (FurlongField) field = time_job (&job, &seconds[algorithm], error);

      if (!field)
        return FALSE;
      if (!expected)
        expected = g_steal_pointer (&field);
      else if (!agree (field, expected))
        return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE, "%s differs from auto with %s.",
                             furlong_algorithm_nick (algorithm), metric->info->nick);
    }
  return TRUE;
}

static gint
column_width (gint column)
{
  return MAX (10, (gint) strlen (furlong_metrics[columns[column]].nick) + 2);
}

static void
print_table (gdouble seconds[N_COLUMNS][FURLONG_N_ALGORITHMS])
{
  g_print ("%-22s", "milliseconds");
  for (gint column = 0; column < N_COLUMNS; column++)
    g_print ("%*s", column_width (column), furlong_metrics[columns[column]].nick);
  for (FurlongAlgorithm algorithm = 0; algorithm < FURLONG_N_ALGORITHMS; algorithm++)
    {
      g_print ("\n%-22s", furlong_algorithm_nick (algorithm));
      for (gint column = 0; column < N_COLUMNS; column++)
        if (isinf (seconds[column][algorithm]))
          g_print ("%*s", column_width (column), "-");
        else
          g_print ("%*.1f", column_width (column), 1000 * seconds[column][algorithm]);
    }
  g_print ("\n\n");
  for (gint column = 0; column < N_COLUMNS; column++)
    {
      const gdouble *times = seconds[column];

      if (furlong_metrics[columns[column]].family == FURLONG_FAMILY_SURFACE)
        g_print ("%s: priority-queue is %.1fx as fast as sequential, and auto %.1fx\n",
                 furlong_metrics[columns[column]].nick,
                 times[FURLONG_ALGORITHM_SEQUENTIAL] / times[FURLONG_ALGORITHM_PRIORITY_QUEUE],
                 times[FURLONG_ALGORITHM_SEQUENTIAL] / times[FURLONG_ALGORITHM_AUTO]);
    }
}

/* One seed in the middle, and one thread, since the published algorithms use no more. */
static gboolean
compare (const FurlongRaster *heights, GError **error)
{
  FurlongFieldJob    job = { .ground = { heights->width, heights->height, .levels = heights,
                                         .height_step = 1 } };
  g_autofree guint8 *seeds = furlong_new0 (guint8, furlong_ground_size (&job.ground), error);
  gdouble            seconds[N_COLUMNS][FURLONG_N_ALGORITHMS];

  if (!seeds)
    return FALSE;
  seeds[(gssize) (heights->height / 2) * heights->width + heights->width / 2] = 1;
  job.seeds = seeds;
  furlong_set_threads (1);
  for (gint column = 0; column < N_COLUMNS; column++)
    if (!time_metric (job, columns[column], seconds[column], error))
      return FALSE;
  print_table (seconds);
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError)        error = NULL;
  g_autoptr (FurlongRaster) heights = argc == 2 ? pfm_read (argv[1], &error) : NULL;

  if (heights && compare (heights, &error))
    return 0;
  g_printerr ("%s\n", error ? error->message : "Usage: furlong-compare-algorithms IN.pfm");
  return 1;
}
