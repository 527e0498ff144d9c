#include "flats/marks.h"

#include "support/curves.h"
#include "support/memory.h"

/* Colors that are nearer than this in every channel are one. */
#define SAME_COLOR (0.4 / 255)

static GArray *
new_runs (void)
{
  return g_array_new (FALSE, FALSE, sizeof (FurlongMarkRun));
}

FurlongMarks
furlong_marks_empty (void)
{
  return (FurlongMarks) { new_runs (), g_array_new (FALSE, FALSE, sizeof (FurlongColor)) };
}

FurlongMarks
furlong_marks_copy (const FurlongMarks *marks)
{
  return (FurlongMarks) { g_array_ref (marks->runs), g_array_ref (marks->colors) };
}

void
furlong_marks_clear (FurlongMarks *marks)
{
  g_clear_pointer (&marks->runs, g_array_unref);
  g_clear_pointer (&marks->colors, g_array_unref);
}

/* Returns the index of the first run that is not above this row. */
static guint
find_row (const FurlongMarks *marks, gint y)
{
  guint low = 0;

  for (guint high = marks->runs->len; low < high;)
    if (furlong_marks_run (marks, (low + high) / 2)->y < y)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low;
}

typedef struct
{
  const FurlongMarks *marks;
  gint                width;
} Picture;

static void
draw_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Picture *picture = data;

  for (gint channel = 0; channel < 4; channel++)
    memset (channels[channel], 0, (gsize) picture->width * sizeof (gdouble));
  for (guint i = find_row (picture->marks, y), end = find_row (picture->marks, y + 1); i < end; i++)
    {
      const FurlongMarkRun *run = furlong_marks_run (picture->marks, i);

      for (gint x = run->start; x < run->end; x++)
        furlong_paint_over (furlong_marks_color (picture->marks, run->color), 1, x, channels);
    }
}

FurlongRaster *
furlong_marks_draw (const FurlongMarks *marks, const FurlongCanvas *canvas, GError **error)
{
  return furlong_paint (canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES, draw_row,
                        &(Picture) { marks, canvas->width }, error);
}

static guint32
find_first (guint32 *blobs, guint32 run)
{
  while (blobs[run] != run)
    run = blobs[run] = blobs[blobs[run]];
  return run;
}

static void
join_if_touching (const FurlongMarks *marks, gboolean by_color, guint32 *blobs, guint i, guint j)
{
  const FurlongMarkRun *one = furlong_marks_run (marks, i), *other = furlong_marks_run (marks, j);

  if (ABS (one->y - other->y) > 1 || one->start > other->end || other->start > one->end
      || (by_color && one->color != other->color))
    return;
  i = find_first (blobs, i);
  j = find_first (blobs, j);
  blobs[MAX (i, j)] = MIN (i, j);
}

guint32 *
furlong_marks_find_blobs (const FurlongMarks *marks, gboolean by_color, GError **error)
{
  guint32              *blobs = furlong_new (guint32, marks->runs->len + 1, error);
  const FurlongMarkRun *runs = (const FurlongMarkRun *) marks->runs->data;

  for (guint i = 0, above = 0; blobs && i < marks->runs->len; i++)
    {
      blobs[i] = i;
      while (runs[above].y < runs[i].y - 1
             || (runs[above].y < runs[i].y && runs[above].end < runs[i].start))
        above++;
      for (guint j = above; runs[j].y < runs[i].y && runs[j].start <= runs[i].end; j++)
        join_if_touching (marks, by_color, blobs, i, j);
      if (i > 0)
        join_if_touching (marks, by_color, blobs, i, i - 1);
    }
  for (guint i = 0; blobs && i < marks->runs->len; i++)
    blobs[i] = blobs[blobs[i]];
  return blobs;
}

