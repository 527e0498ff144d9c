#include "route/any-angle/switchbacks.h"

#include "route/any-angle/segment.h"

/* A stretch shorter than this many pixels is not divided any further. */
#define SHORTEST 1e-5
/* A vertex within this many pixels of a crease between cells counts as lying in it. */
#define NEAR_CREASE 3e-4
/* At most this many stretches are tried for one line. */
#define MOST_TRIES 200000
#define EXITS      64

typedef struct
{
  const FurlongTravel *travel;
  GArray              *line;
  gint                 tries_left;
} Builder;

static gboolean
is_passable (const FurlongTravel *travel, FurlongVertex from, FurlongVertex to)
{
  gboolean too_steep = FALSE;

  return !isinf (furlong_segment_cost (travel, from, to, &too_steep)) && !too_steep;
}

static gboolean
add_bend (Builder *builder, FurlongVertex from, FurlongVertex bend, FurlongVertex to)
{
  if (!is_passable (builder->travel, from, bend) || !is_passable (builder->travel, bend, to))
    return FALSE;
  g_array_append_val (builder->line, bend);
  g_array_append_val (builder->line, to);
  return TRUE;
}

/* The gradient points uphill on the ground, and is as long as the slope. */
static FurlongVertex
gradient_at (const FurlongTravel *travel, FurlongVertex place, gdouble nudge)
{
  FurlongPixelSize size = furlong_travel_pixel_size (travel, place.y);
  gdouble          height = furlong_segment_height (travel, place);
  gdouble right = furlong_segment_height (travel, (FurlongVertex) { place.x + nudge, place.y });
  gdouble below = furlong_segment_height (travel, (FurlongVertex) { place.x, place.y + nudge });

  return (FurlongVertex) { (right - height) / (nudge * size.width),
                           (below - height) / (nudge * size.height) };
}

/* Tries one hairpin on the `side` (−1 or 1) of the stretch, as if the ground there were a plane. */
static gboolean
add_hairpin (Builder *builder, FurlongVertex from, FurlongVertex to, gdouble side)
{
  /* Gentler legs make up for ground that is not one. */
  static const gdouble shares[] = { 0.99, 0.9, 0.7, 0.4 };
  const FurlongTravel *travel = builder->travel;
  FurlongVertex        middle = furlong_segment_at (from, to, 0.5);
  FurlongPixelSize     size = furlong_travel_pixel_size (travel, middle.y);
  FurlongVertex        way = { (to.x - from.x) * size.width, (to.y - from.y) * size.height };
  /* The stretch may lie in a crease between cells, so the plane is taken just beside it. */
  FurlongVertex beside = { middle.x + side * (from.y - to.y) / 64,
                           middle.y + side * (to.x - from.x) / 64 };
  FurlongVertex up = gradient_at (travel, beside, furlong_segment_span (from, to) / 256);
  gdouble       steepness = furlong_segment_span ((FurlongVertex) { 0, 0 }, up);
  gdouble       rise = way.x * up.x + way.y * up.y;
  gdouble       scale = copysign (1 / steepness, rise);
  FurlongVertex ahead = { scale * up.x, scale * up.y };
  FurlongVertex aside = { -side * ahead.y, side * ahead.x };

  for (gsize i = 0; i < G_N_ELEMENTS (shares); i++)
    {
      gdouble slope = shares[i] * (rise > 0 ? travel->zigzag.up.best : travel->zigzag.down.best);
      gdouble sine = slope / steepness, cosine = sqrt (1 - sine * sine);
      /* The two legs together make the rise, and their difference makes the way sideways. */
      gdouble       both = fabs (rise) / slope;
      gdouble       first = (both + (way.x * aside.x + way.y * aside.y) / cosine) / 2;
      FurlongVertex bend = { from.x + first * (sine * ahead.x + cosine * aside.x) / size.width,
                             from.y + first * (sine * ahead.y + cosine * aside.y) / size.height };

      if (first > 0 && first < both && add_bend (builder, from, bend, to))
        return TRUE;
    }
  return FALSE;
}

/* Returns the share of the way at which a coordinate passes the whole number nearest its middle. */
static gdouble
find_crease (gdouble from, gdouble to)
{
  gdouble crease = rint ((from + to) / 2);

  return MIN (from, to) + SHORTEST < crease && crease < MAX (from, to) - SHORTEST
             ? (crease - from) / (to - from)
             : NAN;
}

/* Puts a vertex that is almost in a crease right into it, so that no sliver is left to climb. But
 * where two creases cross there is no room for a zigzag, so it moves away from there.
 */
static FurlongVertex
settle (FurlongVertex vertex)
{
  FurlongVertex center = { rint (vertex.x), rint (vertex.y) };
  gboolean      in_column = fabs (vertex.x - center.x) < NEAR_CREASE;
  gboolean      in_row = fabs (vertex.y - center.y) < NEAR_CREASE;

  if (in_column && in_row)
    return (FurlongVertex) { fabs (center.x - 2.1 * NEAR_CREASE),
                             fabs (center.y - 3.4 * NEAR_CREASE) };
  return (FurlongVertex) { in_column ? center.x : vertex.x, in_row ? center.y : vertex.y };
}

