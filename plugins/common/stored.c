#include "common/stored.h"

#include "common/frame.h"
#include "common/input.h"
#include "common/marks.h"
#include "ui/points.h"

#define SETTINGS     FURLONG_RECORD_SETTINGS
#define COLOR_FORMAT "R'G'B'A double"

static const FurlongArgument *
choose (const FurlongCall *call, const gchar *name, FurlongArgumentFilter *filter)
{
  const FurlongArgument *argument = furlong_operation_find (call->spec->operation, name).argument;

  return argument->kind != FURLONG_ARGUMENT_FILE && (!filter || filter (argument)) ? argument
                                                                                   : NULL;
}

static GParamSpec *
find_property (const FurlongCall *call, const gchar *name)
{
  return g_object_class_find_property (G_OBJECT_GET_CLASS (call->config), name);
}

void
furlong_call_record_item (const FurlongCall *call, FurlongRecord *record, const gchar *argument,
                          GimpItem *item)
{
  gboolean is_here = gimp_item_is_valid (item) && gimp_item_get_image (item) == call->image;

  /* No item has the tattoo 0 and an even mark. */
  furlong_record_set_reference (record, SETTINGS, argument,
                                is_here ? furlong_item_refer (item)
                                        : (FurlongReference) { .mark = 2 });
}

/* Most colors come as floats, and babl would search for long how to make doubles of them. */
static void
read_color (GeglColor *color, gdouble channels[4])
{
  const Babl *format = gegl_color_get_format (color);
  gfloat      floats[4];

  if (format != babl_format ("R'G'B'A float"))
    {
      gegl_color_get_pixel (color, babl_format (COLOR_FORMAT), channels);
      return;
    }
  gegl_color_get_pixel (color, format, floats);
  for (gint i = 0; i < 4; i++)
    channels[i] = floats[i];
}

static void
store_object (const FurlongCall *call, FurlongRecord *record, const gchar *name, GObject *object)
{
  gdouble channels[4];

  if (GIMP_IS_ITEM (object))
    furlong_call_record_item (call, record, name, GIMP_ITEM (object));
  else if (furlong_color_is_given (GEGL_COLOR (object)))
    {
      read_color (GEGL_COLOR (object), channels);
      furlong_record_set_numbers (record, SETTINGS, name, channels, 4);
    }
}

/* Defaults are left out, so that an older Furlong can read what needs nothing new. */
static void
store_setting (const FurlongCall *call, FurlongRecord *record, const FurlongArgument *argument)
{
  const gchar    *name = argument->name;
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (G_OBJECT (call->config), name, &value);
  if (argument->kind == FURLONG_ARGUMENT_POINTS || argument->kind == FURLONG_ARGUMENT_NUMBERS)
    {
      g_autoptr (GArray) points = furlong_points_get (G_OBJECT (call->config), name);

      if (points->len > 0)
        furlong_record_set_numbers (record, SETTINGS, name, (gdouble *) points->data, points->len);
    }
  else if (G_VALUE_HOLDS_OBJECT (&value))
    store_object (call, record, name, g_value_get_object (&value));
  else if (G_VALUE_HOLDS_STRING (&value))
    {
      const gchar *text = g_value_get_string (&value);

      if (g_strcmp0 (text, g_value_get_string (
                               g_param_spec_get_default_value (find_property (call, name)))))
        g_key_file_set_string (record->keys, SETTINGS, name, text ? text : "");
    }
  else if (!g_param_value_defaults (find_property (call, name), &value))
    {
      gdouble number = G_VALUE_HOLDS_DOUBLE (&value) ? g_value_get_double (&value)
                       : G_VALUE_HOLDS_INT (&value)  ? g_value_get_int (&value)
                                                     : g_value_get_boolean (&value);

      furlong_record_set_numbers (record, SETTINGS, name, &number, 1);
    }
}

FurlongRecord *
furlong_call_make_record (const FurlongCall *call, FurlongArgumentFilter *filter)
{
  FurlongRaster  frame = furlong_describe_drawable (call->drawable);
  FurlongRecord *record = furlong_record_new (
      call->spec->name, furlong_item_refer (GIMP_ITEM (call->drawable)), &frame);

  for (const gchar *const *name = call->spec->operation->arguments; *name; name++)
    {
      const FurlongArgument *argument = choose (call, *name, filter);

      if (argument)
        store_setting (call, record, argument);
    }
  return record;
}

