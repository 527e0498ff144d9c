/* Draws a Voronoi tessellation: which seed is nearest to each pixel. */
#pragma once

#include "operation/shared/ink.h"
#include "operation/shared/seeds.h"

typedef enum
{
  FURLONG_CELLS_PALETTE,
  FURLONG_CELLS_AVERAGE,
  FURLONG_CELLS_SEED_COLOR,
  FURLONG_CELLS_BORDERS,
  FURLONG_CELLS_LABELS,
} FurlongCellsRendering;

typedef enum
{
  FURLONG_FILL_AUTO,
  FURLONG_FILL_OPAQUE,
  FURLONG_FILL_TRANSLUCENT,
} FurlongCellsFill;

typedef struct
{
  FurlongTask           task;
  FurlongSeedSettings   seeds;
  FurlongGroundSettings ground;
  FurlongInkSettings    ink;
  gint                  mode; /* FurlongCellMode */
  gint                  relax;
  gdouble               grout;
  gint                  fill; /* FurlongCellsFill */
} FurlongCellsTask;

typedef struct
{
  FurlongResult result;
  gint          count;
} FurlongCellsResult;

extern const FurlongOperation furlong_cells_operation;
