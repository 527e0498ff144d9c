/* How large a map's pixels are on the ground. */
#pragma once

#include "terrain/map-system.h"

/* Sizes are in metres, and errors are fractions of the true length. */
typedef struct
{
  FurlongPixelSize *rows;        /* One for each row of the layer; free with g_free */
  gboolean          rows_differ; /* If not, each is `middle`. */
  FurlongPixelSize  middle;
  gdouble           edge_error; /* Greatest error of `middle` against `rows` */
  gdouble           error;      /* Greatest error of `rows`, anywhere and in any direction */
  gboolean          is_unsure;  /* The map's scale is not known, so these are sizes on the map. */
} FurlongPixelSizes;

gboolean furlong_pixel_sizes_measure (FurlongPixelSizes *sizes, const FurlongMapSystem *map,
                                      gint width, gint height, GError **error);
