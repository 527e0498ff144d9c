#include "route/any-angle/segment.h"

#include "metric/surface-costs.h"

#define BATCH 96
/* The fine starts at this share of the tolerable slope, so that routes settle just short of it. */
#define SAFE_SHARE 0.997
/* The fine for a slope that is 1 % too steep is this many percent. */
#define FINE 10
/* A segment that is too steep anywhere also costs this share more, however short that part is. */
#define FLAT_FINE 0.2
/* Beside an obstacle heights are not quite bilinear, so a cell is crossed in this many parts. */
#define PARTS_BY_OBSTACLE 6

/* A cell is the square between four pixel centers. Its corners are in raster order. */
typedef struct
{
  gint     x, y;
  gdouble  heights[4], frictions[4];
  gboolean is_whole; /* No corner is an obstacle. */
} Cell;

typedef struct
{
  gdouble height, friction;
} Sample;

/* A sum over slopes, which are priced a batch at a time. */
typedef struct
{
  const FurlongTravel *travel;
  gdouble              piece; /* The ground length of a quarter of a pixel along the segment. */
  gdouble              rises[BATCH], weights[BATCH];
  gint                 count;
  gdouble              sum;
  gboolean             too_steep;
} Tally;

static inline void
find_cell (const FurlongTravel *travel, FurlongVertex place, Cell *cell)
{
  const FurlongGround *ground = &travel->ground;

  cell->x = CLAMP ((gint) place.x, 0, MAX (ground->width - 2, 0));
  cell->y = CLAMP ((gint) place.y, 0, MAX (ground->height - 2, 0));

  gssize first = (gssize) cell->y * ground->width + cell->x;
  gssize right = ground->width > 1, below = ground->height > 1 ? ground->width : 0;
  gssize pixels[4] = { first, first + right, first + below, first + below + right };

  for (gint i = 0; i < 4; i++)
    {
      cell->heights[i] = travel->heights[pixels[i]];
      cell->frictions[i] = ground->friction ? ground->friction[pixels[i]] : 1;
    }
  cell->is_whole =
      !isnan (cell->heights[0] + cell->heights[1] + cell->heights[2] + cell->heights[3]);
}

static inline gdouble
bilinear (const gdouble *corners, gdouble x, gdouble y)
{
  gdouble top = corners[0] + x * (corners[1] - corners[0]);

  return top + y * (corners[2] + x * (corners[3] - corners[2]) - top);
}

static inline Sample
sample_cell (const Cell *cell, FurlongVertex place)
{
  gdouble x = place.x - cell->x, y = place.y - cell->y, total = 0, base = NAN;
  Sample  sum = { 0, 0 };

  if (cell->is_whole)
    return (Sample) { bilinear (cell->heights, x, y), bilinear (cell->frictions, x, y) };
  for (gint i = 0; i < 4; i++)
    if (!isnan (cell->heights[i]))
      {
        gdouble weight = (i & 1 ? x : 1 - x) * (i & 2 ? y : 1 - y);

        /* Summing differences keeps level ground exactly level. */
        base = isnan (base) ? cell->heights[i] : base;
        sum.height += weight * (cell->heights[i] - base);
        sum.friction += weight * cell->frictions[i];
        total += weight;
      }
  return (Sample) { base + sum.height / total, sum.friction / total };
}

static Sample
sample_ground (const FurlongTravel *travel, FurlongVertex place)
{
  Cell cell;

  find_cell (travel, place, &cell);
  return sample_cell (&cell, place);
}

gdouble
furlong_segment_height (const FurlongTravel *travel, FurlongVertex place)
{
  return sample_ground (travel, place).height;
}

/* Narrows the range of shares to those at which |start + share × change| ≤ reach. */
static inline void
clip (gdouble start, gdouble change, gdouble reach, gdouble *range)
{
  if (change == 0)
    {
      range[1] = fabs (start) <= reach ? range[1] : -1;
      return;
    }

  gdouble first = (-reach - start) / change, second = (reach - start) / change;

  range[0] = MAX (range[0], MIN (first, second));
  range[1] = MIN (range[1], MAX (first, second));
}

static gboolean
touches_obstacle (const FurlongTravel *travel, const Cell *cell, FurlongVertex from,
                  FurlongVertex to)
{
  gdouble across = to.x - from.x, down = to.y - from.y;

  for (gint i = 0; i < 4; i++)
    {
      gdouble x = from.x - (cell->x + (i & 1)), y = from.y - (cell->y + (i >> 1));
      gdouble range[2] = { 0, 1 };

      if (!isnan (cell->heights[i]))
        continue;
      clip (x, across, 0.5 + FURLONG_CLEARANCE / 2, range);
      clip (y, down, 0.5 + FURLONG_CLEARANCE / 2, range);
      /* Taking off the very tips lets a diagonal pass between two obstacles. */
      if (travel->ground.cut_corners)
        {
          clip (x + y, across + down, 1 - 1e-9, range);
          clip (x - y, across - down, 1 - 1e-9, range);
        }
      if (range[0] <= range[1])
        return TRUE;
    }
  return FALSE;
}

static void
price_batch (Tally *tally)
{
  static const gdouble level[BATCH];
  gdouble              costs[BATCH] = { 0 };

  furlong_surface_costs_inline (tally->travel->surface, tally->count, level, tally->rises,
                                &tally->piece, 0, costs);
  for (gint i = 0; i < tally->count; i++)
    tally->sum += costs[i] * tally->weights[i] / tally->piece;
  tally->count = 0;
}

