#include "reference.h"

#include <string.h>

#define PICK(random, ...)                                                                          \
  ((const gchar *[]) { __VA_ARGS__ })[g_rand_int_range (                                           \
      random, 0, G_N_ELEMENTS (((const gchar *[]) { __VA_ARGS__ })))]

static gchar *
random_list (GRand *random, FurlongMetricId metric)
{
  GString *list = g_string_new (NULL);

  if (metric == FURLONG_METRIC_CHAMFER && g_rand_boolean (random))
    g_string_append (list,
                     PICK (random, "3,4", "5,7,11", "1", "1,sqrt(2),sqrt(5)", "0.95509,1.3693",
                           "14,20,31,44", "2,5", "12,17,27,38,43", "a1 b1.5 f4.4 c2.4 d3.4"));
  else if (metric == FURLONG_METRIC_CHAMFER)
    for (gint point = g_rand_int_range (random, 0, 3); point < FURLONG_MASK_POINTS;
         point += g_rand_int_range (random, 1, 2 + 2 * point))
      g_string_append_printf (list, "%c%d%s ", 'a' + point, g_rand_int_range (random, 1, 12),
                              PICK (random, "", "", "", ".3"));
  else
    for (gint left = g_rand_int_range (random, 1, 8); left > 0; left--)
      g_string_append_printf (
          list, "%s ",
          metric == FURLONG_METRIC_WEIGHT_SEQUENCE
              ? PICK (random, "1", "1.1", "1.25", "1.5", "1.73", "1.9", "2", "2.5", "inf")
              : PICK (random, "1", "2"));
  return g_string_free (list, FALSE);
}

static void
choose_settings (GRand *random, Sample *sample, FurlongMetricId metric)
{
  FurlongMetricSettings *settings = &sample->settings;

  *settings = furlong_metric_defaults (metric);
  settings->mask = settings->sequence = settings->weights = sample->list =
      random_list (random, metric);
  settings->repeat = g_rand_boolean (random);
  settings->raw_weights = g_rand_boolean (random);
  settings->diagonal_weight = g_rand_int_range (random, 8, 17) / 2.0;
  if (g_rand_boolean (random))
    {
      settings->pixel_width = g_rand_double_range (random, 0.3, 3);
      settings->pixel_height = furlong_metrics[metric].unequal_pixels
                                   ? g_rand_double_range (random, 0.3, 3)
                                   : settings->pixel_width;
    }
  settings->neighbors =
      4 << g_rand_int_range (random, 0, furlong_metrics[metric].knight_steps ? 3 : 2);
  if (g_rand_boolean (random))
    {
      settings->uphill_weight = g_rand_double_range (random, 0, 3);
      settings->downhill_weight = g_rand_int_range (random, 0, 3);
      settings->rise_power = g_rand_boolean (random) ? 1 : g_rand_double_range (random, 0.5, 2);
      settings->max_slope = g_rand_boolean (random) ? 0 : g_rand_double_range (random, 50, 400);
    }
  if (metric == FURLONG_METRIC_MINKOWSKI)
    settings->power = g_rand_boolean (random) ? 1 << g_rand_int_range (random, 0, 7)
                                              : exp2 (g_rand_double_range (random, 0, 6));
  if (metric == FURLONG_METRIC_WHEELED)
    settings->critical_slope = g_rand_double_range (random, 3, 200);
  if (metric == FURLONG_METRIC_SLOPE_TABLE)
    {
      settings->slope_costs = PICK (random, "3,1.5,1,2,5", "1,9", "0.1,7,0.5,2", "2,2,2");
      settings->slope_span = g_rand_double_range (random, 40, 600);
    }
}

/* Heights come in styles that each use the queue differently: gentle, with free steps, or spread
 * over many orders of magnitude.
 */
static gdouble
random_height (GRand *random, gint style)
{
  return style == 0   ? g_rand_double_range (random, 1, 5)
         : style == 1 ? g_rand_int_range (random, 0, 3)
                      : pow (10, g_rand_double_range (random, 0, style == 2 ? 6 : 20));
}

/* Friction that is mild, often 0, or of many magnitudes. Under an obstacle it must not matter. */
static void
add_friction (GRand *random, Sample *sample)
{
  gint size = furlong_ground_size (&sample->job.ground), style = g_rand_int_range (random, 0, 3);

  sample->job.ground.friction = sample->friction = g_new (gfloat, size);
  for (gint i = 0; i < size; i++)
    sample->friction[i] = sample->blocked && sample->blocked[i] ? (i % 2 ? NAN : -1)
                          : style == 2 ? pow (10, g_rand_double_range (random, -3, 2))
                                       : random_height (random, style);
}

