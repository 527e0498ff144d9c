/* Joins the cells of seeds that have the same color. */
#pragma once

#include "cells/cells.h"

/* `cells` has one cell for each of the `seeds`, and ends with one for each color, in raster order
 * of their first seeds. The ground starts at `origin` in the image. Alpha is no part of a color,
 * and there is only black outside `colors`.
 */
gboolean furlong_cells_join_colors (FurlongCells *cells, const guint8 *seeds,
                                    const FurlongRaster *colors, FurlongPoint origin,
                                    GError **error);
