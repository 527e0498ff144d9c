/* Draws a result's legend, and finds a place for it. */
#pragma once

#include <libgimp/gimp.h>

#include "task/operation.h"

/* Returns a small picture in the canvas's format, which lies at the edge of the result where it
 * hides least. In `image`, which may be NULL, it also avoids paths, and legends other than `old`.
 * `old_path` is about to go, and may be NULL too.
 */
FurlongRaster *furlong_draw_legend (const FurlongTask *task, const FurlongResult *result,
                                    GimpImage *image, GimpItem *old, GimpItem *old_path,
                                    GError **error);

/* Moves the legends that a new route crosses, but for its own and those with a locked position. */
void furlong_move_legends_aside (const FurlongRaster *route, GimpImage *image, GimpItem *own);

/* A map needs one scale bar, so this hides the source's legends that are no more, but for `own`. */
void furlong_hide_scale_bars (GimpImage *image, GimpDrawable *source, GimpItem *own);
