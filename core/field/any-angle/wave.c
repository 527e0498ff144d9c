#include "field/any-angle/wave.h"

#include <string.h>

#include "support/memory.h"
#include "support/parallel.h"

#define SIDE        FURLONG_WAVE_PATCH
#define MOST_VISITS 128
/* The ceiling is ahead of the front by this share of its sum, and by this many usual pixels. */
#define LEAD_SHARE  0.25
#define LEAD_PIXELS 4096

typedef struct
{
  const FurlongWave    *wave;
  FurlongWaveVisitFunc *kernel;
  FurlongVisit          visits[MOST_VISITS];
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
furlong_wave_reopen (FurlongWave *wave)
{
  memset (wave->fronts, 0, sizeof wave->fronts);
  wave->horizon = 0;
}

void
furlong_wave_clear (FurlongWave *wave)
{
  const FurlongGround *ground = &wave->travel->ground;

  if (!furlong_parallel_rows (ground->width, ground->height, 0, clear_row, wave, NULL, NULL))
    for (gint y = 0; y < ground->height; y++)
      clear_row (y, NULL, wave);
  furlong_schedule_clear (wave->schedule);
  for (gssize i = 0; i < (gssize) wave->schedule->columns * wave->schedule->rows; i++)
    wave->least_held[i] = INFINITY;
  furlong_wave_reopen (wave);
  wave->n_rounds = 0;
}

FurlongWave *
furlong_wave_new (const FurlongTravel *travel, gboolean reverse, guint32 *nearest, GError **error)
{
  const FurlongGround    *ground = &travel->ground;
  g_autoptr (FurlongWave) wave = g_new (FurlongWave, 1);

  *wave = (FurlongWave) { .travel = travel, .reverse = reverse, .nearest = nearest };
  if (!(wave->sums = furlong_new (gdouble, furlong_ground_size (ground), error))
      || !(wave->schedule = furlong_schedule_new ((ground->width + SIDE - 1) / SIDE,
                                                  (ground->height + SIDE - 1) / SIDE, error))
      || !(wave->least_held = furlong_new (
               gdouble, (gssize) wave->schedule->columns * wave->schedule->rows, error)))
    return NULL;
  wave->schedule->wrap_x = ground->wrap_x;
  wave->schedule->wrap_y = ground->wrap_y;
  furlong_wave_clear (wave);
  return g_steal_pointer (&wave);
}

void
furlong_wave_free (FurlongWave *wave)
{
  if (!wave)
    return;
  furlong_schedule_free (wave->schedule);
  g_free (wave->least_held);
  g_free (wave->sums);
  g_free (wave);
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

  FurlongPoint patch = { pixel.x / SIDE, pixel.y / SIDE };
  gdouble     *least_held = wave->least_held + furlong_point_index (patch, wave->schedule->columns);
  gint         right = pixel.x % SIDE == SIDE - 1 || pixel.x == ground->width - 1;
  gint         below = pixel.y % SIDE == SIDE - 1 || pixel.y == ground->height - 1;

  *least_held = MIN (*least_held, sum);
  for (gint y = pixel.y % SIDE ? 0 : -1; y <= below; y++)
    for (gint x = pixel.x % SIDE ? 0 : -1; x <= right; x++)
      furlong_schedule_wake (wave->schedule, patch, FURLONG_PLACE_MIDDLE + 3 * y + x, sum);
}

static void
visit_one (gint item, gpointer scratch, gpointer data)
{
  Round *round = data;

  round->kernel (round->wave, &round->visits[item], scratch);
}

/* On a slope, a pixel can gain a little from a neighbor with a greater sum than its own. So the
 * horizon follows some rounds behind the front, and visits lower no sum past it.
 */
static void
move_horizon (FurlongWave *wave)
{
  gdouble least = furlong_schedule_front (wave->schedule);

  wave->ceiling = least * (1 + LEAD_SHARE) + LEAD_PIXELS * wave->travel->usual_cost;
  wave->fronts[wave->n_rounds % FURLONG_WAVE_LAG] = least;
  for (gint i = 0; i < FURLONG_WAVE_LAG; i++)
    least = MIN (least, wave->fronts[i]);
  wave->horizon = MAX (wave->horizon, least);
}

gboolean
furlong_wave_run (FurlongWave *wave, gdouble limit, FurlongProgress *progress, GError **error)
{
  FurlongSchedule  *schedule = wave->schedule;
  g_autofree Round *round = g_new (Round, 1);

  round->wave = wave;
  round->kernel = FURLONG_PICK_KERNEL (furlong_wave_visit);
  while (wave->horizon <= limit && !g_sequence_is_empty (schedule->line))
    {
      if (!furlong_progress_update (
              progress, (gdouble) schedule->n_visited / schedule->columns / schedule->rows, error))
        return FALSE;
      wave->n_rounds++;
      move_horizon (wave);

      /* Patches past the nearest sixth of the line would mostly be visited in vain, before the
       * cheapest way has come to them. */
      gint count = furlong_schedule_begin (schedule, wave->ceiling,
                                           g_sequence_get_length (schedule->line) / 6 + 1,
                                           MOST_VISITS, round->visits);

      if (!furlong_parallel (count, FURLONG_WAVE_SCRATCH, visit_one, round, NULL, error))
        return FALSE;
      for (gint i = 0; i < count; i++)
        furlong_schedule_end (schedule, &round->visits[i]);
    }
  if (g_sequence_is_empty (schedule->line))
    wave->horizon = INFINITY;
  return TRUE;
}
