/* Points, layers and paths mean something only in their own image, so they are not saved with the
 * last values. This keeps them until GIMP quits, for Repeat and Re-Show on that image.
 */
#pragma once

#include "common/call.h"

void furlong_call_remember (const FurlongCall *call);

/* Returns whether the procedure last ran on this image. */
gboolean furlong_call_recall (const FurlongCall *call);
