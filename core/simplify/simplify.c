#include "simplify/simplify.h"

#include <math.h>

#include "simplify/compact.h"
#include "simplify/refine.h"
#include "simplify/select.h"
#include "support/memory.h"

/* For two copies of the gradient, two distances and the tiles. */
#define SELECTION_BYTES_PER_PIXEL 13
/* A larger picture takes its first points from a smaller copy. */
#define MOST_PIXELS_AT_ONCE ((gint64) 512 * 512)

static gboolean
check_memory (const FurlongRaster *source, gdouble count, gboolean has_selected, GError **error)
{
  gdouble size = (gdouble) source->width * source->height;
  gdouble choosing =
      size * (has_selected ? 0 : 2 * furlong_count_channels (source))
      + MAX (has_selected ? 0 : size * SELECTION_BYTES_PER_PIXEL,
             size * 2 * furlong_count_channels (source) + count * FURLONG_REFINE_MEMORY);

  return furlong_check_memory (MAX (choosing, furlong_reconstruction_memory (source, count)),
                               error);
}

static gboolean
check_settings (const FurlongSimplifySettings *settings, const FurlongRaster *source,
                GError **error)
{
  guint32 corners[4];

  if (settings->point_budget > 0
      && settings->point_budget < furlong_list_corners (source->width, source->height, corners))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The corners alone take more points than that. Allow at least 4."));
  return check_memory (source, MIN (settings->point_budget, source->width * source->height), FALSE,
                       error);
}

static GArray *
choose_pixels (const FurlongLevels *levels, const FurlongSimplifySettings *settings,
               const FurlongRaster *source, FurlongMesh **mesh, FurlongProgress *progress,
               GError **error)
{
  g_autoptr (FurlongLevels) gradient = NULL;
  gint                      budget = settings->point_budget;
  /* Refining then adds the other half, for less time than it would take to move them. */
  gboolean is_draft = settings->refine && budget > FURLONG_MANY_POINTS;

  if (settings->use_gradient && !(gradient = furlong_levels_gradient (levels, progress, error)))
    return NULL;
  furlong_progress_stage (progress, 0.02, settings->refine ? 0.4 : 0.8);

  g_autoptr (GArray) pixels =
      furlong_select_points (gradient ? gradient : levels, budget ? 0 : settings->epsilon,
                             is_draft ? budget / 2
                             : budget ? budget
                                      : FURLONG_MAX_POINTS,
                             is_draft, MOST_PIXELS_AT_ONCE, progress, error);

  g_clear_pointer (&gradient, furlong_levels_free);
  furlong_progress_stage (progress, 0.4, 0.8);
  if (!pixels || !check_memory (source, pixels->len, TRUE, error)
      || (settings->refine
          && !furlong_refine_points (levels, pixels, budget ? budget : (gint) pixels->len,
                                     budget ? INFINITY : 4 * settings->epsilon * FURLONG_LEVEL_UNIT,
                                     mesh, progress, error)))
    return NULL;
  return g_steal_pointer (&pixels);
}

FurlongControlPoints *
furlong_choose_control_points (const FurlongRaster *source, const FurlongSimplifySettings *settings,
                               FurlongProgress *progress, GError **error)
{
  furlong_progress_stage (progress, 0, 0.01);

  g_autoptr (FurlongLevels) levels = check_settings (settings, source, error)
                                         ? furlong_levels_new (source, progress, error)
                                         : NULL;
  FurlongMesh              *mesh = NULL;
  g_autoptr (GArray)        pixels =
      levels ? choose_pixels (levels, settings, source, &mesh, progress, error) : NULL;

  furlong_progress_stage (progress, 0.8, 0.83);

  g_autoptr (FurlongControlPoints) points =
      pixels ? furlong_control_points_new (source, levels->valid, pixels, mesh, progress, error)
             : NULL;

  if (!points)
    return NULL;
  g_clear_pointer (&levels, furlong_levels_free);
  furlong_control_points_sample (points, source);
  furlong_progress_stage (progress, 0.83, 0.83);
  if (settings->compact && !furlong_control_points_compact (points, source, progress, error))
    return NULL;
  return g_steal_pointer (&points);
}
