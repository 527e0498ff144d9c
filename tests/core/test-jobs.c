/* Whole jobs, from settings and pixels to a picture, against their definitions. */
#include <string.h>

#include "field/cells.h"
#include "job/navigator.h"
#include "reference.h"
#include "support/parallel.h"

#define ROUNDS (g_test_thorough () ? 3000 : 150)

static FurlongRaster *
make_raster (gint width, gint height, gint n_colors, gboolean has_alpha, GRand *random)
{
  FurlongRaster *raster =
      furlong_raster_new (width, height, FURLONG_DOUBLE, n_colors, has_alpha, NULL);

  for (gint i = 0; i < width * height * (n_colors + has_alpha); i++)
    ((gdouble *) raster->data)[i] = random ? g_rand_int_range (random, 0, 5) / 4.0 : 1;
  return raster;
}

/* Black where the grid is set, else white. */
static FurlongRaster *
draw_grid (const FurlongGround *ground, const guint8 *grid)
{
  FurlongRaster *raster = make_raster (ground->width, ground->height, 1, FALSE, NULL);

  for (gint i = 0; grid && i < ground->width * ground->height; i++)
    ((gdouble *) raster->data)[i] = !grid[i];
  return raster;
}

static FurlongJob *
make_job (FurlongRaster *source, FurlongRender render)
{
  FurlongJob *job = furlong_job_new ();

  job->source = source;
  job->render = render;
  job->canvas.type = FURLONG_DOUBLE;
  return job;
}

static FurlongJob *
job_for_sample (const Sample *sample, FurlongRender render)
{
  const FurlongGround *ground = &sample->job.ground;
  FurlongJob          *job = make_job (furlong_raster_ref (sample->relief), render);

  job->metric = sample->settings;
  job->seed_source = draw_grid (ground, sample->seeds);
  job->obstacles = FURLONG_PICK_DARK;
  job->obstacle_source = draw_grid (ground, sample->blocked);
  job->cut_corners = ground->cut_corners;
  job->wrap_x = ground->wrap_x;
  job->wrap_y = ground->wrap_y;
  return job;
}

/* Every metric in turn, on every kind of ground on which it is exact. */
static Sample *
next_sample (GRand *random, gint round, gint n_metrics)
{
  FurlongMetricId metric = round % n_metrics;
  guint           extras = g_rand_int_range (random, 0, 4);

  return sample_new (random, metric, round < 30 ? 3 : 10,
                     metric == FURLONG_METRIC_EUCLIDEAN ? extras & WITH_WRAP : extras);
}

static FurlongResult *
run (FurlongJobFunc *func, FurlongJob *job)
{
  GError        *error = NULL;
  FurlongResult *result = func (job, &error);

  g_assert_no_error (error);
  return result;
}

static gdouble
sample_at (const FurlongRaster *raster, gint pixel, gint channel)
{
  return ((const gdouble *) raster->data)[pixel * (raster->n_colors + raster->has_alpha) + channel];
}

static gdouble
alpha_at (const FurlongRaster *raster, gint pixel)
{
  return raster->has_alpha ? sample_at (raster, pixel, raster->n_colors) : 1;
}

/* Infinite where the picture is transparent. */
static gdouble
number_at (const FurlongResult *result, gint pixel)
{
  return alpha_at (result->picture, pixel) > 0 ? sample_at (result->picture, pixel, 0) : INFINITY;
}

static gint
count_pixels (const FurlongJob *job)
{
  return job->source->width * job->source->height;
}

static void
add_point (FurlongJob *job, gdouble x, gdouble y)
{
  g_array_append_vals (job->points, (gdouble[]) { x, y }, 2);
}

static gboolean
touch (const FurlongJob *job, gint a, gint b)
{
  gint width = job->source->width, height = job->source->height;
  gint dx = ABS (a % width - b % width), dy = ABS (a / width - b / width);

  return (dx <= 1 || (job->wrap_x && dx == width - 1))
         && (dy <= 1 || (job->wrap_y && dy == height - 1));
}

