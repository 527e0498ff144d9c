/* One choice sets both of the arguments `any-angle` and `neighbors`. */
#pragma once

#include "ui/form.h"

/* The widget keeps itself up to date. */
GtkWidget *furlong_directions_new (FurlongForm *form);
