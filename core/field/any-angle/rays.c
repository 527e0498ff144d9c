#include "field/any-angle/rays.h"

#include <string.h>

/* In pixels. Many seeds get shorter rays, so that rays stay a small part of the work. */
#define LONGEST_RAY  256
#define SHORTEST_RAY 4

typedef struct
{
  FurlongVertex place;
  gdouble       height, friction; /* The height is NaN near an obstacle, on a cliff and outside. */
} Spot;

static inline gdouble
blend (gdouble first, gdouble second, gdouble share)
{
  return first + share * (second - first);
}

static inline Spot
survey (const FurlongTravel *travel, gdouble x, gdouble y)
{
  const FurlongGround *ground = &travel->ground;
  /* A ray goes no further below 0 than its length, so this rounds down. */
  gint    column = (gint) (x + 2 * LONGEST_RAY) - 2 * LONGEST_RAY;
  gint    row = (gint) (y + 2 * LONGEST_RAY) - 2 * LONGEST_RAY;
  gdouble across = x - column, down = y - row;
  gssize  left = furlong_coordinate (column, ground->width, ground->wrap_x);
  gssize  right = furlong_coordinate (column + (across > 0), ground->width, ground->wrap_x);
  gssize  top = furlong_coordinate (row, ground->height, ground->wrap_y);
  gssize  bottom = furlong_coordinate (row + (down > 0), ground->height, ground->wrap_y);
  Spot    spot = { { x, y }, NAN, 1 };

  if ((left | right | top | bottom) < 0 || furlong_travel_is_on_cliff (travel, spot.place))
    return spot;
  top *= ground->width;
  bottom *= ground->width;

  const gdouble *heights = travel->heights;
  const gfloat  *friction = ground->friction;

  spot.height = blend (blend (heights[top + left], heights[top + right], across),
                       blend (heights[bottom + left], heights[bottom + right], across), down);
  if (friction)
    spot.friction = blend (blend (friction[top + left], friction[top + right], across),
                           blend (friction[bottom + left], friction[bottom + right], across), down);
  return spot;
}

/* Returns the cost of about a pixel's travel, by its ends and middle, or NaN near an obstacle. */
static inline gdouble
price (const FurlongWave *wave, gdouble rise_scale, Spot from, Spot to)
{
  const FurlongTravel *travel = wave->travel;
  Spot middle = survey (travel, (from.place.x + to.place.x) / 2, (from.place.y + to.place.y) / 2);
  gdouble length = furlong_travel_length (travel, to.place.x - from.place.x,
                                          to.place.y - from.place.y, middle.place.y);

  if (travel->is_prices)
    return length * (1 / 6.0)
           * (from.height * from.friction + 4 * middle.height * middle.friction
              + to.height * to.friction);

  gfloat  run = (gfloat) (length / (2 * travel->unit));
  gdouble first = furlong_zigzag_cost (&travel->zigzag, run,
                                       (gfloat) ((middle.height - from.height) * rise_scale));
  gdouble second = furlong_zigzag_cost (&travel->zigzag, run,
                                        (gfloat) ((to.height - middle.height) * rise_scale));

  return travel->unit / 2
         * (first * (from.friction + middle.friction) + second * (middle.friction + to.friction));
}

