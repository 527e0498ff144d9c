/* Controls that make a distance map into a finished texture. */
#pragma once

#include "common/dialog.h"

void furlong_dialog_add_texture (FurlongDialog *dialog, GtkWidget *section);
