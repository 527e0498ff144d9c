/* Builds a FurlongDialog, and runs it. */
#pragma once

#include "common/call.h"

/* Returns FALSE on Cancel, or with an error if the drawable cannot be read. The user may choose
 * another drawable for the call.
 */
gboolean furlong_dialog_run (FurlongCall *call, GError **error);
