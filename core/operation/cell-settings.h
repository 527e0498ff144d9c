/* The settings of a Voronoi tessellation. */
#pragma once

#include "cells/density.h"
#include "operation/shared/ink.h"
#include "operation/shared/seeds.h"

typedef enum
{
  FURLONG_CELLS_PALETTE,
  FURLONG_CELLS_AVERAGE,
  FURLONG_CELLS_SEED_COLOR,
  FURLONG_CELLS_BORDERS,
  FURLONG_CELLS_LABELS,
  FURLONG_CELLS_EDGE_DISTANCE,
  FURLONG_CELLS_STONES,
  FURLONG_CELLS_DOTS,
  FURLONG_CELLS_MARK_COLOR,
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
  GArray               *head_starts;
  gint                  density; /* FurlongDensity */
  gboolean              create_path;
  gdouble               smoothing;
} FurlongCellsTask;
