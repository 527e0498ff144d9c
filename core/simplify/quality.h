/* Compares a simplified picture with its source. */
#pragma once

#include "simplify/points.h"

/* The PSNR of an exact reconstruction. Scripts have no good way to take infinity. */
#define FURLONG_EXACT_PSNR 999

typedef struct
{
  gdouble rms; /* In stored levels. */
  gdouble psnr;
} FurlongQuality;

/* Both figures are NaN on error. */
FurlongQuality furlong_measure_quality (const FurlongControlPoints *points,
                                        const FurlongRaster *source, const FurlongRaster *picture,
                                        GError **error);
