/* Borders run along the cracks between pixels, from corner to corner. A corner where other than two
 * cracks meet is a junction. Between junctions, the middles of the cracks are fitted with curves.
 * Where borders are bisectors they are straight, and a junction moves to where those truly meet.
 */
#include "cells/outlines.h"

#include <string.h>

#include "support/array.h"
#include "support/fit.h"
#include "support/memory.h"

#define TOLERANCE 0.7

/* The grid cuts crumbs of up to so many pixels off a cell's sharp tip. */
#define CRUMB 24

/* How strongly a junction is held at its corner, against a bisector's 1. A border that grazes the
 * ground's edge would else slide along it, past the next junction.
 */
#define INSIDE      0.02
#define ALONG_EDGE  0.3
#define ACROSS_EDGE 1e4

static const FurlongPoint ways[] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } };

/* The places p, counted from a corner, with normal · p = distance */
typedef struct
{
  FurlongVertex normal;
  gdouble       distance;
} Line;

/* The sums of least squares for the lines through a junction, counted from its corner */
typedef struct
{
  gdouble xx, xy, yy, x, y;
} Junction;

typedef struct
{
  const FurlongGround *ground;
  FurlongCells         cells; /* With labels of its own, and a ground that does not tile */
  guint32             *seeds; /* By label, or NULL unless all borders are straight */
  gdouble              aspect;
  guint8        *cracks; /* For each corner, a bit for each way, and 16 times that once followed */
  GArray        *points;
  GHashTable    *junctions; /* By corner */
  FurlongCurves *curves;
} Tracer;

static inline guint32
label_at (const Tracer *tracer, gint x, gint y)
{
  return furlong_cells_label (&tracer->cells, x, y);
}

/* If the pixel lies in a crumb with no seed, a neighbor takes that over. */
static void
sweep_crumb (const Tracer *tracer, FurlongPoint start)
{
  gint         width = tracer->cells.ground.width, count = 1;
  guint32      own = label_at (tracer, start.x, start.y), heir = 0;
  FurlongPoint crumb[CRUMB + 4] = { start };

  for (gint next = 0; next < count; next++)
    {
      if (count > CRUMB
          || tracer->cells.field->nearest[furlong_point_index (crumb[next], width)]
                 == furlong_point_index (crumb[next], width))
        return;
      for (gint way = 0; way < 4; way++)
        {
          FurlongPoint beside = { crumb[next].x + ways[way].x, crumb[next].y + ways[way].y };
          guint32      label = label_at (tracer, beside.x, beside.y);
          gboolean     is_new = label == own;

          /* At the edge it may be the end of a cell that comes round from the other side. */
          if (!label)
            return;
          heir = label != own && !heir ? label : heir;
          for (gint i = 0; is_new && i < count; i++)
            is_new = !furlong_point_equal (crumb[i], beside);
          if (is_new)
            crumb[count++] = beside;
        }
    }
  for (gint i = 0; i < count; i++)
    tracer->cells.labels[furlong_point_index (crumb[i], width)] = heir;
}

static inline guint8 *
cracks_at (const Tracer *tracer, FurlongPoint corner)
{
  return &tracer->cracks[furlong_point_index (corner, tracer->cells.ground.width + 1)];
}

static void
find_cracks (const Tracer *tracer)
{
  const FurlongGround *ground = &tracer->cells.ground;

  for (gint y = 0; tracer->seeds && y < ground->height; y++)
    for (gint x = 0; x < ground->width; x++)
      if (label_at (tracer, x, y) && label_at (tracer, x, y) != label_at (tracer, x - 1, y)
          && label_at (tracer, x, y) != label_at (tracer, x, y - 1))
        sweep_crumb (tracer, (FurlongPoint) { x, y });
  for (gint y = 0; y < ground->height; y++)
    for (gint x = 0; x < ground->width; x++)
      for (gint way = 0; way < 2; way++)
        {
          guint32 own = label_at (tracer, x, y), other = label_at (tracer, x - way, y - !way);

          if (own == other || !own || !other)
            continue;
          *cracks_at (tracer, (FurlongPoint) { x, y }) |= (guint8) (1 << way);
          *cracks_at (tracer, (FurlongPoint) { x + !way, y + way }) |= (guint8) (4 << way);
        }
}

