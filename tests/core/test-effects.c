/* Outlines, bevels, bleeding and reshaped masks, against true geometry and brute force. */
#include <string.h>

#include "effect/bevel.h"
#include "effect/bleed.h"
#include "effect/layer.h"
#include "effect/outline.h"
#include "effect/reshape.h"
#include "field/edge/traced.h"
#include "operation/bevel.h"
#include "operation/bleed.h"
#include "operation/outline.h"
#include "operation/reshape.h"
#include "reference.h"
#include "support/cpu.h"
#include "support/parallel.h"

#define SIDE   280
#define RADIUS 100
#define ROUNDS (g_test_thorough () ? 2000 : 60)

static const FurlongVertex center = { 139.3, 140.15 };
static const FurlongCanvas floats = { .type = FURLONG_FLOAT, .is_color = TRUE };
static const FurlongColor  green = { { 0, 1, 0, 1 } };

static FurlongMetric *
make_metric (FurlongMetricId id)
{
  FurlongMetricSettings settings = furlong_metric_defaults (id);

  return furlong_metric_new (&settings, NULL);
}

/* Everything is transparent black. One color makes a mask, and three a layer. */
static FurlongRaster *
make_blank (gint width, gint height, gint n_colors)
{
  FurlongRaster *raster =
      furlong_raster_new (width, height, FURLONG_U8, n_colors, n_colors == 3, NULL);

  memset (raster->data, 0, (gsize) width * height * (n_colors == 3 ? 4 : 1));
  return raster;
}

/* A layer's pixel also becomes red. */
static void
cover (FurlongRaster *raster, gint x, gint y, gdouble coverage)
{
  guint8 *data = raster->data, level = (guint8) lround (coverage * 255);
  gssize  pixel = (gssize) y * raster->width + x;

  if (raster->has_alpha)
    memcpy (data + 4 * pixel, (guint8[]) { 255, 0, 0, level }, 4);
  else
    data[pixel] = level;
}

/* The coordinates are the image's. */
static gdouble
sample_at (const FurlongRaster *raster, gint channel, gint x, gint y)
{
  gdouble value;

  furlong_raster_read_channel (raster, channel, x - raster->x, y - raster->y, 1, &value);
  return value;
}

static gdouble
coverage_at (const FurlongRaster *raster, gint x, gint y)
{
  return sample_at (raster, raster->has_alpha ? raster->n_colors : 0, x, y);
}

static gdouble
from_center (gdouble x, gdouble y)
{
  return hypot (x - center.x, y - center.y);
}

/* The share of fine × fine points of the pixel that lie in a disc. */
static gdouble
disc_coverage (gint x, gint y, gdouble radius, gint fine)
{
  gint inside = 0;

  if (fabs (from_center (x, y) - radius) > 1)
    return from_center (x, y) < radius;
  for (gint down = 0; down < fine; down++)
    for (gint across = 0; across < fine; across++)
      inside +=
          from_center (x - 0.5 + (across + 0.5) / fine, y - 0.5 + (down + 0.5) / fine) <= radius;
  return (gdouble) inside / (fine * fine);
}

static FurlongRaster *
make_disc (gint n_colors, gint fine)
{
  FurlongRaster *disc = make_blank (SIDE, SIDE, n_colors);

  for (gint y = 0; y < SIDE; y++)
    for (gint x = 0; x < SIDE; x++)
      cover (disc, x, y, disc_coverage (x, y, RADIUS, fine));
  return disc;
}

static FurlongRaster *
make_blocks (GRand *random, gint n_colors)
{
  FurlongRaster *raster =
      make_blank (g_rand_int_range (random, 2, 20), g_rand_int_range (random, 1, 20), n_colors);
  gdouble density = g_rand_double (random);

  for (gint y = 0; y < raster->height; y++)
    for (gint x = 0; x < raster->width; x++)
      cover (raster, x, y, x + y == 0 || g_rand_double (random) < density);
  return raster;
}

/* What a live filter gives an effect to paint on. */
static FurlongRaster *
copy_layer (const FurlongRaster *layer, gint margin, FurlongCanvas *canvas)
{
  FurlongRaster *copy = furlong_raster_new (layer->width + 2 * margin, layer->height + 2 * margin,
                                            canvas->type, canvas->is_color ? 3 : 1, TRUE, NULL);
  g_autofree gdouble *row = g_new (gdouble, copy->width);

  canvas->x = canvas->y = copy->x = copy->y = -margin;
  canvas->width = copy->width;
  canvas->height = copy->height;
  for (gint y = 0; y < copy->height; y++)
    for (gint channel = 0; channel <= copy->n_colors; channel++)
      {
        memset (row, 0, copy->width * sizeof *row);
        if (y >= margin && y < margin + layer->height)
          furlong_raster_read_channel (layer, channel, 0, y - margin, layer->width, row + margin);
        furlong_raster_write_channel (copy, channel, y, row);
      }
  return copy;
}

