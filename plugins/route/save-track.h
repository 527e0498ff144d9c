/* A button that writes the picked route to a track file, while the dialog stays open. */
#pragma once

#include "common/dialog.h"

GtkWidget *furlong_save_track_button_new (FurlongDialog *dialog);
