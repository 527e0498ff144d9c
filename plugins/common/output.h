/* Chooses the format of a result, and makes images and layers in it. */
#pragma once

#include "common/call.h"

/* Sets the format of the task's canvas to that of the layer that its rendering needs. */
void furlong_call_plan_canvas (const FurlongCall *call, FurlongTask *task);

/* Whether the result goes into an image of its own, since the user's cannot hold it. */
gboolean furlong_call_needs_new_image (const FurlongCall *call, const FurlongTask *task);

/* The profile that the result's colors are stored in, or NULL for sRGB or grays. */
GimpColorProfile *furlong_call_result_profile (const FurlongCall   *call,
                                               const FurlongCanvas *canvas);

/* Whether the image has the sRGB tone curve, whatever its profile says. */
gboolean furlong_image_is_perceptual (GimpImage *image);

/* The raster has the size and the format of the drawable. */
void furlong_write_drawable (GimpDrawable *drawable, const FurlongRaster *raster);

/* Makes an image with no layers, in which a layer stores exactly the samples of such a raster. */
GimpImage *furlong_image_new (gint width, gint height, FurlongSampleType type, gboolean is_color,
                              gboolean is_linear);

/* GIMP mixes even an opaque layer with what is under it, so voids that are NaN or huge spoil all
 * layers above them. If the heights have any, this makes their relief replace what is under it.
 */
void furlong_hide_voids (GimpImage *image, GimpLayer *relief, const FurlongRaster *heights);

/* Makes a layer for the image, filled but not yet inserted. The raster has the image's format. */
GimpLayer *furlong_layer_new (GimpImage *image, const gchar *name, const FurlongRaster *raster);
