/* What can be told about an elevation file from its pixels. */
#pragma once

#include "support/geometry.h"
#include "support/raster.h"

/* Metres, from degrees of longitude and latitude. */
FurlongPixelSize furlong_pixel_size_from_degrees (gdouble width, gdouble height, gdouble latitude);

/* All in stored levels, over the pixels that are finite and opaque. */
typedef struct
{
  gdouble  lowest, highest;               /* with any no-data marks */
  gdouble  lowest_ground, highest_ground; /* without */
  gboolean is_signed;                     /* 16-bit heights that GIMP has raised by 32768 */
} FurlongSurvey;

#define FURLONG_SIGNED_OFFSET 32768

FurlongSurvey furlong_survey (const FurlongRaster *raster);
