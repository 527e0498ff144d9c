/* Center lines, thickness and parts, against their definitions and against known drawings. */
#include "operation/shapes.h"
#include "shapes/center-lines.h"
#include "shapes/parts.h"
#include "shapes/thickness.h"
#include "support/parallel.h"
#include "tasks.h"

typedef struct
{
  gint   width, height;
  guint8 inside[];
} Drawing;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Drawing, g_free)

#define EACH_DRAWN_PIXEL(drawing)                                                                  \
  for (gint y = 0, pixel G_GNUC_UNUSED = 0; y < (drawing)->height; y++)                            \
    for (gint x = 0; x < (drawing)->width; x++, pixel++)

static Drawing *
drawing_new (gint width, gint height)
{
  Drawing *drawing = g_malloc0 (sizeof (Drawing) + (gsize) width * height);

  drawing->width = width;
  drawing->height = height;
  return drawing;
}

static gboolean
is_inside (const Drawing *drawing, gint x, gint y)
{
  return x >= 0 && y >= 0 && x < drawing->width && y < drawing->height
         && drawing->inside[y * drawing->width + x];
}

static void
stamp (Drawing *drawing, FurlongVertex center, gdouble radius, guint8 value)
{
  for (gint y = MAX (0, center.y - radius); y < MIN (drawing->height, center.y + radius + 1); y++)
    for (gint x = MAX (0, center.x - radius); x < MIN (drawing->width, center.x + radius + 1); x++)
      if (hypot (x - center.x, y - center.y) <= radius)
        drawing->inside[y * drawing->width + x] = value;
}

/* A rectangle or an ellipse with these half sides, turned by an angle. */
static void
add_figure (Drawing *drawing, FurlongVertex center, FurlongVertex half, gdouble angle,
            gboolean is_round)
{
  gdouble cosine = cos (angle), sine = sin (angle);

  EACH_DRAWN_PIXEL (drawing)
    {
      gdouble u = fabs ((x - center.x) * cosine + (y - center.y) * sine) / half.x;
      gdouble v = fabs ((y - center.y) * cosine - (x - center.x) * sine) / half.y;

      drawing->inside[pixel] |= is_round ? u * u + v * v <= 1 : MAX (u, v) <= 1;
    }
}

/* Discs that are added and taken away, or noise, or both. It is never empty. */
static Drawing *
random_drawing (GRand *random, gint most)
{
  Drawing *drawing =
      drawing_new (g_rand_int_range (random, 1, most), g_rand_int_range (random, 1, most));
  gdouble noise = (gdouble[]) { 0, 0, 0.01, 0.2, 0.5, 0.9, 1 }[g_rand_int_range (random, 0, 7)];

  for (gint i = g_rand_int_range (random, 0, 12); i > 0; i--)
    {
      FurlongVertex center = { g_rand_double (random) * drawing->width,
                               g_rand_double (random) * drawing->height };

      stamp (drawing, center, g_rand_double (random) * most / (i % 3 ? 3 : 8), i % 3 != 0);
    }
  EACH_DRAWN_PIXEL (drawing)
    drawing->inside[pixel] ^= g_rand_double (random) < noise;
  drawing->inside[0] |= !memchr (drawing->inside, 1, (gsize) drawing->width * drawing->height);
  return drawing;
}

static FurlongDepths *
depths_of (const Drawing *drawing, gboolean wants_offsets)
{
  return furlong_depths_new (drawing->inside, drawing->width, drawing->height, wants_offsets, NULL,
                             NULL);
}

static FurlongCurves *
trace (const Drawing *drawing, gdouble prune)
{
  g_autoptr (FurlongDepths) depths = depths_of (drawing, TRUE);

  return furlong_trace_center_lines (depths, prune, NULL);
}

static guint
count_strokes (const Drawing *drawing, gdouble prune)
{
  g_autoptr (FurlongCurves) curves = trace (drawing, prune);

  return curves->strokes->len;
}

static guint
count_parts (const Drawing *drawing, gdouble prune)
{
  g_autoptr (FurlongDepths) depths = depths_of (drawing, FALSE);
  g_autoptr (FurlongCells)  parts = furlong_split_shapes (depths, prune, NULL);

  return parts->count;
}

static FurlongVertex
end_of (const FurlongCurves *curves, guint index, gboolean is_last)
{
  FurlongCurveStroke stroke = g_array_index (curves->strokes, FurlongCurveStroke, index);

  return g_array_index (curves->anchors, FurlongAnchor, stroke.first + is_last * (stroke.count - 1))
      .place;
}