static void
add_row_sizes (GRand *random, Sample *sample)
{
  gint height = sample->job.ground.height;

  sample->job.ground.row_sizes = sample->row_sizes = g_new (FurlongPixelSize, height);
  for (gint y = 0; y < height; y++)
    {
      FurlongPixelSize *size = &sample->row_sizes[y];

      size->width = g_rand_double_range (random, 0.3, 3);
      size->height =
          sample->metric->info->unequal_pixels ? g_rand_double_range (random, 0.3, 3) : size->width;
    }
}

Sample *
sample_new (GRand *random, FurlongMetricId metric, gint largest, guint extras)
{
  Sample *sample = g_new0 (Sample, 1);
  gint    width = g_rand_int_range (random, 1, largest + 1),
       height = g_rand_int_range (random, 1, largest + 1), size = width * height;
  gint style =
      g_rand_int_range (random, 0,
                        metric == FURLONG_METRIC_HIKING || metric == FURLONG_METRIC_SLOPE_TABLE ? 2
                        : metric == FURLONG_METRIC_COST                                         ? 4
                                                        : 3);
  gdouble density = pow (g_rand_double (random), 8), clutter = g_rand_double_range (random, 0, 0.6);

  choose_settings (random, sample, metric);
  sample->metric = furlong_metric_new (&sample->settings, NULL);
  g_assert_nonnull (sample->metric);
  sample->seeds = g_malloc0 (size);
  sample->blocked =
      extras & WITH_OBSTACLES && metric != FURLONG_METRIC_MINKOWSKI ? g_malloc0 (size) : NULL;
  sample->levels = furlong_raster_new (width, height, FURLONG_DOUBLE, 1, FALSE, NULL);
  sample->seeds[g_rand_int_range (random, 0, size)] = 1;
  for (gint i = 0; i < size; i++)
    {
      ((gdouble *) sample->levels->data)[i] = random_height (random, style);
      sample->seeds[i] |= g_rand_double (random) < density;
      if (sample->blocked && !sample->seeds[i])
        sample->blocked[i] = g_rand_double (random) < clutter * clutter;
    }
  sample->job =
      (FurlongFieldJob) { .ground = { width, height, sample->blocked, sample->levels, 0, 1 },
                          .metric = sample->metric,
                          .seeds = sample->seeds };
  sample->job.ground.cut_corners = g_rand_boolean (random);
  sample->job.ground.wrap_x = extras & WITH_WRAP && g_rand_boolean (random);
  sample->job.ground.wrap_y =
      extras & WITH_WRAP && (!sample->job.ground.wrap_x || g_rand_boolean (random));
  if (!(extras & WITH_TRAVEL) || sample->metric->family != FURLONG_FAMILY_SURFACE)
    return sample;
  if (g_rand_boolean (random))
    add_friction (random, sample);
  if (g_rand_boolean (random))
    add_row_sizes (random, sample);
  return sample;
}

void
sample_add_colors (GRand *random, Sample *sample, FurlongSampleType type)
{
  FurlongGround      *ground = &sample->job.ground;
  gdouble             white = furlong_sample_white (type);
  g_autofree gdouble *row = g_new (gdouble, ground->width);
  gint                spread = g_rand_boolean (random) ? 4 : 256;

  furlong_raster_unref (sample->levels);
  ground->levels = sample->levels =
      furlong_raster_new (ground->width, ground->height, type, 3, g_rand_boolean (random), NULL);
  ground->height_step = g_rand_double_range (random, -3, 3);
  sample->colors = g_new (gdouble, 3 * furlong_ground_size (ground));
  for (gssize y = 0; y < ground->height; y++)
    for (gint channel = 0; channel < 3 + sample->levels->has_alpha; channel++)
      {
        for (gint x = 0; x < ground->width; x++)
          {
            gint level = g_rand_int_range (random, 0, spread);

            row[x] = level / white;
            if (channel < 3)
              sample->colors[3 * (y * ground->width + x) + channel] = level * ground->height_step;
          }
        furlong_raster_write_channel (sample->levels, channel, y, row);
      }
}

void
sample_sink (Sample *sample, gdouble depth)
{
  for (gssize i = 0; i < furlong_ground_size (&sample->job.ground); i++)
    ((gdouble *) sample->levels->data)[i] -= depth;
}

