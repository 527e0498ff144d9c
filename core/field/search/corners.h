/* Tells whether ground is out of reach only because steps may not cut the corners of obstacles. */
#pragma once

#include "field/field.h"

/* Counts the goals that the `seeds` would reach by cutting corners, and do not reach now. Without
 * `goals`, every pixel is one.
 */
gboolean furlong_count_past_corners (const FurlongGround *ground, const FurlongMetric *metric,
                                     const guint8 *seeds, const FurlongPoint *goals, gssize n_goals,
                                     gssize *count, GError **error);