/* The groups of equal numbers other than 0, by flooding. */
static gint
count_groups (const guint32 *numbers, gint width, gint height, gboolean by_corners)
{
  g_autofree guint8 *seen = g_new0 (guint8, (gsize) width * height);
  g_autofree gint   *stack = g_new (gint, (gsize) width * height);
  gint               count = 0;

  for (gint start = 0; start < width * height; start++)
    {
      gint top = numbers[start] && !seen[start];

      count += top;
      stack[0] = start;
      seen[start] = TRUE;
      while (top > 0)
        for (gint pixel = stack[--top], k = 0; k < 9; k++)
          {
            gint x = pixel % width + k % 3 - 1, y = pixel / width + k / 3 - 1, next = y * width + x;

            if ((by_corners || k % 2) && x >= 0 && y >= 0 && x < width && y < height && !seen[next]
                && numbers[next] == numbers[start])
              seen[stack[top++] = next] = TRUE;
          }
    }
  return count;
}

/* Shapes, or else holes. */
static gint
count_regions (const Drawing *drawing, gboolean wants_shapes)
{
  gint                width = drawing->width + 2, height = drawing->height + 2;
  g_autofree guint32 *framed = g_new0 (guint32, (gsize) width * height);

  for (gint i = 0; i < width * height; i++)
    framed[i] = is_inside (drawing, i % width - 1, i / width - 1) == wants_shapes;
  return count_groups (framed, width, height, wants_shapes) - !wants_shapes;
}

static gint
plain_square (const Drawing *drawing, gint x, gint y)
{
  gint least = G_MAXINT;

  for (gint reach = 0; reach * reach < least; reach++)
    for (gint k = 0; k <= reach; k++)
      for (gint turn = 0; turn < 8; turn++)
        if (!is_inside (drawing, x + (turn & 4 ? k : reach) * (turn & 1 ? 1 : -1),
                        y + (turn & 4 ? reach : k) * (turn & 2 ? 1 : -1)))
          least = MIN (least, reach * reach + k * k);
  return least;
}

static gboolean
is_in_deep_block (const Drawing *drawing, gint x, gint y)
{
  gint own = plain_square (drawing, x, y);

  for (gint dy = -1; dy <= 1; dy += 2)
    for (gint dx = -1; dx <= 1; dx += 2)
      if (is_inside (drawing, x + dx, y + dy) && plain_square (drawing, x + dx, y + dy) >= own
          && plain_square (drawing, x + dx, y) >= own && plain_square (drawing, x, y + dy) >= own)
        return TRUE;
  return FALSE;
}

static void
check_thickness (const Drawing *drawing)
{
  g_autoptr (FurlongDepths) depths = depths_of (drawing, FALSE);
  g_autofree gfloat        *thickness = furlong_measure_thickness (depths, NULL);
  g_autofree gint          *best = g_new0 (gint, (gsize) drawing->width * drawing->height);

  EACH_DRAWN_PIXEL (drawing)
    {
      gint square = plain_square (drawing, x, y), reach = (gint) sqrt (square);
      gint rank = square ? 2 * square + is_in_deep_block (drawing, x, y) : 0;

      for (gint dy = -reach; dy <= reach; dy++)
        for (gint dx = -reach; dx <= reach; dx++)
          if (dx * dx + dy * dy < square && best[pixel + dy * drawing->width + dx] < rank)
            best[pixel + dy * drawing->width + dx] = rank;
    }
  EACH_DRAWN_PIXEL (drawing)
    {
      gint square = best[pixel] / 2;

      g_assert_cmpfloat (thickness[pixel], ==,
                         square ? (gfloat) (2 * sqrt (square) - 1 + best[pixel] % 2) : INFINITY);
    }
}

/* Past its ends, whose corners hold only smaller discs. */
static void
test_a_bar_is_as_thick_as_it_is_wide (void)
{
  for (gint width = 1; width <= 40; width++)
    for (gint is_upright = 0; is_upright <= 1; is_upright++)
      {
        g_autoptr (Drawing) drawing = drawing_new (100, 100);

        EACH_DRAWN_PIXEL (drawing)
          drawing->inside[pixel] = (is_upright ? x : y) < width;

        g_autoptr (FurlongDepths) depths = depths_of (drawing, FALSE);
        g_autofree gfloat        *thickness = furlong_measure_thickness (depths, NULL);

        EACH_DRAWN_PIXEL (drawing)
          if (drawing->inside[pixel] && ABS ((is_upright ? y : x) - 50) < 50 - width / 2)
            g_assert_cmpfloat (thickness[pixel], ==, width);
          else if (drawing->inside[pixel])
            g_assert_cmpfloat (thickness[pixel], <=, width);
      }
}

