#include "operation/cells.h"

#include "cells/color-cells.h"
#include "cells/head-starts.h"
#include "cells/outlines.h"
#include "cells/smooth.h"
#include "operation/cell-pictures.h"
#include "operation/cell-seeds.h"
#include "operation/shared/finish.h"
#include "operation/shared/reduce.h"
#include "support/memory.h"

/* Seeds, distances, nearest seeds and labels. */
#define BYTES_PER_PIXEL 13

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongCellsTask, member)

/* clang-format off */
static const FurlongChoice modes[] = {
  { "shapes", FURLONG_CELLS_SHAPES, N_ ("Each shape"), NULL },
  { "pixels", FURLONG_CELLS_PIXELS, N_ ("Each pixel"), NULL },
  { "colors", FURLONG_CELLS_COLORS, N_ ("Each color"), NULL },
  { 0 },
};

static const FurlongChoice fills[] = {
  { "auto", FURLONG_FILL_AUTO, N_ ("Automatic"), NULL },
  { "opaque", FURLONG_FILL_OPAQUE, N_ ("Opaque"), NULL },
  { "translucent", FURLONG_FILL_TRANSLUCENT, N_ ("Translucent, for a map"), NULL },
  { 0 },
};

static const FurlongChoice densities[] = {
  { "even",   FURLONG_DENSITY_EVEN,   N_ ("Nowhere"),                    NULL },
  { "dark",   FURLONG_DENSITY_DARK,   N_ ("Where the picture is dark"),  NULL },
  { "light",  FURLONG_DENSITY_LIGHT,  N_ ("Where the picture is light"), NULL },
  { "detail", FURLONG_DENSITY_DETAIL, N_ ("Where there is detail"),      NULL },
  { 0 },
};

static const FurlongArgument declarations[] = {
  FURLONG_GROUP (FurlongCellsTask, seeds, furlong_seed_arguments),
  FURLONG_GROUP (FurlongCellsTask, ground, furlong_ground_arguments),
  FURLONG_GROUP (FurlongCellsTask, ink, furlong_ink_arguments),
  { "cells", IN (CHOICE, mode), N_ ("One cell _for"),
    N_ ("Whether seed pixels that touch share a cell"), .choices = modes },
  { "relax", IN (INT, relax), N_ ("Eve_n out"),
    N_ ("How many times each point moves to the middle of its cell (Lloyd's method)"),
    .greatest = 1000 },
  { "grout", IN (DOUBLE, grout), N_ ("Grout"),
    N_ ("The width of the lines, in pixels"), .greatest = 1000, .default_label = N_ ("None"),
    .scope = FURLONG_FACT, .unit = FURLONG_UNIT_PIXEL },
  { "fill", IN (CHOICE, fill), N_ ("Fill"),
    N_ ("Translucent cells let a map show through, and are never blue like its sea. Automatic "
        "chooses them just over a new relief or an elevation file. Opaque dots lie on paper"), .choices = fills,
    .scope = FURLONG_FACT },
  { "head-starts", IN (NUMBERS, head_starts), N_ ("Head starts"),
    N_ ("For each point, how far it has come when the others set out, in the metric's units"),
    .not_saved = TRUE, .scope = FURLONG_FACT },
  { "density", IN (CHOICE, density), N_ ("Cro_wd the seeds"),
    N_ ("Where random seeds fall, and where evening out pulls them"), .choices = densities },
  { "create-path", IN (BOOLEAN, create_path), N_ ("Add an edita_ble path"),
    N_ ("Also add the borders to the image's paths"), .scope = FURLONG_FACT },
  { "smoothing", IN (DOUBLE, smoothing), N_ ("Smooth the borders"),
    N_ ("Evens out ragged borders over this many pixels"), .greatest = 1000,
    .default_label = N_ ("None"), .scope = FURLONG_FACT, .unit = FURLONG_UNIT_PIXEL },
  { 0 },
};