static FurlongRaster *
draw_outline (const FurlongRaster *layer, const FurlongOutline *outline,
              const FurlongMetric *metric, const FurlongCanvas *format, GError **error)
{
  FurlongCanvas             canvas = *format;
  g_autoptr (FurlongRaster) copy = copy_layer (layer, furlong_outline_margin (outline), &canvas);

  return furlong_outline_draw (copy, outline, metric, &canvas, error) ? g_steal_pointer (&copy)
                                                                      : NULL;
}

static FurlongRaster *
draw_bevel (const FurlongRaster *layer, const FurlongBevel *bevel, const FurlongCanvas *format,
            GError **error)
{
  FurlongCanvas             canvas = *format;
  g_autoptr (FurlongRaster) copy = copy_layer (layer, 0, &canvas);

  return furlong_bevel_draw (copy, bevel, &canvas, error) ? g_steal_pointer (&copy) : NULL;
}

static FurlongRaster *
draw_bleed (const FurlongRaster *layer, const FurlongBleed *bleed)
{
  FurlongRaster *copy = furlong_raster_reduce (layer, 1, NULL);

  g_assert_true (furlong_bleed (copy, bleed, NULL, NULL));
  return copy;
}

typedef struct
{
  gdouble total, worst;
  gint    count;
} Errors;

static void
add_error (Errors *errors, gdouble error)
{
  errors->total += fabs (error);
  errors->worst = MAX (errors->worst, fabs (error));
  errors->count++;
}

static void
assert_errors (const Errors *errors, const gchar *what, gdouble mean, gdouble worst)
{
  g_assert_cmpint (errors->count, >, 20);
  g_test_message ("%s: mean error %.4f, worst %.4f", what, errors->total / errors->count,
                  errors->worst);
  g_assert_cmpfloat (errors->total / errors->count, <=, mean);
  g_assert_cmpfloat (errors->worst, <=, worst);
}

/* Only pixels that are partly covered, in truth or in the picture, count. */
static void
assert_ring (const FurlongRaster *picture, gint channel, gdouble inner, gdouble outer,
             const gchar *what)
{
  Errors errors = { 0 };

  for (gint y = picture->y; y < picture->y + picture->height; y++)
    for (gint x = picture->x; x < picture->x + picture->width; x++)
      {
        gdouble truth = disc_coverage (x, y, outer, 32) - disc_coverage (x, y, inner, 32);
        gdouble found = sample_at (picture, channel, x, y);

        if (found != truth || (truth > 0 && truth < 1))
          add_error (&errors, found - truth);
      }
  assert_errors (&errors, what, 0.04, 0.25);
}

/* With whole pixels, the edge joins the points halfway between unlike neighbors. */
static GArray *
trace_plainly (const FurlongGround *ground, const guint8 *seeds)
{
  static const FurlongPoint corners[] = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } };
  GArray                   *ends = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));

  for (gssize cell = 0; cell < furlong_ground_size (ground); cell++)
    {
      FurlongPoint at = furlong_point_at (cell, ground->width);
      gboolean     inside[4];

      for (gint i = 0; i < 4; i++)
        {
          gint x = at.x + corners[i].x, y = at.y + corners[i].y;

          x = ground->wrap_x ? x % ground->width : MIN (x, ground->width - 1);
          y = ground->wrap_y ? y % ground->height : MIN (y, ground->height - 1);
          inside[i] = seeds[y * ground->width + x];
        }
      for (gint turn = 0; turn < 4; turn++)
        {
          gint          i = (turn + (inside[0] ? 0 : 3)) % 4, next = (i + 1) % 4;
          FurlongVertex end = { at.x + (corners[i].x + corners[next].x) / 2.0,
                                at.y + (corners[i].y + corners[next].y) / 2.0 };

          if (inside[i] != inside[next])
            g_array_append_val (ends, end);
        }
    }
  return ends;
}

static gdouble
distance_to_segments (const FurlongFieldJob *job, const GArray *segments, FurlongPoint at)
{
  const FurlongVertex *ends = (const FurlongVertex *) segments->data;
  const FurlongGround *ground = &job->ground;
  gdouble across = job->metric->pixel_width, down = job->metric->pixel_height, least = INFINITY;

  for (gint y = -ground->wrap_y; y <= ground->wrap_y; y++)
    for (gint x = -ground->wrap_x; x <= ground->wrap_x; x++)
      for (guint i = 0; i < segments->len; i += 2)
        least = fmin (least,
                      furlong_segment_distance2 ((ends[i + 1].x - ends[i].x) * across,
                                                 (ends[i + 1].y - ends[i].y) * down,
                                                 (at.x + x * ground->width - ends[i].x) * across,
                                                 (at.y + y * ground->height - ends[i].y) * down));
  return sqrt (least);
}

