/* Entries that wait their turn: on a stack, or in the thesis's binary heap, where the automatic
   algorithm has buckets. */
#pragma once

#include "support/error.h"
#include "support/queue.h"

/* Zeroed, it is empty. */
typedef struct
{
  FurlongEntry *entries;
  gsize         length, capacity;
} FurlongPile;

static inline void
furlong_pile_clear (FurlongPile *pile)
{
  g_free (pile->entries);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FurlongPile, furlong_pile_clear)

gboolean furlong_stack_push (FurlongPile *stack, FurlongEntry entry, GError **error);

gboolean     furlong_heap_push (FurlongPile *heap, FurlongEntry entry, GError **error);
FurlongEntry furlong_heap_pop (FurlongPile *heap);