static Junction *
find_junction (const Tracer *tracer, FurlongPoint corner)
{
  const FurlongGround *ground = &tracer->cells.ground;
  Junction *junction = g_hash_table_lookup (tracer->junctions, cracks_at (tracer, corner));

  if (junction)
    return junction;
  junction = g_new0 (Junction, 1);
  junction->xx = corner.x % ground->width == 0    ? ACROSS_EDGE
                 : corner.y % ground->height == 0 ? ALONG_EDGE
                                                  : INSIDE;
  junction->yy = corner.y % ground->height == 0  ? ACROSS_EDGE
                 : corner.x % ground->width == 0 ? ALONG_EDGE
                                                 : INSIDE;
  g_hash_table_insert (tracer->junctions, cracks_at (tracer, corner), junction);
  return junction;
}

/* Returns the bisector that leaves a corner this way. */
static Line
find_bisector (const Tracer *tracer, FurlongPoint corner, gint way)
{
  FurlongVertex seeds[2];

  for (gint side = 0; side < 2; side++)
    {
      /* The four pixels round a corner, clockwise from the upper right */
      gint         quarter = (way + side) % 4;
      FurlongPoint pixel = { corner.x - (quarter >= 2), corner.y - (quarter % 3 == 0) };
      FurlongPoint offset = furlong_ground_offset (
          tracer->ground, pixel, tracer->seeds[label_at (tracer, pixel.x, pixel.y)]);

      seeds[side] = (FurlongVertex) { pixel.x + offset.x + 0.5 - corner.x,
                                      pixel.y + offset.y + 0.5 - corner.y };
    }

  FurlongVertex between = furlong_vertex_minus (seeds[1], seeds[0]);
  FurlongVertex normal = furlong_vertex_direction (
      (FurlongVertex) { 0, 0 },
      (FurlongVertex) { between.x * tracer->aspect * tracer->aspect, between.y });

  return (Line) { normal,
                  furlong_vertex_dot (normal, furlong_vertex_plus (seeds[0], 0.5, between)) };
}

/* On ground that tiles, a kink where another copy of a seed takes over is a junction too. */
static gboolean
is_junction (const Tracer *tracer, FurlongPoint corner)
{
  guint cracks = *cracks_at (tracer, corner) & 15;

  if (__builtin_popcount (cracks) != 2)
    return TRUE;
  if (!tracer->seeds || !(tracer->ground->wrap_x || tracer->ground->wrap_y))
    return FALSE;

  Line one = find_bisector (tracer, corner, __builtin_ctz (cracks));
  Line other = find_bisector (tracer, corner, __builtin_ctz (cracks & (cracks - 1)));

  return furlong_vertex_dot (one.normal, other.normal) > -1 + 1e-9
         || fabs (one.distance + other.distance) > 1e-6;
}

static void
hold_to_bisector (const Tracer *tracer, FurlongPoint corner, gint way)
{
  Junction *sums = find_junction (tracer, corner);
  Line      line = find_bisector (tracer, corner, way);

  sums->xx += line.normal.x * line.normal.x;
  sums->xy += line.normal.x * line.normal.y;
  sums->yy += line.normal.y * line.normal.y;
  sums->x += line.normal.x * line.distance;
  sums->y += line.normal.y * line.distance;
}

static void
settle_junctions (const Tracer *tracer)
{
  for (guint i = 0; i < tracer->curves->anchors->len; i++)
    {
      FurlongAnchor  *anchor = &g_array_index (tracer->curves->anchors, FurlongAnchor, i);
      const Junction *sums = g_hash_table_lookup (
          tracer->junctions, cracks_at (tracer, furlong_vertex_pixel (anchor->place)));

      if (!sums)
        continue;

      gdouble       scale = sums->xx * sums->yy - sums->xy * sums->xy;
      FurlongVertex place =
          furlong_vertex_plus (anchor->place, 1 / scale,
                               (FurlongVertex) { sums->yy * sums->x - sums->xy * sums->y,
                                                 sums->xx * sums->y - sums->xy * sums->x });

      place.x = CLAMP (place.x, 0, tracer->cells.ground.width);
      place.y = CLAMP (place.y, 0, tracer->cells.ground.height);

      FurlongVertex move = furlong_vertex_minus (place, anchor->place);

      *anchor = (FurlongAnchor) { furlong_vertex_plus (anchor->before, 1, move), place,
                                  furlong_vertex_plus (anchor->after, 1, move) };
    }
}