static void
the_distance_to_an_edge_is_that_to_its_nearest_segment (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < ROUNDS; round++)
    {
      gint            largest = round % 3 ? 30 : 600;
      FurlongMetric   metric = { .pixel_width = round % 4 ? 1 : 2.5,
                                 .pixel_height = round % 5 ? 1 : 7 };
      FurlongFieldJob job = { .metric = &metric, .max_distance = round % 2 ? 0 : 20 };

      job.ground.width = g_rand_int_range (random, 1, largest);
      job.ground.height = g_rand_int_range (random, 1, largest);
      job.ground.wrap_x = g_rand_boolean (random);
      job.ground.wrap_y = g_rand_boolean (random);

      gint               size = (gint) furlong_ground_size (&job.ground);
      g_autofree guint8 *seeds = g_new0 (guint8, size);
      g_autofree gfloat *coverage = g_new0 (gfloat, size);
      g_autofree gfloat *distances = g_new (gfloat, size);
      g_autofree gfloat *portable = g_new (gfloat, size);

      for (gint left = g_rand_int_range (random, 0, 60); left > 0; left--)
        {
          gint pixel = g_rand_int_range (random, 0, size);

          coverage[pixel] = seeds[pixel] = 1;
        }
      job.seeds = seeds;
      furlong_cpu_limit (FURLONG_CPU_BASELINE);
      furlong_set_threads (1);
      g_assert_true (
          furlong_traced_distances (&job, coverage, FURLONG_TRACE_PLAIN, portable, NULL));
      furlong_cpu_limit (FURLONG_CPU_AVX512);
      furlong_set_threads (3);
      g_assert_true (
          furlong_traced_distances (&job, coverage, FURLONG_TRACE_PLAIN, distances, NULL));
      g_assert_cmpmem (distances, size * sizeof (gfloat), portable, size * sizeof (gfloat));

      g_autoptr (GArray) segments = trace_plainly (&job.ground, seeds);

      for (gint i = 0; i < size; i += 1 + g_rand_int_range (random, 0, size / 500 + 1))
        {
          gdouble truth =
              distance_to_segments (&job, segments, furlong_point_at (i, job.ground.width));

          if (isinf (truth) || (job.max_distance > 0 && truth > job.max_distance))
            g_assert_cmpfloat (distances[i], >=, truth - 1e-3);
          else
            g_assert_cmpfloat_with_epsilon (distances[i], truth, 1e-3);
        }
    }
}

static void
an_outline_follows_the_true_circle (void)
{
  static const gdouble      widths[] = { 0.5, 1, 2.5, 8, 50 };
  g_autoptr (FurlongMetric) metric = make_metric (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongRaster) disc = make_disc (3, 16);
  FurlongCanvas             linear = { .type = FURLONG_FLOAT, .is_color = TRUE, .is_linear = TRUE };

  for (gsize i = 0; i < G_N_ELEMENTS (widths); i++)
    {
      FurlongOutline            outline = { widths[i], FURLONG_OUTLINE_OUTSIDE, green, 0, TRUE };
      g_autoptr (FurlongRaster) outside = draw_outline (disc, &outline, metric, &linear, NULL);

      g_assert_cmpint (outside->x, ==, -ceil (widths[i]));
      assert_ring (outside, FURLONG_ALPHA, -2, RADIUS + widths[i], "outside");
      if (widths[i] < 2)
        continue;
      outline.position = FURLONG_OUTLINE_CENTER;

      g_autoptr (FurlongRaster) astride = draw_outline (disc, &outline, metric, &linear, NULL);

      assert_ring (astride, FURLONG_ALPHA, -2, RADIUS + widths[i] / 2, "center");
      for (gint x = 0; x < SIDE; x++)
        if (coverage_at (astride, x, 100) > 0)
          g_assert_cmpfloat_with_epsilon (sample_at (astride, 0, x, 100),
                                          disc_coverage (x, 100, RADIUS - widths[i] / 2, 32), 0.1);
    }
}

static void
there_is_no_seam_between_a_shape_and_its_outline (void)
{
  g_autoptr (FurlongMetric) metric = make_metric (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongRaster) disc = make_disc (3, 16);

  for (gint position = 0; position < 3; position++)
    {
      FurlongOutline            outline = { 6, position, green, 0, TRUE };
      g_autoptr (FurlongRaster) picture = draw_outline (disc, &outline, metric, &floats, NULL);

      for (gint y = 0; y < SIDE; y++)
        for (gint x = 0; x < SIDE; x++)
          {
            if (position == FURLONG_OUTLINE_INSIDE)
              g_assert_cmpfloat_with_epsilon (coverage_at (picture, x, y), coverage_at (disc, x, y),
                                              1e-6);
            else if (from_center (x, y) < RADIUS + 2)
              g_assert_cmpfloat_with_epsilon (coverage_at (picture, x, y), 1, 1e-6);
            /* Red and green together give as much light as either alone. */
            g_assert_cmpfloat_with_epsilon (furlong_to_linear (sample_at (picture, 0, x, y))
                                                + furlong_to_linear (sample_at (picture, 1, x, y)),
                                            1, 1e-4);
          }
    }
}

