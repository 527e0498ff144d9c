/* Lists the steps that a metric may take from a pixel. */
#pragma once

#include "metric/metric.h"

/* Straight lines round obstacles need longer steps the less square the pixels are. */
#define FURLONG_MAX_ASPECT 16
#define FURLONG_MAX_STEPS  512

/* Returns the offsets (FurlongPoint), by angle. */
GArray *furlong_steps_list (const FurlongMetric *metric);

/* Returns the longest coordinate of any step. */
gint furlong_steps_reach (const FurlongMetric *metric);

/* Returns the weight of a flat metric's step at this position of its sequence. */
gdouble furlong_steps_weight (const FurlongMetric *metric, FurlongPoint step, gint phase);
