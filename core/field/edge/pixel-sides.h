/* The Euclidean distance to the sides of pixels, for signed fields with unequal pixels. */
#pragma once

#include "field/field.h"

/* Measures from each pixel's center to the nearest side between a seed and another free pixel. */
FurlongField *furlong_pixel_side_field (const FurlongFieldJob *job, GError **error);
