/* Renderings of a tessellation. */
#pragma once

#include "cells/cells.h"
#include "render/paint.h"

/* Colours, or on a gray canvas grays, that differ wherever two cells touch. */
FurlongRaster *furlong_render_palette (const FurlongCanvas *canvas, const FurlongCells *cells,
                                       GError **error);

/* The same for a map: it shows through, and no cell is blue like its sea. */
FurlongRaster *furlong_render_territories (const FurlongCanvas *canvas, const FurlongCells *cells,
                                           GError **error);

FurlongRaster *furlong_render_labels (const FurlongCanvas *canvas, const FurlongCells *cells,
                                      GError **error);
/* The source may lie anywhere, and is black outside. */
FurlongRaster *furlong_render_seed_colors (const FurlongCanvas *canvas, const FurlongCells *cells,
                                           const FurlongRaster *source, GError **error);

/* Each cell's mean colour, weighted by opacity. */
FurlongRaster *furlong_render_averages (const FurlongCanvas *canvas, const FurlongCells *cells,
                                        const FurlongRaster *source, GError **error);

FurlongRaster *furlong_render_borders (const FurlongCanvas *canvas, const FurlongCells *cells,
                                       const FurlongMetric *metric, gdouble line_width,
                                       const FurlongColor *ink, GError **error);

/* Returns each pixel's straight-line distance to the nearest border, in pixels. Infinite with none.
 */
gfloat *furlong_measure_to_borders (const FurlongCells *cells, const FurlongMetric *metric,
                                    GError **error);

/* Paints the pixels of label n in colors[n], or with `indices` in colors[indices[n]]. All of
 * the latter have one alpha, that of colors[1].
 */
FurlongRaster *furlong_render_cell_colors (const FurlongCanvas *canvas, const FurlongCells *cells,
                                           const FurlongColor *colors, const guint32 *indices,
                                           GError **error);
