/* The pool of threads. The counts here are plain integers, so ThreadSanitizer reports any item
 * that is run twice, or whose writes its loop does not wait for.
 */
#include "reference.h"
#include "support/lock.h"
#include "support/parallel.h"

#define SIDE 24

static void
count_item (gint item, gpointer scratch, gpointer counts)
{
  ++*(gint *) scratch;
  ((gint *) counts)[item]++;
  g_thread_yield ();
}

static void
count_row (gint row, gpointer scratch G_GNUC_UNUSED, gpointer counts)
{
  g_assert_true (furlong_parallel (SIDE, sizeof (gint), count_item,
                                   (gint *) counts + (gssize) row * SIDE, NULL, NULL));
}

static gpointer
run_nested_loops (gpointer data G_GNUC_UNUSED)
{
  for (gint round = 0; round < 10; round++)
    {
      gint counts[SIDE * SIDE] = { 0 };

      g_assert_true (furlong_parallel (SIDE, 0, count_row, counts, NULL, NULL));
      for (gint i = 0; i < SIDE * SIDE; i++)
        g_assert_cmpint (counts[i], ==, 1);
    }
  return NULL;
}

static void
nested_loops_of_several_callers_run_each_item_once (void)
{
  GThread *callers[3];

  furlong_set_threads (4);
  for (gsize i = 0; i < G_N_ELEMENTS (callers); i++)
    callers[i] = g_thread_new ("caller", run_nested_loops, NULL);
  run_nested_loops (NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (callers); i++)
    g_thread_join (callers[i]);
}

/* Holds each thread that comes until the gate opens. */
typedef struct
{
  FurlongLock lock;
  gint        n_held, n_new;
  gboolean    is_open;
} Gate;

static void
wait_at_gate (gint item G_GNUC_UNUSED, gpointer scratch, gpointer data)
{
  static _Thread_local gboolean has_come_before;
  Gate                         *gate = data;

  g_assert_cmpint ((*(gint *) scratch)++, ==, 0);
  furlong_lock (&gate->lock);
  gate->n_held++;
  gate->n_new += !has_come_before;
  has_come_before = TRUE;
  g_cond_broadcast (&gate->lock.changed);
  while (!gate->is_open)
    furlong_lock_wait (&gate->lock);
  furlong_unlock (&gate->lock);
}

static gpointer
occupy_the_pool (gpointer gate)
{
  g_assert_true (furlong_parallel (4, sizeof (gint), wait_at_gate, gate, NULL, NULL));
  return NULL;
}

static void
a_loop_ends_while_another_holds_the_pool_whose_threads_are_reused (void)
{
  static Gate gates[2];

  furlong_set_threads (4);
  for (Gate *gate = gates; gate < gates + G_N_ELEMENTS (gates); gate++)
    {
      GThread *caller = g_thread_new ("caller", occupy_the_pool, gate);

      furlong_lock (&gate->lock);
      while (gate->n_held < 4)
        furlong_lock_wait (&gate->lock);
      furlong_unlock (&gate->lock);

      run_nested_loops (NULL);

      furlong_lock (&gate->lock);
      gate->is_open = TRUE;
      g_cond_broadcast (&gate->lock.changed);
      furlong_unlock (&gate->lock);
      g_thread_join (caller);
    }
  g_assert_cmpint (gates[0].n_new, ==, 4);
  g_assert_cmpint (gates[1].n_new, ==, 1); /* Only the caller. */
}

static void
cancel_at_once (gint item G_GNUC_UNUSED, gpointer scratch, gpointer progress)
{
  g_assert_cmpint ((*(gint *) scratch)++, ==, 0);
  furlong_progress_cancel (progress);
}

static void
a_cancelled_loop_starts_no_more_items_and_leaves_the_pool_usable (void)
{
  FurlongProgress    progress = { 0 };
  g_autoptr (GError) error = NULL;

  furlong_set_threads (4);
  g_assert_false (
      furlong_parallel (1000, sizeof (gint), cancel_at_once, &progress, &progress, &error));
  g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_CANCELLED);
  run_nested_loops (NULL);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (nested_loops_of_several_callers_run_each_item_once);
  ADD_TEST (a_loop_ends_while_another_holds_the_pool_whose_threads_are_reused);
  ADD_TEST (a_cancelled_loop_starts_no_more_items_and_leaves_the_pool_usable);
  return g_test_run ();
}
