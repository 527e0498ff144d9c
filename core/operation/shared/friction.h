/* Reads how much a painted layer slows each step. */
#pragma once

#include "operation/shared/ground.h"

/* Returns one number for each pixel of `frame`. It is negative or not finite where the way is
   barred. */
gfloat *furlong_read_friction (const FurlongFrictionSettings *settings, const FurlongRaster *frame,
                               GError **error);
