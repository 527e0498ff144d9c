/* Lays the flats out as pixels. */
#pragma once

#include "cells/cells.h"
#include "flats/flats.h"

/* Returns the flats' numbers for width × height pixels of the drawing. Those start at `corner`, and
 * are `step` apart each way.
 */
FurlongCells *furlong_flats_lay_out (const FurlongFlats *flats, FurlongPoint corner, gint step,
                                     gint width, gint height, GError **error);
