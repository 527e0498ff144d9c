#include "common/input.h"

#include "common/output.h"
#include "common/terrain-tags.h"
#include "operation/shared/ground.h"

/* The config keeps the last georeference that was read, and the unit that it was read with. */
#define GEOREFERENCE "furlong-georeference"
#define HEIGHT_UNIT  "furlong-height-unit"

#define GRADIENT_SAMPLES 1025
/* The lines may stray this many pixels from a path's curves. */
#define STROKE_PRECISION 0.2

/* Reads in the drawable's own format. Any other has a tone curve applied, and babl takes long
 * to find it.
 */
static void
fetch_pixels (GimpDrawable *drawable, FurlongRaster *raster)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  const Babl            *format = gegl_buffer_get_format (buffer);
  gint                   x = 0, y = 0;

  if (babl_format_is_palette (format) || babl_format_has_alpha (format) != raster->has_alpha)
    {
      g_autofree gchar *model = g_strdup (babl_format_is_palette (format)
                                              ? "R'G'B'A"
                                              : babl_get_name (babl_format_get_model (format)));

      if (!raster->has_alpha)
        g_strchomp (g_strdelimit (model, "A", ' '));

      g_autofree gchar *encoding =
          g_strdup_printf ("%s %s", model, babl_get_name (babl_format_get_type (format, 0)));

      format = babl_format_with_space (encoding, format);
    }
  gimp_drawable_get_offsets (drawable, &x, &y);
  gegl_buffer_get (buffer,
                   GEGL_RECTANGLE (raster->x - x, raster->y - y, raster->width, raster->height), 1,
                   format, raster->data, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
}

/* Those of a group's layers count too: GIMP cannot send a group that a filter overhangs. */
static gboolean
has_live_filters (GimpDrawable *drawable)
{
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (drawable);
  g_autofree GimpItem           **children =
      GIMP_IS_GROUP_LAYER (drawable) ? gimp_item_get_children (GIMP_ITEM (drawable)) : NULL;

  for (gint i = 0; filters && filters[i]; i++)
    if (gimp_drawable_filter_get_visible (filters[i]))
      return TRUE;
  for (gint i = 0; children && children[i]; i++)
    if (has_live_filters (GIMP_DRAWABLE (children[i])))
      return TRUE;
  return FALSE;
}

GimpItem *
furlong_find_twin (GimpItem *item, GimpImage *copy)
{
  if (GIMP_IS_LAYER_MASK (item))
    {
      GimpItem *layer = GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));

      return GIMP_ITEM (gimp_layer_get_mask (GIMP_LAYER (furlong_find_twin (layer, copy))));
    }

  GimpItem             *parent = gimp_item_get_parent (item);
  g_autofree GimpItem **siblings =
      parent                   ? gimp_item_get_children (furlong_find_twin (parent, copy))
      : GIMP_IS_CHANNEL (item) ? (GimpItem **) gimp_image_get_channels (copy)
                               : (GimpItem **) gimp_image_get_layers (copy);

  return siblings[gimp_image_get_item_position (gimp_item_get_image (item), item)];
}

/* A plug-in is handed a layer without its filters, but the user means the picture on the screen.
 * Merging them in a copy of the image costs little: GIMP shares the tiles.
 */
static void
fetch_filtered_pixels (GimpDrawable *layer, FurlongRaster *raster)
{
  GimpImage *copy = gimp_image_duplicate (gimp_item_get_image (GIMP_ITEM (layer)));
  GimpItem  *twin = furlong_find_twin (GIMP_ITEM (layer), copy);

  gimp_image_undo_disable (copy);
  for (GimpItem *item = twin; item; item = gimp_item_get_parent (item))
    {
      gimp_item_set_lock_content (item, FALSE);
      gimp_item_set_visible (item, TRUE);
    }
  if (GIMP_IS_GROUP_LAYER (twin))
    twin = GIMP_ITEM (gimp_group_layer_merge (GIMP_GROUP_LAYER (twin)));
  gimp_drawable_merge_filters (GIMP_DRAWABLE (twin));
  fetch_pixels (GIMP_DRAWABLE (twin), raster);
  gimp_image_delete (copy);
}

static FurlongRaster *
read_pixels (GimpDrawable *drawable, gboolean with_filters, GError **error)
{
  FurlongRaster  frame = furlong_describe_drawable (drawable);
  FurlongRaster *raster = furlong_raster_new (frame.width, frame.height, frame.type, frame.n_colors,
                                              frame.has_alpha, error);

  if (!raster)
    return NULL;
  raster->x = frame.x;
  raster->y = frame.y;
  if (with_filters)
    fetch_filtered_pixels (drawable, raster);
  else
    fetch_pixels (drawable, raster);
  return raster;
}

