/* The priority queue of a search hands out whole batches.
 *
 * Near entries go in a ring of buckets no wider than the cheapest step. Nothing in a bucket can
 * improve anything else in it, so a bucket needs no sorting (Dial 1969, Dinitz 1978). Entries past
 * the ring, and all entries when a step can be free, go in a radix heap on the exact distance.
 */
#pragma once

#include <glib.h>

#define FURLONG_QUEUE_RING   2048
#define FURLONG_QUEUE_SPARES 12
#define FURLONG_QUEUE_DIGITS 16 /* A distance's 64 bits make this many digits of base 16. */

typedef struct
{
  gdouble distance;
  guint32 node;
} FurlongEntry;

typedef struct
{
  FurlongEntry *entries;
  guint32       length, capacity;
} FurlongBucket;

typedef struct
{
  gdouble       per_width; /* 1 / the width of a bucket. */
  gdouble       ring_end;  /* The first bucket number past the ring. */
  gint64        current;
  FurlongBucket ring[FURLONG_QUEUE_RING];
  guint64       ring_used[FURLONG_QUEUE_RING / 64];

  guint64       heap_floor;
  FurlongBucket heap[FURLONG_QUEUE_DIGITS * 16];
  guint64       heap_least[FURLONG_QUEUE_DIGITS * 16];
  guint64       heap_used[FURLONG_QUEUE_DIGITS / 4];

  FurlongBucket batch;
  /* Emptied buffers, the most recently used last. Passing them on keeps them in the cache; left in
   * place, every bucket would grow to the largest size.
   */
  FurlongBucket spare[FURLONG_QUEUE_SPARES];
  gint          n_spare;
  gboolean      out_of_memory; /* Entries were lost, so the search must fail. */
} FurlongQueue;

FurlongQueue *furlong_queue_new (void);
void          furlong_queue_free (FurlongQueue *queue);

/* Empties the queue, for a search in which no step costs less than `cheapest_step` (≥ 0). */
void furlong_queue_reset (FurlongQueue *queue, gdouble cheapest_step);

gint64 furlong_queue_length (const FurlongQueue *queue);

/* Returns the nearest entries, in any order and valid until the next call, or NULL at the end. */
FurlongBucket *furlong_queue_take (FurlongQueue *queue);

void furlong_queue_push_slowly (FurlongQueue *queue, gdouble distance, guint32 node);

/* `distance` is finite, and no less than that of the entry it was reached from. */
static inline void
furlong_queue_push (FurlongQueue *queue, gdouble distance, guint32 node)
{
  gdouble number = distance * queue->per_width;

  if (G_LIKELY (number < queue->ring_end))
    {
      FurlongBucket *bucket = &queue->ring[(gint64) number & (FURLONG_QUEUE_RING - 1)];

      if (G_LIKELY (bucket->length < bucket->capacity))
        {
          bucket->entries[bucket->length++] = (FurlongEntry) { distance, node };
          return;
        }
    }
  furlong_queue_push_slowly (queue, distance, node);
}
