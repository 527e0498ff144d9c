#include "metric/metric.h"

#include <math.h>

#include "metric/slope-table.h"

/* In percent. A step's cost divides by its square, so it cannot be 0. */
#define LEAST_CRITICAL_SLOPE 0.001

/* clang-format off */
const FurlongMetricInfo furlong_metrics[FURLONG_N_METRICS] = {
  [FURLONG_METRIC_EUCLIDEAN] = {
    "euclidean", N_ ("Straight line (Euclidean)"),
    N_ ("Exact distance as a ruler measures it"),
    FURLONG_FAMILY_EUCLIDEAN, .unequal_pixels = TRUE },
  [FURLONG_METRIC_CITY_BLOCK] = {
    "city-block", N_ ("City block"),
    N_ ("Horizontal and vertical steps only: diamonds"),
    FURLONG_FAMILY_MASK, .mask = "1" },
  [FURLONG_METRIC_CHESSBOARD] = {
    "chessboard", N_ ("Chessboard"),
    N_ ("A diagonal step counts as one: squares"),
    FURLONG_FAMILY_MASK, .mask = "1,1" },
  [FURLONG_METRIC_OCTAGONAL] = {
    "octagonal", N_ ("Octagonal"),
    N_ ("Between city block and chessboard: octagons"),
    FURLONG_FAMILY_MASK, .mask = "3,4,6" },
  [FURLONG_METRIC_CHAMFER] = {
    "chamfer", N_ ("Chamfer mask"),
    N_ ("Steps with weights of your choice: polygons"),
    .family = FURLONG_FAMILY_MASK },
  [FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE] = {
    "neighborhood-sequence", N_ ("Neighborhood sequence"),
    N_ ("Diagonal steps are allowed only at some positions in a path"),
    .family = FURLONG_FAMILY_SEQUENCE },
  [FURLONG_METRIC_WEIGHT_SEQUENCE] = {
    "weight-sequence", N_ ("Weight sequence"),
    N_ ("Each position in a path has its own price for a diagonal step"),
    .family = FURLONG_FAMILY_SEQUENCE },
  [FURLONG_METRIC_DTOCS] = {
    "dtocs", N_ ("Steps plus climb (DTOCS)"),
    N_ ("One per step, plus the change in height"),
    FURLONG_FAMILY_SURFACE, .unequal_pixels = TRUE,
    .form = FURLONG_SURFACE_SUM, .plane = furlong_plane_chessboard, .weighs_rises = TRUE },
  [FURLONG_METRIC_SQRT2_DTOCS] = {
    "sqrt2-dtocs", N_ ("Length plus climb (√2-DTOCS)"),
    N_ ("The length on the map, plus the change in height"),
    FURLONG_FAMILY_SURFACE, .unequal_pixels = TRUE, .knight_steps = TRUE,
    .form = FURLONG_SURFACE_SUM, .plane = furlong_plane_euclidean, .weighs_rises = TRUE },
  [FURLONG_METRIC_DTOCS_3_4] = {
    "dtocs-3-4", N_ ("3-4 steps plus climb (3-4-DTOCS)"),
    N_ ("1 for a straight step and 4/3 for a diagonal one, plus the change in height"),
    FURLONG_FAMILY_SURFACE, .raw_factor = 3,
    .form = FURLONG_SURFACE_SUM, .plane = furlong_plane_3_4, .weighs_rises = TRUE },
  [FURLONG_METRIC_WDTOCS] = {
    "wdtocs", N_ ("Along the terrain (WDTOCS)"),
    N_ ("The length of a string laid over the surface; light is high"),
    FURLONG_FAMILY_SURFACE, .unequal_pixels = TRUE, .knight_steps = TRUE, .any_angle = TRUE,
    .form = FURLONG_SURFACE_HYPOTENUSE, .plane = furlong_plane_euclidean, .weighs_rises = TRUE },
  [FURLONG_METRIC_OPTIMAL_DTOCS] = {
    "optimal-dtocs", N_ ("Along the terrain, tuned (Optimal DTOCS)"),
    N_ ("Like WDTOCS, with step lengths that make up for the pixel grid"),
    FURLONG_FAMILY_SURFACE, .knight_steps = TRUE,
    .form = FURLONG_SURFACE_HYPOTENUSE, .plane = furlong_plane_optimal, .weighs_rises = TRUE },
  [FURLONG_METRIC_COST] = {
    "cost", N_ ("Cost map"),
    N_ ("Each pixel's value is the price of crossing it; dark is cheap"),
    FURLONG_FAMILY_SURFACE, .unequal_pixels = TRUE, .knight_steps = TRUE, .any_angle = TRUE,
    .form = FURLONG_SURFACE_MEAN, .plane = furlong_plane_euclidean, .reads_costs = TRUE },
  [FURLONG_METRIC_GEODESIC_TIME] = {
    "geodesic-time", N_ ("Cost per step (geodesic time)"),
    N_ ("A step costs the mean of its two pixels, whatever its direction"),
    FURLONG_FAMILY_SURFACE, .unequal_pixels = TRUE,
    .form = FURLONG_SURFACE_MEAN, .plane = furlong_plane_unit, .reads_costs = TRUE },
  [FURLONG_METRIC_HIKING] = {
    "hiking", N_ ("Hiking time"),
    N_ ("Seconds on foot by Tobler's function; heights and pixel sizes are in meters"),
    FURLONG_FAMILY_SURFACE, .unequal_pixels = TRUE, .knight_steps = TRUE, .any_angle = TRUE,
    .form = FURLONG_SURFACE_TOBLER, .plane = furlong_plane_euclidean,
    .in_seconds = TRUE, .needs_meters = TRUE },
  [FURLONG_METRIC_NAISMITH] = {
    "naismith", N_ ("Walking time (Naismith)"),
    N_ ("Seconds on foot by Naismith's rule; heights and pixel sizes are in meters"),
    FURLONG_FAMILY_SURFACE, .unequal_pixels = TRUE, .knight_steps = TRUE, .any_angle = TRUE,
    .form = FURLONG_SURFACE_NAISMITH, .plane = furlong_plane_euclidean,
    .in_seconds = TRUE, .needs_meters = TRUE },
  [FURLONG_METRIC_WHEELED] = {
    "wheeled", N_ ("Road for wheels"),
    N_ ("Length, weighted by slope: a road zigzags up anything steeper than the critical slope"),
    FURLONG_FAMILY_SURFACE, .unequal_pixels = TRUE, .knight_steps = TRUE, .any_angle = TRUE,
    .form = FURLONG_SURFACE_WHEELED, .plane = furlong_plane_euclidean },
  [FURLONG_METRIC_SLOPE_TABLE] = {
    "slope-table", N_ ("Cost by slope"),
    N_ ("Length times a cost of your choice for each slope; steeper steps are forbidden"),
    FURLONG_FAMILY_SURFACE, .unequal_pixels = TRUE, .knight_steps = TRUE, .any_angle = TRUE,
    .form = FURLONG_SURFACE_TABLE, .plane = furlong_plane_euclidean },
  [FURLONG_METRIC_COLOR_DTOCS] = {
    "color-dtocs", N_ ("Along the colors (color DTOCS)"),
    N_ ("A step is longer the more the color changes, so cells stop at edges"),
    FURLONG_FAMILY_SURFACE, .unequal_pixels = TRUE,
    .form = FURLONG_SURFACE_HYPOTENUSE, .plane = furlong_plane_euclidean, .reads_colors = TRUE },
  [FURLONG_METRIC_MINKOWSKI] = {
    "minkowski", N_ ("Rounded squares (Minkowski)"),
    N_ ("From diamonds through circles to squares, as the exponent grows"),
    FURLONG_FAMILY_MINKOWSKI, .unequal_pixels = TRUE },
  [FURLONG_METRIC_CONNECTION_COST] = {
    "connection-cost", N_ ("Lowest pass (connection cost)"),
    N_ ("How high water must rise to get there; a route crosses the lowest pass"),
    FURLONG_FAMILY_SURFACE, .unequal_pixels = TRUE,
    .form = FURLONG_SURFACE_FLOODED, .plane = furlong_plane_euclidean, .floods = TRUE },
};
/* clang-format on */

