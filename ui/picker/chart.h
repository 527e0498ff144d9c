/* The chart shows the elevation profile. Pointing at it marks the place on the map, and the other
   way round. */
#pragma once

#include "ui/picker/state.h"

GtkWidget *furlong_picker_chart_new (FurlongRoutePicker *picker);
