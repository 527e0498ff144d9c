/* What the view says in words. */
#pragma once

#include "ui/view/state.h"

/* Says what is under the pointer, and redraws. */
void furlong_view_show_pointer (FurlongView *view);

/* Also says what is being computed, and tells the dialog. */
void furlong_view_show_state (FurlongView *view);