gboolean
furlong_call_check_size (const FurlongCall *call, const FurlongRecord *record, GError **error)
{
  FurlongRaster now = furlong_describe_drawable (call->drawable);

  return (now.width == record->frame.width && now.height == record->frame.height)
         || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                          _ ("The source layer was cropped or scaled from %d × %d to %d × %d "
                             "pixels, so the stored points, selection or pixel size may no longer "
                             "fit. Set them again in the result's dialog."),
                          record->frame.width, record->frame.height, now.width, now.height);
}

/* Points move with their layer, which also follows a crop that keeps the layer whole. */
static gboolean
load_points (const FurlongCall *call, const FurlongRecord *record, const gchar *name,
             GArray *points, GError **error)
{
  FurlongRaster now = furlong_describe_drawable (call->drawable);

  if (!furlong_call_check_size (call, record, error))
    return FALSE;
  for (guint i = 0; i < points->len; i++)
    g_array_index (points, gdouble, i) += i % 2 ? now.y - record->frame.y : now.x - record->frame.x;
  furlong_points_set (G_OBJECT (call->config), name, (gdouble *) points->data, points->len);
  return TRUE;
}

static gboolean
load_item (const FurlongCall *call, const FurlongRecord *record, const FurlongArgument *argument,
           GError **error)
{
  FurlongReference reference = { 0 };

  furlong_record_get_reference (record, SETTINGS, argument->name, &reference);

  gpointer item = argument->kind == FURLONG_ARGUMENT_PATH
                      ? (gpointer) furlong_find_path (call->image, record, reference)
                      : (gpointer) furlong_find_drawable (call->image, record, reference);

  g_object_set (call->config, argument->name, item, NULL);
  return item
         || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                          _ ("The layer or path that was used as “%s” is gone from this image. "
                             "Bring it back, or choose another in the result's dialog."),
                          argument->name);
}

static gboolean
load_setting (const FurlongCall *call, const FurlongRecord *record, const FurlongArgument *argument,
              GError **error)
{
  const gchar        *name = argument->name;
  g_autoptr (GArray)  numbers = furlong_record_get_numbers (record, SETTINGS, name);
  g_autofree gchar   *text = g_key_file_get_string (record->keys, SETTINGS, name, NULL);
  g_autoptr (GObject) color = NULL;

  g_object_set_property (G_OBJECT (call->config), name,
                         g_param_spec_get_default_value (find_property (call, name)));
  if (!text)
    return TRUE;
  switch (argument->kind)
    {
    case FURLONG_ARGUMENT_BOOLEAN:
    case FURLONG_ARGUMENT_INT:
      g_object_set (call->config, name, (gint) g_array_index (numbers, gdouble, 0), NULL);
      return TRUE;
    case FURLONG_ARGUMENT_DOUBLE:
      g_object_set (call->config, name, g_array_index (numbers, gdouble, 0), NULL);
      /* Scaling changes a pixel's width and height, and cannot be told from cropping. */
      return !g_str_has_prefix (name, "pixel-") || furlong_call_check_size (call, record, error);
    case FURLONG_ARGUMENT_COLOR:
      color = G_OBJECT (gegl_color_new (NULL));
      gegl_color_set_pixel (GEGL_COLOR (color), babl_format (COLOR_FORMAT), numbers->data);
      g_object_set (call->config, name, color, NULL);
      return TRUE;
    case FURLONG_ARGUMENT_POINTS:
      return load_points (call, record, name, numbers, error);
    case FURLONG_ARGUMENT_NUMBERS:
      furlong_points_set (G_OBJECT (call->config), name, (gdouble *) numbers->data, numbers->len);
      return TRUE;
    case FURLONG_ARGUMENT_PATH:
    case FURLONG_ARGUMENT_DRAWABLE:
      return load_item (call, record, argument, error);
    default:
      g_object_set (call->config, name, text, NULL);
      return TRUE;
    }
}

gboolean
furlong_call_apply_record (const FurlongCall *call, const FurlongRecord *record,
                           FurlongArgumentFilter *filter, GError **error)
{
  gboolean is_whole = TRUE;

  if (!g_str_equal (record->procedure, call->spec->name))
    return furlong_record_fail_damaged (error);
  if (!furlong_record_check (record, call->spec->operation, error))
    return FALSE;
  for (const gchar *const *name = call->spec->operation->arguments; *name; name++)
    {
      const FurlongArgument *argument = choose (call, *name, filter);

      if (argument && !load_setting (call, record, argument, is_whole ? error : NULL))
        is_whole = FALSE;
    }
  return is_whole;
}