static void
test_thickness_is_the_definition (void)
{
  g_autoptr (GRand)   random = g_rand_new_with_seed (1);
  g_autoptr (Drawing) wide = drawing_new (256, 100);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Drawing) drawing = random_drawing (random, round < 30 ? 5 : round % 10 ? 40 : 110);

      furlong_set_threads (1 + round % 3);
      check_thickness (drawing);
    }
  /* Its rows have several full words of 64 pixels. */
  add_figure (wide, (FurlongVertex) { 140, 50 }, (FurlongVertex) { 170, 44 }, 0.1, TRUE);
  check_thickness (wide);
}

/* A full layer with one pixel missing has known depths. In a thorough run, some are past what a
 * float can square. */
static void
test_large_depths_are_exact (void)
{
  gint                side = g_test_thorough () ? 7000 : 300;
  g_autoptr (Drawing) drawing = drawing_new (side, side);

  memset (drawing->inside, 1, (gsize) side * side);
  drawing->inside[(gsize) side / 5 * (side + 1)] = 0;

  g_autoptr (FurlongDepths) depths = depths_of (drawing, FALSE);

  EACH_DRAWN_PIXEL (drawing)
    {
      gint edge = MIN (MIN (x, y) + 1, side - MAX (x, y)), dx = x - side / 5, dy = y - side / 5;

      g_assert_cmpint (depths->squares[(y + 1) * depths->width + x + 1], ==,
                       MIN (edge * edge, dx * dx + dy * dy));
    }
}

static void
test_median_thickness (void)
{
  const gfloat numbers[] = { INFINITY, 9, 9, 1, 3.47f, INFINITY, INFINITY, 1 };

  g_assert_cmpfloat (furlong_median_thickness (numbers, G_N_ELEMENTS (numbers), 9), ==, 3.5);
}

static FurlongVertex
wave_at (gdouble t)
{
  return (FurlongVertex) { 20 + 360 * t, 60.3 + 35 * sin (5 * G_PI * t) };
}

static FurlongVertex
ring_at (gdouble t)
{
  return (FurlongVertex) { 200.4 + 60 * cos (2 * G_PI * t), 190 + 60 * sin (2 * G_PI * t) };
}

#define TRACK_POINTS 3000

static FurlongVertex
track_at (gint index)
{
  return (index % 2 ? ring_at : wave_at) ((gdouble) (index - index % 2) / (TRACK_POINTS - 2));
}

/* A rough pen changes its radius by up to this much each way. */
static Drawing *
draw_wave_and_ring (gdouble roughness, GRand *random)
{
  Drawing *drawing = drawing_new (400, 270);

  for (gint i = 0; i < TRACK_POINTS; i++)
    stamp (drawing, track_at (i), 6.5 - roughness, 1);
  for (gint i = 0; roughness > 0 && i < 20 * TRACK_POINTS; i++)
    {
      gdouble angle = g_rand_double (random) * 2 * G_PI;

      if (i % 20 == 0)
        stamp (drawing,
               furlong_vertex_plus (track_at (i / 20), 6.5 - roughness,
                                    (FurlongVertex) { cos (angle), sin (angle) }),
               g_rand_double (random) * 2 * roughness, 1);
    }
  return drawing;
}

static void
add_miss (FurlongVertex start, FurlongVertex end, gpointer sum)
{
  gdouble least = INFINITY;

  for (gint i = 2; i < TRACK_POINTS; i++)
    {
      FurlongVertex from = track_at (i - 2), step = furlong_vertex_minus (track_at (i), from);

      least =
          MIN (least, furlong_segment_distance2 (step.x, step.y, end.x - from.x, end.y - from.y));
    }
  *(gdouble *) sum += sqrt (least) * furlong_vertex_distance (start, end);
}

