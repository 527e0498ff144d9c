#include "operation/shared/metric.h"

static void
list_metrics (const FurlongOperation *operation G_GNUC_UNUSED, GArray *choices)
{
  for (gint id = 0; id < FURLONG_N_METRICS; id++)
    {
      const FurlongMetricInfo *info = &furlong_metrics[id];

      g_array_append_vals (choices, &(FurlongChoice) { info->nick, id, info->label, info->help },
                           1);
    }
}

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongMetricSettings, member)

/* clang-format off */
const FurlongArgument furlong_metric_arguments[] = {
  { "metric", IN (CHOICE, id), N_ ("_Metric"),
    .help = N_ ("How distance is measured"),
    .list_choices = list_metrics },
  { "mask", IN (STRING, mask), N_ ("_Weights"),
    .help = N_ ("The weights of the steps (1,0), (1,1), (2,1), (3,1), (3,2) …, like 5,7,11. "
               "Letters pick some of them: a2 c1") },
  { "sequence", IN (STRING, sequence), N_ ("Se_quence"),
    .help = N_ ("For each step of a path: 1 if it must be straight, 2 if it may be diagonal") },
  { "straight-weight", IN (DOUBLE, straight_weight), N_ ("Stra_ight step"),
    N_ ("The cost of a straight step"), .least = 1e-6, .greatest = 1e9,
    .slider_end = 20 },
  { "diagonal-weight", IN (DOUBLE, diagonal_weight), N_ ("Dia_gonal step"),
    N_ ("The cost of a diagonal step: from that of a straight one to twice that"),
    .least = 1e-6, .greatest = 1e9,
    .slider_end = 20 },
  { "weights", IN (STRING, weights), N_ ("_Weights"),
    .help = N_ ("For each step of a path, the cost of going diagonally: at least 1, or inf") },
  { "repeat", IN (BOOLEAN, repeat), N_ ("Repe_at the sequence"),
    .help = N_ ("Otherwise its last item holds for ever") },
  { "raw-weights", IN (BOOLEAN, raw_weights), N_ ("Keep the weights' _units"),
    .help = N_ ("Do not divide whole weights by the straight step's to get pixels") },
  { "pixel-width", IN (DOUBLE, pixel_width), N_ ("Pix_el width"),
    N_ ("The ground size of a pixel from left to right, in the units of the result"),
    .least = 1e-9, .greatest = 1e12, .scope = FURLONG_SHARED_FACT, .unit = FURLONG_UNIT_LENGTH },
  { "pixel-height", IN (DOUBLE, pixel_height), N_ ("P_ixel height"),
    N_ ("The ground size of a pixel from top to bottom, in the units of the result"),
    .least = 1e-9, .greatest = 1e12, .scope = FURLONG_SHARED_FACT, .unit = FURLONG_UNIT_LENGTH },
  { "neighbors", IN (INT, neighbors), N_ ("Directio_ns"),
    N_ ("4, 8 or 16 directions for a step; more follow the ground more closely"),
    .least = 4, .greatest = 16 },
  { "uphill-weight", IN (DOUBLE, uphill_weight), N_ ("_Uphill weight"),
    N_ ("Multiplies each rise on the way from the seeds or the start"),
    .greatest = 1e9 },
  { "downhill-weight", IN (DOUBLE, downhill_weight), N_ ("Downhill wei_ght"),
    N_ ("Multiplies each drop on the way from the seeds or the start"),
    .greatest = 1e9 },
  { "rise-power", IN (DOUBLE, rise_power), N_ ("Rise e_xponent"),
    N_ ("Above 1, one steep step costs more than several gentle ones"),
    .least = 0.01, .greatest = 100 },
  { "max-slope", IN (DOUBLE, max_slope), N_ ("Stee_pest slope (%)"),
    N_ ("Steeper steps are forbidden. 0 means no limit"), .greatest = 1e12,
    .default_label = N_ ("No limit"), .scope = FURLONG_FACT },
  { "critical-slope", IN (DOUBLE, critical_slope), N_ ("Zi_gzag above (%)"),
    N_ ("The critical slope: a road zigzags up anything steeper"), .least = 0.001,
    .greatest = 1e6 },
  { "slope-costs", IN (STRING, slope_costs), N_ ("Cos_ts"),
    .help = N_ ("The costs at even intervals of slope, from steepest down to steepest up") },
  { "slope-span", IN (DOUBLE, slope_span), N_ ("Slopes _up to (%)"),
    N_ ("The slope of the first and the last cost. Steeper steps are forbidden"), .least = 0.001,
    .greatest = 1e6 },
  { "any-angle", IN (BOOLEAN, any_angle), N_ ("Any angle"),
    .help = N_ ("Travel in any direction, not in steps between pixels") },
  { "power", IN (DOUBLE, power), N_ ("Exponent"),
    N_ ("Of the Minkowski metric: 1 gives diamonds, 2 circles, and more gives rounded squares"),
    .least = 1, .greatest = FURLONG_MAX_POWER, .slider_end = 16 },
  { 0 },
};
/* clang-format on */

void
furlong_metric_set_defaults (gpointer settings)
{
  *(FurlongMetricSettings *) settings = furlong_metric_defaults (FURLONG_METRIC_EUCLIDEAN);
}

gboolean
furlong_offer_flat_metrics (const gchar *argument, gint choice)
{
  return !g_str_equal (argument, "metric")
         || furlong_metrics[choice].family != FURLONG_FAMILY_SURFACE;
}

gboolean
furlong_offer_surface_metrics (const gchar *argument, gint choice)
{
  return !g_str_equal (argument, "metric")
         || (furlong_metrics[choice].family == FURLONG_FAMILY_SURFACE
             && !furlong_metrics[choice].floods);
}
