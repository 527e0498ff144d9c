/* Gathers what GIMP keeps of an elevation file, for core/terrain to read. */
#pragma once

#include <libgimp/gimp.h>

#include "terrain/georeference.h"

/* Tells whether the image claims to be georeferenced at all. If so, reading it may still fail. */
gboolean furlong_image_has_georeference (GimpImage *image);

FurlongGeoreference *furlong_read_georeference (GimpImage *image, GimpDrawable *drawable,
                                                FurlongHeightUnit unit, GError **error);

/* Makes furlong_read_georeference refuse this layer, which lies over terrain but holds no heights.
 */
void furlong_mark_as_no_terrain (GimpLayer *layer);
