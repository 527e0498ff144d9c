#include "operation/cells.h"

#include "cells/color-cells.h"
#include "effect/grout.h"
#include "operation/shared/finish.h"
#include "operation/shared/reduce.h"
#include "render/cells.h"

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
        "chooses them just over a new relief or an elevation file"), .choices = fills,
    .scope = FURLONG_FACT },
  { 0 },
};

static const gchar *const arguments[] = {
  FURLONG_SEED_NAMES, FURLONG_OBSTACLE_NAMES, "wrap-x", "wrap-y", FURLONG_METRIC_NAMES, "render",
  "max-distance", "cells", "relax", FURLONG_INK_NAMES, FURLONG_TERRAIN_NAMES, "add-relief",
  "grout", "placement", "add-legend", "mark-seeds", "fill", "avoid-water", "in-meters", NULL,
};

static const FurlongOutput outputs[] = {
  FURLONG_RELIEF_OUTPUT,
  FURLONG_LAYER_OUTPUT,
  { "cell-count", FURLONG_OUTPUT (INT, FurlongCellsResult, count), N_ ("Cell count"),
    N_ ("The number of cells"), .greatest = G_MAXINT },
  { 0 },
};
/* clang-format on */

/* What the renderings draw from. */
typedef struct
{
  const FurlongCellsTask *settings;
  const FurlongSetup     *setup;
  const FurlongCells     *cells;
} Tessellation;

/* The selection masks tiles and grout together, so the tiles are then drawn without it. */
static FurlongCanvas
tile_canvas (const Tessellation *from)
{
  FurlongCanvas canvas = from->setup->canvas;

  if (from->settings->grout > 0)
    canvas.selection = NULL;
  return canvas;
}

static FurlongRaster *
add_grout (const Tessellation *from, FurlongRaster *tiles, GError **error)
{
  const FurlongCellsTask *settings = from->settings;

  if (!tiles || settings->grout == 0)
    return furlong_raster_ref (tiles);
  return furlong_grout_draw (&from->setup->canvas, tiles, from->cells, from->setup->metric,
                             settings->grout / settings->task.reduction, &settings->ink.color,
                             error);
}

static gboolean
draws_territories (const FurlongCellsTask *settings)
{
  if (settings->fill != FURLONG_FILL_AUTO)
    return settings->fill == FURLONG_FILL_TRANSLUCENT;
  return settings->ink.placement == FURLONG_PLACE_OVER_SOURCE
         && (settings->ink.add_relief || settings->task.georeference);
}

static FurlongRaster *
draw_palette (gconstpointer data, GError **error)
{
  const Tessellation       *from = data;
  FurlongCanvas             canvas = tile_canvas (from);
  g_autoptr (FurlongRaster) tiles = draws_territories (from->settings)
                                        ? furlong_render_territories (&canvas, from->cells, error)
                                        : furlong_render_palette (&canvas, from->cells, error);

  return add_grout (from, tiles, error);
}

static FurlongRaster *
draw_averages (gconstpointer data, GError **error)
{
  const Tessellation       *from = data;
  FurlongCanvas             canvas = tile_canvas (from);
  g_autoptr (FurlongRaster) tiles =
      furlong_render_averages (&canvas, from->cells, from->setup->source, error);

  return add_grout (from, tiles, error);
}

static FurlongRaster *
draw_seed_colors (gconstpointer data, GError **error)
{
  const Tessellation *from = data;

  return furlong_render_seed_colors (&from->setup->canvas, from->cells, from->setup->source, error);
}

static FurlongRaster *
draw_borders (gconstpointer data, GError **error)
{
  const Tessellation *from = data;

  return furlong_render_borders (&from->setup->canvas, from->cells, from->setup->metric,
                                 from->settings->ink.line_width / from->settings->task.reduction,
                                 &from->settings->ink.color, error);
}

static FurlongRaster *
draw_labels (gconstpointer data, GError **error)
{
  const Tessellation *from = data;

  return furlong_render_labels (&from->setup->canvas, from->cells, error);
}

