/* Spreads a layer's colors into its transparent pixels. */
#pragma once

#include "effect/bleed.h"
#include "task/operation.h"

typedef struct
{
  FurlongTask  task;
  FurlongBleed bleed;
} FurlongBleedTask;

extern const FurlongOperation furlong_bleed_operation;
