/* Closes the gaps in a drawing's lines. */
#pragma once

#include <math.h>

#include "flats/drawing.h"
#include "support/progress.h"

/* Draws a join across each gap of up to `gap` pixels. Afterwards paper that touches at a corner
 * also touches along a side.
 */
gboolean furlong_close_gaps (FurlongDrawing *drawing, gdouble gap, FurlongProgress *progress,
                             GError **error);

/* A join is only a guess, so it counts as an opening: the surer it is, the narrower. This returns
 * that width from the join's level.
 */
static inline gdouble
furlong_join_width (gint level)
{
  return level * level / 64.0;
}
