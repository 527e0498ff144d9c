/* Runs tasks one at a time off the main thread. A new task cancels those before it. */
#pragma once

#include "task/operation.h"

typedef struct FurlongWorker FurlongWorker;

typedef struct
{
  /* On the worker's thread. Returns the outcome, or NULL with an error. */
  gpointer (*run) (FurlongTask *task, gconstpointer request, gpointer data, GError **error);
  /* On the main thread, unless the task was cancelled. Takes the outcome. */
  void (*done) (gpointer outcome, const GError *error, gpointer data);
  GDestroyNotify free_outcome;
  gpointer       data;
} FurlongWork;

FurlongWorker *furlong_worker_new (const FurlongWork *work);

/* Cancels and waits. `done` is not called again. */
void furlong_worker_free (FurlongWorker *worker);

/* Takes the task, and the request, which is handed to `run` and freed with g_free. */
void furlong_worker_submit (FurlongWorker *worker, FurlongTask *task, gpointer request);

/* Also drops the outcomes that are finished but not yet delivered. */
void     furlong_worker_cancel (FurlongWorker *worker);
gboolean furlong_worker_is_busy (const FurlongWorker *worker);
