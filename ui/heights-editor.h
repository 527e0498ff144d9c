/* How the layer's values become heights: one line that says what was read, and the fields behind
 * it. */
#pragma once

#include "ui/form.h"

/* `mean_rise` is that of the source's FurlongCharacter. `is_georeferenced` says that the image has
 * an elevation file's tags. Returns the box of the fold for the sea, slopes and directions.
 */
GtkWidget *furlong_heights_editor_add (FurlongForm *form, GtkWidget *section,
                                       const FurlongRaster *source, gdouble mean_rise,
                                       gboolean is_georeferenced);

/* While the config has this scale, the editor calls it a guess. */
void furlong_heights_editor_note_guess (GObject *config, gdouble pixel_width, gdouble height_range);
