#include "field/any-angle/wave.h"

#include <string.h>

#include "field/any-angle/visit.h"
#include "field/patch-line.h"
#include "support/memory.h"
#include "support/parallel.h"

#define SIDE        FURLONG_VISIT_SIDE
#define MOST_VISITS 128
/* Starting a thread takes about as long as a visit. */
#define VISITS_PER_THREAD 2

struct FurlongWavePatch
{
  FurlongTurn turn;
  gint64      busy_round; /* It or a neighbor was last visited in this round. */
  guint       news;
  gboolean    visited;
};

typedef struct
{
  const FurlongWave    *wave;
  FurlongWaveVisitFunc *kernel;
  gint                  count;
  FurlongWaveVisit      visits[MOST_VISITS];
} Round;

static void
clear_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const FurlongWave *wave = data;
  gssize             width = wave->travel->ground.width;
  gdouble           *sums = wave->sums + y * width;

  for (gssize x = 0; x < width; x++)
    sums[x] = INFINITY;
}

void
furlong_wave_clear (FurlongWave *wave)
{
  const FurlongGround *ground = &wave->travel->ground;

  if (!furlong_parallel_rows (ground->width, ground->height, 0, clear_row, wave, NULL, NULL))
    for (gint y = 0; y < ground->height; y++)
      clear_row (y, NULL, wave);
  g_sequence_remove_range (g_sequence_get_begin_iter (wave->line),
                           g_sequence_get_end_iter (wave->line));
  memset (wave->patches, 0, sizeof *wave->patches * (gsize) wave->columns * (gsize) wave->rows);
  memset (wave->fronts, 0, sizeof wave->fronts);
  wave->horizon = 0;
  wave->n_rounds = wave->n_visited = 0;
}

FurlongWave *
furlong_wave_new (const FurlongTravel *travel, gboolean reverse, guint32 *nearest, GError **error)
{
  g_autoptr (FurlongWave) wave = g_new (FurlongWave, 1);

  *wave = (FurlongWave) { .travel = travel,
                          .reverse = reverse,
                          .nearest = nearest,
                          .columns = (travel->ground.width + SIDE - 1) / SIDE,
                          .rows = (travel->ground.height + SIDE - 1) / SIDE,
                          .line = g_sequence_new (NULL) };
  if (!(wave->sums = furlong_new (gdouble, furlong_ground_size (&travel->ground), error))
      || !(wave->patches =
               furlong_new (FurlongWavePatch, (gssize) wave->columns * wave->rows, error)))
    return NULL;
  furlong_wave_clear (wave);
  return g_steal_pointer (&wave);
}

void
furlong_wave_free (FurlongWave *wave)
{
  if (!wave)
    return;
  g_sequence_free (wave->line);
  g_free (wave->patches);
  g_free (wave->sums);
  g_free (wave);
}

/* Returns the patch in one of the places round the patch that holds `pixel`, or NULL. */
static FurlongWavePatch *
find_patch (const FurlongWave *wave, FurlongPoint pixel, gint place)
{
  const FurlongGround *ground = &wave->travel->ground;
  gint                 x =
      furlong_travel_coordinate (pixel.x / SIDE + place % 3 - 1, wave->columns, ground->wrap_x);
  gint y = furlong_travel_coordinate (pixel.y / SIDE + place / 3 - 1, wave->rows, ground->wrap_y);

  return x < 0 || y < 0 ? NULL : wave->patches + (gssize) y * wave->columns + x;
}

/* Tells the patch in `place` of a new sum in the patch that holds `pixel`. */
static void
wake (FurlongWave *wave, FurlongPoint pixel, gint place, gdouble sum)
{
  FurlongWavePatch *patch = isinf (sum) ? NULL : find_patch (wave, pixel, place);

  if (!patch)
    return;
  patch->news |= 1u << (FURLONG_VISIT_PLACES - 1 - place);
  furlong_turn_request (&patch->turn, wave->line, sum);
}

