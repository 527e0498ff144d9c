/* Finds the center lines, the thickness or the parts of shapes. */
#pragma once

#include "operation/shared/ink.h"

typedef enum
{
  FURLONG_SHAPES_CENTER_LINES,
  FURLONG_SHAPES_THICKNESS,
  FURLONG_SHAPES_THICKNESS_GRADIENT,
  FURLONG_SHAPES_PARTS,
  FURLONG_SHAPES_PART_LABELS,
} FurlongShapesRender;

typedef struct
{
  FurlongTask        task;
  gint               pixels; /* FurlongPixelClass */
  gdouble            threshold;
  FurlongInkSettings ink;
  gdouble            prune;
  gboolean           create_path;
  gint               least_area;
} FurlongShapesTask;

typedef struct
{
  FurlongResult  result;
  gint           count;
  FurlongCurves *path;
} FurlongShapesResult;

extern const FurlongOperation furlong_shapes_operation;
