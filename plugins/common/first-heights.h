/* Finds the layer that holds an image's heights, and gives them a scale to start with. */
#pragma once

#include "common/dialog.h"

/* Returns a result's source or the heights under a painted layer, and otherwise the call's own
 * drawable. */
GimpDrawable *furlong_find_heights (const FurlongCall *call);

/* For the facts of a thing that is made on heights: color, and a scale, a relief and a legend if
 * there are none yet. What `lies_low` goes under the user's paint.
 */
void furlong_start_a_map (const FurlongDialog *dialog, gboolean lies_low);

/* Asks for no relief and no legend if the map has one from another result. */
void furlong_drop_doubles (const FurlongCall *call);

/* Makes the lines this share of the drawable's longer side, but at least `least` pixels. */
void furlong_scale_lines (const FurlongDialog *dialog, gdouble share, gdouble least);
