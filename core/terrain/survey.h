/* What can be told about an elevation file from its pixels. */
#pragma once

#include "support/raster.h"

/* All in stored levels, over the pixels that are finite and opaque. */
typedef struct
{
  gdouble  lowest, highest;               /* with any no-data marks */
  gdouble  lowest_ground, highest_ground; /* without */
  gboolean is_signed;                     /* 16-bit heights that GIMP has raised by 32768 */
} FurlongSurvey;

#define FURLONG_SIGNED_OFFSET 32768

FurlongSurvey furlong_survey (const FurlongRaster *raster);
