/* Turns rows of numbers into a raster in the format of the layer that will hold them. */
#pragma once

#include "support/progress.h"
#include "support/raster.h"

#define FURLONG_ALPHA 3

/* Red, green, blue and alpha, as the result stores them. */
typedef struct
{
  gdouble channels[4];
} FurlongColor;

/* Where a rendering goes. */
typedef struct
{
  FurlongSampleType    type;
  gboolean             is_color;
  gboolean             is_linear; /* Affects only the colors that the core chooses itself. */
  gint                 x, y, width, height;
  const FurlongRaster *selection; /* Masks the result. May be NULL. */
  FurlongProgress     *progress;
} FurlongCanvas;

/* Fills row y: channels[0] for gray, 0 to 2 for colour, and FURLONG_ALPHA, which starts opaque. */
typedef void FurlongRowFunc (gint y, gdouble *const channels[4], gconstpointer data);

typedef enum
{
  FURLONG_PAINT_GRAY = 0,
  FURLONG_PAINT_COLOR = 1,
  FURLONG_PAINT_HOLES = 2, /* Some pixel is not opaque. Without this, alpha is left out. */
} FurlongPaintFlags;

FurlongRaster *furlong_paint (const FurlongCanvas *canvas, guint flags, FurlongRowFunc *func,
                              gconstpointer data, GError **error);

/* The same on a raster of the canvas's size and format, from which `func` may read its row. */
gboolean furlong_repaint (FurlongRaster *raster, const FurlongCanvas *canvas, guint flags,
                          FurlongRowFunc *func, gconstpointer data, GError **error);

/* For a FurlongRowFunc: gives the row this colour, and multiplies its alpha by the colour's. */
void furlong_paint_ink (const FurlongColor *ink, gint width, gdouble *const channels[4]);

/* For a FurlongRowFunc: lays this color over one pixel, with its alpha multiplied by `coverage`. */
void furlong_paint_over (const FurlongColor *ink, gdouble coverage, gint x,
                         gdouble *const channels[4]);

/* An sRGB color as the canvas stores it. */
FurlongColor furlong_canvas_color (const FurlongCanvas *canvas, FurlongColor color);

/* The reverse, and that color's name such as #ff8000. */
FurlongColor furlong_color_to_show (FurlongColor color, gboolean is_linear);
gchar       *furlong_color_name (const FurlongColor *color, gboolean is_linear);

/* The opacity of a pixel whose centre is `distance` from the middle of a line. */
static inline gdouble
furlong_line_coverage (gdouble distance, gdouble width)
{
  gdouble coverage = MIN (width / 2 + 0.5 - distance, MIN (width, 1));

  return coverage > 0 ? coverage : 0;
}

/* The sRGB tone curve, both ways. */
gdouble furlong_to_linear (gdouble value);
gdouble furlong_from_linear (gdouble value);
