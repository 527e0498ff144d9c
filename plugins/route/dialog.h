/* The route's dialog has the picker in place of a preview. */
#pragma once

#include "common/dialog.h"

void furlong_route_fill_dialog (FurlongDialog *dialog);
