/* Puts the route's figures into words. */
#pragma once

#include "common/dialog.h"

/* Returns markup on the view's result, to be freed with g_free. */
gchar *furlong_route_format_figures (const FurlongDialog *dialog);
