#include "operation/map/plane.h"

#include <math.h>
#include <string.h>

#include "field/compute/compute.h"
#include "field/edge/signed.h"
#include "operation/shared/margin.h"
#include "operation/shared/reduce.h"
#include "support/memory.h"

/* `watch` is NULL for the automatic algorithm. */
static FurlongField *
compute (const FurlongMapTask *map, const FurlongSetup *setup, FurlongWatch *watch, GError **error)
{
  FurlongFieldJob job = furlong_setup_field_job (setup);
  gboolean        antialias =
      map->antialias && furlong_map_can_antialias (&map->task) && map->task.reduction == 1;

  job.border_is_seed = map->border_is_seed;
  job.max_distance = furlong_map_reach (map);
  job.want_steps = map->task.render == FURLONG_MAP_STEPS;
  if (watch)
    job.progress = &watch->progress;
  if (!furlong_algorithm_choose ((FurlongAlgorithm) map->algorithm, &job, error))
    return NULL;
  if (!map->is_signed)
    return furlong_field_compute (&job, error);

  g_autofree gfloat *coverage =
      antialias ? furlong_margin_coverage (&map->task, map->margin, error) : NULL;

  return antialias && !coverage ? NULL : furlong_signed_field (&job, coverage, error);
}

static gboolean
is_all_seeds (const FurlongSetup *setup)
{
  for (gssize i = 0; i < furlong_ground_size (&setup->ground); i++)
    if (!setup->seeds[i] && !(setup->blocked && setup->blocked[i]))
      return FALSE;
  return TRUE;
}

static FurlongField *
measure (const FurlongMapTask *map, FurlongSetup *setup, FurlongWatch *watch, GError **error)
{
  gboolean has_edge = !map->is_signed || !is_all_seeds (setup);

  if (!has_edge && map->seeds.max_distance == 0 && !furlong_task_is_on_surface (&map->task))
    {
      furlong_fail_no_edge (error);
      return NULL;
    }

  FurlongField *field =
      furlong_setup_reduce (setup, &map->task, error) ? compute (map, setup, watch, error) : NULL;

  /* A reduced preview has closed all gaps between the seeds, so the edge is near to every pixel. */
  if (field && map->is_signed && has_edge && is_all_seeds (setup))
    for (gssize i = 0; i < furlong_ground_size (&setup->ground); i++)
      field->distance[i] = setup->seeds[i] ? 0 : INFINITY;
  if (field)
    furlong_map_apply_limit (map, setup, field->distance);
  return field;
}

/* In a reduced preview, one step stands for several. */
static void
show_steps (const FurlongMapTask *map, const FurlongField *field, gfloat *numbers)
{
  for (gssize i = 0; i < (gssize) field->width * field->height; i++)
    if (!isinf (numbers[i]))
      numbers[i] = (gfloat) field->steps[i] * (gfloat) map->task.reduction;
}

/* Gives the watch a state, which the caller frees. */
static gboolean
add_state (FurlongWatch *watch, const FurlongMapTask *map, const FurlongGround *ground,
           GError **error)
{
  watch->width = ground->width;
  watch->height = ground->height;
  watch->wants_counts = map->task.render == FURLONG_MAP_UPDATES;
  watch->state = furlong_new0 (gfloat, furlong_ground_size (ground), error);
  return watch->state != NULL;
}

/* Does to the watch's state what the finished field has been through. */
static void
show_state (const FurlongMapTask *map, const FurlongSetup *setup, const FurlongWatch *watch,
            gfloat *numbers)
{
  gssize size = furlong_ground_size (&setup->ground);
  gfloat half = (gfloat) (setup->metric->pixel / 2);

  memcpy (numbers, watch->state, (gsize) size * sizeof *numbers);
  /* The seeds of a signed field are 0 until the second run starts on them. */
  for (gssize i = 0; map->is_signed && !watch->wants_counts && i < size; i++)
    numbers[i] = !setup->seeds[i] ? numbers[i] - half
                 : numbers[i] > 0 ? half - numbers[i]
                                  : -INFINITY;
  if (!watch->wants_counts)
    furlong_map_apply_limit (map, setup, numbers);
  for (gssize i = 0; setup->blocked && i < size; i++)
    numbers[i] = setup->blocked[i] ? INFINITY : numbers[i];
}

