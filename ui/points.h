/* A config's points: as numbers, and as text that can be typed. */
#pragma once

#include <libgimp/gimpui.h>

/* Returns a new array of gdouble, in the order x0, y0, x1, y1 and so on. */
GArray *furlong_points_get (GObject *config, const gchar *argument);
void    furlong_points_set (GObject *config, const gchar *argument, const gdouble *numbers,
                            gsize count);

/* An entry for any list of numbers, and one for the argument `points`. */
GtkWidget *furlong_numbers_entry_new (GObject *config, const gchar *argument,
                                      const gchar *placeholder);
GtkWidget *furlong_points_entry_new (GObject *config);