static gboolean
add_stretch (Builder *builder, FurlongVertex from, FurlongVertex to)
{
  if (is_passable (builder->travel, from, to))
    {
      g_array_append_val (builder->line, to);
      return TRUE;
    }
  if (builder->tries_left-- <= 0)
    return FALSE;
  if (add_hairpin (builder, from, to, 1) || add_hairpin (builder, from, to, -1))
    return TRUE;

  gdouble share = find_crease (from.x, to.x);

  share = isnan (share) ? find_crease (from.y, to.y) : share;

  FurlongVertex middle = furlong_segment_at (from, to, isnan (share) ? 0.5 : share);

  if (MIN (furlong_segment_span (from, middle), furlong_segment_span (middle, to))
      > 10 * NEAR_CREASE)
    middle = settle (middle);
  return furlong_segment_span (from, to) > SHORTEST && add_stretch (builder, from, middle)
         && add_stretch (builder, middle, to);
}

/* Four creases meet at a pixel's center, and no zigzag fits between them there. Finds a place close
 * by that a passable stretch joins to the center, and that lies toward `goal` if any does.
 */
static FurlongVertex
find_exit (const FurlongTravel *travel, FurlongVertex center, FurlongVertex goal, gboolean arrives)
{
  FurlongVertex best = center;
  gdouble       least = INFINITY;

  if (center.x != rint (center.x) || center.y != rint (center.y))
    return center;
  for (gint count = EXITS; count <= EXITS * EXITS && isinf (least); count *= 8)
    for (gint i = 0; i < 4 * count; i++)
      {
        gdouble reach = (i & 1 ? 4.0 : -4.0) / count, slant = (gint) (i / 4 + 1) * 2.0 / count - 1;
        FurlongVertex exit = { center.x + reach * (i & 2 ? -slant : 1),
                               center.y + reach * (i & 2 ? 1 : slant) };
        gdouble       away = furlong_segment_span (exit, goal);

        if (away < least && is_passable (travel, arrives ? exit : center, arrives ? center : exit))
          {
            least = away;
            best = exit;
          }
      }
  return best;
}

static gboolean
add_segment (Builder *builder, FurlongVertex from, FurlongVertex to)
{
  guint length = builder->line->len;

  if (add_stretch (builder, from, to))
    return TRUE;
  g_array_set_size (builder->line, length);
  if (builder->tries_left > 0)
    {
      FurlongVertex exit = find_exit (builder->travel, from, to, FALSE);
      FurlongVertex entry = find_exit (builder->travel, to, from, TRUE);

      if (add_stretch (builder, from, exit) && add_stretch (builder, exit, entry)
          && add_stretch (builder, entry, to))
        return TRUE;
    }
  g_array_set_size (builder->line, length);
  g_array_append_val (builder->line, to);
  return FALSE;
}

/* Settles the inner vertices next to what is too steep, after moving them by `shift`. */
static void
shake (const FurlongTravel *travel, GArray *line, FurlongVertex shift)
{
  FurlongVertex *vertices = furlong_line_vertices (line);

  for (guint i = 1; i + 1 < line->len; i++)
    {
      FurlongVertex moved =
          settle ((FurlongVertex) { vertices[i].x + shift.x, vertices[i].y + shift.y });

      if (!(is_passable (travel, vertices[i - 1], vertices[i])
            && is_passable (travel, vertices[i], vertices[i + 1]))
          && !isinf (furlong_segment_cost (travel, vertices[i - 1], moved, NULL)
                     + furlong_segment_cost (travel, moved, vertices[i + 1], NULL)))
        vertices[i] = moved;
    }
}

void
furlong_switchbacks_add (const FurlongTravel *travel, GArray *line)
{
  /* A line that happens to run over a tiny peak or pit has no trouble a little to one side. */
  static const FurlongVertex shifts[] = { { 0, 0 },          { 0.013, 0.007 }, { -0.031, 0.019 },
                                          { 0.023, -0.071 }, { 0.11, 0.13 },   { -0.23, -0.17 } };
  Builder                    builder = { travel, line, MOST_TRIES };
  gboolean                   is_tolerable = FALSE;

  for (gsize pass = 0; pass < G_N_ELEMENTS (shifts) && !is_tolerable && builder.tries_left > 0;
       pass++)
    {
      shake (travel, line, shifts[pass]);

      g_autoptr (GArray)   before = g_array_copy (line);
      const FurlongVertex *vertices = furlong_line_vertices (before);

      g_array_set_size (line, 1);
      is_tolerable = TRUE;
      for (guint i = 1; i < before->len; i++)
        is_tolerable &= add_segment (&builder, vertices[i - 1], vertices[i]);
    }
}