static void
a_map_is_the_field_scaled_and_held_at_its_limit (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample)     sample = next_sample (random, round, FURLONG_N_METRICS);
      g_autoptr (FurlongJob) job = job_for_sample (sample, FURLONG_RENDER_NORMALIZED);
      g_autofree gdouble    *expected = reference_distances (sample, sample->seeds);
      gdouble                largest = 0;

      job->max_distance = g_rand_boolean (random) ? g_rand_double_range (random, 0.5, 9) : 0;
      for (gint i = 0; i < count_pixels (job); i++)
        {
          if (job->max_distance > 0 && !(sample->blocked && sample->blocked[i]))
            expected[i] = MIN (expected[i], job->max_distance);
          largest = isinf (expected[i]) ? largest : MAX (largest, expected[i]);
        }

      g_autoptr (FurlongResult) result = run (furlong_run_distance_map, job);
      gdouble white = job->max_distance > 0 ? job->max_distance : largest > 0 ? largest : 1;

      assert_close (result->figure, largest, 1e-6);
      for (gint i = 0; i < count_pixels (job); i++)
        assert_close (number_at (result, i), expected[i] / white, 1e-6);
    }
}

static void
a_signed_map_measures_to_the_edge_from_both_sides (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample)     sample = next_sample (random, round, FURLONG_METRIC_DTOCS);
      g_autoptr (FurlongJob) job = job_for_sample (sample, FURLONG_RENDER_NORMALIZED);
      g_autofree guint8     *others = g_malloc0 (count_pixels (job));

      for (gint i = 0; i < count_pixels (job); i++)
        others[i] = !sample->seeds[i] && !(sample->blocked && sample->blocked[i]);
      job->is_signed = TRUE;
      job->max_distance = g_rand_double_range (random, 0.5, 9);

      g_autofree gdouble       *outside = reference_distances (sample, sample->seeds);
      g_autofree gdouble       *inside = reference_distances (sample, others);
      g_autoptr (FurlongResult) result = run (furlong_run_distance_map, job);

      for (gint i = 0; i < count_pixels (job); i++)
        {
          gdouble half = sample->metric->pixel / 2;
          gdouble share = (others[i] ? outside[i] - half : half - inside[i]) / job->max_distance;

          if (others[i] || sample->seeds[i])
            g_assert_cmpfloat_with_epsilon (number_at (result, i), 0.5 - CLAMP (share, -1, 1) / 2,
                                            1e-6);
          else
            g_assert_true (isinf (number_at (result, i)));
        }
    }
}

static void
antialiasing_keeps_the_sign_and_moves_the_edge_by_less_than_a_pixel (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < ROUNDS; round++)
    {
      gint width = g_rand_int_range (random, 2, 12),
           height = g_rand_int_range (random, 1, round % 9 ? 12 : 140);
      g_autoptr (FurlongJob) job =
          make_job (make_raster (width, height, 1, FALSE, random), FURLONG_RENDER_VALUES);

      memcpy (job->source->data, (gdouble[]) { 0, 1 }, 2 * sizeof (gdouble));
      job->is_signed = TRUE;
      job->wrap_x = g_rand_boolean (random);
      job->wrap_y = g_rand_boolean (random);
      job->border_is_seed = g_rand_boolean (random);

      g_autoptr (FurlongResult) sharp = run (furlong_run_distance_map, job);

      job->antialias = TRUE;

      g_autoptr (FurlongResult) smooth = run (furlong_run_distance_map, job);

      for (gint i = 0; i < count_pixels (job); i++)
        {
          g_assert_cmpfloat (number_at (smooth, i) * number_at (sharp, i), >=, 0);
          g_assert_cmpfloat_with_epsilon (number_at (smooth, i), number_at (sharp, i), 1);
          /* The edge runs between a pixel and a neighbour on its other side. */
          if (fabs (number_at (sharp, i)) < 1)
            g_assert_cmpfloat (fabs (number_at (smooth, i)), <=,
                               fabs (number_at (sharp, i)) + 0.501);
        }
    }
}