static const gchar *const arguments[] = {
  FURLONG_SEED_NAMES, FURLONG_OBSTACLE_NAMES, "wrap-x", "wrap-y", FURLONG_METRIC_NAMES, "render",
  "max-distance", "cells", "relax", FURLONG_INK_NAMES, FURLONG_TERRAIN_NAMES, "add-relief",
  "grout", "placement", "add-legend", "mark-seeds", "fill", "avoid-water", "in-meters",
  "head-starts", "density", "create-path", "smoothing", "power", NULL,
};

static const FurlongOutput outputs[] = {
  FURLONG_RELIEF_OUTPUT,
  FURLONG_LAYER_OUTPUT,
  { "cell-count", FURLONG_OUTPUT (INT, FurlongCellsResult, count), N_ ("Cell count"),
    N_ ("The number of cells"), .greatest = G_MAXINT },
  { "path", FURLONG_OUTPUT (CURVES, FurlongCellsResult, path), N_ ("Path"),
    .help = N_ ("The new path, if one was asked for") },
  { 0 },
};
/* clang-format on */

/* Points keep their own cells even when they touch. */
static FurlongCellMode
choose_mode (const FurlongCellsTask *settings)
{
  return furlong_seeds_are_separate (&settings->seeds) ? FURLONG_CELLS_PIXELS
                                                       : (FurlongCellMode) settings->mode;
}

static FurlongCells *
divide_by_color (const FurlongFieldJob *job, const FurlongRaster *colors, const FurlongSetup *setup,
                 GError **error)
{
  g_autoptr (FurlongCells) cells = furlong_cells_new (job, FURLONG_CELLS_COLORS, NULL, error);
  FurlongPoint             origin = { setup->source->x, setup->source->y };

  return cells && furlong_cells_join_colors (cells, job->seeds, colors, origin, error)
             ? g_steal_pointer (&cells)
             : NULL;
}

gboolean
furlong_cells_take_head_starts (const FurlongTask *task)
{
  return furlong_task_is_on_surface (task)
         || furlong_task_metric (task)->id == FURLONG_METRIC_EUCLIDEAN;
}

/* Is 0 if the seeds have no head starts. */
static gdouble
longest_head_start (const FurlongCellsTask *settings)
{
  gdouble longest = 0;

  for (guint i = 0;
       settings->seeds.pixels == FURLONG_PIXELS_POINTS && i < settings->head_starts->len; i++)
    longest = MAX (longest, g_array_index (settings->head_starts, gdouble, i));
  return longest;
}

static gboolean
check_head_starts (const FurlongCellsTask *settings, GError **error)
{
  const GArray *starts = settings->head_starts;

  if (starts->len > 0 && starts->len != settings->seeds.places.points->len / 2)
    return furlong_fail (
        error, FURLONG_ERROR_ARGUMENT,
        _ ("The number of head starts, %u, is not that of the points, %u. Give one "
           "for each point, or none."),
        starts->len, settings->seeds.places.points->len / 2);
  for (guint i = 0; i < starts->len; i++)
    if (!(g_array_index (starts, gdouble, i) >= 0 && g_array_index (starts, gdouble, i) <= 1e30))
      return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                           _ ("The head start of point %u is %g. Give a number from 0 to 1e30."),
                           i + 1, g_array_index (starts, gdouble, i));
  return longest_head_start (settings) == 0 || furlong_cells_take_head_starts (&settings->task)
         || furlong_fail (
             error, FURLONG_ERROR_ARGUMENT,
             _ ("The metric “%s” takes no head starts. Remove them, or choose the straight "
                "line or a metric over heights."),
             _ (furlong_task_metric_info (&settings->task)->label));
}

/* No distance may be negative, so the seeds that have less of a head start set out later. */
static gfloat *
list_starts (const FurlongCellsTask *settings, const FurlongSetup *setup, FurlongFieldJob *job,
             GError **error)
{
  gfloat *starts = furlong_new0 (gfloat, furlong_ground_size (&setup->ground), error);
  gdouble longest = longest_head_start (settings);

  for (guint i = setup->sites->len; starts && i-- > 0;)
    starts[furlong_point_index (g_array_index (setup->sites, FurlongPoint, i),
                                setup->ground.width)] =
        (gfloat) (longest - g_array_index (settings->head_starts, gdouble, i));
  job->starts = starts;
  job->max_distance += job->max_distance > 0 ? longest : 0;
  if (job->metric->family == FURLONG_FAMILY_EUCLIDEAN && !job->ground.blocked)
    job->algorithm = furlong_head_start_field;
  return starts;
}

