/* A georeference is what an elevation file says of itself: heights in metres, true pixel sizes,
   and where it lies.

   Rows and places count from the layer's own top left pixel, and whole numbers are pixel
   centres. */
#pragma once

#include "terrain/heights.h"
#include "terrain/pixel-sizes.h"

/* Reference counted and read-only, so that threads can share it. */
typedef struct
{
  FurlongHeightScale heights;
  FurlongPixelSizes  sizes;
  FurlongMapSystem   map;
  /* Why lengths or heights may be out, or NULL. */
  gchar *warning;

  FurlongShift shift;         /* From the map's datum to WGS 84 */
  gchar       *place_warning; /* Why longitudes and latitudes may be out, or NULL */
} FurlongGeoreference;

/* Tells whether the image claims to be georeferenced at all. If so, reading it may still fail. */
gboolean furlong_has_georeference (const FurlongTerrainTags *tags);

/* The error names the cause and a remedy. */
FurlongGeoreference *furlong_georeference_new (const FurlongTerrainTags *tags,
                                               FurlongHeightUnit unit, GError **error);
FurlongGeoreference *furlong_georeference_ref (FurlongGeoreference *georeference);
void                 furlong_georeference_unref (FurlongGeoreference *georeference);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongGeoreference, furlong_georeference_unref)

/* True for a map of the Earth in a projection whose formulas Furlong has. */
gboolean furlong_georeference_has_places (const FurlongGeoreference *georeference);

/* Returns longitude and latitude in WGS 84. For the map's own coordinates, see
   furlong_map_coordinates. */
FurlongPlace furlong_georeference_place (const FurlongGeoreference *georeference,
                                         FurlongVertex              pixel);
