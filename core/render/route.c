#include "render/route.h"

#include <math.h>

#include "render/line.h"
#include "support/memory.h"

static const FurlongColor white = { { 1, 1, 1, 1 } }, pale = { { 1, 1, 1, 0.8 } },
                          dark = { { 0.1, 0.1, 0.1, 1 } };

typedef struct
{
  const FurlongRouteDrawing *drawing;
  const guint8              *line, *edge;
  gint                       width;
  FurlongColor               dark;
} Painting;

static guint8 *
cover (const FurlongCanvas *canvas, const GPtrArray *strokes, gdouble line_width, GError **error)
{
  guint8 *coverage = furlong_new0 (guint8, (gssize) canvas->width * canvas->height, error);

  for (guint stroke = 0; coverage && stroke < strokes->len; stroke++)
    {
      const GArray *corners = strokes->pdata[stroke];

      for (guint i = 0; i < corners->len; i++)
        furlong_draw_segment (canvas, coverage,
                              g_array_index (corners, FurlongVertex, i > 0 ? i - 1 : 0),
                              g_array_index (corners, FurlongVertex, i), line_width);
    }
  return coverage;
}

static void
paint_disc (const Painting *painting, FurlongVertex middle, gdouble diameter,
            const FurlongColor *ink, gint y, gdouble *const channels[4])
{
  gint last = (gint) MIN (middle.x + diameter, painting->width - 1);

  for (gint x = (gint) MAX (middle.x - diameter, 0); fabs (y - middle.y) < diameter && x <= last;
       x++)
    furlong_paint_over (ink, furlong_line_coverage (hypot (x - middle.x, y - middle.y), diameter),
                        x, channels);
}

static void
paint_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Painting            *painting = data;
  const FurlongRouteDrawing *drawing = painting->drawing;
  gssize                     first = (gssize) y * painting->width;

  for (gint x = 0; x < painting->width; x++)
    {
      for (gint channel = 0; channel < 4; channel++)
        channels[channel][x] = channel != FURLONG_ALPHA;
      if (!painting->edge[first + x] || (drawing->blocked && drawing->blocked[first + x]))
        continue;
      furlong_paint_over (&pale, painting->edge[first + x] / (gdouble) G_MAXUINT8, x, channels);
      furlong_paint_over (&drawing->ink, painting->line[first + x] / (gdouble) G_MAXUINT8, x,
                          channels);
    }
  for (guint i = 0; i < drawing->dots->len; i++)
    {
      FurlongDot dot = g_array_index (drawing->dots, FurlongDot, i);
      gdouble    diameter = drawing->line_width * (dot.is_via ? 3 : 5);

      paint_disc (painting, dot.place, diameter, &painting->dark, y, channels);
      paint_disc (painting, dot.place, diameter - drawing->line_width, &white, y, channels);
      if (dot.is_goal)
        paint_disc (painting, dot.place, diameter / 2, &drawing->ink, y, channels);
    }
}

FurlongRaster *
furlong_render_route (const FurlongCanvas *canvas, const FurlongRouteDrawing *drawing,
                      GError **error)
{
  g_autofree guint8 *line = cover (canvas, drawing->strokes, drawing->line_width, error);

  if (!line || drawing->dots->len == 0)
    return line ? furlong_render_coverage (canvas, line, drawing->blocked, &drawing->ink, error)
                : NULL;

  g_autofree guint8 *edge = cover (canvas, drawing->strokes, 1.8 * drawing->line_width, error);
  Painting painting = { drawing, line, edge, canvas->width, furlong_canvas_color (canvas, dark) };

  return edge ? furlong_paint (canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES, paint_row,
                               &painting, error)
              : NULL;
}

typedef struct
{
  const FurlongRaster *picture;
  const guint8        *discs, *middles; /* Coverage */
  FurlongColor         dark;
} Dots;

static void
dots_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Dots          *dots = data;
  const FurlongRaster *picture = dots->picture;
  gssize               first = (gssize) y * picture->width;

  for (gint channel = 0; channel < 3; channel++)
    furlong_raster_read_channel (picture, MIN (channel, picture->n_colors - 1), 0, y,
                                 picture->width, channels[channel]);
  furlong_raster_read_alpha (picture, 0, y, picture->width, channels[FURLONG_ALPHA]);
  for (gint x = 0; x < picture->width; x++)
    if (dots->discs[first + x])
      {
        furlong_paint_over (&dots->dark, dots->discs[first + x] / (gdouble) G_MAXUINT8, x,
                            channels);
        furlong_paint_over (&white, dots->middles[first + x] / (gdouble) G_MAXUINT8, x, channels);
      }
}

gboolean
furlong_render_dots (FurlongRaster *picture, const FurlongCanvas *canvas, const GArray *places,
                     gdouble diameter, GError **error)
{
  gssize             size = (gssize) canvas->width * canvas->height;
  g_autofree guint8 *discs = furlong_new0 (guint8, 2 * size, error);
  FurlongCanvas      unmasked = *canvas;

  if (!discs)
    return FALSE;
  for (guint i = 0; i < places->len; i++)
    {
      FurlongVertex place = furlong_vertex_at (g_array_index (places, FurlongPoint, i));

      furlong_draw_segment (canvas, discs, place, place, diameter);
      furlong_draw_segment (canvas, discs + size, place, place, 0.65 * diameter);
    }
  /* The selection has masked the picture already. */
  unmasked.selection = NULL;
  return furlong_repaint (
      picture, &unmasked, FURLONG_PAINT_COLOR, dots_row,
      &(Dots) { picture, discs, discs + size, furlong_canvas_color (canvas, dark) }, error);
}
