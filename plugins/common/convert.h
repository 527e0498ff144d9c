/* Converts a gray image to RGB without changing the heights in it. */
#pragma once

#include "common/call.h"

/* Call this inside an undo step. */
gboolean furlong_call_convert_to_rgb (const FurlongCall *call);
