/* The choice of control points, which Simplify and the export share. */
#pragma once

#include "common/dialog.h"

/* Adds the preview and the section for its arguments. */
void furlong_dialog_add_control_points (FurlongDialog *dialog);
