#include "analysis/roughness.h"

#include <math.h>

#include "cells/cells.h"
#include "field/compute/compute.h"
#include "support/memory.h"

/* Distances are floats. A ratio this near to 1 differs from it only by their rounding. */
#define ROUNDING 1e-6

/* The steps of one quadrant, by angle, and their costs on level ground of height 1. */
typedef struct
{
  gint         count;
  FurlongPoint steps[5];
  gdouble      costs[5];
} Fan;

typedef struct
{
  gdouble ratios, heights; /* Sums over a cell. */
  guint32 count;
} Tally;

static Fan
make_fan (const FurlongMetric *metric)
{
  static const FurlongPoint steps[] = { { 1, 0 }, { 2, 1 }, { 1, 1 }, { 1, 2 }, { 0, 1 } };
  const FurlongSurface     *surface = &metric->surface;
  const gdouble             height = 1;
  Fan                       fan = { 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    if (2 << (steps[i].x + steps[i].y) <= surface->neighbors)
      {
        gdouble length = surface->plane (surface, steps[i].x, steps[i].y), cost = 0;

        furlong_surface_costs (surface, 1, &height, &height, &length, &cost);
        fan.steps[fan.count] = steps[i];
        fan.costs[fan.count++] = cost * metric->scale;
      }
  return fan;
}

/* On level ground every surface metric is a norm, so a cheapest path takes only the two steps
 * between which the offset lies.
 */
static gdouble
measure_level (const Fan *fan, gint x, gint y)
{
  const FurlongPoint *steps = fan->steps;
  gint                i = 0;

  while (y * steps[i + 1].x > x * steps[i + 1].y)
    i++;
  return (x * steps[i + 1].y - y * steps[i + 1].x) * fan->costs[i]
         + (y * steps[i].x - x * steps[i].y) * fan->costs[i + 1];
}

/* The fan holds only for steps of one size and price. */
static gboolean
suits_the_fan (const FurlongFieldJob *job)
{
  return !job->metric->surface.any_angle && !job->ground.row_sizes && !job->ground.friction;
}

/* The distances over level ground with the same obstacles and friction, so that those do not count
 * as roughness.
 */
static FurlongField *
measure_level_field (const FurlongFieldJob *job, GError **error)
{
  FurlongFieldJob level = *job;

  level.ground.height_offset = 1;
  level.ground.height_step = 0;
  return furlong_field_compute (&level, error);
}

static gboolean
add_up (const FurlongFieldJob *job, const FurlongCells *cells, const FurlongField *level_field,
        Tally *tallies, GError **error)
{
  const FurlongGround *ground = &job->ground;
  const Fan            fan = suits_the_fan (job) ? make_fan (job->metric) : (Fan) { 0 };
  g_autofree gdouble  *heights = g_new (gdouble, (gsize) ground->width);

  for (gint y = 0; y < ground->height; y++)
    {
      if (!furlong_progress_update (job->progress, 1, error))
        return FALSE;
      furlong_ground_read_heights (ground, 0, y, ground->width, heights);
      for (gint x = 0; x < ground->width; x++)
        {
          gssize pixel = (gssize) y * ground->width + x;

          if (!cells->labels[pixel] || job->seeds[pixel])
            continue;

          FurlongPoint seed = furlong_point_at (cells->field->nearest[pixel], ground->width);
          gdouble level = fan.count ? measure_level (&fan, ABS (x - seed.x), ABS (y - seed.y)) : 0;
          Tally  *tally = &tallies[cells->labels[pixel]];

          if (level_field)
            level = MAX (level, level_field->distance[pixel]);
          /* Where the friction is 0, both distances are. */
          tally->ratios += level > 0 ? cells->field->distance[pixel] / level : 1;
          tally->heights += heights[x];
          tally->count++;
        }
    }
  return TRUE;
}

/* Where heights are costs, level ground lies at the cell's mean height. */
static gdouble
find_mean (const FurlongMetric *metric, const Tally *tally)
{
  gdouble divisor = metric->surface.form == FURLONG_SURFACE_MEAN ? tally->heights : tally->count;
  gdouble mean = divisor > 0 ? tally->ratios / divisor : 1;

  return fabs (mean - 1) < ROUNDING ? 1 : MIN (mean, G_MAXFLOAT);
}

/* Leaves each cell's mean in its `ratios`. A cell with only its seed gets the overall mean. */
static gboolean
take_means (const FurlongFieldJob *job, Tally *tallies, guint32 last_label, gdouble *overall,
            GError **error)
{
  gdouble sum = 0, count = 0;

  for (Tally *tally = tallies + 1; tally <= tallies + last_label; tally++)
    {
      tally->ratios = find_mean (job->metric, tally);
      sum += tally->ratios * tally->count;
      count += tally->count;
    }
  if (count == 0 && furlong_ground_size (&job->ground) > 1)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("No seed reaches another pixel, so there is nothing to measure. Widen "
                            "the spacing, or allow steeper slopes."));
  *overall = count > 0 ? sum / count : 1;
  for (Tally *tally = tallies + 1; tally <= tallies + last_label; tally++)
    if (tally->count == 0)
      tally->ratios = *overall;
  return TRUE;
}

gfloat *
furlong_measure_roughness (const FurlongFieldJob *job, gdouble *overall, GError **error)
{
  g_autoptr (FurlongField) level_field = NULL;

  if (job->ground.blocked || !suits_the_fan (job))
    {
      furlong_progress_stage (job->progress, 0.1, 0.4);
      if (!(level_field = measure_level_field (job, error)))
        return NULL;
      furlong_progress_stage (job->progress, 0.4, 0.9);
    }

  g_autoptr (FurlongCells) cells = furlong_cells_new (job, FURLONG_CELLS_PIXELS, NULL, error);
  g_autofree Tally *tallies = cells ? furlong_new0 (Tally, cells->last_label + 1, error) : NULL;

  if (!tallies || !add_up (job, cells, level_field, tallies, error)
      || !take_means (job, tallies, cells->last_label, overall, error))
    return NULL;
  tallies[0].ratios = INFINITY;
  for (gssize i = 0; i < furlong_ground_size (&job->ground); i++)
    cells->field->distance[i] = (gfloat) tallies[cells->labels[i]].ratios;
  return g_steal_pointer (&cells->field->distance);
}
