/* What a live filter gets: a layer, a group, or the picture of the filter before it. */
#pragma once

#include <gegl-plugin.h>

#include "support/raster.h"

typedef struct
{
  GeglNode     *node;
  GeglRectangle bounds;
  const Babl   *format; /* A plain one, to read it in */
} FurlongInput;

/* Returns a raster with the input's format and this rectangle, but no pixels. */
FurlongRaster furlong_input_frame (const FurlongInput *input, GeglRectangle area);

/* Has GEGL render this rectangle, which is transparent outside the input's bounds. */
FurlongRaster *furlong_input_read (const FurlongInput *input, GeglRectangle area, GError **error);

/* Tells whether the input starts from pixels that are stored. GIMP renders those of a group as they
 * are read, which is safe only while it is drawing, and not while it is changing the group.
 */
gboolean furlong_input_is_stored (const FurlongInput *input);

static inline GeglRectangle
furlong_rectangle_grow (GeglRectangle area, gint x, gint y)
{
  return (GeglRectangle) { area.x - x, area.y - y, area.width + 2 * x, area.height + 2 * y };
}

static inline GeglRectangle
furlong_rectangle_clip (GeglRectangle area, GeglRectangle bounds)
{
  GeglRectangle clipped;

  gegl_rectangle_intersect (&clipped, &area, &bounds);
  return clipped;
}
