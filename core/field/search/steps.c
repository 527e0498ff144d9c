#include "field/search/steps.h"

#include <math.h>

gint
furlong_steps_reach (const FurlongMetric *metric)
{
  gdouble aspect =
      MAX (metric->pixel_width / metric->pixel_height, metric->pixel_height / metric->pixel_width);

  switch (metric->family)
    {
    case FURLONG_FAMILY_EUCLIDEAN:
      /* Directions 7° apart are 0.2 % off at worst, and 14° apart 0.75 %. */
      return MAX (FURLONG_MASK_RADIUS, (gint) ceil (4 * MIN (aspect, FURLONG_MAX_ASPECT)));
    case FURLONG_FAMILY_MASK:
      return furlong_mask_radius (&metric->mask);
    case FURLONG_FAMILY_SURFACE:
      return metric->surface.neighbors == 16 ? 2 : 1;
    default:
      return 1;
    }
}

static gboolean
has_point (const FurlongMetric *metric, gint point)
{
  switch (metric->family)
    {
    case FURLONG_FAMILY_EUCLIDEAN:
      return TRUE;
    case FURLONG_FAMILY_MASK:
      return metric->mask.weights[point] > 0;
    case FURLONG_FAMILY_SURFACE:
      return point < 3 && 4 << point <= metric->surface.neighbors;
    default:
      return point < 2;
    }
}

static gint
compare_angles (gconstpointer first, gconstpointer second)
{
  const FurlongPoint *a = first, *b = second;
  gint a_half = a->y < 0 || (a->y == 0 && a->x < 0), b_half = b->y < 0 || (b->y == 0 && b->x < 0);

  return a_half != b_half ? a_half - b_half : a->y * b->x - a->x * b->y;
}

GArray *
furlong_steps_list (const FurlongMetric *metric)
{
  GArray      *steps = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
  FurlongPoint images[8];

  for (gint point = 0; point < FURLONG_MASK_POINTS; point++)
    if (has_point (metric, point))
      g_array_append_vals (steps, images,
                           (guint) furlong_mirror_images (furlong_mask_points[point], images));
  for (gint length = FURLONG_MASK_RADIUS + 1; length <= furlong_steps_reach (metric); length++)
    {
      furlong_mirror_images ((FurlongPoint) { length, 1 }, images);
      for (gint i = 0; i < 8; i++)
        if ((ABS (images[i].x) == length) == (metric->pixel_width < metric->pixel_height))
          g_array_append_val (steps, images[i]);
    }
  g_array_sort (steps, compare_angles);
  return steps;
}

gdouble
furlong_steps_weight (const FurlongMetric *metric, FurlongPoint step, gint phase)
{
  gint x = ABS (step.x), y = ABS (step.y), point = 0;

  switch (metric->family)
    {
    case FURLONG_FAMILY_EUCLIDEAN:
      return furlong_metric_straight_line (metric, x, y);
    case FURLONG_FAMILY_SEQUENCE:
      return x && y ? metric->sequence.diagonals[phase] : metric->sequence.straight;
    default:
      while (furlong_mask_points[point].x != MAX (x, y)
             || furlong_mask_points[point].y != MIN (x, y))
        point++;
      return metric->mask.weights[point];
    }
}
