/* Finds the sea in a grid of heights. */
#pragma once

#include "terrain/heights.h"

/* Water is every connected area at height 0 that is wide somewhere. A limit of height would also
 * drown dry land below sea level, and the height alone would wall that land in with its contour.
 *
 * Sets `water` to 1 or 0 for each pixel, or leaves it NULL if there is none.
 */
gboolean furlong_find_water (const FurlongRaster *levels, const FurlongHeightScale *scale,
                             guint8 **water, GError **error);