static FurlongCells *
divide (const FurlongCellsTask *settings, const FurlongSetup *setup, const FurlongFieldJob *job,
        GError **error)
{
  const FurlongSeedSettings *seeds = &settings->seeds;
  g_autoptr (FurlongCells)   cells =
      settings->mode == FURLONG_CELLS_COLORS
            ? divide_by_color (job, seeds->source ? seeds->source : setup->source, setup, error)
            : furlong_cells_new (job, choose_mode (settings),
                               seeds->pixels == FURLONG_PIXELS_POINTS ? setup->sites : NULL, error);

  return cells
                 && furlong_cells_smooth (cells, settings->smoothing / settings->task.reduction,
                                          job->progress, error)
             ? g_steal_pointer (&cells)
             : NULL;
}

/* A sample of the distances from the seeds tells what would be a small head start. */
static gdouble
choose_notch (const FurlongCells *cells)
{
  const gfloat *distances = cells->field->distance;
  gdouble       sum = 0, count = 0;

  for (gssize i = 0; i < furlong_ground_size (&cells->ground); i += 97)
    if (cells->labels[i])
      {
        sum += distances[i] - distances[cells->field->nearest[i]];
        count++;
      }
  return sum > 0 ? sum / count / 6 : 1;
}

static gboolean
add_path (const FurlongSetup *setup, const FurlongCells *cells, FurlongResult *result,
          GError **error)
{
  g_autoptr (FurlongCurves) path =
      furlong_cells_trace (cells, setup->metric->pixel_width / setup->metric->pixel_height, error);

  if (!path)
    return FALSE;
  furlong_curves_move (path, (FurlongVertex) { setup->canvas.x, setup->canvas.y });
  if (path->strokes->len > 0)
    ((FurlongCellsResult *) result)->path = g_steal_pointer (&path);
  else
    furlong_result_warn (result, _ ("There is no path, since no two cells touch."));
  return TRUE;
}

static void
keep_sites (const FurlongSetup *setup, const FurlongTask *task, FurlongResult *result)
{
  result->sites = g_array_copy (setup->sites);
  for (guint i = 0; i < result->sites->len; i++)
    {
      FurlongPoint *site = &g_array_index (result->sites, FurlongPoint, i);

      *site = (FurlongPoint) { site->x * task->reduction, site->y * task->reduction };
    }
}

static gchar *
describe_value (const FurlongTask *task G_GNUC_UNUSED, gdouble value)
{
  return value > 0 ? g_strdup_printf (_ ("cell %.0f"), value) : NULL;
}

