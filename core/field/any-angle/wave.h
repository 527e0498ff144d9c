/* A wave spreads the least costs outward from a set of seeds, one square patch at a time.
 *
 * A pixel's cost may come from any point on the segment between two of its neighbors, where the
 * cost so far is interpolated (J. Tsitsiklis, 1995). Each patch is swept until nothing in it
 * improves, so the cheapest way need not run straight down the field, as it would have to in fast
 * marching.
 *
 * Patches are visited in rounds. Which of them make a round depends on the costs alone, and no two
 * of them touch, so the result is the same on any number of threads.
 */
#pragma once

#include "field/any-angle/travel.h"
#include "field/schedule.h"
#include "support/cpu.h"

/* So many rounds pass before the costs behind the front are declared final. */
#define FURLONG_WAVE_LAG 8

typedef struct
{
  const FurlongTravel *travel;  /* Borrowed. */
  gboolean             reverse; /* Measures travel toward the seeds. */
  gdouble             *sums;    /* One for each pixel: infinite if it is blocked or not reached. */
  guint32             *nearest; /* Borrowed; NULL if not wanted. */
  /* Sums below this are final: they have the same bits however much further the wave runs. */
  gdouble horizon;
  /* Sums above this are far ahead of the front, as in a thin wall of great cost. What lies behind
   * them will mostly be reached a cheaper way first, so they are held, and not yet passed on.
   */
  gdouble  ceiling;
  gdouble *least_held; /* For each patch; infinite if it holds none. */

  FurlongSchedule *schedule;
  gint64           n_rounds;
  gdouble          fronts[FURLONG_WAVE_LAG]; /* The least waiting sum of each recent round. */
} FurlongWave;

FurlongWave *furlong_wave_new (const FurlongTravel *travel, gboolean reverse, guint32 *nearest,
                               GError **error);
void         furlong_wave_free (FurlongWave *wave);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongWave, furlong_wave_free)

/* Returns what a step adds to `sum`. Even a free one adds a trace, too little to show in a float,
 * so that sums always fall toward a seed and only seeds have none.
 */
static inline gdouble
furlong_wave_charge (gdouble sum, gdouble cost)
{
  return fabs (cost) + (sum * 1e-13 + 1e-60);
}

/* Forgets every sum. A new wave has none. */
void furlong_wave_clear (FurlongWave *wave);

/* Lets a wave that has run take more seeds. It keeps its sums, none of which is final any more, and
 * going on corrects only those that the new seeds lower.
 */
void furlong_wave_reopen (FurlongWave *wave);

/* Says, before a new or reopened wave runs, that this free pixel is reached from `seed` for `sum`.
 */
void furlong_wave_offer (FurlongWave *wave, FurlongPoint pixel, gdouble sum, guint32 seed);

/* Goes on until the horizon is past `limit` or nothing is left. It can go on after a cancel. */
gboolean furlong_wave_run (FurlongWave *wave, gdouble limit, FurlongProgress *progress,
                           GError **error);

/* The rest is shared with the kernel only. */

#define FURLONG_WAVE_PATCH   32
#define FURLONG_WAVE_SCRATCH 64000

typedef void FurlongWaveVisitFunc (const FurlongWave *wave, FurlongVisit *visit, gpointer scratch);

FURLONG_DECLARE_KERNEL (FurlongWaveVisitFunc, furlong_wave_visit);
