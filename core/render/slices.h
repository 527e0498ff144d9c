/* Renders each cell on a raster of its own. */
#pragma once

#include "cells/cells.h"
#include "render/paint.h"

/* Returns one FurlongRaster for each label n from 1, in colors[n] and no larger than it must be. */
GPtrArray *furlong_render_each_cell (const FurlongCanvas *canvas, const FurlongCells *cells,
                                     const FurlongColor *colors, GError **error);