guint32
furlong_marks_add_color (FurlongMarks *marks, const FurlongColor *color)
{
  for (guint32 number = 1; number <= marks->colors->len; number++)
    {
      const gdouble *known = furlong_marks_color (marks, number)->channels;

      if (fabs (known[0] - color->channels[0]) < SAME_COLOR
          && fabs (known[1] - color->channels[1]) < SAME_COLOR
          && fabs (known[2] - color->channels[2]) < SAME_COLOR)
        return number;
    }
  if (marks->colors->len == FURLONG_MAX_MARK_COLORS)
    return 0;

  g_autoptr (GArray) old = marks->colors;

  marks->colors = g_array_append_vals (g_array_copy (old), color, 1);
  return marks->colors->len;
}

/* Leaves out a run that is empty or erased, and lengthens the last if this continues it. */
static void
append_run (GArray *runs, FurlongMarkRun run)
{
  FurlongMarkRun *last = runs->len ? &g_array_index (runs, FurlongMarkRun, runs->len - 1) : NULL;

  if (run.start >= run.end || !run.color)
    return;
  if (last && last->y == run.y && last->end == run.start && last->color == run.color)
    last->end = run.end;
  else
    g_array_append_val (runs, run);
}

static FurlongMarkRun
cross_stroke (FurlongVertex from, FurlongVertex to, gdouble radius, gint width, gint y)
{
  FurlongMarkRun run = { y, width, 0, 0 };
  FurlongVertex  way = furlong_vertex_minus (to, from);

  for (gint x = (gint) CLAMP (MIN (from.x, to.x) - radius, 0, width);
       x < MIN (MAX (from.x, to.x) + radius + 1, width); x++)
    if (furlong_segment_distance2 (way.x, way.y, x - from.x, y - from.y) <= radius * radius)
      run = (FurlongMarkRun) { y, MIN (run.start, x), x + 1, 0 };
  run.end = MAX (run.start, run.end);
  return run;
}

void
furlong_marks_paint (FurlongMarks *marks, const FurlongRaster *frame, FurlongVertex from,
                     FurlongVertex to, gdouble radius, guint32 color)
{
  gint    top = (gint) CLAMP (MIN (from.y, to.y) - radius, 0, frame->height);
  gint    bottom = (gint) CLAMP (MAX (from.y, to.y) + radius + 1, top, frame->height);
  GArray *runs = g_array_append_vals (new_runs (), marks->runs->data, find_row (marks, top));

  for (gint y = top; y < bottom; y++)
    {
      FurlongMarkRun added = cross_stroke (from, to, radius, frame->width, y);
      guint          first = find_row (marks, y), end = find_row (marks, y + 1);

      for (guint i = first; i < end; i++)
        {
          FurlongMarkRun left = *furlong_marks_run (marks, i);

          left.end = MIN (left.end, added.start);
          append_run (runs, left);
        }
      added.color = color;
      append_run (runs, added);
      for (guint i = first; i < end; i++)
        {
          FurlongMarkRun right = *furlong_marks_run (marks, i);

          right.start = MAX (right.start, added.end);
          append_run (runs, right);
        }
    }
  for (guint i = find_row (marks, bottom); i < marks->runs->len; i++)
    append_run (runs, *furlong_marks_run (marks, i));
  g_array_unref (marks->runs);
  marks->runs = runs;
}

gboolean
furlong_marks_recolor (FurlongMarks *marks, FurlongPoint pixel, guint32 color)
{
  guint found = find_row (marks, pixel.y), end = find_row (marks, pixel.y + 1);

  while (found < end && furlong_marks_run (marks, found)->end <= pixel.x)
    found++;
  if (found == end || furlong_marks_run (marks, found)->start > pixel.x)
    return FALSE;

  g_autofree guint32 *blobs = furlong_marks_find_blobs (marks, TRUE, NULL);

  if (!blobs)
    return FALSE;

  GArray *runs = new_runs ();

  for (guint i = 0; i < marks->runs->len; i++)
    {
      FurlongMarkRun run = *furlong_marks_run (marks, i);

      run.color = blobs[i] == blobs[found] ? color : run.color;
      append_run (runs, run);
    }
  g_array_unref (marks->runs);
  marks->runs = runs;
  return TRUE;
}
