#include "route/any-angle/descent.h"

#include "route/any-angle/segment.h"
#include "support/curves.h"

#define HEADINGS       32
#define REFINEMENTS    8
#define MOST_FOOTHOLDS 10000
/* In pixels. Where the ground bends too much for it, a half and a quarter are tried. */
#define LONG_STRIDE 1.4
#define SPANS       3
/* A stride must, and should, lower the sum by these shares of its cost. */
#define LEAST_YIELD 0.1
#define GOOD_YIELD  0.97
/* A leg ends when keeping to it has cost this many strides more than turning would have. */
#define PRICE_OF_A_TURN          1.5
#define STUBBORN_PRICE_OF_A_TURN 8
/* A stubborn walker's course is its direction over about this many pixels. One stride says little
 * on the terraces of whole gray levels: it crosses a tread, or follows a riser round a corner.
 */
#define COURSE_MEMORY 6

typedef struct
{
  const FurlongWave *wave;
  GArray            *line;
  gboolean           is_stubborn;
  gdouble            ceiling; /* Greater sums may not be final, so they all read as this. */
  FurlongVertex      place;
  gdouble            sum;
  FurlongVertex      course; /* The sum of this leg's strides, in which older ones have faded. */
  gboolean           is_on_pixel; /* It has stopped at a pixel's center. */
  gdouble            owed;        /* What keeping to this leg has cost. */
} Walker;

typedef struct
{
  gdouble       heading; /* From 0 to HEADINGS. */
  FurlongVertex end;
  gdouble       cost, sum; /* The sum is the wave's at its end. */
  gdouble       regret;    /* What it adds to the whole way, for each pixel of its own span. */
} Stride;

typedef struct
{
  Stride best, ahead;
} Ways;

static gdouble
travel_cost (const FurlongWave *wave, FurlongVertex outer, FurlongVertex inner)
{
  return wave->reverse ? furlong_segment_cost (wave->travel, outer, inner, NULL)
                       : furlong_segment_cost (wave->travel, inner, outer, NULL);
}

static FurlongPoint
neighbor_of (FurlongPoint pixel, gint place)
{
  return (FurlongPoint) { pixel.x + place % 3 - 1, pixel.y + place / 3 - 1 };
}

gdouble
furlong_descent_ceiling (const FurlongWave *wave, FurlongPoint start)
{
  gdouble sum = wave->sums[furlong_point_index (start, wave->travel->ground.width)], dearest = 0;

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
  return MIN (walker->wave->sums[furlong_point_index (pixel, walker->wave->travel->ground.width)],
              walker->ceiling);
}

/* Interpolates between the free pixels round a free place, but not across a diagonal wall. */
static gdouble
sum_at (const Walker *walker, FurlongVertex place)
{
  const FurlongTravel *travel = walker->wave->travel;
  FurlongPoint         own = furlong_vertex_pixel (place);
  FurlongPoint far = { own.x + (place.x < own.x ? -1 : 1), own.y + (place.y < own.y ? -1 : 1) };
  FurlongPoint others[] = { { far.x, own.y }, { own.x, far.y }, far };
  gdouble      x = fabs (place.x - own.x), y = fabs (place.y - own.y);
  gdouble      weights[] = { x * (1 - y), (1 - x) * y, x * y };
  gdouble      base = pixel_sum (walker, own), change = 0, total = (1 - x) * (1 - y);
  gboolean     is_open = FALSE;

  for (gint i = 0; i < 3; i++)
    if ((i < 2 || is_open) && furlong_travel_is_free (travel, others[i]))
      {
        change += weights[i] * (pixel_sum (walker, others[i]) - base);
        total += weights[i];
        is_open = TRUE;
      }
  return base + change / total;
}

/* Returns the multiple of `change` at which a coordinate next passes a whole number. One that is
 * only a sliver away does not count.
 */
static gdouble
to_crease (gdouble start, gdouble change, gdouble whole_stride)
{
  return furlong_segment_first_crossing (start + change * whole_stride / 32, change)
         + whole_stride / 32;
}

