/* Random pictures in every format, and random control points on them. */
#pragma once

#include <math.h>

#include "simplify/points.h"

/* Waves with some noise; with `any_bits`, arbitrary bytes, NaN and infinity among them. */
static inline FurlongRaster *
random_picture (GRand *random, gint largest, gboolean any_bits)
{
  gint              width = g_rand_int_range (random, 1, largest + 1);
  gint              height = g_rand_int_range (random, 1, largest + 1);
  FurlongSampleType type = g_rand_int_range (random, 0, FURLONG_DOUBLE + 1);
  gint              n_colors = g_rand_boolean (random) ? 3 : 1;
  FurlongRaster    *picture =
      furlong_raster_new (width, height, type, n_colors, g_rand_boolean (random), NULL);
  g_autofree gdouble *row = g_new (gdouble, width);

  for (gint channel = 0; channel < furlong_count_channels (picture); channel++)
    for (gint y = 0; y < height; y++)
      {
        for (gint x = 0; x < width; x++)
          row[x] = 0.5 + 0.4 * sin (x / 4.0 + channel) * cos (y / 3.0)
                   + g_rand_double_range (random, 0, 0.05);
        furlong_raster_write_channel (picture, channel, y, row);
      }
  for (gssize i = 0; any_bits && i < furlong_pixel_bytes (picture) * width * height; i++)
    ((guint8 *) picture->data)[i] = g_rand_boolean (random) ? g_rand_int (random) : 255;
  return picture;
}

/* The corners and a random share of the other pixels. */
static inline GArray *
random_pixels (GRand *random, gint width, gint height)
{
  GArray *pixels = g_array_new (FALSE, FALSE, sizeof (guint32));
  gdouble share = pow (g_rand_double (random), 3);

  for (gint y = 0; y < height; y++)
    for (gint x = 0; x < width; x++)
      if (((x == 0 || x == width - 1) && (y == 0 || y == height - 1))
          || g_rand_double (random) < share)
        g_array_append_vals (pixels, &(guint32) { y * width + x }, 1);
  return pixels;
}

static inline FurlongControlPoints *
random_points (GRand *random, const FurlongRaster *picture)
{
  g_autoptr (GArray)    pixels = random_pixels (random, picture->width, picture->height);
  FurlongValidRange     any = { -FURLONG_VOID_LIMIT, FURLONG_VOID_LIMIT };
  FurlongControlPoints *points =
      furlong_control_points_new (picture, any, pixels, NULL, NULL, NULL);

  furlong_control_points_sample (points, picture);
  return points;
}

static inline void
assert_same_picture (const FurlongRaster *one, const FurlongRaster *other)
{
  g_assert_cmpint (one->width, ==, other->width);
  g_assert_cmpint (one->type, ==, other->type);
  g_assert_cmpint (one->n_colors, ==, other->n_colors);
  g_assert_cmpmem (one->data, furlong_pixel_bytes (one) * one->width * one->height, other->data,
                   furlong_pixel_bytes (other) * other->width * other->height);
}
