/* Finds the roundest mask, neighborhood sequence or weight sequence of a given size. */
#pragma once

#include "lab/anneal.h"

/* Past this, a trial is so slow that the search would get nowhere. */
#define FURLONG_MAX_OPTIMIZED_RADIUS 256

static inline gboolean
furlong_can_optimize (gint metric)
{
  return metric == FURLONG_METRIC_CHAMFER
         || furlong_metrics[metric].family == FURLONG_FAMILY_SEQUENCE;
}

/* Replaces the list in `settings` by the best found of `size` items, kept in `strings`, and a
 * neighbourhood sequence's two weights too. Size 0 is the radius for a weight sequence, and
 * otherwise that of the present list. A mask comes out as a norm.
 */
gboolean furlong_optimize (FurlongMetricSettings *settings, gint size, const FurlongGoal *goal,
                           GStringChunk *strings, FurlongProgress *progress, GError **error);
