/* How large a map's pixels are on the ground. */
#pragma once

#include "terrain/map-system.h"

/* Sizes are in metres, and errors are fractions of the true length. */
typedef struct
{
  FurlongPixelSize *rows;        /* one for each row of the layer; free with g_free */
  gboolean          rows_differ; /* if not, each is `middle` */
  FurlongPixelSize  middle;
  gdouble           edge_error; /* the most by which `middle` is out in any row */
  gdouble           error;     /* the most by which `rows` are out, anywhere and in any direction */
  gboolean          is_unsure; /* these are sizes on the map, and its scale is not known */
} FurlongPixelSizes;

gboolean furlong_pixel_sizes_measure (FurlongPixelSizes *sizes, const FurlongMapSystem *map,
                                      gint width, gint height, GError **error);
