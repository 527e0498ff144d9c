#include "common/frames.h"

void
furlong_call_deliver_frames (const FurlongCall *call     G_GNUC_UNUSED,
                             const FurlongTask *task     G_GNUC_UNUSED,
                             const FurlongResult *result G_GNUC_UNUSED)
{
}
