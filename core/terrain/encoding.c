#include "terrain/encoding.h"

#include <math.h>

/* `scratch` has room for a row. Rounding recovers the file's bytes at any precision of the
   image. */
static void
decode_row (const FurlongRaster *colors, FurlongHeightEncoding encoding, gint y, gdouble *scratch,
            gdouble *heights)
{
  for (gint channel = 0; channel < 3; channel++)
    {
      furlong_raster_read_channel (colors, channel, 0, y, colors->width, scratch);
      for (gint x = 0; x < colors->width; x++)
        heights[x] = (channel > 0 ? 256 * heights[x] : 0) + floor (255 * scratch[x] + 0.5);
    }
  for (gint x = 0; x < colors->width; x++)
    heights[x] =
        encoding == FURLONG_ENCODING_TERRARIUM ? heights[x] / 256 - 32768 : heights[x] / 10 - 10000;
}

FurlongRaster *
furlong_decode_heights (FurlongRaster *colors, FurlongHeightEncoding encoding,
                        FurlongProgress *progress, GError **error)
{
  if (encoding == FURLONG_ENCODING_GRAY)
    return furlong_raster_ref (colors);
  if (colors->n_colors != 3)
    {
      furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                    _ ("Terrain-RGB and Terrarium keep heights in colors, but this layer is gray. "
                       "Set the height encoding to gray, or open the tile again in color."));
      return NULL;
    }

  g_autoptr (FurlongRaster) heights = furlong_raster_new (
      colors->width, colors->height, FURLONG_FLOAT, 1, colors->has_alpha, error);
  g_autofree gdouble *row = g_new0 (gdouble, 2 * (gsize) colors->width);

  if (!heights)
    return NULL;
  heights->x = colors->x;
  heights->y = colors->y;
  for (gint y = 0; y < colors->height; y++)
    {
      if (!furlong_progress_update (progress, (gdouble) y / colors->height, error))
        return NULL;
      decode_row (colors, encoding, y, row + colors->width, row);
      furlong_raster_write_channel (heights, 0, y, row);
      if (colors->has_alpha)
        {
          furlong_raster_read_alpha (colors, 0, y, colors->width, row);
          furlong_raster_write_channel (heights, 1, y, row);
        }
    }
  return g_steal_pointer (&heights);
}