static void
test_lines_follow_the_pen (void)
{
  g_autoptr (Drawing)       drawing = draw_wave_and_ring (0, NULL);
  g_autoptr (FurlongCurves) curves = trace (drawing, 2);
  gdouble miss = 0, length = furlong_curves_follow (curves, add_miss, &miss), true_length = 0;

  for (gint i = 2; i < TRACK_POINTS; i++)
    true_length += furlong_vertex_distance (track_at (i - 2), track_at (i));
  g_test_message ("Mean miss %.3f, length %.1f of %.1f, %u anchors", miss / length, length,
                  true_length, curves->anchors->len);
  g_assert_cmpuint (curves->strokes->len, ==, 2);
  g_assert_false (g_array_index (curves->strokes, FurlongCurveStroke, 0).is_closed);
  g_assert_true (g_array_index (curves->strokes, FurlongCurveStroke, 1).is_closed);
  g_assert_cmpfloat (miss / length, <, 0.4);
  g_assert_cmpfloat_with_epsilon (length / true_length, 1, 0.03);
  g_assert_cmpuint (curves->anchors->len, <=, 60);
}

static void
test_rough_outlines_give_no_whiskers (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < ROUNDS / 10; round++)
    {
      g_autoptr (Drawing) drawing = draw_wave_and_ring (0.7, random);

      /* Two bumps can close round a pixel, and such a hole must be kept. */
      EACH_DRAWN_PIXEL (drawing)
        drawing->inside[pixel] |= is_inside (drawing, x - 1, y) && is_inside (drawing, x + 1, y);
      g_assert_cmpint (count_regions (drawing, FALSE), ==, 1);
      g_assert_cmpuint (count_strokes (drawing, 2), ==, 2);
      g_assert_cmpuint (count_strokes (drawing, 0), >, 2);
    }
}

static void
test_prune_is_in_pixels (void)
{
  g_autoptr (Drawing) drawing = drawing_new (120, 60);

  for (gint x = 20; x <= 100; x++)
    stamp (drawing, (FurlongVertex) { x, 20 }, 10, 1);
  for (gint y = 20; y <= 33; y++)
    stamp (drawing, (FurlongVertex) { 60, y }, 3, 1);
  g_assert_cmpuint (count_strokes (drawing, 3), ==, 3);
  g_assert_cmpuint (count_strokes (drawing, 7), ==, 1);
}

/* A T and a cross, with square ends, of any width and at any angle. */
static void
test_branches_meet_in_one_point (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  gdouble           miss = 0;

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Drawing) drawing = drawing_new (140, 140);
      gboolean            is_cross = round % 2;
      gdouble             angle = round < 40 ? 0 : g_rand_double (random) * G_PI,
              half = (3 + round / 2 % 18) / 2.0;
      FurlongVertex center = { 70.25, 70.25 }, along = { -sin (angle), cos (angle) };

      add_figure (drawing, center, (FurlongVertex) { 56, half }, angle, FALSE);
      add_figure (drawing, furlong_vertex_plus (center, is_cross ? 0 : 28, along),
                  (FurlongVertex) { half, is_cross ? 56 : 28 }, angle, FALSE);

      g_autoptr (FurlongCurves) curves = trace (drawing, 2);
      FurlongVertex             meeting = { 0 };

      g_assert_cmpuint (curves->strokes->len, ==, 3 + is_cross);
      for (guint i = 0; i < curves->strokes->len; i++)
        {
          FurlongVertex end =
              end_of (curves, i, furlong_vertex_distance (end_of (curves, i, FALSE), center) > 20);

          meeting = i == 0 ? end : meeting;
          g_assert_cmpfloat (furlong_vertex_distance (end, meeting), ==, 0);
        }
      g_assert_cmpfloat (furlong_vertex_distance (meeting, center), <, 1.5 + half / 5);
      miss += furlong_vertex_distance (meeting, center) / ROUNDS;
    }
  g_assert_cmpfloat (miss, <, 0.5);
}

static guint
find_root (const guint *parents, guint end)
{
  return parents[end] == end ? end : find_root (parents, parents[end]);
}

static void
check_is_near_the_shape (FurlongVertex start G_GNUC_UNUSED, FurlongVertex end, gpointer drawing)
{
  gboolean is_near = FALSE;

  for (gint k = 0; k < 9; k++)
    is_near |=
        is_inside (drawing, (gint) rint (end.x) + k % 3 - 1, (gint) rint (end.y) + k / 3 - 1);
  g_assert_true (is_near);
}

