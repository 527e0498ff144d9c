#include "effect/reshape.h"

#include <math.h>

#include "effect/shape.h"
#include "render/paint.h"
#include "support/parallel.h"

/* One move of the edge. A border is the shape grown, less the shape shrunk. */
typedef struct
{
  FurlongShape *shape;
  gdouble       growth;
  gboolean      is_border, antialias;
} Step;

gint
furlong_reshape_margin (const FurlongReshape *reshape, const FurlongRaster *mask)
{
  if (reshape->edge_lock)
    return 0;
  if (reshape->operation != FURLONG_RESHAPE_ROUND)
    return 1;
  /* Rounding grows the shape past the rectangle, and then shrinks it back. A radius that does not
   * fit the rectangle leaves nothing to grow.
   */
  return (gint) ceil (MIN (reshape->distance, MIN (mask->width, mask->height) / 2.0)) + 2;
}

static void
cover_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Step step = *(const Step *) data;
  gint       width = step.shape->width;
  gfloat    *row = step.shape->values + (gssize) y * width;

  for (gint x = 0; x < width; x++)
    row[x] =
        (gfloat) (furlong_shape_coverage (row[x], step.growth, step.antialias)
                  - (step.is_border ? furlong_shape_coverage (row[x], -step.growth, step.antialias)
                                    : 0));
}

static gboolean
take_step (Step step, const FurlongMetric *metric, FurlongProgress *progress, GError **error)
{
  FurlongShapeRuler ruler = { metric,      step.antialias,
                              step.growth, step.is_border ? step.growth : -step.growth,
                              progress,    0 };

  return furlong_shape_measure (step.shape, &ruler, error)
         && furlong_parallel_rows (step.shape->width, step.shape->height, 0, cover_row, &step, NULL,
                                   error);
}

typedef struct
{
  const FurlongShape  *shape;
  const FurlongCanvas *canvas;
} Painting;

static void
paint_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Painting      *painting = data;
  const FurlongCanvas *canvas = painting->canvas;
  const gfloat        *coverage = furlong_shape_at (painting->shape, canvas->x, canvas->y + y);

  for (gint x = 0; x < canvas->width; x++)
    channels[0][x] = coverage[x];
}

FurlongRaster *
furlong_reshape (const FurlongRaster *mask, const FurlongReshape *reshape,
                 const FurlongMetric *metric, FurlongProgress *progress, GError **error)
{
  /* Each step's growth, in multiples of the distance. Shrinking and growing back rounds outer
   * corners, and the reverse inner ones.
   */
  static const struct
  {
    gint    count;
    gdouble growths[3];
  } plans[] = {
    [FURLONG_RESHAPE_GROW] = { 1, { 1 } },
    [FURLONG_RESHAPE_SHRINK] = { 1, { -1 } },
    [FURLONG_RESHAPE_BORDER] = { 1, { 1 } },
    [FURLONG_RESHAPE_ROUND] = { 3, { -1, 2, -1 } },
  };
  gint                     count = plans[reshape->operation].count;
  gint                     margin = furlong_reshape_margin (reshape, mask);
  g_autoptr (FurlongShape) shape =
      furlong_shape_new (mask, furlong_raster_read_values,
                         (FurlongShapeMargin) { margin, margin, FALSE, FALSE }, error);
  FurlongCanvas canvas = { .type = mask->type,
                           .x = mask->x,
                           .y = mask->y,
                           .width = mask->width,
                           .height = mask->height,
                           .progress = progress };

  if (!shape)
    return NULL;
  for (gint i = 0; i < count; i++)
    {
      Step step = { shape, plans[reshape->operation].growths[i] * reshape->distance,
                    reshape->operation == FURLONG_RESHAPE_BORDER, reshape->antialias };

      furlong_progress_stage (progress, 0.9 * i / count, 0.9 * (i + 1) / count);
      if (!take_step (step, metric, progress, error))
        return NULL;
    }
  return furlong_paint (&canvas, FURLONG_PAINT_GRAY, paint_row, &(Painting) { shape, &canvas },
                        error);
}