FurlongMetricSettings
furlong_metric_defaults (FurlongMetricId id)
{
  return (FurlongMetricSettings) {
    .id = (gint) id,
    .mask = "5,7,11",
    .sequence = "1,2,1,2,2",
    .weights = furlong_best_weights,
    .straight_weight = 4,
    .diagonal_weight = 5,
    .repeat = TRUE,
    .pixel_width = 1,
    .pixel_height = 1,
    .neighbors = 8,
    .uphill_weight = 1,
    .downhill_weight = 1,
    .rise_power = 1,
    .critical_slope = 12,
    .slope_costs = "3,1.5,1,2,5",
    .slope_span = 40,
    .power = 3,

  };
}

gint
furlong_metric_find (const gchar *nick)
{
  for (gint id = 0; id < FURLONG_N_METRICS; id++)
    if (g_strcmp0 (nick, furlong_metrics[id].nick) == 0)
      return id;
  return -1;
}

const gchar **
furlong_metric_list (FurlongMetricSettings *settings)
{
  return settings->id == FURLONG_METRIC_CHAMFER                 ? &settings->mask
         : settings->id == FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE ? &settings->sequence
         : settings->id == FURLONG_METRIC_WEIGHT_SEQUENCE       ? &settings->weights
                                                                : NULL;
}

