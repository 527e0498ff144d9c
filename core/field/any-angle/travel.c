#include "field/any-angle/travel.h"

#include <stdlib.h>
#include <string.h>

#include "support/memory.h"
#include "support/parallel.h"

#define N_SAMPLES 256

typedef struct
{
  FurlongTravel *travel;
  gdouble       *lowest; /* Each row's least free height, or 0 if that is less. */
} Builder;

static void
fill_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Builder       *builder = data;
  const FurlongGround *ground = &builder->travel->ground;
  gssize               width = ground->width, first = y * width;
  gdouble             *heights = builder->travel->heights + first;

  furlong_ground_read_heights (ground, 0, y, ground->width, heights);
  for (gssize x = 0; ground->blocked && x < width; x++)
    heights[x] = ground->blocked[first + x] ? NAN : heights[x];
  for (gssize x = 0; builder->travel->is_prices && x < width; x++)
    if (heights[x] < builder->lowest[y])
      builder->lowest[y] = heights[x];
}

static gboolean
fill (FurlongTravel *travel, GError **error)
{
  g_autofree gdouble *row_lowest = g_new0 (gdouble, (gsize) travel->ground.height);
  Builder             builder = { travel, row_lowest };
  gdouble             lowest = 0;

  if (!furlong_parallel_rows (travel->ground.width, travel->ground.height, 0, fill_row, &builder,
                              NULL, error))
    return FALSE;
  for (gint y = 0; y < travel->ground.height; y++)
    lowest = MIN (lowest, row_lowest[y]);
  return lowest >= 0
         || furlong_fail (
             error, FURLONG_ERROR_IMPOSSIBLE,
             _ ("A cost cannot be negative, and the lowest here is %g. Raise the height of black, "
                "or set the lowest height to 0 to make those pixels obstacles."),
             lowest);
}

/* Returns the greater of two rises. One that ends at an obstacle does not count. */
static inline gdouble
greater_rise (gdouble one, gdouble other)
{
  one = isnan (one) ? 0 : fabs (one);
  return fabs (other) > one ? fabs (other) : one;
}

/* A bilinear cell is steepest at a corner, where its two steepest sides meet. The diagonals matter
 * only where obstacles leave it no side.
 */
static void
find_cliffs_in_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const FurlongTravel *travel = data;
  const FurlongGround *ground = &travel->ground;
  gssize               width = ground->width;
  /* Unless the ground tiles, the cells of the last row and column have no far side. */
  gssize           below = furlong_coordinate (y + 1, ground->height, ground->wrap_y);
  const gdouble   *top = travel->heights + y * width;
  const gdouble   *bottom = below < 0 ? top : travel->heights + below * width;
  FurlongPixelSize size = furlong_travel_pixel_size (travel, y + 0.5);
  gdouble          per_width = 1 / size.width, per_height = 1 / size.height;
  gdouble          per_diagonal = 1 / furlong_travel_length (travel, 1, 1, y + 0.5);
  /* The margin lets a slope of just the limit pass, when its heights are floats. */
  gdouble limit = MAX (travel->surface->max_slope, 1) * (1 + 1e-4);

  for (gint x = 0; x < width; x++)
    {
      gint    left = x, right = x + 1 < width ? x + 1 : ground->wrap_x ? 0 : x;
      gdouble across =
          greater_rise (top[right] - top[left], bottom[right] - bottom[left]) * per_width;
      gdouble down =
          greater_rise (bottom[left] - top[left], bottom[right] - top[right]) * per_height;
      gdouble slant =
          greater_rise (bottom[right] - top[left], bottom[left] - top[right]) * per_diagonal;

      travel->cliffs[y * width + x] =
          across * across + down * down > limit * limit || slant > limit;
    }
}

/* Between two cliffs that touch at a corner there is no room for a zigzag. Closing the lower of
 * the two cells beside them joins them, and can make new such pairs only in the next row.
 */