FurlongPoint
random_free_point (GRand *random, const Sample *sample)
{
  gint pixel;

  do
    pixel = g_rand_int_range (random, 0, furlong_ground_size (&sample->job.ground));
  while (sample->blocked && sample->blocked[pixel]);
  return furlong_point_at (pixel, sample->job.ground.width);
}

FurlongPoint
pixel_of (const GArray *line, guint index)
{
  return furlong_vertex_pixel (g_array_index (line, FurlongVertex, index));
}

Sample *
level_ground (FurlongMetricId metric, gint width, gint height, gfloat level)
{
  Sample *sample = g_new0 (Sample, 1);

  sample->settings = furlong_metric_defaults (metric);
  sample->metric = furlong_metric_new (&sample->settings, NULL);
  sample->levels = furlong_raster_new (width, height, FURLONG_DOUBLE, 1, FALSE, NULL);
  for (gint i = 0; i < width * height; i++)
    ((gdouble *) sample->levels->data)[i] = level;
  sample->job.ground = (FurlongGround) { width, height, NULL, sample->levels, 0, 1 };
  return sample;
}

void
sample_free (Sample *sample)
{
  furlong_metric_free (sample->metric);
  furlong_raster_unref (sample->levels);
  g_free (sample->seeds);
  g_free (sample->blocked);
  g_free (sample->list);
  g_free (sample->colors);
  g_free (sample->friction);
  g_free (sample->row_sizes);
  g_free (sample);
}

FurlongMetricId
nth_surface_metric (gint n)
{
  for (gint id = 0;; id = (id + 1) % FURLONG_N_METRICS)
    if (furlong_metrics[id].family == FURLONG_FAMILY_SURFACE && !furlong_metrics[id].floods
        && n-- == 0)
      return id;
}

/* The pixel's index, or −1 outside the ground. */
static gint
pixel_at (const FurlongGround *ground, gint x, gint y)
{
  x = ground->wrap_x ? furlong_wrap (x, ground->width) : x;
  y = ground->wrap_y ? furlong_wrap (y, ground->height) : y;
  return x < 0 || y < 0 || x >= ground->width || y >= ground->height ? -1 : y * ground->width + x;
}

/* A line meets a pixel if its centre is no further off than its corners reach. */
static gboolean
is_open (const FurlongGround *ground, gint x, gint y, gint dx, gint dy)
{
  for (gint j = MIN (0, dy); ground->blocked && j <= MAX (0, dy); j++)
    for (gint i = MIN (0, dx); i <= MAX (0, dx); i++)
      if (2 * ABS (i * dy - j * dx) + ground->cut_corners <= ABS (dx) + ABS (dy)
          && ground->blocked[pixel_at (ground, x + i, y + j)])
        return FALSE;
  return TRUE;
}

static gdouble
look_up_slope (const FurlongMetricSettings *s, gdouble percent)
{
  gdouble costs[64];
  gint    count = 0;

  if (fabs (percent) > s->slope_span)
    return INFINITY;
  for (gchar *rest = (gchar *) s->slope_costs; *rest; rest += *rest == ',')
    costs[count++] = g_ascii_strtod (rest, &rest);

  gdouble interval = 2 * s->slope_span / (count - 1), sum = 0;

  for (gint i = 0; i < count; i++)
    sum += costs[i] * fmax (0, 1 - fabs (percent + s->slope_span - i * interval) / interval);
  return sum;
}

static gdouble
surface_part (const FurlongMetricSettings *s, gint dx, gint dy, gdouble part, gdouble from,
              gdouble to)
{
  gint    kind = ABS (dx) + ABS (dy) - 1;
  gdouble length = part * hypot (dx * s->pixel_width, dy * s->pixel_height), rise = to - from;
  gdouble delta =
      pow (fabs (rise) * (rise > 0 ? s->uphill_weight : s->downhill_weight), s->rise_power);
  gdouble optimal = s->neighbors == 16 ? (gdouble[]) { 0.986, sqrt (2), 2.208 }[kind]
                    : kind             ? 1.36930
                                       : 0.95509;

  if (s->max_slope > 0 && 100 * fabs (rise) / length > s->max_slope)
    return INFINITY;
  switch (s->id)
    {
    case FURLONG_METRIC_DTOCS:
      return delta + MAX (ABS (dx) * s->pixel_width, ABS (dy) * s->pixel_height);
    case FURLONG_METRIC_SQRT2_DTOCS:
      return delta + length;
    case FURLONG_METRIC_DTOCS_3_4:
      return (delta + (3 + kind) * s->pixel_width / 3) * (s->raw_weights ? 3 : 1);
    case FURLONG_METRIC_WDTOCS:
      return hypot (delta, length);
    case FURLONG_METRIC_COLOR_DTOCS:
    case FURLONG_METRIC_CONNECTION_COST:
      return hypot (rise, length);
    case FURLONG_METRIC_OPTIMAL_DTOCS:
      return hypot (delta, part * optimal * s->pixel_width);
    case FURLONG_METRIC_COST:
      return length * (from + to) / 2;
    case FURLONG_METRIC_GEODESIC_TIME:
      return (from + to) / 2;
    case FURLONG_METRIC_NAISMITH:
      return 0.72 * length + rise * (rise > 0 ? 6.0 : rise / length >= -0.2125 ? 1.9998 : -1.9998);
    case FURLONG_METRIC_WHEELED:
      return length * (1 + pow (100 * rise / length / s->critical_slope, 2));
    case FURLONG_METRIC_SLOPE_TABLE:
      return length * look_up_slope (s, 100 * rise / length);
    default:
      return 0.6 * length * exp (3.5 * fabs (rise / length + 0.05));
    }
}

