/* The parallel transform of Rosenfeld and Pfaltz, as Thiel describes it: each pass reads only the
   sums that the last pass left. */
#include <math.h>
#include <string.h>

#include "published/effort.h"
#include "support/memory.h"

/* Lowers `next` to what the present sums offer. */
static gboolean
gather_offers (FurlongPropagation *propagation, gdouble *next, GError **error)
{
  for (guint32 node = 0; node < propagation->n_nodes; node++)
    {
      if (propagation->sums[node] < 0 || isinf (propagation->sums[node]))
        continue;
      if (!furlong_propagation_list (propagation, node, NULL, error))
        return FALSE;
      for (gint i = 0; i < propagation->n_offers; i++)
        {
          FurlongEntry offer = propagation->offers[i];

          next[offer.node] = MIN (next[offer.node], offer.distance);
        }
    }
  return TRUE;
}

gboolean
furlong_order_parallel (FurlongPropagation *propagation, GError **error)
{
  g_autofree gdouble *next = furlong_effort_check_parallel (propagation, error)
                                 ? furlong_new (gdouble, propagation->n_nodes, error)
                                 : NULL;

  if (!next)
    return FALSE;
  memcpy (next, propagation->sums, (gsize) propagation->n_nodes * sizeof *next);
  for (;;)
    {
      gboolean changed = FALSE;

      furlong_propagation_start_pass (propagation);
      if (!gather_offers (propagation, next, error))
        return FALSE;
      for (guint32 node = 0; node < propagation->n_nodes; node++)
        changed |= furlong_propagation_lower (propagation, (FurlongEntry) { next[node], node });
      if (!changed)
        return TRUE;
      if (!furlong_propagation_note_change (propagation, error))
        return FALSE;
    }
}