static void
join_cliffs (FurlongTravel *travel)
{
  gssize width = travel->ground.width;

  for (gssize y = 1; y < travel->ground.height - 1; y++)
    {
      guint8 *lower = travel->cliffs + y * width, *upper = lower - width;

      for (gssize x = 1; x < width - 1; x++)
        if (upper[x - 1] != upper[x] && lower[x - 1] == upper[x] && lower[x] == upper[x - 1])
          lower[x - 1] = lower[x] = TRUE;
    }
}

/* A zigzag could climb any face within the limit of slope, so the steepest are closed outright. */
static gboolean
find_cliffs (FurlongTravel *travel, GError **error)
{
  const FurlongGround *ground = &travel->ground;

  if (travel->is_prices || travel->surface->max_slope <= 0)
    return TRUE;
  travel->cliffs = furlong_new (guint8, furlong_ground_size (ground), error);
  if (!travel->cliffs
      || !furlong_parallel_rows (ground->width, ground->height, 0, find_cliffs_in_row, travel, NULL,
                                 error))
    return FALSE;
  if (memchr (travel->cliffs, 1, (gsize) furlong_ground_size (ground)))
    join_cliffs (travel);
  else
    g_clear_pointer (&travel->cliffs, g_free);
  return TRUE;
}

static gint
compare_costs (gconstpointer first, gconstpointer second)
{
  return (*(const gdouble *) first > *(const gdouble *) second)
         - (*(const gdouble *) first < *(const gdouble *) second);
}

/* Returns the lower quartile of a sample of the costs above 0, or infinity if it has none. */
static gdouble
find_usual_cost (const FurlongTravel *travel)
{
  guint64 size = (guint64) furlong_ground_size (&travel->ground);
  gdouble costs[N_SAMPLES];
  gdouble level = travel->is_prices ? 1 : furlong_zigzag_cost (&travel->zigzag, 1, 0);
  gsize   count = 0;

  for (guint32 i = 0; i < N_SAMPLES; i++)
    {
      /* Multiples of the golden ratio keep out of step with any pattern. */
      guint64 pixel = (guint32) (i * 0x9e3779b9u) * size >> 32;
      gdouble height = travel->heights[pixel];

      costs[count] = (travel->is_prices ? height : level)
                     * (travel->ground.friction ? travel->ground.friction[pixel] : 1);
      count += !isnan (height) && costs[count] > 0;
    }
  qsort (costs, count, sizeof *costs, compare_costs);
  return count > 0 ? costs[count / 4] * travel->unit : INFINITY;
}

FurlongTravel *
furlong_travel_new (const FurlongGround *ground, const FurlongMetric *metric, GError **error)
{
  g_autoptr (FurlongTravel) travel = g_new0 (FurlongTravel, 1);

  travel->ground = *ground;
  travel->surface = &metric->surface;
  travel->is_prices = metric->surface.form == FURLONG_SURFACE_MEAN;
  travel->heights = furlong_new (gdouble, furlong_ground_size (ground), error);
  if (!travel->heights || !fill (travel, error) || !find_cliffs (travel, error))
    return NULL;

  FurlongPixelSize middle = furlong_travel_pixel_size (travel, ground->height / 2.0);

  travel->unit = sqrt (middle.width) * sqrt (middle.height);
  if (travel->is_prices)
    {
      travel->zigzag.limit = INFINITY;
      travel->zigzag.down = travel->zigzag.up = (FurlongGrades) { INFINITY, INFINITY };
    }
  else
    furlong_zigzag_init (&travel->zigzag, travel->surface, travel->unit / 4);
  travel->usual_cost = find_usual_cost (travel);
  return g_steal_pointer (&travel);
}

void
furlong_travel_free (FurlongTravel *travel)
{
  if (!travel)
    return;
  g_free (travel->heights);
  g_free (travel->cliffs);
  g_free (travel);
}
