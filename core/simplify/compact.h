/* Gives control points the colors that draw the picture best and store in few bits. */
#pragma once

#include "simplify/points.h"

/* Fits the color samples to the picture by least squares, and rounds them to a step that is small
 * beside the error that remains. Alpha stays. So does all of a picture that has voids, or whose
 * samples are no integers of 8 or 16 bits.
 */
gboolean furlong_control_points_compact (FurlongControlPoints *points, const FurlongRaster *picture,
                                         FurlongProgress *progress, GError **error);
