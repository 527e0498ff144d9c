/* Turns a call's settings into a record, and back. */
#pragma once

#include "common/call.h"
#include "task/record.h"

/* Chooses arguments. NULL takes them all. A file is never taken. */
typedef gboolean FurlongArgumentFilter (const FurlongArgument *argument);

/* Changes nothing in the image. Layers and paths of other images are stored as gone. */
FurlongRecord *furlong_call_make_record (const FurlongCall *call, FurlongArgumentFilter *filter);

/* Sets each chosen argument to what the record holds, or else to its default. One that is damaged,
 * too new or of another procedure changes nothing, and is a FURLONG_ERROR_ARGUMENT. If a layer is
 * gone, or points no longer fit the call's drawable, all else is set, and the error is
 * FURLONG_ERROR_IMPOSSIBLE.
 */
gboolean furlong_call_apply_record (const FurlongCall *call, const FurlongRecord *record,
                                    FurlongArgumentFilter *filter, GError **error);

void furlong_call_record_item (const FurlongCall *call, FurlongRecord *record,
                               const gchar *argument, GimpItem *item);

/* Refuses a drawable that has another size than the record's source had. */
gboolean furlong_call_check_size (const FurlongCall *call, const FurlongRecord *record,
                                  GError **error);
