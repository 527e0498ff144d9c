/* A signed distance field is negative inside the seeds, and zero on their edge. */
#pragma once

#include "field/field.h"

/* Where there is no distance the result is infinite, as it may be past the job's max_distance, with
 * the pixel's sign. With `coverage` (Euclidean only; see outline.h) the edge is antialiased.
 */
FurlongField *furlong_signed_field (const FurlongFieldJob *job, const gfloat *coverage,
                                    GError **error);
