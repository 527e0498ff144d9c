#include "operation/distance-map.h"

#include <math.h>

#include "field/compute/compute.h"
#include "field/edge/signed.h"
#include "operation/shared/figures.h"
#include "operation/shared/finish.h"
#include "operation/shared/margin.h"
#include "operation/shared/reduce.h"
#include "published/algorithms.h"
#include "render/bands.h"
#include "render/downscale.h"
#include "render/ramp.h"
#include "support/memory.h"

/* Seeds and distances. */
#define BYTES_PER_PIXEL 5

static void
list_algorithms (const FurlongOperation *operation G_GNUC_UNUSED, GArray *choices)
{
  for (FurlongAlgorithm id = 0; id < FURLONG_N_ALGORITHMS; id++)
    g_array_append_vals (choices,
                         &(FurlongChoice) { furlong_algorithm_nick (id), (gint) id,
                                            furlong_algorithm_label (id), NULL },
                         1);
}

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongMapTask, member)

/* clang-format off */
static const FurlongArgument declarations[] = {
  FURLONG_GROUP (FurlongMapTask, seeds, furlong_seed_arguments),
  FURLONG_GROUP (FurlongMapTask, ground, furlong_ground_arguments),
  FURLONG_GROUP (FurlongMapTask, ink, furlong_ink_arguments),
  { "border-is-seed", IN (BOOLEAN, border_is_seed), N_ ("Also from the la_yer's edges"),
    .help = N_ ("The pixels just outside the layer are seeds too"), .scope = FURLONG_FACT },
  { "signed", IN (BOOLEAN, is_signed), N_ ("Measure inside too (signed _field)"),
    .help = N_ ("Distances are negative inside the seeds. As grays, the edge is middle gray and "
               "the inside lighter, as game engines expect") },
  { "antialias", IN (BOOLEAN, antialias), N_ ("Use _antialiased edges"),
    .help = N_ ("Partly covered pixels place the edge of a signed Euclidean field to a fraction "
               "of a pixel") },
  { "interval", IN (DOUBLE, interval), N_ ("A line e_very"),
    N_ ("The distance between contour lines"), .least = 1e-9, .greatest = 1e30,
    .initial = 16, .scope = FURLONG_FACT, .unit = FURLONG_UNIT_DISTANCE },
  { "band-count", IN (INT, band_count), N_ ("Bands, at mos_t"),
    N_ ("The bands get the smallest round-number width at which this many cover the map"),
    .least = 2, .greatest = FURLONG_MAX_BANDS, .initial = 8 },
  { "algorithm", IN (CHOICE, algorithm), N_ ("Algorithm"),
    N_ ("The published algorithms are for teaching and checking: they give the same map as the "
       "automatic one, more slowly"), .list_choices = list_algorithms },
  { "margin", IN (INT, margin), N_ ("Margin"),
    N_ ("Extend the result by this many pixels on every side"), .greatest = FURLONG_MAX_SIDE,
    .scope = FURLONG_FACT, .unit = FURLONG_UNIT_PIXEL },
  { "downscale", IN (INT, downscale), N_ ("Scale down by"),
    N_ ("Measure at full size, then average blocks of this side into a new image"), .least = 1,
    .greatest = FURLONG_MAX_SIDE, .initial = 1, .scope = FURLONG_FACT },
  { 0 },
};

static const gchar *const arguments[] = {
  FURLONG_SEED_NAMES, FURLONG_OBSTACLE_NAMES, "wrap-x", "wrap-y", FURLONG_METRIC_NAMES, "render",
  "max-distance", "border-is-seed", "signed", "antialias", "interval", FURLONG_INK_NAMES,
  "algorithm", FURLONG_TERRAIN_NAMES, "add-relief", "band-count",
  "margin", "downscale", "placement", "add-legend", "mark-seeds", "avoid-water", "in-meters", NULL,
};

static const FurlongOutput outputs[] = {
  FURLONG_RELIEF_OUTPUT,
  FURLONG_LAYER_OUTPUT,
  { "largest-distance", FURLONG_OUTPUT (DOUBLE, FurlongMapResult, largest_distance),
    N_ ("Largest distance"), N_ ("The largest distance in the map, without its sign"),
    .greatest = G_MAXDOUBLE },
  { 0 },
};
/* clang-format on */

