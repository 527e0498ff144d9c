/* Several chains anneal on their own, in stages between which the heat falls. A trial changes a
 * chain's list at random. The chain keeps it if its error is smaller, or larger by no more than a
 * random share of the heat. In the last quarter, every stage starts all chains from the best list.
 */
#include "lab/anneal.h"

#include <math.h>
#include <string.h>

#include "support/parallel.h"

/* Fixed, so that the answer does not depend on the number of threads. */
#define N_CHAINS 4
#define N_STAGES 64
/* Offsets measured in a whole search at effort 1, and a trial's overhead in the same unit. */
#define WORK           1.2e9
#define WORK_PER_TRIAL 200
/* Most moves leave the largest error as it is. A little of the mean shows which of them help. */
#define MEAN_SHARE 0.05

typedef struct
{
  GRand         *random;
  FurlongOctant *octant;
  gdouble       *current, *trial, *best;
  gdouble        score, best_score;
} Chain;

typedef struct
{
  const FurlongPuzzle *puzzle;
  FurlongObjective     objective;
  FurlongProgress     *progress;
  gsize                bytes;    /* Of one list. */
  gint64               n_trials; /* For each chain and stage. */
  gdouble              heat;
  Chain                chains[N_CHAINS];
} Search;

static gdouble
score (const Search *search, const gdouble *numbers, FurlongOctant *octant)
{
  gdouble errors[FURLONG_N_ERRORS], mean = 0, largest = 0;

  if (!search->puzzle->fill (search->puzzle, numbers, octant))
    return INFINITY;
  if (search->objective == FURLONG_BALANCED)
    {
      furlong_octant_errors (octant, errors);
      return sqrt (sqrt (errors[0] * errors[1] * errors[2] * errors[3]));
    }
  furlong_octant_measure (octant, furlong_objective_is_relative (search->objective), &mean,
                          &largest);
  return search->objective == FURLONG_MEAN_ABSOLUTE || search->objective == FURLONG_MEAN_RELATIVE
             ? mean
             : largest + MEAN_SHARE * mean;
}

static void
run_stage (gint index, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  Search *search = data;
  Chain   chain = search->chains[index];

  for (gint64 i = 0; i < search->n_trials && !furlong_progress_is_cancelled (search->progress); i++)
    {
      memcpy (chain.trial, chain.current, search->bytes);
      search->puzzle->move (search->puzzle, chain.random, chain.trial);

      gdouble trial = score (search, chain.trial, chain.octant);
      /* Cubed, this has a long tail like Metropolis's rule, but needs no logarithm, whose rounding
       * differs between systems.
       */
      gdouble luck = g_rand_double (chain.random);

      if (trial > chain.score * (1 + search->heat * luck * luck * luck))
        continue;
      memcpy (chain.current, chain.trial, search->bytes);
      chain.score = trial;
      if (trial >= chain.best_score)
        continue;
      memcpy (chain.best, chain.trial, search->bytes);
      chain.best_score = trial;
    }
  search->chains[index] = chain;
}

static gboolean
start_chain (Search *search, gint index, const FurlongGoal *goal, GError **error)
{
  Chain *chain = &search->chains[index];

  chain->octant = furlong_octant_new (goal->radius, error);
  if (!chain->octant)
    return FALSE;
  chain->random =
      g_rand_new_with_seed_array ((guint32[]) { (guint32) goal->random_seed, (guint32) index }, 2);
  chain->current = g_malloc (search->bytes);
  chain->trial = g_malloc (search->bytes);
  search->puzzle->start (search->puzzle, chain->random, chain->current);
  chain->best = g_memdup2 (chain->current, search->bytes);
  chain->score = chain->best_score = score (search, chain->current, chain->octant);
  return TRUE;
}

static void
search_clear (Search *search)
{
  for (Chain *chain = search->chains; chain < search->chains + N_CHAINS; chain++)
    {
      g_clear_pointer (&chain->random, g_rand_free);
      furlong_octant_free (chain->octant);
      g_free (chain->current);
      g_free (chain->trial);
      g_free (chain->best);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Search, search_clear)

static Chain *
find_leader (Search *search)
{
  Chain *leader = search->chains;

  for (gint i = 1; i < N_CHAINS; i++)
    if (search->chains[i].best_score < leader->best_score)
      leader = &search->chains[i];
  return leader;
}

/* Late in the search, a chain that lags would only polish a worse answer. */
static void
follow_leader (Search *search)
{
  const Chain *leader = find_leader (search);

  for (gint i = 0; i < N_CHAINS; i++)
    {
      memcpy (search->chains[i].current, leader->best, search->bytes);
      search->chains[i].score = leader->best_score;
    }
}

gdouble *
furlong_anneal (const FurlongPuzzle *puzzle, const FurlongGoal *goal, FurlongProgress *progress,
                GError **error)
{
  gdouble work_per_trial =
      WORK_PER_TRIAL + puzzle->count + goal->radius * (goal->radius + 24) / 2.0;
  g_auto (Search) search = { .puzzle = puzzle,
                             .objective = goal->objective,
                             .progress = progress,
                             .bytes = (gsize) puzzle->count * sizeof (gdouble),
                             .n_trials = (gint64) ceil (goal->effort * WORK / work_per_trial
                                                        / (N_CHAINS * N_STAGES)),
                             .heat = puzzle->heat };

  for (gint i = 0; i < N_CHAINS; i++)
    if (!start_chain (&search, i, goal, error))
      return NULL;
  for (gint stage = 0; stage < N_STAGES; stage++)
    {
      furlong_progress_stage (progress, 0.9 * stage / N_STAGES, 0.9 * (stage + 1) / N_STAGES);
      if (stage >= N_STAGES * 3 / 4)
        follow_leader (&search);
      if (!furlong_parallel (N_CHAINS, 0, run_stage, &search, progress, error))
        return NULL;
      search.heat *= puzzle->cooling;
    }
  return g_steal_pointer (&find_leader (&search)->best);
}
