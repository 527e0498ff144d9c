/* Turns the levels that a layer stores into heights in metres. */
#pragma once

#include <math.h>

#include "terrain/tags.h"

typedef enum
{
  FURLONG_HEIGHT_AUTO,
  FURLONG_HEIGHT_METERS,
  FURLONG_HEIGHT_FEET,
  FURLONG_HEIGHT_COSTS, /* No heights at all: the numbers keep their size and their sign. */
} FurlongHeightUnit;

#define FURLONG_MAX_NO_DATA 8

/* A level is a number from furlong_raster_read_levels. Its height is offset + level × step. */
typedef struct
{
  gdouble  offset, step; /* The step is negative if the file holds depths. */
  gdouble  no_data[FURLONG_MAX_NO_DATA];
  gint     n_no_data;
  gboolean is_costs;
} FurlongHeightScale;

/* `map_unit` is the unit of the heights, in metres, if nothing states another. */
gboolean furlong_height_scale_read (FurlongHeightScale *scale, const FurlongTerrainTags *tags,
                                    FurlongHeightUnit unit, gdouble map_unit, GError **error);

/* Whether at least half of the heights in these rows are found on Earth. */
gboolean furlong_heights_are_earthly (const FurlongHeightScale *scale, const FurlongRaster *rows);

/* Returns NaN for no data. Huge levels always count as that, because files mark voids with the
   largest float and round it in too many ways to match. */
static inline gdouble
furlong_height_of_level (const FurlongHeightScale *scale, gdouble level)
{
  for (gint i = 0; i < scale->n_no_data; i++)
    if (level == scale->no_data[i])
      return NAN;
  return fabs (level) < 1e30 ? scale->offset + level * scale->step : NAN;
}
