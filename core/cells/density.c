/* Seeds are scattered along Hilbert's curve, three in each stretch of equal weight. Unlike
 * independent draws that leaves no large clumps, so few rounds of Lloyd's method are needed. With
 * one in each, they would line up with the curve's squares.
 */
#include "cells/density.h"

#include <string.h>

#include "support/memory.h"
#include "support/parallel.h"

/* Detail is measured on blocks, so many to a cell's width, and blurred over so many of those. */
#define BLOCKS_PER_CELL 6
#define BLUR            2
/* Flat ground keeps this share of the mean detail, and no place gets over MOST times that mean. */
#define FLOOR 0.15
#define MOST  4

#define PER_STRETCH 3

typedef struct
{
  const FurlongRaster *picture;
  FurlongDensity       density;
  guint8              *weights;
  gint                 block, n_across, n_down;
  gfloat              *blocks; /* For each of four planes: three colors, and the detail */
} Survey;

static inline gdouble
to_share (gdouble value)
{
  return value > 0 ? MIN (value, 1) : 0;
}

static void
weigh_row (gint y, gpointer scratch, gpointer data)
{
  const Survey *survey = data;
  gint          width = survey->picture->width;
  gdouble      *values = scratch, *alpha = values + width;
  gboolean      is_dark = survey->density == FURLONG_DENSITY_DARK;
  guint8 *restrict weights = survey->weights + (gssize) y * width;

  furlong_raster_read_values (survey->picture, 0, y, width, values);
  furlong_raster_read_alpha (survey->picture, 0, y, width, alpha);
  for (gint x = 0; x < width; x++)
    weights[x] =
        (guint8) (255 * to_share (is_dark ? 1 - values[x] : values[x]) * to_share (alpha[x]) + 0.5);
}

static inline gfloat *
block_at (const Survey *survey, gint plane, gint x, gint y)
{
  return survey->blocks + CLAMP (x, 0, survey->n_across - 1)
         + ((gssize) plane * survey->n_down + CLAMP (y, 0, survey->n_down - 1)) * survey->n_across;
}

static void
average_blocks (gint row, gpointer scratch, gpointer data)
{
  const Survey        *survey = data;
  const FurlongRaster *picture = survey->picture;
  gint                 width = picture->width, block = survey->block;
  gint                 top = row * block, bottom = MIN (top + block, picture->height);
  gdouble             *values = scratch, *alpha = values + width;

  for (gint y = top; y < bottom; y++)
    {
      furlong_raster_read_alpha (picture, 0, y, width, alpha);
      for (gint channel = 0; channel < picture->n_colors; channel++)
        {
          gfloat *means = block_at (survey, channel, 0, row);

          furlong_raster_read_channel (picture, channel, 0, y, width, values);
          for (gint left = 0; left < width; left += block)
            {
              gint    right = MIN (left + block, width);
              gdouble sum = 0;

              for (gint x = left; x < right; x++)
                sum += to_share (values[x] * alpha[x]);
              *means++ += (gfloat) (sum / ((right - left) * (bottom - top)));
            }
        }
    }
}

static void
measure_change (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Survey *survey = data;

  for (gint x = 0; x < survey->n_across; x++)
    {
      gfloat sum = 0;

      for (gint channel = 0; channel < survey->picture->n_colors; channel++)
        {
          gfloat across =
              *block_at (survey, channel, x + 1, y) - *block_at (survey, channel, x - 1, y);
          gfloat down =
              *block_at (survey, channel, x, y + 1) - *block_at (survey, channel, x, y - 1);

          sum += across * across + down * down;
        }
      *block_at (survey, 3, x, y) = sqrtf (sum);
    }
}

/* From the last plane into the first. */
static void
blur_change (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Survey *survey = data;

  for (gint x = 0; x < survey->n_across; x++)
    {
      gfloat sum = 0;

      for (gint dy = -BLUR; dy <= BLUR; dy++)
        for (gint dx = -BLUR; dx <= BLUR; dx++)
          sum += *block_at (survey, 3, x + dx, y + dy);
      *block_at (survey, 0, x, y) = sum;
    }
}

static gboolean
weigh_detail (Survey *survey, GError **error)
{
  gint               width = survey->picture->width, block = survey->block;
  gssize             count = (gssize) survey->n_across * survey->n_down;
  g_autofree gfloat *blocks = survey->blocks = furlong_new0 (gfloat, 4 * count, error);
  gdouble            mean = 1e-9;

  if (!blocks
      || !furlong_parallel_rows (width, survey->n_down, 2 * (gsize) width * sizeof (gdouble),
                                 average_blocks, survey, NULL, error)
      || !furlong_parallel_rows (width, survey->n_down, 0, measure_change, survey, NULL, error)
      || !furlong_parallel_rows (width, survey->n_down, 0, blur_change, survey, NULL, error))
    return FALSE;
  for (gssize i = 0; i < count; i++)
    mean += blocks[i] / (gdouble) count;
  for (gint y = 0; y < survey->picture->height; y++)
    {
      guint8 *row = survey->weights + (gssize) y * width;

      if (y % block)
        memcpy (row, row - width, (gsize) width);
      for (gint x = 0; y % block == 0 && x < width; x += block)
        memset (row + x,
                (gint) (255 * MIN (FLOOR + *block_at (survey, 0, x / block, y / block) / mean, MOST)
                        / MOST),
                (gsize) MIN (block, width - x));
    }
  return TRUE;
}