static FurlongSetup *
make_setup (FurlongMapTask *map, gchar **warning, GError **error)
{
  gboolean has_border = map->border_is_seed && !(map->ground.wrap_x && map->ground.wrap_y);
  g_autoptr (FurlongSetup) setup = furlong_margin_setup_new (
      &map->task, map->margin, has_border ? FURLONG_SEEDS_MAY_BE_NONE : 0, error);
  FurlongResult warned = { 0 };

  if (!setup || (!has_border && !furlong_setup_warn_of_corners (setup, &warned, error)))
    return NULL;
  *warning = warned.warning;
  return g_steal_pointer (&setup);
}

FurlongMeasurement *
furlong_map_measure_plane (FurlongMapTask *map, GError **error)
{
  g_autoptr (FurlongMeasurement) measurement = g_new0 (FurlongMeasurement, 1);
  FurlongSetup *setup = measurement->setup = make_setup (map, &measurement->warning, error);
  FurlongWatch  watch;

  furlong_watch_init (&watch, &map->task.progress);
  if (!setup
      || (map->task.render == FURLONG_MAP_UPDATES
          && !add_state (&watch, map, &setup->ground, error)))
    return NULL;

  g_autofree gfloat       *counts = watch.state;
  gint64                   start = g_get_monotonic_time ();
  g_autoptr (FurlongField) field =
      measure (map, setup, furlong_map_is_published (&map->task) ? &watch : NULL, error);

  if (!field)
    return NULL;
  measurement->seconds = (gdouble) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;
  measurement->tally = watch.tally;
  measurement->numbers = g_steal_pointer (&field->distance);
  measurement->depth = 1;
  if (!furlong_measurement_survey (measurement, map, error))
    return NULL;
  if (field->steps)
    show_steps (map, field, measurement->numbers);
  if (counts)
    show_state (map, setup, &watch, measurement->numbers);
  return g_steal_pointer (&measurement);
}

typedef struct
{
  const FurlongMapTask     *map;
  const FurlongMeasurement *measurement;
  gint                      count, done;
  gdouble                   power;
  FurlongStateFunc         *func;
  gpointer                  data;
  gfloat                   *numbers;
} Replay;

static gboolean
pass_state_on (FurlongWatch *watch, GError **error)
{
  Replay *replay = watch->data;
  gint    next = ++replay->done;
  gdouble skipped = (gdouble) (replay->measurement->tally.changes - replay->count)
                    * pow ((gdouble) next / replay->count, replay->power);

  if (next < replay->count)
    watch->next_pause = next + (gint64) skipped;
  show_state (replay->map, replay->measurement->setup, watch, replay->numbers);
  return replay->func (replay->numbers, &watch->tally, replay->data, error);
}

gboolean
furlong_map_replay (const FurlongMapTask *map, const FurlongMeasurement *measurement, gint count,
                    gdouble power, FurlongStateFunc *func, gpointer data, GError **error)
{
  const FurlongSetup *setup = measurement->setup;
  g_autofree gfloat  *numbers = furlong_new (gfloat, furlong_ground_size (&setup->ground), error);
  FurlongWatch        watch;

  g_assert (count > 0 && count <= measurement->tally.changes);
  furlong_watch_init (&watch, setup->canvas.progress);
  watch.next_pause = 0;
  watch.pause = pass_state_on;
  watch.data = &(Replay) { map, measurement, count, 0, power, func, data, numbers };

  g_autofree gfloat *state =
      numbers && add_state (&watch, map, &setup->ground, error) ? watch.state : NULL;
  g_autoptr (FurlongField) field = state ? compute (map, setup, &watch, error) : NULL;

  return field != NULL;
}