/* The label of each seed, by flooding from each new one in raster order. */
static gint *
flood_seeds (const FurlongJob *job, const guint8 *seeds, gint *count)
{
  gint             size = count_pixels (job), *labels = g_new0 (gint, size);
  g_autofree gint *stack = g_new (gint, size);

  for (gint first = 0; first < size; first++)
    {
      gint depth = 0;

      if (!seeds[first] || labels[first])
        continue;
      labels[stack[depth++] = first] = ++*count;
      while (depth > 0 && job->cells == FURLONG_CELLS_SHAPES)
        for (gint from = stack[--depth], i = 0; i < size; i++)
          if (seeds[i] && !labels[i] && touch (job, from, i))
            labels[stack[depth++] = i] = *count;
    }
  return labels;
}

static void
every_pixel_has_the_label_of_a_nearest_shape (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample)     sample = next_sample (random, round, FURLONG_N_METRICS);
      g_autoptr (FurlongJob) job = job_for_sample (sample, FURLONG_RENDER_LABELS);
      gint                   count = 0;

      job->cells = g_rand_boolean (random) ? FURLONG_CELLS_SHAPES : FURLONG_CELLS_PIXELS;

      g_autofree gint          *labels = flood_seeds (job, sample->seeds, &count);
      g_autofree gdouble       *to_any = reference_distances (sample, sample->seeds);
      g_autofree guint8        *shape = g_malloc (count_pixels (job));
      g_autoptr (FurlongResult) result = run (furlong_run_voronoi, job);
      gint                      probe = g_rand_int_range (random, 1, count + 1);

      g_assert_cmpfloat (result->figure, ==, count);
      for (gint i = 0; i < count_pixels (job); i++)
        shape[i] = labels[i] == probe;

      g_autofree gdouble *to_shape = reference_distances (sample, shape);

      for (gint i = 0; i < count_pixels (job); i++)
        {
          g_assert_cmpint (!isinf (number_at (result, i)), ==, !isinf (to_any[i]));
          if (labels[i])
            g_assert_cmpfloat (number_at (result, i), ==, labels[i]);
          if (number_at (result, i) == probe)
            assert_close (to_shape[i], to_any[i], 1e-6);
        }
    }
}

static void
cells_that_touch_differ_in_color_and_a_border_runs_between_them (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (gint round = 0; round < 3000; round++)
    {
      g_autoptr (Sample)     sample = next_sample (random, round, FURLONG_N_METRICS);
      g_autoptr (FurlongJob) job = job_for_sample (sample, FURLONG_RENDER_LABELS);

      job->cells = FURLONG_CELLS_PIXELS;
      job->line_width = 3;

      g_autoptr (FurlongResult) labels = run (furlong_run_voronoi, job);

      job->render = FURLONG_RENDER_PALETTE;

      g_autoptr (FurlongResult) palette = run (furlong_run_voronoi, job);

      job->render = FURLONG_RENDER_BORDERS;

      g_autoptr (FurlongResult) borders = run (furlong_run_voronoi, job);

      for (gint a = 0, width = job->source->width; a < count_pixels (job); a++)
        for (gint b = 0; b < count_pixels (job); b++)
          {
            if (!touch (job, a, b) || isinf (number_at (labels, a) + number_at (labels, b)))
              continue;

            gboolean differ = number_at (labels, a) != number_at (labels, b);
            gdouble  ink = alpha_at (borders->picture, a);

            g_assert_cmpint (number_at (palette, a) != number_at (palette, b), ==, differ);
            g_assert_true (ink >= 0 && ink <= 1);
            if (differ && (a % width == b % width || a / width == b / width))
              g_assert_cmpfloat (ink, >=, 0.5);
          }
    }
}

static gdouble
mean_of_cell (const FurlongJob *job, const FurlongResult *labels, gdouble label, gint channel)
{
  gdouble sum = 0, weight = 0;

  for (gint i = 0; i < count_pixels (job); i++)
    if (number_at (labels, i) == label)
      {
        sum += alpha_at (job->source, i) * sample_at (job->source, i, channel);
        weight += alpha_at (job->source, i);
      }
  return weight > 0 ? sum / weight : NAN;
}

