/* Antialiased lines between the cells of a tessellation.
 *
 * A rim pixel (r) touches another cell. Beside it the border is taken to be a straight line, placed
 * to a fraction of a pixel. Any pixel (p) finds its nearest rim pixel and measures to that one's
 * line, so a border of any width is smooth.
 *
 *     p . . r \ r . .
 *     . . . . r\r . .
 *     . . . . r \ r .
 */
#include <math.h>

#include "field/compute/compute.h"
#include "render/cells.h"
#include "support/memory.h"
#include "support/parallel.h"

#define WINDOW 3
/* Further from a curved border, its nearest rim pixel tells the distance as well as a line does. */
#define NEAR 3

typedef struct
{
  const FurlongCells  *cells;
  const FurlongMetric *metric;
  FurlongField        *rims; /* The nearest rim pixel, and the distance to it. */
  gdouble              line_width;
  const FurlongColor  *ink;
} Borders;

/* The border lies `distance` along the unit vector (x, y). */
typedef struct
{
  gdouble x, y, distance;
} Line;

static const FurlongPoint sides[] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } };

static gboolean
is_border (const FurlongCells *cells, FurlongPoint at, FurlongPoint side)
{
  guint32 own = furlong_cells_label (cells, at.x, at.y),
          other = furlong_cells_label (cells, at.x + side.x, at.y + side.y);

  return own && other && own != other;
}

/* Under straight-line distance, a border is exactly the bisector of two seeds. */
static Line
bisect (const Borders *borders, FurlongPoint at, FurlongPoint side)
{
  const FurlongGround *ground = &borders->cells->ground;
  const guint32       *nearest = borders->cells->field->nearest;
  FurlongPoint         beside = { furlong_wrap (at.x + side.x, ground->width),
                                  furlong_wrap (at.y + side.y, ground->height) };
  FurlongPoint         a =
      furlong_ground_offset (ground, at, nearest[furlong_point_index (at, ground->width)]);
  /* The other seed is taken as seen from `beside`: on ground that wraps, another copy of it can be
   * nearer to `at`. */
  FurlongPoint b =
      furlong_ground_offset (ground, beside, nearest[furlong_point_index (beside, ground->width)]);

  b = (FurlongPoint) { b.x + side.x, b.y + side.y };

  gdouble aspect = borders->metric->pixel_width / borders->metric->pixel_height;
  gdouble x = (b.x - a.x) * aspect * aspect, y = b.y - a.y, length = sqrt (x * x + y * y);

  return (Line) { x / length, y / length, (x * (a.x + b.x) + y * (a.y + b.y)) / (2 * length) };
}

/* For any other metric: a line fitted to the nearby gaps between the same two cells. A gap is the
 * side that two pixels share.
 */
static Line
fit (const FurlongCells *cells, FurlongPoint at, FurlongPoint side)
{
  guint32 own = furlong_cells_label (cells, at.x, at.y),
          other = furlong_cells_label (cells, at.x + side.x, at.y + side.y);
  gdouble x = 0, y = 0, middle_x = 0, middle_y = 0, total = 0;

  for (gint dy = -WINDOW; dy <= WINDOW; dy++)
    for (gint dx = -WINDOW; dx <= WINDOW; dx++)
      {
        if (furlong_cells_label (cells, at.x + dx, at.y + dy) != own)
          continue;
        for (gsize i = 0; i < G_N_ELEMENTS (sides); i++)
          {
            if (furlong_cells_label (cells, at.x + dx + sides[i].x, at.y + dy + sides[i].y)
                != other)
              continue;

            gdouble gap_x = dx + sides[i].x / 2.0, gap_y = dy + sides[i].y / 2.0;
            gdouble weight =
                MAX (0, (WINDOW + 0.5) * (WINDOW + 0.5) - gap_x * gap_x - gap_y * gap_y);

            x += weight * sides[i].x;
            y += weight * sides[i].y;
            middle_x += weight * gap_x;
            middle_y += weight * gap_y;
            total += weight;
          }
      }

  gdouble length = sqrt (x * x + y * y);

  /* Round a sliver or a tight bend, the gaps face all ways and make no line. */
  if (length < total * 0.6)
    return (Line) { side.x, side.y, 0.5 };

  gdouble distance = (x * middle_x + y * middle_y) / (length * total);

  /* However the other gaps pull, the border passes between these two pixels. */
  return (Line) { x / length, y / length, CLAMP (distance, -1, 1) };
}

