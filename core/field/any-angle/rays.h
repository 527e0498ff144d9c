/* Starts a wave with straight lines from its seeds.
 *
 * Interpolation errs most where the front is sharply curved, which is near a seed. Each ray is a
 * real way to the pixels beside it, so its cost can stand until the wave finds a cheaper one.
 */
#pragma once

#include "field/any-angle/wave.h"

/* Gives a cleared or reopened wave seeds: the pixels that are 1 in `seeds`, all of them free.
 * `starts` is NULL, or a grid with the sum that each starts with.
 */
gboolean furlong_rays_start (FurlongWave *wave, const guint8 *seeds, const gfloat *starts,
                             FurlongProgress *progress, GError **error);
