/* Finds the pixels that a path runs through. */
#pragma once

#include "support/raster.h"

/* Sets them to 1 in `grid`, which has a byte for each pixel of `frame`. */
void furlong_mark_strokes (const GPtrArray *strokes, const FurlongRaster *frame, guint8 *grid);
