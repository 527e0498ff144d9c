/* Makes each painted cell into a rounded, lit stone. */
#pragma once

#include "cells/cells.h"
#include "render/paint.h"

/* Takes the arguments of furlong_grout_draw. The mortar is `width` wide, and wider at corners. */
FurlongRaster *furlong_stones_draw (const FurlongCanvas *canvas, const FurlongRaster *tiles,
                                    const FurlongCells *cells, const FurlongMetric *metric,
                                    gdouble width, const FurlongColor *mortar, GError **error);
