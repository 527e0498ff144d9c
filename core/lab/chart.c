#include "lab/chart.h"

#include <math.h>

#define N_DISCS 4

typedef struct
{
  gdouble red, green, blue;
} Color;

/* In sRGB. Errors have a gray scale of their own, since their blue and red would turn into nearly
 * the same gray.
 */
static const Color paper = { 0.97, 0.97, 0.96 }, ink = { 0.08, 0.09, 0.12 };
static const Color outer_disc = { 0.66, 0.8, 0.93 }, inner_disc = { 0.2, 0.45, 0.76 };
static const Color in_color[] = { { 0.13, 0.4, 0.72 }, { 0.97, 0.97, 0.96 }, { 0.78, 0.2, 0.13 } };
static const Color in_gray[] = { { 0, 0, 0 }, { 0.5, 0.5, 0.5 }, { 1, 1, 1 } };
static const Color marker = { 1, 0.72, 0.1 };

typedef struct
{
  const FurlongChart  *chart;
  const FurlongCanvas *canvas;
  gdouble              zoom;      /* Pixels of the canvas for each of the metric. */
  gdouble              left, top; /* The center of the origin. */
  gdouble              line_width;
  gdouble              full_error;
} Layout;

static Color
mix (Color from, Color to, gdouble part)
{
  return (Color) { from.red + part * (to.red - from.red),
                   from.green + part * (to.green - from.green),
                   from.blue + part * (to.blue - from.blue) };
}

/* (x, y) is in pixels of the metric. */
static Color
color_discs (const Layout *layout, gdouble distance, gdouble x, gdouble y)
{
  gdouble interval = (gdouble) layout->chart->octant->radius / N_DISCS;
  gdouble disc = MAX (ceil (distance / interval - 1e-6), 1), reach = sqrt (x * x + y * y);
  gdouble circle = interval * CLAMP (round (reach / interval), 1, N_DISCS);
  Color   fill = disc > N_DISCS ? paper : mix (inner_disc, outer_disc, (disc - 1) / (N_DISCS - 1));

  return mix (fill, ink,
              furlong_line_coverage (fabs (reach - circle) * layout->zoom, layout->line_width));
}

static Color
color_error (const Layout *layout, gdouble miss)
{
  const Color *scale = layout->canvas->is_color ? in_color : in_gray;

  return mix (scale[1], scale[miss < 0 ? 0 : 2], MIN (fabs (miss) / layout->full_error, 1));
}

static Color
draw_shortcut (const Layout *layout, Color color, gdouble x, gdouble y)
{
  const FurlongVerdict *verdict = layout->chart->verdict;
  const FurlongPoint    corners[] = { { 0, 0 }, verdict->via, verdict->end, { 0, 0 } };
  gdouble               width = layout->line_width, side = INFINITY, corner = INFINITY;

  for (gint i = 0; i < 3; i++)
    {
      gdouble across = x - corners[i].x, down = y - corners[i].y;

      side = fmin (side, furlong_segment_distance2 (corners[i + 1].x - corners[i].x,
                                                    corners[i + 1].y - corners[i].y, across, down));
      corner = fmin (corner, across * across + down * down);
    }
  side = sqrt (side) * layout->zoom;
  corner = sqrt (corner) * layout->zoom;
  color = mix (color, ink, furlong_line_coverage (side, 1.5 * width));
  color = mix (color, ink, furlong_line_coverage (corner, 7 * width));
  return mix (color, marker, furlong_line_coverage (corner, 5 * width));
}

static void
paint_row (gint row, gdouble *const channels[4], gconstpointer data)
{
  const Layout        *layout = data;
  const FurlongOctant *octant = layout->chart->octant;
  gdouble              y = (row + 0.5 - layout->top) / layout->zoom;

  for (gint column = 0; column < layout->canvas->width; column++)
    {
      gdouble  x = (column + 0.5 - layout->left) / layout->zoom;
      gboolean inside = MAX (fabs (x), fabs (y)) < octant->radius + 0.5;
      gdouble  distance =
          inside ? furlong_octant_at (octant, (gint) round (x), (gint) round (y)) : INFINITY;
      Color color = paper;

      if (isinf (distance))
        channels[FURLONG_ALPHA][column] = 0;
      else if (layout->chart->shows_error)
        color =
            color_error (layout, distance - sqrt (round (x) * round (x) + round (y) * round (y)));
      else
        color = color_discs (layout, distance, x, y);
      if (inside && layout->chart->verdict->kind == FURLONG_VERDICT_SHORTCUT)
        color = draw_shortcut (layout, color, x, y);
      channels[0][column] = color.red;
      channels[1][column] = color.green;
      channels[2][column] = color.blue;
      for (gint i = 0; layout->canvas->is_linear && i < 3; i++)
        channels[i][column] = furlong_to_linear (channels[i][column]);
    }
}

FurlongRaster *
furlong_chart_paint (const FurlongChart *chart, const FurlongCanvas *canvas, GError **error)
{
  gdouble side = 2 * chart->octant->radius + 1, room = MIN (canvas->width, canvas->height);
  /* A whole zoom keeps the cells equal. */
  gdouble zoom = room < side ? room / side : floor (room / side), extent = zoom * side;
  Layout  layout = {
     .chart = chart,
     .canvas = canvas,
     .zoom = zoom,
     .left = floor ((canvas->width - extent) / 2) + extent / 2,
     .top = floor ((canvas->height - extent) / 2) + extent / 2,
     .line_width = MAX (extent / 500, 1),
    /* Mere rounding must not get the full color, and an infinite error must not leave all others
     * white.
     */
     .full_error =
        CLAMP (chart->largest_error, 1e-4, isinf (chart->largest_error) ? side / 2 : INFINITY),
  };

  return furlong_paint (canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES, paint_row, &layout,
                        error);
}