/* Strokes are joined where their ends are equal. One that joins nothing new closes a loop. */
static void
test_lines_keep_components_and_holes (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (gint round = 0; round < 2 * ROUNDS; round++)
    {
      g_autoptr (Drawing)       drawing = random_drawing (random, round < 30 ? 5 : 60);
      g_autoptr (FurlongCurves) curves = trace (drawing, (gdouble[]) { 2, 0, 2, 1000 }[round % 4]);
      guint                     n_ends = 2 * curves->strokes->len;
      g_autofree guint         *parents = g_new0 (guint, n_ends);
      gint                      components = 0, loops = 0;

      for (guint end = 0; end < n_ends; end++)
        {
          while (furlong_vertex_distance (end_of (curves, end / 2, end % 2),
                                          end_of (curves, parents[end] / 2, parents[end] % 2))
                 > 0)
            parents[end]++;
          components += parents[end] == end;
        }
      for (guint end = 0; end < n_ends; end += 2)
        {
          FurlongCurveStroke stroke = g_array_index (curves->strokes, FurlongCurveStroke, end / 2);
          guint              a = find_root (parents, end), b = find_root (parents, end + 1);

          loops += stroke.is_closed || (a == b && stroke.count > 1);
          components -= a != b;
          parents[MAX (a, b)] = MIN (a, b);
        }
      g_assert_cmpint (components, ==, count_regions (drawing, TRUE));
      g_assert_cmpint (loops, ==, count_regions (drawing, FALSE));
      furlong_curves_follow (curves, check_is_near_the_shape, drawing);
    }
}

static void
test_discs_are_split_at_their_necks (void)
{
  const FurlongVertex centers[] = { { 50, 50 }, { 104, 66 }, { 128, 100 }, { 40, 120 } };
  const gdouble       radii[] = { 38, 28, 20, 12 };
  g_autoptr (Drawing) drawing = drawing_new (160, 140);

  for (gint i = 0; i < 4; i++)
    stamp (drawing, centers[i], radii[i], 1);

  g_autoptr (FurlongDepths) depths = depths_of (drawing, FALSE);
  g_autoptr (FurlongCells)  parts = furlong_split_shapes (depths, 2, NULL);

  g_assert_cmpuint (parts->count, ==, 4);
  /* What lies in one disc only is in that disc's part. */
  EACH_DRAWN_PIXEL (drawing)
    {
      gint n_discs = 0, label = 0;

      for (gint i = 0; i < 4; i++)
        if (hypot (x - centers[i].x, y - centers[i].y) <= radii[i] + 1)
          {
            n_discs++;
            label = i + 1;
          }
      if (n_discs == 1 && drawing->inside[pixel])
        g_assert_cmpuint (parts->labels[pixel], ==, label);
    }
  g_assert_cmpuint (count_parts (drawing, 40), ==, 2);
}

static void
test_an_ellipse_or_a_bar_is_one_part (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Drawing) drawing = drawing_new (140, 140);
      FurlongVertex       half = { 60, g_rand_double_range (random, 3, 30) };

      add_figure (drawing, (FurlongVertex) { 70.3, 70 }, half, g_rand_double (random) * G_PI,
                  round % 2);
      g_assert_cmpuint (count_parts (drawing, 2), ==, 1);
    }
}

/* A part is the home of a peak from which no deeper pixel is reached without a large enough drop.
 */
static gint
count_lasting_peaks (const Drawing *drawing, gdouble prune)
{
  gint                size = drawing->width * drawing->height, count = 0;
  g_autofree gdouble *depth = g_new0 (gdouble, size);
  g_autofree gint    *seen = g_new0 (gint, size), *queue = g_new (gint, size);

  EACH_DRAWN_PIXEL (drawing)
    depth[pixel] = sqrt (plain_square (drawing, x, y));
  for (gint peak = 0; peak < size; peak++)
    {
      gboolean lasts = drawing->inside[peak];

      queue[0] = peak;
      seen[peak] = peak + 1;
      for (gint head = 0, tail = 1; lasts && head < tail; head++)
        for (gint k = 0; k < 9; k++)
          {
            gint x = queue[head] % drawing->width + k % 3 - 1;
            gint y = queue[head] / drawing->width + k / 3 - 1, next = y * drawing->width + x;

            if (!is_inside (drawing, x, y) || seen[next] == peak + 1
                || 2 * (depth[peak] - depth[next]) >= prune + 1)
              continue;
            lasts &= depth[next] < depth[peak] || (depth[next] == depth[peak] && next > peak);
            seen[queue[tail++] = next] = peak + 1;
          }
      count += lasts;
    }
  return count;
}

