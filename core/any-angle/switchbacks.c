#include "any-angle/switchbacks.h"

#include "any-angle/segment.h"

/* In pixels. A shorter stretch is not divided any further. */
#define SHORTEST 1e-4
/* The stretches that one line may have looked at. */
#define MOST_TRIES 200000
#define EXITS      64

typedef struct
{
  const FurlongLand *land;
  GArray            *line;
  gint               tries_left;
} Builder;

static gboolean
is_passable (const FurlongLand *land, FurlongVertex from, FurlongVertex to)
{
  gboolean too_steep = FALSE;

  return !isinf (furlong_segment_cost (land, from, to, &too_steep)) && !too_steep;
}

static gboolean
add_bend (Builder *builder, FurlongVertex from, FurlongVertex bend, FurlongVertex to)
{
  if (!is_passable (builder->land, from, bend) || !is_passable (builder->land, bend, to))
    return FALSE;
  g_array_append_val (builder->line, bend);
  g_array_append_val (builder->line, to);
  return TRUE;
}

/* Tries one hairpin, out along the contour on the `side` (−1 or 1) of the stretch and back. */
static gboolean
add_hairpin (Builder *builder, FurlongVertex from, FurlongVertex to, gdouble side)
{
  const FurlongLand *land = builder->land;
  FurlongVertex      middle = furlong_segment_at (from, to, 0.5);
  FurlongVertex      out = { side * (from.y - to.y), side * (to.x - from.x) };
  /* The stretch may lie in a crease between cells, so the contour is taken just beside it. */
  FurlongVertex beside = { middle.x + out.x / 64, middle.y + out.y / 64 };
  gdouble       nudge = furlong_segment_span (from, to) / 256;
  gdouble       height = furlong_segment_height (land, beside);
  FurlongVertex contour = {
    height - furlong_segment_height (land, (FurlongVertex) { beside.x, beside.y + nudge }),
    furlong_segment_height (land, (FurlongVertex) { beside.x + nudge, beside.y }) - height
  };
  gdouble rise = furlong_segment_height (land, to) - furlong_segment_height (land, from);
  gdouble leg = fabs (rise) / 2 / (rise > 0 ? land->zigzag.up.best : land->zigzag.down.best);
  gdouble scale = copysign (leg / furlong_land_length (land, contour.x, contour.y, middle.y),
                            contour.x * out.x + contour.y * out.y);

  /* Longer legs are gentler, which makes up for ground that is not a plane. */
  for (gint i = 0; i < 3; i++)
    {
      gdouble       reach = scale * (1.01 + 0.1 * i * i);
      FurlongVertex bend = { middle.x + reach * contour.x, middle.y + reach * contour.y };

      if (add_bend (builder, from, bend, to))
        return TRUE;
    }
  return FALSE;
}

/* The share of the way at which a coordinate passes the whole number nearest to its middle. */
static gdouble
find_crease (gdouble from, gdouble to)
{
  gdouble crease = rint ((from + to) / 2);

  return MIN (from, to) + SHORTEST < crease && crease < MAX (from, to) - SHORTEST
             ? (crease - from) / (to - from)
             : NAN;
}

static gboolean
add_stretch (Builder *builder, FurlongVertex from, FurlongVertex to)
{
  if (is_passable (builder->land, from, to))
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

  return furlong_segment_span (from, to) > SHORTEST && add_stretch (builder, from, middle)
         && add_stretch (builder, middle, to);
}

/* Four creases meet at a pixel's center, and no zigzag fits between them there. Finds a place close
 * by that a passable stretch joins to the center, and that lies toward `goal` if any does.
 */
static FurlongVertex
find_exit (const FurlongLand *land, FurlongVertex center, FurlongVertex goal, gboolean arrives)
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

        if (away < least && is_passable (land, arrives ? exit : center, arrives ? center : exit))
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
      FurlongVertex exit = find_exit (builder->land, from, to, FALSE);
      FurlongVertex entry = find_exit (builder->land, to, from, TRUE);

      if (add_stretch (builder, from, exit) && add_stretch (builder, exit, entry)
          && add_stretch (builder, entry, to))
        return TRUE;
    }
  g_array_set_size (builder->line, length);
  g_array_append_val (builder->line, to);
  return FALSE;
}

gboolean
furlong_switchbacks_add (const FurlongLand *land, GArray *line)
{
  g_autoptr (GArray)   before = g_array_copy (line);
  const FurlongVertex *vertices = furlong_line_vertices (before);
  Builder              builder = { land, line, MOST_TRIES };
  gboolean             is_tolerable = TRUE;

  g_array_set_size (line, 1);
  for (guint i = 1; i < before->len; i++)
    is_tolerable &= add_segment (&builder, vertices[i - 1], vertices[i]);
  return is_tolerable;
}
