/* The arguments that fill a FurlongMetricSettings. */
#pragma once

#include "metric/metric.h"
#include "task/operation.h"

extern const FurlongArgument furlong_metric_arguments[];

void furlong_metric_set_defaults (gpointer settings);

#define FURLONG_METRIC_GROUP(Type, member)                                                         \
  { #member, FURLONG_MEMBER (GROUP, Type, member), .members = furlong_metric_arguments,            \
    .set_defaults = furlong_metric_set_defaults }

#define FURLONG_FLAT_METRIC_NAMES                                                                  \
  "mask", "sequence", "straight-weight", "diagonal-weight", "weights", "repeat"

/* Either can be an operation's `offers`. The second leaves out the connection cost, which does not
 * grow with the length of the way.
 */
gboolean furlong_offer_flat_metrics (const gchar *argument, gint choice);
gboolean furlong_offer_surface_metrics (const gchar *argument, gint choice);

static inline const FurlongMetricSettings *
furlong_task_metric (const FurlongTask *task)
{
  return furlong_task_group (task, furlong_metric_arguments);
}

static inline const FurlongMetricInfo *
furlong_task_metric_info (const FurlongTask *task)
{
  return &furlong_metrics[furlong_task_metric (task)->id];
}

static inline gboolean
furlong_task_is_on_surface (const FurlongTask *task)
{
  return furlong_task_metric_info (task)->family == FURLONG_FAMILY_SURFACE;
}
