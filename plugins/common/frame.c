#include "common/frame.h"

FurlongRaster
furlong_describe_drawable (GimpDrawable *drawable)
{
  const Babl   *format = gimp_drawable_get_format (drawable);
  FurlongRaster frame = {
    .width = gimp_drawable_get_width (drawable),
    .height = gimp_drawable_get_height (drawable),
    .type = furlong_sample_find (babl_get_name (babl_format_get_type (format, 0))),
    .has_alpha = babl_format_has_alpha (format) != 0,
  };

  gimp_drawable_get_offsets (drawable, &frame.x, &frame.y);
  frame.n_colors =
      babl_format_is_palette (format) ? 3 : babl_format_get_n_components (format) - frame.has_alpha;
  return frame;
}