/* Headings run round a square on the ground, since sines round differently on each system. */
static Stride
try_stride (const Walker *walker, gdouble heading, gdouble span)
{
  FurlongPixelSize size = furlong_travel_pixel_size (walker->wave->travel, walker->place.y);
  Stride           stride = { .heading = fmod (heading + HEADINGS, HEADINGS), .sum = INFINITY };
  gint             side = (gint) (stride.heading * 4 / HEADINGS);
  gdouble          slant = stride.heading * 8 / HEADINGS - 2 * side - 1, sign = side & 2 ? -1 : 1;
  FurlongVertex    way = { sign * (side & 1 ? -slant : 1) / size.width,
                           sign * (side & 1 ? 1 : slant) / size.height };
  gdouble          scale = span / furlong_segment_span ((FurlongVertex) { 0, 0 }, way);

  if (span < LONG_STRIDE)
    scale = MIN (scale, MIN (to_crease (walker->place.x, way.x, scale),
                             to_crease (walker->place.y, way.y, scale)));
  stride.end = (FurlongVertex) { walker->place.x + scale * way.x, walker->place.y + scale * way.y };
  stride.cost = travel_cost (walker->wave, walker->place, stride.end);
  if (!isinf (stride.cost))
    stride.sum = sum_at (walker, stride.end);
  stride.regret =
      (stride.cost + (stride.sum - walker->sum)) / furlong_segment_span (walker->place, stride.end);
  return stride;
}

static Stride
refine (const Walker *walker, Stride best, gdouble span)
{
  for (gint i = 1; i <= REFINEMENTS; i++)
    {
      Stride left = try_stride (walker, best.heading - ldexp (1, -i), span);
      Stride right = try_stride (walker, best.heading + ldexp (1, -i), span);

      best = left.regret < best.regret ? left : best;
      best = right.regret < best.regret ? right : best;
    }
  return best;
}

/* Returns the share of its cost by which a stride lowers the sum. */
static gdouble
yield_of (const Walker *walker, Stride stride)
{
  return (walker->sum - stride.sum) / (stride.cost + G_MINDOUBLE);
}

/* Returns the cosine of the angle between a stride and the course, or 0 on a new leg. */
static gdouble
straightness (const Walker *walker, Stride stride)
{
  return furlong_vertex_dot (furlong_vertex_direction (walker->place, stride.end),
                             furlong_vertex_direction ((FurlongVertex) { 0, 0 }, walker->course));
}

/* To a stubborn walker, any stride that goes on ranks above one that turns back. */
static gdouble
merit_of (const Walker *walker, Stride stride)
{
  return yield_of (walker, stride) - (walker->is_stubborn && straightness (walker, stride) < 0);
}

static void
move_to (Walker *walker, FurlongVertex place, gdouble sum, gboolean is_on_pixel)
{
  gdouble memory = walker->is_stubborn ? COURSE_MEMORY : 0;
  gdouble fade = memory / (memory + G_MINDOUBLE + furlong_segment_span (walker->place, place));

  g_array_append_val (walker->line, place);
  walker->course =
      furlong_vertex_plus (furlong_vertex_minus (place, walker->place), fade, walker->course);
  walker->place = place;
  walker->sum = sum;
  walker->is_on_pixel = is_on_pixel;
}

/* Each heading that is better than those beside it is one way down, and a zigzag has two. Finds the
 * best of them and the one that turns least. Their costs are infinite if there is none.
 */
static Ways
find_ways (const Walker *walker, gdouble span)
{
  Stride strides[HEADINGS];
  Ways   ways = { .best = { .cost = INFINITY, .regret = INFINITY }, .ahead.cost = INFINITY };

  for (gint i = 0; i < HEADINGS; i++)
    strides[i] = try_stride (walker, i, span);
  for (gint i = 0; i < HEADINGS; i++)
    {
      gdouble regret = strides[i].regret;

      if (!(regret < strides[(i + 1) % HEADINGS].regret
            && regret <= strides[(i + HEADINGS - 1) % HEADINGS].regret))
        continue;

      Stride stride = refine (walker, strides[i], span);

      if (!(yield_of (walker, stride) > LEAST_YIELD))
        continue;
      if (stride.regret < ways.best.regret)
        ways.best = stride;
      if (isinf (ways.ahead.cost)
          || straightness (walker, stride) > straightness (walker, ways.ahead))
        ways.ahead = stride;
    }
  return ways;
}

