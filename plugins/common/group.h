/* Results that are a group of layers. Call what changes the image inside an undo step. */
#pragma once

#include <libgimp/gimp.h>

#include "support/raster.h"

/* Gives the group one layer for each FurlongSlice, which covers at least the frame. A layer that
 * it got earlier for a slice of the same name gets new pixels, and the user's own layers stay.
 */
gboolean furlong_group_fill (GimpLayer *group, const GPtrArray *slices, const FurlongRaster *frame);

/* Removes a result layer. A group that holds layers of the user's stays, with only those. */
gboolean furlong_remove_result (GimpLayer *layer);

/* Refuses a group with a slice that is locked against changes. */
gboolean furlong_group_check_unlocked (GimpItem *group, GError **error);

/* What a selected item stands for: a mask for its layer, and a slice for its group. */
GimpItem *furlong_item_owner (GimpItem *item);
