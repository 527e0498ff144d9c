#include "operation/distance-map.h"

#include <math.h>
#include <string.h>

#include "operation/map/draw.h"
#include "operation/map/film.h"
#include "operation/map/plane.h"
#include "operation/map/slices.h"
#include "operation/shared/figures.h"
#include "operation/shared/margin.h"
#include "render/bands.h"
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
static const FurlongArgument dialog_only[] = {
  { "glimpse", FURLONG_ARGUMENT_DOUBLE, 0, .initial = FURLONG_WHOLE_MAP },
  { 0 },
};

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
  { "frames", IN (INT, frames), N_ ("Animation frames"),
    N_ ("Also make a new image with up to this many layers, which show the published algorithm's "
       "progress and play as an animation"), .greatest = FURLONG_MAX_FRAMES,
    .default_label = N_ ("None"), .scope = FURLONG_FACT },
  { "slice-spacing", IN (DOUBLE, slice_spacing), N_ ("Slice spacing"),
    N_ ("Above 0, the layers of the group are the slices of a volume, this far apart in the unit "
       "of the pixel size. The result is a group of as many layers"), .greatest = 1e9,
    .default_label = N_ ("Not a volume"), .scope = FURLONG_FACT, .unit = FURLONG_UNIT_LENGTH },
  FURLONG_GROUP (FurlongMapTask, glimpse, dialog_only),
  { 0 },
};

static const gchar *const arguments[] = {
  FURLONG_SEED_NAMES, FURLONG_OBSTACLE_NAMES, "wrap-x", "wrap-y", FURLONG_METRIC_NAMES, "render",
  "max-distance", "border-is-seed", "signed", "antialias", "interval", FURLONG_INK_NAMES,
  "algorithm", FURLONG_TERRAIN_NAMES, "add-relief", "band-count",
  "margin", "downscale", "placement", "add-legend", "mark-seeds", "avoid-water", "in-meters",
  "power", "frames", "slice-spacing", NULL,
};

static const FurlongOutput outputs[] = {
  FURLONG_RELIEF_OUTPUT,
  FURLONG_LAYER_OUTPUT,
  { "largest-distance", FURLONG_OUTPUT (DOUBLE, FurlongMapResult, largest_distance),
    N_ ("Largest distance"), N_ ("The largest distance in the map, without its sign"),
    .greatest = G_MAXDOUBLE },
  { "passes", FURLONG_OUTPUT (INT, FurlongMapResult, passes), N_ ("Passes"),
    N_ ("How many raster scans or parallel passes a published algorithm made, the last idle one "
       "included"), .greatest = G_MAXINT32 },
  { "updates", FURLONG_OUTPUT (DOUBLE, FurlongMapResult, updates), N_ ("Updates"),
    N_ ("How often a published algorithm lowered a pixel's distance"), .greatest = G_MAXDOUBLE },
  { 0 },
};
/* clang-format on */

static FurlongMeasurement *
measure (FurlongMapTask *map, GError **error)
{
  return furlong_map_is_volume (&map->task) ? furlong_map_measure_volume (map, error)
                                            : furlong_map_measure_plane (map, error);
}

static void
report (const FurlongTask *task, const FurlongMeasurement *measurement, FurlongMapResult *figures)
{
  g_autofree gchar *figure =
      furlong_format_distance (furlong_task_units (task), measurement->largest);
  g_autofree gchar *largest = g_strdup_printf (
      task->reduction > 1 ? _ ("Largest distance: about %s") : _ ("Largest distance: %s"), figure);
  g_autofree gchar *work =
      furlong_map_is_published (task) ? furlong_map_describe_work (measurement) : NULL;

  figures->largest_distance = measurement->largest;
  figures->passes = measurement->tally.passes;
  figures->updates = (gdouble) measurement->tally.updates;
  figures->result.summary = g_strjoin ("\n", largest, work, NULL);
  if (measurement->warning)
    furlong_result_warn (&figures->result, measurement->warning);
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  FurlongMapTask                *map = (FurlongMapTask *) task;
  g_autoptr (FurlongMeasurement) measurement = measure (map, error);

  if (!measurement)
    return FALSE;
  report (task, measurement, (FurlongMapResult *) result);
  return furlong_map_draw (map, measurement, measurement->numbers, measurement->has_holes, result,
                           error)
         && (!furlong_map_is_volume (task)
             || furlong_map_add_slices (map, measurement, result, error))
         && (map->frames == 0 || furlong_map_add_frames (map, measurement, result, error));
}

