/* Adds control points one at a time, each where the DTOCS exceeds the chessboard distance most. */
#pragma once

#include "simplify/levels.h"
#include "support/cpu.h"

/* What to choose from, and when to stop. */
typedef struct
{
  const FurlongLevels *surface;
  gint                 step; /* The length of a step on flat ground. */
  gdouble              epsilon;
  gint                 budget;
  gboolean is_draft; /* Refining will move many of the points, so a rougher choice will do. */
} FurlongPointChoice;

/* Appends to `points` (FurlongPoint), which has at least one already. */
typedef gboolean FurlongAddPointsFunc (FurlongPointChoice choice, GArray *points,
                                       FurlongProgress *progress, GError **error);

FURLONG_DECLARE_KERNEL (FurlongAddPointsFunc, furlong_add_points);
