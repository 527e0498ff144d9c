#include "common/config.h"

#include "common/frames.h"
#include "common/input.h"
#include "common/origin.h"
#include "common/output.h"
#include "ui/points.h"

static void
read_setting (GimpProcedureConfig *config, FurlongTask *task, FurlongSlot slot)
{
  const gchar      *name = slot.argument->name;
  gpointer          member = G_STRUCT_MEMBER_P (task, slot.offset);
  g_autofree gchar *text = NULL;
  g_autoptr (GFile) file = NULL;

  switch (slot.argument->kind)
    {
    case FURLONG_ARGUMENT_BOOLEAN:
    case FURLONG_ARGUMENT_INT:
    case FURLONG_ARGUMENT_DOUBLE:
      g_object_get (config, name, member, NULL);
      break;
    case FURLONG_ARGUMENT_STRING:
      g_object_get (config, name, &text, NULL);
      *(const gchar **) member = g_string_chunk_insert (task->strings, text ? text : "");
      break;
    case FURLONG_ARGUMENT_FILE:
      g_object_get (config, name, &file, NULL);
      /* A file that is not on this computer keeps its address, for the error that follows. */
      if (file)
        text = g_file_peek_path (file) ? g_file_get_path (file) : g_file_get_uri (file);
      *(const gchar **) member = text && *text ? g_string_chunk_insert (task->strings, text) : NULL;
      break;
    case FURLONG_ARGUMENT_CHOICE:
      *(gint *) member = gimp_procedure_config_get_choice_id (config, name);
      break;
    case FURLONG_ARGUMENT_POINTS:
    case FURLONG_ARGUMENT_NUMBERS:
      g_array_unref (*(GArray **) member);
      *(GArray **) member = furlong_points_get (G_OBJECT (config), name);
      break;
    default:
      break;
    }
}

gpointer
furlong_call_read_settings (const FurlongCall *call)
{
  const FurlongOperation *operation = call->spec->operation;
  FurlongTask            *task = furlong_task_new (operation);

  for (const gchar *const *name = operation->arguments; *name; name++)
    read_setting (call->config, task, furlong_operation_find (operation, *name));
  furlong_call_plan_canvas (call, task);
  return task;
}

GimpPath *
furlong_call_path (const FurlongCall *call, const gchar *argument)
{
  g_autoptr (GimpPath) path = NULL;

  g_object_get (call->config, argument, &path, NULL);

  /* Every item is kept alive by libgimp's own reference. */
  g_autofree GimpPath **selected = path ? NULL : gimp_image_get_selected_paths (call->image);

  return selected ? selected[0] : path;
}

/* GIMP stays usable while a dialog is open. */
static gboolean
check_exists (GimpDrawable *drawable, GError **error)
{
  return gimp_item_is_valid (GIMP_ITEM (drawable))
         || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                          _ ("The layer has been deleted, or its image closed. Start again with "
                             "another layer."));
}

/* Converting a color can take babl longer than a whole map of grays or numbers takes. */
static gboolean
can_show_color (const FurlongTask *task)
{
  FurlongContent content = furlong_task_rendering (task)->content;

  return content != FURLONG_CONTENT_GRAYS && content != FURLONG_CONTENT_NUMBERS;
}

static gboolean
read_object (const FurlongCall *call, FurlongTask *task, FurlongSlot slot, GError **error)
{
  FurlongArgumentKind kind = slot.argument->kind;
  gpointer            member = G_STRUCT_MEMBER_P (task, slot.offset);
  g_autoptr (GObject) object = NULL;

  if (kind == FURLONG_ARGUMENT_PATH
      && !(task->operation->ignores_path && task->operation->ignores_path (task)))
    furlong_read_strokes (furlong_call_path (call, slot.argument->name), *(GPtrArray **) member);
  if (kind != FURLONG_ARGUMENT_DRAWABLE && kind != FURLONG_ARGUMENT_COLOR)
    return TRUE;
  g_object_get (call->config, slot.argument->name, &object, NULL);
  if (GIMP_IS_DRAWABLE (object))
    return check_exists (GIMP_DRAWABLE (object), error)
           && (*(FurlongRaster **) member =
                   furlong_call_read_overhanging (call, GIMP_DRAWABLE (object), task, error))
                  != NULL;
  if (can_show_color (task) && furlong_color_is_given (GEGL_COLOR (object)))
    *(FurlongColor *) member = furlong_call_convert_color (call, task, GEGL_COLOR (object));
  return TRUE;
}

/* A group's own pixels are only for a dialog's view, and GIMP takes long to compose them. */
static gboolean
read_source (const FurlongCall *call, FurlongTask *task, GimpItem **slices, GError **error)
{
  FurlongRaster frame = furlong_describe_drawable (call->drawable);

  /* The check counts the slices before they are read. */
  task->slices = slices ? furlong_slices_new () : NULL;
  for (gint i = 0; slices && slices[i]; i++)
    furlong_slices_add (task->slices, NULL, NULL);
  if (!furlong_task_check (task, &frame, error))
    return FALSE;
  for (gint i = 0; slices && slices[i]; i++)
    {
      FurlongSlice *slice = task->slices->pdata[i];

      if (!(slice->pixels = furlong_call_read_drawable (call, GIMP_DRAWABLE (slices[i]), error)))
        return FALSE;
    }
  task->source = task->operation->source == FURLONG_SOURCE_FRAME
                         || (slices && call->run_mode != GIMP_RUN_INTERACTIVE)
                     ? g_atomic_rc_box_dup (sizeof frame, &frame)
                     : furlong_call_read_drawable (call, call->drawable, error);
  return task->source && (slices || furlong_call_read_margin (call, task, error));
}

FurlongTask *
furlong_call_make_task (const FurlongCall *call, GError **error)
{
  if (!check_exists (call->drawable, error))
    return NULL;

  const FurlongOperation *operation = call->spec->operation;
  g_autoptr (FurlongTask) task = furlong_call_read_settings (call);
  g_autofree GimpItem   **slices = operation->reads_slices && operation->reads_slices (task)
                                         && GIMP_IS_GROUP_LAYER (call->drawable)
                                       ? gimp_item_get_children (GIMP_ITEM (call->drawable))
                                       : NULL;

  furlong_call_plan_frames (call, task);
  if (!furlong_call_read_georeference (call, task, error)
      || !read_source (call, task, slices, error))
    return NULL;
  for (const gchar *const *name = operation->arguments; *name; name++)
    if (!read_object (call, task, furlong_operation_find (operation, *name), error))
      return NULL;
  if (!gimp_selection_is_empty (call->image)
      && !(task->selection = furlong_call_read_drawable (
               call, GIMP_DRAWABLE (gimp_image_get_selection (call->image)), error)))
    return NULL;
  if (furlong_task_rendering (task)->tools & FURLONG_USES_GRADIENT)
    furlong_call_read_gradient (call, task);
  if (!furlong_call_restore_context (call, task, error))
    return NULL;
  if (call->spec->prepare)
    call->spec->prepare (call, task);
  return g_steal_pointer (&task);
}
