/* Renderings of a grid of numbers. Whatever is not finite comes out transparent. */
#pragma once

#include "render/paint.h"

typedef struct
{
  gfloat   least, greatest; /* Only finite numbers count. With none, both are 0. */
  gboolean has_holes;
} FurlongRange;

FurlongRange furlong_measure_range (const gfloat *numbers, gint width, gint height);

/* Paints offset + number / divisor: as gray or, given a `gradient` (of FurlongColor), as the colour
 * at that position from 0 to 1.
 */
FurlongRaster *furlong_render_ramp (const FurlongCanvas *canvas, const gfloat *numbers,
                                    gboolean has_holes, gdouble offset, gdouble divisor,
                                    const GArray *gradient, GError **error);

/* Lines where the number is a multiple of `interval`, up to `last` times on either side of 0. */
FurlongRaster *furlong_render_contours (const FurlongCanvas *canvas, const gfloat *numbers,
                                        gdouble interval, gdouble last, gdouble line_width,
                                        const FurlongColor *ink, GError **error);

/* Ink wherever the number is finite. */
FurlongRaster *furlong_render_area (const FurlongCanvas *canvas, const gfloat *numbers,
                                    const FurlongColor *ink, GError **error);
