/* What the pointer and the keys do to the points. */
#pragma once

#include "ui/view/state.h"

/* Fills in the client's callbacks for the pointer. Its data is the view. */
void     furlong_view_add_gestures (FurlongViewportClient *client);
gboolean furlong_view_edit_by_key (FurlongView *view, const GdkEventKey *event);