/* clang-format off */
static const FurlongRendering renderings[] = {
  [FURLONG_CELLS_PALETTE] = { "palette", N_ ("Colored cells"), FURLONG_CONTENT_COLORS,
    draw_palette, N_ ("Voronoi cells"), FURLONG_USES_COLOR },
  [FURLONG_CELLS_AVERAGE] = { "average", N_ ("Average colors (mosaic)"),
    FURLONG_CONTENT_SOURCE_COLORS, draw_averages, N_ ("Mosaic"), FURLONG_USES_COLOR },
  [FURLONG_CELLS_SEED_COLOR] = { "seed-color", N_ ("Seed colors (edge padding)"),
    FURLONG_CONTENT_SOURCE_COLORS, draw_seed_colors, N_ ("Nearest colors"), 0 },
  [FURLONG_CELLS_BORDERS] = { "borders", N_ ("Borders"), FURLONG_CONTENT_COLORS,
    draw_borders, N_ ("Cell borders"), FURLONG_USES_PEN },
  [FURLONG_CELLS_LABELS] = { "labels", N_ ("Cell numbers"), FURLONG_CONTENT_NUMBERS,
    draw_labels, N_ ("Cell numbers"), 0 },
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

static FurlongCells *
divide (const FurlongCellsTask *settings, FurlongSetup *setup, GError **error)
{
  FurlongFieldJob job = furlong_setup_field_job (setup);

  job.max_distance = settings->seeds.max_distance;
  if (setup->sites && settings->relax > 0)
    {
      if (!furlong_cells_relax (&job, setup->seeds, setup->sites, settings->relax, error))
        return NULL;
      furlong_progress_stage (job.progress, 0.8, 0.9);
    }
  if (settings->mode == FURLONG_CELLS_COLORS)
    return divide_by_color (&job, settings->seeds.source ? settings->seeds.source : setup->source,
                            setup, error);
  return furlong_cells_new (&job, choose_mode (settings),
                            settings->seeds.pixels == FURLONG_PIXELS_POINTS ? setup->sites : NULL,
                            error);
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

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  const FurlongCellsTask  *settings = (const FurlongCellsTask *) task;
  gint                    *count = &((FurlongCellsResult *) result)->count;
  g_autoptr (FurlongSetup) setup = furlong_setup_new (task, error);

  if (!setup
      || !furlong_setup_add_seeds (setup, task, settings->relax > 0 ? FURLONG_SEEDS_AS_SITES : 0,
                                   error)
      || !furlong_setup_warn_of_corners (setup, result, error))
    return FALSE;
  /* A reduced preview merges seeds that lie close, so it counts them first. */
  if (task->reduction > 1)
    *count = furlong_cells_count (&setup->ground, setup->seeds, choose_mode (settings), error);

  g_autoptr (FurlongCells) cells = *count >= 0 && furlong_setup_reduce (setup, task, error)
                                       ? divide (settings, setup, error)
                                       : NULL;

  if (!cells)
    return FALSE;
  if (task->reduction == 1)
    *count = (gint) cells->count;
  result->summary = g_strdup_printf (_ ("Cells: %u"), (guint) *count);
  if (task->is_preview && settings->seeds.pixels == FURLONG_PIXELS_POINTS && settings->relax > 0)
    keep_sites (setup, task, result);
  furlong_setup_start_legend (setup, task, result);
  return furlong_setup_keep_values (setup, task, cells->labels, FURLONG_U32, result, error)
         && furlong_setup_add_relief (setup, task, result, error)
         && furlong_task_draw (task, &(Tessellation) { settings, setup, cells }, result, error)
         && furlong_setup_finish_map (setup, task, result, error);
}

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  return furlong_ground_check (task, frame, BYTES_PER_PIXEL, TRUE, error);
}

static gdouble
preview_pixels (const FurlongTask *task)
{
  const FurlongCellsTask *settings = (const FurlongCellsTask *) task;
  gint rounds = furlong_seeds_are_separate (&settings->seeds) ? settings->relax : 0;

  /* A reduced picture has lost some of the colors. */
  if (settings->mode == FURLONG_CELLS_COLORS)
    return INFINITY;
  return furlong_ground_preview_pixels (task) / (1 + rounds / 4.0);
}

const FurlongOperation furlong_cells_operation = {
  .title = N_ ("Voronoi Cells"),
  .blurb = N_ ("Divide the layer into cells around seeds: a mosaic, territories, or edge padding"),
  .help = N_ ("Draws a Voronoi tessellation under any metric: as colored cells, a mosaic, edge "
              "padding for textures, borders or numbers. The result is a new layer."),
  .task_size = sizeof (FurlongCellsTask),
  .declarations = declarations,
  .arguments = arguments,
  .renderings = renderings,
  .result_size = sizeof (FurlongCellsResult),
  .outputs = outputs,
  .ignores_path = furlong_seeds_ignore_path,
  .check = check,
  .preview_pixels = preview_pixels,
  .describe_value = describe_value,
  .run = run,
};
