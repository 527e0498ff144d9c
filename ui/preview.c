#include "ui/preview.h"

#include <math.h>

#include "ui/form.h"

typedef struct
{
  FurlongResult      *result;
  FurlongScreenImage *backdrop, *relief, *image;
  gint                reduction, margin;
  gboolean            is_stretched;
} Outcome;

static void
free_outcome (gpointer data)
{
  Outcome *outcome = data;

  furlong_result_free (outcome->result);
  furlong_screen_image_free (outcome->backdrop);
  furlong_screen_image_free (outcome->relief);
  furlong_screen_image_free (outcome->image);
  g_free (outcome);
}

static FurlongTone
find_tone (const FurlongTask *task, gboolean holds_numbers)
{
  return holds_numbers            ? FURLONG_TONE_STRETCHED
         : task->canvas.is_linear ? FURLONG_TONE_LINEAR
                                  : FURLONG_TONE_PERCEPTUAL;
}

static gint
find_margin (const FurlongTask *task)
{
  return task->operation->margin ? task->operation->margin (task) : 0;
}

static gpointer
compute (FurlongTask *task, gconstpointer wants_backdrop, gpointer data G_GNUC_UNUSED,
         GError **error)
{
  Outcome outcome = { .reduction = task->reduction,
                      .margin = find_margin (task),
                      .is_stretched =
                          furlong_task_rendering (task)->content == FURLONG_CONTENT_NUMBERS };

  /* The backdrop is delivered even with an error, so that there is something to click on. */
  if (*(const gboolean *) wants_backdrop && task->source->data)
    outcome.backdrop = furlong_screen_image_new_backdrop (task->source, task->canvas.is_linear);

  outcome.result = furlong_task_run (task, error);
  if (outcome.result)
    {
      outcome.image = furlong_screen_image_new (
          outcome.result->picture, find_tone (task, outcome.is_stretched), task->reduction, error);
      if (outcome.result->relief)
        outcome.relief = furlong_screen_image_new (outcome.result->relief, find_tone (task, FALSE),
                                                   task->reduction, NULL);
      g_clear_pointer (&outcome.result->picture, furlong_raster_unref);
    }
  return outcome.image || outcome.backdrop || outcome.result ? g_memdup2 (&outcome, sizeof outcome)
                                                             : NULL;
}

static void
show (gpointer data, const GError *error, gpointer self)
{
  FurlongPreview   *preview = self;
  Outcome           nothing = { .reduction = 1 }, *outcome = data ? data : &nothing;
  g_autofree gchar *reduced =
      g_strdup_printf (_ ("Preview at 1/%d resolution. Zoom in for more."), outcome->reduction);

  if (!preview->backdrop)
    preview->backdrop = g_steal_pointer (&outcome->backdrop);
  if (!g_error_matches (error, FURLONG_ERROR, FURLONG_ERROR_CANCELLED))
    {
      furlong_screen_image_free (preview->image);
      furlong_screen_image_free (preview->relief);
      preview->image = g_steal_pointer (&outcome->image);
      preview->margin = preview->image ? outcome->margin : 0;
      furlong_viewport_set_size (preview->viewport, preview->source.width + 2 * preview->margin,
                                 preview->source.height + 2 * preview->margin);
      preview->relief = g_steal_pointer (&outcome->relief);
      gtk_label_set_text (GTK_LABEL (preview->note),
                          error                    ? ""
                          : outcome->reduction > 1 ? reduced
                          : outcome->is_stretched ? _ ("The numbers are shown from black to white.")
                                                  : "");
      preview->source.done (error ? NULL : outcome->result, error, preview->source.data);
    }
  furlong_viewport_set_busy (preview->viewport, furlong_worker_is_busy (preview->worker));
  gtk_widget_queue_draw (preview->viewport->area);
  if (data)
    free_outcome (data);
}

/* Full resolution if that is quick; otherwise as coarse as the budget asks and the zoom hides. */
static gint
choose_reduction (const FurlongPreview *preview)
{
  gdouble needed =
      ceil (sqrt ((gdouble) preview->source.width * preview->source.height / preview->budget));
  gdouble hidden = ceil (0.99 / preview->viewport->zoom);

  return (gint) MAX (1, MIN (needed, hidden));
}

