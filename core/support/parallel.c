#include "support/parallel.h"

#include "support/memory.h"

#define MAX_THREADS 64
#define CACHE_LINE  64
/* This is enough that two threads seldom wait for the same fresh large page. */
#define PIXELS_PER_RUN (1 << 18)

typedef struct
{
  gint             count, run, next;
  FurlongItemFunc  func;
  gpointer         data;
  FurlongProgress *progress;
} Loop;

typedef struct
{
  Loop    *loop;
  gpointer scratch;
  gboolean reports;
  GThread *thread;
} Worker;

static gint thread_setting;

void
furlong_set_threads (gint count)
{
  g_atomic_int_set (&thread_setting, count);
}

static gpointer
work (gpointer data)
{
  Worker *worker = data;
  Loop   *loop = worker->loop;

  while (!furlong_progress_is_cancelled (loop->progress))
    {
      gint first = g_atomic_int_add (&loop->next, loop->run);

      if (first >= loop->count)
        break;
      for (gint item = first; item < MIN (first + loop->run, loop->count); item++)
        loop->func (item, worker->scratch, loop->data);
      if (worker->reports)
        furlong_progress_update (loop->progress, (gdouble) first / loop->count, NULL);
    }
  return NULL;
}

static gboolean
run_loop (Loop *loop, gsize scratch_size, GError **error)
{
  gint              setting = g_atomic_int_get (&thread_setting);
  gint              wanted = setting > 0 ? setting : (gint) g_get_num_processors ();
  gint              runs = (loop->count + loop->run - 1) / loop->run;
  gint              count = CLAMP (MIN (wanted, runs), 1, MAX_THREADS);
  gsize             stride = (scratch_size / CACHE_LINE + 1) * CACHE_LINE;
  g_autofree gchar *scratch = furlong_alloc0 (count + 1, stride, error);
  Worker            workers[MAX_THREADS];

  if (!scratch)
    return FALSE;

  gchar *aligned = scratch + -(guintptr) scratch % CACHE_LINE;

  for (gint i = 0; i < count; i++)
    {
      workers[i] = (Worker) { loop, aligned + (gsize) i * stride, i == 0, NULL };
      /* If a thread cannot start, the others do its share. */
      if (i > 0)
        workers[i].thread = g_thread_try_new ("furlong", work, &workers[i], NULL);
    }
  work (&workers[0]);
  for (gint i = 1; i < count; i++)
    if (workers[i].thread)
      g_thread_join (workers[i].thread);
  return furlong_progress_update (loop->progress, 1, error);
}

gboolean
furlong_parallel (gint count, gsize scratch_size, FurlongItemFunc func, gpointer data,
                  FurlongProgress *progress, GError **error)
{
  Loop loop = { count, 1, 0, func, data, progress };

  return run_loop (&loop, scratch_size, error);
}

gboolean
furlong_parallel_rows (gint width, gint height, gsize scratch_size, FurlongItemFunc func,
                       gpointer data, FurlongProgress *progress, GError **error)
{
  Loop loop = { height, MAX (1, PIXELS_PER_RUN / width), 0, func, data, progress };

  return run_loop (&loop, scratch_size, error);
}
