/* Computes a distance field. The one place that picks the algorithm. */
#pragma once

#include "field/field.h"

FurlongField *furlong_field_compute (const FurlongFieldJob *job, GError **error);

/* The straight line in pixels to the nearest seed, which the field names. Of the ground, only its
 * size and its tiling count.
 */
FurlongField *furlong_field_in_pixels (const FurlongGround *ground, const guint8 *seeds,
                                       FurlongProgress *progress, GError **error);
