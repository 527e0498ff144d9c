/* Well-known masks and sequences, one choice away. */
#pragma once

#include "ui/form.h"

/* The widget keeps itself up to date. */
GtkWidget *furlong_presets_new (FurlongForm *form);
