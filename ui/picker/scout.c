#include "ui/picker/scout.h"

#include "render/ramp.h"
#include "render/relief.h"

#define CORRIDOR_OPACITY 0.45

static const FurlongColor blockage_inks[] = {
  [FURLONG_FREE] = { { 0, 0, 0, 0 } },
  [FURLONG_OBSTACLE] = { { 0.16, 0.17, 0.24, 0.85 } },
  [FURLONG_NO_DATA] = { { 0.36, 0.55, 0.75, 1 } },
  [FURLONG_TOO_CLOSE] = { { 0.16, 0.17, 0.24, 0.4 } },
};

/* From no detour to the longest. Most of the range goes to the short ones, which are of interest.
 */
static const FurlongColor detour_inks[] = {
  { { 1, 0.85, 0.1, 0.7 } },     { { 0.9, 0.35, 0.2, 0.6 } },   { { 0.55, 0.15, 0.45, 0.6 } },
  { { 0.3, 0.1, 0.45, 0.6 } },   { { 0.15, 0.08, 0.35, 0.6 } }, { { 0.08, 0.05, 0.25, 0.6 } },
  { { 0.03, 0.03, 0.15, 0.6 } },
};

/* Takes the picture, which may be NULL. */
static FurlongSheet *
make_sheet (FurlongRaster *picture, GError **error)
{
  g_autoptr (FurlongRaster) taken = picture;

  return taken ? furlong_sheet_new (taken, FURLONG_SHEET_PERCEPTUAL, 1, error) : NULL;
}

static void
paint_backdrop (FurlongScout *scout, const FurlongJob *job, FurlongReport *report)
{
  gboolean is_terrain = furlong_job_is_on_surface (job)
                        && furlong_metrics[job->metric.id].form != FURLONG_SURFACE_MEAN;

  if (scout->backdrop == (is_terrain ? FURLONG_SHADED_BACKDROP : FURLONG_PLAIN_BACKDROP))
    return;
  scout->backdrop = is_terrain ? FURLONG_SHADED_BACKDROP : FURLONG_PLAIN_BACKDROP;
  report->has_backdrop = TRUE;
  report->backdrop =
      is_terrain
          ? make_sheet (furlong_render_relief (job->source, job->canvas.is_linear, NULL), NULL)
          : furlong_sheet_new_backdrop (job->source, job->canvas.is_linear);
}

static gboolean
survey_ground (FurlongScout *scout, FurlongJob *job, FurlongReport *report)
{
  if (scout->navigator && scout->ground == report->request.ground)
    return TRUE;
  furlong_navigator_free (scout->navigator);
  scout->navigator = furlong_navigator_new (job, &report->error);
  scout->ground = report->request.ground;
  if (!scout->navigator)
    return FALSE;

  const FurlongGround *ground = &scout->navigator->scene->ground;

  report->has_blockages = TRUE;
  if (ground->blocked)
    report->blockages = make_sheet (
        furlong_render_kinds (ground->blocked, ground->width, ground->height, blockage_inks, NULL),
        NULL);
  return TRUE;
}

/* A pointer that cannot be reached is no error: the route just stays as it is. */
static void
follow_pointer (FurlongNavigator *navigator, FurlongJob *job, FurlongReport *report)
{
  FurlongPoint pointer = report->request.pointer;
  gint         index = (gint) job->points->len / 2;

  g_array_append_vals (job->points,
                       (gdouble[]) { job->source->x + pointer.x, job->source->y + pointer.y }, 2);

  FurlongRoute *longer = furlong_navigator_find (navigator, job, index, NULL);

  if (!longer)
    {
      g_array_set_size (job->points, job->points->len - 2);
      return;
    }
  furlong_route_free (report->route);
  report->route = longer;
  if (job->to_nearest)
    report->n_fixed = 0;
}

static FurlongSheet *
paint_area (FurlongNavigator *navigator, FurlongJob *job, const FurlongRoute *route, GError **error)
{
  g_autofree gfloat *detours = furlong_navigator_detours (navigator, job, route, error);
  FurlongCanvas      canvas = { .type = FURLONG_U8,
                                .is_color = TRUE,
                                .width = job->source->width,
                                .height = job->source->height,
                                .progress = &job->progress };
  FurlongColor       ink = furlong_ink_on_screen (job);

  if (!detours)
    return NULL;
  ink.channels[FURLONG_ALPHA] = CORRIDOR_OPACITY;
  if (job->render == FURLONG_RENDER_CORRIDOR)
    return make_sheet (furlong_render_area (&canvas, detours, &ink, error), error);

  g_autoptr (GArray) gradient = g_array_new (FALSE, FALSE, sizeof (FurlongColor));
  gfloat longest = furlong_measure_range (detours, canvas.width, canvas.height).greatest;

  g_array_append_vals (gradient, detour_inks, G_N_ELEMENTS (detour_inks));
  return make_sheet (
      furlong_render_ramp (&canvas, detours, TRUE, 0, longest > 0 ? longest : 1, gradient, error),
      error);
}

static void
find_routes (FurlongNavigator *navigator, FurlongJob *job, FurlongReport *report)
{
  report->route = furlong_navigator_find (navigator, job, report->request.moving, &report->error);
  report->lacks_points =
      job->points->len % 2 == 0
      && job->points->len / 2 + (job->start_region != NULL) + (job->end_region != NULL) < 2;
  report->n_fixed = report->route ? report->route->vertices->len : 0;
  if (report->request.follows)
    follow_pointer (navigator, job, report);
  if (!report->route)
    return;
  report->profile =
      furlong_profile_new (report->route, &navigator->scene->ground, navigator->scene->metric);
  if (report->request.wants_area)
    report->area =
        paint_area (navigator, job, report->route, report->error ? NULL : &report->error);
}

FurlongColor
furlong_ink_on_screen (const FurlongJob *job)
{
  FurlongColor ink = job->color;

  gdouble gray = furlong_luma (ink.channels[0], ink.channels[1], ink.channels[2]);

  if (!job->canvas.is_color)
    ink = (FurlongColor) { { gray, gray, gray, 1 } };
  for (gint channel = 0; job->canvas.is_linear && channel < 3; channel++)
    ink.channels[channel] = furlong_from_linear (ink.channels[channel]);
  return ink;
}

gpointer
furlong_scout_run (FurlongJob *job, gpointer data, GError **error G_GNUC_UNUSED)
{
  FurlongScout  *scout = data;
  FurlongReport *report = g_new0 (FurlongReport, 1);

  report->request = *(const FurlongRequest *) job->own;
  report->metric = (FurlongMetricId) job->metric.id;
  paint_backdrop (scout, job, report);
  if (survey_ground (scout, job, report))
    find_routes (scout->navigator, job, report);
  /* A whole answer is worth showing, however late. */
  report->is_stale =
      furlong_progress_is_cancelled (&job->progress)
      && (!report->route || g_error_matches (report->error, FURLONG_ERROR, FURLONG_ERROR_CANCELLED)
          || (report->request.follows && report->n_fixed == report->route->vertices->len));
  return report;
}

void
furlong_report_free (gpointer data)
{
  FurlongReport *report = data;

  if (!report)
    return;
  furlong_sheet_free (report->backdrop);
  furlong_sheet_free (report->blockages);
  furlong_sheet_free (report->area);
  g_clear_error (&report->error);
  furlong_route_free (report->route);
  furlong_profile_free (report->profile);
  g_free (report);
}
