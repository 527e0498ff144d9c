/* This file puts the route's figures into words. */
#pragma once

#include "ui/picker/state.h"

/* Returns markup, to be freed with g_free. */
gchar *furlong_picker_format_figures (const FurlongRoutePicker *picker);
