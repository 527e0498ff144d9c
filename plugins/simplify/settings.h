/* Simplify and the export share this choice of control points. */
#pragma once

#include "common/dialog.h"

/* Adds the preview and the section for its arguments. */
void furlong_dialog_add_control_points (FurlongDialog *dialog);
