/* What the effects share. They paint on the layer itself, so that they need no second picture. */
#pragma once

#include "effect/shape.h"
#include "render/paint.h"

/* Refuses a layer with samples that are no finite numbers. */
gboolean furlong_layer_check (const FurlongRaster *layer, GError **error);

/* Refuses a layer of one pixel, and one that lacks the memory for itself, a margin around it, and
 * `per_pixel` bytes more. The frame needs no pixels.
 */
gboolean furlong_layer_check_size (const FurlongRaster *frame, gint margin, gdouble per_pixel,
                                   GError **error);

/* Sets the error for a layer that has nothing to work on. */
gboolean furlong_layer_fail_empty (GError **error);

/* Checks the layer, and measures the shape of its alpha up to `margin` (at least 1) around it. */
FurlongShape *furlong_layer_measure (const FurlongRaster *layer, gint margin,
                                     const FurlongShapeRuler *ruler, GError **error);

/* Fills all four channels with a row of the layer, for a FurlongRowFunc. */
void furlong_layer_read_row (const FurlongRaster *layer, gint y, gdouble *const channels[4]);
