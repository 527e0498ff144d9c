#pragma once

#include "common/dialog.h"

void furlong_lab_fill_dialog (FurlongDialog *dialog);
