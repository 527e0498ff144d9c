/* Euclidean distances with antialiasing are measured to the traced edge (field/edge/traced.h). The
 * other metrics count steps between pixels, and so cannot start inside one. For them, the pixels
 * along the edge are sorted into a few levels by their own distance to it. Each level seeds one
 * field, and a pixel takes the least sum of a field and its level's distance. With no antialiasing,
 * or no partly covered pixel, there is only one level.
 */
#include "effect/shape.h"

#include <math.h>

#include "field/compute/compute.h"
#include "field/edge/traced.h"
#include "support/memory.h"
#include "support/parallel.h"

/* A line that covers less of a pixel's width than this is too faint to be part of the shape. */
#define FAINTEST_LINE 0.25f
#define NEARLY_EMPTY  0.03f
/* Metrics with steps place the edge to 1 / N_LEVELS of a pixel. */
#define N_LEVELS 5

typedef struct
{
  FurlongShape        *shape;
  const FurlongRaster *raster;
  FurlongReadFunc     *read;
  FurlongShapeMargin   margin;
} Reader;

static void
read_row (gint y, gpointer scratch, gpointer data)
{
  const Reader        *reader = data;
  const FurlongRaster *raster = reader->raster;
  FurlongShapeMargin   margin = reader->margin;
  gint                 width = reader->shape->width;
  gdouble             *coverage = scratch;
  gfloat              *row = reader->shape->values + (gssize) y * width;

  y = margin.wrap_y ? furlong_wrap (y - margin.y, raster->height) : y - margin.y;
  furlong_raster_read_aligned (raster, reader->read, reader->shape->x, raster->y + y, width,
                               coverage);
  for (gint x = 0; x < width; x++)
    row[x] = (gfloat) furlong_clamp_share (coverage[x]);
  for (gint left = margin.x - 1; margin.wrap_x && left >= 0; left--)
    {
      row[left] = row[left + raster->width];
      row[width - 1 - left] = row[width - 1 - left - raster->width];
    }
}

FurlongShape *
furlong_shape_new (const FurlongRaster *raster, FurlongReadFunc *read, FurlongShapeMargin margin,
                   GError **error)
{
  g_autoptr (FurlongShape) shape = g_new (FurlongShape, 1);

  *shape = (FurlongShape) { raster->x - margin.x, raster->y - margin.y,
                            raster->width + 2 * margin.x, raster->height + 2 * margin.y, NULL };
  if (!furlong_check_size (shape->width, shape->height, error))
    return NULL;
  shape->values = furlong_new (gfloat, (gssize) shape->width * shape->height, error);
  if (!shape->values
      || !furlong_parallel_rows (shape->width, shape->height,
                                 (gsize) shape->width * sizeof (gdouble), read_row,
                                 &(Reader) { shape, raster, read, margin }, NULL, error))
    return NULL;
  return g_steal_pointer (&shape);
}

void
furlong_shape_free (FurlongShape *shape)
{
  if (shape)
    g_free (shape->values);
  g_free (shape);
}

typedef struct
{
  FurlongShape            *shape;
  const FurlongShapeRuler *ruler;
  guint8                  *is_inside;
} Survey;

static gfloat
coverage_at (const FurlongShape *shape, gint x, gint y)
{
  gboolean on_grid = x >= 0 && x < shape->width && y >= 0 && y < shape->height;

  return on_grid ? shape->values[(gssize) y * shape->width + x] : 0;
}

/* Tells whether the pixel is the middle of a thin line that runs across the direction (dx, dy). */
static gboolean
is_ridge (const FurlongShape *shape, gint x, gint y, gint dx, gint dy)
{
  gfloat middle = coverage_at (shape, x, y), sum = middle;

  for (gint way = -1; way <= 1; way += 2)
    {
      gfloat next = coverage_at (shape, x + way * dx, y + way * dy);
      gfloat beyond = coverage_at (shape, x + 2 * way * dx, y + 2 * way * dy);

      if (next > middle || MIN (next, beyond) > NEARLY_EMPTY)
        return FALSE;
      sum += next;
    }
  return sum >= FAINTEST_LINE;
}

/* A hairline covers less than half of most of its pixels, and would fall apart into dots. */
static gboolean
is_on_hairline (const FurlongShape *shape, gint x, gint y)
{
  if (!is_ridge (shape, x, y, 1, 0) && !is_ridge (shape, x, y, 0, 1))
    return FALSE;

  gint solid = 0;

  /* The fringe of a small round shape is a ridge too. */
  for (gint i = 0; i < 9; i++)
    solid += coverage_at (shape, x + i % 3 - 1, y + i / 3 - 1) > 0.75f;
  return solid == 0;
}

