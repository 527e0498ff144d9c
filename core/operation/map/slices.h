/* Measures and draws a group of layers as a volume. */
#pragma once

#include "operation/map/measurement.h"

/* Refuses settings that a volume cannot have, and one past the limits. The task's slices need no
 * pixels yet, and `frame` has the margin.
 */
gboolean furlong_map_check_volume (const FurlongMapTask *map, const FurlongRaster *frame,
                                   GError **error);

FurlongMeasurement *furlong_map_measure_volume (FurlongMapTask *map, GError **error);

/* Gives a result that has the picture of the first slice all its slices. */
gboolean furlong_map_add_slices (const FurlongMapTask *map, const FurlongMeasurement *measurement,
                                 FurlongResult *result, GError **error);

/* Returns the numbers that the task's glimpse asks for. Sets the result's places and caption. */
const gfloat *furlong_map_find_slice (const FurlongMapTask     *map,
                                      const FurlongMeasurement *measurement,
                                      FurlongMapResult         *result);
