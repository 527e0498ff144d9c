/* Rebuilds a picture from few control points, for Simplify and for the .dtocs export. */
#pragma once

#include "operation/shared/ink.h"
#include "simplify/quality.h"
#include "simplify/simplify.h"

typedef enum
{
  FURLONG_SIMPLIFY_RECONSTRUCTION,
  FURLONG_SIMPLIFY_POINTS,
  FURLONG_SIMPLIFY_MESH,
  FURLONG_SIMPLIFY_FACETS,
} FurlongSimplifyRendering;

typedef struct
{
  FurlongTask             task;
  FurlongSimplifySettings choice;
  FurlongInkSettings      ink;
} FurlongSimplifyTask;

typedef struct
{
  FurlongResult         result;
  FurlongControlPoints *points;
  gint                  point_count;
  gdouble               psnr;
} FurlongSimplifyResult;

/* The export has the same task and result, but fewer arguments and no outputs. */
extern const FurlongOperation furlong_simplify_operation, furlong_dtocs_export_operation;
