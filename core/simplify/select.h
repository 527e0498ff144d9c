/* Chooses control points where the DTOCS exceeds the chessboard distance most.
 * L. Ikonen, V. Kyrki, P. Toivanen and H. Kälviäinen, "Image Compression Using Derivative
 * Information with Distance Transforms", 2000; L. Ikonen's thesis, 2006, section 6.1.
 */
#pragma once

#include "simplify/levels.h"

/* Starts from the corners. A pixel's excess is its DTOCS distance from the points so far, less its
 * chessboard distance from them. The pixel with the greatest becomes the next point, until there
 * are `budget` or no excess is above `epsilon`. Returns their indices (guint32), rising.
 *
 * A picture of more than `most_pixels` starts from the points of a copy of half its width and
 * height instead. With a tolerance, it is then cut into bands of rows, each of which meets the
 * tolerance with its own points. A draft is cut into bands too, unless the copy has room for nearly
 * all of its budget: then the copy's points are all that it gets.
 */
GArray *furlong_select_points (const FurlongLevels *surface, gdouble epsilon, gint budget,
                               gboolean is_draft, gint64 most_pixels, FurlongProgress *progress,
                               GError **error);
