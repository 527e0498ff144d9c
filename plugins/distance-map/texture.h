/* Controls that make a distance map into a finished texture. */
#pragma once

#include "common/dialog.h"

void furlong_dialog_add_texture (FurlongDialog *dialog, GtkWidget *section);

/* The facts of a game texture: its seeds, spread, margin and scale. */
void furlong_size_texture (const FurlongDialog *dialog);

/* Drops any scale that the drawable has as a map. */
void furlong_measure_in_pixels (const FurlongDialog *dialog);
