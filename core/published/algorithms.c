#include "published/algorithms.h"

#include <math.h>

#include "field/open/sweep.h"
#include "published/propagation.h"

/* The look-up table has an entry for every whole number up to the largest sum of weights. */
#define MAX_TABLE_WEIGHT 1000
/* The large mask, and with it the work for each pixel, grows with the square of the period. */
#define MAX_PERIOD 16

/* Returns why an algorithm cannot do this job, or NULL if it can. */
typedef gchar *ObjectionFunc (const FurlongFieldJob *job);

static gchar *
object_to_barriers (const FurlongFieldJob *job)
{
  if (job->ground.blocked)
    return g_strdup (_ ("This algorithm can miss the shortest way around obstacles. Remove them, "
                        "or choose the automatic algorithm."));
  if (job->ground.wrap_x || job->ground.wrap_y)
    return g_strdup (_ ("This algorithm stops at the layer's edges, so it cannot tile. Turn tiling "
                        "off, or choose the automatic algorithm."));
  return NULL;
}

static gchar *
needs_neighborhoods (const FurlongFieldJob *job)
{
  if (job->metric->info == &furlong_metrics[FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE])
    return object_to_barriers (job);
  if (job->metric->family == FURLONG_FAMILY_SEQUENCE)
    return g_strdup (
        _ ("This algorithm keeps one path for each pixel, which is not enough for a "
           "weight sequence. Choose sets of step counts, or the automatic algorithm."));
  return g_strdup (_ ("This algorithm is for neighborhood sequences only. Choose that metric, or "
                      "another algorithm."));
}

static gboolean
fits_table (gdouble weight)
{
  return isinf (weight) || (weight == floor (weight) && weight <= MAX_TABLE_WEIGHT);
}

static gchar *
needs_whole_weights (const FurlongFieldJob *job)
{
  const FurlongSequence *sequence = &job->metric->sequence;
  gchar                 *objection = needs_neighborhoods (job);

  for (gint i = 0; !objection && i < sequence->length; i++)
    if (!fits_table (sequence->straight) || !fits_table (sequence->diagonals[i]))
      objection = g_strdup_printf (_ ("The look-up table needs whole weights of at most %d. Change "
                                      "them, or choose an algorithm with a length map."),
                                   MAX_TABLE_WEIGHT);
  return objection;
}

static gchar *
needs_periodic_metric (const FurlongFieldJob *job)
{
  const FurlongSequence *sequence = &job->metric->sequence;
  gchar                 *objection = needs_neighborhoods (job);

  if (objection)
    return objection;
  if (!sequence->repeat || sequence->length > MAX_PERIOD)
    return g_strdup_printf (
        _ ("A large mask holds one period of the sequence, which must repeat and have at most %d "
           "items. Change it, or choose another algorithm."),
        MAX_PERIOD);
  if (!furlong_neighborhoods_are_metric (sequence))
    return g_strdup (
        _ ("This sequence breaks the triangle inequality, so a large mask would find paths that "
           "are too short. Move its 1s to the front, or choose another algorithm."));
  return NULL;
}

static gchar *
needs_mask (const FurlongFieldJob *job)
{
  if (job->metric->family == FURLONG_FAMILY_MASK)
    return NULL;
  return g_strdup (_ ("This algorithm is for chamfer masks, which include city block, chessboard "
                      "and octagonal. Choose one of those, or another algorithm."));
}

static gchar *
needs_norm (const FurlongFieldJob *job)
{
  if (job->metric->family != FURLONG_FAMILY_MASK)
    return needs_mask (job);
  if (!furlong_mask_is_norm (&job->metric->mask, NULL))
    return g_strdup (_ ("This mask is not a norm, so two scans can miss the cheapest path. Choose "
                        "scans until stable."));
  return object_to_barriers (job);
}

static gchar *
needs_fixed_steps (const FurlongFieldJob *job)
{
  if (job->metric->info->floods)
    return g_strdup (_ ("This algorithm adds up steps, and the connection cost is no sum. Choose "
                        "the automatic algorithm."));
  if (job->metric->family == FURLONG_FAMILY_MASK || job->metric->family == FURLONG_FAMILY_SURFACE)
    return NULL;
  if (job->metric->family == FURLONG_FAMILY_SEQUENCE)
    return g_strdup (_ ("This algorithm does not count steps, so it cannot follow a sequence. "
                        "Choose a chamfer mask or a terrain metric, or another algorithm."));
  return g_strdup (_ ("This algorithm adds up steps, and a straight line has none. Choose a "
                      "chamfer mask or a terrain metric, or the automatic algorithm."));
}

static gchar *
needs_sequence (const FurlongFieldJob *job)
{
  if (job->metric->family == FURLONG_FAMILY_SEQUENCE)
    return NULL;
  return g_strdup (_ ("This algorithm is for weight sequences and neighborhood sequences. Choose "
                      "one of those metrics, or another algorithm."));
}