static gboolean
take_stride (Walker *walker)
{
  gdouble price = walker->is_stubborn ? STUBBORN_PRICE_OF_A_TURN : PRICE_OF_A_TURN;
  Ways    ways = find_ways (walker, LONG_STRIDE);

  for (gint i = 1; i < SPANS && !(merit_of (walker, ways.ahead) > GOOD_YIELD); i++)
    {
      Ways shorter = find_ways (walker, ldexp (LONG_STRIDE, -i));

      if (merit_of (walker, shorter.ahead) > merit_of (walker, ways.ahead))
        ways = shorter;
    }
  if (isinf (ways.best.cost))
    return FALSE;
  walker->owed +=
      (ways.ahead.regret - ways.best.regret) * furlong_segment_span (walker->place, ways.ahead.end);
  if (walker->line->len == 1 || (walker->is_on_pixel && !walker->is_stubborn)
      || walker->owed
             >= price * ways.best.cost / furlong_segment_span (walker->place, ways.best.end))
    {
      ways.ahead = ways.best;
      walker->owed = 0;
      walker->course = (FurlongVertex) { 0, 0 };
    }
  /* Ground that forces a sharp turn starts a new leg too, or the walker would keep trying the old.
   */
  else if (straightness (walker, ways.ahead) < -0.5)
    walker->course = (FurlongVertex) { 0, 0 };
  move_to (walker, ways.ahead.end, ways.ahead.sum, FALSE);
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

      if (!furlong_travel_is_free (walker->wave->travel, pixel) || pixel_sum (walker, pixel) > 0)
        continue;

      gdouble cost = travel_cost (walker->wave, walker->place, furlong_vertex_at (pixel));

      if (cost < least)
        {
          least = cost;
          best = furlong_vertex_at (pixel);
        }
    }
  if (!isnan (best.x))
    move_to (walker, best, 0, TRUE);
  return !isnan (best.x);
}

typedef struct
{
  FurlongPoint pixel;
  gint         parent; /* Index of a foothold, or −1 for the first. */
  gdouble      cost;   /* From the first foothold. */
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
scramble (Walker *walker)
{
  g_autoptr (GArray) footholds = g_array_new (FALSE, FALSE, sizeof (Foothold));
  Foothold           foothold = { furlong_vertex_pixel (walker->place), -1, 0, FALSE };
  guint              first = walker->line->len;
  gint               index = 0;

  g_array_append_val (footholds, foothold);
  while (pixel_sum (walker, foothold.pixel) >= MAX (walker->sum, G_MINDOUBLE))
    {
      spend_foothold (walker, footholds, index);
      index = best_foothold (walker, footholds);
      if (index < 0 || footholds->len > MOST_FOOTHOLDS)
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
  move_to (walker, furlong_vertex_at (foothold.pixel), pixel_sum (walker, foothold.pixel), TRUE);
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
furlong_descend (const FurlongWave *wave, FurlongPoint start, gboolean is_stubborn, GArray *line,
                 FurlongProgress *progress, GError **error)
{
  Walker walker = { .wave = wave,
                    .line = line,
                    .is_stubborn = is_stubborn,
                    .place = furlong_vertex_at (start),
                    .ceiling = furlong_descent_ceiling (wave, start) };
  /* Strides could lower the sum by ever less, but scrambles cannot. */
  gssize strides_left = furlong_ground_size (&wave->travel->ground) + 10000;

  move_to (&walker, furlong_vertex_at (start), pixel_sum (&walker, start), TRUE);
  while (walker.sum > 0 || !walker.is_on_pixel)
    {
      gboolean moved = take_last_stride (&walker) || (strides_left-- > 0 && take_stride (&walker))
                       || scramble (&walker);

      if (!furlong_progress_update (progress, 1, error))
        return FALSE;
      if (!moved)
        {
          g_array_set_size (line, 0);
          return TRUE;
        }
    }
  if (!wave->reverse)
    turn_round (line);
  return TRUE;
}