static gdouble
distance_to_border (const Borders *borders, FurlongPoint point, guint32 rim_pixel)
{
  const FurlongCells *cells = borders->cells;
  FurlongPoint        rim = furlong_point_at (rim_pixel, cells->ground.width),
               offset = furlong_ground_offset (&cells->ground, point, rim_pixel);
  gboolean straight = cells->has_bisectors;
  gdouble  best = INFINITY;

  for (gsize i = 0; i < G_N_ELEMENTS (sides); i++)
    {
      if (!is_border (cells, rim, sides[i]))
        continue;

      Line    line = straight ? bisect (borders, rim, sides[i]) : fit (cells, rim, sides[i]);
      gdouble distance = fabs (line.distance + offset.x * line.x + offset.y * line.y);

      best = MIN (best, distance);
    }
  return best;
}

static void
border_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Borders *borders = data;
  gint           width = borders->cells->ground.width;

  for (gint x = 0; x < width; x++)
    {
      gssize  pixel = (gssize) y * width + x;
      gdouble to_rim = borders->rims->distance[pixel], distance = INFINITY;

      if (borders->cells->labels[pixel] && to_rim < borders->line_width / 2 + 1)
        distance =
            distance_to_border (borders, (FurlongPoint) { x, y }, borders->rims->nearest[pixel]);
      /* A straight line runs on past the corner where its border ends, so `to_rim` cuts it off. */
      channels[FURLONG_ALPHA][x] =
          furlong_line_coverage (MAX (distance, to_rim - 0.5), borders->line_width);
    }
  furlong_paint_ink (borders->ink, width, channels);
}

typedef struct
{
  const FurlongCells *cells;
  guint8             *is_rim;
} Rims;

static void
mark_rims (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Rims *rims = data;
  gssize      first = (gssize) y * rims->cells->ground.width;

  for (gint x = 0; x < rims->cells->ground.width; x++)
    {
      rims->is_rim[first + x] = FALSE;
      for (gsize i = 0; furlong_cells_may_be_rim (rims->cells, x, y) && i < G_N_ELEMENTS (sides);
           i++)
        rims->is_rim[first + x] |= is_border (rims->cells, (FurlongPoint) { x, y }, sides[i]) != 0;
    }
}

static FurlongField *
find_rims (const FurlongCells *cells, GError **error)
{
  const FurlongGround *ground = &cells->ground;
  g_autofree guint8   *is_rim = furlong_new (guint8, furlong_ground_size (ground), error);

  return is_rim
                 && furlong_parallel_rows (ground->width, ground->height, 0, mark_rims,
                                           &(Rims) { cells, is_rim }, NULL, error)
             ? furlong_field_in_pixels (ground, is_rim, NULL, error)
             : NULL;
}

FurlongRaster *
furlong_render_borders (const FurlongCanvas *canvas, const FurlongCells *cells,
                        const FurlongMetric *metric, gdouble line_width, const FurlongColor *ink,
                        GError **error)
{
  g_autoptr (FurlongField) rims = find_rims (cells, error);
  Borders                  borders = { cells, metric, rims, line_width, ink };

  return rims ? furlong_paint (canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES, border_row,
                               &borders, error)
              : NULL;
}

static void
measure_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Borders *borders = data;
  gssize         first = (gssize) y * borders->cells->ground.width;
  gfloat        *distances = borders->rims->distance + first;

  for (gint x = 0; x < borders->cells->ground.width; x++)
    {
      gdouble to_rim = distances[x];
      gdouble to_line = isfinite (to_rim) && (borders->cells->has_bisectors || to_rim < NEAR)
                            ? distance_to_border (borders, (FurlongPoint) { x, y },
                                                  borders->rims->nearest[first + x])
                            : to_rim + 0.6;

      distances[x] = (gfloat) CLAMP (to_line, to_rim - 0.5, to_rim + 1);
    }
}

gfloat *
furlong_measure_to_borders (const FurlongCells *cells, const FurlongMetric *metric, GError **error)
{
  g_autoptr (FurlongField) rims = find_rims (cells, error);

  return rims
                 && furlong_parallel_rows (rims->width, rims->height, 0, measure_row,
                                           &(Borders) { cells, metric, rims, 0, NULL }, NULL, error)
             ? g_steal_pointer (&rims->distance)
             : NULL;
}
