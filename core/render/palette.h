/* Colors that tell neighbors apart, as on a political map. */
#pragma once

#include "render/paint.h"

#define FURLONG_PALETTE_SIZE 160

/* Returns a color's number, from 1, that is not `taken`. Each label has a favorite. */
guint32 furlong_palette_pick (guint32 label, const guint8 taken[FURLONG_PALETTE_SIZE + 1]);

/* Each of a color's first 1331 shades differs from the others, by a few levels at most. */
FurlongColor furlong_palette_shade (const FurlongCanvas *canvas, guint32 number, guint32 shade);
