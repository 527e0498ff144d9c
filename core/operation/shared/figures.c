#include "operation/shared/figures.h"

#include <math.h>

#include "operation/shared/ground.h"

#define MINUTE 60
#define HOUR   3600

FurlongUnits
furlong_task_units (const FurlongTask *task)
{
  const FurlongMetricInfo *info = furlong_task_metric_info (task);
  gboolean                 has_friction =
      furlong_task_is_on_surface (task) && furlong_task_ground (task)->friction.source;
  gboolean in_meters =
      task->georeference || info->needs_meters || furlong_task_ground (task)->heights.in_meters;

  return (FurlongUnits) {
    info, in_meters, !furlong_task_is_on_surface (task) || (info->weighs_rises && !has_friction)
  };
}

FurlongQuantity
furlong_task_unit (const FurlongTask *task, FurlongUnit unit)
{
  if (unit == FURLONG_UNIT_PIXEL)
    return FURLONG_IN_PIXELS;
  if (unit == FURLONG_UNIT_NONE || !furlong_task_ground (task))
    return FURLONG_BARE_NUMBER;

  FurlongUnits                 units = furlong_task_units (task);
  const FurlongMetricSettings *metric = furlong_task_metric (task);

  if (units.in_meters
      && (unit == FURLONG_UNIT_LENGTH ? !units.metric->reads_costs
                                      : units.is_length || units.metric->floods))
    return FURLONG_IN_METERS;
  if (unit == FURLONG_UNIT_LENGTH)
    return FURLONG_BARE_NUMBER;
  if (units.metric->in_seconds)
    return FURLONG_IN_SECONDS;
  return !furlong_task_is_on_surface (task) && !metric->raw_weights && metric->pixel_width == 1
                 && metric->pixel_height == 1
             ? FURLONG_IN_PIXELS
             : FURLONG_BARE_NUMBER;
}

static gchar *
format_time (gdouble seconds)
{
  gdouble minutes = round (seconds / MINUTE);

  if (seconds < MINUTE - 0.5)
    return g_strdup_printf (_ ("%.0f s"), seconds);
  if (minutes < 60)
    return g_strdup_printf (_ ("%.0f min"), minutes);
  return g_strdup_printf (_ ("%.0f h %02.0f min"), floor (minutes / 60), fmod (minutes, 60));
}

gchar *
furlong_format_distance (FurlongUnits units, gdouble distance)
{
  if (units.metric->in_seconds && distance < 1e9)
    return format_time (distance);
  if (units.metric->floods && units.in_meters)
    return furlong_format_height (units, distance);
  if (units.is_length && units.in_meters)
    return furlong_format_length (units, distance);
  return g_strdup_printf (distance >= 1e5 && distance < 1e12 ? "%.0f" : "%.6g", distance);
}

static gchar *
format_number (gdouble number)
{
  return g_strdup_printf (fabs (number) >= 1000 && fabs (number) < 1e9 ? "%.0f" : "%.4g", number);
}

gchar *
furlong_format_length (FurlongUnits units, gdouble length)
{
  if (!units.in_meters)
    return format_number (length);
  return length < 999.5 ? g_strdup_printf (_ ("%.0f m"), length)
                        : g_strdup_printf (_ ("%.1f km"), length / 1000);
}

gchar *
furlong_format_height (FurlongUnits units, gdouble height)
{
  return units.in_meters && !units.metric->reads_costs ? g_strdup_printf (_ ("%.0f m"), height)
                                                       : format_number (height);
}

gchar *
furlong_format_round_length (gboolean in_meters, gdouble length)
{
  g_autofree gchar *number =
      g_strdup_printf ("%.10g", in_meters && fabs (length) >= 1000 ? length / 1000 : length);

  if (!in_meters || length == 0)
    return g_steal_pointer (&number);
  return g_strdup_printf (fabs (length) >= 1000 ? _ ("%s km") : _ ("%s m"), number);
}

gchar *
furlong_format_round_distance (FurlongUnits units, gdouble distance)
{
  gdouble size = fabs (distance);

  /* Heights are never given in kilometers. */
  if (units.metric->floods && units.in_meters)
    {
      g_autofree gchar *number = furlong_format_round_length (FALSE, distance);

      return g_strdup_printf (_ ("%s m"), number);
    }
  if (!units.metric->in_seconds || size == 0)
    return furlong_format_round_length (units.is_length && units.in_meters, distance);

  g_autofree gchar *time = fmod (size, MINUTE) != 0 ? g_strdup_printf (_ ("%.10g s"), size)
                           : fmod (size, HOUR) == 0 ? g_strdup_printf (_ ("%.10g h"), size / HOUR)
                                                    : format_time (size);

  return g_strconcat (distance < 0 ? "-" : "", time, NULL);
}

const gchar *
furlong_name_distances (FurlongUnits units)
{
  return units.metric->in_seconds ? _ ("Travel time")
         : units.metric->floods   ? _ ("Water level")
         : units.is_length        ? _ ("Distance")
                                  : _ ("Cost");
}

gdouble
furlong_round_step (FurlongUnits units, gdouble least)
{
  static const gdouble minutes[] = { 1, 2, 5, 10, 15, 20, 30, 60 }, digits[] = { 1, 2, 3, 5 };

  /* The logarithm needs more than 0. */
  least = MAX (least, G_MINFLOAT);

  gboolean is_time = units.metric->in_seconds && least > MINUTE / 3.0;
  gdouble  unit = is_time ? HOUR : 1;
  gdouble  power = unit * pow (10, floor (log10 (least / unit)));

  for (gsize i = 0; is_time && i < G_N_ELEMENTS (minutes); i++)
    if (minutes[i] * MINUTE >= least)
      return minutes[i] * MINUTE;
  for (gsize i = 0; i < G_N_ELEMENTS (digits); i++)
    if (digits[i] * power >= least)
      return digits[i] * power;
  return 10 * power;
}
