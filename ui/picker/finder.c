#include "ui/picker/finder.h"

#include <string.h>

#include "render/ramp.h"
#include "render/relief.h"

#define CORRIDOR_OPACITY 0.45

static const FurlongColor blockage_inks[] = {
  [FURLONG_FREE] = { { 0, 0, 0, 0 } },
  [FURLONG_OBSTACLE] = { { 0.16, 0.17, 0.24, 0.85 } },
  [FURLONG_NO_DATA] = { { 0.36, 0.55, 0.75, 1 } },
  [FURLONG_TOO_CLOSE] = { { 0.16, 0.17, 0.24, 0.4 } },
};

/* These are for a friction of 0, 1, 2 and so on. */
static const FurlongColor friction_inks[] = {
  { { 1, 1, 1, 0.8 } },     { { 0.5, 0.7, 0.5, 0 } }, { { 0, 0.3, 0.1, 0.25 } },
  { { 0, 0.3, 0.1, 0.4 } }, { { 0, 0.3, 0.1, 0.5 } },
};

/* These run from no detour to the longest. Most of the range goes to the short ones, which are of
   interest. */
static const FurlongColor detour_inks[] = {
  { { 1, 0.85, 0.1, 0.7 } },     { { 0.9, 0.35, 0.2, 0.6 } },   { { 0.55, 0.15, 0.45, 0.6 } },
  { { 0.3, 0.1, 0.45, 0.6 } },   { { 0.15, 0.08, 0.35, 0.6 } }, { { 0.08, 0.05, 0.25, 0.6 } },
  { { 0.03, 0.03, 0.15, 0.6 } },
};

/* Takes the picture, which may be NULL. */
static FurlongScreenImage *
make_image (FurlongRaster *picture, GError **error)
{
  g_autoptr (FurlongRaster) taken = picture;

  return taken ? furlong_screen_image_new (taken, FURLONG_TONE_PERCEPTUAL, 1, error) : NULL;
}

static FurlongCanvas
screen_canvas (FurlongTask *task)
{
  return (FurlongCanvas) { .type = FURLONG_U8,
                           .is_color = TRUE,
                           .width = task->source->width,
                           .height = task->source->height };
}

static gboolean
shows_relief (const FurlongTask *task)
{
  return furlong_task_ink (task)->add_relief
         || (furlong_task_is_on_surface (task) && !furlong_task_metric_info (task)->reads_costs);
}

/* With no setup the heights are unknown, so the layer is shown as it is. */
static void
paint_backdrop (FurlongFinder *finder, FurlongTask *task, const FurlongSetup *setup,
                FurlongAnswer *answer)
{
  gboolean is_plain = !setup || !shows_relief (task);

  if (is_plain && finder->has_plain_backdrop)
    return;
  finder->has_plain_backdrop = is_plain;
  answer->has_backdrop = TRUE;
  answer->backdrop =
      is_plain
          ? furlong_screen_image_new_backdrop (task->source, task->canvas.is_linear)
          : make_image (furlong_setup_draw_relief (setup, task, screen_canvas (task), NULL), NULL);
}

static FurlongScreenImage *
paint_ramp (FurlongTask *task, const gfloat *numbers, gdouble largest, const FurlongColor *inks,
            guint n_inks, GError **error)
{
  g_autoptr (GArray) gradient = g_array_new (FALSE, FALSE, sizeof (FurlongColor));
  FurlongCanvas      canvas = screen_canvas (task);

  g_array_append_vals (gradient, inks, n_inks);
  return make_image (furlong_render_ramp (&canvas, numbers, TRUE, 0, largest, gradient, error),
                     error);
}

static gboolean
survey_ground (FurlongFinder *finder, FurlongRouteTask *settings, FurlongAnswer *answer)
{
  if (finder->cache && finder->ground == answer->query.ground)
    return TRUE;
  furlong_route_cache_free (finder->cache);
  finder->cache = furlong_route_cache_new (settings, &answer->error);
  finder->ground = answer->query.ground;
  paint_backdrop (finder, &settings->task, finder->cache ? finder->cache->setup : NULL, answer);
  if (!finder->cache)
    return FALSE;

  const FurlongGround *ground = &finder->cache->setup->ground;

  FurlongColor inks[G_N_ELEMENTS (blockage_inks)];

  /* A relief shows voids and water by itself. */
  memcpy (inks, blockage_inks, sizeof inks);
  if (shows_relief (&settings->task) && settings->ground.heights.greatest >= 1e30)
    inks[FURLONG_NO_DATA] = inks[FURLONG_FREE];
  answer->has_blockages = TRUE;
  if (ground->friction)
    answer->friction =
        paint_ramp (&settings->task, ground->friction, G_N_ELEMENTS (friction_inks) - 1,
                    friction_inks, G_N_ELEMENTS (friction_inks), NULL);
  if (ground->blocked)
    answer->blockages = make_image (
        furlong_render_kinds (ground->blocked, ground->width, ground->height, inks, NULL), NULL);
  return TRUE;
}

