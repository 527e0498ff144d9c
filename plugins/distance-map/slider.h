/* The slider under the view, which moves through the progress of a published algorithm or the
   slices of a volume. */
#pragma once

#include "common/dialog.h"

void furlong_dialog_add_slider (FurlongDialog *dialog);
