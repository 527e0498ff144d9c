/* Draws lines between the painted cells of a tessellation. */
#pragma once

#include "cells/cells.h"
#include "render/paint.h"

/* `tiles` is a picture of the cells on this canvas, which the selection has not masked. */
FurlongRaster *furlong_grout_draw (const FurlongCanvas *canvas, const FurlongRaster *tiles,
                                   const FurlongCells *cells, const FurlongMetric *metric,
                                   gdouble width, const FurlongColor *color, GError **error);
