/* Finds where the strokes of a skeleton lie, to a fraction of a pixel. */
#pragma once

#include "shapes/skeleton.h"

/* Returns the place beside this pixel that is equally far from the two sides of the shape. */
FurlongVertex furlong_skeleton_middle (const FurlongSkeleton *skeleton, gint pixel);

/* Where two strokes cross, the medial axis has two junctions with a short bridge between them.
 * Returns the way from this junction on to such a bridge, or 0.
 */
guint furlong_junction_bridge (const FurlongSkeleton *skeleton, gint junction);

/* Returns where the branches would meet if they ran straight on, which the medial axis does not: it
 * sags toward the stem of a T. Both ends of a bridge have the same place.
 */
FurlongVertex furlong_junction_place (const FurlongSkeleton *skeleton, gint junction);
