/* Traces the middles of shapes as smooth strokes. */
#pragma once

#include "shapes/depths.h"
#include "support/curves.h"

/* There is one stroke for each branch of the pruned medial axis, and those that meet end in the
 * very same place. A loop with no junction is closed, and a round shape is a dot. The depths need
 * their offsets.
 */
FurlongCurves *furlong_trace_center_lines (const FurlongDepths *depths, gdouble prune,
                                           GError **error);
