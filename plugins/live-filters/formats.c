#include "formats.h"

/* Returns the format of the first buffer upstream, or NULL. A pass-through group has no buffer at
 * the head of its chain, so there it is that of a layer which joins the chain from the side.
 */
static const Babl *
find_buffer_format (GeglOperation *operation)
{
  static const gchar *const pads[] = { "input", "aux" };
  const Babl               *format = NULL;

  for (gsize i = 0; operation && !format && i < G_N_ELEMENTS (pads); i++)
    {
      GeglNode *source = gegl_node_has_pad (operation->node, pads[i])
                             ? gegl_operation_get_source_node (operation, pads[i])
                             : NULL;

      if (source)
        format = gegl_node_has_pad (source, "input")
                     ? find_buffer_format (gegl_node_get_gegl_operation (source))
                     : gegl_operation_get_source_format (operation, pads[i]);
    }
  return format;
}

/* Filters and groups in between hand on linear light, in which a threshold or a gray would not mean
 * what it does in a plug-in.
 */
const Babl *
furlong_find_stored_format (GeglOperation *operation)
{
  const Babl *format = find_buffer_format (operation);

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

/* Returns the nearest format that a raster can hold: no palette, inks or premultiplied alpha. */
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