/* Everything after the seeds have their first places. `weights` may be NULL, and is taken. */
static gboolean
tessellate (FurlongTask *task, const FurlongSetup *setup, guint8 *known_weights,
            FurlongResult *result, GError **error)
{
  const FurlongCellsTask   *settings = (const FurlongCellsTask *) task;
  FurlongFieldJob           job = furlong_setup_field_job (setup);
  g_autofree guint8        *weights = known_weights;
  g_autofree gfloat        *starts = NULL;
  g_autofree FurlongVertex *centers = NULL;
  gint                      rounds = furlong_cells_fine_rounds (settings);

  job.max_distance = settings->seeds.max_distance;
  if ((longest_head_start (settings) > 0 && !(starts = list_starts (settings, setup, &job, error)))
      || (setup->sites && rounds > 0
          && !furlong_cells_relax (settings, setup, &job, rounds, &weights, &centers, error)))
    return FALSE;
  g_clear_pointer (&weights, g_free);

  g_autoptr (FurlongCells) cells = divide (settings, setup, &job, error);

  if (!cells)
    return FALSE;
  if (task->reduction == 1)
    ((FurlongCellsResult *) result)->count = (gint) cells->count;
  if (task->is_preview && settings->seeds.pixels == FURLONG_PIXELS_POINTS)
    {
      result->notch = choose_notch (cells);
      if (settings->relax > 0)
        keep_sites (setup, task, result);
    }
  g_clear_pointer (&starts, g_free);
  g_clear_pointer (&cells->field->distance, g_free);
  furlong_setup_start_legend (setup, task, result);
  return furlong_setup_keep_values (setup, task, cells->labels, FURLONG_U32, result, error)
         && (!settings->create_path || task->reduction > 1
             || add_path (setup, cells, result, error))
         && furlong_setup_add_relief (setup, task, result, error)
         && furlong_task_draw (task, &(FurlongTessellation) { settings, setup, cells, centers },
                               result, error)
         && furlong_setup_finish_map (setup, task, result, error);
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  const FurlongCellsTask  *settings = (const FurlongCellsTask *) task;
  gint                    *count = &((FurlongCellsResult *) result)->count;
  g_autoptr (FurlongSetup) setup =
      check_head_starts (settings, error) ? furlong_setup_new (task, error) : NULL;
  g_autofree guint8 *weights = NULL;
  guint              flags =
      settings->relax > 0 || furlong_cells_are_scattered (settings) ? FURLONG_SEEDS_AS_SITES : 0;

  if (!setup || !furlong_setup_add_seeds (setup, task, flags, error)
      || (furlong_cells_are_scattered (settings)
          && !furlong_cells_scatter (settings, setup, &weights, error))
      || !furlong_setup_warn_of_corners (setup, result, error))
    return FALSE;
  /* A reduced preview merges seeds that lie close, so it counts them first. */
  if (task->reduction > 1)
    {
      g_clear_pointer (&weights, g_free);
      *count = furlong_cells_count (&setup->ground, setup->seeds, choose_mode (settings), error);
    }
  if (*count < 0 || !furlong_setup_reduce (setup, task, error)
      || !tessellate (task, setup, g_steal_pointer (&weights), result, error))
    return FALSE;
  result->summary = g_strdup_printf (_ ("Cells: %u"), (guint) *count);
  return TRUE;
}

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  const FurlongCellsTask *settings = (const FurlongCellsTask *) task;
  gboolean                measures_borders =
      task->render == FURLONG_CELLS_STONES || task->render == FURLONG_CELLS_EDGE_DISTANCE;
  gboolean copies_labels = settings->create_path || settings->smoothing > 0;

  return furlong_ground_check (task, frame,
                               BYTES_PER_PIXEL
                                   + (measures_borders ? 12
                                      : copies_labels  ? 4
                                                       : 0),
                               TRUE, error);
}

static gdouble
preview_pixels (const FurlongTask *task)
{
  const FurlongCellsTask *settings = (const FurlongCellsTask *) task;
  gint                    rounds =
      furlong_seeds_are_separate (&settings->seeds) ? furlong_cells_fine_rounds (settings) : 0;

  /* A reduced picture has lost some of the colors. */
  if (settings->mode == FURLONG_CELLS_COLORS || task->render == FURLONG_CELLS_MARK_COLOR)
    return INFINITY;
  return furlong_ground_preview_pixels (task) / (1 + rounds / 4.0)
         / (task->render == FURLONG_CELLS_STONES || task->render == FURLONG_CELLS_EDGE_DISTANCE
                ? 3
                : 1);
}

const FurlongOperation furlong_cells_operation = {
  .title = N_ ("Voronoi Cells"),
  .blurb =
      N_ ("Divide the layer into cells: a mosaic, stained glass, stones, stipples or territories"),
  .help = N_ ("Draws a Voronoi tessellation under any metric: as colored cells, a mosaic, stones, "
              "dots, a texture, borders or numbers. The result is a new layer."),
  .task_size = sizeof (FurlongCellsTask),
  .declarations = declarations,
  .arguments = arguments,
  .renderings = furlong_cell_renderings,
  .result_size = sizeof (FurlongCellsResult),
  .outputs = outputs,
  .ignores_path = furlong_seeds_ignore_path,
  .check = check,
  .preview_pixels = preview_pixels,
  .describe_value = describe_value,
  .run = run,
};
