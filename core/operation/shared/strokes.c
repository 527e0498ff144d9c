#include "operation/shared/strokes.h"

#include <math.h>

/* A path through a pixel's corner does not run through that pixel. */
#define GRAZE 1e-6

/* Finds the pixels from `low` to `high` along an axis, cut to the drawable. If there are none,
   first > last. */
static void
span_pixels (gdouble low, gdouble high, gint size, gint *first, gint *last)
{
  gdouble start = floor (low + GRAZE), end = MAX (start, floor (high - GRAZE));

  *first = (gint) CLAMP (start, 0, size);
  *last = (gint) CLAMP (end, -1, size - 1);
}

static void
mark_segment (const FurlongRaster *frame, guint8 *grid, gdouble x0, gdouble y0, gdouble x1,
              gdouble y1)
{
  gdouble left = MIN (x0, x1), right = MAX (x0, x1);
  gint    first_column, last_column, first_row, last_row;

  if (!isfinite (x0 + y0 + x1 + y1))
    return;
  span_pixels (left, right, frame->width, &first_column, &last_column);
  for (gint x = first_column; x <= last_column; x++)
    {
      gdouble enters =
          right > left ? y0 + (CLAMP (x, left, right) - x0) * (y1 - y0) / (x1 - x0) : y0;
      gdouble leaves =
          right > left ? y0 + (CLAMP (x + 1, left, right) - x0) * (y1 - y0) / (x1 - x0) : y1;

      span_pixels (MIN (enters, leaves), MAX (enters, leaves), frame->height, &first_row,
                   &last_row);
      for (gint y = first_row; y <= last_row; y++)
        grid[(gssize) y * frame->width + x] = 1;
    }
}

void
furlong_mark_strokes (const GPtrArray *strokes, const FurlongRaster *frame, guint8 *grid)
{
  gdouble x = frame->x, y = frame->y;

  for (guint i = 0; i < strokes->len; i++)
    {
      const GArray *stroke = g_ptr_array_index (strokes, i);

      for (guint at = 0; at + 1 < stroke->len; at += 2)
        {
          const gdouble *end = &g_array_index (stroke, gdouble, at),
                        *start = at > 0 ? end - 2 : end;

          mark_segment (frame, grid, start[0] - x, start[1] - y, end[0] - x, end[1] - y);
        }
    }
}