static void
test_parts_are_the_lasting_peaks (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Drawing)       drawing = random_drawing (random, round < 30 ? 5 : 70);
      g_autoptr (FurlongDepths) depths = depths_of (drawing, FALSE);
      gdouble                   prune = (gdouble[]) { 2, 0, 5 }[round % 3];
      g_autoptr (FurlongCells)  parts = furlong_split_shapes (depths, prune, NULL);
      guint32                   last = 0;

      g_assert_cmpint (parts->count, ==, count_lasting_peaks (drawing, prune));
      g_assert_cmpint (parts->count, ==,
                       count_groups (parts->labels, drawing->width, drawing->height, TRUE));
      EACH_DRAWN_PIXEL (drawing)
        {
          g_assert_cmpint (parts->labels[pixel] != 0, ==, drawing->inside[pixel]);
          g_assert_cmpuint (parts->labels[pixel], <=, last + 1);
          last = MAX (last, parts->labels[pixel]);
        }
    }
}

static FurlongTask *
task_for (const Drawing *drawing, gint render)
{
  FurlongTask *task =
      make_task (draw_grid (&(FurlongGround) { drawing->width, drawing->height }, drawing->inside),
                 &furlong_shapes_operation, render);

  g_array_append_vals (task->gradient, (FurlongColor[]) { { { 0, 0, 0, 1 } }, { { 1, 1, 1, 1 } } },
                       2);
  return task;
}

/* A full layer, one pixel, and a line one pixel wide each way. */
static void
test_every_rendering_takes_the_plainest_shapes (void)
{
  const FurlongPoint sizes[] = { { 9, 9 }, { 1, 1 }, { 30, 1 }, { 1, 30 } };

  for (gint round = 0; round < 20; round++)
    {
      g_autoptr (Drawing) drawing = drawing_new (sizes[round / 5].x, sizes[round / 5].y);

      EACH_DRAWN_PIXEL (drawing)
        drawing->inside[pixel] = 1;

      g_autoptr (FurlongTask)   task = task_for (drawing, round % 5);
      g_autoptr (FurlongResult) result = run (task);

      g_assert_cmpint (((FurlongShapesResult *) result)->count, ==, 1);
      g_assert_cmpfloat (alpha_at (result->picture, count_pixels (task) / 2), ==, 1);
      for (gint pixel = 0; round >= 5 && pixel < count_pixels (task); pixel++)
        g_assert_cmpfloat (alpha_at (result->picture, pixel), ==, 1);
    }
}

static void
test_refusals (void)
{
  g_autoptr (Drawing) drawing = drawing_new (450, 450);

  for (gint has_dots = 0; has_dots <= 1; has_dots++)
    {
      EACH_DRAWN_PIXEL (drawing)
        drawing->inside[pixel] = has_dots && x % 2 && y % 2;

      g_autoptr (FurlongTask) task = task_for (drawing, FURLONG_SHAPES_CENTER_LINES);
      g_autoptr (GError)      error = NULL;

      g_assert_null (furlong_task_run (task, &error));
      g_assert_nonnull (strstr (error->message, has_dots ? "50625 strokes" : "no shapes"));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/shapes/thickness-is-the-definition", test_thickness_is_the_definition);
  g_test_add_func ("/shapes/a-bar-is-as-thick-as-it-is-wide", test_a_bar_is_as_thick_as_it_is_wide);
  g_test_add_func ("/shapes/large-depths-are-exact", test_large_depths_are_exact);
  g_test_add_func ("/shapes/median-thickness", test_median_thickness);
  g_test_add_func ("/shapes/lines-follow-the-pen", test_lines_follow_the_pen);
  g_test_add_func ("/shapes/rough-outlines-give-no-whiskers", test_rough_outlines_give_no_whiskers);
  g_test_add_func ("/shapes/prune-is-in-pixels", test_prune_is_in_pixels);
  g_test_add_func ("/shapes/branches-meet-in-one-point", test_branches_meet_in_one_point);
  g_test_add_func ("/shapes/lines-keep-components-and-holes", test_lines_keep_components_and_holes);
  g_test_add_func ("/shapes/discs-are-split-at-their-necks", test_discs_are_split_at_their_necks);
  g_test_add_func ("/shapes/an-ellipse-or-a-bar-is-one-part", test_an_ellipse_or_a_bar_is_one_part);
  g_test_add_func ("/shapes/parts-are-the-lasting-peaks", test_parts_are_the_lasting_peaks);
  g_test_add_func ("/shapes/the-plainest-shapes", test_every_rendering_takes_the_plainest_shapes);
  g_test_add_func ("/shapes/refusals", test_refusals);
  return g_test_run ();
}
