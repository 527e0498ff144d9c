/* Takes the whiskers off a skeleton. */
#pragma once

#include "shapes/skeleton.h"

/* Drops each free branch that sticks out of its junction's disc by less than `prune` pixels, beyond
 * what the grid can cause. The fork into the two corners of a square end goes up to three times
 * that.
 */
gboolean furlong_skeleton_prune (FurlongSkeleton *skeleton, gdouble prune, GError **error);
