#include "field/ground.h"

#include <float.h>
#include <math.h>

void
furlong_ground_read_heights (const FurlongGround *ground, gint x, gint y, gint count,
                             gdouble *heights)
{
  gdouble offset = ground->height_offset, step = ground->height_step;

  furlong_raster_read_levels (ground->levels, x, y, count, heights);
  /* A float holds 77/255 only nearly. Scaled back it must be 77, or ties would fall otherwise than
   * in the same picture at 8 bits.
   */
  if ((ground->levels->type == FURLONG_FLOAT || ground->levels->type == FURLONG_DOUBLE)
      && step != 1)
    {
      for (gint i = 0; i < count; i++)
        {
          gdouble height = heights[i] * step, whole = rint (height);

          heights[i] = fabs (height - whole) <= fabs (whole) * FLT_EPSILON ? whole : height;
        }
      step = 1;
    }
  for (gint i = 0; i < count; i++)
    heights[i] = offset + heights[i] * step;
}

gdouble
furlong_ground_height_at (const FurlongGround *ground, FurlongVertex place)
{
  gdouble x = CLAMP (place.x, 0, ground->width - 1), y = CLAMP (place.y, 0, ground->height - 1);
  gdouble sum = 0, weights = 0, first = NAN;

  for (gint row = (gint) floor (y); row <= (gint) ceil (y); row++)
    for (gint column = (gint) floor (x); column <= (gint) ceil (x); column++)
      {
        gdouble weight = (1 - fabs (x - column)) * (1 - fabs (y - row)), height = 0;

        /* An obstacle may be a void, whose stored value is no height. */
        if (ground->blocked && ground->blocked[(gssize) row * ground->width + column])
          continue;
        furlong_ground_read_heights (ground, column, row, 1, &height);
        /* Summing differences keeps level ground exactly level. */
        first = isnan (first) ? height : first;
        sum += weight * (height - first);
        weights += weight;
      }
  return weights > 0 ? first + sum / weights : NAN;
}

FurlongPoint
furlong_ground_offset (const FurlongGround *ground, FurlongPoint from, guint32 seed)
{
  FurlongPoint to = furlong_point_at (seed, ground->width),
               offset = { to.x - from.x, to.y - from.y };

  if (ground->wrap_x)
    offset.x = furlong_wrap_offset (offset.x, ground->width);
  if (ground->wrap_y)
    offset.y = furlong_wrap_offset (offset.y, ground->height);
  return offset;
}
