/* Draws an outline or a glow along the edge of a layer's shape. */
#pragma once

#include "metric/metric.h"
#include "render/paint.h"

/* XCF files store these numbers. */
typedef enum
{
  FURLONG_OUTLINE_OUTSIDE,
  FURLONG_OUTLINE_INSIDE,
  FURLONG_OUTLINE_CENTER,
} FurlongOutlinePosition;

typedef struct
{
  gdouble      width;
  gint         position; /* FurlongOutlinePosition */
  FurlongColor color;
  gdouble      softness; /* Share of the width that fades out */
  gboolean     antialias, wrap_x, wrap_y;
} FurlongOutline;

/* Returns how far the picture reaches past each edge of the layer that does not wrap. */
gint furlong_outline_margin (const FurlongOutline *outline);

/* Returns how far away a pixel of the layer can change the picture. */
gint furlong_outline_reach (const FurlongOutline *outline);

/* The layer has alpha and a transparent margin, and the canvas lies over it. The metric is flat,
 * and no step of it costs less than the rows or columns that it crosses.
 */
gboolean furlong_outline_draw (FurlongRaster *layer, const FurlongOutline *outline,
                               const FurlongMetric *metric, const FurlongCanvas *canvas,
                               GError **error);
