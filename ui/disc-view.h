/* The metric's disc over a true circle, with a word on the metric and its largest
   error. */
#pragma once

#include "ui/form.h"

/* The widget keeps itself up to date. */
GtkWidget *furlong_disc_view_new (FurlongForm *form);
