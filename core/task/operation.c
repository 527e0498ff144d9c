#include "task/operation.h"

#include <string.h>

#include "support/memory.h"

static void
list_renderings (const FurlongOperation *operation, GArray *choices)
{
  for (gint i = 0; operation->renderings[i].nick; i++)
    {
      FurlongChoice choice = { operation->renderings[i].nick, i, operation->renderings[i].label,
                               NULL };

      g_array_append_val (choices, choice);
    }
}

static const FurlongArgument render_argument = { "render",
                                                 FURLONG_MEMBER (CHOICE, FurlongTask, render),
                                                 N_ ("_Draw"), N_ ("What the new layer shows"),
                                                 .list_choices = list_renderings };

/* Looks through a list and its groups for an argument's name, or else for a group's members. */
static FurlongSlot
find_in (const FurlongArgument *list, const gchar *name, const FurlongArgument *members)
{
  for (const FurlongArgument *argument = list; argument->name; argument++)
    {
      gboolean is_group = argument->kind == FURLONG_ARGUMENT_GROUP;

      if (name ? !is_group && g_str_equal (argument->name, name) : argument->members == members)
        return (FurlongSlot) { argument, argument->offset };

      FurlongSlot inside =
          is_group ? find_in (argument->members, name, members) : (FurlongSlot) { 0 };

      if (inside.argument)
        return (FurlongSlot) { inside.argument, argument->offset + inside.offset };
    }
  return (FurlongSlot) { 0 };
}

FurlongSlot
furlong_operation_find (const FurlongOperation *operation, const gchar *name)
{
  if (operation->renderings && g_str_equal (name, render_argument.name))
    return (FurlongSlot) { &render_argument, render_argument.offset };
  return find_in (operation->declarations, name, NULL);
}

FurlongChoice *
furlong_operation_choices (const FurlongOperation *operation, const FurlongArgument *argument)
{
  GArray *choices = g_array_new (TRUE, TRUE, sizeof (FurlongChoice));

  if (argument->list_choices)
    argument->list_choices (operation, choices);
  for (const FurlongChoice *choice = argument->choices; choice && choice->nick; choice++)
    g_array_append_vals (choices, choice, 1);
  for (guint i = choices->len; operation->offers && i-- > 0;)
    if (!operation->offers (argument->name, g_array_index (choices, FurlongChoice, i).id))
      g_array_remove_index (choices, i);
  return (FurlongChoice *) g_array_free (choices, FALSE);
}

static void
set_defaults (const FurlongArgument *list, gpointer group)
{
  for (const FurlongArgument *argument = list; argument->name; argument++)
    {
      gpointer member = G_STRUCT_MEMBER_P (group, argument->offset);

      switch (argument->kind)
        {
        case FURLONG_ARGUMENT_BOOLEAN:
        case FURLONG_ARGUMENT_INT:
        case FURLONG_ARGUMENT_CHOICE:
          *(gint *) member = (gint) argument->initial;
          break;
        case FURLONG_ARGUMENT_DOUBLE:
          *(gdouble *) member = argument->initial;
          break;
        case FURLONG_ARGUMENT_STRING:
        case FURLONG_ARGUMENT_FILE:
          *(const gchar **) member = argument->initial_text;
          break;
        case FURLONG_ARGUMENT_COLOR:
          memcpy (member, argument->initial_color, sizeof (FurlongColor));
          break;
        case FURLONG_ARGUMENT_POINTS:
        case FURLONG_ARGUMENT_NUMBERS:
          *(GArray **) member = g_array_new (FALSE, FALSE, sizeof (gdouble));
          break;
        case FURLONG_ARGUMENT_PATH:
          *(GPtrArray **) member = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
          break;
        case FURLONG_ARGUMENT_DRAWABLE:
          break;
        case FURLONG_ARGUMENT_GROUP:
          if (argument->set_defaults)
            argument->set_defaults (member);
          else
            set_defaults (argument->members, member);
          break;
        }
    }
}

gpointer
furlong_task_new (const FurlongOperation *operation)
{
  FurlongTask *task = g_malloc0 (operation->task_size);

  task->operation = operation;
  task->gradient = g_array_new (FALSE, FALSE, sizeof (FurlongColor));
  task->canvas.type = FURLONG_FLOAT;
  task->reduction = 1;
  task->strings = g_string_chunk_new (256);
  set_defaults (operation->declarations, task);
  if (operation->set_defaults)
    operation->set_defaults (task);
  return task;
}

