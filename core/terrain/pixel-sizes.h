/* How large a map's pixels are on the ground. */
#pragma once

#include "terrain/map-system.h"

/* Sizes are in metres, and errors are fractions of the true length. */
typedef struct
{
  FurlongPixelSize *rows;        /* Each row of the layer has one. Free them with g_free. */
  gboolean          rows_differ; /* If not, each is `middle`. */
  FurlongPixelSize  middle;
  gdouble           edge_error; /* In no row is `middle` out by more than this. */
  gdouble           error;     /* Nowhere, and in no direction, are `rows` out by more than this. */
  gboolean          is_unsure; /* These are sizes on the map, and its scale is not known. */
} FurlongPixelSizes;

gboolean furlong_pixel_sizes_measure (FurlongPixelSizes *sizes, const FurlongMapSystem *map,
                                      gint width, gint height, GError **error);
