/* Draws an outline or a glow along the edge of a layer's shape. */
#pragma once

#include "effect/outline.h"
#include "task/operation.h"

typedef struct
{
  FurlongTask           task;
  FurlongOutline        outline;
  FurlongMetricSettings metric;
} FurlongOutlineTask;

extern const FurlongOperation furlong_outline_operation;
