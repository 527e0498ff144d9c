/* What it costs to travel along a straight segment between any two places on the ground.
 *
 * Heights and friction are bilinear between the centers of the free pixels. Every place lies within
 * the rectangle of the pixel centers.
 */
#pragma once

#include "field/any-angle/travel.h"

/* A route keeps this many pixels from the corner of an obstacle. */
#define FURLONG_CLEARANCE 1e-3

/* Returns NaN where all the pixels round the place are obstacles. */
gdouble furlong_segment_height (const FurlongTravel *travel, FurlongVertex place);

/* The cost that routes are shaped by. It follows the ground cell by cell, so a route gains nothing
 * from where the pieces of furlong_segment_measure happen to fall. It is infinite if the segment
 * leaves the ground, touches an obstacle or runs on a cliff.
 *
 * A slope that is not tolerable only adds a fine, which leads a search back to gentler ground.
 * `too_steep`, which may be NULL, tells whether there is one.
 */
gdouble furlong_segment_cost (const FurlongTravel *travel, FurlongVertex from, FurlongVertex to,
                              gboolean *too_steep);

/* The cost by definition: the metric's step cost, summed over equal pieces no longer than a quarter
 * of a pixel. It is infinite if one is too steep or on a cliff. The segment must be clear of
 * obstacles.
 */
gdouble furlong_segment_measure (const FurlongTravel *travel, FurlongVertex from, FurlongVertex to);

static inline FurlongVertex
furlong_segment_at (FurlongVertex from, FurlongVertex to, gdouble share)
{
  return (FurlongVertex) { from.x + share * (to.x - from.x), from.y + share * (to.y - from.y) };
}

/* Returns the multiple of `change` at which a coordinate first passes a whole number. */
static inline gdouble
furlong_segment_first_crossing (gdouble start, gdouble change)
{
  return change == 0 ? INFINITY
                     : ((change > 0 ? floor (start) + 1 : ceil (start) - 1) - start) / change;
}

/* In pixels. The C library's hypot rounds differently from one system to the next. */
static inline gdouble
furlong_segment_span (FurlongVertex from, FurlongVertex to)
{
  return sqrt ((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
}

static inline FurlongVertex *
furlong_line_vertices (const GArray *line)
{
  return &g_array_index (line, FurlongVertex, 0);
}
