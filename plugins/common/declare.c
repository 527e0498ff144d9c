#include "common/declare.h"

static void
declare_choice (GimpProcedure *procedure, const FurlongOperation *operation,
                const FurlongArgument *argument, gint initial, GParamFlags flags)
{
  g_autofree FurlongChoice *choices = furlong_operation_choices (operation, argument);
  GimpChoice               *choice = gimp_choice_new ();
  const gchar              *chosen = NULL;

  for (const FurlongChoice *item = choices; item->nick; item++)
    {
      gimp_choice_add (choice, item->nick, item->id, _ (item->label),
                       item->help ? _ (item->help) : NULL);
      if (item->id == initial)
        chosen = item->nick;
    }
  gimp_procedure_add_choice_argument (procedure, argument->name, _ (argument->label),
                                      _ (argument->help), choice, chosen, flags);
}

static void
declare_argument (GimpProcedure *procedure, const FurlongTask *defaults, FurlongSlot slot)
{
  const FurlongArgument *argument = slot.argument;
  gconstpointer          initial = G_STRUCT_MEMBER_P (defaults, slot.offset);
  const gchar *name = argument->name, *label = _ (argument->label), *help = _ (argument->help);
  GParamFlags  flags = G_PARAM_READWRITE | (argument->not_saved ? GIMP_PARAM_DONT_SERIALIZE : 0);
  GeglColor   *color = NULL;

  switch (argument->kind)
    {
    case FURLONG_ARGUMENT_BOOLEAN:
      gimp_procedure_add_boolean_argument (procedure, name, label, help,
                                           *(const gboolean *) initial, flags);
      break;
    case FURLONG_ARGUMENT_INT:
      gimp_procedure_add_int_argument (procedure, name, label, help, (gint) argument->least,
                                       (gint) argument->greatest, *(const gint *) initial, flags);
      break;
    case FURLONG_ARGUMENT_DOUBLE:
      gimp_procedure_add_double_argument (procedure, name, label, help, argument->least,
                                          argument->greatest, *(const gdouble *) initial, flags);
      break;
    case FURLONG_ARGUMENT_STRING:
      gimp_procedure_add_string_argument (procedure, name, label, help,
                                          *(const gchar *const *) initial, flags);
      break;
    case FURLONG_ARGUMENT_FILE:
      /* With any other action, GIMP refuses a folder itself and gives no reason. */
      gimp_procedure_add_file_argument (procedure, name, label, help, GIMP_FILE_CHOOSER_ACTION_ANY,
                                        TRUE, NULL, flags);
      break;
    case FURLONG_ARGUMENT_CHOICE:
      declare_choice (procedure, defaults->operation, argument, *(const gint *) initial, flags);
      break;
    case FURLONG_ARGUMENT_COLOR:
      color = gegl_color_new (NULL);
      gegl_color_set_pixel (color, babl_format ("R'G'B'A double"), initial);
      gimp_procedure_add_color_argument (procedure, name, label, help, TRUE, color, flags);
      g_object_unref (color);
      break;
    case FURLONG_ARGUMENT_POINTS:
    case FURLONG_ARGUMENT_NUMBERS:
      gimp_procedure_add_double_array_argument (procedure, name, label, help, flags);
      break;
    case FURLONG_ARGUMENT_PATH:
      gimp_procedure_add_path_argument (procedure, name, label, help, TRUE, flags);
      break;
    case FURLONG_ARGUMENT_DRAWABLE:
      gimp_procedure_add_drawable_argument (procedure, name, label, help, TRUE, flags);
      break;
    case FURLONG_ARGUMENT_GROUP:
      g_assert_not_reached ();
    }
}

/* Mistakes in a new operation would otherwise show only as wrong pixels or a missing setting. */
static void
check_operation (const FurlongOperation *operation)
{
  if (operation->source == FURLONG_SOURCE_COPY)
    g_error ("%s paints on its source, so it can only be a live filter", operation->title);
  for (const gchar *const *name = operation->arguments; *name; name++)
    if (!furlong_operation_find (operation, *name).argument)
      g_error ("%s lists the argument %s, but does not declare it", operation->title, *name);
  for (const FurlongArgument *own = operation->declarations; own->name; own++)
    if (own->kind != FURLONG_ARGUMENT_GROUP && !g_strv_contains (operation->arguments, own->name))
      g_error ("%s declares the argument %s, but does not list it", operation->title, own->name);
}

void
furlong_declare_arguments (GimpProcedure *procedure, const FurlongOperation *operation)
{
  g_autoptr (FurlongTask) defaults = furlong_task_new (operation);

  check_operation (operation);
  /* A color's default needs babl, even while GIMP only asks what is installed. */
  babl_init ();
  for (const gchar *const *name = operation->arguments; *name; name++)
    declare_argument (procedure, defaults, furlong_operation_find (operation, *name));
}

static void
declare_output (GimpProcedure *procedure, const FurlongOutput *output)
{
  const gchar *name = output->name, *label = _ (output->label), *help = _ (output->help);
  GParamFlags  flags = G_PARAM_READWRITE;

  switch (output->kind)
    {
    case FURLONG_OUTPUT_INT:
      gimp_procedure_add_int_return_value (procedure, name, label, help, (gint) output->least,
                                           (gint) output->greatest, 0, flags);
      break;
    case FURLONG_OUTPUT_DOUBLE:
      gimp_procedure_add_double_return_value (procedure, name, label, help, output->least,
                                              output->greatest, 0, flags);
      break;
    case FURLONG_OUTPUT_STRING:
      gimp_procedure_add_string_return_value (procedure, name, label, help, "", flags);
      break;
    case FURLONG_OUTPUT_POINTS:
      gimp_procedure_add_double_array_return_value (procedure, name, label, help, flags);
      break;
    case FURLONG_OUTPUT_PATH:
    case FURLONG_OUTPUT_CURVES:
      gimp_procedure_add_path_return_value (procedure, name, label, help, TRUE, flags);
      break;
    case FURLONG_OUTPUT_LAYER:
      gimp_procedure_add_layer_return_value (procedure, name, label, help, FALSE, flags);
      break;
    case FURLONG_OUTPUT_SELECTION:
      g_assert_not_reached ();
    }
}

void
furlong_declare_outputs (GimpProcedure *procedure, const FurlongOperation *operation)
{
  for (const FurlongOutput *output = operation->outputs; output->label; output++)
    if (output->name)
      declare_output (procedure, output);
}
