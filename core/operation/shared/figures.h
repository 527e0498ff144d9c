/* Spells distances, lengths and heights for people to read. Free the texts with g_free. */
#pragma once

#include "operation/shared/metric.h"
#include "support/quantity.h"

/* What a task's numbers mean. */
typedef struct
{
  const FurlongMetricInfo *metric;
  gboolean                 in_meters; /* Of lengths and heights. */
  gboolean                 is_length; /* Distances are lengths, and no times or costs. */
} FurlongUnits;

FurlongUnits furlong_task_units (const FurlongTask *task);

/* What an argument's unit comes to in this task, which need not have a ground. */
FurlongQuantity furlong_task_unit (const FurlongTask *task, FurlongUnit unit);

/* A distance is what the metric measures: a length, a time or a cost. */
gchar *furlong_format_distance (FurlongUnits units, gdouble distance);
gchar *furlong_format_length (FurlongUnits units, gdouble length);
gchar *furlong_format_height (FurlongUnits units, gdouble height);

/* For a legend: with no needless digits, as in "2 h" and "1.5 km". */
gchar *furlong_format_round_distance (FurlongUnits units, gdouble distance);
gchar *furlong_format_round_length (gboolean in_meters, gdouble length);

/* What the distances are, as a heading. */
const gchar *furlong_name_distances (FurlongUnits units);

/* The least step of at least this size that is a round figure in these units. */
gdouble furlong_round_step (FurlongUnits units, gdouble least);
