#include "render/line.h"

#include <math.h>

typedef struct
{
  const guint8       *coverage, *blocked;
  gint                width;
  const FurlongColor *ink;
} Stencil;

void
furlong_draw_segment (const FurlongCanvas *canvas, guint8 *coverage, FurlongVertex start,
                      FurlongVertex end, gdouble line_width)
{
  gint    reach = (gint) ceil (line_width / 2 + 0.5);
  gdouble top = MIN (start.y, end.y), bottom = MAX (start.y, end.y);
  gdouble dx = end.x - start.x, dy = end.y - start.y;

  for (gint y = MAX (0, (gint) floor (top) - reach);
       y <= MIN (canvas->height - 1, (gint) ceil (bottom) + reach); y++)
    {
      /* Only the part of the segment within reach of this row matters. */
      gdouble from = dy == 0 ? 0 : (CLAMP (y - reach, top, bottom) - start.y) * dx / dy;
      gdouble to = dy == 0 ? dx : (CLAMP (y + reach, top, bottom) - start.y) * dx / dy;
      gint    left = (gint) floor (start.x + MIN (from, to)) - reach,
           right = (gint) ceil (start.x + MAX (from, to)) + reach;
      guint8 *row = coverage + (gssize) y * canvas->width;

      for (gint x = MAX (0, left); x <= MIN (canvas->width - 1, right); x++)
        {
          if (row[x] == G_MAXUINT8)
            continue;

          gdouble distance = sqrt (furlong_segment_distance2 (dx, dy, x - start.x, y - start.y));
          guint8 level = (guint8) (furlong_line_coverage (distance, line_width) * G_MAXUINT8 + 0.5);

          row[x] = MAX (row[x], level);
        }
    }
}

static void
stencil_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Stencil *stencil = data;
  gssize         first = (gssize) y * stencil->width;

  for (gint x = 0; x < stencil->width; x++)
    channels[FURLONG_ALPHA][x] = stencil->blocked && stencil->blocked[first + x]
                                     ? 0
                                     : stencil->coverage[first + x] / (gdouble) G_MAXUINT8;
  furlong_paint_ink (stencil->ink, stencil->width, channels);
}

FurlongRaster *
furlong_render_coverage (const FurlongCanvas *canvas, const guint8 *coverage, const guint8 *blocked,
                         const FurlongColor *ink, GError **error)
{
  Stencil stencil = { coverage, blocked, canvas->width, ink };

  return furlong_paint (canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES, stencil_row, &stencil,
                        error);
}
