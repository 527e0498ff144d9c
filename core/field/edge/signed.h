/* A signed distance field is negative inside the seeds, and zero on their edge. */
#pragma once

#include "field/field.h"

/* A pixel with no distance gets infinity with its own sign, and so may one past the job's
 * max_distance. With `coverage` (Euclidean only; see traced.h) the edge is antialiased.
 */
FurlongField *furlong_signed_field (const FurlongFieldJob *job, const gfloat *coverage,
                                    GError **error);
