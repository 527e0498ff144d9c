#include "common/deliver.h"

#include "common/convert.h"
#include "common/frame.h"
#include "common/frames.h"
#include "common/group.h"
#include "common/keep.h"
#include "common/legend.h"
#include "common/marks.h"
#include "common/origin.h"
#include "common/output.h"
#include "common/replace.h"
#include "common/stored.h"
#include "common/terrain-tags.h"
#include "operation/shared/ink.h"

#define MEMBER(Type, result, output) G_STRUCT_MEMBER (Type, result, (output)->offset)
#define PART(delivery, index)        (&g_array_index ((delivery)->parts, FurlongPart, index))

#define LEGEND_PLACE "legend-place"

typedef struct
{
  const FurlongCall   *call;
  const FurlongTask   *task;
  const FurlongResult *result;
  GimpImage           *image;        /* The call's, or a new one. */
  const FurlongRecord *old;          /* Of the result that is replaced, or NULL. */
  GArray              *parts;        /* FurlongPart items, the lowest layer first. */
  FurlongPoint         legend_place; /* Where Furlong has put it, from the source's corner. */
} Delivery;

static GimpImage *
make_own_image (const FurlongCall *call, const FurlongTask *task, const FurlongRaster *picture)
{
  const FurlongCanvas *canvas = &task->canvas;
  gboolean             is_scaled = furlong_task_is_scaled (task);
  GimpImage           *image =
      furlong_image_new (is_scaled ? picture->width : gimp_image_get_width (call->image),
                         is_scaled ? picture->height : gimp_image_get_height (call->image),
                         canvas->type, canvas->is_color, canvas->is_linear);
  g_autoptr (GimpColorProfile) profile = furlong_call_result_profile (call, canvas);
  gdouble                      across = 0, down = 0;

  gimp_image_undo_disable (image);
  if (profile)
    gimp_image_set_color_profile (image, profile);
  if (gimp_image_get_resolution (call->image, &across, &down))
    gimp_image_set_resolution (image, across, down);
  return image;
}

static void
clear_part (gpointer part)
{
  g_free (((FurlongPart *) part)->key);
}

static gboolean
is_group (const Delivery *delivery, const FurlongPart *part)
{
  return delivery->result->slices && g_str_equal (part->key, FURLONG_PART_LAYER);
}

static void
add_part (Delivery *delivery, FurlongPart part)
{
  GimpLayer *replaced = delivery->call->replaces;

  if (delivery->old)
    part.old = g_str_equal (part.key, FURLONG_PART_LAYER)
                   ? GIMP_ITEM (replaced)
                   : furlong_find_part (replaced, delivery->old, part.key);
  if (is_group (delivery, &part))
    part.pixels = ((const FurlongSlice *) delivery->result->slices->pdata[0])->pixels;
  if (part.old && GIMP_IS_GROUP_LAYER (part.old) != is_group (delivery, &part))
    part.displaced = GIMP_LAYER (g_steal_pointer (&part.old));
  part.has_users_name = part.old && furlong_part_was_renamed (&part, delivery->old);
  /* Other results lie on a relief too, so it stays when it is locked or no longer asked for. */
  if (part.old && g_str_equal (part.key, FURLONG_PART_RELIEF)
      && (!part.pixels || !furlong_check_unlocked (part.old, NULL)))
    {
      part.item = g_steal_pointer (&part.old);
      part.pixels = NULL;
    }
  g_array_append_val (delivery->parts, part);
}