static void
a_glow_fades_steadily_over_its_share_of_the_width (void)
{
  g_autoptr (FurlongMetric) metric = make_metric (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongRaster) layer = make_blank (2, 1, 3);
  FurlongOutline            outline = { 42, FURLONG_OUTLINE_OUTSIDE, green, 0.5, TRUE };

  cover (layer, 0, 0, 1);

  g_autoptr (FurlongRaster) picture = draw_outline (layer, &outline, metric, &floats, NULL);

  g_assert_cmpfloat (coverage_at (picture, 21, 0), ==, 1);
  g_assert_cmpfloat_with_epsilon (coverage_at (picture, 32, 0), 0.5, 1e-6);
  g_assert_cmpfloat (coverage_at (picture, 43, 0), ==, 0);
  for (gint x = 22; x <= 43; x++)
    g_assert_cmpfloat (coverage_at (picture, x, 0), <, coverage_at (picture, x - 1, 0));
}

static void
a_hairline_has_a_smooth_outline (void)
{
  g_autoptr (FurlongMetric) metric = make_metric (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongRaster) layer = make_blank (100, 20, 3);
  FurlongOutline            outline = { 2, FURLONG_OUTLINE_OUTSIDE, green, 0, TRUE };

  for (gint x = 0; x < 100; x++)
    for (gint y = 0; y < 20; y++)
      cover (layer, x, y, 0.6 * MAX (0, 1 - fabs (5 + x * 0.04 - y)));

  g_autoptr (FurlongRaster) picture = draw_outline (layer, &outline, metric, &floats, NULL);

  for (gint x = 3; x < 97; x++)
    for (gint y = 0; y < 20; y++)
      g_assert_cmpfloat_with_epsilon (coverage_at (picture, x, y),
                                      CLAMP (3 - fabs (5 + x * 0.04 - y), 0, 1), 0.1);
}

static gdouble
length_in (FurlongMetricId metric, gdouble x, gdouble y)
{
  return metric == FURLONG_METRIC_EUCLIDEAN    ? hypot (x, y)
         : metric == FURLONG_METRIC_CITY_BLOCK ? fabs (x) + fabs (y)
                                               : fmax (fabs (x), fabs (y));
}

/* Whether a pixel with this coverage lies within the distance. */
static gboolean
is_near (const FurlongRaster *raster, FurlongPoint at, gdouble wanted, FurlongMetricId metric,
         gdouble distance, gboolean edge_lock)
{
  for (gint y = at.y - (gint) distance; y <= at.y + (gint) distance; y++)
    for (gint x = at.x - (gint) distance; x <= at.x + (gint) distance; x++)
      {
        gboolean within = x >= 0 && y >= 0 && x < raster->width && y < raster->height;

        if ((within ? coverage_at (raster, x, y) == wanted : wanted == 0 && !edge_lock)
            && length_in (metric, x - at.x, y - at.y) <= distance)
          return TRUE;
      }
  return FALSE;
}

static const FurlongMetricId plain_metrics[] = { FURLONG_METRIC_EUCLIDEAN,
                                                 FURLONG_METRIC_CITY_BLOCK,
                                                 FURLONG_METRIC_CHESSBOARD };

static void
whole_pixels_are_outlined_as_brute_force_does (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < ROUNDS; round++)
    {
      FurlongMetricId           id = plain_metrics[round % 3];
      g_autoptr (FurlongMetric) metric = make_metric (id);
      g_autoptr (FurlongRaster) layer = make_blocks (random, 3);
      gint                      halves = g_rand_int_range (random, 0, 12);
      /* Antialiasing changes nothing where every distance is whole. */
      FurlongOutline            outline = { halves / 2.0,
                                 round % 2 ? FURLONG_OUTLINE_INSIDE : FURLONG_OUTLINE_OUTSIDE,
                                            green, 0, id != FURLONG_METRIC_EUCLIDEAN && halves % 2 == 0 };
      g_autoptr (FurlongRaster) picture = draw_outline (layer, &outline, metric, &floats, NULL);

      for (gint y = picture->y; y < picture->y + picture->height; y++)
        for (gint x = picture->x; x < picture->x + picture->width; x++)
          {
            FurlongPoint at = { x, y };
            gboolean     inside = is_near (layer, at, 1, id, 0, FALSE);
            gboolean     painted = inside == (outline.position == FURLONG_OUTLINE_INSIDE)
                               && is_near (layer, at, !inside, id, outline.width, FALSE);

            g_assert_cmpfloat (sample_at (picture, 1, x, y), ==, painted);
            g_assert_cmpfloat (coverage_at (picture, x, y), ==, painted || inside);
          }
    }
}

