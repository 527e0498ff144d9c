/* Runs the iterations of a loop on several threads. */
#pragma once

#include "support/progress.h"

/* 0, the default, means one thread per processor. */
void furlong_set_threads (gint count);

/* Each thread has its own `scratch`, which starts zeroed and is kept between a loop's items. */
typedef void (*FurlongItemFunc) (gint item, gpointer scratch, gpointer data);

/* Calls `func` for each item from 0 to count − 1, in no fixed order. Any thread may call this, even
 * from an item. One thread may have to do all the items, so none may wait for another to start.
 */
gboolean furlong_parallel (gint count, gsize scratch_size, FurlongItemFunc func, gpointer data,
                           FurlongProgress *progress, GError **error);

/* Does the same for the rows of a grid, handed out in runs that are worth a thread's while. */
gboolean furlong_parallel_rows (gint width, gint height, gsize scratch_size, FurlongItemFunc func,
                                gpointer data, FurlongProgress *progress, GError **error);