/* Follows the cracks from a corner to a junction, or round a loop, and adds their stroke. */
static gboolean
trace_border (const Tracer *tracer, FurlongPoint start, gint first_way, GError **error)
{
  GArray      *points = g_array_set_size (tracer->points, 0);
  gboolean     is_loop = !is_junction (tracer, start);
  FurlongPoint at = start;
  gint         way = first_way;

  if (tracer->curves->strokes->len == FURLONG_MAX_STROKES)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("There are more than %d borders, which is too many for a path. Use "
                            "fewer cells, or turn the path off."),
                         FURLONG_MAX_STROKES);
  if (!is_loop)
    g_array_append_vals (points, &(FurlongVertex) { at.x, at.y }, 1);
  for (;; way = __builtin_ctz (*cracks_at (tracer, at) & ~(1u << (way ^ 2))))
    {
      if (!furlong_array_check_room (points, 2, error))
        return FALSE;
      g_array_append_vals (
          points, &(FurlongVertex) { at.x + ways[way].x / 2.0, at.y + ways[way].y / 2.0 }, 1);
      *cracks_at (tracer, at) |= (guint8) (16 << way);
      at = (FurlongPoint) { at.x + ways[way].x, at.y + ways[way].y };
      *cracks_at (tracer, at) |= (guint8) (16 << (way ^ 2));
      if (is_junction (tracer, at) || furlong_point_equal (at, start))
        break;
    }

  FurlongVertex end = is_loop ? g_array_index (points, FurlongVertex, 0) : furlong_vertex_at (at);

  g_array_append_val (points, end);
  if (tracer->seeds && !furlong_point_equal (at, start))
    {
      hold_to_bisector (tracer, start, first_way);
      hold_to_bisector (tracer, at, way ^ 2);
      g_array_remove_range (points, 1, points->len - 2);
    }
  if (!is_loop || points->len > FURLONG_LEAST_SMOOTHED)
    furlong_smooth_chain (points, is_loop);
  return furlong_curves_fit (tracer->curves, points, is_loop, TOLERANCE, error);
}

FurlongCurves *
furlong_cells_trace (const FurlongCells *cells, gdouble aspect, GError **error)
{
  const FurlongGround *ground = &cells->ground;
  gssize               n_corners = (ground->width + 1L) * (ground->height + 1L);
  gboolean             is_straight = cells->has_bisectors && cells->has_lone_seeds;
  g_autofree guint8   *cracks = furlong_new0 (guint8, n_corners, error);
  g_autofree guint32  *labels =
      cracks ? furlong_new (guint32, furlong_ground_size (ground), error) : NULL;
  g_autofree guint32       *seeds = labels ? furlong_cells_list_seeds (cells, error) : NULL;
  g_autoptr (GArray)        points = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  g_autoptr (GHashTable)    junctions = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (FurlongCurves) curves = furlong_curves_new ();
  Tracer tracer = { ground,    *cells, is_straight ? seeds : NULL, aspect, cracks, points,
                    junctions, curves };

  if (!seeds)
    return NULL;
  /* A path cannot wrap round, so its borders end at the edges. */
  tracer.cells.ground.wrap_x = tracer.cells.ground.wrap_y = FALSE;
  tracer.cells.labels =
      memcpy (labels, cells->labels, (gsize) furlong_ground_size (ground) * sizeof *labels);
  find_cracks (&tracer);
  for (gint loops = 0; loops < 2; loops++)
    for (gssize i = 0; i < n_corners; i++)
      for (gint way = 0; cracks[i] && way < 4; way++)
        if ((cracks[i] >> way & 17) == 1
            && (loops || is_junction (&tracer, furlong_point_at (i, ground->width + 1)))
            && !trace_border (&tracer, furlong_point_at (i, ground->width + 1), way, error))
          return NULL;
  settle_junctions (&tracer);
  return g_steal_pointer (&curves);
}
