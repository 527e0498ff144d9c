/* Makes a result's frames into an image that plays as an animation. */
#pragma once

#include "common/call.h"

void furlong_call_deliver_frames (const FurlongCall *call, const FurlongTask *task,
                                  const FurlongResult *result);
