/* A disc slides along each row, and counts the labels in it. A large disc counts only some of its
 * rows, so that the time does not grow with it, and a smaller one then evens out what that leaves.
 */
#include "cells/smooth.h"

#include <string.h>

#include "support/memory.h"
#include "support/parallel.h"

#define MOST_ROWS 7 /* Above the middle one, and as many below */

typedef struct
{
  guint32 label;
  gint    count;
} Vote;

typedef struct
{
  const FurlongCells *cells;
  guint32            *labels; /* The new ones */
  gint                stride, n_rows, halves[2 * MOST_ROWS + 1];
} Filter;

/* Returns the new number of votes. */
static inline gint
cast (Vote *votes, gint count, guint32 label, gint change)
{
  gint i = 0;

  if (!label)
    return count;
  while (i < count && votes[i].label != label)
    i++;
  if (i == count)
    votes[count++] = (Vote) { label, 0 };
  if ((votes[i].count += change) == 0)
    votes[i] = votes[--count];
  return count;
}

/* A tie goes to the pixel's own cell, or else to the lowest label. */
static inline guint32
elect (const Vote *votes, gint count, guint32 own)
{
  Vote best = votes[0];

  for (gint i = 1; i < count; i++)
    if (votes[i].count != best.count
            ? votes[i].count > best.count
            : best.label != own && (votes[i].label == own || votes[i].label < best.label))
      best = votes[i];
  return best.label;
}

static void
filter_row (gint y, gpointer scratch, gpointer data)
{
  const Filter        *filter = data;
  const FurlongGround *ground = &filter->cells->ground;
  gint                 width = ground->width, n_rows = filter->n_rows, count = 0;
  gboolean             tiles = ground->wrap_x;
  const guint32       *rows[2 * MOST_ROWS + 1], *own = filter->cells->labels + (gssize) y * width;
  Vote                *votes = scratch;

  for (gint i = 0; i < n_rows; i++)
    {
      rows[i] = filter->cells->labels
                + (gssize) furlong_fold (y + (i - n_rows / 2) * filter->stride, ground->height,
                                         ground->wrap_y)
                      * width;
      for (gint x = -filter->halves[i]; x <= filter->halves[i]; x++)
        count = cast (votes, count, rows[i][furlong_fold (x, width, tiles)], 1);
    }
  for (gint x = 0; x < width; x++)
    {
      filter->labels[(gssize) y * width + x] = own[x] ? elect (votes, count, own[x]) : 0;
      for (gint i = 0; i < n_rows; i++)
        {
          guint32 leaving = rows[i][furlong_fold (x - filter->halves[i], width, tiles)];
          guint32 entering = rows[i][furlong_fold (x + filter->halves[i] + 1, width, tiles)];

          if (leaving != entering)
            count = cast (votes, cast (votes, count, leaving, -1), entering, 1);
        }
    }
}

/* A cell that comes back may take all of another's pixels, which then comes back too. */
static gboolean
keep_every_cell (const FurlongCells *cells, guint32 *labels, GError **error)
{
  g_autofree guint8 *is_present = furlong_new (guint8, cells->last_label + 1, error);
  gssize             size = furlong_ground_size (&cells->ground);

  for (gboolean has_changed = is_present != NULL; has_changed;)
    {
      has_changed = FALSE;
      memset (is_present, 0, cells->last_label + 1);
      for (gssize i = 0; i < size; i++)
        is_present[labels[i]] = TRUE;
      for (gssize i = 0; i < size; i++)
        if (!is_present[cells->labels[i]])
          {
            labels[i] = cells->labels[i];
            has_changed = TRUE;
          }
    }
  return is_present != NULL;
}

gboolean
furlong_cells_smooth (FurlongCells *cells, gdouble radius, FurlongProgress *progress,
                      GError **error)
{
  if (radius < 1)
    return TRUE;

  gssize              size = furlong_ground_size (&cells->ground), most_votes = 1;
  g_autofree guint32 *seeds = furlong_cells_list_seeds (cells, error);
  g_autofree guint32 *labels = seeds ? furlong_new (guint32, size, error) : NULL;
  Filter              filter = { cells, labels, .stride = (gint) (radius / (MOST_ROWS + 1)) + 1 };

  filter.n_rows = 2 * (gint) (radius / filter.stride) + 1;
  for (gint i = 0; i < filter.n_rows; i++)
    {
      gint down = (i - filter.n_rows / 2) * filter.stride;

      filter.halves[i] = (gint) sqrt (radius * (radius + 1) - down * down);
      most_votes += 2 * filter.halves[i] + 1;
    }
  if (!labels
      || !furlong_parallel_rows (cells->ground.width, cells->ground.height,
                                 (gsize) most_votes * sizeof (Vote), filter_row, &filter, progress,
                                 error)
      || !keep_every_cell (cells, labels, error))
    return FALSE;
  for (gssize i = 0; i < size; i++)
    if (labels[i] != cells->labels[i])
      cells->field->nearest[i] = seeds[cells->labels[i] = labels[i]];
  cells->has_bisectors = FALSE;
  g_clear_pointer (&labels, g_free);
  return filter.stride == 1 || furlong_cells_smooth (cells, filter.stride, progress, error);
}