static void
whole_pixels_are_reshaped_as_brute_force_does (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (gint round = 0; round < 3 * ROUNDS; round++)
    {
      FurlongMetricId           id = plain_metrics[round % 3];
      g_autoptr (FurlongMetric) metric = make_metric (id);
      g_autoptr (FurlongRaster) mask = make_blocks (random, 1);
      FurlongReshape reshape = { round / 3 % 3, g_rand_int_range (random, 0, 9) / 2.0, FALSE,
                                 g_rand_boolean (random) };
      g_autoptr (FurlongRaster) result = furlong_reshape (mask, &reshape, metric, NULL, NULL);

      for (gint i = 0; i < mask->width * mask->height; i++)
        {
          FurlongPoint at = furlong_point_at (i, mask->width);
          gboolean     grown = is_near (mask, at, 1, id, reshape.distance, reshape.edge_lock);
          gboolean     shrunk = !is_near (mask, at, 0, id, reshape.distance, reshape.edge_lock);
          gboolean     expected[] = { [FURLONG_RESHAPE_GROW] = grown,
                                      [FURLONG_RESHAPE_SHRINK] = shrunk,
                                      [FURLONG_RESHAPE_BORDER] = grown && !shrunk };

          g_assert_cmpfloat (coverage_at (result, at.x, at.y), ==, expected[reshape.operation]);
        }
    }
}

static void
a_reshaped_disc_follows_the_true_circle (void)
{
  static const gdouble      distances[] = { 0.75, 8, 30.5 };
  g_autoptr (FurlongMetric) metric = make_metric (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongRaster) disc = make_disc (1, 16);

  for (gsize i = 0; i < G_N_ELEMENTS (distances); i++)
    {
      gdouble distance = distances[i];
      struct
      {
        const gchar *name;
        gdouble      inner, outer;
      } rings[] = {
        [FURLONG_RESHAPE_GROW] = { "grow", -2, RADIUS + distance },
        [FURLONG_RESHAPE_SHRINK] = { "shrink", -2, RADIUS - distance },
        [FURLONG_RESHAPE_BORDER] = { "border", RADIUS - distance, RADIUS + distance },
        [FURLONG_RESHAPE_ROUND] = { "round", -2, RADIUS },
      };

      for (gint operation = 0; operation < 4; operation++)
        {
          g_autoptr (FurlongRaster) result = furlong_reshape (
              disc, &(FurlongReshape) { operation, distance, TRUE, FALSE }, metric, NULL, NULL);

          assert_ring (result, 0, rings[operation].inner, rings[operation].outer,
                       rings[operation].name);
        }
    }
}

/* A disc grown by a square has the same arcs, moved diagonally. */
static void
steps_keep_an_edge_antialiased (void)
{
  g_autoptr (FurlongMetric) metric = make_metric (FURLONG_METRIC_CHESSBOARD);
  g_autoptr (FurlongRaster) disc = make_disc (1, 16);
  g_autoptr (FurlongRaster) result = furlong_reshape (
      disc, &(FurlongReshape) { FURLONG_RESHAPE_GROW, 9, TRUE, FALSE }, metric, NULL, NULL);
  Errors errors = { 0 };

  for (gint y = 141; y < SIDE - 9; y++)
    for (gint x = 141; x < SIDE - 9; x++)
      if (fabs (from_center (x, y) - RADIUS) < 1)
        add_error (&errors, coverage_at (result, x + 9, y + 9) - coverage_at (disc, x, y));
  assert_errors (&errors, "chessboard", 0.05, 0.25);
}

static void
rounding_gives_outer_and_inner_corners_the_radius (void)
{
  g_autoptr (FurlongMetric) metric = make_metric (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongRaster) mask = make_blank (80, 80, 1);
  Errors                    errors = { 0 };

  /* This L has an outer corner in the image's own, and an inner one in its middle. */
  for (gint y = 0; y < 80; y++)
    for (gint x = 0; x < 80; x++)
      cover (mask, x, y, x < 40 || y < 40);

  FurlongReshape            reshape = { FURLONG_RESHAPE_ROUND, 12, TRUE, FALSE };
  g_autoptr (FurlongRaster) result = furlong_reshape (mask, &reshape, metric, NULL, NULL);

  for (gint y = 0; y < 12; y++)
    for (gint x = 0; x < 12; x++)
      {
        gdouble truth = CLAMP (12.5 - hypot (11.5 - x, 11.5 - y), 0, 1);

        add_error (&errors, coverage_at (result, x, y) - truth);
        add_error (&errors, coverage_at (result, 40 + x, 40 + y) - (1 - truth));
      }
  assert_errors (&errors, "corners", 0.01, 0.1);
  reshape.edge_lock = TRUE;

  g_autoptr (FurlongRaster) locked = furlong_reshape (mask, &reshape, metric, NULL, NULL);

  g_assert_cmpfloat (coverage_at (locked, 0, 0), ==, 1);
}

