#include "ui/view/compute.h"

#include "operation/shared/points.h"
#include "task/compare.h"
#include "ui/view/backdrop.h"
#include "ui/view/handles.h"
#include "ui/view/status.h"

/* In screen pixels. Panning by less needs no new result. */
#define WINDOW_RIM 150

void
furlong_outcome_free (FurlongOutcome *outcome)
{
  if (!outcome)
    return;
  furlong_result_free (outcome->result);
  furlong_screen_image_free (outcome->image);
  g_clear_pointer (&outcome->points, g_array_unref);
  g_clear_error (&outcome->error);
  g_free (outcome);
}

static gint
find_margin (const FurlongTask *task)
{
  return task->operation->margin ? task->operation->margin (task) : 0;
}

static GArray *
find_points (const FurlongTask *task)
{
  const FurlongPlaceSettings *places = furlong_task_group (task, furlong_place_arguments);

  return places ? places->points : NULL;
}

static gpointer
compute (FurlongTask *task, gconstpointer request, gpointer data, GError **error G_GNUC_UNUSED)
{
  const FurlongView *view = data;
  FurlongOutcome    *outcome = g_new (FurlongOutcome, 1);

  *outcome = (FurlongOutcome) {
    .request = *(const FurlongRequest *) request,
    .points = find_points (task) ? g_array_ref (find_points (task)) : NULL,
    .corner = { task->source->x - find_margin (task) + task->window.x,
                task->source->y - find_margin (task) + task->window.y },
    .reduction = task->reduction,
    .holds_numbers = furlong_task_rendering (task)->content == FURLONG_CONTENT_NUMBERS,
  };
  outcome->result = view->run ? view->run (task, request, view->own, &outcome->error)
                              : furlong_task_run (task, &outcome->error);
  if (outcome->result && outcome->result->picture)
    outcome->image = furlong_screen_image_new (outcome->result->picture,
                                               outcome->holds_numbers   ? FURLONG_TONE_STRETCHED
                                               : task->canvas.is_linear ? FURLONG_TONE_LINEAR
                                                                        : FURLONG_TONE_PERCEPTUAL,
                                               task->reduction, NULL);
  if (!outcome->result && furlong_progress_is_cancelled (&task->progress))
    g_clear_pointer (&outcome, furlong_outcome_free);
  return outcome;
}

static void
replace (FurlongOutcome **old, FurlongOutcome *outcome)
{
  furlong_outcome_free (*old);
  *old = outcome;
}

static void
receive (gpointer data, const GError *error G_GNUC_UNUSED, gpointer self)
{
  FurlongView    *view = self;
  FurlongOutcome *outcome = data;
  gboolean        is_last = outcome->request.number == view->n_requests;

  if (!outcome->request.is_lead)
    {
      replace (&view->shown, outcome);
      view->hovered_station = FURLONG_NOWHERE;
      view->is_working = !is_last;
      furlong_view_refine (view);
      furlong_view_lead (view);
    }
  else if (is_last && view->wants_lead)
    replace (&view->lead, outcome);
  else
    furlong_outcome_free (outcome);
  furlong_view_show_state (view);
}

FurlongWorker *
furlong_view_worker_new (FurlongView *view)
{
  return furlong_worker_new (
      &(FurlongWork) { compute, receive, (GDestroyNotify) furlong_outcome_free, view });
}

/* Full resolution if that is quick; otherwise as coarse as the budget asks and the zoom hides. */
static gint
choose_reduction (const FurlongView *view)
{
  const FurlongTask *task = view->task;
  gdouble            budget =
      task->operation->preview_pixels ? task->operation->preview_pixels (task) : INFINITY;
  gdouble needed = ceil (sqrt ((gdouble) view->viewport->width * view->viewport->height / budget));

  return (gint) MAX (1, MIN (needed, ceil (0.99 / view->viewport->zoom)));
}

/* The part of the drawable that is in view, with a rim of this many screen pixels */
static FurlongBox
find_visible (const FurlongView *view, gdouble rim)
{
  const FurlongRaster *frame = view->source.source;
  gdouble left = -rim, right = gtk_widget_get_allocated_width (view->viewport->area) + rim;
  gdouble top = -rim, bottom = gtk_widget_get_allocated_height (view->viewport->area) + rim;

  furlong_viewport_to_image (view->viewport, &left, &top);
  furlong_viewport_to_image (view->viewport, &right, &bottom);

  gint x = (gint) CLAMP (left - frame->x, 0, frame->width - 1);
  gint y = (gint) CLAMP (top - frame->y, 0, frame->height - 1);

  return (FurlongBox) { x, y, (gint) CLAMP (right + 1 - frame->x, x + 1, frame->width) - x,
                        (gint) CLAMP (bottom + 1 - frame->y, y + 1, frame->height) - y };
}

