/* Leaves on a result how it was made. origin.h reads that. */
#pragma once

#include "common/call.h"
#include "task/record.h"

/* A layer or a path of a result. */
typedef struct
{
  gchar               *key;        /* Such as FURLONG_PART_LAYER. */
  const FurlongOutput *output;     /* NULL for a legend. */
  const gchar         *name;       /* Of a layer. */
  const FurlongRaster *pixels;     /* NULL for a path, and for a layer that was not asked for. */
  GimpItem            *old, *item; /* Before and after the call. Either may be NULL. */
  GimpLayer           *displaced;  /* The old layer, where a group takes its place or the reverse */
  gboolean             has_users_name;
  gboolean             is_only_scale; /* Of a legend */
} FurlongPart;

/* Whether the user has changed the name of the part's old item. */
gboolean furlong_part_was_renamed (const FurlongPart *part, const FurlongRecord *old);

/* Marks the items that the task has read, and records them with its settings and its context. Like
 * the next, this belongs in the undo step.
 */
FurlongRecord *furlong_call_record_inputs (const FurlongCall *call, const FurlongTask *task);

/* Adds the parts that are in this image to the record, and attaches it to them. */
void furlong_keep_origin (FurlongRecord *record, const GArray *parts, GimpImage *image);
