#include "properties.h"

#include <libgimp/gimp.h>
#include <math.h>

static GType
register_choices (const FurlongFilterSpec *filter, const FurlongArgument *argument)
{
  g_autofree FurlongChoice *choices = furlong_operation_choices (filter->operation, argument);
  g_autofree gchar *type_name = g_strdup_printf ("%s-%s", filter->type_name, argument->name);
  GArray           *values = g_array_new (TRUE, TRUE, sizeof (GEnumValue));

  /* GIMP shows a value's name, so that is the label. */
  for (const FurlongChoice *choice = choices; choice->nick; choice++)
    if (!filter->offers || filter->offers (argument->name, choice->id))
      g_array_append_vals (values, &(GEnumValue) { choice->id, _ (choice->label), choice->nick },
                           1);
  return g_enum_register_static (type_name, (GEnumValue *) g_array_free (values, FALSE));
}

static GParamSpec *
describe_number (const FurlongArgument *argument, gdouble initial, GParamFlags flags)
{
  gdouble slider_end = argument->slider_end > 0 ? argument->slider_end : argument->greatest;
  gdouble slider_start = fmax (argument->least, -slider_end), step = slider_end > 5 ? 1 : 0.01;
  /* The least value must still be allowed when it comes back from an XCF file as a float. */
  GParamSpec *spec =
      gegl_param_spec_double (argument->name, _ (argument->label), _ (argument->help),
                              MIN (argument->least, (gfloat) argument->least), argument->greatest,
                              initial, slider_start, slider_end, 1, flags);

  gegl_param_spec_double_set_steps (GEGL_PARAM_SPEC_DOUBLE (spec), step, 10 * step);
  gegl_param_spec_double_set_digits (GEGL_PARAM_SPEC_DOUBLE (spec), 3);
  return spec;
}

static GParamSpec *
describe (const FurlongFilterSpec *filter, const FurlongArgument *argument, gconstpointer initial)
{
  const gchar *name = argument->name, *label = _ (argument->label), *help = _ (argument->help);
  GParamFlags  flags = G_PARAM_READWRITE | G_PARAM_CONSTRUCT;
  /* GIMP puts a choice's label inside the list, where a mnemonic would show as an underscore. */
  g_autofree gchar   *plain = gimp_strip_uline (label);
  g_autoptr (GObject) color = NULL;

  switch (argument->kind)
    {
    case FURLONG_ARGUMENT_BOOLEAN:
      return g_param_spec_boolean (name, label, help, *(const gboolean *) initial, flags);
    case FURLONG_ARGUMENT_INT:
      return g_param_spec_int (name, label, help, (gint) argument->least, (gint) argument->greatest,
                               *(const gint *) initial, flags);
    case FURLONG_ARGUMENT_DOUBLE:
      return describe_number (argument, *(const gdouble *) initial, flags);
    case FURLONG_ARGUMENT_STRING:
      return g_param_spec_string (name, label, help, *(const gchar *const *) initial, flags);
    case FURLONG_ARGUMENT_COLOR:
      color = G_OBJECT (gegl_color_new (NULL));
      gegl_color_set_pixel (GEGL_COLOR (color), babl_format ("R'G'B'A double"), initial);
      return gegl_param_spec_color (name, label, help, GEGL_COLOR (color), flags);
    case FURLONG_ARGUMENT_CHOICE:
      /* Only GEGL's kind of enum reaches scripts, as a choice. */
      return gegl_param_spec_enum (name, plain, help, register_choices (filter, argument),
                                   *(const gint *) initial, flags);
    default:
      g_assert_not_reached ();
    }
}

static FurlongSlot
find_slot (const FurlongFilterSpec *filter, const FurlongProperty *property)
{
  FurlongSlot slot = furlong_operation_find (filter->operation, property->name);

  return (FurlongSlot) { property->shown_as ? property->shown_as : slot.argument, slot.offset };
}

guint
furlong_properties_install (GObjectClass *class, const FurlongFilterSpec *filter)
{
  g_autoptr (FurlongTask) defaults = furlong_task_new (filter->operation);
  guint                   id = 1;

  for (const FurlongProperty *property = filter->properties; property->name; property++)
    {
      FurlongSlot slot = find_slot (filter, property);
      GParamSpec *spec =
          describe (filter, slot.argument, G_STRUCT_MEMBER_P (defaults, slot.offset));

      if (property->visible)
        gegl_param_spec_set_property_key (spec, "visible", property->visible);
      g_object_class_install_property (class, id++, spec);
    }
  return id;
}

/* XCF stores numbers as floats, so a threshold of 0.2 comes back a little higher, and takes in
 * level 51. The shortest decimal for that float is the same before and after, and is what was
 * typed.
 */
static gdouble
as_typed (gdouble number)
{
  static const gchar *const formats[] = { "%.6g", "%.7g", "%.8g" };
  gchar                     text[G_ASCII_DTOSTR_BUF_SIZE];
  gfloat                    stored = (gfloat) number;

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      gdouble typed =
          g_ascii_strtod (g_ascii_formatd (text, sizeof text, formats[i], stored), NULL);

      if ((gfloat) typed == stored)
        return typed;
    }
  return stored;
}

FurlongTask *
furlong_properties_make_task (GObject *object, const FurlongFilterSpec *filter,
                              const Babl *color_format)
{
  FurlongTask *task = furlong_task_new (filter->operation);

  for (const FurlongProperty *property = filter->properties; property->name; property++)
    {
      FurlongSlot         slot = find_slot (filter, property);
      FurlongArgumentKind kind = slot.argument->kind;
      gpointer            member = G_STRUCT_MEMBER_P (task, slot.offset);
      g_autofree gchar   *text = NULL;
      g_autoptr (GObject) color = NULL;

      g_object_get (object, slot.argument->name,
                    kind == FURLONG_ARGUMENT_STRING  ? (gpointer) &text
                    : kind == FURLONG_ARGUMENT_COLOR ? (gpointer) &color
                                                     : member,
                    NULL);
      if (kind == FURLONG_ARGUMENT_STRING)
        *(const gchar **) member = g_string_chunk_insert (task->strings, text ? text : "");
      else if (kind == FURLONG_ARGUMENT_DOUBLE)
        *(gdouble *) member = as_typed (*(gdouble *) member);
      else if (color)
        gegl_color_get_pixel (GEGL_COLOR (color), color_format, member);
    }
  return task;
}
