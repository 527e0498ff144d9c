/* What kind of picture a layer holds, so that a dialog can start with settings that suit it. */
#pragma once

#include "support/raster.h"

/* Saved settings hold these numbers. */
typedef enum
{
  FURLONG_KIND_SPRITE = 1, /* Something on transparency */
  FURLONG_KIND_DRAWING,    /* Two tones */
  FURLONG_KIND_PHOTO,
  FURLONG_KIND_HEIGHTS, /* Gray, hilly, and with next to no sharp edges */
} FurlongKind;

typedef struct
{
  FurlongKind kind;
  gint64      transparent, dark, light; /* Counts of pixels. The last two are opaque. */
  gdouble     threshold;       /* The value that best divides dark from light (Otsu, 1979) */
  gdouble     darkness;        /* The mean of 1 − value, with 0 where it is transparent */
  gdouble     below_threshold; /* The share of the opaque pixels that are darker than that */
  gdouble     mean_rise; /* From one pixel to the next where it is not level, in stored levels */
} FurlongCharacter;

FurlongCharacter furlong_character (const FurlongRaster *raster);

/* Returns the value from 0 to 1 that best divides a histogram of 256 bins. */
gdouble furlong_otsu (const gint64 *bins);
