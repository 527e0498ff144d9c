/* Suits the settings that a dialog opens with to an elevation file, or to the lack of one. */
#pragma once

#include "common/call.h"

/* Saved settings of version 1.0 have this hidden one. It is the pixel width that the dialog had
 * filled in from an elevation file, or 0.
 */
#define FURLONG_FILE_PIXEL_WIDTH "file-pixel-width"

/* On an elevation file, OK then gives a finished map. On any other image, what was set for the last
 * such file is taken back. Choices that were made on this same image stand.
 */
void furlong_choose_first_terrain (const FurlongCall *call, const FurlongRaster *source);
