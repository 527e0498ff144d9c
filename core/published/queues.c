/* Orders that spread from the seeds: a pixel is visited after its sum has been lowered. */
#include "published/propagation.h"
#include "support/memory.h"
#include "support/queue.h"

#define VISITS_PER_REPORT 4096

static gboolean
report (const FurlongPropagation *propagation, gint64 visits, GError **error)
{
  return visits % VISITS_PER_REPORT != 0
         || furlong_progress_update (propagation->job->progress,
                                     (gdouble) visits / (gdouble) propagation->n_nodes, error);
}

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
    if (propagation->sums[node] == 0)
      ring[tail++] = node;
  while (head < tail)
    {
      guint32 node = ring[head++ % size];

      is_waiting[node] = FALSE;
      for (gint i = 0, count = furlong_propagation_visit (propagation, node, NULL); i < count; i++)
        if (!is_waiting[propagation->lowered[i]])
          {
            is_waiting[propagation->lowered[i]] = TRUE;
            ring[tail++ % size] = propagation->lowered[i];
          }
      if (!report (propagation, head, error))
        return FALSE;
    }
  return TRUE;
}

/* The thesis's binary heap, where the automatic algorithm has buckets. */
typedef struct
{
  FurlongEntry *entries;
  gsize         length, capacity;
} Heap;

static gboolean
heap_push (Heap *heap, FurlongEntry entry, GError **error)
{
  if (heap->length == heap->capacity)
    {
      gsize   capacity = 2 * heap->capacity + 64;
      gdouble bytes = (gdouble) (capacity * sizeof entry);

      if (!furlong_check_memory (bytes, error))
        return FALSE;

      FurlongEntry *entries = g_try_renew (FurlongEntry, heap->entries, capacity);

      if (!entries)
        return furlong_fail_memory (bytes, error);
      *heap = (Heap) { entries, heap->length, capacity };
    }

  gsize at = heap->length++;

  for (; at > 0 && entry.distance < heap->entries[(at - 1) / 2].distance; at = (at - 1) / 2)
    heap->entries[at] = heap->entries[(at - 1) / 2];
  heap->entries[at] = entry;
  return TRUE;
}

static FurlongEntry
heap_pop (Heap *heap)
{
  FurlongEntry *entries = heap->entries, least = entries[0], last = entries[--heap->length];
  gsize         at = 0;

  for (gsize child = 1; child < heap->length; at = child, child = 2 * at + 1)
    {
      child += child + 1 < heap->length && entries[child + 1].distance < entries[child].distance;
      if (last.distance <= entries[child].distance)
        break;
      entries[at] = entries[child];
    }
  entries[at] = last;
  return least;
}

static gboolean
visit_and_push (FurlongPropagation *propagation, guint32 node, Heap *heap, GError **error)
{
  for (gint i = 0, count = furlong_propagation_visit (propagation, node, NULL); i < count; i++)
    {
      guint32 next = propagation->lowered[i];

      if (!heap_push (heap, (FurlongEntry) { propagation->sums[next], next }, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
furlong_order_nearest_first (FurlongPropagation *propagation, GError **error)
{
  Heap     heap = { 0 };
  gboolean ok = TRUE;
  gint64   visits = 0;

  /* The seeds would all leave the heap first, so they need not enter it. */
  for (guint32 node = 0; ok && node < propagation->n_nodes; node++)
    if (propagation->sums[node] == 0)
      ok =
          visit_and_push (propagation, node, &heap, error) && report (propagation, ++visits, error);
  while (ok && heap.length > 0)
    {
      FurlongEntry entry = heap_pop (&heap);

      /* An entry is out of date if its node has been lowered since. */
      if (entry.distance == propagation->sums[entry.node])
        ok = visit_and_push (propagation, entry.node, &heap, error)
             && report (propagation, ++visits, error);
    }
  g_free (heap.entries);
  return ok;
}
