#pragma once

#include "common/dialog.h"

void furlong_route_fill_dialog (FurlongDialog *dialog);
