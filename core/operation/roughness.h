/* Maps how rough a layer is as a surface. */
#pragma once

#include "operation/shared/ink.h"
#include "operation/shared/seeds.h"

typedef struct
{
  FurlongTask           task;
  FurlongSeedSettings   seeds;
  FurlongGroundSettings ground;
  FurlongInkSettings    ink;
} FurlongRoughnessTask;

typedef struct
{
  FurlongResult result;
  gdouble       roughness;
} FurlongRoughnessResult;

extern const FurlongOperation furlong_roughness_operation;