/* A place on a step: a pixel, or the middle between two. */
typedef struct
{
  gdouble height, friction;
} Place;

static Place
place_between (const Sample *sample, gint one, gint other)
{
  const gdouble *heights = sample->levels->data;
  const gfloat  *friction = sample->job.ground.friction;

  return (Place) { sample->colors ? 0 : (heights[one] + heights[other]) / 2,
                   friction ? ((gdouble) friction[one] + friction[other]) / 2 : 1 };
}

static gdouble
slowed_part (const FurlongMetricSettings *s, gint dx, gint dy, gdouble part, Place from, Place to)
{
  gdouble cost = surface_part (s, dx, dy, part, from.height, to.height);

  return isinf (cost) ? cost : cost * (from.friction + to.friction) / 2;
}

static gdouble
surface_step (const Sample *sample, gint x, gint y, gint dx, gint dy)
{
  const FurlongGround *ground = &sample->job.ground;
  gint                 square = dx * dx + dy * dy;

  if (square == 0 || square == 4
      || square > (sample->settings.neighbors == 16 ? 5 : sample->settings.neighbors / 4))
    return INFINITY;

  FurlongMetricSettings settings = sample->settings;
  gint                  start = pixel_at (ground, x, y), end = pixel_at (ground, x + dx, y + dy);
  Place from = place_between (sample, start, start), to = place_between (sample, end, end);

  if (ground->row_sizes)
    {
      FurlongPixelSize here = ground->row_sizes[y], there = ground->row_sizes[end / ground->width];

      settings.pixel_width = (here.width + there.width) / 2;
      settings.pixel_height = (here.height + there.height) / 2;
    }
  if (sample->colors)
    {
      const gdouble *one = sample->colors + 3 * (gssize) start,
                    *other = sample->colors + 3 * (gssize) end;

      to.height = sqrt (
          (pow (one[0] - other[0], 2) + pow (one[1] - other[1], 2) + pow (one[2] - other[2], 2))
          / 3);
    }
  if (square < 5)
    return slowed_part (&settings, dx, dy, 1, from, to);

  Place middle = place_between (sample, pixel_at (ground, x + dx / 2, y + dy / 2),
                                pixel_at (ground, x + dx - dx / 2, y + dy - dy / 2));

  return slowed_part (&settings, dx, dy, 0.5, from, middle)
         + slowed_part (&settings, dx, dy, 0.5, middle, to);
}

static gdouble
flat_step (const FurlongMetric *metric, gint dx, gint dy, gint position)
{
  gint                   major = MAX (ABS (dx), ABS (dy)), minor = MIN (ABS (dx), ABS (dy));
  const FurlongSequence *sequence = &metric->sequence;

  if (metric->family == FURLONG_FAMILY_EUCLIDEAN)
    return hypot (dx * metric->pixel_width, dy * metric->pixel_height);
  if (metric->family == FURLONG_FAMILY_MINKOWSKI)
    return pow (pow (ABS (dx) * metric->pixel_width, metric->power)
                    + pow (ABS (dy) * metric->pixel_height, metric->power),
                1 / metric->power);
  if (metric->family == FURLONG_FAMILY_SEQUENCE)
    return major != 1
               ? INFINITY
               : metric->scale
                     * (minor == 0
                            ? sequence->straight
                            : sequence->diagonals[sequence->repeat
                                                      ? position % sequence->length
                                                      : MIN (position, sequence->length - 1)]);
  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    if (furlong_mask_points[i].x == major && furlong_mask_points[i].y == minor
        && metric->mask.weights[i] > 0)
      return metric->mask.weights[i] * metric->scale;
  return INFINITY;
}

