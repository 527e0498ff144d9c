#include "support/queue.h"

#include <string.h>

#define RING FURLONG_QUEUE_RING
#define HEAP (FURLONG_QUEUE_DIGITS * 16)

/* Past this bucket number, rounding is no longer small beside the margin on a bucket's width. */
#define LAST_BUCKET  1e12
#define WIDTH_MARGIN 1.001

/* Doubles that are not negative sort as their bits do. */
typedef union
{
  gdouble distance;
  guint64 bits;
} Key;

static void
append (FurlongQueue *queue, FurlongBucket *bucket, FurlongEntry entry)
{
  if (G_UNLIKELY (bucket->length == bucket->capacity))
    {
      guint32       capacity = MAX (16, bucket->capacity + bucket->capacity / 2);
      FurlongEntry *grown = capacity > bucket->capacity
                                ? g_try_renew (FurlongEntry, bucket->entries, capacity)
                                : NULL;

      if (!grown)
        {
          queue->out_of_memory = TRUE;
          return;
        }
      bucket->entries = grown;
      bucket->capacity = capacity;
    }
  bucket->entries[bucket->length++] = entry;
}

static void
recycle (FurlongQueue *queue, FurlongBucket *bucket)
{
  if (bucket->entries && queue->n_spare < FURLONG_QUEUE_SPARES)
    queue->spare[queue->n_spare++] = (FurlongBucket) { bucket->entries, 0, bucket->capacity };
  else
    g_free (bucket->entries);
  *bucket = (FurlongBucket) { 0 };
}

static void
set_bit (guint64 *words, gint bit)
{
  words[bit / 64] |= G_GUINT64_CONSTANT (1) << (bit % 64);
}

static void
clear_bit (guint64 *words, gint bit)
{
  words[bit / 64] &= ~(G_GUINT64_CONSTANT (1) << (bit % 64));
}

/* Returns the first set bit from `start` on, going round the end, or −1 if there is none. */
static gint
next_bit (const guint64 *words, gint n_words, gint start)
{
  guint64 mask = G_MAXUINT64 << (start % 64);

  for (gint i = 0; i <= n_words; i++, mask = G_MAXUINT64)
    {
      gint word = (start / 64 + i) & (n_words - 1);

      if (words[word] & mask)
        return word * 64 + __builtin_ctzll (words[word] & mask);
    }
  return -1;
}

/* An entry is filed under the highest digit in which it differs from the heap's floor. */
static void
heap_push (FurlongQueue *queue, FurlongEntry entry)
{
  guint64 key = ((Key) { entry.distance }).bits;
  gint    place = (63 - __builtin_clzll ((key ^ queue->heap_floor) | 1)) / 4;
  gint    slot = place * 16 + (gint) (key >> (place * 4) & 15);
  guint64 least = queue->heap_least[slot];

  queue->heap_least[slot] = MIN (least, key);
  set_bit (queue->heap_used, slot);
  append (queue, &queue->heap[slot], entry);
}

static gint
heap_first (const FurlongQueue *queue)
{
  return next_bit (queue->heap_used, HEAP / 64, 0);
}

static gdouble
heap_least (const FurlongQueue *queue, gint slot)
{
  return ((Key) { .bits = queue->heap_least[slot] }).distance;
}

/* Moves the nearest entries, all equal, to the batch. The rest of their slot drops to lower digits.
 */
static void
heap_take (FurlongQueue *queue, gint slot)
{
  FurlongBucket *bucket = &queue->heap[slot];
  gdouble        least = heap_least (queue, slot);

  queue->heap_floor = queue->heap_least[slot];
  queue->heap_least[slot] = G_MAXUINT64;
  clear_bit (queue->heap_used, slot);
  for (guint32 i = 0; i < bucket->length; i++)
    if (bucket->entries[i].distance == least)
      append (queue, &queue->batch, bucket->entries[i]);
    else
      heap_push (queue, bucket->entries[i]);
  bucket->length = 0;
}

