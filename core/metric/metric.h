/* Lists the metrics, and turns a user's settings into a checked metric. */
#pragma once

#include "metric/mask.h"
#include "metric/sequence.h"
#include "metric/surface.h"

#define FURLONG_MAX_POWER 64

/* XCF files store these numbers for the live filter: a new metric goes at the end. */
typedef enum
{
  FURLONG_METRIC_EUCLIDEAN,
  FURLONG_METRIC_CITY_BLOCK,
  FURLONG_METRIC_CHESSBOARD,
  FURLONG_METRIC_OCTAGONAL,
  FURLONG_METRIC_CHAMFER,
  FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE,
  FURLONG_METRIC_WEIGHT_SEQUENCE,
  FURLONG_METRIC_DTOCS,
  FURLONG_METRIC_SQRT2_DTOCS,
  FURLONG_METRIC_DTOCS_3_4,
  FURLONG_METRIC_WDTOCS,
  FURLONG_METRIC_OPTIMAL_DTOCS,
  FURLONG_METRIC_COST,
  FURLONG_METRIC_GEODESIC_TIME,
  FURLONG_METRIC_HIKING,
  FURLONG_METRIC_NAISMITH,
  FURLONG_METRIC_WHEELED,
  FURLONG_METRIC_SLOPE_TABLE,
  FURLONG_METRIC_COLOR_DTOCS,
  FURLONG_METRIC_MINKOWSKI,
  FURLONG_METRIC_CONNECTION_COST,
  FURLONG_N_METRICS,
} FurlongMetricId;

/* Algorithms know families, never single metrics. */
typedef enum
{
  FURLONG_FAMILY_EUCLIDEAN,
  FURLONG_FAMILY_MASK,
  FURLONG_FAMILY_SEQUENCE,
  FURLONG_FAMILY_SURFACE,
  FURLONG_FAMILY_MINKOWSKI,
} FurlongFamily;

typedef struct
{
  const gchar       *nick;
  const gchar       *label, *help; /* Untranslated */
  FurlongFamily      family;
  gboolean           unequal_pixels; /* Takes pixels that are not square */
  const gchar       *mask;           /* Only where the mask is fixed */
  FurlongSurfaceForm form;
  FurlongPlaneFunc  *plane;
  gboolean           knight_steps;
  /* With raw-weights, a surface metric is multiplied by this unless it is 0. */
  gdouble  raw_factor;
  gboolean any_angle;
  gboolean in_seconds;   /* Distances are times. */
  gboolean needs_meters; /* Heights and pixel sizes must be in metres. */
  gboolean weighs_rises; /* The settings uphill_weight, downhill_weight and rise_power apply. */
  gboolean reads_costs;  /* A pixel's value is a price, not a height. */
  gboolean reads_colors; /* A step's rise is how much its ends differ in color. */
  /* A distance is the greatest height on the way, and no sum. Steps' costs only break ties. */
  gboolean floods;
} FurlongMetricInfo;

extern const FurlongMetricInfo furlong_metrics[FURLONG_N_METRICS];

/* Tells whether such metrics measure along straight lines, and so have no steps. */
static inline gboolean
furlong_family_is_straight (FurlongFamily family)
{
  return family == FURLONG_FAMILY_EUCLIDEAN || family == FURLONG_FAMILY_MINKOWSKI;
}

/* Tells whether the metric takes the picture for a landscape, with ascents and slopes. */
static inline gboolean
furlong_metric_reads_heights (const FurlongMetricInfo *info)
{
  return info->family == FURLONG_FAMILY_SURFACE && !info->reads_costs && !info->reads_colors;
}

typedef struct
{
  gint         id; /* FurlongMetricId */
  const gchar *mask, *sequence, *weights;
  gdouble      straight_weight, diagonal_weight;
  gboolean     repeat, raw_weights;
  gdouble      pixel_width, pixel_height;
  gint         neighbors;
  gdouble      uphill_weight, downhill_weight, rise_power;
  gdouble      max_slope;      /* In percent */
  gdouble      critical_slope; /* In percent */
  const gchar *slope_costs;
  gdouble      slope_span; /* In percent */
  gboolean     any_angle;
  gdouble      power;
} FurlongMetricSettings;

typedef struct
{
  const FurlongMetricInfo *info;
  FurlongFamily            family;
  gdouble                  pixel_width, pixel_height;
  /* Paths add up the weights as typed, so that whole ones tie exactly. A distance is a sum times
   * this scale. */
  gdouble         scale;
  gdouble         pixel; /* The distance that stands for one pixel */
  FurlongMask     mask;
  FurlongSequence sequence;
  FurlongSurface  surface;
  gdouble         power; /* Of a Minkowski metric */
} FurlongMetric;

FurlongMetricSettings furlong_metric_defaults (FurlongMetricId id);

/* −1 if no metric has this nick. */
gint furlong_metric_find (const gchar *nick);

/* Returns the setting that holds this metric's typed list, and that argument's name, or NULL if it
   has none. */
const gchar **furlong_metric_list (FurlongMetricSettings *settings);
const gchar  *furlong_metric_list_argument (gint id);

/* Reads only the settings that this metric uses. */
FurlongMetric *furlong_metric_new (const FurlongMetricSettings *settings, GError **error);
void           furlong_metric_free (FurlongMetric *metric);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongMetric, furlong_metric_free)

/* Refuses obstacles for a metric that cannot go around them. */
gboolean furlong_metric_check_obstacles (const FurlongMetric *metric, GError **error);

/* Returns the ground length of an offset: by a ruler, or by its own norm for a Minkowski metric. */
gdouble furlong_metric_straight_line (const FurlongMetric *metric, gdouble x, gdouble y);
