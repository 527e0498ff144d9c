/* What the effects share. They paint on the layer itself, so that they need no second picture. */
#pragma once

#include "effect/shape.h"
#include "render/paint.h"

/* An effect draws on whatever it gets, which may be a part of a layer. These checks are for the
 * caller, who knows the whole: one refuses samples that are no finite numbers, and the other a
 * layer with no shape in the frame.
 */
gboolean furlong_layer_check_numbers (const FurlongRaster *layer, GError **error);
gboolean furlong_layer_check_shape (const FurlongRaster *layer, const FurlongRaster *frame,
                                    gboolean antialias, GError **error);

/* Refuses a layer with no pixel of at least this alpha. */
gboolean furlong_layer_check_alpha (const FurlongRaster *layer, gdouble least, GError **error);

/* Refuses a layer of one pixel, and one that lacks the memory for itself, the margin, and
 * `per_pixel` bytes more. The frame needs no pixels.
 */
gboolean furlong_layer_check_size (const FurlongRaster *frame, FurlongShapeMargin margin,
                                   gdouble per_pixel, GError **error);

/* Returns a margin that is `empty` pixels wide, or where it wraps, as wide as the effect reaches.
 */
FurlongShapeMargin furlong_layer_margin (gint empty, gint reach, gboolean wrap_x, gboolean wrap_y);

/* Measures the shape of the layer's alpha. Only a margin gives it an edge at the layer's border. */
FurlongShape *furlong_layer_measure (const FurlongRaster *layer, FurlongShapeMargin margin,
                                     FurlongShapeRuler ruler, GError **error);

/* Fills all four channels with a row of the layer, for a FurlongRowFunc. */
void furlong_layer_read_row (const FurlongRaster *layer, gint y, gdouble *const channels[4]);
