/* Bands of distance in colors that let a map show through, like the zones of a travel-time map. */
#pragma once

#include "render/paint.h"

#define FURLONG_MAX_BANDS 32

typedef struct
{
  gdouble      step;  /* The width of a band. */
  gint         count; /* The last band also takes all that is further. */
  gdouble      line_width;
  FurlongColor ink;
} FurlongBands;

/* The distance within which nearly all pixels lie. A few cliffs must not set the scale of a map. */
gdouble furlong_usual_reach (const gfloat *distances, gssize size);

/* As the canvas stores it. */
FurlongColor furlong_band_color (const FurlongCanvas *canvas, gint band, gint count);

/* Overwrites the distances. */
FurlongRaster *furlong_render_bands (const FurlongCanvas *canvas, gfloat *distances,
                                     const FurlongBands *bands, GError **error);