static void
cells_take_their_seeds_color_or_their_mean (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (gint round = 0; round < ROUNDS; round++)
    {
      gint width = g_rand_int_range (random, 1, 9), height = g_rand_int_range (random, 1, 9),
           sites[4];
      g_autoptr (FurlongJob) job =
          make_job (make_raster (width, height, 3, round % 2, random), FURLONG_RENDER_LABELS);

      job->seeds = FURLONG_PICK_POINTS;
      job->canvas.is_color = TRUE;
      for (gsize i = 0; i < G_N_ELEMENTS (sites); i++)
        {
          sites[i] = g_rand_int_range (random, 0, width * height);

          FurlongPoint site = furlong_point_at (sites[i], width);

          add_point (job, site.x, site.y);
        }

      g_autoptr (FurlongResult) labels = run (furlong_run_voronoi, job);

      job->render = FURLONG_RENDER_SEED_COLOR;

      g_autoptr (FurlongResult) padded = run (furlong_run_voronoi, job);

      job->render = FURLONG_RENDER_AVERAGE;

      g_autoptr (FurlongResult) mosaic = run (furlong_run_voronoi, job);

      for (gint i = 0, channel = round % 3; i < width * height; i++)
        {
          gdouble label = number_at (labels, i), mean = mean_of_cell (job, labels, label, channel);

          g_assert_cmpfloat (sample_at (padded->picture, i, channel), ==,
                             sample_at (job->source, sites[(gint) label - 1], channel));
          g_assert_cmpfloat (alpha_at (mosaic->picture, i), ==, !isnan (mean));
          if (!isnan (mean))
            assert_close (sample_at (mosaic->picture, i, channel), mean, 1e-12);
        }
    }
}

static void
relaxing_moves_points_to_the_middles_of_their_cells (void)
{
  g_autoptr (FurlongJob) job =
      make_job (make_raster (45, 7, 1, FALSE, NULL), FURLONG_RENDER_LABELS);

  job->seeds = FURLONG_PICK_POINTS;
  job->relax = 100;
  for (gint x = 2; x >= 0; x--)
    add_point (job, x, 0);

  g_autoptr (FurlongResult) result = run (furlong_run_voronoi, job);

  /* Three upright stripes; whole pixels stop the points a little short of equal ones. */
  for (gint i = 0; i < count_pixels (job); i++)
    if (i % 15 >= 3 && i % 15 < 12)
      g_assert_cmpint ((gint) number_at (result, i), ==, 3 - i % 45 / 15);
}

static void
relaxing_loses_no_point_and_moves_none_onto_an_obstacle (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample) sample = next_sample (random, round, FURLONG_N_METRICS);
      g_autoptr (GArray) sites = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
      gint  size = furlong_ground_size (&sample->job.ground), width = sample->job.ground.width;
      guint n_seeds = 0;

      for (gint i = 0; i < size; i++)
        if (sample->seeds[i])
          g_array_append_vals (sites, (FurlongPoint[]) { furlong_point_at (i, width) }, 1);
      g_assert_true (furlong_cells_relax (&sample->job, sample->seeds, sites, 3, NULL));
      for (gint i = 0; i < size; i++)
        n_seeds += sample->seeds[i] && !(sample->blocked && sample->blocked[i]);
      g_assert_cmpuint (n_seeds, ==, sites->len);
      for (guint i = 0; i < sites->len; i++)
        g_assert_true (
            sample->seeds[furlong_point_index (g_array_index (sites, FurlongPoint, i), width)]);
    }
}

