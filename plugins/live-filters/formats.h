/* Chooses the pixel format that a live filter works in. */
#pragma once

#include <gegl-plugin.h>

#include "support/raster.h"

const Babl *furlong_find_stored_format (GeglOperation *operation);
const Babl *furlong_plain_format (const Babl *format, gboolean has_alpha);

/* Returns a raster of this plain format, with no size and no pixels. */
FurlongRaster furlong_describe_format (const Babl *format);

/* Returns the format for a FurlongColor with this plain format's tone curve and primaries. */
const Babl *furlong_color_format (const Babl *format);
