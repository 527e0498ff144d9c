#include "common/keep.h"

#include <string.h>

#include "common/config.h"
#include "common/marks.h"
#include "common/origin.h"
#include "common/stored.h"
#include "task/context.h"
#include "ui/points.h"

#define RESULT FURLONG_RECORD_RESULT

gboolean
furlong_part_was_renamed (const FurlongPart *part, const FurlongRecord *old)
{
  g_autofree gchar *key = g_strconcat (part->key, "-name", NULL);
  gint64            given = 0;

  return !furlong_record_get_integers (old, RESULT, key, 0, G_MAXUINT32, &given, 1)
         || given != furlong_item_hash_name (part->old);
}

/* Whether a path's anchors have stood in for points that the call lacked. */
static gboolean
has_borrowed_points (const FurlongCall *call, const FurlongTask *task)
{
  for (const gchar *const *name = task->operation->arguments; *name; name++)
    {
      FurlongSlot        slot = furlong_operation_find (task->operation, *name);
      g_autoptr (GArray) given = slot.argument->kind == FURLONG_ARGUMENT_POINTS
                                     ? furlong_points_get (G_OBJECT (call->config), *name)
                                     : NULL;

      if (given && given->len < G_STRUCT_MEMBER (GArray *, task, slot.offset)->len)
        return TRUE;
    }
  return FALSE;
}

/* The item that the run has read for this argument, or NULL. A path may be the selected one. */
static GimpItem *
find_input (const FurlongCall *call, const FurlongTask *task, FurlongSlot slot)
{
  g_autoptr (GimpItem) item = NULL; /* libgimp keeps it alive. */

  if (slot.argument->kind == FURLONG_ARGUMENT_DRAWABLE)
    g_object_get (call->config, slot.argument->name, &item, NULL);
  if (slot.argument->kind == FURLONG_ARGUMENT_PATH
      && (G_STRUCT_MEMBER (GPtrArray *, task, slot.offset)->len > 0
          || has_borrowed_points (call, task)))
    return GIMP_ITEM (furlong_call_path (call, slot.argument->name));
  return item;
}

static void
mark_if_here (const FurlongCall *call, GimpItem *item)
{
  if (item && gimp_item_get_image (item) == call->image)
    furlong_item_mark (item);
}

static gboolean
is_no_path (const FurlongArgument *argument)
{
  return argument->kind != FURLONG_ARGUMENT_PATH;
}

/* babl can take longer over a color than a whole map of grays takes. */
static gboolean
is_no_path_or_color (const FurlongArgument *argument)
{
  return is_no_path (argument) && argument->kind != FURLONG_ARGUMENT_COLOR;
}

FurlongRecord *
furlong_call_record_inputs (const FurlongCall *call, const FurlongTask *task)
{
  const FurlongOperation *operation = task->operation;
  FurlongContent          content = furlong_task_rendering (task)->content;

  mark_if_here (call, GIMP_ITEM (call->drawable));
  for (const gchar *const *name = operation->arguments; *name; name++)
    mark_if_here (call, find_input (call, task, furlong_operation_find (operation, *name)));

  FurlongRecord *record = furlong_call_make_record (
      call, content == FURLONG_CONTENT_GRAYS || content == FURLONG_CONTENT_NUMBERS
                ? is_no_path_or_color
                : is_no_path);

  for (const gchar *const *name = operation->arguments; *name; name++)
    {
      FurlongSlot slot = furlong_operation_find (operation, *name);
      GimpItem   *path = is_no_path (slot.argument) ? NULL : find_input (call, task, slot);

      if (path)
        furlong_call_record_item (call, record, *name, path);
    }
  furlong_record_set_context (record, task);
  return record;
}

static void
attach (FurlongRecord *record, const FurlongPart *part)
{
  g_key_file_set_value (record->keys, RESULT, "part", part->key);

  g_autofree gchar *text = furlong_record_format (record);

  furlong_item_set_data (part->item, FURLONG_ORIGIN, text, strlen (text));
}

void
furlong_keep_origin (FurlongRecord *record, const GArray *parts, GimpImage *image)
{
  for (guint i = 0; i < parts->len; i++)
    {
      const FurlongPart *part = &g_array_index (parts, FurlongPart, i);
      g_autofree gchar  *key = g_strconcat (part->key, "-name", NULL);

      if (!part->item || gimp_item_get_image (part->item) != image)
        continue;
      furlong_item_mark (part->item);
      furlong_record_set_reference (record, RESULT, part->key, furlong_item_refer (part->item));
      if (!part->has_users_name)
        g_key_file_set_uint64 (record->keys, RESULT, key, furlong_item_hash_name (part->item));
    }
  for (guint i = 0; i < parts->len; i++)
    {
      const FurlongPart *part = &g_array_index (parts, FurlongPart, i);
      /* A relief or a legend only says what it is, and what it shows. */
      g_autoptr (FurlongRecord) brief =
          furlong_record_new (record->procedure, record->source, &record->frame);
      gboolean is_main = g_str_equal (part->key, FURLONG_PART_LAYER) || GIMP_IS_PATH (part->item);

      if (part->is_only_scale)
        g_key_file_set_integer (brief->keys, RESULT, FURLONG_ONLY_SCALE, 1);
      if (part->item && gimp_item_get_image (part->item) == image)
        attach (is_main ? record : brief, part);
    }
}
