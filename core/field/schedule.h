/* The order in which the patches of a ground are visited.
 *
 * A visit improves the sums in one patch. Where it improves one beside another patch, that patch
 * gets the news and waits in line, ordered by the least such sum. No two patches that touch are
 * visited at once, so visits on different threads need no lock for their pixels.
 *
 *     0 1 2
 *     3 4 5     The places round a patch, which is 4.
 *     6 7 8
 */
#pragma once

#include "support/error.h"
#include "support/geometry.h"

#define FURLONG_PLACES       9
#define FURLONG_PLACE_MIDDLE 4

typedef struct
{
  FurlongPoint patch; /* Its column and row. */
  guint        news;  /* One bit for each place whose sums have changed since the last visit. */
  /* The result: for each place, the least improved sum that touches it, or infinity. */
  gdouble least[FURLONG_PLACES];
} FurlongVisit;

typedef struct
{
  gint                 columns, rows;
  gboolean             wrap_x, wrap_y;
  struct FurlongPatch *patches;
  GSequence           *line;
  gint64               n_visited; /* Patches, however often each was visited. */
} FurlongSchedule;

FurlongSchedule *furlong_schedule_new (gint columns, gint rows, GError **error);
void             furlong_schedule_free (FurlongSchedule *schedule);
void             furlong_schedule_clear (FurlongSchedule *schedule);

/* Tells the patch in a place round `patch`, if there is one, of a new sum in `patch`. */
void furlong_schedule_wake (FurlongSchedule *schedule, FurlongPoint patch, gint place, gdouble sum);

/* Returns the least sum that waits, or infinity. */
gdouble furlong_schedule_front (const FurlongSchedule *schedule);

/* Tells whether a visit could begin to a patch that waits for no more than `limit`. */
gboolean furlong_schedule_has_next (const FurlongSchedule *schedule, gdouble limit);

/* Looks at the first `n_looks` in line that wait for no more than `limit`, and begins a visit to
 * each that touches none under way, up to `most`. Returns their number.
 */
gint furlong_schedule_begin (FurlongSchedule *schedule, gdouble limit, gint n_looks, gint most,
                             FurlongVisit *visits);
void furlong_schedule_end (FurlongSchedule *schedule, const FurlongVisit *visit);
