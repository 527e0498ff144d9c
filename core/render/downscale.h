/* Scales a finished picture down. */
#pragma once

#include "render/paint.h"

/* The mean of each block of factor × factor pixels, with colors weighted by alpha. Blocks at the
 * right and at the bottom may be smaller. The result lies at the origin.
 */
FurlongRaster *furlong_render_downscaled (const FurlongRaster *picture, gint factor,
                                          GError **error);
