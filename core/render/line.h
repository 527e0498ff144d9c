/* Antialiased lines with round ends and joints. */
#pragma once

#include "render/paint.h"
#include "support/geometry.h"

/* Raises `coverage`, a byte for each pixel of the canvas, along one segment. */
void furlong_draw_segment (const FurlongCanvas *canvas, guint8 *coverage, FurlongVertex start,
                           FurlongVertex end, gdouble line_width);

/* Ink as opaque as `coverage`, but none where `blocked` (which may be NULL). */
FurlongRaster *furlong_render_coverage (const FurlongCanvas *canvas, const guint8 *coverage,
                                        const guint8 *blocked, const FurlongColor *ink,
                                        GError **error);
