#include "operation/lab.h"

#include "lab/chart.h"
#include "lab/optimize.h"
#include "lab/two-scans.h"
#include "metric/list.h"
#include "operation/shared/seeds.h"

#define DIGITS 15
/* About a third of a second's work. */
#define PREVIEW_PIXELS 9e6

#define NUMBER(name, member, label)                                                                \
  { name, FURLONG_OUTPUT (DOUBLE, FurlongLabResult, member), label, label, 0, G_MAXDOUBLE }
#define WORDS(name, member, label)                                                                 \
  { name, FURLONG_OUTPUT (STRING, FurlongLabResult, member), label, label, 0, 0 }
#define IN(kind, member) FURLONG_MEMBER (kind, FurlongLabTask, member)

/* clang-format off */
static const FurlongChoice objectives[] = {
  { "none", FURLONG_NO_OBJECTIVE, N_ ("Nothing"), NULL },
  { "mean-absolute", FURLONG_MEAN_ABSOLUTE, N_ ("Mean error"), NULL },
  { "mean-relative", FURLONG_MEAN_RELATIVE, N_ ("Mean relative error"), NULL },
  { "max-absolute", FURLONG_MAX_ABSOLUTE, N_ ("Largest error"), NULL },
  { "max-relative", FURLONG_MAX_RELATIVE, N_ ("Largest relative error"), NULL },
  { "balanced", FURLONG_BALANCED, N_ ("All four errors"), NULL },
  { 0 },
};

static const FurlongArgument declarations[] = {
  FURLONG_METRIC_GROUP (FurlongLabTask, metric),
  FURLONG_GROUP (FurlongLabTask, ink, furlong_ink_arguments),
  FURLONG_GROUP (FurlongLabTask, random_seed, furlong_random_arguments),
  { "radius", IN (INT, radius), N_ ("Radi_us"),
    N_ ("Measure and draw this many pixels each way from the middle"), .least = 1,
    .greatest = FURLONG_MAX_LAB_RADIUS, .initial = 40 },
  { "optimize", IN (CHOICE, optimize), N_ ("Minimi_ze"),
    N_ ("Search for the weights that make this error smallest"),
    .choices = objectives, .initial = FURLONG_NO_OBJECTIVE },
  { "size", IN (INT, size), N_ ("_Number of items"),
    N_ ("The length of the list to search for. 0 means the radius for a weight sequence, and "
        "otherwise the length of the present list"),
    .greatest = 2 * FURLONG_MAX_OPTIMIZED_RADIUS, .default_label = N_ ("Automatic") },
  { 0 },
};

static const gchar *const arguments[] = {
  "metric", FURLONG_FLAT_METRIC_NAMES, "render", "random-seed", "convert-to-rgb", "radius",
  "optimize", "size", "power", NULL,
};

static const FurlongOutput outputs[] = {
  FURLONG_LAYER_OUTPUT,
  WORDS ("is-metric", is_metric, N_ ("Whether it is a metric: “yes”, “no” or “unknown”")),
  NUMBER ("mean-absolute", errors[FURLONG_MEAN_ABSOLUTE], N_ ("Mean error")),
  NUMBER ("mean-relative", errors[FURLONG_MEAN_RELATIVE], N_ ("Mean relative error")),
  NUMBER ("max-absolute", errors[FURLONG_MAX_ABSOLUTE], N_ ("Largest error")),
  NUMBER ("max-relative", errors[FURLONG_MAX_RELATIVE], N_ ("Largest relative error")),
  WORDS ("parameters", parameters, N_ ("The mask or sequence, ready to paste")),
  NUMBER ("straight-weight", straight_weight, N_ ("The cost of a straight step")),
  NUMBER ("diagonal-weight", diagonal_weight, N_ ("The cost of a diagonal step")),
  WORDS ("verdict", result.summary, N_ ("Why it is a metric, or why not")),
  { 0 },
};
/* clang-format on */

const gchar *
furlong_lab_error_label (FurlongObjective objective)
{
  const FurlongChoice *choice = objectives;

  while (choice->id != (gint) objective)
    choice++;
  return choice->label;
}

/* What the renderings draw from. */
typedef struct
{
  FurlongChart  chart;
  FurlongCanvas canvas;
} Findings;

static FurlongRaster *
draw_chart (gconstpointer data, GError **error)
{
  const Findings *findings = data;

  return furlong_chart_paint (&findings->chart, &findings->canvas, error);
}

/* clang-format off */
static const FurlongRendering renderings[] = {
  [FURLONG_LAB_DISCS] = { "discs", N_ ("Discs under true circles"), FURLONG_CONTENT_COLORS,
    draw_chart, N_ ("Discs: %s"), 0 },
  [FURLONG_LAB_ERROR] = { "error", N_ ("Error against Euclidean"), FURLONG_CONTENT_COLORS,
    /* Translators: a layer's name. %s is a metric. */
    draw_chart, N_ ("Error: %s"), 0 },
  { 0 },
};
/* clang-format on */

