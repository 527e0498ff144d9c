/* A measurement is a distance map before it is drawn. */
#pragma once

#include "operation/map/task.h"
#include "published/watch.h"

typedef struct
{
  FurlongSetup *setup;
  /* What the rendering shows: distances, or counts of steps or updates. One grid for each slice. */
  gfloat  *numbers;
  gint     depth;
  gboolean has_holes;
  gdouble  largest;    /* Of the distances, without its sign */
  gdouble  band_reach; /* What the bands must cover, if they are drawn */
  gchar   *warning;

  /* Only for a published algorithm: */
  FurlongTally tally;
  gdouble      seconds;
  GPtrArray   *states; /* Earlier states, once a dialog has asked for one */
} FurlongMeasurement;

void furlong_measurement_free (FurlongMeasurement *measurement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongMeasurement, furlong_measurement_free)

/* Sets the figures that follow from the distances in `numbers`. */
gboolean furlong_measurement_survey (FurlongMeasurement *measurement, const FurlongMapTask *map,
                                     GError **error);

/* How many contours lie within the limit, on each side of the seeds' edge. */
gdouble furlong_map_count_contours (const FurlongMapTask *map);

/* How far to measure, or 0 for no limit. */
gdouble furlong_map_reach (const FurlongMapTask *map);

/* Whether the rendering's grays or colors stand for the distances themselves. */
gboolean furlong_map_is_a_ramp (const FurlongMapTask *map);

/* Deals with the distances of one grid that lie past the limit, if there is one. */
void furlong_map_apply_limit (const FurlongMapTask *map, const FurlongSetup *setup,
                              gfloat *distances);

/* Says that a signed field has only one side. Returns FALSE. */
gboolean furlong_fail_no_edge (GError **error);
