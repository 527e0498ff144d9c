/* Grows, shrinks, borders or rounds a mask. */
#pragma once

#include "metric/metric.h"
#include "support/progress.h"
#include "support/raster.h"

typedef enum
{
  FURLONG_RESHAPE_GROW,
  FURLONG_RESHAPE_SHRINK,
  FURLONG_RESHAPE_BORDER,
  FURLONG_RESHAPE_ROUND,
} FurlongReshapeOperation;

typedef struct
{
  gint     operation; /* FurlongReshapeOperation */
  gdouble  distance;
  gboolean antialias;
  gboolean edge_lock; /* The mask goes on past its rectangle, whose border is then no edge. */
} FurlongReshape;

/* Returns how many pixels around the mask the work needs. */
gint furlong_reshape_margin (const FurlongReshape *reshape, const FurlongRaster *mask);

/* The new mask has the rectangle and the format of the gray `mask`. The metric is flat. */
FurlongRaster *furlong_reshape (const FurlongRaster *mask, const FurlongReshape *reshape,
                                const FurlongMetric *metric, FurlongProgress *progress,
                                GError **error);
