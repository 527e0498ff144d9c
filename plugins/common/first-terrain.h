/* Suits the settings that a dialog opens with to an elevation file, or to the lack of one. */
#pragma once

#include "common/call.h"

void furlong_declare_hidden_settings (GimpProcedure *procedure);

/* On an elevation file, OK then gives a finished map. On any other image, what was set for the last
 * such file is taken back. Choices that were made on this same image stand.
 */
void furlong_choose_first_terrain (const FurlongCall *call, const FurlongRaster *source);

/* Reset and Load Saved Settings bring in settings that were made for another image. This makes them
 * use the file's scale exactly if this image has one. It leaves the user's own choice alone.
 */
void furlong_adopt_settings (const FurlongCall *call);

/* Turns on `convert-to-rgb` for an elevation file. That setting is never saved, since on most
 * images it would be an unwelcome change.
 */
void furlong_keep_map_in_color (const FurlongCall *call);

/* Makes the lines this share of the map's longer side. */
void furlong_scale_map_lines (const FurlongCall *call, const FurlongRaster *map, gdouble share);
