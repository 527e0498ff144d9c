/* Draws how far each pixel is from the nearest seed. Its parts are in map/. */
#pragma once

#include "operation/map/measurement.h"

extern const FurlongOperation furlong_distance_map_operation;

/* Runs a task for a dialog, which shows many glimpses of one map. `kept` is NULL or what an earlier
 * call left there, for a task that differed only in its `glimpse`.
 */
FurlongResult *furlong_map_glimpse (FurlongTask *task, FurlongMeasurement **kept, GError **error);
