/* Tells whether ground is out of reach only because steps may not cut the corners of obstacles. */
#pragma once

#include "field/field.h"

/* Sets `would_connect` if cutting corners would let the `seeds` reach some goal that they do not
 * reach now. Without `goals`, every pixel is one.
 */
gboolean furlong_corners_would_connect (const FurlongGround *ground, const FurlongMetric *metric,
                                        const guint8 *seeds, const FurlongPoint *goals,
                                        gssize n_goals, gboolean *would_connect, GError **error);
