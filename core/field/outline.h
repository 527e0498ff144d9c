/* Distance to an antialiased edge, placed inside its pixels by their coverage. */
#pragma once

#include "field/field.h"

/* What becomes of the corner of a rectangle of whole pixels. */
typedef enum
{
  FURLONG_CORNERS_CUT, /* The edge runs slantwise through the corner pixel. */
  FURLONG_CORNERS_SQUARE,
} FurlongCorners;

/* Fills `distances` with the Euclidean distance from each pixel center to the edge between the
 * job's seeds and the rest, over open ground; infinity if there is no edge. From two pixels past
 * the job's max_distance, it may be too large. `coverage` runs from 0 to 1, and may be the same
 * array as `distances`. The edge goes through the center of a seed that is less than half covered.
 */
gboolean furlong_outline_distances (const FurlongFieldJob *job, const gfloat *coverage,
                                    FurlongCorners corners, gfloat *distances, GError **error);
