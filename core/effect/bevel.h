/* Raises a layer's shape along its edge, and draws it lit, as heights or as normals. */
#pragma once

#include "effect/light.h"

/* XCF files store the numbers of both these lists. */
typedef enum
{
  FURLONG_BEVEL_ROUND,
  FURLONG_BEVEL_CHISEL,
  FURLONG_BEVEL_COVE,
  FURLONG_BEVEL_SMOOTH,
} FurlongBevelProfile;

typedef enum
{
  FURLONG_BEVEL_LIT,
  FURLONG_BEVEL_HEIGHT,
  FURLONG_BEVEL_NORMAL_MAP,
} FurlongBevelDrawing;

typedef struct
{
  gdouble  width;
  gdouble  depth;              /* Height ÷ width. Negative engraves. */
  gint     profile;            /* FurlongBevelProfile */
  gint     draw;               /* FurlongBevelDrawing */
  gdouble  azimuth, elevation; /* In degrees. Azimuth 0 is on the right, and 90 at the top. */
  gboolean flip_green, wrap_x, wrap_y;
} FurlongBevel;

/* Returns how far away a pixel of the layer can change the picture. */
gint furlong_bevel_reach (const FurlongBevel *bevel);

/* The canvas lies over the layer, whose alpha stays. Heights and normals are stored as they are,
 * with no tone curve.
 */
gboolean furlong_bevel_draw (FurlongRaster *layer, const FurlongBevel *bevel,
                             const FurlongCanvas *canvas, GError **error);

typedef struct
{
  const FurlongLight *light;
  gdouble             direction[3]; /* To the lamp */
} FurlongLamp;

FurlongLamp furlong_bevel_lamp (const FurlongBevel *bevel, const FurlongLight *light);

/* Radius of the window from which a slope's direction is taken */
#define FURLONG_BEVEL_STENCIL 2

/* Lights pixel x, which lies `inward` from the edge. `at` is its place in a grid of distances that
 * grow outward, with rows `stride` apart.
 */
void furlong_bevel_shade (const FurlongBevel *bevel, const FurlongLamp *lamp, gdouble inward,
                          const gfloat *at, gssize stride, gdouble *const channels[4], gint x);
