/* The settings that turn a drawable's stored levels into heights. */
#pragma once

#include "operation/argument.h"
#include "support/raster.h"

typedef struct
{
  gdouble range, offset;
  gdouble least, greatest; /* Heights outside these are obstacles. */
} FurlongHeightSettings;

extern const FurlongArgument furlong_height_arguments[];

/* The height of one stored level. */
static inline gdouble
furlong_height_step (const FurlongHeightSettings *settings, FurlongSampleType type)
{
  return settings->range != 0 ? settings->range / furlong_sample_white (type) : 1;
}
