/* What a result depends on besides its arguments, packed into its record: the selection and the
 * gradient. Both will have changed by the time that it is made again.
 */
#pragma once

#include "task/record.h"

void furlong_record_set_context (FurlongRecord *record, const FurlongTask *task);

gboolean furlong_record_has_selection (const FurlongRecord *record);

/* Replaces the task's selection by the stored one, or by none. It moves with the task's source. */
gboolean furlong_record_restore_selection (const FurlongRecord *record, FurlongTask *task,
                                           GError **error);

/* Replaces the task's gradient, if it has one and one is stored. */
gboolean furlong_record_restore_gradient (const FurlongRecord *record, FurlongTask *task,
                                          GError **error);