/* What the renderings draw from. */
typedef struct
{
  const FurlongMapTask *map;
  const FurlongCanvas  *canvas;
  FurlongField         *field;
  gboolean              has_holes;
  gdouble               largest;
  FurlongResult        *result;
} Distances;

/* The key runs from `first` to `last`, with a tick at each multiple of `step`. */
static void
label_key (const Distances *distances, gdouble first, gdouble last, gdouble step)
{
  FurlongLegend *legend = distances->result->legend;
  FurlongUnits   units = furlong_task_units (&distances->map->task);
  gint           sign = last > first ? 1 : -1;

  legend->title = g_strdup (furlong_name_distances (units));
  for (gint i = (gint) (first / step); sign * (i * step - last) <= 1e-9 * step; i += sign)
    furlong_legend_add_tick (legend, (i * step - first) / (last - first),
                             furlong_format_round_distance (units, i * step));
}

static void
add_gradient_key (const Distances *distances, const GArray *gradient, gdouble full)
{
  const FurlongMapTask *map = distances->map;
  gdouble               step =
      furlong_round_step (furlong_task_units (&map->task), full / (map->is_signed ? 3 : 6));

  g_array_append_vals (distances->result->legend->colors, gradient->data, gradient->len);
  label_key (distances, map->is_signed ? full : 0, map->is_signed ? -full : full, step);
}

static FurlongRaster *
draw_ramp (const Distances *distances, const GArray *gradient, GError **error)
{
  const FurlongMapTask *map = distances->map;
  gdouble               limit = map->seeds.max_distance, full = limit > 0 ? limit
                                                                : distances->largest > 0 ? distances->largest
                                                                                         : 1;

  if (gradient && distances->result->legend)
    add_gradient_key (distances, gradient, full);
  return furlong_render_ramp (distances->canvas, distances->field->distance, distances->has_holes,
                              map->is_signed ? 0.5 : 0, map->is_signed ? -2 * full : full, gradient,
                              error);
}

static FurlongRaster *
draw_grays (gconstpointer distances, GError **error)
{
  return draw_ramp (distances, NULL, error);
}

static FurlongRaster *
draw_gradient (gconstpointer distances, GError **error)
{
  return draw_ramp (distances, ((const Distances *) distances)->map->task.gradient, error);
}

/* How many contours lie within the limit, on each side of the seeds' edge. */
static gdouble
count_contours (const FurlongMapTask *map)
{
  gdouble limit = map->seeds.max_distance;

  return limit > 0 ? floor (limit / map->interval + 1e-9) : INFINITY;
}

static FurlongRaster *
draw_contours (gconstpointer data, GError **error)
{
  const Distances      *distances = data;
  const FurlongMapTask *map = distances->map;
  g_autofree gchar     *figure =
      furlong_format_round_distance (furlong_task_units (&map->task), map->interval);

  if (distances->result->legend)
    distances->result->legend->title = g_strdup_printf (_ ("A line every %s"), figure);
  return furlong_render_contours (distances->canvas, distances->field->distance, map->interval,
                                  count_contours (map), map->ink.line_width / map->task.reduction,
                                  &map->ink.color, error);
}

static FurlongRaster *
draw_values (gconstpointer data, GError **error)
{
  const Distances *distances = data;

  return furlong_render_ramp (distances->canvas, distances->field->distance, distances->has_holes,
                              0, 1, NULL, error);
}

static FurlongRaster *
draw_steps (gconstpointer data, GError **error)
{
  const Distances *distances = data;
  FurlongField    *field = distances->field;

  /* In a reduced preview, one step stands for several. */
  for (gssize i = 0; i < (gssize) field->width * field->height; i++)
    if (!isinf (field->distance[i]))
      field->distance[i] = (gfloat) field->steps[i] * (gfloat) distances->map->task.reduction;
  return draw_values (distances, error);
}

