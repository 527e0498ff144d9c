/* The picture as the choice of points sees it: whole numbers, stretched over the range that it
 * uses, so that photographs and terrain of any precision take the same settings.
 */
#pragma once

#include "simplify/points.h"

/* A 255th of the picture's range, the unit of epsilon and the length of a DTOCS step. */
#define FURLONG_LEVEL_UNIT 192

/* Colours are multiplied by alpha, and voids lie well below the lowest ground. Channels that add
 * nothing (equal colours, full opacity) are left out.
 */
typedef struct
{
  gint              width, height, n_channels;
  guint16          *data;  /* Interleaved channels. */
  gdouble           noise; /* A smaller error is finer than the picture's own levels. */
  FurlongValidRange valid;
} FurlongLevels;

FurlongLevels *furlong_levels_new (const FurlongRaster *picture, FurlongProgress *progress,
                                   GError **error);

/* The greatest magnitude of any channel's Sobel gradient, as one channel. It is scaled so that a
 * sharp step in the picture gives the step's height.
 */
FurlongLevels *furlong_levels_gradient (const FurlongLevels *levels, FurlongProgress *progress,
                                        GError **error);
void           furlong_levels_free (FurlongLevels *levels);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongLevels, furlong_levels_free)

static inline const guint16 *
furlong_levels_at (const FurlongLevels *levels, gint x, gint y)
{
  return levels->data + ((gssize) y * levels->width + x) * levels->n_channels;
}
