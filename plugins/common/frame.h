/* Describes a drawable without reading its pixels. */
#pragma once

#include <libgimp/gimp.h>

#include "support/raster.h"

/* Returns the drawable's rectangle and the format that it is read in, with no data. */
FurlongRaster furlong_describe_drawable (GimpDrawable *drawable);
