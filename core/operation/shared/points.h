/* Places, given as a list of points or as a path. */
#pragma once

#include "support/geometry.h"
#include "support/raster.h"
#include "task/argument.h"

typedef struct
{
  GArray    *points;
  GPtrArray *strokes;
} FurlongPlaceSettings;

extern const FurlongArgument furlong_place_arguments[];

/* Refuses half a point, and too many. */
gboolean furlong_points_check (const GArray *points, GError **error);

/* Finds the pixel of `frame` that the point with this index names. Refuses one outside. */
gboolean furlong_points_locate (const GArray *points, guint index, const FurlongRaster *frame,
                                FurlongPoint *point, GError **error);
