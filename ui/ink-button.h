/* The button for the argument `color`. Its swatch shows the color that will really be
   drawn. */
#pragma once

#include "ui/form.h"

GtkWidget *furlong_ink_button_new (FurlongForm *form);
