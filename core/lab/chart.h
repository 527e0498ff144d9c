/* Draws a metric's distances round the origin, as large as the canvas holds. */
#pragma once

#include "lab/octant.h"
#include "lab/verdict.h"
#include "render/paint.h"

typedef struct
{
  const FurlongOctant  *octant;
  const FurlongVerdict *verdict;       /* A shortcut is drawn as a triangle. */
  gboolean              shows_error;   /* Or else nested discs under true circles. */
  gdouble               largest_error; /* The error that gets the full color. */
} FurlongChart;

FurlongRaster *furlong_chart_paint (const FurlongChart *chart, const FurlongCanvas *canvas,
                                    GError **error);
