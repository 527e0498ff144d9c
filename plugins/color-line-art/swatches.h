/* The brush's color, some colors to start with, and those that the marks have. */
#pragma once

#include "common/dialog.h"
#include "ui/view/brush.h"

/* Returns the box of the colors that are used, for furlong_swatches_update. */
GtkWidget *furlong_swatches_add (FurlongDialog *dialog, GtkWidget *section, FurlongBrush *brush);

void furlong_swatches_update (GtkWidget *used, const FurlongBrush *brush);
