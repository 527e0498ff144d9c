/* A metric's distances from one pixel on open, level ground, to compare with a circle. */
#pragma once

#include "field/field.h"

/* A square field of side 2 × radius + 1 round one seed, in pixels whatever the settings' units. */
FurlongField *furlong_disc_field (const FurlongMetricSettings *settings, gint radius,
                                  GError **error);

/* The largest of |distance − Euclidean| / Euclidean round the circle that the field just holds;
 * infinite if some pixel there cannot be reached.
 */
gdouble furlong_disc_largest_error (const FurlongField *disc);
