/* What the effects on a layer share: which layers they refuse, and reading one. */
#pragma once

#include "effect/shape.h"
#include "render/paint.h"

/* Refuses a layer of one pixel, and one with samples that are no finite numbers. */
gboolean furlong_layer_check (const FurlongRaster *layer, GError **error);

/* The error for a layer that has nothing to work on. */
gboolean furlong_layer_fail_empty (GError **error);

/* Checks the layer, and measures the shape of its alpha up to `margin` (at least 1) around it. */
FurlongShape *furlong_layer_measure (const FurlongRaster *layer, gint margin,
                                     const FurlongShapeRuler *ruler, GError **error);

/* The canvas, laid over the layer and a margin around it. */
FurlongCanvas furlong_layer_canvas (const FurlongCanvas *format, const FurlongRaster *layer,
                                    gint margin);

/* For a FurlongRowFunc: fills all four channels with the layer's pixels under the canvas's row. */
void furlong_layer_read_row (const FurlongRaster *layer, const FurlongCanvas *canvas, gint y,
                             gdouble *const channels[4]);
