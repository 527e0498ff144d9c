/* The marks on their way from their layer into the dialog, and back. */
#pragma once

#include "common/dialog.h"

/* Adds the brush, its colors and the choice of the marks' layer. */
void furlong_draft_add (FurlongDialog *dialog, GtkWidget *section);

/* The spec's `prepare`, `keep_paint` and `find_source`. */
void          furlong_draft_hand_over (const FurlongCall *call, FurlongTask *task);
gboolean      furlong_draft_keep (const FurlongCall *call, const FurlongTask *task);
GimpDrawable *furlong_find_drawing (const FurlongCall *call);