FurlongRaster *
furlong_read_unfiltered (GimpDrawable *drawable, GError **error)
{
  return read_pixels (drawable, FALSE, error);
}

FurlongRaster *
furlong_call_read_drawable (const FurlongCall *call, GimpDrawable *drawable, GError **error)
{
  FurlongRaster *raster = g_hash_table_lookup (call->rasters, drawable);

  if (!raster && (raster = read_pixels (drawable, has_live_filters (drawable), error)))
    g_hash_table_insert (call->rasters, drawable, raster);
  return furlong_raster_ref (raster);
}

/* Merging the filters loses what they draw above and left of the layer. So in a copy of the image,
 * this reads a group in which the layer lies over an empty one of the raster's size.
 */
static void
fetch_overhanging_pixels (GimpDrawable *layer, FurlongRaster *raster)
{
  GimpImage *copy = gimp_image_duplicate (gimp_item_get_image (GIMP_ITEM (layer)));
  GimpLayer *twin = GIMP_LAYER (furlong_find_twin (GIMP_ITEM (layer), copy));
  GimpLayer *group = GIMP_LAYER (gimp_group_layer_new (copy, NULL));
  GimpLayer *empty =
      gimp_layer_new (copy, NULL, raster->width, raster->height,
                      gimp_drawable_type_with_alpha (layer), 100, GIMP_LAYER_MODE_NORMAL);

  gimp_image_undo_disable (copy);
  gimp_layer_set_offsets (empty, raster->x, raster->y);
  gimp_image_insert_layer (copy, group, NULL, 0);
  gimp_image_insert_layer (copy, empty, group, 0);
  gimp_item_set_visible (GIMP_ITEM (twin), TRUE);
  gimp_image_reorder_item (copy, GIMP_ITEM (twin), GIMP_ITEM (group), 0);
  gimp_layer_set_mode (twin, GIMP_LAYER_MODE_NORMAL);
  gimp_layer_set_opacity (twin, 100);
  if (gimp_layer_get_mask (twin))
    gimp_layer_remove_mask (twin, GIMP_MASK_DISCARD);
  fetch_pixels (GIMP_DRAWABLE (gimp_group_layer_merge (GIMP_GROUP_LAYER (group))), raster);
  gimp_image_delete (copy);
}

FurlongRaster *
furlong_call_read_overhanging (const FurlongCall *call, GimpDrawable *drawable,
                               const FurlongTask *task, GError **error)
{
  if (!GIMP_IS_LAYER (drawable) || !has_live_filters (drawable))
    return furlong_call_read_drawable (call, drawable, error);

  /* The drawable is the key of its own rectangle, so the byte after it is the key of this one. */
  gpointer             key = (gchar *) drawable + 1;
  FurlongRaster       *raster = g_hash_table_lookup (call->rasters, key);
  FurlongRaster        format = furlong_describe_drawable (drawable);
  const FurlongRaster *source = task->source;
  gint                 margin = task->operation->margin ? task->operation->margin (task) : 0;

  if (raster && raster->width == source->width + 2 * margin)
    return furlong_raster_ref (raster);
  raster = furlong_raster_new (source->width + 2 * margin, source->height + 2 * margin, format.type,
                               format.n_colors, TRUE, error);
  if (!raster)
    return NULL;
  raster->x = source->x - margin;
  raster->y = source->y - margin;
  fetch_overhanging_pixels (drawable, raster);
  g_hash_table_insert (call->rasters, key, raster);
  return furlong_raster_ref (raster);
}

gboolean
furlong_call_read_margin (const FurlongCall *call, FurlongTask *task, GError **error)
{
  return !task->operation->margin || task->operation->margin (task) == 0
         || !GIMP_IS_LAYER (call->drawable) || !has_live_filters (call->drawable)
         || (task->overhanging = furlong_call_read_overhanging (call, call->drawable, task, error))
                != NULL;
}

