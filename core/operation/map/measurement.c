#include "operation/map/measurement.h"

#include <math.h>

#include "render/bands.h"
#include "render/ramp.h"

void
furlong_measurement_free (FurlongMeasurement *measurement)
{
  if (!measurement)
    return;
  furlong_setup_free (measurement->setup);
  g_free (measurement->numbers);
  g_free (measurement->warning);
  g_clear_pointer (&measurement->states, g_ptr_array_unref);
  g_free (measurement);
}

gdouble
furlong_map_count_contours (const FurlongMapTask *map)
{
  gdouble limit = map->seeds.max_distance;

  return limit > 0 ? floor (limit / map->interval + 1e-9) : INFINITY;
}

/* The outer half of the last contour lies past the limit, so the field must go on a little. */
gdouble
furlong_map_reach (const FurlongMapTask *map)
{
  gdouble limit = map->seeds.max_distance;

  return map->task.render == FURLONG_MAP_CONTOURS && limit > 0
                 && furlong_map_count_contours (map) > 0
             ? (furlong_map_count_contours (map) + 1) * map->interval
             : limit;
}

gboolean
furlong_map_is_a_ramp (const FurlongMapTask *map)
{
  return map->task.render == FURLONG_MAP_NORMALIZED || map->task.render == FURLONG_MAP_GRADIENT
         || map->task.render == FURLONG_MAP_VALUES;
}

/* Free pixels past the limit get the limit. Contours, bands and steps show nothing there instead:
 * the plateau would get a false line, and has no path to count.
 */
void
furlong_map_apply_limit (const FurlongMapTask *map, const FurlongSetup *setup, gfloat *distances)
{
  gfloat limit = (gfloat) MIN (furlong_map_reach (map), G_MAXFLOAT);
  gfloat beyond = furlong_map_is_a_ramp (map) ? limit : INFINITY;
  gssize size = furlong_ground_size (&setup->ground);

  if (map->seeds.max_distance == 0)
    return;
  for (gssize i = 0; i < size; i++)
    distances[i] = distances[i] > limit ? beyond : distances[i];
  /* In other fields a negative number is a height, and lies within any limit. */
  for (gssize i = 0; map->is_signed && i < size; i++)
    distances[i] = distances[i] < -limit ? -beyond : distances[i];
  for (gssize i = 0; setup->blocked && i < size; i++)
    distances[i] = setup->blocked[i] ? INFINITY : distances[i];
}

gboolean
furlong_fail_no_edge (GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                       _ ("Every pixel is a seed, so there is no edge to measure from. Change the "
                          "threshold, or choose other seeds."));
}

static gdouble
find_largest_within (const gfloat *distances, gssize size, gdouble limit)
{
  gfloat largest = 0, most = (gfloat) MIN (limit, G_MAXFLOAT);

  for (gssize i = 0; i < size; i++)
    if (fabsf (distances[i]) <= most)
      largest = MAX (largest, fabsf (distances[i]));
  return largest;
}

gboolean
furlong_measurement_survey (FurlongMeasurement *measurement, const FurlongMapTask *map,
                            GError **error)
{
  const FurlongGround *ground = &measurement->setup->ground;
  const gfloat        *distances = measurement->numbers;
  gssize               size = furlong_ground_size (ground) * measurement->depth;
  gdouble              limit = map->seeds.max_distance;
  FurlongRange         range =
      furlong_measure_range (distances, ground->width, ground->height * measurement->depth);

  measurement->has_holes = range.has_holes;
  measurement->largest = furlong_map_reach (map) > limit
                             ? find_largest_within (distances, size, limit)
                             : MAX (fabsf (range.greatest), fabsf (range.least));
  /* A search writes the largest float for anything larger. */
  if (measurement->largest >= G_MAXFLOAT)
    return furlong_fail_overflow (error);
  /* Obstacles lie between all seeds and the rest. */
  if (map->is_signed && limit == 0 && range.has_holes && measurement->largest == 0
      && map->task.reduction == 1)
    return furlong_fail_no_edge (error);
  if (map->task.render == FURLONG_MAP_BANDS)
    measurement->band_reach = limit > 0 ? limit : furlong_usual_reach (distances, size);
  return TRUE;
}