/* The discs are drawn with 8 × 8 and with 32 × 32 points to a pixel. */
static void
a_chisel_has_no_radial_streaks (void)
{
  static const gdouble widths[] = { 12, 40, 120 };

  for (gint fine = 8; fine <= 32; fine *= 4)
    for (gsize i = 0; i < G_N_ELEMENTS (widths); i++)
      {
        g_autoptr (FurlongRaster) disc = make_disc (3, fine);
        FurlongBevel bevel = { widths[i], 1, FURLONG_BEVEL_CHISEL, FURLONG_BEVEL_NORMAL_MAP };
        g_autoptr (FurlongRaster) map = draw_bevel (disc, &bevel, &floats, NULL);
        Errors                    errors = { 0 };

        for (gint y = 0; y < SIDE; y++)
          for (gint x = 0; x < SIDE; x++)
            {
              gdouble inward = RADIUS - from_center (x, y);
              gdouble angle =
                  atan2 (sample_at (map, 1, x, y) - 0.5, sample_at (map, 0, x, y) - 0.5);

              if (inward < 3 || inward > MIN (widths[i], RADIUS) - 3)
                continue;
              add_error (&errors, remainder (angle - atan2 (center.y - y, x - center.x), 2 * G_PI)
                                      * 180 / G_PI);
              g_assert_cmpfloat_with_epsilon (2 * sample_at (map, 2, x, y) - 1, sqrt (0.5), 0.02);
            }
        assert_errors (&errors, "degrees", 0.6, 3);
      }
}

static void
normals_are_those_of_the_heights (void)
{
  g_autoptr (FurlongRaster) disc = make_disc (3, 32);

  for (gint round = 0; round < 8; round++)
    {
      FurlongBevel              bevel = { 30, round < 4 ? 0.5 : -2, round % 4, FURLONG_BEVEL_HEIGHT,
                                          .flip_green = round % 3 == 0 };
      g_autoptr (FurlongRaster) heights = draw_bevel (disc, &bevel, &floats, NULL);

      bevel.draw = FURLONG_BEVEL_NORMAL_MAP;

      g_autoptr (FurlongRaster) map = draw_bevel (disc, &bevel, &floats, NULL);

      g_assert_cmpfloat (sample_at (heights, 0, 140, 140), ==, bevel.depth > 0);
      g_assert_cmpfloat (sample_at (heights, 0, 0, 0), ==, bevel.depth < 0);
      for (gint y = 44; y < 66; y++)
        {
          gdouble slope = (sample_at (heights, 0, 139, y + 1) - sample_at (heights, 0, 139, y - 1))
                          / 2 * 30 * fabs (bevel.depth);
          gdouble up = slope / hypot (slope, 1) * (bevel.flip_green ? -1 : 1);

          g_assert_cmpfloat_with_epsilon (2 * sample_at (map, 1, 139, y) - 1, up, 0.01);
        }
    }
}

static void
light_falls_from_the_azimuth_and_leaves_the_top_and_alpha_alone (void)
{
  g_autoptr (FurlongRaster) disc = make_disc (3, 8);
  FurlongBevel              bevel = { 20, 1, FURLONG_BEVEL_CHISEL, FURLONG_BEVEL_LIT, 135, 45 };
  FurlongCanvas             bytes = { .type = FURLONG_U8, .is_color = TRUE };
  g_autoptr (FurlongRaster) lit = draw_bevel (disc, &bevel, &bytes, NULL);

  g_assert_cmpfloat (sample_at (lit, 1, 76, 76), >, 0.5);
  g_assert_cmpfloat (sample_at (lit, 0, 203, 203), <, 0.5);
  for (gint y = 0; y < SIDE; y++)
    for (gint x = 0; x < SIDE; x++)
      for (gint channel = from_center (x, y) < 79 ? 0 : FURLONG_ALPHA; channel < 4; channel++)
        g_assert_cmpfloat (sample_at (lit, channel, x, y), ==, sample_at (disc, channel, x, y));
}

static FurlongRaster *
make_noise (GRand *random, FurlongSampleType type, gint n_colors)
{
  gint width = g_rand_int_range (random, 2, 16), height = g_rand_int_range (random, 1, 16);
  FurlongRaster *layer = furlong_raster_new (width, height, type, n_colors, TRUE, NULL);
  gdouble        row[16];

  for (gint channel = 0; channel <= n_colors; channel++)
    for (gint y = 0; y < height; y++)
      {
        for (gint x = 0; x < width; x++)
          row[x] = x + y == 0 ? 1 : pow (g_rand_double (random), channel < n_colors ? 1 : 8);
        furlong_raster_write_channel (layer, channel, y, row);
      }
  return layer;
}

/* The distance to the nearest opaque enough pixel that has the color of `picture` here, if given.
 */
