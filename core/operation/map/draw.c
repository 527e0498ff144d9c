#include "operation/map/draw.h"

#include <math.h>

#include "operation/shared/figures.h"
#include "operation/shared/finish.h"
#include "render/bands.h"
#include "render/downscale.h"
#include "render/ramp.h"

/* What the renderings draw from. */
typedef struct
{
  const FurlongMapTask *map;
  const FurlongCanvas  *canvas;
  gfloat               *numbers;
  gboolean              has_holes;
  gdouble               largest, band_reach;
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
  return furlong_render_ramp (distances->canvas, distances->numbers, distances->has_holes,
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

static FurlongRaster *
draw_contours (gconstpointer data, GError **error)
{
  const Distances      *distances = data;
  const FurlongMapTask *map = distances->map;
  g_autofree gchar     *figure =
      furlong_format_round_distance (furlong_task_units (&map->task), map->interval);

  if (distances->result->legend)
    distances->result->legend->title = g_strdup_printf (_ ("A line every %s"), figure);
  return furlong_render_contours (
      distances->canvas, distances->numbers, map->interval, furlong_map_count_contours (map),
      map->ink.line_width / map->task.reduction, &map->ink.color, error);
}

static FurlongRaster *
draw_values (gconstpointer data, GError **error)
{
  const Distances *distances = data;

  return furlong_render_ramp (distances->canvas, distances->numbers, distances->has_holes, 0, 1,
                              NULL, error);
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
  FurlongUnits          units = furlong_task_units (&map->task);
  gdouble               reach = distances->band_reach;
  gdouble               step = furlong_round_step (units, reach > 0 ? reach / map->band_count : 1);
  FurlongBands          bands = { step, CLAMP ((gint) ceil (reach / step), 1, map->band_count),
                                  map->ink.line_width / map->task.reduction, map->ink.color };
  g_autofree gchar     *figure = furlong_format_distance (units, step);
  FurlongResult        *result = distances->result;
  g_autofree gchar     *largest = g_steal_pointer (&result->summary);

  g_free (result->name);
  result->name = g_strdup_printf (_ ("Bands of %s"), figure);
  result->summary = g_strjoin (". ", result->name, largest, NULL);
  if (result->legend)
    add_bands_key (distances, &bands);
  return furlong_render_bands (distances->canvas, distances->numbers, &bands, error);
}

/* clang-format off */
const FurlongRendering furlong_map_renderings[] = {
  [FURLONG_MAP_NORMALIZED] = { "normalized", N_ ("Grays, black to white"), FURLONG_CONTENT_GRAYS,
    draw_grays, N_ ("Distance map"), 0 },
  [FURLONG_MAP_GRADIENT] = { "gradient", N_ ("The active gradient"), FURLONG_CONTENT_COLORS,
    draw_gradient, N_ ("Distance map"), FURLONG_USES_GRADIENT },
  [FURLONG_MAP_CONTOURS] = { "contours", N_ ("Contour lines"), FURLONG_CONTENT_COLORS,
    draw_contours, N_ ("Distance contours"), FURLONG_USES_PEN },
  [FURLONG_MAP_VALUES] = { "values", N_ ("Distances as numbers"), FURLONG_CONTENT_NUMBERS,
    draw_values, N_ ("Distance map"), 0 },
  [FURLONG_MAP_STEPS] = { "steps", N_ ("Step counts as numbers"), FURLONG_CONTENT_NUMBERS,
    draw_values, N_ ("Step count"), 0 },
  [FURLONG_MAP_BANDS] = { "bands", N_ ("Colored bands"), FURLONG_CONTENT_COLORS,
    draw_bands, N_ ("Distance map"), FURLONG_USES_PEN },
  [FURLONG_MAP_UPDATES] = { "updates", N_ ("Update counts as numbers"), FURLONG_CONTENT_NUMBERS,
    draw_values, N_ ("Update count"), 0 },
  { 0 },
};
/* clang-format on */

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

static void
scale_legend_down (FurlongLegend *legend, gint factor)
{
  if (!legend || factor == 1)
    return;
  legend->pixel_width *= factor;
  g_array_set_size (legend->places, 0);
}

static gboolean
draw (const FurlongMapTask *map, const FurlongMeasurement *measurement, const FurlongSetup *setup,
      gfloat *numbers, gboolean has_holes, FurlongResult *result, GError **error)
{
  Distances distances = { map,       &setup->canvas,       numbers,
                          has_holes, measurement->largest, measurement->band_reach,
                          result };

  return furlong_task_draw (&map->task, &distances, result, error)
         && furlong_setup_finish_map (setup, &map->task, result, error)
         && scale_down (map, &result->picture, error);
}

gboolean
furlong_map_draw (const FurlongMapTask *map, const FurlongMeasurement *measurement, gfloat *numbers,
                  gboolean has_holes, FurlongResult *result, GError **error)
{
  const FurlongSetup *setup = measurement->setup;
  const FurlongTask  *task = &map->task;

  if (map->is_signed && furlong_map_is_a_ramp (map))
    result->name = g_strdup (_ ("Signed distance field"));
  scale_legend_down (furlong_setup_start_legend (setup, task, result), map->downscale);
  return furlong_setup_keep_values (setup, task, numbers, FURLONG_FLOAT, result, error)
         && furlong_setup_add_relief (setup, task, result, error)
         && draw (map, measurement, setup, numbers, has_holes, result, error)
         && scale_down (map, &result->relief, error);
}

FurlongRaster *
furlong_map_draw_another (const FurlongMapTask *map, const FurlongMeasurement *measurement,
                          gfloat *numbers, gboolean has_holes, GError **error)
{
  g_autoptr (FurlongResult) result = furlong_task_new_result (&map->task);
  FurlongSetup              setup = *measurement->setup;
  /* Painting would move the progress bar to its last stage. */
  FurlongProgress quiet = { .parent = setup.canvas.progress };

  setup.canvas.progress = &quiet;
  return draw (map, measurement, &setup, numbers, has_holes, result, error)
             ? g_steal_pointer (&result->picture)
             : NULL;
}
