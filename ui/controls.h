/* The usual control for each kind of argument. */
#pragma once

#include <libgimp/gimpui.h>

#include "task/argument.h"

/* The control is bound to the config's property of the argument's name. */
GtkWidget *furlong_control_new (GObject *config, const FurlongArgument *argument);

/* Lets a combo box be narrower than its longest item. */
void furlong_combo_shrink (GtkComboBox *combo);
