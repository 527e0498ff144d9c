/* Reads drawables, paths and colors from GIMP. */
#pragma once

#include "common/call.h"
#include "common/frame.h"

/* Finds the layer, mask or channel at the same place in a copy of the image. */
GimpItem *furlong_find_twin (GimpItem *item, GimpImage *copy);

/* Reads the stored samples. An indexed drawable gives its colors. */
FurlongRaster *furlong_read_unfiltered (GimpDrawable *drawable, GError **error);

/* Reads the samples after any live filters. Each drawable is read only once in a call. */
FurlongRaster *furlong_call_read_drawable (const FurlongCall *call, GimpDrawable *drawable,
                                           GError **error);

/* The same for a further drawable of a task that has its source. The raster also holds what the
 * filters draw past the drawable's edges, as far as the source and its margin reach.
 */
FurlongRaster *furlong_call_read_overhanging (const FurlongCall *call, GimpDrawable *drawable,
                                              const FurlongTask *task, GError **error);

/* Sets the task's `overhanging`, if it has a margin and its source has live filters. */
gboolean furlong_call_read_margin (const FurlongCall *call, FurlongTask *task, GError **error);

/* Gives the task the georeference of the call's drawable, if its settings ask for that. */
gboolean furlong_call_read_georeference (const FurlongCall *call, FurlongTask *task,
                                         GError **error);

/* Makes the next task read the image afresh. */
void furlong_call_forget_image (const FurlongCall *call);

/* Append the path's strokes as lines, and its anchors as x and y. `path` may be NULL. */
void furlong_read_strokes (GimpPath *path, GPtrArray *strokes);
void furlong_read_anchors (GimpPath *path, GArray *points);

/* GIMP 3.0 forgets a colour argument's default when it caches a plug-in, and sends transparency
 * instead. Nobody wants invisible ink, so that stands for the default.
 */
gboolean furlong_color_is_given (GeglColor *color);

/* Returns the color as the task's result must store it to look right. */
FurlongColor furlong_call_convert_color (const FurlongCall *call, const FurlongTask *task,
                                         GeglColor *color);
void         furlong_call_read_gradient (const FurlongCall *call, FurlongTask *task);
