#include "support/raster.h"

#include <math.h>
#include <string.h>

#include "support/memory.h"

#define CHUNK 256

static const struct
{
  const gchar *name;
  gint         size;
  gdouble      white;
} types[] = {
  [FURLONG_U8] = { "u8", 1, G_MAXUINT8 },    [FURLONG_U16] = { "u16", 2, G_MAXUINT16 },
  [FURLONG_U32] = { "u32", 4, G_MAXUINT32 }, [FURLONG_HALF] = { "half", 2, 1 },
  [FURLONG_FLOAT] = { "float", 4, 1 },       [FURLONG_DOUBLE] = { "double", 8, 1 },
};

gint
furlong_sample_size (FurlongSampleType type)
{
  return types[type].size;
}

const gchar *
furlong_sample_name (FurlongSampleType type)
{
  return types[type].name;
}

FurlongSampleType
furlong_sample_find (const gchar *name)
{
  for (FurlongSampleType type = 0; type < G_N_ELEMENTS (types); type++)
    if (g_str_equal (name, furlong_sample_name (type)))
      return type;
  return FURLONG_FLOAT;
}

gdouble
furlong_sample_white (FurlongSampleType type)
{
  return types[type].white;
}

static gint
count_channels (const FurlongRaster *raster)
{
  return raster->n_colors + (raster->has_alpha ? 1 : 0);
}

static gsize
pixel_size (const FurlongRaster *raster)
{
  return (gsize) count_channels (raster) * (gsize) furlong_sample_size (raster->type);
}

static gpointer
locate (const FurlongRaster *raster, gint channel, gint x, gint y)
{
  gssize sample = ((gssize) y * raster->width + x) * count_channels (raster) + channel;

  return (gchar *) raster->data + sample * furlong_sample_size (raster->type);
}

FurlongRaster *
furlong_raster_new (gint width, gint height, FurlongSampleType type, gint n_colors,
                    gboolean has_alpha, GError **error)
{
  FurlongRaster raster = { 0, 0, width, height, type, n_colors, has_alpha, NULL };

  if (!furlong_check_size (width, height, error))
    return NULL;
  raster.data = furlong_alloc ((gssize) width * height, pixel_size (&raster), error);
  return raster.data ? g_atomic_rc_box_dup (sizeof raster, &raster) : NULL;
}

FurlongRaster *
furlong_raster_ref (FurlongRaster *raster)
{
  return raster ? g_atomic_rc_box_acquire (raster) : NULL;
}

static void
clear (gpointer raster)
{
  g_free (((FurlongRaster *) raster)->data);
}

void
furlong_raster_unref (FurlongRaster *raster)
{
  if (raster)
    g_atomic_rc_box_release_full (raster, clear);
}

static gdouble
from_half (guint16 half)
{
  gint    exponent = half >> 10 & 31;
  gint    fraction = half & 1023;
  gdouble size = exponent == 0 ? ldexp (fraction, -24) : ldexp (fraction + 1024, exponent - 25);

  if (exponent == 31)
    size = fraction ? NAN : INFINITY;
  return half >> 15 ? -size : size;
}

static guint16
to_half (gdouble value)
{
  gdouble size = MIN (fabs (value), 65504);
  gint    exponent = size < 0x1p-14 ? -14 : ilogb (size);
  /* A fraction that rounds up carries into the exponent by itself. */
  gint bits = (exponent + 14) * 1024 + (gint) rint (ldexp (size, 10 - exponent));

  return (guint16) (value < 0 ? bits | 0x8000 : bits);
}

/* NaN becomes 0. */
static inline gdouble
to_level (gdouble value, gdouble white)
{
  gdouble level = value * white + 0.5;

  level = level > 0 ? level : 0;
  return level < white ? level : white;
}

/* The loop is spelled twice because only a constant stride vectorises. */
#define FOR_EACH_SAMPLE(count, stride, statement)                                                  \
  if ((stride) == 1)                                                                               \
    for (gssize i = 0, at = 0; i < (count); i++, at++)                                             \
      statement;                                                                                   \
  else                                                                                             \
    for (gssize i = 0, at = 0; i < (count); i++, at += (stride))                                   \
    statement

static void
read_samples (const FurlongRaster *raster, gint channel, gint x, gint y, gint count,
              gdouble *restrict levels)
{
  gconstpointer from = locate (raster, channel, x, y);
  gssize        stride = count_channels (raster);

  switch (raster->type)
    {
    case FURLONG_U8:
      FOR_EACH_SAMPLE (count, stride, levels[i] = ((const guint8 *) from)[at]);
      break;
    case FURLONG_U16:
      FOR_EACH_SAMPLE (count, stride, levels[i] = ((const guint16 *) from)[at]);
      break;
    case FURLONG_U32:
      FOR_EACH_SAMPLE (count, stride, levels[i] = ((const guint32 *) from)[at]);
      break;
    case FURLONG_HALF:
      FOR_EACH_SAMPLE (count, stride, levels[i] = from_half (((const guint16 *) from)[at]));
      break;
    case FURLONG_FLOAT:
      FOR_EACH_SAMPLE (count, stride, levels[i] = ((const gfloat *) from)[at]);
      break;
    case FURLONG_DOUBLE:
      FOR_EACH_SAMPLE (count, stride, levels[i] = ((const gdouble *) from)[at]);
      break;
    }
}