/* Each algorithm is an order in which to visit pixels, and a rule for what a visit does. */
#define ALGORITHM(name, order, rule)                                                               \
  static gboolean name (const FurlongFieldJob *job, FurlongField *field, GError **error)           \
  {                                                                                                \
    return furlong_propagate (job, furlong_order_##order, &furlong_rule_##rule, field, error);     \
  }

/* clang-format off */
/* Strand and Normand's Algorithms 1, 2, 4, 5, 6 and 7. */
ALGORITHM (wavefront,            nearest_first, length_map)
ALGORITHM (three_scans,          three_scans,   length_map)
ALGORITHM (wavefront_table,      nearest_first, table)
ALGORITHM (three_scans_table,    three_scans,   table)
ALGORITHM (large_mask_wavefront, nearest_first, large_mask)
ALGORITHM (large_mask_scans,     two_scans,     large_mask)
ALGORITHM (two_scans,            two_scans,     graph)      /* Thiel's paper. */
ALGORITHM (parallel,             parallel,      graph)      /* The same. */
ALGORITHM (step_sets,            step_sets,     graph)      /* Nagy, Strand and Normand. */
/* Ikonen's sections 4.1 to 4.3. The first is in Thiel's paper too. */
ALGORITHM (scans_until_stable,   until_stable,  graph)
ALGORITHM (recursive,            depth_first,   graph)
ALGORITHM (ordered,              first_in,      graph)
ALGORITHM (priority_queue,       nearest_first, graph)

static const struct
{
  const gchar          *nick, *label;
  FurlongAlgorithmFunc *run;
  ObjectionFunc        *object;
} algorithms[FURLONG_N_ALGORITHMS] = {
  [FURLONG_ALGORITHM_AUTO] = {
    "auto", N_ ("Automatic"), NULL, NULL },
  [FURLONG_ALGORITHM_WAVEFRONT] = {
    "wavefront", N_ ("Wavefront, length map"), wavefront, needs_neighborhoods },
  [FURLONG_ALGORITHM_WAVEFRONT_TABLE] = {
    "wavefront-table", N_ ("Wavefront, look-up table"), wavefront_table, needs_whole_weights },
  [FURLONG_ALGORITHM_THREE_SCANS] = {
    "three-scans", N_ ("Three scans, length map"), three_scans, needs_neighborhoods },
  [FURLONG_ALGORITHM_THREE_SCANS_TABLE] = {
    "three-scans-table", N_ ("Three scans, look-up table"), three_scans_table, needs_whole_weights },
  [FURLONG_ALGORITHM_LARGE_MASK_WAVEFRONT] = {
    "large-mask-wavefront", N_ ("Wavefront, large mask"), large_mask_wavefront, needs_periodic_metric },
  [FURLONG_ALGORITHM_LARGE_MASK_SCANS] = {
    "large-mask-scans", N_ ("Two scans, large mask"), large_mask_scans, needs_periodic_metric },
  [FURLONG_ALGORITHM_TWO_SCANS] = {
    "two-scans", N_ ("Two scans"), two_scans, needs_norm },
  [FURLONG_ALGORITHM_SCANS_UNTIL_STABLE] = {
    "scans-until-stable", N_ ("Scans until stable"), scans_until_stable, needs_mask },
  [FURLONG_ALGORITHM_SEQUENTIAL] = {
    "sequential", N_ ("Sequential propagation"), scans_until_stable, needs_fixed_steps },
  [FURLONG_ALGORITHM_ORDERED] = {
    "ordered", N_ ("Ordered propagation"), ordered, needs_fixed_steps },
  [FURLONG_ALGORITHM_PRIORITY_QUEUE] = {
    "priority-queue", N_ ("Priority queue"), priority_queue, needs_fixed_steps },
  [FURLONG_ALGORITHM_RECURSIVE] = {
    "recursive", N_ ("Recursive propagation"), recursive, needs_fixed_steps },
  [FURLONG_ALGORITHM_PARALLEL] = {
    "parallel", N_ ("Parallel passes"), parallel, needs_fixed_steps },
  [FURLONG_ALGORITHM_STEP_SETS] = {
    "step-sets", N_ ("Sets of step counts"), step_sets, needs_sequence },
};
/* clang-format on */

const gchar *
furlong_algorithm_nick (FurlongAlgorithm algorithm)
{
  return algorithms[algorithm].nick;
}

const gchar *
furlong_algorithm_label (FurlongAlgorithm algorithm)
{
  return algorithms[algorithm].label;
}

gboolean
furlong_algorithm_choose (FurlongAlgorithm algorithm, FurlongFieldJob *job, GError **error)
{
  job->algorithm = NULL;
  if (algorithm == FURLONG_ALGORITHM_AUTO)
    return TRUE;

  g_autofree gchar *objection = algorithms[algorithm].object (job);

  if (objection)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT, "%s", objection);
  if (job->metric->surface.any_angle)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The published algorithms go in steps between pixels. Choose 4, 8 or "
                            "16 directions, or the automatic algorithm."));
  if (job->want_steps)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The published algorithms give distances, not step counts. Draw "
                            "something else, or choose the automatic algorithm."));
  job->algorithm = algorithms[algorithm].run;
  return TRUE;
}
