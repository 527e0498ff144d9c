/* The weights of Nagy, Strand and Normand, "Distance Transform Based on Weight Sequences". */
#pragma once

#include "lab/octant.h"

/* By Theorem 3, weights 1 to `radius`, in any order, give the Euclidean distance to every (radius,
   y), provided that no cheap diagonal follows them. */
gdouble furlong_nagy_weight (gint radius, gint index);

/* The order of those weights that the paper found for radius 40, as a list that does not repeat. */
gchar *furlong_nagy_published (FurlongObjective objective);
