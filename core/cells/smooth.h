/* Evens out the ragged borders of cells. */
#pragma once

#include "cells/cells.h"

/* Each pixel of a cell goes to the cell that is commonest within `radius`. A cell that would vanish
 * keeps its pixels.
 */
gboolean furlong_cells_smooth (FurlongCells *cells, gdouble radius, FurlongProgress *progress,
                               GError **error);
