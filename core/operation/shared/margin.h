/* Makes a setup that reaches past its drawable. There the drawable is transparent, and no pixel is
 * a seed unless transparent ones are. Only live filters can draw there, as an outline does.
 */
#pragma once

#include "operation/shared/seeds.h"

/* Refuses a margin that makes no sense, and enlarges `frame` by one that does. */
gboolean furlong_margin_check (const FurlongTask *task, gint margin, FurlongRaster *frame,
                               GError **error);

/* Makes the task's setup, with its seeds. `flags` are FurlongSeedFlags. */
FurlongSetup *furlong_margin_setup_new (FurlongTask *task, gint margin, guint flags,
                                        GError **error);

/* Returns how much of each pixel of that setup the seeds cover. */
gfloat *furlong_margin_coverage (const FurlongTask *task, gint margin, GError **error);

/* Returns whether the shape lies in the source's outermost pixels. The shape is the seeds, or the
 * rest if those are the transparent pixels.
 */
gboolean furlong_seeds_touch_edge (const FurlongTask *task);
