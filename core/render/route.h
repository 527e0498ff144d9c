/* A route as a map draws it. */
#pragma once

#include "render/paint.h"
#include "support/geometry.h"

/* A dot on a route. */
typedef struct
{
  FurlongVertex place;
  gboolean      is_goal; /* A goal is filled with ink, and any other dot is white. */
  gboolean      is_via;  /* Such a dot is smaller. */
} FurlongDot;

typedef struct
{
  const GPtrArray *strokes; /* Each is a GArray of FurlongVertex. */
  /* FurlongDot items. With any, the line also gets a pale edge that keeps it visible on all ground.
   */
  const GArray *dots;
  const guint8 *blocked; /* No line is drawn on these pixels. It may be NULL. */
  gdouble       line_width;
  FurlongColor  ink;
} FurlongRouteDrawing;

FurlongRaster *furlong_render_route (const FurlongCanvas       *canvas,
                                     const FurlongRouteDrawing *drawing, GError **error);
