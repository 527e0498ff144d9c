#include "any-angle/descent.h"

#include "any-angle/segment.h"

#define HEADINGS    32
#define REFINEMENTS 8
/* In pixels. The short stride serves where the long one finds no way down. */
#define LONG_STRIDE  1.4
#define SHORT_STRIDE 0.45
/* A stride must lower the sum by this share of its cost. */
#define LEAST_YIELD 0.1
/* A leg ends when keeping to it has cost this many strides more than turning would have. */
#define PRICE_OF_A_TURN 0.5

typedef struct
{
  const FurlongWave *wave;
  GArray            *line;
  gdouble            ceiling; /* Greater sums may not be final, so they all read as this. */
  FurlongVertex      place;
  gdouble            sum;
  gdouble            heading; /* from 0 to HEADINGS; NaN if there is none yet */
  gdouble            owed;    /* what keeping to this leg has cost */
} Walker;

typedef struct
{
  gdouble       heading;
  FurlongVertex end;
  gdouble       cost, sum; /* of the stride, and at its end */
} Stride;

static gdouble
travel_cost (const FurlongWave *wave, FurlongVertex outer, FurlongVertex inner)
{
  return wave->reverse ? furlong_segment_cost (wave->land, outer, inner, NULL)
                       : furlong_segment_cost (wave->land, inner, outer, NULL);
}

static FurlongPoint
neighbor_of (FurlongPoint pixel, gint place)
{
  return (FurlongPoint) { pixel.x + place % 3 - 1, pixel.y + place / 3 - 1 };
}

gdouble
furlong_descent_ceiling (const FurlongWave *wave, FurlongPoint start)
{
  gdouble sum = wave->sums[furlong_point_index (start, wave->land->ground.width)], dearest = 0;

  for (gint place = 0; place < 9; place++)
    {
      gdouble cost = travel_cost (wave, furlong_vertex_at (neighbor_of (start, place)),
                                  furlong_vertex_at (start));

      dearest = isinf (cost) ? dearest : MAX (dearest, cost);
    }
  return sum + 3 * furlong_wave_charge (sum, dearest);
}

static gdouble
pixel_sum (const Walker *walker, FurlongPoint pixel)
{
  return MIN (walker->wave->sums[furlong_point_index (pixel, walker->wave->land->ground.width)],
              walker->ceiling);
}

/* Interpolates between the free pixels round a free place, but not across a diagonal wall. */
static gdouble
sum_at (const Walker *walker, FurlongVertex place)
{
  const FurlongLand *land = walker->wave->land;
  FurlongPoint       own = furlong_vertex_pixel (place);
  FurlongPoint far = { own.x + (place.x < own.x ? -1 : 1), own.y + (place.y < own.y ? -1 : 1) };
  FurlongPoint others[] = { { far.x, own.y }, { own.x, far.y }, far };
  gdouble      x = fabs (place.x - own.x), y = fabs (place.y - own.y);
  gdouble      weights[] = { x * (1 - y), (1 - x) * y, x * y };
  gdouble      base = pixel_sum (walker, own), change = 0, total = (1 - x) * (1 - y);
  gboolean     is_open = FALSE;

  for (gint i = 0; i < 3; i++)
    if ((i < 2 || is_open) && furlong_land_is_free (land, others[i]))
      {
        change += weights[i] * (pixel_sum (walker, others[i]) - base);
        total += weights[i];
        is_open = TRUE;
      }
  return base + change / total;
}

/* Headings run round a square on the ground, since sines round differently on each system. */
static Stride
try_stride (const Walker *walker, gdouble heading, gdouble span)
{
  FurlongPixelSize size = furlong_land_pixel_size (walker->wave->land, walker->place.y);
  Stride           stride = { .heading = fmod (heading + HEADINGS, HEADINGS), .sum = INFINITY };
  gint             side = (gint) (stride.heading * 4 / HEADINGS);
  gdouble          slant = stride.heading * 8 / HEADINGS - 2 * side - 1, sign = side & 2 ? -1 : 1;
  FurlongVertex    way = { sign * (side & 1 ? -slant : 1) / size.width,
                           sign * (side & 1 ? 1 : slant) / size.height };
  gdouble          scale = span / furlong_segment_span ((FurlongVertex) { 0, 0 }, way);

  stride.end = (FurlongVertex) { walker->place.x + scale * way.x, walker->place.y + scale * way.y };
  stride.cost = travel_cost (walker->wave, walker->place, stride.end);
  if (!isinf (stride.cost))
    stride.sum = sum_at (walker, stride.end);
  return stride;
}

