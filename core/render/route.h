/* A route as a map draws it. */
#pragma once

#include "render/paint.h"
#include "support/geometry.h"

typedef struct
{
  FurlongVertex place;
  gboolean      is_goal; /* A goal is filled with ink, and any other dot is white. */
  gboolean      is_via;  /* Drawn smaller. */
} FurlongDot;

typedef struct
{
  const GPtrArray *strokes; /* GArrays of FurlongVertex. */
  /* FurlongDot items. With any, the line gets a pale edge that shows on dark ground. */
  const GArray *dots;
  const guint8 *blocked; /* Pixels that get no line. May be NULL. */
  gdouble       line_width;
  FurlongColor  ink;
} FurlongRouteDrawing;

FurlongRaster *furlong_render_route (const FurlongCanvas       *canvas,
                                     const FurlongRouteDrawing *drawing, GError **error);

/* Paints a dot like a route's start on the picture, at each FurlongPoint. */
gboolean furlong_render_dots (FurlongRaster *picture, const FurlongCanvas *canvas,
                              const GArray *places, gdouble diameter, GError **error);
