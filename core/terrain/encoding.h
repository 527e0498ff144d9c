/* Web maps serve heights packed into colors. */
#pragma once

#include "support/progress.h"
#include "support/raster.h"

typedef enum
{
  FURLONG_ENCODING_GRAY,
  FURLONG_ENCODING_TERRAIN_RGB,
  FURLONG_ENCODING_TERRARIUM,
} FurlongHeightEncoding;

/* Returns a gray floating-point raster of metres, with the same position and alpha. For
   FURLONG_ENCODING_GRAY there is nothing to decode, and it gives a reference to `colors` itself. */
FurlongRaster *furlong_decode_heights (FurlongRaster *colors, FurlongHeightEncoding encoding,
                                       FurlongProgress *progress, GError **error);
