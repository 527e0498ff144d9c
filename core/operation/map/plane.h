/* Measures one drawable. */
#pragma once

#include "operation/map/measurement.h"

FurlongMeasurement *furlong_map_measure_plane (FurlongMapTask *map, GError **error);

/* Takes a published algorithm's state, as the rendering shows it. It may overwrite the numbers. */
typedef gboolean FurlongStateFunc (gfloat *numbers, const FurlongTally *tally, gpointer data,
                                   GError **error);

/* Runs the published algorithm again, and passes on `count` of its states, from the first to one
 * before the last. There must be as many changes in the tally. The states are evenly spaced if
 * `power` is 1, and with more they lie closer together at the start.
 */
gboolean furlong_map_replay (const FurlongMapTask *map, const FurlongMeasurement *measurement,
                             gint count, gdouble power, FurlongStateFunc *func, gpointer data,
                             GError **error);
