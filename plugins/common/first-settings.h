/* Chooses the settings that a dialog opens with, so that pressing OK at once gives something
 * useful. The last choice stands if it was made on this image, or if it suits this one.
 */
#pragma once

#include "analysis/terrain.h"
#include "common/call.h"

void furlong_choose_first_seeds (const FurlongCall *call, const FurlongRaster *source,
                                 gboolean wants_points);

/* For a route: a drawing in two tones is a maze, anything else is terrain. */
void furlong_choose_first_ground (const FurlongCall *call, const FurlongRaster *source);

/* Forgets the heights and the pixel size that came from another elevation file. Returns the pixel
 * size to fill in for this one, which is 0 if it has none.
 */
FurlongPixelSize furlong_choose_first_heights (const FurlongCall   *call,
                                               const FurlongRaster *source);
