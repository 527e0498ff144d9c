#include "common/output.h"

#include <math.h>

#include "operation/shared/ink.h"

/* Beside a larger number, a float no longer holds a color to 8 bits. */
#define LARGEST_HARMLESS 1e5

static const struct
{
  GimpPrecision linear, non_linear, perceptual;
} precisions[] = {
  [FURLONG_U8] = { GIMP_PRECISION_U8_LINEAR, GIMP_PRECISION_U8_NON_LINEAR,
                   GIMP_PRECISION_U8_PERCEPTUAL },
  [FURLONG_U16] = { GIMP_PRECISION_U16_LINEAR, GIMP_PRECISION_U16_NON_LINEAR,
                    GIMP_PRECISION_U16_PERCEPTUAL },
  [FURLONG_U32] = { GIMP_PRECISION_U32_LINEAR, GIMP_PRECISION_U32_NON_LINEAR,
                    GIMP_PRECISION_U32_PERCEPTUAL },
  [FURLONG_HALF] = { GIMP_PRECISION_HALF_LINEAR, GIMP_PRECISION_HALF_NON_LINEAR,
                     GIMP_PRECISION_HALF_PERCEPTUAL },
  [FURLONG_FLOAT] = { GIMP_PRECISION_FLOAT_LINEAR, GIMP_PRECISION_FLOAT_NON_LINEAR,
                      GIMP_PRECISION_FLOAT_PERCEPTUAL },
  [FURLONG_DOUBLE] = { GIMP_PRECISION_DOUBLE_LINEAR, GIMP_PRECISION_DOUBLE_NON_LINEAR,
                       GIMP_PRECISION_DOUBLE_PERCEPTUAL },
};

static FurlongCanvas
describe_image (GimpImage *image)
{
  GimpPrecision precision = gimp_image_get_precision (image);
  FurlongCanvas canvas = { .is_color = gimp_image_get_base_type (image) == GIMP_RGB };

  for (guint type = 0; type < G_N_ELEMENTS (precisions); type++)
    if (precision == precisions[type].linear || precision == precisions[type].non_linear
        || precision == precisions[type].perceptual)
      canvas.type = (FurlongSampleType) type;
  canvas.is_linear = precision == precisions[canvas.type].linear;
  return canvas;
}

gboolean
furlong_image_is_perceptual (GimpImage *image)
{
  return gimp_image_get_precision (image) == precisions[describe_image (image).type].perceptual;
}

static gboolean
lacks_precision (const FurlongTask *task, FurlongSampleType type)
{
  return furlong_task_rendering (task)->content == FURLONG_CONTENT_NUMBERS && type != FURLONG_FLOAT
         && type != FURLONG_DOUBLE;
}

gboolean
furlong_call_needs_new_image (const FurlongCall *call, const FurlongTask *task)
{
  if (task->operation->source == FURLONG_SOURCE_SELECTION)
    return FALSE;
  return (gimp_image_get_base_type (call->image) == GIMP_INDEXED
          && !(task->operation->converts_indexed && furlong_task_ink (task)->convert_to_rgb))
         || lacks_precision (task, describe_image (call->image).type)
         || furlong_task_is_scaled (task);
}

/* An indexed image's result has an image of its own, so colour costs nothing. Scripts must ask. */
static gboolean
gets_color_unasked (const FurlongCall *call)
{
  return call->run_mode != GIMP_RUN_NONINTERACTIVE
         && gimp_image_get_base_type (call->image) == GIMP_INDEXED;
}

void
furlong_call_plan_canvas (const FurlongCall *call, FurlongTask *task)
{
  FurlongContent            content = furlong_task_rendering (task)->content;
  const FurlongInkSettings *ink = furlong_task_ink (task);

  task->canvas = describe_image (call->image);
  task->is_linear = task->canvas.is_linear;
  if (task->operation->source == FURLONG_SOURCE_SELECTION)
    task->canvas.is_color = FALSE;
  else if (lacks_precision (task, task->canvas.type))
    task->canvas = (FurlongCanvas) { .type = FURLONG_FLOAT, .is_linear = TRUE };
  else if (content == FURLONG_CONTENT_COLORS)
    task->canvas.is_color |= ink->convert_to_rgb || gets_color_unasked (call);
  else if (content == FURLONG_CONTENT_SOURCE_COLORS)
    task->canvas.is_color |= gimp_drawable_is_indexed (call->drawable);
  if (ink->add_relief)
    task->canvas.is_color |= ink->convert_to_rgb || gets_color_unasked (call);
}

GimpColorProfile *
furlong_call_result_profile (const FurlongCall *call, const FurlongCanvas *canvas)
{
  return canvas->is_color && gimp_image_get_base_type (call->image) != GIMP_GRAY
             ? gimp_image_get_color_profile (call->image)
             : NULL;
}

GimpImage *
furlong_image_new (gint width, gint height, FurlongSampleType type, gboolean is_color,
                   gboolean is_linear)
{
  return gimp_image_new_with_precision (width, height, is_color ? GIMP_RGB : GIMP_GRAY,
                                        is_linear ? precisions[type].linear
                                                  : precisions[type].non_linear);
}

void
furlong_write_drawable (GimpDrawable *drawable, const FurlongRaster *raster)
{
  /* Dropping the buffer sends its tiles to GIMP. */
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);

  gegl_buffer_set (buffer, GEGL_RECTANGLE (0, 0, raster->width, raster->height), 0,
                   gegl_buffer_get_format (buffer), raster->data, GEGL_AUTO_ROWSTRIDE);
}

GimpLayer *
furlong_layer_new (GimpImage *image, const gchar *name, const FurlongRaster *raster)
{
  static const GimpImageType types[2][2] = { { GIMP_GRAY_IMAGE, GIMP_GRAYA_IMAGE },
                                             { GIMP_RGB_IMAGE, GIMP_RGBA_IMAGE } };
  GimpLayer                 *layer = gimp_layer_new (image, name, raster->width, raster->height,
                                                     types[raster->n_colors == 3][raster->has_alpha], 100,
                                                     gimp_image_get_default_new_layer_mode (image));

  if (!layer)
    return NULL;

  furlong_write_drawable (GIMP_DRAWABLE (layer), raster);
  gimp_layer_set_offsets (layer, raster->x, raster->y);
  return layer;
}

static gboolean
has_wild_levels (const FurlongRaster *raster)
{
  g_autofree gdouble *levels = g_new (gdouble, (gsize) raster->width);
  gboolean            is_wild = FALSE;

  for (gint y = 0; furlong_sample_is_floating (raster->type) && !is_wild && y < raster->height; y++)
    {
      furlong_raster_read_levels (raster, 0, y, raster->width, levels);
      for (gint x = 0; x < raster->width; x++)
        is_wild |= !(fabs (levels[x]) <= LARGEST_HARMLESS);
    }
  return is_wild;
}

void
furlong_hide_voids (GimpImage *image, GimpLayer *relief, const FurlongRaster *heights)
{
  /* This mode would also hide whatever lies beside the relief. */
  if (gegl_rectangle_contains (
          GEGL_RECTANGLE (heights->x, heights->y, heights->width, heights->height),
          GEGL_RECTANGLE (0, 0, gimp_image_get_width (image), gimp_image_get_height (image)))
      && has_wild_levels (heights))
    gimp_layer_set_composite_mode (relief, GIMP_LAYER_COMPOSITE_CLIP_TO_LAYER);
}
