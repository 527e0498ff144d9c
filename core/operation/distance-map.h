/* Draws how far each pixel is from the nearest seed. */
#pragma once

#include "operation/shared/ink.h"
#include "operation/shared/seeds.h"

typedef enum
{
  FURLONG_MAP_NORMALIZED,
  FURLONG_MAP_GRADIENT,
  FURLONG_MAP_CONTOURS,
  FURLONG_MAP_VALUES,
  FURLONG_MAP_STEPS,
  FURLONG_MAP_BANDS,
} FurlongMapRendering;

typedef struct
{
  FurlongTask           task;
  FurlongSeedSettings   seeds;
  FurlongGroundSettings ground;
  FurlongInkSettings    ink;
  gboolean              border_is_seed, is_signed, antialias;
  gdouble               interval;
  gint                  band_count;
  gint                  algorithm; /* FurlongAlgorithm */
  gint                  margin, downscale;
} FurlongMapTask;

typedef struct
{
  FurlongResult result;
  gdouble       largest_distance;
} FurlongMapResult;

extern const FurlongOperation furlong_distance_map_operation;

/* Whether a signed field of this task can place its edges from partial coverage. */
gboolean furlong_map_can_antialias (const FurlongTask *task);
