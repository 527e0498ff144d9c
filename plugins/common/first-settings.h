/* Chooses the settings that a dialog opens with, so that pressing OK at once gives something
 * useful. The last choice stands if it was made on this image, or if it suits this one.
 */
#pragma once

#include "common/call.h"

void furlong_choose_first_seeds (const FurlongCall *call, const FurlongRaster *source,
                                 gboolean wants_points);

/* Shapes are the selection, or else whichever of dark, light and opaque pixels stand out. */
void furlong_choose_first_shapes (const FurlongCall *call, const FurlongRaster *source);

/* For a route, a drawing in two tones is a maze, and anything else is terrain. */
void furlong_choose_first_ground (const FurlongCall *call, const FurlongRaster *source);
