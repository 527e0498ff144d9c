/* Makes a result's frames into an image that plays as an animation. */
#pragma once

#include "common/call.h"

/* Drops the task's frames if it only updates a result, which would leave an image each time. */
void furlong_call_plan_frames (const FurlongCall *call, FurlongTask *task);

void furlong_call_deliver_frames (const FurlongCall *call, const FurlongTask *task,
                                  const FurlongResult *result);
