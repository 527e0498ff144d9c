#include "operation/shared/classify.h"

#include <math.h>

#include "support/memory.h"
#include "support/parallel.h"

/* Every mode is one test: a quantity is at least the threshold, or below it. */
typedef struct
{
  const FurlongRaster *frame, *raster;
  FurlongReadFunc     *read;
  gdouble              threshold;
  gboolean             below;
  gboolean             needs_opacity; /* The pixel must also be at least half opaque. */
  guint8              *picked;
  gfloat              *coverage;
} Test;

static Test
describe (FurlongClassifier classifier)
{
  FurlongPixelClass    pixels = classifier.pixels;
  const FurlongRaster *frame = classifier.frame,
                      *raster = classifier.raster ? classifier.raster : frame;
  Test test = {
    .frame = frame,
    .raster = raster,
    .read = furlong_raster_read_values,
    .threshold = classifier.threshold,
    .below = pixels == FURLONG_PIXELS_DARK || pixels == FURLONG_PIXELS_TRANSPARENT
             || pixels == FURLONG_PIXELS_UNSELECTED,
  };

  if (pixels == FURLONG_PIXELS_SELECTION || pixels == FURLONG_PIXELS_UNSELECTED)
    {
      test.raster = classifier.selection;
      test.threshold = 0.5;
    }
  else if (pixels == FURLONG_PIXELS_OPAQUE || pixels == FURLONG_PIXELS_TRANSPARENT)
    test.read = furlong_raster_read_alpha;
  else
    test.needs_opacity = raster->has_alpha || raster != frame;
  return test;
}

/* Bends 0 … threshold … 1 into 0 … ½ … 1. */
static gdouble
centre_on_threshold (gdouble quantity, gdouble threshold)
{
  gdouble centred = quantity < threshold ? quantity / threshold / 2
                    : threshold < 1      ? 0.5 + (quantity - threshold) / (1 - threshold) / 2
                                         : 1;

  return CLAMP (centred, 0, 1);
}

static void
test_row (gint y, gpointer scratch, gpointer data)
{
  const Test *test = data;
  gint        width = test->frame->width;
  gdouble    *quantity = scratch, *alpha = quantity + width, threshold = test->threshold;

  furlong_raster_read_aligned (test->raster, test->read, test->frame->x, test->frame->y + y, width,
                               quantity);
  if (test->needs_opacity)
    furlong_raster_read_aligned (test->raster, furlong_raster_read_alpha, test->frame->x,
                                 test->frame->y + y, width, alpha);

  for (gint x = 0; test->coverage && x < width; x++)
    {
      gdouble centred = centre_on_threshold (quantity[x], threshold),
              part = test->below ? 1 - centred : centred;

      test->coverage[(gssize) y * width + x] =
          isnan (quantity[x]) ? 0 : (gfloat) (test->needs_opacity ? MIN (part, alpha[x]) : part);
    }
  if (!test->picked)
    return;

  guint8 *restrict picked = test->picked + (gssize) y * width;

  if (test->below)
    for (gint x = 0; x < width; x++)
      picked[x] = quantity[x] < threshold;
  else
    for (gint x = 0; x < width; x++)
      picked[x] = quantity[x] >= threshold;
  for (gint x = 0; test->needs_opacity && x < width; x++)
    picked[x] &= alpha[x] >= 0.5;
}

/* The commonest job needs no numbers but the bytes themselves. */
static void
test_bytes (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Test   *test = data;
  gssize        width = test->frame->width;
  const guint8 *levels = (const guint8 *) test->frame->data + y * width;
  guint8 *restrict picked = test->picked + y * width;
  guint8 least = (guint8) (test->threshold * G_MAXUINT8), below = test->below != 0;

  if (least / (gdouble) G_MAXUINT8 < test->threshold)
    least++;
  for (gssize x = 0; x < width; x++)
    picked[x] = (levels[x] >= least) ^ below;
}

static FurlongItemFunc
choose_test (const Test *test)
{
  const FurlongRaster *raster = test->raster;

  return test->picked && raster == test->frame && test->read == furlong_raster_read_values
                 && raster->type == FURLONG_U8 && raster->n_colors == 1 && !raster->has_alpha
                 && test->threshold >= 0 && test->threshold <= 1
             ? test_bytes
             : test_row;
}

static gboolean
run_test (Test *test, GError **error)
{
  /* With nothing selected, neither selection mode picks a pixel. */
  return !test->raster
         || furlong_parallel_rows (test->frame->width, test->frame->height,
                                   2 * (gsize) test->frame->width * sizeof (gdouble),
                                   choose_test (test), test, NULL, error);
}

guint8 *
furlong_classify_pixels (FurlongClassifier classifier, GError **error)
{
  Test test = describe (classifier);

  test.picked = furlong_new0 (guint8, (gssize) test.frame->width * test.frame->height, error);
  if (test.picked && !run_test (&test, error))
    g_clear_pointer (&test.picked, g_free);
  return test.picked;
}

gfloat *
furlong_classify_coverage (FurlongClassifier classifier, GError **error)
{
  Test test = describe (classifier);

  test.coverage = furlong_new0 (gfloat, (gssize) test.frame->width * test.frame->height, error);
  if (test.coverage && !run_test (&test, error))
    g_clear_pointer (&test.coverage, g_free);
  return test.coverage;
}
