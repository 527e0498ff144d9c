/* The settings that turn a drawable's stored levels into heights. */
#pragma once

#include "task/argument.h"
#include "terrain/encoding.h"
#include "terrain/heights.h"

typedef struct
{
  gdouble  range, offset;
  gdouble  least, greatest; /* Heights outside these are obstacles. */
  gboolean use_georeference, avoid_water, in_meters;
  gint     unit;     /* FurlongHeightUnit */
  gint     encoding; /* FurlongHeightEncoding */
} FurlongHeightSettings;

extern const FurlongArgument furlong_height_arguments[];
