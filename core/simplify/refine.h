/* Improves a choice of control points. The DTOCS sees how much a picture varies, but not what the
 * triangles get wrong: it spends points on noise, and places them beside an edge rather than on it.
 */
#pragma once

#include "simplify/levels.h"

/* Bytes that each point needs while refining. */
#define FURLONG_REFINE_MEMORY 360
/* With more points than this, a round takes so long that short cuts are worth a little error. */
#define FURLONG_MANY_POINTS 20000

/* Adds points until there are `budget` or nothing is left to correct, and trades those that save
 * least error for those that would save most. `pixels` (guint32, rising) is changed in place.
 *
 * A sharp edge needs a point on each side, and the first alone may do harm, so no trade would add
 * it. Pixels that are off by more than `largest_miss` therefore get points outside the budget.
 *
 * `*mesh` gets the mesh of the final points if that is at hand, and is otherwise left alone.
 */
gboolean furlong_refine_points (const FurlongLevels *levels, GArray *pixels, gint budget,
                                gdouble largest_miss, FurlongMesh **mesh, FurlongProgress *progress,
                                GError **error);
