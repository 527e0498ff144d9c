#include "common/convert.h"

#include <string.h>

#include "common/input.h"
#include "common/terrain-tags.h"

/* GIMP converts through 32-bit floats and a tone curve. That rounds deep levels, which moves
 * heights and makes no-data marks into ground. Text and groups redraw themselves, and an ordinary
 * picture with a profile needs GIMP's conversion to look the same.
 */
static gboolean
needs_exact_levels (const FurlongCall *call)
{
  g_autoptr (GimpColorProfile) profile = gimp_image_get_color_profile (call->image);

  return G_OBJECT_TYPE (call->drawable) == GIMP_TYPE_LAYER
         && furlong_describe_drawable (call->drawable).type != FURLONG_U8
         && (!profile || furlong_image_has_georeference (call->image));
}

static void
write_as_rgb (GimpDrawable *drawable, const FurlongRaster *gray)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  gsize                  size = (gsize) furlong_sample_size (gray->type);
  gint                   n_channels = 3 + gray->has_alpha, strip = (gint) gimp_tile_height ();
  g_autofree guint8     *rows =
      g_malloc_n ((gsize) gray->width * (gsize) strip, (gsize) n_channels * size);
  const guint8 *from = gray->data;

  for (gint top = 0; top < gray->height; top += strip)
    {
      gint    height = MIN (strip, gray->height - top);
      guint8 *to = rows;

      for (gint i = 0; i < gray->width * height; i++, from += (gsize) (1 + gray->has_alpha) * size)
        for (gint channel = 0; channel < n_channels; channel++, to += size)
          memcpy (to, channel < 3 ? from : from + size, size);
      gegl_buffer_set (buffer, GEGL_RECTANGLE (0, top, gray->width, height), 0,
                       gegl_buffer_get_format (buffer), rows, GEGL_AUTO_ROWSTRIDE);
    }
}

/* Undoing the conversion brings back the layer's old buffer, so the new one needs no undo. */
gboolean
furlong_call_convert_to_rgb (const FurlongCall *call)
{
  gboolean                  is_exact = needs_exact_levels (call);
  g_autoptr (FurlongRaster) gray = is_exact ? furlong_read_unfiltered (call->drawable, NULL) : NULL;

  if ((is_exact && !gray) || !gimp_image_convert_rgb (call->image))
    return FALSE;
  if (gray)
    write_as_rgb (call->drawable, gray);
  return TRUE;
}
