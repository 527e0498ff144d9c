#include "published/pile.h"

#include "support/memory.h"

gboolean
furlong_stack_push (FurlongPile *stack, FurlongEntry entry, GError **error)
{
  if (stack->length == stack->capacity)
    {
      gsize   capacity = 2 * stack->capacity + 64;
      gdouble bytes = (gdouble) (capacity * sizeof entry);

      if (!furlong_check_memory (bytes, error))
        return FALSE;

      FurlongEntry *entries = g_try_renew (FurlongEntry, stack->entries, capacity);

      if (!entries)
        return furlong_fail_memory (bytes, error);
      *stack = (FurlongPile) { entries, stack->length, capacity };
    }
  stack->entries[stack->length++] = entry;
  return TRUE;
}

gboolean
furlong_heap_push (FurlongPile *heap, FurlongEntry entry, GError **error)
{
  if (!furlong_stack_push (heap, entry, error))
    return FALSE;

  gsize at = heap->length - 1;

  for (; at > 0 && entry.distance < heap->entries[(at - 1) / 2].distance; at = (at - 1) / 2)
    heap->entries[at] = heap->entries[(at - 1) / 2];
  heap->entries[at] = entry;
  return TRUE;
}

FurlongEntry
furlong_heap_pop (FurlongPile *heap)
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