static void
clear_values (const FurlongArgument *list, gpointer group)
{
  for (const FurlongArgument *argument = list; argument->name; argument++)
    {
      gpointer member = G_STRUCT_MEMBER_P (group, argument->offset);

      if (argument->kind == FURLONG_ARGUMENT_POINTS || argument->kind == FURLONG_ARGUMENT_NUMBERS)
        g_array_unref (*(GArray **) member);
      else if (argument->kind == FURLONG_ARGUMENT_PATH)
        g_ptr_array_unref (*(GPtrArray **) member);
      else if (argument->kind == FURLONG_ARGUMENT_DRAWABLE)
        furlong_raster_unref (*(FurlongRaster **) member);
      else if (argument->kind == FURLONG_ARGUMENT_GROUP)
        clear_values (argument->members, member);
    }
}

void
furlong_task_free (FurlongTask *task)
{
  if (!task)
    return;
  clear_values (task->operation->declarations, task);
  furlong_raster_unref (task->source);
  furlong_raster_unref (task->overhanging);
  g_clear_pointer (&task->slices, g_ptr_array_unref);
  furlong_raster_unref (task->selection);
  furlong_georeference_unref (task->georeference);
  g_array_unref (task->gradient);
  g_string_chunk_free (task->strings);
  g_free (task);
}

gconstpointer
furlong_task_group (const FurlongTask *task, const FurlongArgument *members)
{
  FurlongSlot slot = find_in (task->operation->declarations, NULL, members);

  return slot.argument ? (const gchar *) task + slot.offset : NULL;
}

const FurlongRendering *
furlong_task_rendering (const FurlongTask *task)
{
  static const FurlongRendering like_the_source = { .content = FURLONG_CONTENT_SOURCE_COLORS };

  return task->operation->renderings ? &task->operation->renderings[task->render]
                                     : &like_the_source;
}

gboolean
furlong_task_is_scaled (const FurlongTask *task)
{
  return task->operation->is_scaled && task->operation->is_scaled (task);
}

FurlongCanvas
furlong_task_canvas (FurlongTask *task, const FurlongRaster *frame)
{
  FurlongCanvas canvas = task->canvas;

  canvas.x = frame->x;
  canvas.y = frame->y;
  canvas.width = frame->width;
  canvas.height = frame->height;
  canvas.progress = &task->progress;
  return canvas;
}

gboolean
furlong_task_check_memory (const FurlongTask *task, const FurlongRaster *frame, gdouble per_pixel,
                           gdouble passing, GError **error)
{
  gdouble pixels = (gdouble) frame->width * frame->height;
  gint    input = (frame->n_colors + frame->has_alpha) * furlong_sample_size (frame->type);
  gint    output = (task->canvas.is_color ? 3 : 1) * furlong_sample_size (task->canvas.type);

  return furlong_check_memory (pixels * (input + per_pixel) + MAX (passing, pixels * output),
                               error);
}

gboolean
furlong_task_check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  if (!furlong_check_size (frame->width, frame->height, error))
    return FALSE;
  return task->operation->check ? task->operation->check (task, frame, error)
                                : furlong_task_check_memory (task, frame, 0, 0, error);
}

FurlongResult *
furlong_task_new_result (const FurlongTask *task)
{
  FurlongResult *result = g_malloc0 (MAX (task->operation->result_size, sizeof (FurlongResult)));

  result->outputs = task->operation->outputs;
  return result;
}

FurlongResult *
furlong_task_run (FurlongTask *task, GError **error)
{
  g_autoptr (FurlongResult) result = furlong_task_new_result (task);

  /* A dialog shows this beside the file's figures instead. */
  if (task->georeference && !task->is_preview)
    furlong_result_warn (result, task->georeference->warning);
  return task->operation->run (task, result, error) ? g_steal_pointer (&result) : NULL;
}

gboolean
furlong_task_draw (const FurlongTask *task, gconstpointer data, FurlongResult *result,
                   GError **error)
{
  const FurlongRendering *rendering = &task->operation->renderings[task->render];

  if (!result->name)
    result->name = g_strdup (_ (rendering->layer_name));
  result->picture = rendering->draw (data, error);
  return result->picture != NULL;
}
