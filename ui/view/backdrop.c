#include "ui/view/backdrop.h"

#include "operation/shared/ink.h"
#include "task/compare.h"
#include "ui/view/status.h"

static const FurlongColor blockage_inks[] = {
  [FURLONG_OBSTACLE] = { { 0.16, 0.17, 0.24, 0.7 } },
  [FURLONG_NO_DATA] = { { 0.5, 0.67, 0.83, 0.6 } },
  [FURLONG_TOO_CLOSE] = { { 0.16, 0.17, 0.24, 0.15 } },
  [FURLONG_WATER] = { { 0.5, 0.67, 0.83, 0.6 } },
  [FURLONG_OUTSIDE] = { { 0.16, 0.17, 0.24, 0.15 } },
};

static const FurlongColor slow_ink = { { 0.85, 0.3, 0.05, 1 } }, quick_ink = { { 1, 1, 0.75, 1 } };

static gboolean
shows_relief (const FurlongTask *task)
{
  return furlong_task_ink (task)->add_relief
         || ((task->georeference || furlong_task_is_on_surface (task))
             && !furlong_task_metric_info (task)->reads_costs
             && !furlong_task_metric_info (task)->reads_colors
             && furlong_task_rendering (task)->content != FURLONG_CONTENT_SOURCE_COLORS);
}

gboolean
furlong_backdrop_serves_both (const FurlongTask *one, const FurlongTask *other)
{
  return shows_relief (one) == shows_relief (other)
         && furlong_tasks_agree_on (one, other, furlong_ground_arguments);
}

/* Friction is a factor, so half and twice are tinted alike: 2 shows at 16 %, 5 at 33 %, 100 at 68
 * %. */
static void
tint_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const FurlongBackdrop *backdrop = data;
  const FurlongGround   *ground = &backdrop->setup->ground;

  for (gint x = 0; x < ground->width; x++)
    {
      gssize       pixel = (gssize) y * ground->width + x;
      gdouble      friction = ground->friction ? ground->friction[pixel] : 1;
      FurlongColor ink = friction < 1 ? quick_ink : slow_ink;

      if (ground->blocked && ground->blocked[pixel])
        ink = blockage_inks[ground->blocked[pixel]];
      else
        ink.channels[FURLONG_ALPHA] = 1 - sqrt (sqrt (friction < 1 ? friction : 1 / friction));
      /* A relief shows its water already, and a tint would wash out what lies on that. */
      if (backdrop->relief && ground->blocked && ground->blocked[pixel] == FURLONG_WATER)
        ink.channels[FURLONG_ALPHA] = 0;
      for (gint channel = 0; channel < 4; channel++)
        channels[channel][x] = ink.channels[channel];
    }
}

/* Takes the picture, which may be NULL. */
static FurlongScreenImage *
make_image (FurlongRaster *picture)
{
  g_autoptr (FurlongRaster) taken = picture;

  return taken ? furlong_screen_image_new (taken, FURLONG_TONE_PERCEPTUAL, 1, NULL) : NULL;
}

static gpointer
paint (FurlongTask *task, gconstpointer request G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED,
       GError **error)
{
  FurlongBackdrop painted = { .setup = furlong_setup_new (task, error) };
  FurlongCanvas   canvas = { .type = FURLONG_U8,
                             .is_color = TRUE,
                             .width = task->source->width,
                             .height = task->source->height,
                             .progress = &task->progress };

  if (!painted.setup)
    return NULL;
  if (shows_relief (task))
    painted.relief = make_image (furlong_setup_draw_relief (painted.setup, task, canvas, NULL));
  if (painted.setup->blocked || painted.setup->friction)
    painted.tints = make_image (furlong_paint (&canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES,
                                               tint_row, &painted, NULL));
  if (!furlong_progress_is_cancelled (&task->progress))
    return g_memdup2 (&painted, sizeof painted);
  furlong_backdrop_clear (&painted);
  return NULL;
}

static void
free_painted (gpointer painted)
{
  furlong_backdrop_clear (painted);
  g_free (painted);
}

/* After an error the last ground stays. The result's worker meets the same error, and reports it.
 */
static void
receive (gpointer outcome, const GError *error G_GNUC_UNUSED, gpointer data)
{
  FurlongView     *view = data;
  FurlongBackdrop *backdrop = &view->backdrop, *painted = outcome;

  if (painted)
    {
      FurlongBackdrop old = { .setup = backdrop->setup,
                              .relief = backdrop->relief,
                              .tints = backdrop->tints };

      backdrop->setup = painted->setup;
      backdrop->relief = painted->relief;
      backdrop->tints = painted->tints;
      furlong_backdrop_clear (&old);
      g_free (painted);
    }
  furlong_view_show_state (view);
}

void
furlong_backdrop_init (FurlongView *view)
{
  view->backdrop.worker =
      furlong_worker_new (&(FurlongWork) { paint, receive, free_painted, view });
  if (view->source.source->data)
    view->backdrop.plain =
        furlong_screen_image_new_backdrop (view->source.source, view->source.is_linear);
}

void
furlong_backdrop_clear (FurlongBackdrop *backdrop)
{
  FurlongScreenImage *images[] = { backdrop->plain, backdrop->relief, backdrop->tints,
                                   backdrop->layers[0], backdrop->layers[1] };

  g_clear_pointer (&backdrop->worker, furlong_worker_free);
  furlong_setup_free (backdrop->setup);
  for (gsize i = 0; i < G_N_ELEMENTS (images); i++)
    furlong_screen_image_free (images[i]);
}

void
furlong_backdrop_update (FurlongBackdrop *backdrop, FurlongTask *task)
{
  if (task)
    furlong_worker_submit (backdrop->worker, task, NULL);
}

void
furlong_backdrop_forget_layers (FurlongBackdrop *backdrop)
{
  for (gsize i = 0; i < G_N_ELEMENTS (backdrop->layers); i++)
    {
      g_clear_pointer (&backdrop->layers[i], furlong_screen_image_free);
      backdrop->has_layers[i] = FALSE;
    }
}

void
furlong_backdrop_draw (FurlongView *view, cairo_t *cr)
{
  FurlongBackdrop     *backdrop = &view->backdrop;
  const FurlongRaster *source = view->source.source;
  FurlongPoint         corner = { source->x, source->y };
  /* GIMP shows deep grays as a blank, so our own picture of them stands in for their layer. */
  gboolean only_above =
      backdrop->relief || (source->data && source->n_colors == 1 && source->type != FURLONG_U8);

  furlong_screen_image_draw (backdrop->relief ? backdrop->relief : backdrop->plain, cr, corner, 1);
  if (!backdrop->setup && furlong_worker_is_busy (backdrop->worker))
    return;
  if (!backdrop->has_layers[only_above])
    backdrop->layers[only_above] = view->source.read_layers (only_above, view->source.data);
  backdrop->has_layers[only_above] = TRUE;
  furlong_screen_image_draw (backdrop->layers[only_above], cr, (FurlongPoint) { 0, 0 }, 1);
  furlong_screen_image_draw (backdrop->tints, cr, corner, 1);
}
