/* Splits shapes where they narrow: a watershed of the depths, with shallow basins merged.
 * F. Chazal and others, "Persistence-based clustering in Riemannian manifolds", 2013.
 */
#pragma once

#include "cells/cells.h"
#include "shapes/depths.h"

/* A neck splits a shape if it is at least `prune` pixels narrower than the parts on both sides,
 * beyond the one pixel that the grid alone can cause. The parts are numbered in raster order, and
 * the cells have no frame and no field.
 */
FurlongCells *furlong_split_shapes (const FurlongDepths *depths, gdouble prune, GError **error);
