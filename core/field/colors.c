#include "field/colors.h"

#include "support/parallel.h"

typedef struct
{
  const FurlongRaster *from;
  FurlongRaster       *to;
} Copy;

static void
copy_row (gint y, gpointer scratch, gpointer data)
{
  const Copy *copy = data;
  gssize      width = copy->from->width;
  gfloat     *samples = (gfloat *) copy->to->data + 3 * width * y;
  gdouble    *values = scratch, white = furlong_sample_white (copy->from->type);

  /* Whole levels are exact as floats, and their shares of white would not be. */
  for (gint channel = 0; channel < 3; channel++)
    {
      furlong_raster_read_channel (copy->from, channel, 0, y, (gint) width, values);
      for (gssize x = 0; x < width; x++)
        samples[3 * x + channel] = (gfloat) (values[x] * white);
    }
}

static FurlongRaster *
copy_as_floats (const FurlongRaster *levels, GError **error)
{
  g_autoptr (FurlongRaster) floats =
      furlong_raster_new (levels->width, levels->height, FURLONG_FLOAT, 3, FALSE, error);

  return floats
                 && furlong_parallel_rows (levels->width, levels->height,
                                           (gsize) levels->width * sizeof (gdouble), copy_row,
                                           &(Copy) { levels, floats }, NULL, error)
             ? g_steal_pointer (&floats)
             : NULL;
}

FurlongColors *
furlong_colors_new (const FurlongGround *ground, GError **error)
{
  FurlongColors colors = {
    ground->levels->type == FURLONG_U8 ? furlong_raster_ref ((FurlongRaster *) ground->levels)
                                       : copy_as_floats (ground->levels, error),
    ground->height_step * ground->height_step / 3,
  };

  return colors.samples ? g_memdup2 (&colors, sizeof colors) : NULL;
}

void
furlong_colors_free (FurlongColors *colors)
{
  if (colors)
    furlong_raster_unref (colors->samples);
  g_free (colors);
}

static inline gdouble
compare_bytes (const guint8 *one, const guint8 *other)
{
  gint red = one[0] - other[0], green = one[1] - other[1], blue = one[2] - other[2];

  return red * red + green * green + blue * blue;
}

static inline gdouble
compare_floats (const gfloat *one, const gfloat *other)
{
  return furlong_color_squares ((gdouble) one[0] - other[0], (gdouble) one[1] - other[1],
                                (gdouble) one[2] - other[2]);
}

void
furlong_colors_compare (const FurlongColors *colors, const guint32 *from, const guint32 *to,
                        gint count, gdouble *squares)
{
  const guint8 *bytes = colors->samples->data;
  const gfloat *floats = colors->samples->data;
  gssize        stride = 3 + colors->samples->has_alpha;

  if (colors->samples->type == FURLONG_U8)
    for (gint i = 0; i < count; i++)
      squares[i] = compare_bytes (bytes + from[i] * stride, bytes + to[i] * stride);
  else
    for (gint i = 0; i < count; i++)
      squares[i] = compare_floats (floats + from[i] * stride, floats + to[i] * stride);
}

void
furlong_colors_read (const FurlongColors *colors, gssize first, gint count, gfloat *red,
                     gfloat *green, gfloat *blue)
{
  const guint8 *bytes = colors->samples->data;
  const gfloat *floats = colors->samples->data;
  gssize        stride = 3 + colors->samples->has_alpha;
  gboolean      has_bytes = colors->samples->type == FURLONG_U8;

  for (gssize i = 0, at = first * stride; i < count; i++, at += stride)
    {
      red[i] = has_bytes ? bytes[at] : floats[at];
      green[i] = has_bytes ? bytes[at + 1] : floats[at + 1];
      blue[i] = has_bytes ? bytes[at + 2] : floats[at + 2];
    }
}