static void
clear_caption (FurlongResult *result)
{
  g_free (((FurlongMapResult *) result)->caption);
}

FurlongResult *
furlong_map_glimpse (FurlongTask *task, FurlongMeasurement **kept, GError **error)
{
  FurlongMapTask           *map = (FurlongMapTask *) task;
  g_autoptr (FurlongResult) result = furlong_task_new_result (task);
  FurlongMapResult         *figures = (FurlongMapResult *) result;
  FurlongMeasurement       *measurement = *kept ? *kept : (*kept = measure (map, error));

  if (!measurement)
    return NULL;
  /* The task that made it may be gone. */
  measurement->setup->canvas.progress = &task->progress;
  result->clear = clear_caption;
  report (task, measurement, figures);

  const gfloat      *grid = furlong_map_is_volume (task)
                                ? furlong_map_find_slice (map, measurement, figures)
                                : furlong_map_find_state (map, measurement, figures, error);
  gssize             size = furlong_ground_size (&measurement->setup->ground);
  g_autofree gfloat *copy = grid ? furlong_new (gfloat, size, error) : NULL;

  if (!copy)
    return NULL;
  memcpy (copy, grid, (gsize) size * sizeof *copy);
  return furlong_map_draw (map, measurement, copy,
                           measurement->has_holes || figures->place < figures->last_place, result,
                           error)
             ? g_steal_pointer (&result)
             : NULL;
}

static gchar *
describe_value (const FurlongTask *task, gdouble value)
{
  if (task->render == FURLONG_MAP_STEPS)
    return g_strdup_printf (_ ("steps: %.0f"), value);
  if (task->render == FURLONG_MAP_UPDATES)
    return g_strdup_printf (_ ("updates: %.0f"), value);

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

/* A smaller picture would have other passes and updates, and a volume's slices stay as they are. */
static gdouble
preview_pixels (const FurlongTask *task)
{
  return furlong_map_is_published (task) || furlong_map_is_volume (task)
             ? INFINITY
             : furlong_ground_preview_pixels (task);
}

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  const FurlongMapTask *map = (const FurlongMapTask *) task;
  FurlongRaster         large = *frame;
  gint    picture = (task->canvas.is_color ? 4 : 2) * furlong_sample_size (task->canvas.type);
  gdouble frames = (gdouble) map->frames * picture / map->downscale / map->downscale;

  if (task->render == FURLONG_MAP_UPDATES && !furlong_map_is_published (task))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("Only the published algorithms count their updates. Choose one of "
                            "them, or draw something else."));
  if (map->frames > 0 && !furlong_map_is_published (task))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("Only the published algorithms can be animated. Choose one of them, or "
                            "set the number of frames to 0."));
  if (!furlong_margin_check (task, margin (task), &large, error))
    return FALSE;
  return furlong_map_is_volume (task)
             ? furlong_map_check_volume (map, &large, error)
             : furlong_ground_check (task, &large, BYTES_PER_PIXEL + frames, FALSE, error);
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
  .renderings = furlong_map_renderings,
  .result_size = sizeof (FurlongMapResult),
  .outputs = outputs,
  .ignores_path = furlong_seeds_ignore_path,
  .reads_slices = furlong_map_is_volume,
  .check = check,
  .preview_pixels = preview_pixels,
  .margin = margin,
  .is_scaled = is_scaled,
  .describe_value = describe_value,
  .run = run,
};
