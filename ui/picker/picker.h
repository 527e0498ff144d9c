/* The route picker: a map on which points are set and moved, with the best route through them. */
#pragma once

#include "ui/picker/state.h"

FurlongRoutePicker *furlong_picker_new (const FurlongPickerSource *source);

/* Call this when the settings have changed. */
void furlong_picker_invalidate (FurlongRoutePicker *picker);