/* A pointer that cannot be reached is no error: the route just stays as it is. */
static void
follow_pointer (FurlongRouteCache *cache, FurlongRouteTask *settings, FurlongAnswer *answer)
{
  FurlongPoint pointer = answer->query.pointer;
  gint         index = (gint) settings->stops.places.points->len / 2;

  g_array_append_vals (
      settings->stops.places.points,
      (gdouble[]) { settings->task.source->x + pointer.x, settings->task.source->y + pointer.y },
      2);

  FurlongRoute *longer = furlong_route_cache_find (cache, settings, index, NULL);

  answer->is_rough |= cache->was_rough;
  if (!longer)
    {
      g_array_set_size (settings->stops.places.points, settings->stops.places.points->len - 2);
      return;
    }
  furlong_route_free (answer->route);
  answer->route = longer;
  g_clear_pointer (&answer->profile, furlong_profile_free);
  answer->profile = furlong_profile_new (longer, &cache->setup->ground, cache->setup->metric);
  answer->has_followed = TRUE;
  /* With any of these, one more point may change the whole route. */
  if (settings->stops.to_nearest || settings->stops.network || settings->stops.end_region
      || (settings->stops.start_region && index < 2))
    answer->n_fixed = 0;
}

static FurlongScreenImage *
paint_area (FurlongRouteCache *cache, FurlongRouteTask *settings, const FurlongRoute *route,
            GError **error)
{
  g_autofree gfloat *detours = furlong_route_cache_detours (cache, settings, route, error);
  FurlongCanvas      canvas = { .type = FURLONG_U8,
                                .is_color = TRUE,
                                .width = settings->task.source->width,
                                .height = settings->task.source->height,
                                .progress = &settings->task.progress };
  FurlongColor       ink = furlong_ink_on_screen (&settings->task);

  if (!detours)
    return NULL;
  ink.channels[FURLONG_ALPHA] = CORRIDOR_OPACITY;
  if (settings->task.render == FURLONG_ROUTE_CORRIDOR)
    return make_image (furlong_render_area (&canvas, detours, &ink, error), error);

  gfloat longest = furlong_measure_range (detours, canvas.width, canvas.height).greatest;

  return paint_ramp (&settings->task, detours, longest > 0 ? longest : 1, detour_inks,
                     G_N_ELEMENTS (detour_inks), error);
}

static void
find_routes (FurlongRouteCache *cache, FurlongRouteTask *settings, FurlongAnswer *answer)
{
  cache->is_hurried = !answer->query.is_thorough;
  answer->route = furlong_route_cache_find (cache, settings, answer->query.moving, &answer->error);
  answer->is_rough = cache->was_rough;
  answer->is_final = answer->route && !cache->was_rough;
  /* Ground that is too steep for steps may still have a way at some other angle. */
  if (answer->is_rough && !answer->route
      && !furlong_progress_is_cancelled (&settings->task.progress))
    g_clear_error (&answer->error);
  answer->lacks_points = settings->stops.places.points->len % 2 == 0
                         && settings->stops.places.points->len / 2
                                    + (settings->stops.start_region != NULL)
                                    + (settings->stops.end_region != NULL)
                                < 2;
  if (answer->route)
    answer->profile =
        furlong_profile_new (answer->route, &cache->setup->ground, cache->setup->metric);
  answer->n_fixed = answer->route ? answer->profile->stations->len : 0;
  if (answer->query.follows)
    follow_pointer (cache, settings, answer);
  if (answer->route && answer->query.is_thorough && settings->task.render != FURLONG_ROUTE_LINE)
    answer->area =
        paint_area (cache, settings, answer->route, answer->error ? NULL : &answer->error);
}

FurlongColor
furlong_ink_on_screen (const FurlongTask *task)
{
  FurlongColor ink = furlong_task_ink (task)->color;

  gdouble gray = furlong_luma (ink.channels[0], ink.channels[1], ink.channels[2]);

  if (!task->canvas.is_color)
    ink = (FurlongColor) { { gray, gray, gray, 1 } };
  for (gint channel = 0; task->canvas.is_linear && channel < 3; channel++)
    ink.channels[channel] = furlong_from_linear (ink.channels[channel]);
  return ink;
}

gpointer
furlong_finder_run (FurlongTask *task, gconstpointer query, gpointer data,
                    GError **error G_GNUC_UNUSED)
{
  FurlongFinder *finder = data;
  FurlongAnswer *answer = g_new0 (FurlongAnswer, 1);

  answer->query = *(const FurlongQuery *) query;
  answer->units = furlong_task_units (task);
  answer->has_file = task->georeference != NULL;
  if (survey_ground (finder, (FurlongRouteTask *) task, answer))
    find_routes (finder->cache, (FurlongRouteTask *) task, answer);
  /* A whole answer is worth showing, however late. */
  answer->is_stale =
      furlong_progress_is_cancelled (&task->progress)
      && (!answer->route || g_error_matches (answer->error, FURLONG_ERROR, FURLONG_ERROR_CANCELLED)
          || (answer->query.follows && !answer->has_followed));
  return answer;
}

void
furlong_answer_free (gpointer data)
{
  FurlongAnswer *answer = data;

  if (!answer)
    return;
  furlong_screen_image_free (answer->backdrop);
  furlong_screen_image_free (answer->blockages);
  furlong_screen_image_free (answer->friction);
  furlong_screen_image_free (answer->area);
  g_clear_error (&answer->error);
  furlong_route_free (answer->route);
  furlong_profile_free (answer->profile);
  g_free (answer);
}