/* Empty for the whole drawable. */
static FurlongBox
choose_window (const FurlongView *view)
{
  const FurlongOperation *operation = view->task->operation;
  FurlongBox              box = find_visible (view, WINDOW_RIM);
  gdouble                 pixels = (gdouble) view->viewport->width * view->viewport->height;

  return operation->draws_windows && pixels > operation->preview_pixels (view->task)
                 && (gdouble) box.width * box.height < pixels / 2
             ? box
             : (FurlongBox) { 0 };
}

static gboolean
has_left_window (const FurlongView *view)
{
  FurlongBox seen = find_visible (view, 0), made = view->window;

  return made.width > 0
         && (seen.x < made.x || seen.x + seen.width > made.x + made.width || seen.y < made.y
             || seen.y + seen.height > made.y + made.height);
}

static void
note_progress (gdouble fraction, gpointer view)
{
  g_atomic_int_set (&((FurlongView *) view)->percent, (gint) (100 * fraction));
}

static void
submit (FurlongView *view, FurlongRequest request)
{
  FurlongTask *task = view->source.make_task (view->source.data, NULL);

  if (!task)
    return;
  task->is_preview = TRUE;
  if (request.is_lead)
    g_array_append_vals (find_points (task), (gdouble[]) { view->pointer.x, view->pointer.y }, 2);
  else
    {
      task->reduction = view->reduction = choose_reduction (view);
      task->window = view->window = choose_window (view);
      task->progress = (FurlongProgress) { .report = note_progress, .data = view };
      note_progress (0, view);
      view->n_requests++;
      view->is_working = TRUE;
    }
  request.number = view->n_requests;
  request.ground = view->n_grounds;
  furlong_worker_submit (view->worker, task, g_memdup2 (&request, sizeof request));
}

void
furlong_view_refine (FurlongView *view)
{
  const FurlongResult *result = furlong_view_result (view);

  if (!view->task || view->prompt || view->moving != FURLONG_NOWHERE)
    return;
  if (choose_reduction (view) < view->reduction || has_left_window (view)
      || (!view->is_working && result && result->is_rough))
    submit (view, (FurlongRequest) { .moving = FURLONG_NOWHERE });
}

void
furlong_view_lead (FurlongView *view)
{
  if (!view->wants_lead)
    replace (&view->lead, NULL);
  else if (!view->is_working)
    submit (view, (FurlongRequest) { .moving = furlong_view_count_points (view),
                                     .is_hurried = TRUE,
                                     .is_lead = TRUE });
}

/* Takes the task. */
static void
adopt (FurlongView *view, FurlongTask *task)
{
  const FurlongRaster *frame = task->source;
  gint                 margin = find_margin (task);

  if (furlong_task_ground (task)
      && !(view->task && furlong_backdrop_serves_both (task, view->task)))
    {
      view->n_grounds++;
      furlong_backdrop_update (&view->backdrop, view->source.make_task (view->source.data, NULL));
    }
  furlong_task_free (view->task);
  view->task = task;
  view->prompt = view->rules ? view->rules->ask (task) : NULL;
  /* A zoom that this causes must not start work of its own. */
  view->reduction = 0;
  view->window = (FurlongBox) { 0 };
  furlong_viewport_set_bounds (
      view->viewport, (GdkRectangle) { frame->x - margin, frame->y - margin,
                                       frame->width + 2 * margin, frame->height + 2 * margin });
}

void
furlong_view_update (FurlongView *view)
{
  GError      *error = NULL;
  FurlongTask *task = view->source.make_task (view->source.data, &error);

  if (task && view->task && furlong_tasks_agree (task, view->task))
    {
      furlong_task_free (task);
      return;
    }
  furlong_handles_read (view);
  replace (&view->lead, NULL);
  if (task)
    adopt (view, task);
  else
    {
      g_clear_pointer (&view->task, furlong_task_free);
      view->prompt = NULL;
    }
  if (task && !view->prompt)
    submit (view, (FurlongRequest) { .moving = view->moving, .is_hurried = TRUE });
  else
    {
      furlong_worker_cancel (view->worker);
      view->is_working = FALSE;
      view->hovered_station = FURLONG_NOWHERE;
      replace (&view->shown,
               error ? g_memdup2 (&(FurlongOutcome) { .error = error }, sizeof (FurlongOutcome))
                     : NULL);
    }
  furlong_view_show_state (view);
}