guint8 *
furlong_density_measure (const FurlongRaster *picture, FurlongDensity density, gdouble spacing,
                         GError **error)
{
  g_autofree guint8 *weights =
      furlong_new (guint8, (gssize) picture->width * picture->height, error);
  gint   block = (gint) CLAMP (spacing / BLOCKS_PER_CELL + 0.5, 1, 4096);
  Survey survey = { picture,
                    density,
                    weights,
                    block,
                    (picture->width + block - 1) / block,
                    (picture->height + block - 1) / block,
                    NULL };

  return weights
                 && (density == FURLONG_DENSITY_DETAIL
                         ? weigh_detail (&survey, error)
                         : furlong_parallel_rows (picture->width, picture->height,
                                                  2 * (gsize) picture->width * sizeof (gdouble),
                                                  weigh_row, &survey, NULL, error))
             ? g_steal_pointer (&weights)
             : NULL;
}

typedef struct
{
  const FurlongGround *ground;
  const guint8        *weights;
  guint8              *seeds;
  GArray              *sites;
  GRand               *random;
  guint                count; /* Placed so far */
  gint64  sum, next;          /* The weight passed so far, and that at which the next seed falls */
  gdouble per_seed;           /* The weight for each */
  gdouble rest;               /* The share of the present stretch that lies past the last seed */
} Scatter;

/* Draws the least of as many places as the stretch has seeds left. */
static void
aim (Scatter *scatter)
{
  guint first = scatter->count - scatter->count % PER_STRETCH;
  guint end = MIN (first + PER_STRETCH, scatter->sites->len);

  if (scatter->count == end)
    {
      scatter->next = G_MAXINT64;
      return;
    }
  scatter->rest = (scatter->count == first ? 1 : scatter->rest)
                  * pow (g_rand_double (scatter->random), 1.0 / (end - scatter->count));
  scatter->next = (gint64) ((end - scatter->rest * (end - first)) * scatter->per_seed);
}

static void
place (Scatter *scatter, gssize pixel)
{
  scatter->seeds[pixel] = 1;
  g_array_index (scatter->sites, FurlongPoint, scatter->count++) =
      furlong_point_at (pixel, scatter->ground->width);
  aim (scatter);
}

static inline gint
weight_at (const Scatter *scatter, gssize pixel)
{
  return scatter->ground->blocked && scatter->ground->blocked[pixel] ? 0 : scatter->weights[pixel];
}

/* The curve fills a square of this side. It starts at the pixel `from`, and ends at the next
 * corner in the direction `along`.
 */
static void
follow_curve (Scatter *scatter, FurlongPoint from, FurlongPoint along, FurlongPoint across,
              gint side)
{
  gint half = side / 2, x = along.x + across.x, y = along.y + across.y;

  if (MIN (from.x, from.x + x * (side - 1)) >= scatter->ground->width
      || MIN (from.y, from.y + y * (side - 1)) >= scatter->ground->height)
    return;
  if (side == 1)
    {
      gssize pixel = furlong_point_index (from, scatter->ground->width);

      scatter->sum += weight_at (scatter, pixel);
      if (scatter->sum > scatter->next && weight_at (scatter, pixel) > 0)
        place (scatter, pixel);
      return;
    }
  follow_curve (scatter, from, across, along, half);
  follow_curve (scatter, (FurlongPoint) { from.x + across.x * half, from.y + across.y * half },
                along, across, half);
  follow_curve (scatter, (FurlongPoint) { from.x + x * half, from.y + y * half }, along, across,
                half);
  follow_curve (scatter,
                (FurlongPoint) { from.x + along.x * (side - 1) + across.x * (half - 1),
                                 from.y + along.y * (side - 1) + across.y * (half - 1) },
                (FurlongPoint) { -across.x, -across.y }, (FurlongPoint) { -along.x, -along.y },
                half);
}

gboolean
furlong_density_scatter (const FurlongGround *ground, const guint8 *weights, guint32 random_seed,
                         guint8 *seeds, GArray *sites)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (random_seed);
  Scatter           scatter = { ground, weights, seeds, sites, random, .count = 0 };
  gssize            size = furlong_ground_size (ground);
  gint64            total = 0;

  for (gssize i = 0; i < size; i++)
    total += weight_at (&scatter, i);
  if (total == 0)
    return FALSE;
  memset (seeds, 0, (gsize) size);
  scatter.per_seed = (gdouble) total / sites->len;
  aim (&scatter);
  follow_curve (&scatter, (FurlongPoint) { 0, 0 }, (FurlongPoint) { 1, 0 }, (FurlongPoint) { 0, 1 },
                1 << g_bit_storage ((gulong) MAX (ground->width, ground->height) - 1));
  /* Seeds are left over where the weights ask for more than one on a pixel. */
  for (gint least = 1; least >= 0; least--)
    for (gssize i = 0; i < size && scatter.count < sites->len; i++)
      if (!seeds[i] && weights[i] >= least && !(ground->blocked && ground->blocked[i]))
        place (&scatter, i);
  g_array_set_size (sites, scatter.count);
  return TRUE;
}