static void
list_parts (Delivery *delivery)
{
  const FurlongResult *result = delivery->result;

  g_array_set_clear_func (delivery->parts, clear_part);
  for (const FurlongOutput *output = result->outputs; output->label; output++)
    {
      const FurlongRaster *pixels =
          output->kind == FURLONG_OUTPUT_LAYER ? MEMBER (FurlongRaster *, result, output) : NULL;

      if (output->kind == FURLONG_OUTPUT_LAYER || output->kind == FURLONG_OUTPUT_PATH
          || output->kind == FURLONG_OUTPUT_CURVES)
        add_part (delivery,
                  (FurlongPart) {
                      .key = g_ascii_strdown (output->name ? output->name : output->label, -1),
                      .output = output,
                      .name = pixels == result->picture ? result->name : _ (output->label),
                      .pixels = pixels });
    }
  if (result->legend || delivery->old)
    add_part (delivery,
              (FurlongPart) { .key = g_strdup (FURLONG_PART_LEGEND), .name = _ ("Legend") });
}

static FurlongPart *
find_key (const Delivery *delivery, const gchar *key)
{
  for (guint i = 0; i < delivery->parts->len; i++)
    if (g_str_equal (PART (delivery, i)->key, key))
      return PART (delivery, i);
  return NULL;
}

/* A legend that the user has moved stays where it is. */
static FurlongRaster *
draw_legend (Delivery *delivery, GimpImage *image, GError **error)
{
  FurlongPart         *part = find_key (delivery, FURLONG_PART_LEGEND);
  const FurlongPart   *path = find_key (delivery, FURLONG_PART_PATH);
  const FurlongRaster *source = delivery->task->source;
  FurlongRaster *legend = furlong_draw_legend (delivery->task, delivery->result, image, part->old,
                                               path ? path->old : NULL, error);
  gint64         was[2] = { 0 };

  if (!legend)
    return NULL;
  part->pixels = legend;
  part->is_only_scale = !delivery->result->legend->title;
  delivery->legend_place = (FurlongPoint) { legend->x - source->x, legend->y - source->y };
  if (!part->old
      || !furlong_record_get_integers (delivery->old, FURLONG_RECORD_RESULT, LEGEND_PLACE, G_MININT,
                                       G_MAXINT, was, 2))
    return legend;

  FurlongRaster now = furlong_describe_drawable (GIMP_DRAWABLE (part->old));

  if (furlong_call_check_size (delivery->call, delivery->old, NULL)
      && (now.x - source->x != was[0] || now.y - source->y != was[1])
      && (now.x - delivery->old->frame.x != was[0] || now.y - delivery->old->frame.y != was[1]))
    {
      legend->x = now.x;
      legend->y = now.y;
      delivery->legend_place = (FurlongPoint) { (gint) was[0], (gint) was[1] };
    }
  return legend;
}

static gboolean
check_parts (const Delivery *delivery, GError **error)
{
  for (guint i = 0; i < delivery->parts->len; i++)
    if (!furlong_group_check_unlocked (PART (delivery, i)->old, error)
        || !furlong_group_check_unlocked (GIMP_ITEM (PART (delivery, i)->displaced), error))
      return FALSE;
  return TRUE;
}

static gboolean
is_on_a_map (const Delivery *delivery)
{
  const FurlongInkSettings *ink = furlong_task_ink (delivery->task);

  return delivery->result->relief || delivery->task->georeference
         || (ink && ink->placement == FURLONG_PLACE_OVER_SOURCE);
}

/* Makes those that replace nothing. They are filled, but not yet in the image. */
static gboolean
make_layers (const Delivery *delivery)
{
  for (guint i = 0; i < delivery->parts->len; i++)
    {
      FurlongPart *part = PART (delivery, i);

      if (!part->pixels || part->old)
        continue;

      GimpLayer *layer = is_group (delivery, part)
                             ? GIMP_LAYER (gimp_group_layer_new (delivery->image, part->name))
                             : furlong_layer_new (delivery->image, part->name, part->pixels);

      if (!layer)
        return FALSE;
      if (delivery->result->stacking >= FURLONG_STACK_MULTIPLY
          && delivery->image == delivery->call->image)
        gimp_layer_set_mode (layer, delivery->result->stacking == FURLONG_STACK_SCREEN
                                        ? GIMP_LAYER_MODE_SCREEN
                                        : GIMP_LAYER_MODE_MULTIPLY);
      /* A map's translucent colors are chosen for mixing as the preview does: non-linearly. */
      if (is_on_a_map (delivery))
        gimp_layer_set_composite_space (layer, GIMP_LAYER_COLOR_SPACE_RGB_NON_LINEAR);
      if (delivery->task->georeference)
        furlong_mark_as_result (layer, part->pixels == delivery->result->relief);
      if (part->pixels == delivery->result->relief && delivery->image == delivery->call->image)
        furlong_hide_voids (delivery->image, layer, delivery->task->source);
      part->item = GIMP_ITEM (layer);
    }
  return TRUE;
}