static void
add_bands_key (const Distances *distances, const FurlongBands *bands)
{
  FurlongLegend *legend = distances->result->legend;
  gdouble        end = bands->count * bands->step, limit = distances->map->seeds.max_distance;

  for (gint band = 0; band < bands->count; band++)
    {
      FurlongColor color = furlong_band_color (distances->canvas, band, bands->count);

      g_array_append_val (legend->colors, color);
    }
  label_key (distances, 0, end, bands->step);

  /* The last band stops at the limit, or else takes all that is further. */
  FurlongTick *last = &g_array_index (legend->ticks, FurlongTick, legend->ticks->len - 1);

  if (limit == 0 && distances->largest <= end)
    return;
  g_free (last->label);
  last->label =
      limit > 0 ? furlong_format_round_distance (furlong_task_units (&distances->map->task), limit)
                /* Translators: at the open end of a key, as in "3 h, 4 h, more". */
                : g_strdup (_ ("more"));
}

/* The layer's name says how wide a band is, for a map without a legend. */
static FurlongRaster *
draw_bands (gconstpointer data, GError **error)
{
  const Distances      *distances = data;
  const FurlongMapTask *map = distances->map;
  FurlongField         *field = distances->field;
  FurlongUnits          units = furlong_task_units (&map->task);
  gdouble               reach =
      map->seeds.max_distance > 0
                        ? map->seeds.max_distance
                        : furlong_usual_reach (field->distance, (gssize) field->width * field->height);
  gdouble           step = furlong_round_step (units, reach > 0 ? reach / map->band_count : 1);
  FurlongBands      bands = { step, CLAMP ((gint) ceil (reach / step), 1, map->band_count),
                              map->ink.line_width / map->task.reduction, map->ink.color };
  g_autofree gchar *figure = furlong_format_distance (units, step);
  FurlongResult    *result = distances->result;
  g_autofree gchar *largest = g_steal_pointer (&result->summary);

  g_free (result->name);
  result->name = g_strdup_printf (_ ("Bands of %s"), figure);
  result->summary = g_strjoin (". ", result->name, largest, NULL);
  if (result->legend)
    add_bands_key (distances, &bands);
  return furlong_render_bands (distances->canvas, field->distance, &bands, error);
}

/* clang-format off */
static const FurlongRendering renderings[] = {
  [FURLONG_MAP_NORMALIZED] = { "normalized", N_ ("Grays, black to white"), FURLONG_CONTENT_GRAYS,
    draw_grays, N_ ("Distance map"), 0 },
  [FURLONG_MAP_GRADIENT] = { "gradient", N_ ("The active gradient"), FURLONG_CONTENT_COLORS,
    draw_gradient, N_ ("Distance map"), FURLONG_USES_GRADIENT },
  [FURLONG_MAP_CONTOURS] = { "contours", N_ ("Contour lines"), FURLONG_CONTENT_COLORS,
    draw_contours, N_ ("Distance contours"), FURLONG_USES_PEN },
  [FURLONG_MAP_VALUES] = { "values", N_ ("Distances as numbers"), FURLONG_CONTENT_NUMBERS,
    draw_values, N_ ("Distance map"), 0 },
  [FURLONG_MAP_STEPS] = { "steps", N_ ("Step counts as numbers"), FURLONG_CONTENT_NUMBERS,
    draw_steps, N_ ("Step count"), 0 },
  [FURLONG_MAP_BANDS] = { "bands", N_ ("Colored bands"), FURLONG_CONTENT_COLORS,
    draw_bands, N_ ("Distance map"), FURLONG_USES_PEN },
  { 0 },
};
/* clang-format on */

gboolean
furlong_map_can_antialias (const FurlongTask *task)
{
  const FurlongMapTask *map = (const FurlongMapTask *) task;

  return map->is_signed && map->ground.metric.id == FURLONG_METRIC_EUCLIDEAN
         && furlong_seeds_have_coverage (&map->seeds);
}

/* The outer half of the last contour lies past the limit, so the field must go on a little. */
static gdouble
find_reach (const FurlongMapTask *map)
{
  gdouble limit = map->seeds.max_distance;

  return map->task.render == FURLONG_MAP_CONTOURS && limit > 0 && count_contours (map) > 0
             ? (count_contours (map) + 1) * map->interval
             : limit;
}