static void
seeds_follow_the_threshold_on_a_drawable_placed_anywhere (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (8);

  for (gint round = 0; round < 4 * ROUNDS; round++)
    {
      g_autoptr (FurlongJob) job =
          make_job (make_raster (6, 5, 1, FALSE, NULL), FURLONG_RENDER_VALUES);
      FurlongRaster *other = job->seed_source =
          make_raster (4, 7, 1, g_rand_boolean (random), random);

      other->x = g_rand_int_range (random, -5, 8);
      other->y = g_rand_int_range (random, -8, 7);
      job->seeds = FURLONG_PICK_DARK + round % 4;
      job->threshold = g_rand_int_range (random, 0, 9) / 8.0;

      g_autoptr (FurlongResult) result = furlong_run_distance_map (job, NULL);

      for (gint i = 0; i < count_pixels (job); i++)
        {
          gint     x = i % 6 - other->x, y = i / 6 - other->y;
          gboolean inside = x >= 0 && x < 4 && y >= 0 && y < 7;
          gdouble  alpha = inside ? alpha_at (other, y * 4 + x) : 0,
                  value = inside ? sample_at (other, y * 4 + x, 0) : 0;
          gboolean is_seed[] = { alpha >= 0.5 && value < job->threshold,
                                 alpha >= 0.5 && value >= job->threshold, alpha >= job->threshold,
                                 alpha < job->threshold };

          g_assert_cmpint (result && number_at (result, i) == 0, ==, is_seed[round % 4]);
        }
    }
}

/* Whether the segment has a part inside the pixel, by clipping it to each axis in turn. */
static gboolean
runs_through (const gdouble ends[4], FurlongPoint pixel)
{
  gdouble enters = 0, leaves = 1;

  for (gint axis = 0; axis < 2; axis++)
    {
      gdouble side = axis ? pixel.y : pixel.x, span = ends[2 + axis] - ends[axis];
      gdouble a = (side - ends[axis]) / span, b = (side + 1 - ends[axis]) / span;

      enters = MAX (enters, MIN (a, b));
      leaves = MIN (leaves, MAX (a, b));
    }
  return enters < leaves;
}

static void
a_path_seeds_exactly_the_pixels_that_it_runs_through (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (9);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongJob) job =
          make_job (make_raster (12, 9, 1, FALSE, NULL), FURLONG_RENDER_VALUES);
      gdouble ends[4];

      /* From centre to centre, it often passes exactly through corners. */
      for (gint i = 0; i < 4; i++)
        ends[i] = round % 2 ? g_rand_int_range (random, -4, 16) + 0.5
                            : g_rand_double_range (random, -4, 16);
      job->seeds = FURLONG_PICK_PATH;
      g_ptr_array_add (job->strokes,
                       g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (gdouble)), ends, 4));

      g_autoptr (FurlongResult) result = furlong_run_distance_map (job, NULL);

      for (gint i = 0; i < count_pixels (job); i++)
        g_assert_cmpint (result && number_at (result, i) == 0, ==,
                         runs_through (ends, furlong_point_at (i, 12)));
    }
}

static void
clearance_blocks_the_pixels_within_its_distance (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (10);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (Sample) sample =
          sample_new (random, FURLONG_METRIC_EUCLIDEAN, 14, round % 2 ? WITH_WRAP : 0);
      g_autoptr (FurlongJob) job = job_for_sample (sample, FURLONG_RENDER_VALUES);

      sample->metric->pixel_width = sample->metric->pixel_height = 1;
      job->metric = furlong_metric_defaults (FURLONG_METRIC_CHESSBOARD);
      furlong_raster_unref (job->obstacle_source);
      job->obstacle_source = g_steal_pointer (&job->seed_source);
      job->seeds = FURLONG_PICK_OPAQUE;
      job->clearance = g_rand_int_range (random, 0, 11) / 2.0;

      g_autofree gdouble       *to_obstacle = reference_distances (sample, sample->seeds);
      g_autoptr (FurlongResult) result = furlong_run_distance_map (job, NULL);

      for (gint i = 0; i < count_pixels (job); i++)
        g_assert_cmpint (result && number_at (result, i) == 0, ==, to_obstacle[i] > job->clearance);
    }
}

