#include "terrain/water.h"

#include <string.h>

#include "support/array.h"
#include "support/geometry.h"
#include "support/memory.h"

/* An area is wide where it fills a square of this share of the shorter side, or of the least side.
 */
#define SQUARE_SHARE 60
#define LEAST_SQUARE 8

enum
{
  DRY,
  WATER,
  LEVEL, /* At height 0, and not yet known to be water */
};

static void
mark_level_pixels (const FurlongRaster *levels, const FurlongHeightScale *scale, guint8 *grid)
{
  g_autofree gdouble *row = g_new (gdouble, (gsize) levels->width);
  gdouble tolerance = fabs (scale->step) * (furlong_sample_is_floating (levels->type) ? 1e-6 : 0.5);

  for (gint y = 0; y < levels->height; y++)
    {
      furlong_raster_read_levels (levels, 0, y, levels->width, row);
      for (gint x = 0; x < levels->width; x++)
        *grid++ = fabs (furlong_height_of_level (scale, row[x])) < tolerance ? LEVEL : DRY;
    }
}

static gboolean
is_level_square (const guint8 *corner, gssize width, gint side)
{
  for (gint y = 0; y < side; y++)
    for (gint x = 0; x < side; x++)
      if (corner[y * width + x] != LEVEL)
        return FALSE;
  return TRUE;
}

/* Fills run after run, and notes where each run of level pixels beside it starts. */
static gboolean
flood (guint8 *grid, const FurlongRaster *frame, FurlongPoint start, GError **error)
{
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));

  g_array_append_val (stack, start);
  while (stack->len > 0)
    {
      FurlongPoint at = g_array_index (stack, FurlongPoint, stack->len - 1);
      guint8      *row = grid + (gssize) at.y * frame->width;
      gint         left = at.x, end = at.x;

      g_array_set_size (stack, stack->len - 1);
      while (end < frame->width && row[end] == LEVEL)
        row[end++] = WATER;
      while (left > 0 && row[left - 1] == LEVEL)
        row[--left] = WATER;
      if (!furlong_array_check_room (stack, end - left + 2, error))
        return FALSE;
      for (gint y = at.y - 1; y <= at.y + 1; y += 2)
        for (gint x = left; y >= 0 && y < frame->height && x < end; x++)
          {
            const guint8 *beside = grid + (gssize) y * frame->width + x;

            if (*beside == LEVEL && (x == left || beside[-1] != LEVEL))
              g_array_append_vals (stack, &(FurlongPoint) { x, y }, 1);
          }
    }
  return TRUE;
}

gboolean
furlong_find_water (const FurlongRaster *levels, const FurlongHeightScale *scale, guint8 **water,
                    GError **error)
{
  gssize             size = (gssize) levels->width * levels->height;
  gint               side = MAX (MIN (levels->width, levels->height) / SQUARE_SHARE, LEAST_SQUARE);
  g_autofree guint8 *grid = furlong_new (guint8, size, error);

  if (!grid)
    return FALSE;
  mark_level_pixels (levels, scale, grid);
  for (gint y = 0; y + side <= levels->height; y += side)
    for (gint x = 0; x + side <= levels->width; x += side)
      if (is_level_square (grid + (gssize) y * levels->width + x, levels->width, side)
          && !flood (grid, levels, (FurlongPoint) { x, y }, error))
        return FALSE;
  for (gssize i = 0; i < size; i++)
    grid[i] = grid[i] == WATER;
  if (memchr (grid, 1, (gsize) size))
    *water = g_steal_pointer (&grid);
  return TRUE;
}
