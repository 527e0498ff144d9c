/* Draws a dot on each seed. */
#pragma once

#include "field/ground.h"
#include "render/paint.h"

typedef struct
{
  const FurlongGround *ground;
  const guint8        *seeds;
  /* If not NULL, the dots lie at these `count` places instead. NaN is no place. */
  const FurlongVertex *centers;
  guint                count;
  gdouble              diameter;
  FurlongColor         ink;
  gboolean             has_paper; /* White, or black under a light ink */
} FurlongStipple;

FurlongRaster *furlong_render_stipple (const FurlongCanvas *canvas, const FurlongStipple *stipple,
                                       GError **error);
