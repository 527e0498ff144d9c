#include "field/search/patches.h"

#include <math.h>

#include "support/lock.h"
#include "support/memory.h"
#include "support/parallel.h"

/* From one patch to the next, which shares a row or a column with it. */
#define PITCH (FURLONG_PATCH - 1)
/* More would mostly wait for each other. */
#define MAX_WORKERS 8

struct FurlongPatches
{
  FurlongPatchGround ground;
  FurlongVisitFunc  *visit;

  /* The lock guards all that follows. Pixels need none: neighbours are never visited at once. */
  FurlongLock         lock;
  FurlongSchedule    *schedule;
  gint                n_visits, n_idle;
  gdouble             limit;
  gint64              budget;
  FurlongPatchesState state;
};

gboolean
furlong_patches_apply (const FurlongGraph *graph)
{
  return graph->step_sizes && graph->padding == 1 && !graph->tiles
         && !(graph->colors && graph->sizes_vary) && graph->metric->surface.rise_power == 1;
}

FurlongPatches *
furlong_patches_new (const FurlongGraph *graph, gboolean reverse, gdouble *sums, GError **error)
{
  FurlongSchedule *schedule =
      furlong_schedule_new (MAX (1, (graph->width + PITCH - 2) / PITCH),
                            MAX (1, (graph->height + PITCH - 2) / PITCH), error);

  if (!schedule)
    return NULL;

  FurlongPatches *patches = g_new (FurlongPatches, 1);

  *patches = (FurlongPatches) {
    .ground = { graph, reverse, sums },
    .visit = FURLONG_PICK_KERNEL (furlong_patch_visit),
    .schedule = schedule,
    .state = { .top = graph->height, .bottom = -1 },
  };
  g_mutex_init (&patches->lock.mutex);
  g_cond_init (&patches->lock.changed);
  return patches;
}

void
furlong_patches_free (FurlongPatches *patches)
{
  if (!patches)
    return;
  g_mutex_clear (&patches->lock.mutex);
  g_cond_clear (&patches->lock.changed);
  furlong_schedule_free (patches->schedule);
  g_free (patches);
}

void
furlong_patches_wake (FurlongPatches *patches, guint32 node)
{
  FurlongPoint at = furlong_graph_point (patches->ground.graph, node);

  for (gint y = (at.y - 1) / PITCH; y <= at.y / PITCH; y++)
    for (gint x = (at.x - 1) / PITCH; x <= at.x / PITCH; x++)
      furlong_schedule_wake (patches->schedule, (FurlongPoint) { x, y }, FURLONG_PLACE_MIDDLE,
                             patches->ground.sums[node]);
}

/* Called with the lock held, which it gives up during the sweeps. */
static void
visit_patch (FurlongPatches *patches, FurlongVisit *visit, gpointer scratch)
{
  FurlongPatchesState *state = &patches->state;
  gint                 top = visit->patch.y * PITCH;

  state->top = MIN (state->top, top);
  state->bottom = MAX (state->bottom, MIN (top + PITCH, patches->ground.graph->height - 1));
  patches->budget--;
  patches->n_visits++;
  if (patches->n_idle > 0 && furlong_schedule_has_next (patches->schedule, patches->limit))
    g_cond_signal (&patches->lock.changed);

  furlong_unlock (&patches->lock);
  patches->visit (&patches->ground, visit, scratch);
  furlong_lock (&patches->lock);

  patches->n_visits--;
  furlong_schedule_end (patches->schedule, visit);
}

static void
work (gint worker G_GNUC_UNUSED, gpointer scratch, gpointer data)
{
  FurlongPatches *patches = data;

  furlong_lock (&patches->lock);
  while (patches->budget > 0)
    {
      FurlongVisit visit;

      if (furlong_schedule_begin (patches->schedule, patches->limit, G_MAXINT, 1, &visit))
        visit_patch (patches, &visit, scratch);
      else if (patches->n_visits > 0)
        {
          patches->n_idle++;
          furlong_lock_wait (&patches->lock);
          patches->n_idle--;
        }
      else
        break;
    }
  g_cond_broadcast (&patches->lock.changed);
  furlong_unlock (&patches->lock);
}

gboolean
furlong_patches_advance (FurlongPatches *patches, gdouble limit, gint64 budget,
                         FurlongPatchesState *state, GError **error)
{
  patches->limit = limit;
  patches->budget = budget;
  if (!furlong_parallel (MAX_WORKERS, FURLONG_PATCH_SCRATCH, work, patches, NULL, error))
    return FALSE;
  *state = patches->state;
  state->n_pixels = patches->schedule->n_visited * PITCH * PITCH;
  /* Over free steps, more pixels may yet get the very sum that waits. */
  state->horizon = nextafter (furlong_schedule_front (patches->schedule), -1);
  return TRUE;
}
