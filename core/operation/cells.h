/* Draws a Voronoi tessellation: which seed is nearest to each pixel. */
#pragma once

#include "operation/cell-settings.h"

typedef struct
{
  FurlongResult  result;
  gint           count;
  FurlongCurves *path;
} FurlongCellsResult;

extern const FurlongOperation furlong_cells_operation;

/* Whether the metric lets seeds have head starts. */
gboolean furlong_cells_take_head_starts (const FurlongTask *task);
