/* The renderings of a Voronoi tessellation. */
#pragma once

#include "cells/cells.h"
#include "operation/cell-settings.h"

/* What they draw from. */
typedef struct
{
  const FurlongCellsTask *settings;
  const FurlongSetup     *setup;
  const FurlongCells     *cells;
  const FurlongVertex    *centers; /* NULL, or a finer place for each of the setup's sites */
} FurlongTessellation;

extern const FurlongRendering furlong_cell_renderings[];
