/* Puts a new result in the place of an old one. Call what changes the image inside an undo step. */
#pragma once

#include <libgimp/gimp.h>

#include "support/raster.h"

/* Refuses an item that the user has locked against changes. */
gboolean furlong_check_unlocked (GimpItem *item, GError **error);

/* The layer gets the raster's pixels and rectangle. All else about it stays. */
gboolean furlong_layer_refill (GimpLayer *layer, const FurlongRaster *raster);

/* Removes `old`, and inserts `path` with its place and its look. */
void furlong_path_replace (GimpPath *old, GimpPath *path);