void
furlong_wave_offer (FurlongWave *wave, FurlongPoint pixel, gdouble sum, guint32 seed)
{
  const FurlongGround *ground = &wave->travel->ground;
  gssize               index = furlong_point_index (pixel, ground->width);

  if (!(sum < wave->sums[index]))
    return;
  wave->sums[index] = sum;
  if (wave->nearest)
    wave->nearest[index] = seed;

  gint right = pixel.x % SIDE == SIDE - 1 || pixel.x == ground->width - 1;
  gint below = pixel.y % SIDE == SIDE - 1 || pixel.y == ground->height - 1;

  for (gint y = pixel.y % SIDE ? 0 : -1; y <= below; y++)
    for (gint x = pixel.x % SIDE ? 0 : -1; x <= right; x++)
      wake (wave, pixel, FURLONG_VISIT_MIDDLE + 3 * y + x, sum);
}

/* Takes patches from the nearer part of the line. Further ones would mostly be visited in vain,
 * before the cheapest way has come to them.
 */
static void
plan_round (FurlongWave *wave, Round *round)
{
  GSequenceIter *next = g_sequence_get_begin_iter (wave->line);

  round->count = 0;
  for (gint left = g_sequence_get_length (wave->line) / 4 + 1;
       left > 0 && round->count < MOST_VISITS; left--)
    {
      FurlongWavePatch *patch = g_sequence_get (next);
      FurlongPoint      at = furlong_point_at (patch - wave->patches, wave->columns);
      FurlongPoint      corner = { at.x * SIDE, at.y * SIDE };

      next = g_sequence_iter_next (next);
      if (patch->busy_round == wave->n_rounds)
        continue;
      round->visits[round->count++] = (FurlongWaveVisit) { .corner = corner, .news = patch->news };
      for (gint place = 0; place < FURLONG_VISIT_PLACES; place++)
        {
          FurlongWavePatch *neighbor = find_patch (wave, corner, place);

          if (neighbor)
            neighbor->busy_round = wave->n_rounds;
        }
    }
}

static void
visit_some (gint item, gpointer scratch, gpointer data)
{
  Round *round = data;

  for (gint i = item * VISITS_PER_THREAD; i < MIN ((item + 1) * VISITS_PER_THREAD, round->count);
       i++)
    round->kernel (round->wave, &round->visits[i], scratch);
}

static void
finish_round (FurlongWave *wave, const Round *round)
{
  for (gint i = 0; i < round->count; i++)
    {
      const FurlongWaveVisit *visit = &round->visits[i];
      FurlongWavePatch       *patch = find_patch (wave, visit->corner, FURLONG_VISIT_MIDDLE);

      wave->n_visited += !patch->visited;
      g_sequence_remove (patch->turn.place);
      *patch = (FurlongWavePatch) { .visited = TRUE };
      for (gint place = 0; place < FURLONG_VISIT_PLACES; place++)
        wake (wave, visit->corner, place, visit->least[place]);
    }
}

/* On a slope, a pixel can gain a little from a neighbor with a greater sum than its own. So the
 * horizon follows some rounds behind the front, and visits lower no sum past it.
 */
static void
move_horizon (FurlongWave *wave)
{
  const FurlongWavePatch *first = g_sequence_get (g_sequence_get_begin_iter (wave->line));
  gdouble                 least = first->turn.least;

  wave->fronts[wave->n_rounds % FURLONG_WAVE_LAG] = least;
  for (gint i = 0; i < FURLONG_WAVE_LAG; i++)
    least = MIN (least, wave->fronts[i]);
  wave->horizon = MAX (wave->horizon, least);
}

gboolean
furlong_wave_run (FurlongWave *wave, gdouble limit, FurlongProgress *progress, GError **error)
{
  g_autofree Round *round = g_new (Round, 1);

  round->wave = wave;
  round->kernel = FURLONG_PICK_KERNEL (furlong_wave_visit);
  while (wave->horizon <= limit && !g_sequence_is_empty (wave->line))
    {
      if (!furlong_progress_update (progress,
                                    (gdouble) wave->n_visited / wave->columns / wave->rows, error))
        return FALSE;
      wave->n_rounds++;
      move_horizon (wave);
      plan_round (wave, round);
      if (!furlong_parallel ((round->count + VISITS_PER_THREAD - 1) / VISITS_PER_THREAD,
                             FURLONG_VISIT_SCRATCH, visit_some, round, NULL, error))
        return FALSE;
      finish_round (wave, round);
    }
  if (g_sequence_is_empty (wave->line))
    wave->horizon = INFINITY;
  return TRUE;
}
