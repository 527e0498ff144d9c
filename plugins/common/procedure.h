/* Makes a procedure that runs an operation on an image. */
#pragma once

#include "common/call.h"

GimpProcedure *furlong_procedure_new (GimpPlugIn *plug_in, const FurlongSpec *spec);

/* Refuses any but one drawable of this image. */
gboolean furlong_check_drawables (GimpImage *image, GimpDrawable **drawables, GError **error);

/* Computes and delivers a call that has its settings. Returns the procedure's values. */
GimpValueArray *furlong_call_finish (FurlongCall *call, GError **error);

/* The path of Filters ▸ Distance, or of its submenu. */
gchar *furlong_find_menu (gboolean is_for_research);