static inline void
add_slope (Tally *tally, gdouble slope, gdouble weight)
{
  const FurlongZigzag *zigzag = &tally->travel->zigzag;
  gdouble              tolerable = slope > 0 ? zigzag->up.tolerable : zigzag->down.tolerable;
  gdouble              safe = SAFE_SHARE * tolerable;

  if (fabs (slope) > safe)
    {
      tally->too_steep |= fabs (slope) > tolerable * (1 + 1e-13);
      weight *= 1 + FINE * (fabs (slope) / safe - 1);
      slope = copysign (safe, slope);
    }
  if (tally->count == BATCH)
    price_batch (tally);
  tally->rises[tally->count] = slope * tally->piece;
  tally->weights[tally->count++] = weight;
}

/* Applies Simpson's rule to a part of the segment along which the height is a parabola. */
static inline void
add_part (Tally *tally, const Cell *cell, FurlongVertex from, FurlongVertex to)
{
  FurlongVertex halfway = furlong_segment_at (from, to, 0.5);
  Sample        start = sample_cell (cell, from), middle = sample_cell (cell, halfway);
  Sample        end = sample_cell (cell, to);
  gdouble length = furlong_travel_length (tally->travel, to.x - from.x, to.y - from.y, halfway.y);
  gdouble sixth = length * (1 / 6.0);

  if (tally->travel->is_prices)
    {
      tally->sum += sixth
                    * fabs (start.height * start.friction + 4 * middle.height * middle.friction
                            + end.height * end.friction);
      return;
    }

  gdouble per_length = 1 / length, slope = (end.height - start.height) * per_length;
  gdouble bend = 2 * ((end.height - middle.height) - (middle.height - start.height)) * per_length;

  add_slope (tally, slope - bend, sixth * start.friction);
  add_slope (tally, slope, 4 * sixth * middle.friction);
  add_slope (tally, slope + bend, sixth * end.friction);
}

static gboolean
is_inside (const FurlongGround *ground, FurlongVertex place)
{
  return place.x >= 0 && place.x <= ground->width - 1 && place.y >= 0
         && place.y <= ground->height - 1;
}

gdouble
furlong_segment_cost (const FurlongTravel *travel, FurlongVertex from, FurlongVertex to,
                      gboolean *too_steep)
{
  gdouble across = to.x - from.x, down = to.y - from.y, span = furlong_segment_span (from, to);
  gdouble next_x = furlong_segment_first_crossing (from.x, across),
          next_y = furlong_segment_first_crossing (from.y, down);
  gdouble per_column = 1 / fabs (across), per_row = 1 / fabs (down);
  Tally   tally;

  if (too_steep)
    *too_steep = FALSE;
  if (!is_inside (&travel->ground, from) || !is_inside (&travel->ground, to))
    return INFINITY;
  tally.travel = travel;
  tally.piece = furlong_travel_length (travel, across, down, from.y) / (4 * span);
  tally.count = 0;
  tally.sum = 0;
  tally.too_steep = FALSE;
  for (gdouble done = 0; done < 1;)
    {
      gdouble       share = MIN (MIN (next_x, next_y), 1);
      FurlongVertex start = furlong_segment_at (from, to, done);
      FurlongVertex end = furlong_segment_at (from, to, share);
      FurlongVertex middle = furlong_segment_at (start, end, 0.5);
      Cell          cell;

      find_cell (travel, middle, &cell);
      if ((!cell.is_whole && touches_obstacle (travel, &cell, from, to))
          || furlong_travel_is_on_cliff (travel, middle))
        return INFINITY;
      /* Over a mere sliver of a cell, rounding would pass for a slope. */
      if ((share - done) * span < 1e-8)
        ;
      else if (cell.is_whole)
        add_part (&tally, &cell, start, end);
      else
        for (gint i = 0; i < PARTS_BY_OBSTACLE; i++)
          add_part (&tally, &cell, furlong_segment_at (start, end, (gdouble) i / PARTS_BY_OBSTACLE),
                    furlong_segment_at (start, end, (i + 1.0) / PARTS_BY_OBSTACLE));
      next_x += next_x <= share ? per_column : 0;
      next_y += next_y <= share ? per_row : 0;
      done = share;
    }
  if (tally.count > 0)
    price_batch (&tally);
  if (too_steep)
    *too_steep = tally.too_steep;
  return tally.sum * (tally.too_steep ? 1 + FLAT_FINE : 1);
}

gdouble
furlong_segment_measure (const FurlongTravel *travel, FurlongVertex from, FurlongVertex to)
{
  gint    count = (gint) ceil (4 * furlong_segment_span (from, to));
  Sample  last = sample_ground (travel, from);
  gdouble sum = 0, limit = travel->surface->max_slope * FURLONG_SLOPE_ROUNDING;

  if (travel->cliffs && isinf (furlong_segment_cost (travel, from, to, NULL)))
    return INFINITY;
  for (gint i = 0; i < count; i++)
    {
      Sample  next = sample_ground (travel, furlong_segment_at (from, to, (i + 1.0) / count));
      gdouble y = furlong_segment_at (from, to, (i + 0.5) / count).y, cost = 0;
      gdouble length = furlong_travel_length (travel, to.x - from.x, to.y - from.y, y) / count;

      furlong_surface_costs (travel->surface, 1, &last.height, &next.height, &length, &cost);
      if (isinf (cost) || (limit > 0 && fabs (next.height - last.height) > limit * length))
        return INFINITY;
      sum += cost * (last.friction + next.friction) / 2;
      last = next;
    }
  return sum;
}