/* The layer that a new one goes directly above. NULL for the top of the stack, where it is seen and
 * no group's pixels change.
 */
static GimpItem *
find_floor (const Delivery *delivery, const FurlongPart *part)
{
  const FurlongCall        *call = delivery->call;
  const FurlongInkSettings *ink = furlong_task_ink (delivery->task);
  gboolean                  is_low = ink && ink->placement == FURLONG_PLACE_OVER_SOURCE;
  GimpLayer                *source = GIMP_IS_LAYER_MASK (call->drawable)
                                         ? gimp_layer_from_mask (GIMP_LAYER_MASK (call->drawable))
                                     : GIMP_IS_LAYER (call->drawable) ? GIMP_LAYER (call->drawable)
                                                                      : NULL;

  if (!source || delivery->image != call->image || gimp_layer_is_floating_sel (source)
      || !part->output)
    return NULL;
  if (delivery->result->stacking != FURLONG_STACK_AS_ASKED)
    return GIMP_ITEM (source);
  /* Only scripts have been promised a relief that covers the layers in between. */
  if (g_str_equal (part->key, FURLONG_PART_RELIEF))
    return is_low || delivery->old || call->run_mode != GIMP_RUN_NONINTERACTIVE ? GIMP_ITEM (source)
                                                                                : NULL;
  if (!is_low)
    return NULL;

  const FurlongPart *own = find_key (delivery, FURLONG_PART_RELIEF);
  GimpItem          *relief =
      own && own->item ? own->item : GIMP_ITEM (furlong_find_relief (call->drawable));

  return relief ? relief : GIMP_ITEM (source);
}

static gboolean
insert_layer (const Delivery *delivery, const FurlongPart *part)
{
  GimpItem *beside = part->displaced ? GIMP_ITEM (part->displaced) : find_floor (delivery, part);
  gboolean  goes_under = delivery->result->stacking == FURLONG_STACK_UNDER;

  return gimp_image_insert_layer (
             delivery->image, GIMP_LAYER (part->item),
             beside ? GIMP_LAYER (gimp_item_get_parent (beside)) : NULL,
             beside ? gimp_image_get_item_position (delivery->image, beside) + goes_under : 0)
         && (!part->displaced || furlong_remove_result (part->displaced));
}

static gboolean
put_layer (const Delivery *delivery, FurlongPart *part)
{
  if (!part->pixels)
    return !GIMP_IS_LAYER (part->old)
           || gimp_image_remove_layer (delivery->image, GIMP_LAYER (part->old));
  if (part->old)
    part->item = part->old;
  else if (!insert_layer (delivery, part))
    return FALSE;
  if (is_group (delivery, part)
          ? !furlong_group_fill (GIMP_LAYER (part->item), delivery->result->slices,
                                 delivery->task->source)
          : part->old && !furlong_layer_refill (GIMP_LAYER (part->item), part->pixels))
    return FALSE;
  return !part->old || part->has_users_name || gimp_item_set_name (part->item, part->name);
}

static gboolean
put_layers (const Delivery *delivery)
{
  for (guint i = 0; i < delivery->parts->len; i++)
    if (!put_layer (delivery, PART (delivery, i)))
      return FALSE;
  return TRUE;
}

