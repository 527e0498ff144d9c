#include "published/propagation.h"

#include <math.h>

#include "support/memory.h"

/* For the result, a sum and its marks, and at most a graph with heights and a queue. */
#define BYTES_PER_PIXEL 27

#define VISITS_PER_REPORT 4096

/* A job that no estimate has refused is given up after about an hour's work. */
#define MOST_SECONDS 3600

static void
clear (FurlongPropagation *propagation)
{
  g_array_unref (propagation->steps);
  g_free (propagation->sums);
  g_free (propagation->marks);
  g_free (propagation->offers);
  g_free (propagation->counts);
  g_free (propagation->lengths);
  g_free (propagation->table);
  furlong_graph_free (propagation->graph);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FurlongPropagation, clear)

void
furlong_propagation_pad (FurlongPropagation *propagation, gint padding)
{
  const FurlongGround *ground = &propagation->job->ground;

  propagation->padding = padding;
  propagation->stride = ground->width + 2 * padding;
  propagation->n_nodes = (gssize) propagation->stride * (ground->height + 2 * padding);
}

static gboolean
start (FurlongPropagation *propagation, GError **error)
{
  const FurlongGround *ground = &propagation->job->ground;
  const guint8        *seed = propagation->job->seeds;

  if (!furlong_check_memory ((gdouble) furlong_ground_size (ground) * BYTES_PER_PIXEL, error)
      || !propagation->rule->prepare (propagation, error)
      || !(propagation->sums = furlong_new (gdouble, propagation->n_nodes, error))
      || !(propagation->marks = furlong_new0 (guint8, propagation->n_nodes, error))
      || (propagation->watch->wants_counts
          && !(propagation->counts = furlong_new0 (guint32, propagation->n_nodes, error))))
    return FALSE;
  propagation->offers = g_new (FurlongEntry, propagation->steps->len);
  propagation->expected_visits = (gdouble) propagation->n_nodes;
  for (gssize node = 0; node < propagation->n_nodes; node++)
    propagation->sums[node] = -1;
  for (gint y = 0; y < ground->height; y++)
    for (gint x = 0; x < ground->width; x++, seed++)
      {
        guint32 node = furlong_propagation_node (propagation, x, y);

        propagation->sums[node] = *seed ? 0 : INFINITY;
        propagation->marks[node] = *seed ? FURLONG_MARK_SEED : 0;
      }
  return TRUE;
}

static gfloat
distance_at (const FurlongPropagation *propagation, guint32 node)
{
  return (gfloat) (propagation->sums[node] * propagation->job->metric->scale);
}

/* The second run of a signed field starts from the pixels that the first has measured. */
static void
write_state (const FurlongPropagation *propagation)
{
  const FurlongWatch *watch = propagation->watch;
  gint                left = (propagation->job->ground.width - watch->width) / 2;
  gint                top = (propagation->job->ground.height - watch->height) / 2;

  for (gint y = 0; watch->state && y < watch->height; y++)
    for (gint x = 0; x < watch->width; x++)
      {
        guint32 node = furlong_propagation_node (propagation, left + x, top + y);

        if (watch->n_runs == 0 || !furlong_propagation_is_seed (propagation, node))
          watch->state[(gssize) y * watch->width + x] = propagation->counts
                                                            ? (gfloat) propagation->counts[node]
                                                            : distance_at (propagation, node);
      }
}

static gboolean
pause_if_due (const FurlongPropagation *propagation, GError **error)
{
  FurlongWatch *watch = propagation->watch;

  if (watch->tally.changes != watch->next_pause)
    return TRUE;
  write_state (propagation);
  watch->next_pause = -1;
  return watch->pause (watch, error);
}

gboolean
furlong_propagation_note_change (FurlongPropagation *propagation, GError **error)
{
  propagation->watch->tally.changes++;
  return pause_if_due (propagation, error);
}

gdouble
furlong_propagation_seconds (const FurlongPropagation *propagation, gdouble visits)
{
  return visits * (20 + 6 * propagation->steps->len) * 1e-9;
}

gboolean
furlong_propagation_note_visit (FurlongPropagation *propagation, GError **error)
{
  if (propagation->n_visits++ % VISITS_PER_REPORT != 0)
    return TRUE;

  gdouble visits = (gdouble) propagation->n_visits;

  if (furlong_propagation_seconds (propagation, visits) > MOST_SECONDS)
    return furlong_fail_slow (error);
  /* The bar slows down as it fills, in case the estimate is low. */
  return furlong_progress_update (propagation->job->progress,
                                  tanh (1.5 * visits / propagation->expected_visits), error);
}

gboolean
furlong_propagation_list (FurlongPropagation *propagation, guint32 node, const guint8 *mask,
                          GError **error)
{
  propagation->n_offers = 0;
  propagation->rule->offer (propagation, node, mask);
  return furlong_propagation_note_visit (propagation, error);
}

gboolean
furlong_propagation_visit (FurlongPropagation *propagation, guint32 node, const guint8 *mask,
                           GError **error)
{
  if (!furlong_propagation_list (propagation, node, mask, error))
    return FALSE;
  for (gint i = 0; i < propagation->n_offers; i++)
    furlong_propagation_lower (propagation, propagation->offers[i]);
  return propagation->n_offers == 0 || furlong_propagation_note_change (propagation, error);
}

void
furlong_propagation_start_pass (FurlongPropagation *propagation)
{
  guint8 *marks = propagation->marks;

  for (gssize node = 0, count = propagation->n_nodes; node < count; node++)
    marks[node] &= FURLONG_MARK_SEED;
  propagation->has_passes = TRUE;
  propagation->watch->tally.passes++;
}

gboolean
furlong_fail_slow (GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                       _ ("This algorithm is too slow for a layer of this size: it could take "
                          "hours. Crop the layer or scale it down, or choose the automatic "
                          "algorithm."));
}

gboolean
furlong_propagate (const FurlongFieldJob *job, FurlongOrderFunc *order, const FurlongRule *rule,
                   FurlongField *field, GError **error)
{
  FurlongWatch                unwatched = { .next_pause = -1 };
  FurlongWatch               *watch = furlong_watch_find (job->progress);
  g_auto (FurlongPropagation) propagation = {
    .job = job,
    .rule = rule,
    .steps = g_array_new (FALSE, FALSE, sizeof (FurlongStep)),
    .watch = watch ? watch : &unwatched,
  };
  gfloat *distance = field->distance;

  g_assert (!field->nearest && !field->steps);
  if (!start (&propagation, error) || !pause_if_due (&propagation, error)
      || !order (&propagation, error))
    return FALSE;
  write_state (&propagation);
  propagation.watch->n_runs++;
  for (gint y = 0; y < field->height; y++)
    for (gint x = 0; x < field->width; x++)
      *distance++ = distance_at (&propagation, furlong_propagation_node (&propagation, x, y));
  return TRUE;
}