const gchar *
furlong_metric_list_argument (gint id)
{
  FurlongMetricSettings names = {
    .id = id, .mask = "mask", .sequence = "sequence", .weights = "weights"
  };
  const gchar **name = furlong_metric_list (&names);

  return name ? *name : NULL;
}

/* `straight` is the straight step's weight if all weights are whole, else 0. */
static void
set_units (FurlongMetric *metric, gdouble straight, gboolean raw)
{
  metric->scale = metric->pixel_width;
  if (straight > 0 && raw)
    metric->pixel *= straight;
  else if (straight > 0)
    metric->scale /= straight;
}

static gboolean
init_mask (FurlongMetric *metric, const FurlongMetricSettings *settings, GError **error)
{
  const gchar *fixed = metric->info->mask;

  if (!furlong_mask_parse (&metric->mask, fixed ? fixed : settings->mask, error))
    return FALSE;
  set_units (metric, furlong_mask_is_whole (&metric->mask) ? metric->mask.weights[0] : 0,
             settings->raw_weights && !fixed);
  return TRUE;
}

static gboolean
init_sequence (FurlongMetric *metric, const FurlongMetricSettings *settings, GError **error)
{
  gdouble straight = settings->straight_weight, diagonal = settings->diagonal_weight;

  if (settings->id == FURLONG_METRIC_WEIGHT_SEQUENCE)
    {
      set_units (metric, 0, FALSE);
      return furlong_sequence_parse_weights (&metric->sequence, settings->weights, settings->repeat,
                                             error);
    }
  set_units (metric, straight == floor (straight) && diagonal == floor (diagonal) ? straight : 0,
             settings->raw_weights);
  return furlong_sequence_parse_neighborhoods (&metric->sequence, settings->sequence, straight,
                                               diagonal, settings->repeat, error);
}

static gboolean
check_steps (const FurlongMetricInfo *info, const FurlongMetricSettings *settings, GError **error)
{
  if (settings->any_angle)
    return info->any_angle
           || furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                            _ ("The metric “%s” is defined by steps between pixels, so it cannot "
                               "travel at any angle. Turn that off, or choose another metric."),
                            _ (info->label));
  if (settings->neighbors != 4 && settings->neighbors != 8 && settings->neighbors != 16)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("A pixel cannot have %d neighbors. Choose 4, 8 or 16."),
                         settings->neighbors);
  if (settings->neighbors == 16 && !info->knight_steps)
    return furlong_fail (
        error, FURLONG_ERROR_ARGUMENT,
        _ ("The metric “%s” has no knight steps. Choose 4 or 8 neighbors, or another metric."),
        _ (info->label));
  return TRUE;
}

