#include "common/origin.h"

#include "common/marks.h"
#include "common/stored.h"
#include "task/context.h"

#define RESULT FURLONG_RECORD_RESULT

FurlongRecord *
furlong_item_read_origin (GimpItem *item, GError **error)
{
  g_autoptr (GBytes) text = furlong_item_get_data (item, FURLONG_ORIGIN);

  if (text)
    return furlong_record_parse (g_bytes_get_data (text, NULL), g_bytes_get_size (text), error);
  furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                _ ("This is no result that Furlong can make again. Select a layer that this "
                   "version of Furlong has made."));
  return NULL;
}

static gboolean
is_part (const FurlongRecord *record, const gchar *part)
{
  g_autofree gchar *own = record ? g_key_file_get_value (record->keys, RESULT, "part", NULL) : NULL;

  return g_strcmp0 (own, part) == 0;
}

FurlongRole
furlong_item_role (GimpItem *item)
{
  g_autoptr (FurlongRecord) record = furlong_item_read_origin (item, NULL);

  return is_part (record, FURLONG_PART_RELIEF)   ? FURLONG_ROLE_RELIEF
         : is_part (record, FURLONG_PART_LEGEND) ? FURLONG_ROLE_LEGEND
         : record                                ? FURLONG_ROLE_RESULT
                                                 : FURLONG_ROLE_NONE;
}

static gboolean
is_in_new_image (const FurlongRecord *record)
{
  return g_key_file_has_key (record->keys, RESULT, "new-image", NULL);
}

/* A damaged record must not get one of the user's text layers or groups overwritten. */
static gboolean
has_its_type (GimpItem *item, const FurlongRecord *record)
{
  return G_OBJECT_TYPE (item) == GIMP_TYPE_LAYER
         || (GIMP_IS_GROUP_LAYER (item)
             && g_key_file_has_key (record->keys, RESULT, FURLONG_IS_GROUP, NULL));
}

static GimpDrawable *
find_source (GimpItem *item, const FurlongRecord *record)
{
  GimpDrawable *source =
      record && !is_in_new_image (record)
          ? furlong_find_drawable (gimp_item_get_image (item), record, record->source)
          : NULL;

  return GIMP_ITEM (source) != item ? source : NULL;
}

GimpDrawable *
furlong_item_source (GimpItem *item)
{
  g_autoptr (FurlongRecord) record = furlong_item_read_origin (item, NULL);

  return find_source (item, record);
}

GimpLayer *
furlong_find_relief (GimpDrawable *heights)
{
  g_autoptr (GPtrArray) items =
      furlong_image_list_drawables (gimp_item_get_image (GIMP_ITEM (heights)));
  guint place = 0;

  if (!g_ptr_array_find (items, heights, &place))
    return NULL;
  while (place-- > 0)
    if (GIMP_IS_LAYER (items->pdata[place])
        && furlong_item_role (items->pdata[place]) == FURLONG_ROLE_RELIEF
        && furlong_item_source (items->pdata[place]) == heights)
      return items->pdata[place];
  return NULL;
}

static GimpItem *
find_named_part (GimpImage *image, const FurlongRecord *record, const gchar *part)
{
  FurlongReference reference = { 0 };

  if (!furlong_record_get_reference (record, RESULT, part, &reference))
    return NULL;
  if (g_str_has_suffix (part, FURLONG_PART_PATH))
    return GIMP_ITEM (furlong_find_path (image, record, reference));

  GimpItem                 *item = GIMP_ITEM (furlong_find_drawable (image, record, reference));
  g_autoptr (FurlongRecord) own = item ? furlong_item_read_origin (item, NULL) : NULL;

  /* A damaged record must not get one of the user's own layers overwritten. */
  return is_part (own, part) && has_its_type (item, own) ? item : NULL;
}

GimpItem *
furlong_find_part (GimpLayer *layer, const FurlongRecord *record, const gchar *part)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (layer));

  return find_named_part (image, record, FURLONG_PART_LAYER) == GIMP_ITEM (layer)
             ? find_named_part (image, record, part)
             : NULL;
}

/* NULL unless the item is a result layer of the call's procedure. */
static FurlongRecord *
read_own_result (const FurlongCall *call, GimpItem *item)
{
  g_autoptr (FurlongRecord) record =
      GIMP_IS_LAYER (item) ? furlong_item_read_origin (item, NULL) : NULL;

  return is_part (record, FURLONG_PART_LAYER) && !is_in_new_image (record)
                 && g_str_equal (record->procedure, call->spec->name)
             ? g_steal_pointer (&record)
             : NULL;
}