static GimpPath *
make_lines (GimpImage *image, const gchar *name, const GPtrArray *strokes)
{
  GimpPath *path = gimp_path_new (image, name);

  for (guint i = 0; i < strokes->len; i++)
    {
      const GArray      *anchors = strokes->pdata[i];
      g_autoptr (GArray) controls = g_array_new (FALSE, FALSE, sizeof (gdouble));

      /* Each anchor lies between two handles of no length. */
      for (guint control = 0; control < anchors->len / 2 * 3; control++)
        g_array_append_vals (controls, &g_array_index (anchors, gdouble, (gsize) (control / 3) * 2),
                             2);
      gimp_path_stroke_new_from_points (path, GIMP_PATH_STROKE_TYPE_BEZIER, controls->len,
                                        (const gdouble *) controls->data, FALSE);
    }
  return path;
}

static GimpPath *
make_curves (GimpImage *image, const gchar *name, const FurlongCurves *curves)
{
  GimpPath *path = gimp_path_new (image, name);

  /* An anchor is six numbers, in the order that GIMP wants them. */
  G_STATIC_ASSERT (sizeof (FurlongAnchor) == 6 * sizeof (gdouble));
  for (guint i = 0; i < curves->strokes->len; i++)
    {
      FurlongCurveStroke stroke = g_array_index (curves->strokes, FurlongCurveStroke, i);

      gimp_path_stroke_new_from_points (
          path, GIMP_PATH_STROKE_TYPE_BEZIER, (gsize) stroke.count * 6,
          (const gdouble *) &g_array_index (curves->anchors, FurlongAnchor, stroke.first),
          stroke.is_closed);
    }
  return path;
}

static void
put_path (const Delivery *delivery, FurlongPart *part)
{
  GimpImage           *image = delivery->call->image;
  const FurlongOutput *output = part->output;
  gconstpointer        strokes = MEMBER (gpointer, delivery->result, output);
  g_autofree gchar    *name =
      part->has_users_name ? gimp_item_get_name (part->old) : g_strdup (delivery->result->name);
  GimpPath *path = !strokes                              ? NULL
                   : output->kind == FURLONG_OUTPUT_PATH ? make_lines (image, name, strokes)
                                                         : make_curves (image, name, strokes);

  if (path && part->old)
    furlong_path_replace (GIMP_PATH (part->old), path);
  else if (path)
    gimp_image_insert_path (image, path, NULL, 0);
  else if (part->old)
    gimp_image_remove_path (image, GIMP_PATH (part->old));
  part->item = GIMP_ITEM (path);
}

/* Pixels written straight into the selection could not be undone, so they go by a channel. */
static void
replace_selection (GimpImage *image, const FurlongRaster *mask)
{
  g_autoptr (GObject)       black = G_OBJECT (gegl_color_new ("black"));
  g_autofree GimpDrawable **selected = gimp_image_get_selected_drawables (image);
  GimpChannel              *channel =
      gimp_channel_new (image, "Furlong", mask->width, mask->height, 0, GEGL_COLOR (black));

  furlong_write_drawable (GIMP_DRAWABLE (channel), mask);
  gimp_image_insert_channel (image, channel, NULL, 0);
  gimp_context_push ();
  gimp_context_set_feather (FALSE);
  gimp_image_select_item (image, GIMP_CHANNEL_OP_REPLACE, GIMP_ITEM (channel));
  gimp_context_pop ();
  gimp_image_remove_channel (image, channel);
  if (selected && GIMP_IS_LAYER (selected[0]))
    gimp_image_set_selected_layers (image, (const GimpLayer **) selected);
  else if (selected && GIMP_IS_CHANNEL (selected[0]) && !GIMP_IS_LAYER_MASK (selected[0]))
    gimp_image_set_selected_channels (image, (const GimpChannel **) selected);
}