static gboolean
init_surface (FurlongMetric *metric, const FurlongMetricSettings *settings, GError **error)
{
  const FurlongMetricInfo *info = metric->info;

  if (!check_steps (info, settings, error))
    return FALSE;
  if (info->form == FURLONG_SURFACE_WHEELED && !(settings->critical_slope >= LEAST_CRITICAL_SLOPE))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The critical slope is %g %%. Make it at least %g %%."),
                         settings->critical_slope, LEAST_CRITICAL_SLOPE);
  metric->surface = (FurlongSurface) {
    .form = info->form,
    .plane = info->plane,
    .pixel_width = settings->pixel_width,
    .pixel_height = settings->pixel_height,
    .neighbors = settings->any_angle ? 8 : settings->neighbors,
    .uphill_weight = info->weighs_rises ? settings->uphill_weight : 1,
    .downhill_weight = info->weighs_rises ? settings->downhill_weight : 1,
    .rise_power = info->weighs_rises ? settings->rise_power : 1,
    .max_slope = settings->max_slope / 100,
    .critical_slope = settings->critical_slope / 100,
    .any_angle = settings->any_angle,
    .water_level = INFINITY,
  };
  if (settings->raw_weights && info->raw_factor > 0)
    metric->scale = info->raw_factor;
  return info->form != FURLONG_SURFACE_TABLE
         || furlong_slope_table_parse (&metric->surface.table, settings->slope_costs,
                                       settings->slope_span, error);
}

static gboolean
init (FurlongMetric *metric, const FurlongMetricSettings *settings, GError **error)
{
  if (!(settings->pixel_width > 0 && settings->pixel_height > 0))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The pixel width and height must be greater than 0."));
  if (settings->pixel_width != settings->pixel_height && !metric->info->unequal_pixels)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The metric “%s” needs square pixels. Make the pixel width and height "
                            "equal, or choose another metric."),
                         _ (metric->info->label));
  switch (metric->family)
    {
    case FURLONG_FAMILY_MASK:
      return init_mask (metric, settings, error);
    case FURLONG_FAMILY_SEQUENCE:
      return init_sequence (metric, settings, error);
    case FURLONG_FAMILY_SURFACE:
      return init_surface (metric, settings, error);
    case FURLONG_FAMILY_MINKOWSKI:
      metric->power = settings->power;
      return (settings->power >= 1 && settings->power <= FURLONG_MAX_POWER)
             || furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                              _ ("The exponent is %g. Choose one from 1 to %d."), settings->power,
                              FURLONG_MAX_POWER);
    default:
      return TRUE;
    }
}

FurlongMetric *
furlong_metric_new (const FurlongMetricSettings *settings, GError **error)
{
  g_autoptr (FurlongMetric) metric = g_new0 (FurlongMetric, 1);

  metric->info = &furlong_metrics[settings->id];
  metric->family = metric->info->family;
  metric->pixel_width = settings->pixel_width;
  metric->pixel_height = settings->pixel_height;
  metric->pixel = MIN (settings->pixel_width, settings->pixel_height);
  metric->scale = 1;
  return init (metric, settings, error) ? g_steal_pointer (&metric) : NULL;
}

void
furlong_metric_free (FurlongMetric *metric)
{
  if (!metric)
    return;
  g_free (metric->sequence.diagonals);
  g_free (metric->surface.table.costs);
  g_free (metric);
}

gboolean
furlong_metric_check_obstacles (const FurlongMetric *metric, GError **error)
{
  return metric->family != FURLONG_FAMILY_MINKOWSKI
         || furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                          _ ("The metric “%s” cannot go around obstacles or pixels with no data. "
                             "Remove them, or choose another metric."),
                          _ (metric->info->label));
}

/* Shares of the longer side cannot overflow. */
static gdouble
minkowski_length (gdouble across, gdouble down, gdouble power)
{
  gdouble longer = MAX (across, down), shorter = MIN (across, down);

  return shorter > 0 ? longer * pow (1 + pow (shorter / longer, power), 1 / power) : longer;
}

gdouble
furlong_metric_straight_line (const FurlongMetric *metric, gdouble x, gdouble y)
{
  gdouble across = x * metric->pixel_width, down = y * metric->pixel_height;

  if (metric->family == FURLONG_FAMILY_MINKOWSKI)
    return minkowski_length (fabs (across), fabs (down), metric->power);
  return sqrt (across * across + down * down);
}
