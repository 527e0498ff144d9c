/* The usual control for each kind of argument. */
#pragma once

#include <libgimp/gimpui.h>

#include "support/quantity.h"
#include "task/argument.h"

/* The control is bound to the config's property of the argument's name. */
GtkWidget *furlong_control_new (GObject *config, const FurlongArgument *argument);

/* Makes a number's field show and read units. The arrows of a distance take larger steps. */
void furlong_number_set_quantity (GtkSpinButton *spin, FurlongQuantity quantity,
                                  gboolean is_distance);

/* Gives `random-seed` a new value at each click. */
GtkWidget *furlong_shuffle_button_new (GObject *config);

/* Lets a combo box be narrower than its longest item. */
void furlong_combo_shrink (GtkComboBox *combo);
