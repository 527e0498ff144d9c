#include "formats.h"

/* The format of the layer itself, at the head of the chain. Filters in between hand on linear
 * light, in which the threshold and the grays would not mean what they do in the plug-in.
 */
const Babl *
furlong_find_stored_format (GeglOperation *operation)
{
  const Babl *format = NULL;
  GeglNode   *source;

  while (operation && gegl_node_has_pad (operation->node, "input")
         && (source = gegl_operation_get_source_node (operation, "input")))
    {
      const Babl *upstream = gegl_operation_get_source_format (operation, "input");

      format = upstream ? upstream : format;
      operation = gegl_node_get_gegl_operation (source);
    }
  return format ? format : babl_format ("R'G'B'A float");
}

FurlongRaster
furlong_describe_format (const Babl *format)
{
  return (FurlongRaster) {
    .type = furlong_sample_find (babl_get_name (babl_format_get_type (format, 0))),
    .n_colors = babl_get_model_flags (format) & BABL_MODEL_FLAG_GRAY ? 1 : 3,
    .has_alpha = babl_format_has_alpha (format) != 0,
  };
}

/* The nearest format that a raster can hold: no palette, inks or premultiplied alpha. */
const Babl *
furlong_plain_format (const Babl *format, gboolean has_alpha)
{
  FurlongRaster     frame = furlong_describe_format (format);
  BablModelFlag     flags = babl_get_model_flags (format);
  const gchar      *curve = babl_format_is_palette (format)      ? "'"
                            : flags & BABL_MODEL_FLAG_LINEAR     ? ""
                            : flags & BABL_MODEL_FLAG_PERCEPTUAL ? "~"
                                                                 : "'";
  g_autofree gchar *model = frame.n_colors == 1
                                ? g_strconcat ("Y", curve, NULL)
                                : g_strconcat ("R", curve, "G", curve, "B", curve, NULL);
  g_autofree gchar *encoding =
      g_strconcat (model, has_alpha ? "A " : " ", furlong_sample_name (frame.type), NULL);

  return babl_format_with_space (encoding, flags & BABL_MODEL_FLAG_CMYK ? NULL : format);
}

const Babl *
furlong_color_format (const Babl *format)
{
  BablModelFlag flags = babl_get_model_flags (format);

  return babl_format_with_space (flags & BABL_MODEL_FLAG_LINEAR       ? "RGBA double"
                                 : flags & BABL_MODEL_FLAG_PERCEPTUAL ? "R~G~B~A double"
                                                                      : "R'G'B'A double",
                                 flags & BABL_MODEL_FLAG_GRAY ? NULL : format);
}
