#include "common/deliver.h"

#include "common/convert.h"
#include "common/output.h"
#include "common/terrain-tags.h"

#define MEMBER(Type, result, output) G_STRUCT_MEMBER (Type, result, (output)->offset)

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

/* Fills `layers` with one entry for each output. Most are NULL. */
static gboolean
make_layers (GimpImage *image, const FurlongTask *task, const FurlongResult *result,
             GPtrArray *layers)
{
  for (const FurlongOutput *output = result->outputs; output->label; output++)
    {
      const FurlongRaster *raster =
          output->kind == FURLONG_OUTPUT_LAYER ? MEMBER (FurlongRaster *, result, output) : NULL;
      GimpLayer *layer =
          raster ? furlong_layer_new (
                       image, raster == result->picture ? result->name : _ (output->label), raster)
                 : NULL;

      if (raster && !layer)
        return FALSE;
      /* A map's translucent colors are chosen for mixing as the preview does: non-linearly. */
      if (layer && (result->relief || task->georeference))
        gimp_layer_set_composite_space (layer, GIMP_LAYER_COLOR_SPACE_RGB_NON_LINEAR);
      if (layer && task->georeference)
        furlong_mark_as_result (layer, raster == result->relief);
      g_ptr_array_add (layers, layer);
    }
  return TRUE;
}

/* They go to the top of the stack, where they are seen and no group's pixels change. */
static gboolean
insert_layers (GimpImage *image, const GPtrArray *layers)
{
  for (guint i = 0; i < layers->len; i++)
    if (layers->pdata[i] && !gimp_image_insert_layer (image, layers->pdata[i], NULL, 0))
      return FALSE;
  return TRUE;
}

static GimpPath *
add_path (GimpImage *image, const gchar *name, const GPtrArray *strokes)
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
  gimp_image_insert_path (image, path, NULL, 0);
  return path;
}

static GimpPath *
add_curves (GimpImage *image, const gchar *name, const FurlongCurves *curves)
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
  gimp_image_insert_path (image, path, NULL, 0);
  return path;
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

/* `value` is NULL if the output is no return value. */
static void
deliver_output (const FurlongCall *call, const FurlongResult *result, const FurlongOutput *output,
                GimpLayer *layer, GValue *value)
{
  const GArray        *points = NULL;
  const GPtrArray     *strokes = NULL;
  const FurlongCurves *curves = NULL;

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
      strokes = MEMBER (GPtrArray *, result, output);
      g_value_set_object (value, strokes ? add_path (call->image, result->name, strokes) : NULL);
      break;
    case FURLONG_OUTPUT_CURVES:
      curves = MEMBER (FurlongCurves *, result, output);
      g_value_set_object (value, curves ? add_curves (call->image, result->name, curves) : NULL);
      break;
    case FURLONG_OUTPUT_LAYER:
      if (value)
        g_value_set_object (value, layer);
      break;
    case FURLONG_OUTPUT_SELECTION:
      replace_selection (call->image, MEMBER (FurlongRaster *, result, output));
      break;
    }
}

static GimpValueArray *
deliver_outputs (const FurlongCall *call, const FurlongTask *task, const FurlongResult *result,
                 const GPtrArray *layers)
{
  GimpValueArray *values =
      gimp_procedure_new_return_values (call->procedure, GIMP_PDB_SUCCESS, NULL);
  gint next = 1; /* The first value is the status. */

  for (guint i = 0; i < layers->len; i++)
    deliver_output (call, result, &result->outputs[i], layers->pdata[i],
                    result->outputs[i].name ? gimp_value_array_index (values, next++) : NULL);
  /* The next run is likely to cross the same terrain, not this result. */
  if ((call->spec->keeps_drawable_selected || task->georeference)
      && call->run_mode != GIMP_RUN_NONINTERACTIVE && GIMP_IS_LAYER (call->drawable))
    gimp_image_set_selected_layers (call->image,
                                    (const GimpLayer *[]) { GIMP_LAYER (call->drawable), NULL });
  return values;
}

GimpValueArray *
furlong_call_deliver (const FurlongCall *call, const FurlongTask *task, const FurlongResult *result,
                      GError **error)
{
  GimpImage *image = furlong_call_needs_new_image (call, task)
                         ? make_own_image (call, task, result->picture)
                         : call->image;
  gboolean   converts = task->canvas.is_color && gimp_image_get_base_type (image) != GIMP_RGB;
  g_autoptr (GPtrArray) layers = g_ptr_array_new ();
  /* Filling layers is slow, and Cancel would leave an undo step open, so it comes first. */
  gboolean has_layers = !converts && make_layers (image, task, result, layers);

  /* The step is on the image that changes, since even an empty one marks an image as changed. */
  gimp_image_undo_group_start (image);
  if (converts)
    has_layers = furlong_call_convert_to_rgb (call) && make_layers (image, task, result, layers);

  GimpValueArray *values = has_layers && insert_layers (image, layers)
                               ? deliver_outputs (call, task, result, layers)
                               : NULL;

  gimp_image_undo_group_end (image);
  if (!values)
    {
      if (image != call->image)
        gimp_image_delete (image);
      furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                    _ ("GIMP could not add the new layer. Close other images and try again."));
      return NULL;
    }
  if (image != call->image)
    gimp_image_undo_enable (image);
  if (call->run_mode != GIMP_RUN_NONINTERACTIVE)
    {
      if (image != call->image)
        gimp_display_new (image);
      gimp_displays_flush ();
    }
  return values;
}
