/* Marks and flats, against their plain definitions on small random inputs. */
#include "operation/line-art.h"
#include "tasks.h"

#define LINE_ART(task) ((FurlongLineArtTask *) (task))
#define MOST           40

static FurlongColor
gray (guint32 number)
{
  return (FurlongColor) { { number / 8.0, number / 8.0, number / 8.0, 1 } };
}

static FurlongVertex
random_place (GRand *random, const FurlongRaster *frame)
{
  return (FurlongVertex) { g_rand_double_range (random, -3, frame->width + 3),
                           g_rand_double_range (random, -3, frame->height + 3) };
}

static void
unpack (const FurlongMarks *marks, gint width, guint32 *grid)
{
  memset (grid, 0, sizeof *grid * MOST * MOST);
  for (guint i = 0; i < marks->runs->len; i++)
    for (gint x = furlong_marks_run (marks, i)->start; x < furlong_marks_run (marks, i)->end; x++)
      grid[furlong_marks_run (marks, i)->y * width + x] = furlong_marks_run (marks, i)->color;
}

static void
flood (guint32 *grid, const FurlongRaster *frame, gint x, gint y, guint32 old, guint32 color)
{
  if (x < 0 || y < 0 || x >= frame->width || y >= frame->height || old == color
      || grid[y * frame->width + x] != old)
    return;
  grid[y * frame->width + x] = color;
  for (gint i = 0; i < 9; i++)
    flood (grid, frame, x + i % 3 - 1, y + i / 3 - 1, old, color);
}

static void
test_runs_follow_the_brush (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < ROUNDS; round++)
    {
      FurlongRaster         frame = { .width = g_rand_int_range (random, 1, MOST),
                                      .height = g_rand_int_range (random, 1, MOST) };
      g_auto (FurlongMarks) marks = furlong_marks_empty ();
      guint32               expected[MOST * MOST] = { 0 }, found[MOST * MOST];

      for (gint stroke = 0; stroke < 8; stroke++)
        {
          FurlongVertex from = random_place (random, &frame), to = random_place (random, &frame);
          gdouble       radius = g_rand_double_range (random, 0.5, 4);
          guint32       color = g_rand_int_range (random, 0, 4);
          FurlongPoint  click = furlong_point_at (
              g_rand_int_range (random, 0, frame.width * frame.height), frame.width);

          furlong_marks_paint (&marks, &frame, from, to, radius, color);
          for (gint i = 0; i < frame.width * frame.height; i++)
            {
              FurlongPoint at = furlong_point_at (i, frame.width);

              if (furlong_segment_distance2 (to.x - from.x, to.y - from.y, at.x - from.x,
                                             at.y - from.y)
                  <= radius * radius)
                expected[i] = color;
            }

          guint32 old = expected[furlong_point_index (click, frame.width)];

          g_assert_cmpint (furlong_marks_recolor (&marks, click, 3 - color), ==, old != 0);
          if (old)
            flood (expected, &frame, click.x, click.y, old, 3 - color);
          unpack (&marks, frame.width, found);
          g_assert_cmpmem (found, sizeof found, expected, sizeof expected);
        }
    }
}

static FurlongTask *
task_with_dots (GRand *random, gint width, gint height, gdouble inky, gint n_dots)
{
  FurlongTask  *task = make_task (make_raster (width, height, 1, FALSE, NULL),
                                  &furlong_line_art_operation, FURLONG_LINE_ART_COLORS);
  FurlongMarks *marks = &LINE_ART (task)->draft.marks;

  LINE_ART (task)->draft.is_used = TRUE;
  LINE_ART (task)->lines = FURLONG_LINES_DARK;
  LINE_ART (task)->threshold = 0.5;
  for (gint i = 0; i < width * height; i++)
    ((gdouble *) task->source->data)[i] =
        (i % width < 6 && i / width < 6) || g_rand_double (random) >= inky;
  for (gint i = 0; i < n_dots; i++)
    {
      /* Far enough apart not to touch, which would make them one blob. */
      FurlongVertex dot = { i ? g_rand_int_range (random, 0, width) & ~1 : 0,
                            i ? g_rand_int_range (random, 0, height) & ~1 : 0 };
      FurlongColor color = gray (g_rand_int_range (random, 1, 5));

      furlong_marks_paint (marks, task->source, dot, dot, 0.5,
                           furlong_marks_add_color (marks, &color));
    }
  return task;
}

static void
test_on_a_blank_page_the_nearest_mark_wins (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < ROUNDS; round++)
    {
      gint                    width = g_rand_int_range (random, 1, MOST);
      g_autoptr (FurlongTask) task =
          task_with_dots (random, width, g_rand_int_range (random, 1, MOST), 0, 6);
      g_autoptr (FurlongResult) result = run (task);
      const FurlongMarks       *marks = &LINE_ART (task)->draft.marks;

      for (gint i = 0; i < count_pixels (task); i++)
        {
          FurlongPoint at = furlong_point_at (i, width);
          gdouble      least = INFINITY, own = INFINITY;

          for (guint j = 0; j < marks->runs->len; j++)
            {
              const FurlongMarkRun *dot = furlong_marks_run (marks, j);
              gdouble               distance = hypot (dot->start - at.x, dot->y - at.y);

              least = MIN (least, distance);
              if (furlong_marks_color (marks, dot->color)->channels[0] == number_at (result, i))
                own = MIN (own, distance);
            }
          g_assert_cmpfloat_with_epsilon (own, least, 1e-9);
        }
    }
}

