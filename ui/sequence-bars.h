/* A sequence as a row of bars, one for each step of a path. A click switches a
   neighbourhood between straight and diagonal; a drag sets weights. */
#pragma once

#include "ui/form.h"

/* The widget keeps itself up to date. */
GtkWidget *furlong_sequence_bars_new (FurlongForm *form);
