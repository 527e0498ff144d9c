/* A screen image is a raster made ready for the screen, at every power-of-two size, so that drawing
   it costs the same at any zoom. It can be made on any thread. */
#pragma once

#include <cairo.h>

#include "support/geometry.h"
#include "support/raster.h"

/* Larger pictures are reduced before they go behind a result. */
#define FURLONG_BACKDROP_PIXELS 4e7

typedef struct FurlongScreenImage FurlongScreenImage;

typedef enum
{
  FURLONG_TONE_PERCEPTUAL,
  FURLONG_TONE_LINEAR,
  FURLONG_TONE_STRETCHED, /* The raster shows in gray, from its least number to its greatest. */
} FurlongTone;

/* Each of the raster's pixels covers `reduction` pixels each way. */
FurlongScreenImage *furlong_screen_image_new (const FurlongRaster *raster, FurlongTone tone,
                                              gint reduction, GError **error);

/* A drawable as it goes behind a result; NULL if there is no memory for it. */
FurlongScreenImage *furlong_screen_image_new_backdrop (FurlongRaster *source, gboolean is_linear);
void                furlong_screen_image_free (FurlongScreenImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongScreenImage, furlong_screen_image_free)

/* Draws from `corner`, in a context whose units are the image's pixels. `image` may be NULL. */
void furlong_screen_image_draw (const FurlongScreenImage *image, cairo_t *cr, FurlongPoint corner,
                                gdouble opacity);
