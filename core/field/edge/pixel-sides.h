/* Measures the Euclidean distance to the sides of pixels, for signed fields whose pixels are not
 * square. */
#pragma once

#include "field/field.h"

/* Measures from each pixel's centre to the nearest side between a seed and another free pixel. */
FurlongField *furlong_pixel_side_field (const FurlongFieldJob *job, GError **error);