void
furlong_raster_write_channel (FurlongRaster *raster, gint channel, gint y, const gdouble *values)
{
  gpointer restrict to = locate (raster, channel, 0, y);
  gssize  stride = count_channels (raster);
  gint    count = raster->width;
  gdouble white = furlong_sample_white (raster->type);

  switch (raster->type)
    {
    case FURLONG_U8:
      FOR_EACH_SAMPLE (count, stride, ((guint8 *) to)[at] = (guint8) to_level (values[i], white));
      break;
    case FURLONG_U16:
      FOR_EACH_SAMPLE (count, stride, ((guint16 *) to)[at] = (guint16) to_level (values[i], white));
      break;
    case FURLONG_U32:
      FOR_EACH_SAMPLE (count, stride, ((guint32 *) to)[at] = (guint32) to_level (values[i], white));
      break;
    case FURLONG_HALF:
      FOR_EACH_SAMPLE (count, stride, ((guint16 *) to)[at] = to_half (values[i]));
      break;
    case FURLONG_FLOAT:
      FOR_EACH_SAMPLE (count, stride, ((gfloat *) to)[at] = (gfloat) values[i]);
      break;
    case FURLONG_DOUBLE:
      FOR_EACH_SAMPLE (count, stride, ((gdouble *) to)[at] = values[i]);
      break;
    }
}

void
furlong_raster_read_levels (const FurlongRaster *raster, gint x, gint y, gint count,
                            gdouble *levels)
{
  if (raster->n_colors == 1)
    {
      read_samples (raster, 0, x, y, count, levels);
      return;
    }
  for (gint done = 0; done < count; done += CHUNK)
    {
      gdouble color[3][CHUNK];
      gint    length = MIN (CHUNK, count - done);

      for (gint channel = 0; channel < 3; channel++)
        read_samples (raster, channel, x + done, y, length, color[channel]);
      for (gint i = 0; i < length; i++)
        levels[done + i] = furlong_luma (color[0][i], color[1][i], color[2][i]);
    }
}

static void
divide_by_white (const FurlongRaster *raster, gint count, gdouble *values)
{
  gdouble white = furlong_sample_white (raster->type);

  if (white != 1)
    for (gint i = 0; i < count; i++)
      values[i] /= white;
}

void
furlong_raster_read_values (const FurlongRaster *raster, gint x, gint y, gint count,
                            gdouble *values)
{
  furlong_raster_read_levels (raster, x, y, count, values);
  divide_by_white (raster, count, values);
}

void
furlong_raster_read_channel (const FurlongRaster *raster, gint channel, gint x, gint y, gint count,
                             gdouble *values)
{
  read_samples (raster, channel, x, y, count, values);
  divide_by_white (raster, count, values);
}

void
furlong_raster_read_alpha (const FurlongRaster *raster, gint x, gint y, gint count, gdouble *alpha)
{
  if (raster->has_alpha)
    furlong_raster_read_channel (raster, raster->n_colors, x, y, count, alpha);
  else
    for (gint i = 0; i < count; i++)
      alpha[i] = 1;
}

void
furlong_raster_read_aligned (const FurlongRaster *raster, FurlongReadFunc *read, gint x, gint y,
                             gint count, gdouble *out)
{
  gint     start = MAX (x, raster->x), end = MIN (x + count, raster->x + raster->width);
  gboolean overlaps = start < end && y >= raster->y && y < raster->y + raster->height;

  if (!overlaps || end - start < count)
    memset (out, 0, (gsize) count * sizeof *out);
  if (overlaps)
    read (raster, start - raster->x, y - raster->y, end - start, out + (start - x));
}

FurlongRaster *
furlong_raster_reduce (const FurlongRaster *raster, gint factor, GError **error)
{
  FurlongRaster *small = furlong_raster_new ((raster->width + factor - 1) / factor,
                                             (raster->height + factor - 1) / factor, raster->type,
                                             raster->n_colors, raster->has_alpha, error);

  if (!small)
    return NULL;
  small->x = raster->x / factor;
  small->y = raster->y / factor;
  for (gint y = 0; y < small->height; y++)
    for (gint x = 0; x < small->width; x++)
      memcpy (locate (small, 0, x, y),
              locate (raster, 0, MIN (x * factor + factor / 2, raster->width - 1),
                      MIN (y * factor + factor / 2, raster->height - 1)),
              pixel_size (raster));
  return small;
}
