/* Pictures of the ground itself. */
#pragma once

#include "render/paint.h"
#include "support/geometry.h"
#include "terrain/heights.h"

typedef struct
{
  const FurlongRaster *levels;
  FurlongHeightScale   scale;
  gboolean             knows_voids; /* Otherwise the usual no-data marks are guessed. */
  gboolean             is_linear;   /* The levels are a color picture in linear light. */
  FurlongPixelSize     pixel_size;
  gdouble              sea_level; /* Lower ground is drawn as water. */
  const guint8        *water;     /* So are these pixels. May be NULL. */
} FurlongReliefJob;

/* Hills lit from the north-west, as steep as shows them best. Gray heights are tinted over their
 * real range, and a color picture keeps its colors. Voids are gray.
 */
FurlongRaster *furlong_render_relief (const FurlongCanvas *canvas, const FurlongReliefJob *job,
                                      GError **error);
