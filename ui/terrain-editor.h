/* How the layer's values become heights, with offers for what the file seems to be. */
#pragma once

#include "analysis/terrain.h"
#include "ui/form.h"

/* A hidden setting: the pixel width of the file that the other settings were made for, or 0. */
#define FURLONG_FILE_PIXEL_WIDTH "file-pixel-width"

/* If the settings were made for a file with another pixel width, takes back the size that was
 * filled in for that one, and returns TRUE.
 */
gboolean furlong_adopt_file (GObject *config, gdouble file_width);

void furlong_terrain_editor_add (FurlongForm *form, GtkWidget *section, const FurlongRaster *source,
                                 FurlongPixelSize pixel_size);
