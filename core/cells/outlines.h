/* The borders between cells, as a path. */
#pragma once

#include "cells/cells.h"
#include "support/curves.h"

/* Each border is one stroke, and strokes that meet end in the same point. The ground's corner is at
 * (0, 0). A pixel is `aspect` times as wide as high.
 */
FurlongCurves *furlong_cells_trace (const FurlongCells *cells, gdouble aspect, GError **error);
