/* The elevation profile. Pointing at it marks the place in the view, and the other way round. */
#pragma once

#include "common/dialog.h"

GtkWidget *furlong_route_chart_new (FurlongDialog *dialog);
