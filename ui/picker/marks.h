/* The route and its points are drawn over the map at the same size whatever the zoom. */
#pragma once

#include "ui/picker/state.h"

void furlong_picker_draw_marks (cairo_t *cr, gpointer picker);
void furlong_picker_draw_dot (cairo_t *cr, gdouble x, gdouble y, gdouble radius);
