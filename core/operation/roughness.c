#include "operation/roughness.h"

#include "analysis/roughness.h"
#include "render/ramp.h"

/* For the seeds and the distances. */
#define BYTES_PER_PIXEL 5

/* clang-format off */
static const FurlongArgument declarations[] = {
  FURLONG_GROUP (FurlongRoughnessTask, seeds, furlong_seed_arguments),
  FURLONG_GROUP (FurlongRoughnessTask, ground, furlong_ground_arguments),
  FURLONG_GROUP (FurlongRoughnessTask, ink, furlong_ink_arguments),
  { 0 },
};

static const gchar *const arguments[] = {
  "spacing", "metric", FURLONG_SURFACE_NAMES, "render", "convert-to-rgb", FURLONG_TERRAIN_NAMES,
  NULL,
};

static const FurlongOutput outputs[] = {
  FURLONG_LAYER_OUTPUT,
  { "roughness", FURLONG_OUTPUT (DOUBLE, FurlongRoughnessResult, roughness), N_ ("Roughness"),
    N_ ("The roughness of the whole layer; 1 for level ground"), .greatest = G_MAXDOUBLE },
  { 0 },
};
/* clang-format on */

/* What the renderings draw from. */
typedef struct
{
  const FurlongTask   *task;
  const FurlongCanvas *canvas;
  gfloat              *ratios;
  FurlongRange         range;
} Map;

/* Black is level ground, unless some cell is easier than that. White is the roughest cell. */
static FurlongRaster *
draw_ramp (gconstpointer data, GError **error)
{
  const Map *map = data;
  gfloat     black = MIN (map->range.least, 1), white = map->range.greatest;
  gboolean has_gradient = (furlong_task_rendering (map->task)->tools & FURLONG_USES_GRADIENT) != 0;

  for (gssize i = 0; i < (gssize) map->canvas->width * map->canvas->height; i++)
    map->ratios[i] -= black;
  return furlong_render_ramp (map->canvas, map->ratios, map->range.has_holes, 0,
                              white > black ? white - black : 1,
                              has_gradient ? map->task->gradient : NULL, error);
}

static FurlongRaster *
draw_values (gconstpointer data, GError **error)
{
  const Map *map = data;

  return furlong_render_ramp (map->canvas, map->ratios, map->range.has_holes, 0, 1, NULL, error);
}

/* clang-format off */
static const FurlongRendering renderings[] = {
  { "normalized", N_ ("Grays, black to white"), FURLONG_CONTENT_GRAYS, .draw = draw_ramp },
  { "gradient", N_ ("The active gradient"), FURLONG_CONTENT_COLORS, .draw = draw_ramp,
    .tools = FURLONG_USES_GRADIENT },
  { "values", N_ ("Roughness as numbers"), FURLONG_CONTENT_NUMBERS, .draw = draw_values },
  { 0 },
};
/* clang-format on */

static void
set_defaults (FurlongTask *task)
{
  FurlongRoughnessTask *settings = (FurlongRoughnessTask *) task;

  settings->ground.metric.id = FURLONG_METRIC_DTOCS;
  settings->seeds.pixels = FURLONG_PIXELS_GRID;
}

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  return furlong_ground_check (task, frame, BYTES_PER_PIXEL, FALSE, error);
}

/* Roughness lies in the finest detail, so its preview is never reduced. */
static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  g_autoptr (FurlongSetup) setup = furlong_setup_new (task, error);

  if (!setup || !furlong_setup_add_seeds (setup, task, 0, error))
    return FALSE;

  FurlongFieldJob    job = furlong_setup_field_job (setup);
  gdouble           *overall = &((FurlongRoughnessResult *) result)->roughness;
  g_autofree gfloat *ratios = furlong_measure_roughness (&job, overall, error);

  if (!ratios)
    return FALSE;

  FurlongRange range = furlong_measure_range (ratios, setup->ground.width, setup->ground.height);

  result->name = g_strdup_printf (_ ("Roughness %.5g"), *overall);
  result->summary =
      g_strdup_printf (_ ("Roughness: %.5g. The cells run from %.5g to %.5g; level ground has 1."),
                       *overall, range.least, range.greatest);
  return furlong_task_draw (task, &(Map) { task, &setup->canvas, ratios, range }, result, error);
}

const FurlongOperation furlong_roughness_operation = {
  .title = N_ ("Surface Roughness"),
  .blurb = N_ ("Map how rough the layer is as a surface"),
  .help = N_ ("Divides the layer into cells, and gives each the ratio of distances over the "
              "surface to those over level ground. The result is a new layer."),
  .task_size = sizeof (FurlongRoughnessTask),
  .declarations = declarations,
  .arguments = arguments,
  .renderings = renderings,
  .result_size = sizeof (FurlongRoughnessResult),
  .outputs = outputs,
  .set_defaults = set_defaults,
  .offers = furlong_offer_surface_metrics,
  .check = check,
  .run = run,
};
