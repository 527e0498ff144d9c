/* Shows a published algorithm at work. */
#pragma once

#include "operation/map/measurement.h"

/* Its passes, updates and time, as one line. */
gchar *furlong_map_describe_work (const FurlongMeasurement *measurement);

/* Gives a result that has its picture the task's frames, of which that picture is the last. */
gboolean furlong_map_add_frames (const FurlongMapTask *map, const FurlongMeasurement *measurement,
                                 FurlongResult *result, GError **error);

/* Returns the numbers that the task's glimpse asks for, which the measurement keeps. Sets the
 * result's places and caption.
 */
const gfloat *furlong_map_find_state (const FurlongMapTask *map, FurlongMeasurement *measurement,
                                      FurlongMapResult *result, GError **error);