static gdouble
total_of (Stride stride)
{
  return stride.cost + stride.sum;
}

static Stride
refine (const Walker *walker, Stride best, gdouble span)
{
  for (gint i = 1; i <= REFINEMENTS; i++)
    {
      Stride left = try_stride (walker, best.heading - ldexp (1, -i), span);
      Stride right = try_stride (walker, best.heading + ldexp (1, -i), span);

      best = total_of (left) < total_of (best) ? left : best;
      best = total_of (right) < total_of (best) ? right : best;
    }
  return best;
}

static gboolean
leads_down (const Walker *walker, Stride stride)
{
  return stride.sum < walker->sum - LEAST_YIELD * stride.cost;
}

static gdouble
turn_to (const Walker *walker, Stride stride)
{
  gdouble turn = fabs (stride.heading - walker->heading);

  return MIN (turn, HEADINGS - turn);
}

static void
move_to (Walker *walker, FurlongVertex place, gdouble sum, gdouble heading)
{
  g_array_append_val (walker->line, place);
  walker->place = place;
  walker->sum = sum;
  walker->heading = heading;
}

/* Each heading that is better than those beside it is one way down. There are two in a zigzag. */
static gboolean
take_stride (Walker *walker, gdouble span)
{
  Stride strides[HEADINGS], best = { .cost = INFINITY }, ahead = best;

  for (gint i = 0; i < HEADINGS; i++)
    strides[i] = try_stride (walker, i, span);
  for (gint i = 0; i < HEADINGS; i++)
    {
      gdouble total = total_of (strides[i]);

      if (!(total < total_of (strides[(i + 1) % HEADINGS])
            && total <= total_of (strides[(i + HEADINGS - 1) % HEADINGS])))
        continue;

      Stride stride = refine (walker, strides[i], span);

      if (!leads_down (walker, stride))
        continue;
      best = total_of (stride) < total_of (best) ? stride : best;
      ahead =
          isinf (ahead.cost) || turn_to (walker, stride) < turn_to (walker, ahead) ? stride : ahead;
    }
  if (isinf (best.cost))
    return FALSE;
  walker->owed += total_of (ahead) - total_of (best);
  if (isnan (walker->heading) || walker->owed >= PRICE_OF_A_TURN * best.cost)
    {
      ahead = best;
      walker->owed = 0;
    }
  move_to (walker, ahead.end, ahead.sum, ahead.heading);
  return TRUE;
}

/* Goes straight to a seed within reach, unless that is clearly dearer than the sum promises. */
static gboolean
take_last_stride (Walker *walker)
{
  FurlongPoint  own = furlong_vertex_pixel (walker->place);
  FurlongVertex best = { NAN, NAN };
  gdouble       least = 1.05 * walker->sum;

  for (gint place = 0; place < 25; place++)
    {
      FurlongPoint pixel = { own.x + place % 5 - 2, own.y + place / 5 - 2 };

      if (!furlong_land_is_free (walker->wave->land, pixel) || pixel_sum (walker, pixel) > 0)
        continue;

      gdouble cost = travel_cost (walker->wave, walker->place, furlong_vertex_at (pixel));

      if (cost < least)
        {
          least = cost;
          best = furlong_vertex_at (pixel);
        }
    }
  if (!isnan (best.x))
    move_to (walker, best, 0, NAN);
  return !isnan (best.x);
}

typedef struct
{
  FurlongPoint pixel;
  gint         parent; /* its index among the footholds; −1 for the first */
  gdouble      cost;   /* from the first */
  gboolean     is_spent;
} Foothold;

static gboolean
has_foothold (const GArray *footholds, FurlongPoint pixel)
{
  for (guint i = footholds->len; i-- > 0;)
    if (g_array_index (footholds, Foothold, i).is_spent
        && furlong_point_equal (g_array_index (footholds, Foothold, i).pixel, pixel))
      return TRUE;
  return FALSE;
}

