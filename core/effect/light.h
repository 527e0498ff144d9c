/* Mixes colors in linear light. Mixing stored sRGB values leaves a dark seam between two hues. */
#pragma once

#include "render/paint.h"

#define FURLONG_LIGHT_STEPS 1024

/* The tone curve as tables, since its powers would take longer than all the rest of an effect. */
typedef struct
{
  gboolean is_linear;
  gdouble  to_light[FURLONG_LIGHT_STEPS + 1];
  gdouble  from_root[FURLONG_LIGHT_STEPS + 1]; /* Indexed by √light: the curve is steep at 0 */
} FurlongLight;

/* Free it with g_free. */
FurlongLight *furlong_light_new (const FurlongCanvas *canvas);

/* Moves the color of pixel x a share of the way to `color`, which is in stored values too. */
void furlong_light_mix (const FurlongLight *light, gdouble *const channels[4], gint x,
                        const FurlongColor *color, gdouble share);
