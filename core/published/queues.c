/* Orders that spread from the seeds: a pixel is visited after its sum has been lowered. */
#include "published/effort.h"
#include "published/pile.h"
#include "support/memory.h"

/* A node waits at most once at a time, so a ring with room for all never overflows. */
gboolean
furlong_order_first_in (FurlongPropagation *propagation, GError **error)
{
  gssize              size = propagation->n_nodes;
  g_autofree guint32 *ring = furlong_new (guint32, size, error);
  g_autofree guint8  *is_waiting = ring ? furlong_new0 (guint8, size, error) : NULL;
  gint64              head = 0, tail = 0;

  if (!is_waiting)
    return FALSE;
  for (guint32 node = 0; node < size; node++)
    if (furlong_propagation_is_seed (propagation, node))
      ring[tail++] = node;
  while (head < tail)
    {
      guint32 node = ring[head++ % size];

      is_waiting[node] = FALSE;
      if (!furlong_propagation_visit (propagation, node, NULL, error))
        return FALSE;
      for (gint i = 0; i < propagation->n_offers; i++)
        if (!is_waiting[propagation->offers[i].node])
          {
            is_waiting[propagation->offers[i].node] = TRUE;
            ring[tail++ % size] = propagation->offers[i].node;
          }
    }
  return TRUE;
}

static gboolean
visit_and_push (FurlongPropagation *propagation, guint32 node, FurlongPile *heap, GError **error)
{
  gboolean ok = furlong_propagation_visit (propagation, node, NULL, error);

  for (gint i = 0; ok && i < propagation->n_offers; i++)
    ok = furlong_heap_push (heap, propagation->offers[i], error);
  return ok;
}

gboolean
furlong_order_nearest_first (FurlongPropagation *propagation, GError **error)
{
  g_auto (FurlongPile) heap = { 0 };
  gboolean             ok = TRUE;

  /* The seeds would all leave the heap first, so they need not enter it. */
  for (guint32 node = 0; ok && node < propagation->n_nodes; node++)
    if (furlong_propagation_is_seed (propagation, node))
      ok = visit_and_push (propagation, node, &heap, error);
  while (ok && heap.length > 0)
    {
      FurlongEntry entry = furlong_heap_pop (&heap);

      /* An entry is out of date if its node has been lowered since. */
      if (entry.distance == propagation->sums[entry.node])
        ok = visit_and_push (propagation, entry.node, &heap, error);
    }
  return ok;
}

/* The nearest of the lowered neighbours comes off first. A fixed order repeats more work. */
static gboolean
visit_and_stack (FurlongPropagation *propagation, guint32 node, FurlongPile *stack, GError **error)
{
  gsize    bottom = stack->length;
  gboolean ok = furlong_propagation_visit (propagation, node, NULL, error);

  for (gint i = 0; ok && i < propagation->n_offers; i++)
    {
      FurlongEntry offer = propagation->offers[i];
      gsize        at = stack->length;

      if (!furlong_stack_push (stack, offer, error))
        return FALSE;
      for (; at > bottom && stack->entries[at - 1].distance < offer.distance; at--)
        stack->entries[at] = stack->entries[at - 1];
      stack->entries[at] = offer;
    }
  return ok;
}

/* The stack holds the calls that the recursion has yet to make. The processor's own would overflow:
 * one path can wind through every pixel.
 */
gboolean
furlong_order_depth_first (FurlongPropagation *propagation, GError **error)
{
  g_auto (FurlongPile) stack = { 0 };
  gboolean             ok = furlong_effort_check_recursion (propagation, error);

  for (guint32 node = 0; ok && node < propagation->n_nodes; node++)
    {
      if (furlong_propagation_is_seed (propagation, node))
        ok = visit_and_stack (propagation, node, &stack, error);
      while (ok && stack.length > 0)
        {
          FurlongEntry entry = stack.entries[--stack.length];

          if (entry.distance == propagation->sums[entry.node])
            ok = visit_and_stack (propagation, entry.node, &stack, error);
        }
    }
  return ok;
}