void
furlong_queue_push_slowly (FurlongQueue *queue, gdouble distance, guint32 node)
{
  FurlongEntry entry = { distance, node };
  gdouble      number = distance * queue->per_width;

  if (number >= queue->ring_end)
    {
      heap_push (queue, entry);
      return;
    }

  gint slot = (gint) ((gint64) number & (RING - 1));

  /* A distant bucket stays nearly empty for long, and would waste a buffer that has been full. */
  if (!queue->ring[slot].entries && queue->n_spare > 0
      && (gint64) number < queue->current + FURLONG_QUEUE_SPARES)
    queue->ring[slot] = queue->spare[--queue->n_spare];
  set_bit (queue->ring_used, slot);
  append (queue, &queue->ring[slot], entry);
}

static void
move_to (FurlongQueue *queue, gint64 number)
{
  queue->current = number;
  queue->ring_end = (gdouble) (number + RING);
}

FurlongBucket *
furlong_queue_take (FurlongQueue *queue)
{
  gint    here = (gint) (queue->current & (RING - 1));
  gint    near = queue->ring_end > 0 ? next_bit (queue->ring_used, RING / 64, here) : -1;
  gint    far = heap_first (queue);
  gint64  near_number = queue->current + ((near - here) & (RING - 1));
  gdouble far_number = far < 0 ? G_MAXDOUBLE : heap_least (queue, far) * queue->per_width;

  queue->batch.length = 0;
  if (near >= 0 && (gdouble) near_number <= far_number)
    {
      move_to (queue, near_number);
      recycle (queue, &queue->batch);
      queue->batch = queue->ring[near];
      queue->ring[near] = (FurlongBucket) { 0 };
      clear_bit (queue->ring_used, near);
    }
  else if (far < 0)
    {
      return NULL;
    }
  else if (queue->ring_end == 0 || (near < 0 && far_number > LAST_BUCKET))
    {
      queue->ring_end = 0;
      heap_take (queue, far);
      return &queue->batch;
    }
  else
    {
      move_to (queue, (gint64) far_number);
    }

  for (; far >= 0 && heap_least (queue, far) * queue->per_width < (gdouble) (queue->current + 1);
       far = heap_first (queue))
    heap_take (queue, far);
  return &queue->batch;
}

gint64
furlong_queue_length (const FurlongQueue *queue)
{
  gint64 length = 0;

  for (gint slot = 0; slot < RING; slot++)
    length += queue->ring[slot].length;
  for (gint slot = 0; slot < HEAP; slot++)
    length += queue->heap[slot].length;
  return length;
}

void
furlong_queue_reset (FurlongQueue *queue, gdouble cheapest_step)
{
  gboolean use_ring = cheapest_step > 1e-100;

  for (gint slot; (slot = next_bit (queue->ring_used, RING / 64, 0)) >= 0;)
    {
      recycle (queue, &queue->ring[slot]);
      clear_bit (queue->ring_used, slot);
    }
  for (gint slot = 0; slot < HEAP; slot++)
    {
      queue->heap[slot].length = 0;
      queue->heap_least[slot] = G_MAXUINT64;
    }
  memset (queue->heap_used, 0, sizeof queue->heap_used);
  queue->heap_floor = 0;
  queue->current = 0;
  queue->per_width = use_ring ? WIDTH_MARGIN / cheapest_step : 0;
  queue->ring_end = use_ring ? RING : 0;
  queue->out_of_memory = FALSE;
}

FurlongQueue *
furlong_queue_new (void)
{
  FurlongQueue *queue = g_new0 (FurlongQueue, 1);

  furlong_queue_reset (queue, 0);
  return queue;
}

void
furlong_queue_free (FurlongQueue *queue)
{
  for (gint slot = 0; slot < RING; slot++)
    g_free (queue->ring[slot].entries);
  for (gint slot = 0; slot < HEAP; slot++)
    g_free (queue->heap[slot].entries);
  for (gint i = 0; i < queue->n_spare; i++)
    g_free (queue->spare[i].entries);
  g_free (queue->batch.entries);
  g_free (queue);
}
