#include "ui/view/worker.h"

typedef struct
{
  FurlongWorker *worker; /* NULL once nobody wants the outcome. */
  FurlongWork    work;
  FurlongTask   *task;
  gpointer       request, outcome;
  GError        *error;
} Job;

struct FurlongWorker
{
  FurlongWork  work;
  GThreadPool *pool;
  GQueue       jobs; /* Not yet delivered. Only the main thread touches the queue. */
};

static gboolean
deliver (gpointer data)
{
  Job *job = data;

  if (job->worker)
    g_queue_remove (&job->worker->jobs, job);
  if (job->worker
      && (job->outcome || (job->error && !furlong_progress_is_cancelled (&job->task->progress))))
    job->work.done (job->outcome, job->error, job->work.data);
  else if (job->outcome)
    job->work.free_outcome (job->outcome);
  g_clear_error (&job->error);
  furlong_task_free (job->task);
  g_free (job->request);
  g_free (job);
  return G_SOURCE_REMOVE;
}

static void
run (gpointer data, gpointer unused G_GNUC_UNUSED)
{
  Job *job = data;

  if (!furlong_progress_is_cancelled (&job->task->progress))
    job->outcome = job->work.run (job->task, job->request, job->work.data, &job->error);
  g_idle_add_full (G_PRIORITY_HIGH_IDLE, deliver, job, NULL);
}

FurlongWorker *
furlong_worker_new (const FurlongWork *work)
{
  FurlongWorker *worker = g_new0 (FurlongWorker, 1);

  worker->work = *work;
  worker->pool = g_thread_pool_new (run, NULL, 1, TRUE, NULL);
  return worker;
}

void
furlong_worker_cancel (FurlongWorker *worker)
{
  for (Job *job; (job = g_queue_pop_head (&worker->jobs));)
    {
      furlong_progress_cancel (&job->task->progress);
      job->worker = NULL;
    }
}

void
furlong_worker_free (FurlongWorker *worker)
{
  furlong_worker_cancel (worker);
  g_thread_pool_free (worker->pool, FALSE, TRUE);
  g_free (worker);
}

/* An earlier task that finishes all the same is still shown: while a control keeps moving, a result
 * a moment old is better than none.
 */
void
furlong_worker_submit (FurlongWorker *worker, FurlongTask *task, gpointer request)
{
  Job *job = g_new0 (Job, 1), *last = g_queue_peek_tail (&worker->jobs);

  if (last)
    furlong_progress_cancel (&last->task->progress);
  *job = (Job) { .worker = worker, .work = worker->work, .task = task, .request = request };
  g_queue_push_tail (&worker->jobs, job);
  g_thread_pool_push (worker->pool, job, NULL);
}

gboolean
furlong_worker_is_busy (const FurlongWorker *worker)
{
  return worker->jobs.length > 0;
}