static gint
best_foothold (const Walker *walker, const GArray *footholds)
{
  gint    best = -1;
  gdouble least = INFINITY;

  for (guint i = 0; i < footholds->len; i++)
    {
      const Foothold *foothold = &g_array_index (footholds, Foothold, i);
      gdouble         rank = pixel_sum (walker, foothold->pixel) + LEAST_YIELD * foothold->cost;

      if (!foothold->is_spent && rank < least)
        {
          least = rank;
          best = (gint) i;
        }
    }
  return best;
}

static void
spend_foothold (const Walker *walker, GArray *footholds, gint index)
{
  Foothold from = g_array_index (footholds, Foothold, index);

  for (guint i = 0; i < footholds->len; i++)
    g_array_index (footholds, Foothold, i).is_spent |=
        furlong_point_equal (g_array_index (footholds, Foothold, i).pixel, from.pixel);
  for (gint place = 0; place < 9; place++)
    {
      Foothold next = { neighbor_of (from.pixel, place), index, 0, FALSE };

      next.cost = from.cost
                  + travel_cost (walker->wave, furlong_vertex_at (from.pixel),
                                 furlong_vertex_at (next.pixel));
      if (!isinf (next.cost) && !has_foothold (footholds, next.pixel))
        g_array_append_val (footholds, next);
    }
}

/* Where no stride leads down, as in a narrow passage, steps between pixels find a lower one. It is
 * seldom more than two steps away.
 */
static gboolean
scramble (Walker *walker, FurlongProgress *progress)
{
  g_autoptr (GArray) footholds = g_array_new (FALSE, FALSE, sizeof (Foothold));
  Foothold           foothold = { furlong_vertex_pixel (walker->place), -1, 0, FALSE };
  guint              first = walker->line->len;
  gint               index = 0;

  g_array_append_val (footholds, foothold);
  while (pixel_sum (walker, foothold.pixel) >= walker->sum)
    {
      spend_foothold (walker, footholds, index);
      index = best_foothold (walker, footholds);
      if (index < 0 || furlong_progress_is_cancelled (progress))
        return FALSE;
      foothold = g_array_index (footholds, Foothold, index);
    }
  for (index = foothold.parent; index >= 0;
       index = g_array_index (footholds, Foothold, index).parent)
    {
      FurlongVertex place = furlong_vertex_at (g_array_index (footholds, Foothold, index).pixel);

      if (furlong_segment_span (place, walker->place) > 0)
        g_array_insert_val (walker->line, first, place);
    }
  move_to (walker, furlong_vertex_at (foothold.pixel), pixel_sum (walker, foothold.pixel), NAN);
  return TRUE;
}

static void
turn_round (GArray *line)
{
  FurlongVertex *vertices = furlong_line_vertices (line);

  for (guint i = 0; i < line->len / 2; i++)
    {
      FurlongVertex first = vertices[i];

      vertices[i] = vertices[line->len - 1 - i];
      vertices[line->len - 1 - i] = first;
    }
}

gboolean
furlong_descend (const FurlongWave *wave, FurlongPoint start, GArray *line,
                 FurlongProgress *progress, GError **error)
{
  Walker walker = { .wave = wave, .line = line, .ceiling = furlong_descent_ceiling (wave, start) };
  /* Strides could lower the sum by ever less, but scrambles cannot. */
  gssize strides_left = furlong_ground_size (&wave->land->ground) + 10000;

  move_to (&walker, furlong_vertex_at (start), pixel_sum (&walker, start), NAN);
  while (walker.sum > 0)
    {
      gboolean moved =
          take_last_stride (&walker)
          || (strides_left-- > 0
              && (take_stride (&walker, LONG_STRIDE) || take_stride (&walker, SHORT_STRIDE)))
          || scramble (&walker, progress);

      if (!furlong_progress_update (progress, 1, error))
        return FALSE;
      if (!moved)
        return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                             _ ("The costs here are too large to follow at any angle. Lower them, "
                                "or choose 4, 8 or 16 directions."));
    }
  if (!wave->reverse)
    turn_round (line);
  return TRUE;
}
