/* Gives a layer's shape a raised edge. */
#pragma once

#include "effect/bevel.h"
#include "task/operation.h"

typedef struct
{
  FurlongTask  task;
  FurlongBevel bevel;
} FurlongBevelTask;

extern const FurlongOperation furlong_bevel_operation;