static FurlongField *
compute (const FurlongMapTask *map, const FurlongSetup *setup, GError **error)
{
  FurlongFieldJob job = furlong_setup_field_job (setup);
  gboolean        antialias =
      map->antialias && furlong_map_can_antialias (&map->task) && map->task.reduction == 1;

  job.border_is_seed = map->border_is_seed;
  job.max_distance = find_reach (map);
  job.want_steps = map->task.render == FURLONG_MAP_STEPS;
  if (!furlong_algorithm_choose ((FurlongAlgorithm) map->algorithm, &job, error))
    return NULL;
  if (!map->is_signed)
    return furlong_field_compute (&job, error);

  g_autofree gfloat *coverage =
      antialias ? furlong_margin_coverage (&map->task, map->margin, error) : NULL;

  return antialias && !coverage ? NULL : furlong_signed_field (&job, coverage, error);
}

/* Whether the rendering's grays or colors stand for the distances themselves. */
static gboolean
is_a_ramp (const FurlongMapTask *map)
{
  return map->task.render != FURLONG_MAP_CONTOURS && map->task.render != FURLONG_MAP_STEPS
         && map->task.render != FURLONG_MAP_BANDS;
}

/* Free pixels past the limit get the limit. Contours, bands and steps show nothing there instead:
 * the plateau would get a false line, and has no path to count.
 */
static void
apply_limit (const FurlongMapTask *map, const FurlongSetup *setup, gfloat *distances)
{
  gfloat limit = (gfloat) MIN (find_reach (map), G_MAXFLOAT);
  gfloat beyond = is_a_ramp (map) ? limit : INFINITY;
  gssize size = furlong_ground_size (&setup->ground);

  for (gssize i = 0; i < size; i++)
    distances[i] = fabsf (distances[i]) > limit ? copysignf (beyond, distances[i]) : distances[i];
  for (gssize i = 0; setup->blocked && i < size; i++)
    distances[i] = setup->blocked[i] ? INFINITY : distances[i];
}

static gboolean
is_all_seeds (const FurlongSetup *setup)
{
  for (gssize i = 0; i < furlong_ground_size (&setup->ground); i++)
    if (!setup->seeds[i] && !(setup->blocked && setup->blocked[i]))
      return FALSE;
  return TRUE;
}

static gboolean
fail_no_edge (GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                       _ ("Every pixel is a seed, so there is no edge to measure from. Change the "
                          "threshold, or choose other seeds."));
}

static FurlongField *
measure (const FurlongMapTask *map, FurlongSetup *setup, GError **error)
{
  gboolean has_edge = !map->is_signed || !is_all_seeds (setup);

  if (!has_edge && map->seeds.max_distance == 0 && !furlong_task_is_on_surface (&map->task))
    {
      fail_no_edge (error);
      return NULL;
    }

  FurlongField *field =
      furlong_setup_reduce (setup, &map->task, error) ? compute (map, setup, error) : NULL;

  /* A reduced preview has closed all gaps between the seeds, so the edge is near to every pixel. */
  if (field && map->is_signed && has_edge && is_all_seeds (setup))
    for (gssize i = 0; i < furlong_ground_size (&setup->ground); i++)
      field->distance[i] = setup->seeds[i] ? 0 : INFINITY;
  if (field && map->seeds.max_distance > 0)
    apply_limit (map, setup, field->distance);
  return field;
}

/* A preview keeps the drawable's scale. */
static gboolean
scale_down (const FurlongMapTask *map, FurlongRaster **picture, GError **error)
{
  if (!*picture || map->downscale == 1 || map->task.is_preview)
    return TRUE;

  g_autoptr (FurlongRaster) large = *picture;

  *picture = furlong_render_downscaled (large, map->downscale, error);
  return *picture != NULL;
}

static gdouble
find_largest_within (const FurlongField *field, gdouble limit)
{
  gfloat largest = 0, most = (gfloat) MIN (limit, G_MAXFLOAT);

  for (gssize i = 0; i < (gssize) field->width * field->height; i++)
    if (fabsf (field->distance[i]) <= most)
      largest = MAX (largest, fabsf (field->distance[i]));
  return largest;
}