static gdouble
distance_to_color (const FurlongRaster *layer, const FurlongBleed *bleed,
                   const FurlongRaster *picture, FurlongPoint at)
{
  gdouble least = INFINITY;

  for (gint y = 0; y < layer->height; y++)
    for (gint x = 0; x < layer->width; x++)
      {
        gboolean matches = coverage_at (layer, x, y) >= bleed->threshold;
        gint     across = bleed->wrap_x ? furlong_wrap_offset (x - at.x, layer->width) : x - at.x;
        gint     down = bleed->wrap_y ? furlong_wrap_offset (y - at.y, layer->height) : y - at.y;

        for (gint channel = 0; picture && channel < layer->n_colors; channel++)
          matches &= sample_at (layer, channel, x, y) == sample_at (picture, channel, at.x, at.y);
        if (matches)
          least = fmin (least, sqrt (across * across + down * down));
      }
  return least;
}

static void
bleeding_copies_a_nearest_color_in_every_precision (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongRaster) layer =
          make_noise (random, (FurlongSampleType) (round % 6), round % 5 ? 3 : 1);
      FurlongBleed bleed = { g_rand_double (random), g_rand_int_range (random, 0, 3) * 1.5,
                             g_rand_boolean (random), g_rand_boolean (random),
                             g_rand_boolean (random) };
      g_autoptr (FurlongRaster) picture = draw_bleed (layer, &bleed);

      for (gint i = 0; i < layer->width * layer->height; i++)
        {
          FurlongPoint at = furlong_point_at (i, layer->width);
          gdouble      nearest = distance_to_color (layer, &bleed, NULL, at);
          gboolean     reached = bleed.distance == 0 || nearest <= bleed.distance;

          if (reached)
            g_assert_cmpfloat (distance_to_color (layer, &bleed, picture, at), ==, nearest);
          else
            g_assert_cmpfloat (sample_at (picture, 0, at.x, at.y), ==,
                               sample_at (layer, 0, at.x, at.y));
          g_assert_cmpfloat (coverage_at (picture, at.x, at.y), ==,
                             reached && !bleed.keep_alpha ? 1 : coverage_at (layer, at.x, at.y));
        }
    }
}

static void
noise_gives_finite_pictures_with_every_flat_metric (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (gint round = 0; round < 4 * ROUNDS; round++)
    {
      FurlongMetricId id = (FurlongMetricId) (round % FURLONG_N_METRICS);

      if (furlong_metrics[id].family == FURLONG_FAMILY_SURFACE)
        continue;

      g_autoptr (FurlongMetric) metric = make_metric (id);
      g_autoptr (FurlongRaster) layer = make_noise (random, FURLONG_FLOAT, 3);
      gdouble                   width = 0.01 + pow (g_rand_double (random), 3) * 20;
      FurlongOutline            outline = { width, g_rand_int_range (random, 0, 3), green,
                                            g_rand_double (random), g_rand_boolean (random) };
      FurlongBevel              bevel = { width,
                                          g_rand_double_range (random, -5, 5),
                                          g_rand_int_range (random, 0, 4),
                                          g_rand_int_range (random, 0, 3),
                                          round,
                                          g_rand_int_range (random, 0, 3) * 45 };
      FurlongRaster *pictures[] = { draw_outline (layer, &outline, metric, &floats, NULL),
                                    draw_bevel (layer, &bevel, &floats, NULL) };

      for (gint i = 0; i < 2; i++)
        {
          const gfloat *samples = pictures[i]->data;

          for (gint sample = 0; sample < 4 * pictures[i]->width * pictures[i]->height; sample++)
            g_assert_true (samples[sample] >= 0 && samples[sample] <= 1);
          furlong_raster_unref (pictures[i]);
        }
    }
}

static void
reshaping_warns_when_nothing_is_left (void)
{
  for (gint distance = 2; distance <= 3; distance++)
    {
      g_autoptr (FurlongTask) task = furlong_task_new (&furlong_reshape_operation);

      G_STRUCT_MEMBER (gint, task, furlong_operation_find (task->operation, "operation").offset) =
          FURLONG_RESHAPE_SHRINK;
      G_STRUCT_MEMBER (gdouble, task, furlong_operation_find (task->operation, "distance").offset) =
          distance;
      task->selection = make_blank (5, 9, 1);
      memset (task->selection->data, 255, (gsize) 5 * 9);

      g_autoptr (FurlongResult) result = furlong_task_run (task, NULL);

      g_assert_cmpint (result->warning != NULL, ==, distance == 3);
    }
}

/* Returns the reason, or NULL if the operation ran. */
static gchar *
refusal (const FurlongOperation *operation, const FurlongRaster *layer, gdouble width)
{
  g_autoptr (FurlongTask) task = furlong_task_new (operation);
  g_autoptr (GError)      error = NULL;

  if (width > 0)
    G_STRUCT_MEMBER (gdouble, task, furlong_operation_find (operation, "width").offset) = width;
  task->canvas = (FurlongCanvas) { .type = layer->type, .is_color = layer->n_colors == 3 };
  if (!furlong_task_check (task, layer, &error))
    return g_strdup (error->message);
  task->source = operation->margin ? copy_layer (layer, operation->margin (task), &task->canvas)
                                   : furlong_raster_reduce (layer, 1, NULL);

  g_autoptr (FurlongResult) result = furlong_task_run (task, &error);

  return result ? NULL : g_strdup (error->message);
}

