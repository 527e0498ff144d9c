/* Decides which parts of the marks were meant, and which only strayed over a line. */
#pragma once

#include "flats/groups.h"
#include "flats/marks.h"

/* A run of a mark that lies on the paper of one basin */
typedef struct
{
  guint32        basin;
  FurlongMarkRun run;
} FurlongClaim;

/* Returns the FurlongClaim items that were meant, in the order of their basins. */
GArray *furlong_find_claims (const FurlongBasins *basins, FurlongGroup *areas,
                             const FurlongMarks *marks, GError **error);
