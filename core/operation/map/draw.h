/* The renderings of a distance map. */
#pragma once

#include "operation/map/measurement.h"

extern const FurlongRendering furlong_map_renderings[];

/* Gives the result its picture, name, legend and relief, from one grid of numbers on the
 * measurement's scale. It may overwrite them.
 */
gboolean furlong_map_draw (const FurlongMapTask *map, const FurlongMeasurement *measurement,
                           gfloat *numbers, gboolean has_holes, FurlongResult *result,
                           GError **error);

/* The same for a further slice or a frame, which has only a picture. */
FurlongRaster *furlong_map_draw_another (const FurlongMapTask     *map,
                                         const FurlongMeasurement *measurement, gfloat *numbers,
                                         gboolean has_holes, GError **error);