static void
assert_all_refuse (const FurlongRaster *layer, const gchar *words)
{
  const FurlongOperation *operations[] = { &furlong_outline_operation, &furlong_bevel_operation,
                                           &furlong_bleed_operation };

  for (gsize i = 0; i < G_N_ELEMENTS (operations); i++)
    {
      g_autofree gchar *reason = refusal (operations[i], layer, 0);

      g_assert_true (reason && strstr (reason, words));
    }
}

static void
bad_sizes_are_refused_with_the_reason (void)
{
  g_autoptr (FurlongRaster) dot = make_blank (1, 1, 3);

  cover (dot, 0, 0, 1);
  assert_all_refuse (dot, "one pixel");
  assert_all_refuse (&(FurlongRaster) { .width = G_MAXINT, .height = G_MAXINT }, "the limit is");
}

static void
a_non_number_is_found_in_every_channel (void)
{
  g_autoptr (GRand)         random = g_rand_new_with_seed (6);
  g_autoptr (FurlongRaster) layer = make_noise (random, FURLONG_FLOAT, 3);

  for (gint channel = 0; channel < 4; channel++)
    {
      g_assert_true (furlong_layer_check_numbers (layer, NULL));
      ((gfloat *) layer->data)[channel] = channel % 2 ? NAN : INFINITY;
      g_assert_false (furlong_layer_check_numbers (layer, NULL));
      ((gfloat *) layer->data)[channel] = 1;
    }
}

/* A million pixels take 10 MB, and the edge of a checkerboard over 20 MB more. */
static void
the_edge_counts_toward_the_memory (void)
{
  g_autoptr (FurlongRaster) board = make_blank (1000, 1000, 3);

  g_setenv ("FURLONG_MEMORY_LIMIT", "25", TRUE);
  cover (board, 0, 0, 1);
  g_assert_null (refusal (&furlong_outline_operation, board, 8));
  for (gint i = 0; i < 1000 * 1000; i++)
    cover (board, i % 1000, i / 1000, (i + i / 1000) % 2);

  g_autofree gchar *outline = refusal (&furlong_outline_operation, board, 8);
  g_autofree gchar *bevel = refusal (&furlong_bevel_operation, board, 8);

  g_assert_true (outline && strstr (outline, "of memory"));
  g_assert_true (bevel && strstr (bevel, "of memory"));
  g_unsetenv ("FURLONG_MEMORY_LIMIT");
}

static void
a_width_that_cannot_fit_in_memory_is_refused (void)
{
  g_autoptr (FurlongRaster) disc = make_disc (3, 2);

  g_setenv ("FURLONG_MEMORY_LIMIT", "100", TRUE);

  g_autofree gchar *reason = refusal (&furlong_outline_operation, disc, 4000);

  g_assert_true (reason && strstr (reason, "of memory"));
  g_assert_null (refusal (&furlong_outline_operation, disc, 40));
  g_unsetenv ("FURLONG_MEMORY_LIMIT");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (the_distance_to_an_edge_is_that_to_its_nearest_segment);
  ADD_TEST (an_outline_follows_the_true_circle);
  ADD_TEST (there_is_no_seam_between_a_shape_and_its_outline);
  ADD_TEST (a_glow_fades_steadily_over_its_share_of_the_width);
  ADD_TEST (a_hairline_has_a_smooth_outline);
  ADD_TEST (whole_pixels_are_outlined_as_brute_force_does);
  ADD_TEST (whole_pixels_are_reshaped_as_brute_force_does);
  ADD_TEST (a_reshaped_disc_follows_the_true_circle);
  ADD_TEST (steps_keep_an_edge_antialiased);
  ADD_TEST (rounding_gives_outer_and_inner_corners_the_radius);
  ADD_TEST (reshaping_warns_when_nothing_is_left);
  ADD_TEST (a_chisel_has_no_radial_streaks);
  ADD_TEST (normals_are_those_of_the_heights);
  ADD_TEST (light_falls_from_the_azimuth_and_leaves_the_top_and_alpha_alone);
  ADD_TEST (bleeding_copies_a_nearest_color_in_every_precision);
  ADD_TEST (noise_gives_finite_pictures_with_every_flat_metric);
  ADD_TEST (bad_sizes_are_refused_with_the_reason);
  ADD_TEST (a_non_number_is_found_in_every_channel);
  ADD_TEST (the_edge_counts_toward_the_memory);
  ADD_TEST (a_width_that_cannot_fit_in_memory_is_refused);
  return g_test_run ();
}
