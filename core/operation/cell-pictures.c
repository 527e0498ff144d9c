#include "operation/cell-pictures.h"

#include "effect/grout.h"
#include "effect/stones.h"
#include "render/cells.h"
#include "render/dots.h"
#include "render/ramp.h"

/* The selection masks tiles and grout together, so the tiles are then drawn without it. */
static FurlongCanvas
tile_canvas (const FurlongTessellation *from)
{
  FurlongCanvas canvas = from->setup->canvas;

  if (from->settings->grout > 0)
    canvas.selection = NULL;
  return canvas;
}

static FurlongRaster *
add_grout (const FurlongTessellation *from, FurlongRaster *tiles, GError **error)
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
  const FurlongTessellation *from = data;
  FurlongCanvas              canvas = tile_canvas (from);
  g_autoptr (FurlongRaster)  tiles = draws_territories (from->settings)
                                         ? furlong_render_territories (&canvas, from->cells, error)
                                         : furlong_render_palette (&canvas, from->cells, error);

  return add_grout (from, tiles, error);
}

static FurlongRaster *
draw_averages (gconstpointer data, GError **error)
{
  const FurlongTessellation *from = data;
  FurlongCanvas              canvas = tile_canvas (from);
  g_autoptr (FurlongRaster)  tiles =
      furlong_render_averages (&canvas, from->cells, from->setup->source, error);

  return add_grout (from, tiles, error);
}

static FurlongRaster *
draw_seed_colors (gconstpointer data, GError **error)
{
  const FurlongTessellation *from = data;

  return furlong_render_seed_colors (&from->setup->canvas, from->cells, from->setup->source, error);
}

static FurlongRaster *
draw_borders (gconstpointer data, GError **error)
{
  const FurlongTessellation *from = data;

  return furlong_render_borders (&from->setup->canvas, from->cells, from->setup->metric,
                                 from->settings->ink.line_width / from->settings->task.reduction,
                                 &from->settings->ink.color, error);
}

static FurlongRaster *
draw_labels (gconstpointer data, GError **error)
{
  const FurlongTessellation *from = data;

  return furlong_render_labels (&from->setup->canvas, from->cells, error);
}

/* The pixels along a border are 0, though their centers lie half a pixel from it. */
static FurlongRaster *
draw_edge_distance (gconstpointer data, GError **error)
{
  const FurlongTessellation *from = data;
  const FurlongCanvas       *canvas = &from->setup->canvas;
  g_autofree gfloat         *distances =
      furlong_measure_to_borders (from->cells, from->setup->metric, error);

  if (!distances)
    return NULL;
  for (gssize i = 0; i < furlong_ground_size (&from->cells->ground); i++)
    distances[i] = !from->cells->labels[i] ? INFINITY
                   : isinf (distances[i])  ? 1
                                           : MAX (distances[i] - 0.5f, 0);

  FurlongRange range = furlong_measure_range (distances, canvas->width, canvas->height);

  return furlong_render_ramp (canvas, distances, range.has_holes, 0, MAX (range.greatest, 1e-6),
                              NULL, error);
}

static FurlongRaster *
draw_stones (gconstpointer data, GError **error)
{
  const FurlongTessellation *from = data;
  FurlongCanvas              unmasked = from->setup->canvas;

  unmasked.selection = NULL;

  g_autoptr (FurlongRaster) tiles =
      furlong_render_averages (&unmasked, from->cells, from->setup->source, error);

  return tiles ? furlong_stones_draw (&from->setup->canvas, tiles, from->cells, from->setup->metric,
                                      from->settings->grout / from->settings->task.reduction,
                                      &from->settings->ink.color, error)
               : NULL;
}

static FurlongRaster *
draw_dots (gconstpointer data, GError **error)
{
  const FurlongTessellation *from = data;
  const FurlongCellsTask    *settings = from->settings;

  return furlong_render_stipple (
      &from->setup->canvas,
      &(FurlongStipple) { &from->setup->ground, from->setup->seeds, from->centers,
                          from->centers ? from->setup->sites->len : 0,
                          settings->ink.line_width / settings->task.reduction, settings->ink.color,
                          settings->fill == FURLONG_FILL_OPAQUE },
      error);
}

static FurlongRaster *
draw_mark_colors (gconstpointer data, GError **error)
{
  const FurlongTessellation *from = data;
  const FurlongRaster       *marks = from->settings->seeds.source;

  return furlong_render_seed_colors (&from->setup->canvas, from->cells,
                                     marks ? marks : from->setup->source, error);
}

/* clang-format off */
const FurlongRendering furlong_cell_renderings[] = {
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
  [FURLONG_CELLS_EDGE_DISTANCE] = { "edge-distance", N_ ("Distance to the borders"),
    FURLONG_CONTENT_GRAYS, draw_edge_distance, N_ ("Cellular texture"), 0 },
  [FURLONG_CELLS_STONES] = { "stones", N_ ("Stones"), FURLONG_CONTENT_SOURCE_COLORS,
    draw_stones, N_ ("Stones"), FURLONG_USES_COLOR },
  [FURLONG_CELLS_DOTS] = { "dots", N_ ("A dot on each seed"), FURLONG_CONTENT_COLORS,
    draw_dots, N_ ("Stipple"), FURLONG_USES_PEN },
  [FURLONG_CELLS_MARK_COLOR] = { "mark-color", N_ ("Colors of the seeds' layer"),
    FURLONG_CONTENT_SOURCE_COLORS, draw_mark_colors, N_ ("Nearest colors"), 0 },
  { 0 },
};
/* clang-format on */