static FurlongPart *
find_part (const Delivery *delivery, const FurlongOutput *output)
{
  for (guint i = 0; i < delivery->parts->len; i++)
    if (PART (delivery, i)->output == output)
      return PART (delivery, i);
  return NULL;
}

/* `value` is NULL if the output is no return value. */
static void
deliver_output (const Delivery *delivery, const FurlongOutput *output, GValue *value)
{
  const FurlongResult *result = delivery->result;
  FurlongPart         *part = find_part (delivery, output);
  const GArray        *points = NULL;

  switch (output->kind)
    {
    case FURLONG_OUTPUT_INT:
      g_value_set_int (value, MEMBER (gint, result, output));
      break;
    case FURLONG_OUTPUT_DOUBLE:
      /* Infinity is outside the range of a return value. */
      g_value_set_double (value, MIN (MEMBER (gdouble, result, output), output->greatest));
      break;
    case FURLONG_OUTPUT_STRING:
      g_value_set_string (value, MEMBER (gchar *, result, output));
      break;
    case FURLONG_OUTPUT_POINTS:
      points = MEMBER (GArray *, result, output);
      gimp_value_set_double_array (value, (const gdouble *) points->data, points->len);
      break;
    case FURLONG_OUTPUT_PATH:
    case FURLONG_OUTPUT_CURVES:
      put_path (delivery, part);
      g_value_set_object (value, part->item);
      break;
    case FURLONG_OUTPUT_LAYER:
      if (value)
        g_value_set_object (value, part->item);
      break;
    case FURLONG_OUTPUT_SELECTION:
      replace_selection (delivery->call->image, MEMBER (FurlongRaster *, result, output));
      break;
    }
}

static FurlongRecord *
start_record (const Delivery *delivery)
{
  const FurlongCall *call = delivery->call;

  if (delivery->parts->len == 0)
    return NULL;
  if (delivery->image == call->image)
    {
      FurlongRecord *record = furlong_call_record_inputs (call, delivery->task);

      if (delivery->result->slices)
        g_key_file_set_integer (record->keys, FURLONG_RECORD_RESULT, FURLONG_IS_GROUP, 1);
      return record;
    }

  FurlongRecord *record =
      furlong_record_new (call->spec->name, (FurlongReference) { 0 }, delivery->task->source);

  g_key_file_set_integer (record->keys, FURLONG_RECORD_RESULT, "new-image", 1);
  return record;
}

static void
clear_the_way (const Delivery *delivery)
{
  const FurlongPart *path = find_key (delivery, FURLONG_PART_PATH);
  const FurlongPart *legend = find_key (delivery, FURLONG_PART_LEGEND);

  if (path && path->output->kind == FURLONG_OUTPUT_PATH
      && furlong_task_rendering (delivery->task)->content == FURLONG_CONTENT_COLORS)
    furlong_move_legends_aside (delivery->result->picture, delivery->image,
                                legend ? legend->item : NULL);
  if (delivery->result->legend && delivery->result->legend->pixel_width > 0 && legend
      && !legend->old && delivery->call->run_mode == GIMP_RUN_INTERACTIVE)
    furlong_hide_scale_bars (delivery->image, delivery->call->drawable, legend->item);
}

/* GIMP selects each layer that is inserted, and the last may be a legend. */
static void
select_layer (const Delivery *delivery)
{
  const FurlongCall *call = delivery->call;
  const FurlongPart *picture = find_key (delivery, FURLONG_PART_LAYER);

  /* The next stroke of the brush must not land on the result, where an update would erase it. */
  if (call->painted && delivery->image == call->image
      && furlong_image_holds (call->image, call->painted))
    gimp_image_set_selected_layers (call->image, (const GimpLayer *[]) { call->painted, NULL });
  else if (picture && picture->item && (!delivery->old || call->run_mode == GIMP_RUN_INTERACTIVE))
    gimp_image_set_selected_layers (delivery->image,
                                    (const GimpLayer *[]) { GIMP_LAYER (picture->item), NULL });
}

