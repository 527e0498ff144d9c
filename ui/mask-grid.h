/* A chamfer mask as a grid, with one entry for each step from the corner, in the first
   octant. */
#pragma once

#include "ui/form.h"

/* The widget keeps itself up to date. */
GtkWidget *furlong_mask_grid_new (FurlongForm *form);