GimpLayer *
furlong_call_find_result (const FurlongCall *call, GimpItem *item)
{
  if (!GIMP_IS_PATH (item))
    {
      g_autoptr (FurlongRecord) record = read_own_result (call, item);

      return record ? GIMP_LAYER (item) : NULL;
    }

  g_autoptr (GPtrArray) layers = furlong_image_list_drawables (call->image);

  for (guint i = 0; i < layers->len; i++)
    {
      g_autoptr (FurlongRecord) record = read_own_result (call, layers->pdata[i]);

      if (record && furlong_find_part (layers->pdata[i], record, FURLONG_PART_PATH) == item)
        return layers->pdata[i];
    }
  return NULL;
}

/* What the user has deleted stays deleted, and a copy of a result gets no second relief. */
static void
drop_missing_parts (const FurlongCall *call, const FurlongRecord *record)
{
  static const struct
  {
    const gchar *part, *argument;
  } parts[] = { { FURLONG_PART_PATH, "create-path" },
                { FURLONG_PART_RELIEF, "add-relief" },
                { FURLONG_PART_LEGEND, "add-legend" } };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (g_strv_contains (call->spec->operation->arguments, parts[i].argument)
        && !furlong_find_part (call->replaces, record, parts[i].part))
      g_object_set (call->config, parts[i].argument, FALSE, NULL);
}

/* The image was converted once. If it is gray again, the user wants that. */
static gboolean
is_repeated (const FurlongArgument *argument)
{
  return !g_str_equal (argument->name, "convert-to-rgb");
}

static gboolean
check_can_be_made_again (GimpLayer *layer, const FurlongRecord *record, GError **error)
{
  if (!is_part (record, FURLONG_PART_LAYER) || !has_its_type (GIMP_ITEM (layer), record))
    return furlong_fail (
        error, FURLONG_ERROR_ARGUMENT,
        _ ("This is no result, but came with one. Select the result's own layer."));
  if (is_in_new_image (record))
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("This result went into a new image, and cannot be updated. Make it "
                            "again in the image that holds its source."));
  return find_source (GIMP_ITEM (layer), record)
         || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                          _ ("The source of this result is gone from this image. Bring that layer "
                             "back, or make a new result from another."));
}

gboolean
furlong_call_take_up (FurlongCall *call, GimpLayer *layer, GError **error)
{
  g_autoptr (FurlongRecord) record = furlong_item_read_origin (GIMP_ITEM (layer), error);

  if (!record || !check_can_be_made_again (layer, record, error)
      || !furlong_record_check (record, call->spec->operation, error))
    return FALSE;
  if (!g_str_equal (record->procedure, call->spec->name))
    return furlong_record_fail_damaged (error);
  call->drawable = find_source (GIMP_ITEM (layer), record);
  call->replaces = layer;

  gboolean is_whole = furlong_call_apply_record (call, record, is_repeated, error);

  drop_missing_parts (call, record);
  return is_whole
         && (!furlong_record_has_selection (record)
             || furlong_call_check_size (call, record, error));
}

static gboolean
is_a_place (const FurlongArgument *argument)
{
  return argument->kind == FURLONG_ARGUMENT_POINTS || argument->kind == FURLONG_ARGUMENT_NUMBERS
         || argument->kind == FURLONG_ARGUMENT_PATH;
}

gboolean
furlong_call_take_stops (const FurlongCall *call, GimpItem *item)
{
  GimpLayer *layer = furlong_call_find_result (call, item);
  /* A path has a record too, for when its layer is deleted, but most XCF files lose that. */
  g_autoptr (FurlongRecord) record =
      furlong_item_read_origin (layer ? GIMP_ITEM (layer) : item, NULL);
  FurlongCall on_source = *call;

  /* The points move with the layer that they were set on. */
  on_source.drawable = find_source (item, record);
  return on_source.drawable && furlong_call_apply_record (&on_source, record, is_a_place, NULL);
}

gboolean
furlong_call_restore_context (const FurlongCall *call, FurlongTask *task, GError **error)
{
  if (!call->replaces || !gimp_item_is_valid (GIMP_ITEM (call->replaces)))
    return TRUE;

  g_autoptr (FurlongRecord) record = furlong_item_read_origin (GIMP_ITEM (call->replaces), error);

  if (!record)
    return FALSE;
  if (call->run_mode == GIMP_RUN_INTERACTIVE)
    return task->selection || !furlong_call_check_size (call, record, NULL)
           || furlong_record_restore_selection (record, task, error);
  return furlong_record_restore_selection (record, task, error)
         && furlong_record_restore_gradient (record, task, error);
}