static void
a_line_covers_what_lies_within_half_its_width (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (11);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongJob) job =
          make_job (make_raster (20, 20, 1, FALSE, NULL), FURLONG_RENDER_LINE);
      FurlongPoint start = furlong_point_at (g_rand_int_range (random, 0, 400), 20),
                   end = furlong_point_at (g_rand_int_range (random, 0, 400), 20);

      job->line_width = g_rand_double_range (random, 1, 12);
      add_point (job, start.x, start.y);
      add_point (job, end.x, end.y);

      g_autoptr (FurlongResult) result = run (furlong_run_route, job);

      for (gint i = 0; i < 400; i++)
        {
          FurlongPoint at = furlong_point_at (i, 20);
          gdouble      distance = sqrt (furlong_segment_distance2 (end.x - start.x, end.y - start.y,
                                                                   at.x - start.x, at.y - start.y));

          g_assert_cmpfloat_with_epsilon (alpha_at (result->picture, i),
                                          CLAMP (job->line_width / 2 + 0.5 - distance, 0, 1),
                                          0.002);
        }
    }
}

static void
the_navigator_finds_what_a_fresh_call_does (void)
{
  g_autoptr (GRand)      random = g_rand_new_with_seed (8);
  g_autoptr (Sample)     sample = sample_new (random, FURLONG_METRIC_WDTOCS, 160, 0);
  g_autoptr (FurlongJob) job = furlong_job_new ();
  gdouble                points[8] = { 0 };

  job->source = furlong_raster_ref (sample->relief);
  job->metric.id = FURLONG_METRIC_WDTOCS;
  job->metric.uphill_weight = 3;
  job->render = FURLONG_RENDER_LINE;
  g_clear_pointer (&job->points, g_array_unref);
  job->points = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (gdouble)), points, 8);

  g_autoptr (FurlongNavigator) navigator = furlong_navigator_new (job, NULL);

  for (gint move = 0; move < 24; move++)
    {
      gint         moving = move / 3 % 4;
      FurlongPoint to =
          furlong_point_at (g_rand_int_range (random, 0, count_pixels (job)), job->source->width);

      g_array_index (job->points, gdouble, 2 * (gsize) moving) = to.x;
      g_array_index (job->points, gdouble, 2 * (gsize) moving + 1) = to.y;

      g_autoptr (FurlongRoute) route = furlong_navigator_find (
          navigator, job, move % 3 == 2 ? FURLONG_NONE_MOVING : moving, NULL);
      g_autoptr (FurlongResult) fresh = furlong_run_route (job, NULL);
      const GArray             *expected = ((FurlongRoute *) fresh->details)->vertices;

      assert_close (route->length, fresh->figure, 1e-12);
      if (move % 3 == 2)
        g_assert_cmpmem (route->vertices->data, route->vertices->len * sizeof (FurlongVertex),
                         expected->data, expected->len * sizeof (FurlongVertex));
    }
}

/* Large enough for several threads, with every kind of input at once. */
static FurlongResult *
draw_busy_scene (FurlongRender render, gint reduction, gint n_threads)
{
  g_autoptr (GRand)      random = g_rand_new_with_seed (12);
  g_autoptr (FurlongJob) job = make_job (make_raster (601, 499, 1, TRUE, random), render);
  FurlongColor           ends[] = { { { 1, 0, 0, 1 } }, { { 0, 0, 1, 0.5 } } };

  job->selection = make_raster (500, 600, 1, FALSE, random);
  job->seeds = FURLONG_PICK_RANDOM;
  job->relax = job->wrap_x = job->canvas.is_color = 1;
  job->canvas.type = FURLONG_U8;
  job->reduction = reduction;
  g_array_append_vals (job->gradient, ends, 2);
  furlong_set_threads (n_threads);
  return run (render < FURLONG_RENDER_PALETTE ? furlong_run_distance_map : furlong_run_voronoi,
              job);
}

static void
every_rendering_is_the_same_on_any_number_of_threads_and_can_be_previewed (void)
{
  for (FurlongRender render = FURLONG_RENDER_GRADIENT; render <= FURLONG_RENDER_BORDERS; render++)
    {
      if (render == FURLONG_RENDER_STEPS)
        continue;

      g_autoptr (FurlongResult) small = draw_busy_scene (render, 4, 0);
      g_autoptr (FurlongResult) one = draw_busy_scene (render, 1, 1);
      g_autoptr (FurlongResult) three = draw_busy_scene (render, 1, 3);

      g_assert_cmpmem (one->picture->data, 601 * 499 * 4, three->picture->data, 601 * 499 * 4);
      g_assert_cmpint (small->picture->width, ==, 151);
      g_assert_cmpint (small->picture->height, ==, 125);
    }
  furlong_set_threads (0);
}

