/* Finds the pixels that no path may touch: obstacles, ground with no height, and the clearance
 * round both.
 */
#pragma once

#include "field/ground.h"
#include "operation/shared/ground.h"

typedef enum
{
  FURLONG_FREE,
  FURLONG_OBSTACLE,
  FURLONG_NO_DATA,
  FURLONG_TOO_CLOSE,
  FURLONG_WATER,
  FURLONG_OUTSIDE, /* Of a maze */
} FurlongBlockage;

/* Sets `blocked` to a FurlongBlockage for each pixel of `ground`, which has no obstacles yet, or
   leaves it NULL if all are free. */
gboolean furlong_find_obstacles (const FurlongTask *task, const FurlongGround *ground,
                                 guint8 **blocked, GError **error);
