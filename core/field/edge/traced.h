/* Measures the distance to an antialiased edge, placed inside its pixels by their coverage. */
#pragma once

#include "field/field.h"

/* Distance maps trace plainly, since their results must stay as released. Effects trace finely. */
typedef enum
{
  FURLONG_TRACE_PLAIN,
  /* A rectangle of whole pixels keeps its corners, and a thin line is at least one pixel wide. */
  FURLONG_TRACE_FINE,
} FurlongTracing;

/* Fills `distances` with the Euclidean distance from each pixel center to the edge between the
 * job's seeds and the rest, over open ground; infinity if there is no edge. From two pixels past
 * the job's max_distance, it may be too large. `coverage` runs from 0 to 1, and may be the same
 * array as `distances`. A seed may be less than half covered.
 */
gboolean furlong_traced_distances (const FurlongFieldJob *job, const gfloat *coverage,
                                   FurlongTracing tracing, gfloat *distances, GError **error);

/* Refuses a job whose edge does not fit in memory beside its grids and `held_bytes` more. The edge
 * of a noisy picture takes four times as much as the grids, in blocks too small to be checked.
 */
gboolean furlong_traced_check_memory (const FurlongFieldJob *job, gdouble held_bytes,
                                      GError **error);
