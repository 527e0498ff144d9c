/* Draws an outline or a glow along the edge of a layer's shape. */
#pragma once

#include "metric/metric.h"
#include "render/paint.h"

/* XCF files store these numbers. */
typedef enum
{
  FURLONG_STROKE_OUTSIDE,
  FURLONG_STROKE_INSIDE,
  FURLONG_STROKE_CENTER,
} FurlongStrokePosition;

typedef struct
{
  gdouble      width;
  gint         position; /* FurlongStrokePosition */
  FurlongColor color;
  gdouble      softness; /* It fades out over this share of the width. */
  gboolean     antialias;
} FurlongStroke;

/* Returns how far the picture reaches past each edge of the layer. */
gint furlong_stroke_margin (const FurlongStroke *stroke);

/* The layer has alpha and a transparent margin, and the canvas lies over it. The metric is flat,
 * and no step of it costs less than the rows or columns that it crosses.
 */
gboolean furlong_stroke_draw (FurlongRaster *layer, const FurlongStroke *stroke,
                              const FurlongMetric *metric, const FurlongCanvas *canvas,
                              GError **error);
