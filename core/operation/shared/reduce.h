/* Makes a setup smaller, for a quick preview of a large layer. */
#pragma once

#include "operation/shared/setup.h"

/* Takes the task's `reduction` pixels each way as one, in a setup that has its seeds. Distances
 * keep their units. No seed and no wall vanishes, but narrow gaps close and small hills are lost,
 * so check and count whatever can be on the full setup first.
 */
gboolean furlong_setup_reduce (FurlongSetup *setup, const FurlongTask *task, GError **error);
