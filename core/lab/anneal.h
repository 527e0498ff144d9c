/* Searches for the list of numbers whose distances have the least error, by simulated annealing. It
 * counts trials, not time, and uses no function that rounds differently from one system to the
 * next, so the answer depends on the random seed alone.
 */
#pragma once

#include "lab/octant.h"

typedef struct FurlongPuzzle FurlongPuzzle;

struct FurlongPuzzle
{
  gint     count; /* The length of the list. */
  gboolean repeat;
  void (*start) (const FurlongPuzzle *puzzle, GRand *random, gdouble *numbers);
  void (*move) (const FurlongPuzzle *puzzle, GRand *random, gdouble *numbers);
  /* Fills the octant, or returns FALSE if the numbers are not allowed. Those of `start` must be. */
  gboolean (*fill) (const FurlongPuzzle *puzzle, const gdouble *numbers, FurlongOctant *octant);
  gdouble heat;    /* At first a move may be worse by this fraction of the error. */
  gdouble cooling; /* The factor for the heat after each of the 64 stages. */
};

typedef struct
{
  gint             radius;
  FurlongObjective objective;
  gint             random_seed;
  /* A factor for the number of trials. At 1, they take a second or two. */
  gdouble effort;
} FurlongGoal;

/* Returns the best numbers met. */
gdouble *furlong_anneal (const FurlongPuzzle *puzzle, const FurlongGoal *goal,
                         FurlongProgress *progress, GError **error);
