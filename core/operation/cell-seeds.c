#include "operation/cell-seeds.h"

#include <string.h>

#include "cells/relax.h"
#include "operation/shared/reduce.h"
#include "support/memory.h"

/* A cell's center is as well found on a grid that is this many pixels to its width. */
#define COARSE_SPACING 14
/* Smaller cells, down to this width, do all but their last rounds at half the size. */
#define LEAST_HALVED 8
#define LAST_ROUNDS  6

static guint8 *
measure_density (const FurlongCellsTask *settings, const FurlongSetup *setup, GError **error)
{
  return furlong_density_measure (
      setup->source, (FurlongDensity) settings->density,
      sqrt ((gdouble) furlong_ground_size (&setup->ground) / setup->sites->len), error);
}

gboolean
furlong_cells_are_scattered (const FurlongCellsTask *settings)
{
  return settings->density != FURLONG_DENSITY_EVEN
         && settings->seeds.pixels == FURLONG_PIXELS_RANDOM;
}

static guint8 *
scatter (const FurlongCellsTask *settings, FurlongSetup *setup, GError **error)
{
  g_autofree guint8 *weights = measure_density (settings, setup, error);

  if (!weights
      || furlong_density_scatter (&setup->ground, weights, (guint32) settings->seeds.random_seed,
                                  setup->seeds, setup->sites))
    return g_steal_pointer (&weights);
  furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE, "%s",
                settings->density == FURLONG_DENSITY_DARK
                    ? _ ("The seeds have nowhere to go: no pixel is darker than white. Crowd them "
                         "elsewhere, or not at all.")
                    : _ ("The seeds have nowhere to go: no pixel is lighter than black. Crowd them "
                         "elsewhere, or not at all."));
  return NULL;
}

gint
furlong_cells_fine_rounds (const FurlongCellsTask *settings)
{
  gint spacing = settings->seeds.spacing;

  if (!furlong_cells_are_scattered (settings))
    return settings->relax;
  if (spacing / COARSE_SPACING > settings->task.reduction)
    return 0;
  return spacing >= LEAST_HALVED && settings->task.reduction == 1
             ? MIN (settings->relax, LAST_ROUNDS)
             : settings->relax;
}

gboolean
furlong_cells_relax (const FurlongCellsTask *settings, const FurlongSetup *setup,
                     const FurlongFieldJob *job, gint rounds, guint8 **weights,
                     FurlongVertex **centers, GError **error)
{
  if (settings->density != FURLONG_DENSITY_EVEN && !*weights
      && !(*weights = measure_density (settings, setup, error)))
    return FALSE;
  if (!(*centers = furlong_new (FurlongVertex, setup->sites->len, error))
      || !furlong_relax (job,
                         &(FurlongRelaxation) { setup->sites, setup->seeds, (gfloat *) job->starts,
                                                *weights, *centers },
                         rounds, error))
    return FALSE;
  for (guint i = 0; i < setup->sites->len; i++)
    if (!setup->seeds[furlong_point_index (g_array_index (setup->sites, FurlongPoint, i),
                                           setup->ground.width)])
      (*centers)[i].x = NAN;
  furlong_progress_stage (job->progress, 0.8, 0.9);
  return TRUE;
}

/* Unless its new pixel is taken. */
static void
move_site (FurlongSetup *setup, FurlongPoint *site, FurlongVertex center, gint factor)
{
  const FurlongGround *ground = &setup->ground;
  FurlongPoint         to = {
    furlong_fold ((gint) floor ((center.x + 0.5) * factor), ground->width, ground->wrap_x),
    furlong_fold ((gint) floor ((center.y + 0.5) * factor), ground->height, ground->wrap_y)
  };
  gssize pixel = furlong_point_index (to, ground->width);

  if (setup->seeds[pixel] || (setup->blocked && setup->blocked[pixel]))
    return;
  setup->seeds[furlong_point_index (*site, ground->width)] = 0;
  setup->seeds[pixel] = 1;
  *site = to;
}

static gboolean
relax_coarsely (const FurlongCellsTask *settings, FurlongSetup *setup, GError **error)
{
  FurlongCellsTask          coarse = *settings;
  g_autoptr (FurlongSetup)  small = furlong_setup_new (&coarse.task, error);
  g_autofree guint8        *weights = NULL;
  g_autofree FurlongVertex *centers = NULL;

  if (!small || !(small->seeds = furlong_new (guint8, furlong_ground_size (&setup->ground), error)))
    return FALSE;
  memcpy (small->seeds, setup->seeds, (gsize) furlong_ground_size (&setup->ground));
  small->sites = g_array_copy (setup->sites);
  small->canvas.progress = setup->canvas.progress;
  coarse.task.reduction = MAX (settings->seeds.spacing / COARSE_SPACING, 2);
  if (!furlong_setup_reduce (small, &coarse.task, error))
    return FALSE;

  FurlongFieldJob job = furlong_setup_field_job (small);

  job.max_distance = settings->seeds.max_distance;
  if (!furlong_cells_relax (settings, small, &job,
                            settings->relax - furlong_cells_fine_rounds (settings), &weights,
                            &centers, error))
    return FALSE;
  for (guint i = 0; i < setup->sites->len; i++)
    if (!isnan (centers[i].x))
      move_site (setup, &g_array_index (setup->sites, FurlongPoint, i), centers[i],
                 coarse.task.reduction);
  return TRUE;
}

gboolean
furlong_cells_scatter (const FurlongCellsTask *settings, FurlongSetup *setup, guint8 **weights,
                       GError **error)
{
  return (*weights = scatter (settings, setup, error))
         && (furlong_cells_fine_rounds (settings) == settings->relax
             || relax_coarsely (settings, setup, error));
}
