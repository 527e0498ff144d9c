/* The image as the user sees it. */
#pragma once

#include "common/call.h"
#include "ui/view/screen-image.h"

/* Whether other layers than its relief hide most of the call's drawable. */
gboolean furlong_drawable_is_covered (const FurlongCall *call);

/* Flattens the visible layers, or only those over the call's drawable. NULL if the drawable's own
 * pixels say as much.
 */
FurlongScreenImage *furlong_read_seen (const FurlongCall *call, gboolean only_above);