static void
classify_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Survey *survey = data;
  gint          width = survey->shape->width;
  const gfloat *coverage = survey->shape->values + (gssize) y * width;
  guint8 *restrict is_inside = survey->is_inside + (gssize) y * width;

  for (gint left = 0; left < width; left += 64)
    {
      gint end = MIN (left + 64, width), faint = 0;

      for (gint x = left; x < end; x++)
        {
          is_inside[x] = coverage[x] >= 0.5f;
          faint += (coverage[x] > NEARLY_EMPTY) & (coverage[x] < 0.5f);
        }
      for (gint x = left; faint && survey->ruler->antialias && x < end; x++)
        if (!is_inside[x] && coverage[x] > NEARLY_EMPTY)
          is_inside[x] = (guint8) is_on_hairline (survey->shape, x, y);
    }
}

static void
add_signs_to_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Survey *survey = data;
  gint          width = survey->shape->width;
  const guint8 *is_inside = survey->is_inside + (gssize) y * width;
  gfloat *restrict distances = survey->shape->values + (gssize) y * width;

  for (gint x = 0; x < width; x++)
    distances[x] = is_inside[x] ? -distances[x] : distances[x];
}

static FurlongFieldJob
make_job (const Survey *survey, const FurlongMetric *metric, const guint8 *seeds)
{
  return (FurlongFieldJob) {
    .ground = { .width = survey->shape->width, .height = survey->shape->height },
    .metric = metric,
    .seeds = seeds,
    .progress = survey->ruler->progress,
  };
}

static gboolean
measure_straight (Survey *survey, gdouble reach, GError **error)
{
  FurlongShape       *shape = survey->shape;
  const FurlongMetric pixels = { .pixel_width = 1, .pixel_height = 1 };
  FurlongFieldJob     job = make_job (survey, &pixels, survey->is_inside);

  job.max_distance = reach;
  return furlong_traced_check_memory (&job, survey->ruler->held_bytes, error)
         && furlong_traced_distances (&job, shape->values, FURLONG_TRACE_FINE, shape->values, error)
         && furlong_parallel_rows (shape->width, shape->height, 0, add_signs_to_row, survey, NULL,
                                   error);
}

/* Sorts the pixels by how far their centers lie past the edge, going outward (1) or inward (−1).
 * Level 0 is half a pixel or more behind it. Returns a bit for each level that occurs.
 */
static guint
sort_into_levels (const Survey *survey, gfloat way, guint8 *restrict levels)
{
  const gfloat *distances = survey->shape->values;
  guint         found = 0;

  for (gssize i = 0, size = (gssize) survey->shape->width * survey->shape->height; i < size; i++)
    {
      gfloat level = (way * distances[i] + 0.5f) * N_LEVELS + 0.5f;

      levels[i] = (guint8) CLAMP (level, 0, N_LEVELS);
      found |= 1U << levels[i];
    }
  return found;
}

/* Measures one side of the edge, with a field for each level in `found`. */
static gboolean
measure_side_in_steps (const Survey *survey, const guint8 *levels, guint found, gboolean inward,
                       GError **error)
{
  gssize             size = (gssize) survey->shape->width * survey->shape->height;
  gfloat            *distances = survey->shape->values, way = inward ? -1 : 1;
  g_autofree guint8 *seeds = furlong_new (guint8, size, error);
  FurlongFieldJob    job = make_job (survey, survey->ruler->metric, seeds);

  for (gint level = 0; seeds && level < N_LEVELS; level++)
    {
      if (!(found >> level & 1))
        continue;
      for (gssize i = 0; i < size; i++)
        seeds[i] = levels[i] <= level;

      g_autoptr (FurlongField) field = furlong_field_compute (&job, error);
      gfloat                   own = (gfloat) level / N_LEVELS - 0.5f;

      if (!field)
        return FALSE;
      for (gssize i = 0; i < size; i++)
        {
          /* A mask may have steps so cheap that they would not get past the edge. */
          gfloat distance = MAX (field->distance[i] + own, G_MINFLOAT);
          gfloat known = way * distances[i];

          distances[i] = levels[i] == N_LEVELS && distance < known ? way * distance : distances[i];
        }
    }
  return seeds != NULL;
}