static void
scale_legend_down (FurlongLegend *legend, gint factor)
{
  if (!legend || factor == 1)
    return;
  legend->pixel_width *= factor;
  g_array_set_size (legend->places, 0);
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  const FurlongMapTask *map = (const FurlongMapTask *) task;
  gboolean has_border = map->border_is_seed && !(map->ground.wrap_x && map->ground.wrap_y);
  g_autoptr (FurlongSetup) setup = furlong_margin_setup_new (
      task, map->margin, has_border ? FURLONG_SEEDS_MAY_BE_NONE : 0, error);

  if (!setup || (!has_border && !furlong_setup_warn_of_corners (setup, result, error)))
    return FALSE;

  g_autoptr (FurlongField) field = measure (map, setup, error);

  if (!field)
    return FALSE;

  FurlongRange range = furlong_measure_range (field->distance, field->width, field->height);
  gdouble      largest = MAX (fabsf (range.greatest), fabsf (range.least));

  if (find_reach (map) > map->seeds.max_distance)
    largest = find_largest_within (field, map->seeds.max_distance);
  /* A search writes the largest float for anything larger. */
  if (largest >= G_MAXFLOAT)
    return furlong_fail_overflow (error);
  /* Obstacles lie between all seeds and the rest. */
  if (map->is_signed && map->seeds.max_distance == 0 && range.has_holes && largest == 0
      && task->reduction == 1)
    return fail_no_edge (error);

  g_autofree gchar *figure = furlong_format_distance (furlong_task_units (task), largest);

  ((FurlongMapResult *) result)->largest_distance = largest;
  result->summary = g_strdup_printf (
      task->reduction > 1 ? _ ("Largest distance: about %s") : _ ("Largest distance: %s"), figure);
  if (map->is_signed && is_a_ramp (map))
    result->name = g_strdup (_ ("Signed distance field"));
  scale_legend_down (furlong_setup_start_legend (setup, task, result), map->downscale);
  return furlong_setup_keep_values (setup, task, field->distance, FURLONG_FLOAT, result, error)
         && furlong_setup_add_relief (setup, task, result, error)
         && furlong_task_draw (
             task, &(Distances) { map, &setup->canvas, field, range.has_holes, largest, result },
             result, error)
         && furlong_setup_finish_map (setup, task, result, error)
         && scale_down (map, &result->picture, error) && scale_down (map, &result->relief, error);
}

static gchar *
describe_value (const FurlongTask *task, gdouble value)
{
  if (task->render == FURLONG_MAP_STEPS)
    return g_strdup_printf (_ ("steps: %.0f"), value);

  g_autofree gchar *figure = furlong_format_distance (furlong_task_units (task), value);

  return g_strdup_printf (furlong_task_unit (task, FURLONG_UNIT_DISTANCE) == FURLONG_IN_PIXELS
                              ? _ ("distance %s px")
                              : _ ("distance %s"),
                          figure);
}

static gint
margin (const FurlongTask *task)
{
  return ((const FurlongMapTask *) task)->margin;
}

static gboolean
is_scaled (const FurlongTask *task)
{
  return ((const FurlongMapTask *) task)->downscale > 1;
}

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  FurlongRaster large = *frame;

  return furlong_margin_check (task, margin (task), &large, error)
         && furlong_ground_check (task, &large, BYTES_PER_PIXEL, FALSE, error);
}

const FurlongOperation furlong_distance_map_operation = {
  .title = N_ ("Distance Map"),
  .blurb = N_ ("Draw exactly how far each pixel is from the nearest seed: time bands, rings, or an "
               "SDF texture"),
  .help = N_ ("Measures exactly, in a straight line, in steps or over the layer as terrain, and "
              "around obstacles. The result is a new layer."),
  .task_size = sizeof (FurlongMapTask),
  .declarations = declarations,
  .arguments = arguments,
  .renderings = renderings,
  .result_size = sizeof (FurlongMapResult),
  .outputs = outputs,
  .ignores_path = furlong_seeds_ignore_path,
  .check = check,
  .preview_pixels = furlong_ground_preview_pixels,
  .margin = margin,
  .is_scaled = is_scaled,
  .describe_value = describe_value,
  .run = run,
};
