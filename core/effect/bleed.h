/* Spreads a layer's colors into its transparent pixels, so that scaling leaves no dark fringe. */
#pragma once

#include "support/progress.h"
#include "support/raster.h"

typedef struct
{
  gdouble  threshold; /* Pixels with less alpha take the color of the nearest of the others. */
  gdouble  distance;  /* Pixels that are further away stay as they are. 0 means no limit. */
  gboolean keep_alpha, wrap_x, wrap_y;
} FurlongBleed;

/* Samples are copied, and never converted. */
gboolean furlong_bleed (FurlongRaster *layer, const FurlongBleed *bleed, FurlongProgress *progress,
                        GError **error);
