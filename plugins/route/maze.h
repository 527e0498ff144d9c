/* Measures a maze, so that its answer is bold, keeps off the walls and stays inside. */
#pragma once

#include "common/dialog.h"

void furlong_fit_maze (const FurlongDialog *dialog);
