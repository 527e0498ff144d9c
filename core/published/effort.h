/* Estimates the work of the slow algorithms before they start. Each check refuses a job that is too
   long, and else sets the propagation's `expected_visits`. They are for the rule with a graph. */
#pragma once

#include "published/propagation.h"

gboolean furlong_effort_check_parallel (FurlongPropagation *propagation, GError **error);
gboolean furlong_effort_check_recursion (FurlongPropagation *propagation, GError **error);
gboolean furlong_effort_check_pairs (FurlongPropagation *propagation, gdouble n_pairs,
                                     GError **error);
