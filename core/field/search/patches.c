#include "field/search/patches.h"

#include <math.h>

#include "field/patch-line.h"
#include "support/lock.h"
#include "support/memory.h"
#include "support/parallel.h"

/* This is the distance from one patch to the next, which shares a row or a column with it. */
#define PITCH (FURLONG_PATCH - 1)
/* More would mostly wait for each other. */
#define MAX_WORKERS 8

typedef struct
{
  FurlongTurn turn;
  guint8      sides;
  guint8      n_busy; /* This counts the visits under way to it and its neighbours. */
  guint8      visited;
} Patch;

struct FurlongPatches
{
  FurlongPatchGround ground;
  FurlongVisitFunc  *visit;
  gint               width, height; /* These count patches. */

  /* The lock guards all that follows. Pixels need none: neighbours are never visited at once. */
  FurlongLock         lock;
  Patch              *grid;
  GSequence          *line; /* The patches wait here, nearest first. */
  gint                n_visits, n_idle;
  gdouble             limit;
  gint64              budget;
  FurlongPatchesState state;
};

gboolean
furlong_patches_apply (const FurlongGraph *graph)
{
  return graph->heights && graph->padding == 1 && !graph->tiles
         && graph->metric->surface.rise_power == 1;
}

FurlongPatches *
furlong_patches_new (const FurlongGraph *graph, gboolean reverse, gdouble *sums, GError **error)
{
  gint   width = MAX (1, (graph->width + PITCH - 2) / PITCH);
  gint   height = MAX (1, (graph->height + PITCH - 2) / PITCH);
  Patch *grid = furlong_new0 (Patch, (gssize) width * height, error);

  if (!grid)
    return NULL;

  FurlongPatches *patches = g_new (FurlongPatches, 1);

  *patches = (FurlongPatches) {
    .ground = { graph, reverse, sums },
    .visit = FURLONG_PICK_KERNEL (furlong_patch_visit),
    .width = width,
    .height = height,
    .grid = grid,
    .line = g_sequence_new (NULL),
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
  g_sequence_free (patches->line);
  g_free (patches->grid);
  g_free (patches);
}

static Patch *
find_patch (const FurlongPatches *patches, gint x, gint y)
{
  return x >= 0 && x < patches->width && y >= 0 && y < patches->height
             ? patches->grid + (gssize) y * patches->width + x
             : NULL;
}

static void
wake (FurlongPatches *patches, gint x, gint y, gint side, gdouble sum)
{
  Patch *patch = isinf (sum) ? NULL : find_patch (patches, x, y);

  if (!patch)
    return;
  patch->sides |= (guint8) (1 << side);
  furlong_turn_request (&patch->turn, patches->line, sum);
}

void
furlong_patches_wake (FurlongPatches *patches, guint32 node)
{
  FurlongPoint at = furlong_graph_point (patches->ground.graph, node);

  for (gint y = (at.y - 1) / PITCH; y <= at.y / PITCH; y++)
    for (gint x = (at.x - 1) / PITCH; x <= at.x / PITCH; x++)
      wake (patches, x, y, FURLONG_SIDE_INSIDE, patches->ground.sums[node]);
}

static void
wake_neighbors (FurlongPatches *patches, FurlongPoint at, const FurlongVisit *visit)
{
  static const FurlongPoint beside[4] = { { 0, -1 }, { 0, 1 }, { -1, 0 }, { 1, 0 } };

  for (gint i = 0; i < 4; i++)
    {
      wake (patches, at.x + beside[i].x, at.y + beside[i].y, i ^ 1, visit->least_on_side[i]);
      wake (patches, at.x + (i & 1 ? 1 : -1), at.y + (i & 2 ? 1 : -1),
            i & 2 ? FURLONG_SIDE_TOP : FURLONG_SIDE_BOTTOM, visit->least_on_corner[i]);
    }
}

static void
count_visit (FurlongPatches *patches, FurlongPoint at, gint change)
{
  patches->n_visits += change;
  for (gint i = 0; i < 9; i++)
    {
      Patch *patch = find_patch (patches, at.x + i % 3 - 1, at.y + i / 3 - 1);

      if (patch)
        patch->n_busy = (guint8) (patch->n_busy + change);
    }
}

/* Returns the nearest waiting patch that no other thread is touching, or NULL. */
static Patch *
find_next (const FurlongPatches *patches)
{
  for (GSequenceIter *place = g_sequence_get_begin_iter (patches->line);
       !g_sequence_iter_is_end (place); place = g_sequence_iter_next (place))
    {
      Patch *patch = g_sequence_get (place);

      if (patch->turn.least > patches->limit)
        break;
      if (patch->n_busy == 0)
        return patch;
    }
  return NULL;
}

/* This is called with the lock held, which it gives up during the sweeps. */
static void
visit_patch (FurlongPatches *patches, Patch *patch, gpointer scratch)
{
  FurlongPatchesState *state = &patches->state;
  FurlongPoint         at = furlong_point_at (patch - patches->grid, patches->width);
  FurlongVisit         visit = { .corner = { at.x * PITCH, at.y * PITCH }, .sides = patch->sides };

  state->n_pixels += patch->visited ? 0 : PITCH * PITCH;
  state->top = MIN (state->top, visit.corner.y);
  state->bottom =
      MAX (state->bottom, MIN (visit.corner.y + PITCH, patches->ground.graph->height - 1));
  g_sequence_remove (patch->turn.place);
  *patch = (Patch) { .visited = TRUE };
  patches->budget--;
  count_visit (patches, at, 1);
  if (patches->n_idle > 0 && find_next (patches))
    g_cond_signal (&patches->lock.changed);

  furlong_unlock (&patches->lock);
  patches->visit (&patches->ground, &visit, scratch);
  furlong_lock (&patches->lock);

  count_visit (patches, at, -1);
  wake_neighbors (patches, at, &visit);
}

static void
work (gint worker G_GNUC_UNUSED, gpointer scratch, gpointer data)
{
  FurlongPatches *patches = data;

  furlong_lock (&patches->lock);
  while (patches->budget > 0)
    {
      Patch *patch = find_next (patches);

      if (patch)
        visit_patch (patches, patch, scratch);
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

  const Patch *next = g_sequence_is_empty (patches->line)
                          ? NULL
                          : g_sequence_get (g_sequence_get_begin_iter (patches->line));

  *state = patches->state;
  /* Over free steps, more pixels may yet get the very sum that waits. */
  state->horizon = next ? nextafter (next->turn.least, -1) : G_MAXDOUBLE;
  return TRUE;
}
