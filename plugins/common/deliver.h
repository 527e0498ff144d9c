/* Puts a result into GIMP. */
#pragma once

#include "common/call.h"

/* Changes the image in one undo step, and returns the procedure's values. The result takes the
 * place of the call's `replaces`, if there is one, and keeps how it was made.
 */
GimpValueArray *furlong_call_deliver (const FurlongCall *call, const FurlongTask *task,
                                      const FurlongResult *result, GError **error);
