#include "operation/shared/friction.h"

#include <math.h>

#include "support/memory.h"
#include "support/parallel.h"

typedef struct
{
  const FurlongFrictionSettings *settings;
  const FurlongRaster           *frame;
  gfloat                        *friction;
} Reading;

static void
read_row (gint y, gpointer scratch, gpointer data)
{
  const Reading       *reading = data;
  const FurlongRaster *frame = reading->frame, *paint = reading->settings->source;
  gdouble             *values = scratch, *alpha = values + frame->width;
  gdouble              black = reading->settings->black, white = reading->settings->white;
  gfloat              *row = reading->friction + (gssize) y * frame->width;

  furlong_raster_read_aligned (paint, furlong_raster_read_values, frame->x, frame->y + y,
                               frame->width, values);
  furlong_raster_read_aligned (paint, furlong_raster_read_alpha, frame->x, frame->y + y,
                               frame->width, alpha);
  for (gint x = 0; x < frame->width; x++)
    {
      gdouble opacity = MIN (alpha[x], 1), painted = black + values[x] * (white - black);
      gdouble friction = alpha[x] > 0 ? opacity * painted + (1 - opacity) : 1;

      row[x] = fabs (friction) <= G_MAXFLOAT ? (gfloat) friction : NAN;
    }
}

gfloat *
furlong_read_friction (const FurlongFrictionSettings *settings, const FurlongRaster *frame,
                       GError **error)
{
  g_autofree gfloat *friction = furlong_new (gfloat, (gssize) frame->width * frame->height, error);

  return friction
                 && furlong_parallel_rows (frame->width, frame->height,
                                           2 * (gsize) frame->width * sizeof (gdouble), read_row,
                                           &(Reading) { settings, frame, friction }, NULL, error)
             ? g_steal_pointer (&friction)
             : NULL;
}
