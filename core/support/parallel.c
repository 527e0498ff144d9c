/* All loops share one pool of threads, which grows to what the widest loop has asked for.
 *
 * The thread that starts a loop works on it too, and offers seats to the pool. Once the items are
 * handed out it withdraws the offer, and waits only for the threads that took a seat. So a loop
 * never waits for the pool: it can run inside another, or beside one that keeps every thread busy.
 *
 * Idle threads sleep until the process ends. They hold nothing then, but they sleep in this code,
 * so a module that contains it must stay loaded.
 */
#include "support/parallel.h"

#include "support/lock.h"
#include "support/memory.h"

#define MAX_THREADS 64
#define CACHE_LINE  64
/* Enough that two threads seldom wait for the same fresh large page. */
#define PIXELS_PER_RUN (1 << 18)

typedef struct
{
  gint             count, run, next;
  FurlongItemFunc  func;
  gpointer         data;
  FurlongProgress *progress;
  gchar           *scratch; /* One block for each seat, and the first for the loop's own thread. */
  gsize            stride;

  /* Guarded by the pool's lock. */
  GList offer;
  gint  n_seats, n_seated, n_working;
} Loop;

static struct
{
  FurlongLock lock; /* Its condition tells idle threads of a new offer. */
  GCond       finished;
  GQueue      offers; /* The loops that have a free seat, oldest first. */
  gint        n_threads;
} pool;

static gint thread_setting;

void
furlong_set_threads (gint count)
{
  g_atomic_int_set (&thread_setting, count);
}

static void
work (Loop *loop, gint seat)
{
  while (!furlong_progress_is_cancelled (loop->progress))
    {
      gint first = g_atomic_int_add (&loop->next, loop->run);

      if (first >= loop->count)
        break;
      for (gint item = first; item < MIN (first + loop->run, loop->count); item++)
        loop->func (item, loop->scratch + (gsize) seat * loop->stride, loop->data);
      if (seat == 0)
        furlong_progress_update (loop->progress, (gdouble) first / loop->count, NULL);
    }
}

static gpointer
serve (gpointer data G_GNUC_UNUSED)
{
  furlong_lock (&pool.lock);
  for (;;)
    {
      while (g_queue_is_empty (&pool.offers))
        furlong_lock_wait (&pool.lock);

      Loop *loop = g_queue_peek_head (&pool.offers);
      gint  seat = ++loop->n_seated;

      if (seat == loop->n_seats)
        g_queue_unlink (&pool.offers, &loop->offer);
      loop->n_working++;
      furlong_unlock (&pool.lock);
      work (loop, seat);
      furlong_lock (&pool.lock);
      if (--loop->n_working == 0)
        g_cond_broadcast (&pool.finished);
    }
  return NULL;
}

static void
offer_seats (Loop *loop)
{
  furlong_lock (&pool.lock);
  loop->offer.data = loop;
  g_queue_push_tail_link (&pool.offers, &loop->offer);
  /* If a thread cannot start, the others do its share. */
  for (GThread *thread;
       pool.n_threads < loop->n_seats && (thread = g_thread_try_new ("furlong", serve, NULL, NULL));
       pool.n_threads++)
    g_thread_unref (thread);
  furlong_unlock (&pool.lock);
  for (gint i = 0; i < loop->n_seats; i++)
    g_cond_signal (&pool.lock.changed);
}

static void
wait_for_seated (Loop *loop)
{
  furlong_lock (&pool.lock);
  if (loop->n_seated < loop->n_seats)
    g_queue_unlink (&pool.offers, &loop->offer);
  while (loop->n_working > 0)
    furlong_lock_wait_for (&pool.lock, &pool.finished);
  furlong_unlock (&pool.lock);
}

static gboolean
run_loop (Loop *loop, gsize scratch_size, GError **error)
{
  gint setting = g_atomic_int_get (&thread_setting);
  gint wanted = setting > 0 ? setting : (gint) g_get_num_processors ();
  gint runs = (loop->count + loop->run - 1) / loop->run;

  loop->n_seats = CLAMP (MIN (wanted, runs), 1, MAX_THREADS) - 1;
  loop->stride = (scratch_size / CACHE_LINE + 1) * CACHE_LINE;

  g_autofree gchar *scratch = furlong_alloc0 (loop->n_seats + 2, loop->stride, error);

  if (!scratch)
    return FALSE;
  loop->scratch = scratch + -(guintptr) scratch % CACHE_LINE;
  if (loop->n_seats > 0)
    offer_seats (loop);
  work (loop, 0);
  if (loop->n_seats > 0)
    wait_for_seated (loop);
  return furlong_progress_update (loop->progress, 1, error);
}

gboolean
furlong_parallel (gint count, gsize scratch_size, FurlongItemFunc func, gpointer data,
                  FurlongProgress *progress, GError **error)
{
  Loop loop = { .count = count, .run = 1, .func = func, .data = data, .progress = progress };

  return run_loop (&loop, scratch_size, error);
}

gboolean
furlong_parallel_rows (gint width, gint height, gsize scratch_size, FurlongItemFunc func,
                       gpointer data, FurlongProgress *progress, GError **error)
{
  gint run = MAX (1, PIXELS_PER_RUN / width);
  Loop loop = { .count = height, .run = run, .func = func, .data = data, .progress = progress };

  return run_loop (&loop, scratch_size, error);
}
