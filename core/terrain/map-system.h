/* A map system says where an image's pixels lie on its map, and the map on the globe. */
#pragma once

#include "support/geometry.h"
#include "terrain/epsg.h"
#include "terrain/tags.h"

typedef struct
{
  FurlongVertex     origin;      /* Centre of the first pixel, in the map's own unit */
  FurlongVertex     right, down; /* Steps of one pixel, in the same unit */
  gdouble           unit;        /* In metres, or in degrees for a map in degrees */
  FurlongProjection projection;
  FurlongGlobe      globe;
  gboolean          has_odd_angles; /* The projection is spelled out, and not in degrees. */
} FurlongMapSystem;

gboolean furlong_map_system_read (FurlongMapSystem *map, const FurlongTerrainTags *tags,
                                  GError **error);

/* Returns the system of a tile of SRTM, one degree square, with pixels centred on its edges. */
FurlongMapSystem furlong_map_system_for_tile (FurlongPlace south_west, gint side);

/* In the map's own unit. */
FurlongVertex furlong_map_coordinates (const FurlongMapSystem *map, FurlongVertex pixel);

/* On the map's own datum, but counted from Greenwich. NaN if it cannot be told. */
FurlongPlace furlong_map_place (const FurlongMapSystem *map, FurlongVertex pixel);