void
furlong_preview_invalidate (FurlongPreview *preview)
{
  g_autoptr (GError) error = NULL;
  FurlongTask       *task = preview->source.make_task (preview->source.data, &error);

  if (!task)
    {
      furlong_worker_cancel (preview->worker);
      show (NULL, error, preview);
      return;
    }
  /* Each task paints the backdrop until one has delivered it, since any of them may be dropped. */
  gboolean wants_backdrop = !preview->backdrop;

  task->is_preview = TRUE;
  preview->budget =
      task->operation->preview_pixels ? task->operation->preview_pixels (task) : INFINITY;
  /* The margin takes its share. */
  preview->budget /= (1 + 2.0 * find_margin (task) / preview->source.width)
                     * (1 + 2.0 * find_margin (task) / preview->source.height);
  preview->reduction = task->reduction = choose_reduction (preview);
  furlong_worker_submit (preview->worker, task, g_memdup2 (&wants_backdrop, sizeof wants_backdrop));
  furlong_viewport_set_busy (preview->viewport, TRUE);
}

void
furlong_preview_set_marks (FurlongPreview *preview, const GArray *points,
                           const FurlongRaster *frame)
{
  g_array_set_size (preview->points, 0);
  for (guint i = 0; points && i < points->len; i++)
    g_array_append_vals (preview->points,
                         (gdouble[]) { floor (g_array_index (points, gdouble, i)) + 0.5
                                       - (i % 2 ? frame->y : frame->x) },
                         1);
}

static void
zoomed (gpointer data)
{
  FurlongPreview *preview = data;

  if (preview->reduction > 1 && choose_reduction (preview) < preview->reduction)
    furlong_preview_invalidate (preview);
}

static void
draw (cairo_t *cr, gpointer data)
{
  const FurlongPreview *preview = data;

  cairo_save (cr);
  cairo_translate (cr, preview->margin, preview->margin);
  cairo_rectangle (cr, 0, 0, preview->source.width, preview->source.height);
  cairo_clip (cr);
  furlong_screen_image_draw (preview->backdrop, cr, 1);
  cairo_restore (cr);
  furlong_screen_image_draw (preview->relief, cr, 1);
  furlong_screen_image_draw (preview->image, cr, 1);
}

static void
draw_points (cairo_t *cr, gpointer data)
{
  const FurlongPreview *preview = data;

  for (guint i = 0; i + 1 < preview->points->len; i += 2)
    {
      gdouble x = g_array_index (preview->points, gdouble, i) + preview->margin,
              y = g_array_index (preview->points, gdouble, i + 1) + preview->margin;

      furlong_viewport_to_screen (preview->viewport, &x, &y);
      cairo_arc (cr, x, y, 3.5, 0, 2 * G_PI);
      cairo_set_source_rgb (cr, 1, 1, 1);
      cairo_fill_preserve (cr);
      cairo_set_source_rgb (cr, 0, 0, 0);
      cairo_set_line_width (cr, 1);
      cairo_stroke (cr);
    }
}

static void
clicked (FurlongPoint pixel, gpointer data)
{
  const FurlongPreview *preview = data;

  pixel = (FurlongPoint) { pixel.x - preview->margin, pixel.y - preview->margin };
  if (preview->clicked && pixel.x >= 0 && pixel.x < preview->source.width && pixel.y >= 0
      && pixel.y < preview->source.height)
    preview->clicked (pixel, preview->source.data);
}

static void
destroy (FurlongPreview *preview)
{
  furlong_worker_free (preview->worker);
  furlong_screen_image_free (preview->backdrop);
  furlong_screen_image_free (preview->relief);
  furlong_screen_image_free (preview->image);
  g_array_unref (preview->points);
  g_free (preview);
}

FurlongPreview *
furlong_preview_new (const FurlongPreviewSource *source)
{
  FurlongPreview       *preview = g_new0 (FurlongPreview, 1);
  FurlongViewportClient client = {
    .draw = draw, .draw_marks = draw_points, .zoomed = zoomed, .clicked = clicked, .data = preview
  };

  preview->source = *source;
  preview->viewport = furlong_viewport_new (source->width, source->height, &client);
  preview->widget = preview->viewport->widget;
  preview->worker = furlong_worker_new (&(FurlongWork) { compute, show, free_outcome, preview });
  preview->points = g_array_new (FALSE, FALSE, sizeof (gdouble));
  preview->note = furlong_hint_new (NULL);
  gtk_box_pack_start (GTK_BOX (preview->viewport->bar), preview->note, TRUE, TRUE, 0);
  g_signal_connect_swapped (preview->widget, "destroy", G_CALLBACK (destroy), preview);
  return preview;
}
