/* A choice of well-known masks and sequences. */
#pragma once

#include "ui/form.h"

/* The widget keeps itself up to date. */
GtkWidget *furlong_presets_new (FurlongForm *form);
