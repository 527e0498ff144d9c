/* What the pointer and the keys do on the picker's map. */
#pragma once

#include "ui/picker/state.h"

/* Fills in the client's callbacks for the pointer. */
void     furlong_picker_add_gestures (FurlongViewportClient *client);
gboolean furlong_picker_press_key (FurlongRoutePicker *picker, const GdkEventKey *event);
