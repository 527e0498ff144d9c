/* Reads a task from the arguments of a procedure. */
#pragma once

#include "common/call.h"

/* Returns the operation's own kind of task, with the config's settings but no pixels. */
gpointer furlong_call_read_settings (const FurlongCall *call);

/* Makes the whole task. One past the limits or the memory is refused before any pixel is read. */
FurlongTask *furlong_call_make_task (const FurlongCall *call, GError **error);

/* Returns the path that the argument names, else the selected path, else NULL. */
GimpPath *furlong_call_path (const FurlongCall *call, const gchar *argument);
