#include "input.h"

#include <string.h>

#include "formats.h"

FurlongRaster
furlong_input_frame (const FurlongInput *input, GeglRectangle area)
{
  FurlongRaster frame = furlong_describe_format (input->format);

  frame.x = area.x;
  frame.y = area.y;
  frame.width = area.width;
  frame.height = area.height;
  return frame;
}

FurlongRaster *
furlong_input_read (const FurlongInput *input, GeglRectangle area, GError **error)
{
  FurlongRaster  frame = furlong_describe_format (input->format);
  GeglRectangle  inner = furlong_rectangle_clip (area, input->bounds);
  gssize         pixel = babl_format_get_bytes_per_pixel (input->format), row = pixel * area.width;
  FurlongRaster *raster = furlong_raster_new (area.width, area.height, frame.type, frame.n_colors,
                                              frame.has_alpha, error);

  if (!raster)
    return NULL;
  raster->x = area.x;
  raster->y = area.y;
  if (!gegl_rectangle_equal (&inner, &area))
    memset (raster->data, 0, (gsize) row * (gsize) area.height);
  if (!gegl_rectangle_is_empty (&inner))
    gegl_node_blit (input->node, 1, &inner, input->format,
                    (gchar *) raster->data + (inner.y - area.y) * row + (inner.x - area.x) * pixel,
                    (gint) row, GEGL_BLIT_DEFAULT);
  return raster;
}

gboolean
furlong_input_is_stored (const FurlongInput *input)
{
  GeglNode              *node = input->node;
  g_autoptr (GeglBuffer) buffer = NULL;

  while (node && gegl_node_has_pad (node, "input"))
    node = gegl_operation_get_source_node (gegl_node_get_gegl_operation (node), "input");

  GParamSpec *property = node ? gegl_node_find_property (node, "buffer") : NULL;

  if (property && property->value_type == GEGL_TYPE_BUFFER)
    gegl_node_get (node, "buffer", &buffer, NULL);
  return buffer && !g_object_get_data (G_OBJECT (buffer), "gimp-tile-handler-validate");
}
