/* Keeps a scrolling form from showing half of a control at its upper or lower edge. */
#pragma once

#include <gtk/gtk.h>

void furlong_hide_cut_rows (GtkScrolledWindow *scroller, GtkWidget *form);