/* The lines of a file of the public test data; NULL if that is absent. */
static GStrv
read_grid_file (const gchar *name, const gchar *extension)
{
  g_autofree gchar *path = g_strconcat ("../shared/data/grids/", name, extension, NULL);
  g_autofree gchar *text = NULL;

  return g_file_get_contents (path, &text, NULL, NULL) ? g_strsplit (g_strchomp (text), "\n", -1)
                                                       : NULL;
}

/* N. Sturtevant, "Benchmarks for Grid-Based Pathfinding", 2012. `-m thorough` runs every one. */
static void
routes_have_the_published_lengths (gconstpointer name)
{
  g_auto (GStrv) rows = read_grid_file (name, ".map");
  g_auto (GStrv) scenarios = read_grid_file (name, ".map.scen");

  if (!rows || !scenarios)
    {
      g_test_skip ("no ../shared/data");
      return;
    }

  gint                   side = g_strv_length (rows) - 4, count = g_strv_length (scenarios);
  g_autoptr (FurlongJob) job =
      make_job (furlong_raster_new (side, side, FURLONG_U8, 1, FALSE, NULL), FURLONG_RENDER_LINE);

  for (gint i = 0; i < side * side; i++)
    ((guint8 *) job->source->data)[i] = rows[4 + i / side][i % side] == '.' ? 255 : 0;
  job->metric.id = FURLONG_METRIC_WDTOCS;
  job->obstacles = FURLONG_PICK_DARK;
  job->canvas.type = FURLONG_U8;
  for (gint i = 1; i < count; i += g_test_thorough () ? 1 : count / 3)
    {
      g_auto (GStrv) words = g_strsplit (scenarios[i], "\t", -1);

      g_array_set_size (job->points, 0);
      for (gint word = 4; word < 8; word += 2)
        add_point (job, g_ascii_strtod (words[word], NULL), g_ascii_strtod (words[word + 1], NULL));

      g_autoptr (FurlongResult) result = run (furlong_run_route, job);

      assert_close (result->figure, g_ascii_strtod (words[8], NULL), 1e-6);
    }
}

int
main (int argc, char **argv)
{
  static const gchar *const grids[] = { "8room_000",    "Berlin_0_256", "Boston_0_512",
                                        "Paris_1_1024", "maze512-32-9", "random512-40-5" };

  g_test_init (&argc, &argv, NULL);
  ADD_TEST (a_map_is_the_field_scaled_and_held_at_its_limit);
  ADD_TEST (a_signed_map_measures_to_the_edge_from_both_sides);
  ADD_TEST (antialiasing_keeps_the_sign_and_moves_the_edge_by_less_than_a_pixel);
  ADD_TEST (every_pixel_has_the_label_of_a_nearest_shape);
  ADD_TEST (cells_that_touch_differ_in_color_and_a_border_runs_between_them);
  ADD_TEST (cells_take_their_seeds_color_or_their_mean);
  ADD_TEST (relaxing_moves_points_to_the_middles_of_their_cells);
  ADD_TEST (relaxing_loses_no_point_and_moves_none_onto_an_obstacle);
  ADD_TEST (seeds_follow_the_threshold_on_a_drawable_placed_anywhere);
  ADD_TEST (a_path_seeds_exactly_the_pixels_that_it_runs_through);
  ADD_TEST (clearance_blocks_the_pixels_within_its_distance);
  ADD_TEST (a_line_covers_what_lies_within_half_its_width);
  ADD_TEST (the_navigator_finds_what_a_fresh_call_does);
  ADD_TEST (every_rendering_is_the_same_on_any_number_of_threads_and_can_be_previewed);
  for (gsize i = 0; i < G_N_ELEMENTS (grids); i++)
    {
      g_autofree gchar *path = g_strconcat ("/published-lengths/", grids[i], NULL);

      g_test_add_data_func (path, grids[i], routes_have_the_published_lengths);
    }
  return g_test_run ();
}
