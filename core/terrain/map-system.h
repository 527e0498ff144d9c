/* A map system says where an image's pixels lie on its map, and the map on the globe. */
#pragma once

#include "support/geometry.h"
#include "terrain/epsg.h"
#include "terrain/tags.h"

typedef struct
{
  FurlongVertex     origin;      /* This is the centre of the first pixel, in the map's own unit. */
  FurlongVertex     right, down; /* Each is a step of one pixel, in the same unit. */
  gdouble           unit;        /* This is in metres, or in degrees for a map in degrees. */
  FurlongProjection projection;
  FurlongGlobe      globe;
} FurlongMapSystem;

gboolean furlong_map_system_read (FurlongMapSystem *map, const FurlongTerrainTags *tags,
                                  GError **error);

/* Returns the system of a tile of SRTM, one degree square, with pixels centred on its edges. */
FurlongMapSystem furlong_map_system_for_tile (FurlongPlace south_west, gint side);

/* The result is in the map's own unit. */
FurlongVertex furlong_map_coordinates (const FurlongMapSystem *map, FurlongVertex pixel);

/* The place is on the map's own datum, but counts from Greenwich. It is NaN if that cannot be
   told. */
FurlongPlace furlong_map_place (const FurlongMapSystem *map, FurlongVertex pixel);