gdouble
reference_step (const Sample *sample, gint x, gint y, gint dx, gint dy, gint position)
{
  if (pixel_at (&sample->job.ground, x + dx, y + dy) < 0)
    return INFINITY;

  gdouble cost = sample->metric->family == FURLONG_FAMILY_SURFACE
                     ? surface_step (sample, x, y, dx, dy)
                     : flat_step (sample->metric, dx, dy, position);

  return !isinf (cost) && is_open (&sample->job.ground, x, y, dx, dy) ? cost : INFINITY;
}

static gdouble *
straight_lines (const Sample *sample, const guint8 *seeds)
{
  const FurlongGround *ground = &sample->job.ground;
  gint                 size = ground->width * ground->height;
  gdouble             *distances = g_new (gdouble, size);

  for (gint i = 0; i < size; i++)
    distances[i] = INFINITY;
  for (gint seed = 0; seed < size; seed++)
    for (gint i = 0; seeds[seed] && i < size; i++)
      {
        gint dx = ABS (i % ground->width - seed % ground->width),
             dy = ABS (i / ground->width - seed / ground->width);

        distances[i] =
            fmin (distances[i],
                  flat_step (sample->metric, ground->wrap_x ? MIN (dx, ground->width - dx) : dx,
                             ground->wrap_y ? MIN (dy, ground->height - dy) : dy, 0));
      }
  return distances;
}

gdouble *
reference_distances (const Sample *sample, const guint8 *seeds)
{
  const FurlongGround *ground = &sample->job.ground;
  FurlongFamily        family = sample->metric->family;

  if (furlong_family_is_straight (sample->metric->family) && !ground->blocked)
    return straight_lines (sample, seeds);

  gint size = ground->width * ground->height,
       n_positions = family == FURLONG_FAMILY_SEQUENCE ? sample->metric->sequence.length : 1;
  gint     reach = family == FURLONG_FAMILY_EUCLIDEAN ? MAX (ground->width, ground->height)
                   : family == FURLONG_FAMILY_MASK    ? furlong_mask_radius (&sample->metric->mask)
                                                      : 2;
  gdouble *sums = g_new0 (gdouble, (gsize) size * n_positions);
  g_autofree guint8 *waiting = g_malloc0 ((gsize) size * n_positions);
  GQueue             queue = G_QUEUE_INIT;
  gboolean           floods = sample->metric->info->floods;
  const gdouble     *heights = sample->levels->data;

  for (gint i = 0; i < size * n_positions; i++)
    {
      sums[i] = i < size && seeds[i] ? (floods ? heights[i] : 0) : INFINITY;
      if (!isinf (sums[i]))
        g_queue_push_tail (&queue, sums + i);
    }
  while (queue.length)
    {
      gint from = (gdouble *) g_queue_pop_head (&queue) - sums, position = from / size,
           x = from % ground->width, y = from % size / ground->width;
      gint next = sample->settings.repeat ? (position + 1) % n_positions
                                          : MIN (position + 1, n_positions - 1);

      waiting[from] = FALSE;
      for (gint dy = -reach; dy <= reach; dy++)
        for (gint dx = -reach; dx <= reach; dx++)
          {
            gdouble sum = sums[from] + reference_step (sample, x, y, dx, dy, position);
            gint    to = next * size + pixel_at (ground, x + dx, y + dy);

            if (floods && !isinf (sum))
              sum = fmax (sums[from], heights[to]);
            if (isinf (sum) || sum >= sums[to])
              continue;
            sums[to] = sum;
            if (!waiting[to])
              g_queue_push_tail (&queue, sums + to);
            waiting[to] = TRUE;
          }
    }
  for (gint i = size; i < size * n_positions; i++)
    sums[i % size] = fmin (sums[i % size], sums[i]);
  return sums;
}

gdouble *
reference_from (const Sample *sample, gssize pixel)
{
  g_autofree guint8 *seeds = g_malloc0 (furlong_ground_size (&sample->job.ground));

  seeds[pixel] = 1;
  return reference_distances (sample, seeds);
}

void
assert_close (gdouble actual, gdouble expected, gdouble relative)
{
  if (isinf (expected) || actual == expected)
    g_assert_cmpfloat (actual, ==, expected);
  else
    g_assert_cmpfloat_with_epsilon (actual, expected, fabs (expected) * relative);
}