/* The ray goes `reach` pixels `ahead`, and with each of them slant / fan of a pixel to the side. */
static void
cast_ray (FurlongWave *wave, FurlongPoint seed, gdouble start, FurlongPoint ahead, gint reach,
          gint slant, gint fan)
{
  const FurlongTravel *travel = wave->travel;
  const FurlongGround *ground = &travel->ground;
  FurlongPoint         side = { -ahead.y, ahead.x };
  Spot                 last = survey (travel, seed.x, seed.y);
  gdouble              sum = start, rise_scale = furlong_travel_rise_scale (travel, wave->reverse);
  gdouble              drift = (gdouble) slant / fan;
  gint                 column = 0, miss = 0; /* The ray is miss / fan beside that column. */

  for (gint step = 1; step <= reach && !isnan (sum); step++)
    {
      miss += slant;

      gint carry = (2 * miss > fan) - (2 * miss < -fan);

      column += carry;
      miss -= carry * fan;

      FurlongPoint pixel = { seed.x + step * ahead.x + column * side.x,
                             seed.y + step * ahead.y + column * side.y };
      /* Only the ray that passes closest to a pixel turns aside to it. */
      gdouble to_pixel = 2 * ABS (miss) <= step
                             ? price (wave, rise_scale, last, survey (travel, pixel.x, pixel.y))
                             : NAN;
      Spot    next = survey (travel, seed.x + step * (ahead.x + drift * side.x),
                             seed.y + step * (ahead.y + drift * side.y));

      pixel.x = furlong_coordinate (pixel.x, ground->width, ground->wrap_x);
      pixel.y = furlong_coordinate (pixel.y, ground->height, ground->wrap_y);
      if (to_pixel >= 0)
        furlong_wave_offer (wave, pixel, sum + furlong_wave_charge (sum, to_pixel),
                            (guint32) furlong_point_index (seed, ground->width));
      sum += furlong_wave_charge (sum, price (wave, rise_scale, last, next));
      last = next;
    }
}

/* Casts the rays of a quarter of the circle. Where pixels are wide, more of them end in each. */
static void
cast_fan (FurlongWave *wave, FurlongPoint seed, gdouble start, FurlongPoint ahead, gint reach)
{
  gdouble breadth = furlong_travel_length (wave->travel, ahead.y, ahead.x, seed.y)
                    / furlong_travel_length (wave->travel, ahead.x, ahead.y, seed.y);
  gint fan = (gint) (reach * CLAMP (breadth, 1, 4));

  for (gint slant = 1 - fan; slant <= fan; slant++)
    cast_ray (wave, seed, start, ahead, reach, slant, fan);
}

/* Tells whether a seed stands alone or at a corner of its shape, where a front curves round it. */
static gboolean
stands_out (const FurlongGround *ground, const guint8 *seeds, FurlongPoint seed)
{
  for (gint i = 0; i < 4; i++)
    {
      gint   x = i % 3 - 1, y = i / 3 - 1;
      gssize pixel = furlong_point_index (seed, ground->width), offset = y * ground->width + x;

      if ((!x || (seed.x > 0 && seed.x < ground->width - 1))
          && (!y || (seed.y > 0 && seed.y < ground->height - 1)) && seeds[pixel + offset]
          && seeds[pixel - offset])
        return FALSE;
    }
  return TRUE;
}

gboolean
furlong_rays_start (FurlongWave *wave, const guint8 *seeds, const gfloat *starts,
                    FurlongProgress *progress, GError **error)
{
  static const FurlongPoint aheads[] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } };
  const FurlongGround      *ground = &wave->travel->ground;
  const guint8             *end = seeds + furlong_ground_size (ground);
  gdouble budget = MAX (LONGEST_RAY * LONGEST_RAY, (gdouble) furlong_ground_size (ground) / 16);

  /* A network reopens its wave for every road, which changes it only nearby. */
  budget /= wave->n_rounds > 0 ? 16 : 1;

  gdouble            most = budget / (SHORTEST_RAY * SHORTEST_RAY);
  g_autoptr (GArray) sources = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));

  for (const guint8 *seed = seeds; (seed = memchr (seed, 1, (gsize) (end - seed))); seed++)
    {
      FurlongPoint pixel = furlong_point_at (seed - seeds, ground->width);

      furlong_wave_offer (wave, pixel, starts ? starts[seed - seeds] : 0, (guint32) (seed - seeds));
      if (sources->len <= most && stands_out (ground, seeds, pixel))
        g_array_append_val (sources, pixel);
    }
  for (guint i = 0; sources->len <= most && i < 4 * sources->len; i++)
    {
      gint         reach = (gint) MIN (LONGEST_RAY, sqrt (budget / sources->len));
      FurlongPoint seed = g_array_index (sources, FurlongPoint, i / 4);
      gdouble      start = starts ? starts[furlong_point_index (seed, ground->width)] : 0;

      if (!furlong_progress_update (progress, 0, error))
        return FALSE;
      cast_fan (wave, seed, start, aheads[i % 4], reach);
    }
  return TRUE;
}
