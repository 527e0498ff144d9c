#include "field/schedule.h"

#include <string.h>

#include "support/memory.h"

typedef struct FurlongPatch
{
  gdouble        least; /* The least of the sums that wait to be passed on. */
  GSequenceIter *turn;  /* NULL unless it waits. */
  guint16        news;
  guint8         n_busy; /* Visits under way to it and its neighbors. */
  guint8         visited;
} Patch;

FurlongSchedule *
furlong_schedule_new (gint columns, gint rows, GError **error)
{
  FurlongSchedule schedule = { .columns = columns, .rows = rows };

  schedule.patches = furlong_new0 (Patch, (gssize) columns * rows, error);
  if (!schedule.patches)
    return NULL;
  schedule.line = g_sequence_new (NULL);
  return g_memdup2 (&schedule, sizeof schedule);
}

void
furlong_schedule_free (FurlongSchedule *schedule)
{
  if (!schedule)
    return;
  g_sequence_free (schedule->line);
  g_free (schedule->patches);
  g_free (schedule);
}

void
furlong_schedule_clear (FurlongSchedule *schedule)
{
  g_sequence_remove_range (g_sequence_get_begin_iter (schedule->line),
                           g_sequence_get_end_iter (schedule->line));
  memset (schedule->patches, 0,
          sizeof (Patch) * (gsize) schedule->columns * (gsize) schedule->rows);
  schedule->n_visited = 0;
}

static Patch *
find_patch (const FurlongSchedule *schedule, FurlongPoint patch, gint place)
{
  gint x = furlong_coordinate (patch.x + place % 3 - 1, schedule->columns, schedule->wrap_x);
  gint y = furlong_coordinate (patch.y + place / 3 - 1, schedule->rows, schedule->wrap_y);

  return x < 0 || y < 0 ? NULL : schedule->patches + (gssize) y * schedule->columns + x;
}

/* Equal sums go by address, which is raster order, so that the line is the same in every run. */
static gint
compare_patches (gconstpointer first, gconstpointer second, gpointer data G_GNUC_UNUSED)
{
  const Patch *a = first, *b = second;

  return a->least != b->least ? (a->least > b->least) - (a->least < b->least) : (a > b) - (a < b);
}

void
furlong_schedule_wake (FurlongSchedule *schedule, FurlongPoint patch, gint place, gdouble sum)
{
  Patch *woken = isinf (sum) ? NULL : find_patch (schedule, patch, place);

  if (!woken)
    return;
  woken->news |= (guint16) (1 << (FURLONG_PLACES - 1 - place));
  if (woken->turn && woken->least <= sum)
    return;
  woken->least = sum;
  if (woken->turn)
    g_sequence_sort_changed (woken->turn, compare_patches, NULL);
  else
    woken->turn = g_sequence_insert_sorted (schedule->line, woken, compare_patches, NULL);
}

gdouble
furlong_schedule_front (const FurlongSchedule *schedule)
{
  GSequenceIter *first = g_sequence_get_begin_iter (schedule->line);

  return g_sequence_iter_is_end (first) ? INFINITY : ((Patch *) g_sequence_get (first))->least;
}

gboolean
furlong_schedule_has_next (const FurlongSchedule *schedule, gdouble limit)
{
  GSequenceIter *turn = g_sequence_get_begin_iter (schedule->line);

  while (!g_sequence_iter_is_end (turn) && ((Patch *) g_sequence_get (turn))->n_busy > 0)
    turn = g_sequence_iter_next (turn);
  return !g_sequence_iter_is_end (turn) && ((Patch *) g_sequence_get (turn))->least <= limit;
}

static void
count_visit (FurlongSchedule *schedule, FurlongPoint patch, gint change)
{
  for (gint place = 0; place < FURLONG_PLACES; place++)
    {
      Patch *near = find_patch (schedule, patch, place);

      if (near)
        near->n_busy = (guint8) (near->n_busy + change);
    }
}

gint
furlong_schedule_begin (FurlongSchedule *schedule, gdouble limit, gint n_looks, gint most,
                        FurlongVisit *visits)
{
  GSequenceIter *turn = g_sequence_get_begin_iter (schedule->line);
  gint           count = 0;

  while (count < most && n_looks-- > 0 && !g_sequence_iter_is_end (turn))
    {
      Patch *patch = g_sequence_get (turn);

      turn = g_sequence_iter_next (turn);
      if (patch->least > limit)
        break;
      if (patch->n_busy > 0)
        continue;
      visits[count] = (FurlongVisit) {
        .patch = furlong_point_at (patch - schedule->patches, schedule->columns),
        .news = patch->news,
      };
      schedule->n_visited += !patch->visited;
      g_sequence_remove (patch->turn);
      *patch = (Patch) { .visited = TRUE };
      count_visit (schedule, visits[count++].patch, 1);
    }
  return count;
}

void
furlong_schedule_end (FurlongSchedule *schedule, const FurlongVisit *visit)
{
  count_visit (schedule, visit->patch, -1);
  for (gint place = 0; place < FURLONG_PLACES; place++)
    furlong_schedule_wake (schedule, visit->patch, place, visit->least[place]);
}