static void
test_every_pixel_of_noise_gets_a_color_of_the_marks (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask)   task = task_with_dots (random, g_rand_int_range (random, 6, MOST),
                                                       g_rand_int_range (random, 6, MOST),
                                                       g_rand_double (random), 1 + round % 7);
      g_autoptr (FurlongResult) result = run (task);

      for (gint i = 0; i < count_pixels (task); i++)
        g_assert_true (number_at (result, i)
                       == gray (CLAMP (8 * number_at (result, i), 1, 4)).channels[0]);
      g_assert_cmpfloat (
          number_at (result, 0), ==,
          furlong_marks_color (&LINE_ART (task)->draft.marks,
                               furlong_marks_run (&LINE_ART (task)->draft.marks, 0)->color)
              ->channels[0]);
    }
}

/* The drawing is made of blocks, since a pixel between two that touch at a corner counts as ink. */
static void
test_with_no_gap_the_areas_are_the_regions_of_paper (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task =
          task_with_dots (random, 3 * g_rand_int_range (random, 1, 13), 36, 0, 0);
      const FurlongRaster *frame = task->source;
      guint32              regions[MOST * MOST] = { 0 }, count = 0;
      gdouble              labels[MOST * MOST] = { 0 };

      for (gint i = 0; i < count_pixels (task); i++)
        {
          gint x = i % frame->width, y = i / frame->width;

          regions[i] = x % 3 == 2 && y % 3 == 2 ? 0
                       : x % 3 == 2
                           ? (y % 3 ? regions[i - frame->width] : g_rand_double (random) < 0.4)
                       : y % 3 == 2 ? (x % 3 ? regions[i - 1] : g_rand_double (random) < 0.4)
                                    : 1;
          ((gdouble *) frame->data)[i] = regions[i];
        }
      task->render = FURLONG_LINE_ART_LABELS;
      LINE_ART (task)->rules = (FurlongFlatRules) { 0 };

      g_autoptr (FurlongResult) result = run (task);

      for (gint i = 0; i < count_pixels (task); i++)
        {
          if (regions[i] == 1)
            {
              flood (regions, frame, i % frame->width, i / frame->width, 1, ++count + 1);
              labels[count] = number_at (result, i);
            }
          if (regions[i])
            g_assert_cmpfloat (number_at (result, i), ==, labels[regions[i] - 1]);
        }
      g_assert_cmpint (((FurlongLineArtResult *) result)->count, ==, count);
    }
}

static void
test_a_reduced_window_shows_the_results_own_pixels (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task = task_with_dots (random, 37, 33, 0.02 * (round % 9), round % 6);
      g_autoptr (FurlongResult)       whole = run (task);
      g_autoptr (FurlongLineArtCache) cache = furlong_line_art_cache_new ();

      for (gint step = 1; step <= 3; step++)
        {
          FurlongBox box = { g_rand_int_range (random, 0, 20), g_rand_int_range (random, 0, 20), 17,
                             13 };

          task->reduction = step;
          task->window = box;

          g_autoptr (FurlongResult) part = furlong_line_art_run (task, cache, NULL);

          for (gint i = 0; i < part->picture->width * part->picture->height; i++)
            g_assert_cmpfloat (
                number_at (part, i), ==,
                number_at (whole,
                           MIN (box.y + i / part->picture->width * step + step / 2, 32) * 37
                               + MIN (box.x + i % part->picture->width * step + step / 2, 36)));
        }
    }
}

static void
test_any_paint_is_read_or_refused (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongRaster) paint =
          make_raster (g_rand_int_range (random, 1, 20), g_rand_int_range (random, 1, 20),
                       round % 2 ? 3 : 1, round % 3 != 0, random);
      FurlongRaster         frame = { g_rand_int_range (random, -15, 15),
                                      g_rand_int_range (random, -15, 15), 12, 12 };
      g_auto (FurlongMarks) marks = furlong_marks_empty ();
      g_autoptr (GError)    error = NULL;

      g_assert_true (furlong_marks_read (&marks, paint, &frame, &error)
                     || strstr (error->message, "picture"));
      for (guint i = 0; i < marks.runs->len; i++)
        {
          const FurlongMarkRun *mark = furlong_marks_run (&marks, i);

          g_assert_true (mark->start >= 0 && mark->start < mark->end && mark->end <= 12
                         && mark->y < 12);
          g_assert_cmpfloat (
              alpha_at (paint, (mark->y + frame.y) * paint->width + mark->start + frame.x), >, 0);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/flats/runs-follow-the-brush", test_runs_follow_the_brush);
  g_test_add_func ("/flats/nearest-mark", test_on_a_blank_page_the_nearest_mark_wins);
  g_test_add_func ("/flats/no-bare-pixel", test_every_pixel_of_noise_gets_a_color_of_the_marks);
  g_test_add_func ("/flats/regions", test_with_no_gap_the_areas_are_the_regions_of_paper);
  g_test_add_func ("/flats/windows", test_a_reduced_window_shows_the_results_own_pixels);
  g_test_add_func ("/flats/any-paint", test_any_paint_is_read_or_refused);
  return g_test_run ();
}