static GimpValueArray *
deliver_outputs (const Delivery *delivery)
{
  const FurlongCall *call = delivery->call;
  /* This comes first, since a new path becomes the selected one. */
  g_autoptr (FurlongRecord) record = start_record (delivery);
  GimpValueArray           *values =
      gimp_procedure_new_return_values (call->procedure, GIMP_PDB_SUCCESS, NULL);
  gint next = 1; /* The first value is the status. */

  for (const FurlongOutput *output = delivery->result->outputs; output->label; output++)
    deliver_output (delivery, output,
                    output->name ? gimp_value_array_index (values, next++) : NULL);
  if (delivery->result->legend)
    furlong_record_set_numbers (record, FURLONG_RECORD_RESULT, LEGEND_PLACE,
                                (gdouble[]) { delivery->legend_place.x, delivery->legend_place.y },
                                2);
  if (record)
    furlong_keep_origin (record, delivery->parts, delivery->image);
  clear_the_way (delivery);
  select_layer (delivery);
  return values;
}

static GimpValueArray *
change_image (const Delivery *delivery)
{
  const FurlongCall *call = delivery->call;
  GimpImage         *image = delivery->image;
  gboolean           converts =
      delivery->task->canvas.is_color && gimp_image_get_base_type (image) != GIMP_RGB;
  /* Filling layers is slow, and Cancel would leave an undo step open, so it comes first. */
  gboolean has_layers = !converts && make_layers (delivery);

  /* The step is on the image that changes, since even an empty one marks an image as changed. */
  gimp_image_undo_group_start (image);
  if (converts)
    has_layers = furlong_call_convert_to_rgb (call) && make_layers (delivery);

  if (has_layers && call->spec->keep_paint)
    has_layers = call->spec->keep_paint (call, delivery->task);

  GimpValueArray *values = has_layers && put_layers (delivery) ? deliver_outputs (delivery) : NULL;

  gimp_image_undo_group_end (image);
  return values;
}

GimpValueArray *
furlong_call_deliver (const FurlongCall *call, const FurlongTask *task, const FurlongResult *result,
                      GError **error)
{
  gboolean needs_image = furlong_call_needs_new_image (call, task);

  /* In a dialog the user has chosen such a result, and the old one stays. */
  if (needs_image && call->replaces && call->run_mode != GIMP_RUN_INTERACTIVE)
    {
      furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                    _ ("The image can no longer hold this result. Give it back its mode and its "
                       "precision, or make a new result."));
      return NULL;
    }

  /* GIMP stays usable while a dialog is open, so the old result may be gone. */
  gboolean replaces =
      call->replaces && !needs_image && furlong_image_holds (call->image, call->replaces);
  g_autoptr (FurlongRecord) old =
      replaces ? furlong_item_read_origin (GIMP_ITEM (call->replaces), NULL) : NULL;
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (FurlongPart));
  Delivery           delivery = { call, task, result, call->image, old, parts, { 0, 0 } };

  list_parts (&delivery);

  g_autoptr (FurlongRaster) legend =
      result->legend ? draw_legend (&delivery, needs_image ? NULL : call->image, error) : NULL;

  if ((result->legend && !legend) || !check_parts (&delivery, error))
    return NULL;
  if (needs_image)
    delivery.image = make_own_image (call, task, result->picture);

  GimpValueArray *values = change_image (&delivery);

  if (!values)
    {
      if (needs_image)
        gimp_image_delete (delivery.image);
      furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                    _ ("GIMP could not add the new layer. Close other images and try again."));
      return NULL;
    }
  if (needs_image)
    gimp_image_undo_enable (delivery.image);
  if (result->frames)
    furlong_call_deliver_frames (call, task, result);
  if (call->run_mode != GIMP_RUN_NONINTERACTIVE)
    {
      if (needs_image)
        gimp_display_new (delivery.image);
      gimp_displays_flush ();
    }
  return values;
}
