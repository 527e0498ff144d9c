/* The belt of ground in which a long leg is worth looking for.
 *
 * Waves from both ends run over a coarse copy of the ground. Their sums add up to the cost of the
 * best way through each place, and the belt is where that is within a few percent of the least.
 * The copy errs on the cheap side: it keeps each block's lowest price and friction, and any gap
 * between obstacles. But its mean heights can hide a narrow pass, so the belt also takes in the
 * route with 8 neighbors, which is quick to find on the real ground.
 *
 *     #######......####
 *     ##....  ####  ..#
 *     A  ..########.  B
 *     ##.....      ..##
 */
#pragma once

#include "route/planner/planner.h"

typedef struct
{
  const FurlongGround *ground;
  guint8              *blocked;  /* The ground's obstacles, and all that is outside the belt. */
  gdouble              estimate; /* The leg's cost on the coarse copy. */
} FurlongBelt;

/* Tells whether a leg is long enough, and its metric mild enough, for a belt to pay. */
gboolean furlong_belt_applies (const FurlongGround *ground, const FurlongMetric *metric,
                               FurlongStop from, FurlongStop to);

/* Leaves `blocked` NULL if a belt would be no help. Otherwise, free that with g_free. */
gboolean furlong_belt_find (const FurlongGround *ground, const FurlongMetric *metric,
                            FurlongStop from, FurlongStop to, FurlongBelt *belt,
                            FurlongProgress *progress, GError **error);

/* Tells whether the best line in the belt can stand for the best of all: it keeps off the belt's
 * sides, and costs about what the coarse copy promised.
 */
gboolean furlong_belt_confirms (const FurlongBelt *belt, const GArray *line, gdouble length);
