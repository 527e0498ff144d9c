/* What can be told about an elevation file from its pixels. */
#pragma once

#include "support/raster.h"

/* All in stored levels, over the pixels that are finite and opaque. */
typedef struct
{
  gdouble  lowest, highest;               /* With any no-data marks */
  gdouble  lowest_ground, highest_ground; /* Without them */
  gboolean is_signed;                     /* GIMP has raised these 16-bit heights by 32768. */
} FurlongSurvey;

#define FURLONG_SIGNED_OFFSET 32768

FurlongSurvey furlong_survey (const FurlongRaster *raster);

/* Heights are often saved as RGB, with three equal channels. This looks at a sample of rows. */
gboolean furlong_raster_has_color (const FurlongRaster *raster);
