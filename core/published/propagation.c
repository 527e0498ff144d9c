#include "published/propagation.h"

#include <math.h>

#include "support/memory.h"

/* For the result, a sum, and at most a graph with heights and a queue. */
#define BYTES_PER_PIXEL 26

static void
clear (FurlongPropagation *propagation)
{
  g_array_unref (propagation->steps);
  g_free (propagation->sums);
  g_free (propagation->lowered);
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
      || !(propagation->sums = furlong_new (gdouble, propagation->n_nodes, error)))
    return FALSE;
  propagation->lowered = g_new (guint32, propagation->steps->len);
  for (gssize node = 0; node < propagation->n_nodes; node++)
    propagation->sums[node] = -1;
  for (gint y = 0; y < ground->height; y++)
    for (gint x = 0; x < ground->width; x++)
      propagation->sums[furlong_propagation_node (propagation, x, y)] = *seed++ ? 0 : INFINITY;
  return TRUE;
}

gboolean
furlong_propagate (const FurlongFieldJob *job, FurlongOrderFunc *order, const FurlongRule *rule,
                   FurlongField *field, GError **error)
{
  g_auto (FurlongPropagation) propagation = {
    .job = job, .rule = rule, .steps = g_array_new (FALSE, FALSE, sizeof (FurlongStep))
  };
  gfloat *distance = field->distance;

  g_assert (!field->nearest && !field->steps);
  if (!start (&propagation, error) || !order (&propagation, error))
    return FALSE;
  for (gint y = 0; y < field->height; y++)
    for (gint x = 0; x < field->width; x++)
      *distance++ = (gfloat) (propagation.sums[furlong_propagation_node (&propagation, x, y)]
                              * job->metric->scale);
  return TRUE;
}
