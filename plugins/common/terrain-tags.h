/* Gathers what GIMP keeps of an elevation file, for core/terrain to read. */
#pragma once

#include <libgimp/gimp.h>

#include "terrain/georeference.h"

/* Tells whether the image claims to be georeferenced at all. If so, reading it may still fail. */
gboolean furlong_image_has_georeference (GimpImage *image);

FurlongGeoreference *furlong_read_georeference (GimpImage *image, GimpDrawable *drawable,
                                                FurlongHeightUnit unit, GError **error);

/* Call this on a new layer before it is inserted. furlong_read_georeference then refuses it. */
void furlong_mark_as_result (GimpLayer *layer, gboolean is_relief);

/* Whether this is a result, or a layer for painting on, over an elevation file's own. */
gboolean furlong_is_added_layer (GimpImage *image, GimpDrawable *drawable);