gboolean
furlong_call_read_georeference (const FurlongCall *call, FurlongTask *task, GError **error)
{
  const FurlongGroundSettings *ground = furlong_task_ground (task);
  GObject                     *config = G_OBJECT (call->config);

  if (!ground || !ground->heights.use_georeference)
    return TRUE;

  FurlongHeightUnit unit = furlong_ground_height_unit (task);

  if (!g_object_get_data (config, GEOREFERENCE)
      || GPOINTER_TO_INT (g_object_get_data (config, HEIGHT_UNIT)) != (gint) unit)
    g_object_set_data_full (config, GEOREFERENCE,
                            furlong_read_georeference (call->image, call->drawable, unit, error),
                            (GDestroyNotify) furlong_georeference_unref);
  g_object_set_data (config, HEIGHT_UNIT, GINT_TO_POINTER (unit));
  task->georeference = furlong_georeference_ref (g_object_get_data (config, GEOREFERENCE));
  return task->georeference != NULL;
}

void
furlong_call_forget_image (const FurlongCall *call)
{
  g_hash_table_remove_all (call->rasters);
  g_object_set_data (G_OBJECT (call->config), GEOREFERENCE, NULL);
}

static GArray *
read_anchors (GimpPath *path, gint stroke)
{
  GArray             *anchors = g_array_new (FALSE, FALSE, sizeof (gdouble));
  g_autofree gdouble *controls = NULL;
  gboolean            closed = FALSE;
  gsize               count = 0;

  gimp_path_stroke_get_points (path, stroke, &count, &controls, &closed);
  /* Each anchor lies between its two handles. */
  for (gsize i = 2; i + 1 < count; i += 6)
    g_array_append_vals (anchors, controls + i, 2);
  if (closed && count > 6)
    g_array_append_vals (anchors, controls + 2, 2);
  return anchors;
}

void
furlong_read_anchors (GimpPath *path, GArray *points)
{
  gsize            n_strokes = 0;
  g_autofree gint *ids = path ? gimp_path_get_strokes (path, &n_strokes) : NULL;

  for (gsize i = 0; i < n_strokes; i++)
    {
      g_autoptr (GArray) anchors = read_anchors (path, ids[i]);

      g_array_append_vals (points, anchors->data, anchors->len);
    }
}

void
furlong_read_strokes (GimpPath *path, GPtrArray *strokes)
{
  gsize            n_strokes = 0;
  g_autofree gint *ids = path ? gimp_path_get_strokes (path, &n_strokes) : NULL;

  for (gsize i = 0; i < n_strokes; i++)
    {
      GArray  *line = read_anchors (path, ids[i]);
      gboolean closed = FALSE;
      gsize    count = 0;
      /* GIMP cannot interpolate a lone anchor. */
      g_autofree gdouble *points =
          line->len > 2
              ? gimp_path_stroke_interpolate (path, ids[i], STROKE_PRECISION, &count, &closed)
              : NULL;

      if (count > 0)
        g_array_append_vals (g_array_set_size (line, 0), points, (guint) count);
      if (count > 0 && closed)
        g_array_append_vals (line, points, 2);
      g_ptr_array_add (strokes, line);
    }
}

gboolean
furlong_color_is_given (GeglColor *color)
{
  gdouble alpha = 0;

  if (color)
    gegl_color_get_rgba (color, NULL, NULL, NULL, &alpha);
  return alpha > 0;
}

static const Babl *
find_color_format (const FurlongCall *call, const FurlongTask *task)
{
  g_autoptr (GimpColorProfile) profile = furlong_call_result_profile (call, &task->canvas);
  gboolean                     is_perceptual = furlong_image_is_perceptual (call->image);
  const Babl                  *space = profile
                                           ? gimp_color_profile_get_space (
                                profile, GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, NULL)
                                           : NULL;

  return babl_format_with_space (task->canvas.is_linear ? "RGBA double"
                                 : is_perceptual        ? "R~G~B~A double"
                                                        : "R'G'B'A double",
                                 space);
}

FurlongColor
furlong_call_convert_color (const FurlongCall *call, const FurlongTask *task, GeglColor *color)
{
  FurlongColor stored;

  gegl_color_get_pixel (color, find_color_format (call, task), stored.channels);
  return stored;
}

void
furlong_call_read_gradient (const FurlongCall *call, FurlongTask *task)
{
  GeglColor **colors = gimp_gradient_get_uniform_samples (
      gimp_context_get_gradient (), GRADIENT_SAMPLES, gimp_context_get_gradient_reverse ());
  const Babl *format = find_color_format (call, task);

  g_array_set_size (task->gradient, GRADIENT_SAMPLES);
  for (gint i = 0; i < GRADIENT_SAMPLES; i++)
    gegl_color_get_pixel (colors[i], format,
                          g_array_index (task->gradient, FurlongColor, i).channels);
  gimp_color_array_free (colors);
}
