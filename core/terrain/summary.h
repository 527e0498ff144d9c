/* Tells the user what was read from an elevation file. */
#pragma once

#include "terrain/georeference.h"

/* Returns one line, like "30 × 30 m, heights 1000–1282 m, 180 pixels of no data". It reads every
   pixel. */
gchar *furlong_describe_terrain (const FurlongRaster *levels, const FurlongHeightScale *scale,
                                 FurlongPixelSize size);

/* Returns what to say of a flat metric, which takes the middle row's pixel size for every row, or
   NULL if that is within 1 % everywhere. */
gchar *furlong_flat_metric_warning (const FurlongGeoreference *georeference);
