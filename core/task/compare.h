/* Tells whether two tasks of one operation would give the same, so that work need not be repeated.
 */
#pragma once

#include "task/operation.h"

gboolean furlong_tasks_agree (const FurlongTask *one, const FurlongTask *other);

/* The same for the source, the selection, and only the group of settings that this list declares.
 */
gboolean furlong_tasks_agree_on (const FurlongTask *one, const FurlongTask *other,
                                 const FurlongArgument *members);
