/* Reads how a result was made, so that it can be changed or made again. keep.h writes that. */
#pragma once

#include "common/call.h"
#include "task/record.h"

/* The parasite that holds a record. */
#define FURLONG_ORIGIN "furlong-origin"

/* A result has parts. Each goes by the name of its output, in the record and as the `part` that its
 * own parasite names.
 */
#define FURLONG_PART_LAYER  "layer"
#define FURLONG_PART_PATH   "path"
#define FURLONG_PART_RELIEF "relief"
#define FURLONG_PART_LEGEND "legend"

/* In the record of a result that is a group. */
#define FURLONG_IS_GROUP "group"

/* In the record of a legend that has no key. */
#define FURLONG_ONLY_SCALE "only-scale"

typedef enum
{
  FURLONG_ROLE_NONE,
  FURLONG_ROLE_RESULT, /* The layer or its path. */
  FURLONG_ROLE_RELIEF,
  FURLONG_ROLE_LEGEND,
} FurlongRole;

/* An item that Furlong did not make is an error. */
FurlongRecord *furlong_item_read_origin (GimpItem *item, GError **error);

FurlongRole furlong_item_role (GimpItem *item);

/* The drawable that the item was made from. NULL if there is none, or it is gone. */
GimpDrawable *furlong_item_source (GimpItem *item);

/* The nearest relief of these heights that lies above them, or NULL. */
GimpLayer *furlong_find_relief (GimpDrawable *heights);

/* A part that came with this result layer. NULL if it is gone, or the layer is only a copy. */
GimpItem *furlong_find_part (GimpLayer *layer, const FurlongRecord *record, const gchar *part);

/* If the item is a result of the call's procedure, or the path of one, returns that layer. */
GimpLayer *furlong_call_find_result (const FurlongCall *call, GimpItem *item);

/* Makes the call one that replaces this result: sets its settings, `drawable` and `replaces`. After
 * an error `replaces` may be set all the same: then only what the message names is missing, and a
 * dialog can go on.
 */
gboolean furlong_call_take_up (FurlongCall *call, GimpLayer *layer, GError **error);

/* If the call's procedure made this layer or path, sets the points or the path that it read. */
gboolean furlong_call_take_stops (const FurlongCall *call, GimpItem *item);

/* Gives a task the selection and the gradient of the result that the call replaces. In a dialog the
 * present gradient stays, and so does a present selection: that is how the user changes them.
 */
gboolean furlong_call_restore_context (const FurlongCall *call, FurlongTask *task, GError **error);