static gchar *
format_parameters (gint id, const FurlongMetric *metric)
{
  const FurlongSequence *sequence = &metric->sequence;

  if (id == FURLONG_METRIC_CHAMFER)
    return furlong_mask_format (&metric->mask, DIGITS);
  if (id != FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE)
    return furlong_list_format (sequence->diagonals, sequence->length, DIGITS);

  g_autofree gdouble *items = g_new (gdouble, (gsize) sequence->length);

  for (gint i = 0; i < sequence->length; i++)
    items[i] = sequence->diagonals[i] > 2 * sequence->straight ? 1 : 2;
  return furlong_list_format (items, sequence->length, 1);
}

static gchar *
summarize (const FurlongMetric *metric, const FurlongVerdict *verdict, FurlongProgress *progress,
           GError **error)
{
  g_autofree gchar *judgement = furlong_verdict_describe (verdict);
  FurlongScanTrial  trial;

  if (metric->family != FURLONG_FAMILY_MASK)
    return g_steal_pointer (&judgement);
  if (verdict->kind == FURLONG_VERDICT_NORM)
    return g_strjoin ("\n", judgement, _ ("Two scans are always right."), NULL);
  if (!furlong_try_two_scans (metric, &trial, progress, error))
    return NULL;

  g_autofree gchar *scans = furlong_scan_trial_describe (&trial);

  return g_strjoin ("\n", judgement, scans, NULL);
}

static gboolean
examine (FurlongLabTask *lab, const FurlongMetricSettings *settings, FurlongLabResult *report,
         GError **error)
{
  FurlongTask              *task = &lab->task;
  g_autoptr (FurlongMetric) metric = furlong_metric_new (settings, error);
  g_autoptr (FurlongOctant) octant =
      metric ? furlong_octant_of (metric, lab->radius, &task->progress, error) : NULL;
  FurlongVerdict verdict;

  if (!octant || !furlong_judge (metric, &verdict, error)
      || !(report->result.summary = summarize (metric, &verdict, &task->progress, error)))
    return FALSE;
  furlong_octant_errors (octant, report->errors);
  report->is_metric = g_strdup (furlong_verdict_nick (&verdict));
  report->parameters = format_parameters (settings->id, metric);
  report->straight_weight = settings->straight_weight;
  report->diagonal_weight = settings->diagonal_weight;
  report->result.name =
      g_strdup_printf (_ (furlong_task_rendering (task)->layer_name), _ (metric->info->label));

  Findings findings = { { octant, &verdict, task->render == FURLONG_LAB_ERROR,
                          report->errors[FURLONG_MAX_ABSOLUTE] },
                        furlong_task_canvas (task, task->source) };

  findings.canvas.width = (task->source->width + task->reduction - 1) / task->reduction;
  findings.canvas.height = (task->source->height + task->reduction - 1) / task->reduction;
  return furlong_task_draw (task, &findings, &report->result, error);
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  FurlongLabTask       *lab = (FurlongLabTask *) task;
  FurlongMetricSettings settings = lab->metric;
  FurlongGoal goal = { lab->radius, (FurlongObjective) lab->optimize, lab->random_seed, 1 };

  if (lab->optimize != FURLONG_NO_OBJECTIVE)
    {
      if (!furlong_optimize (&settings, lab->size, &goal, task->strings, &task->progress, error))
        return FALSE;
      furlong_progress_stage (&task->progress, 0.9, 0.9);
    }
  return examine (lab, &settings, (FurlongLabResult *) result, error);
}

static void
set_defaults (FurlongTask *task)
{
  ((FurlongLabTask *) task)->metric.id = FURLONG_METRIC_WEIGHT_SEQUENCE;
}

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  g_autoptr (FurlongMetric) metric = furlong_metric_new (furlong_task_metric (task), error);

  return metric && furlong_task_check_memory (task, frame, 0, 0, error);
}

static gdouble
preview_pixels (const FurlongTask *task G_GNUC_UNUSED)
{
  return PREVIEW_PIXELS;
}

const FurlongOperation furlong_lab_operation = {
  .title = N_ ("Metric Lab"),
  .blurb = N_ ("Compare a metric with true distance, or design a rounder one"),
  .help = N_ ("Draws a flat metric's discs or its error as a new layer, says whether it is a "
              "metric, and can search for the weights with the least error."),
  .task_size = sizeof (FurlongLabTask),
  .declarations = declarations,
  .arguments = arguments,
  .renderings = renderings,
  .result_size = sizeof (FurlongLabResult),
  .outputs = outputs,
  .source = FURLONG_SOURCE_FRAME,
  .set_defaults = set_defaults,
  .offers = furlong_offer_flat_metrics,
  .check = check,
  .preview_pixels = preview_pixels,
  .run = run,
};
