/* The route's figures in words. */
#pragma once

#include "ui/picker/state.h"

/* Free these with g_free. The first is markup. */
gchar *furlong_picker_format_figures (const FurlongRoutePicker *picker);
gchar *furlong_picker_format_length (const FurlongRoutePicker *picker, gdouble length);
gchar *furlong_picker_format_height (const FurlongRoutePicker *picker, gdouble height);