/* The grid already has the distances within half a pixel of the edge, and keeps those. */
static gboolean
measure_in_steps (const Survey *survey, GError **error)
{
  gssize             size = (gssize) survey->shape->width * survey->shape->height;
  gfloat            *distances = survey->shape->values;
  g_autofree guint8 *levels = furlong_new (guint8, size, error);

  for (gint inward = 0; levels && inward < 2; inward++)
    {
      gfloat way = inward ? -1 : 1;

      if ((inward ? survey->ruler->inside : survey->ruler->outside) <= 0)
        continue;

      guint found = sort_into_levels (survey, way, levels);

      for (gssize i = 0; i < size; i++)
        distances[i] = levels[i] == N_LEVELS ? way * INFINITY : distances[i];
      if (!measure_side_in_steps (survey, levels, found, inward, error))
        return FALSE;
    }
  return levels != NULL;
}

/* Marks the partly covered pixels and their neighbors, and tells whether there are any. */
static gboolean
mark_soft (const FurlongShape *shape, guint8 *is_soft)
{
  gssize   width = shape->width, height = shape->height;
  gboolean has_any = FALSE;

  for (gssize y = 0; y < height; y++)
    for (gssize x = 0; x < width; x++)
      if (shape->values[y * width + x] > 0 && shape->values[y * width + x] < 1)
        for (gssize row = MAX (y - 1, 0); row <= MIN (y + 1, height - 1); row++)
          {
            guint8 *marks = is_soft + row * width;

            marks[MAX (x - 1, 0)] = marks[x] = marks[MIN (x + 1, width - 1)] = 1;
            has_any = TRUE;
          }
  return has_any;
}

/* Gives the pixels at the edge their distances, and the others at least half a pixel. Away from
 * partly covered pixels, as in pixel art, the edge runs along the pixels' sides.
 */
static gboolean
place_edge (Survey *survey, GError **error)
{
  gssize             size = (gssize) survey->shape->width * survey->shape->height;
  gfloat            *values = survey->shape->values;
  const guint8      *is_inside = survey->is_inside;
  g_autofree guint8 *is_soft = furlong_new0 (guint8, size, error);

  if (!is_soft
      || (survey->ruler->antialias && mark_soft (survey->shape, is_soft)
          && !measure_straight (survey, 1, error)))
    return FALSE;
  for (gssize i = 0; i < size; i++)
    {
      gfloat own = values[i], hard = is_inside[i] ? -0.5f : 0.5f;

      values[i] = is_soft[i] ? own : hard;
    }
  return TRUE;
}

gboolean
furlong_shape_measure (FurlongShape *shape, const FurlongShapeRuler *ruler, GError **error)
{
  gssize             size = (gssize) shape->width * shape->height;
  g_autofree guint8 *is_inside = furlong_new (guint8, size, error);
  Survey             survey = { shape, ruler, is_inside };

  if (!is_inside
      || !furlong_parallel_rows (shape->width, shape->height, 0, classify_row, &survey, NULL,
                                 error))
    return FALSE;
  if (ruler->antialias && ruler->metric->family == FURLONG_FAMILY_EUCLIDEAN)
    return measure_straight (&survey, MAX (ruler->outside, ruler->inside) + 1, error);
  return place_edge (&survey, error) && measure_in_steps (&survey, error);
}

gboolean
furlong_shape_has_inside (const FurlongShape *shape, const FurlongRaster *frame, gboolean antialias)
{
  gint left = frame->x - shape->x, top = frame->y - shape->y;

  for (gint y = top; y < top + frame->height; y++)
    {
      const gfloat *row = shape->values + (gssize) y * shape->width;
      gint          covered = 0;

      for (gint x = left, end = left + frame->width; x < end; x++)
        covered |= row[x] > NEARLY_EMPTY;
      for (gint x = left; covered && x < left + frame->width; x++)
        if (row[x] >= 0.5f || (antialias && row[x] > NEARLY_EMPTY && is_on_hairline (shape, x, y)))
          return TRUE;
    }
  return FALSE;
}

gdouble
furlong_shape_bytes (const FurlongMetricInfo *metric, gboolean antialias)
{
  /* Steps add the levels, the seeds and a field to the grid and its inside. */
  return antialias && metric->family == FURLONG_FAMILY_EUCLIDEAN ? 6 : 12;
}
