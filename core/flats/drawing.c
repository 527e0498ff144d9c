/* Every kind of drawing is first made into dark lines on light paper. Each pixel's darkness is then
 * taken against the paper around it, and Otsu's threshold divides ink from paper.
 */
#include "flats/drawing.h"

#include <math.h>

#include "analysis/character.h"
#include "render/paint.h"
#include "support/memory.h"
#include "support/parallel.h"

#define SAMPLED_ROWS 256
#define CURVE_STEPS  4095

/* The paper's lightness is measured in square blocks, about this many along the longer side. */
#define N_BLOCKS    40
#define LEAST_BLOCK 16
/* Below this share of the lightest paper, a block is solid ink and no shadow. */
#define DARKEST_PAPER 0.35

/* Otsu's threshold lies half-way to the strong lines, and would lose the faint ones. */
#define THRESHOLD_SHARE 0.9
/* In levels of 255. Anything fainter is the paper's grain. */
#define LEAST_DARKNESS 14

typedef struct
{
  const FurlongRaster *source;
  FurlongDrawing      *drawing;
  gdouble              threshold;
  guint8               curve[CURVE_STEPS + 1]; /* From a stored value to its lightness */
  gint                 block, n_across, n_down;
  gfloat              *paper; /* The lightness of each block */
} Scan;

static inline gint
to_lightness (const Scan *scan, gdouble value)
{
  return scan->curve[value > 0 ? (gint) (MIN (value, 1) * CURVE_STEPS + 0.5) : 0];
}

/* Lines are few pixels far from the mean of their surroundings, so the cubes take their side. */
static gdouble
measure_skew (const gdouble *values, const gdouble *alpha, gint count)
{
  gdouble sum = 0, weight = 0, skew = 0;

  for (gint x = 0; x < count; x++)
    {
      sum += alpha[x] >= 0.5 ? values[x] : 0;
      weight += alpha[x] >= 0.5;
    }
  for (gint x = 0; x < count; x++)
    if (alpha[x] >= 0.5)
      skew += pow (values[x] - sum / weight, 3);
  return skew;
}

static void
choose_lines (const Scan *scan, FurlongLines asked)
{
  const FurlongRaster *source = scan->source;
  g_autofree gdouble  *values = g_new (gdouble, 2 * (gsize) source->width);
  gdouble             *alpha = values + source->width, skew = 0, total = 0, dark = 0, light = 0;

  for (gint y = 0; y < source->height; y += 1 + source->height / SAMPLED_ROWS)
    {
      furlong_raster_read_values (source, 0, y, source->width, values);
      furlong_raster_read_alpha (source, 0, y, source->width, alpha);
      for (gint x = 0; x < source->width; x++)
        {
          values[x] = to_lightness (scan, values[x]);
          dark += alpha[x] >= 0.5 && values[x] < 128;
          light += alpha[x] >= 0.5 && values[x] >= 128;
        }
      for (gint x = 0; x < source->width; x += 4 * scan->block)
        skew += measure_skew (values + x, alpha + x, MIN (4 * scan->block, source->width - x));
      total += source->width;
    }

  /* A figure that was cut out of its paper has transparency too, but its lines lie on white. */
  gboolean is_filled = light > dark && light > total / 20 && dark > light / 100;
  gboolean is_clear = dark + light < 0.6 * total && !is_filled;

  scan->drawing->is_on_transparency = is_clear || asked == FURLONG_LINES_OPAQUE;
  scan->drawing->lines = asked != FURLONG_LINES_AUTO ? asked
                         : is_clear                  ? FURLONG_LINES_OPAQUE
                         : skew > 0                  ? FURLONG_LINES_LIGHT
                                                     : FURLONG_LINES_DARK;
}

static inline guint8
to_ink (gint darkness)
{
  return (guint8) (FURLONG_INK + darkness / 2);
}

/* With a threshold this gives the final levels, and else each pixel's lightness. */
static void
read_row (gint y, gpointer scratch, gpointer data)
{
  const Scan  *scan = data;
  FurlongLines lines = scan->drawing->lines;
  gint         width = scan->source->width;
  gdouble     *values = scratch, *alpha = values + width, threshold = scan->threshold;
  guint8 *restrict levels = scan->drawing->levels + (gssize) y * width;

  furlong_raster_read_alpha (scan->source, 0, y, width, alpha);
  if (lines != FURLONG_LINES_OPAQUE)
    furlong_raster_read_values (scan->source, 0, y, width, values);
  for (gint x = 0; x < width; x++)
    {
      gint full = lines == FURLONG_LINES_OPAQUE  ? 255
                  : lines == FURLONG_LINES_LIGHT ? to_lightness (scan, values[x])
                                                 : 255 - to_lightness (scan, values[x]);
      gint darkness = alpha[x] > 0 ? (gint) (full * MIN (alpha[x], 1) + 0.5) : 0;

      if (threshold == 0)
        levels[x] = (guint8) (255 - darkness);
      else if (lines == FURLONG_LINES_OPAQUE)
        levels[x] = alpha[x] >= threshold ? to_ink (darkness) : 0;
      else
        levels[x] = alpha[x] >= 0.5 && (values[x] < threshold) == (lines == FURLONG_LINES_DARK)
                        ? to_ink (darkness)
                        : 0;
    }
}

/* The paper is the mean of a block's lighter pixels. */
static void
measure_blocks (gint row, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Scan           *scan = data;
  const FurlongDrawing *drawing = scan->drawing;
  gint                  step = scan->block / LEAST_BLOCK;

  for (gint column = 0; column < scan->n_across; column++)
    {
      gdouble mean = 0;

      for (gint round = 0; round < 2; round++)
        {
          gdouble sum = 0, count = 0;

          for (gssize y = (gssize) row * scan->block;
               y < MIN ((row + 1) * scan->block, drawing->height); y += step)
            for (gint x = column * scan->block;
                 x < MIN ((column + 1) * scan->block, drawing->width); x += step)
              if (drawing->levels[y * drawing->width + x] >= mean)
                {
                  sum += drawing->levels[y * drawing->width + x];
                  count++;
                }
          mean = floor (sum / count);
        }
      scan->paper[row * scan->n_across + column] = (gfloat) mean;
    }
}

/* Gives each block the greatest (`sign` 1) or the least (−1) of those around it. */
static void
spread_blocks (const Scan *scan, gfloat sign)
{
  gint               across = scan->n_across, down = scan->n_down;
  g_autofree gfloat *old = g_memdup2 (scan->paper, (gsize) (across * down) * sizeof (gfloat));

  for (gint i = 0; i < across * down; i++)
    for (gint y = MAX (i / across - 1, 0); y <= MIN (i / across + 1, down - 1); y++)
      for (gint x = MAX (i % across - 1, 0); x <= MIN (i % across + 1, across - 1); x++)
        scan->paper[i] = sign * MAX (sign * scan->paper[i], sign * old[y * across + x]);
}

/* From lightness to darkness, against the paper between the middles of the blocks. */
static void
flatten_row (gint y, gpointer scratch, gpointer data)
{
  const Scan *scan = data;
  gint        width = scan->drawing->width, block = scan->block, last = scan->n_across - 1;
  gfloat  down = CLAMP (((gfloat) y + 0.5f) / (gfloat) block - 0.5f, 0, (gfloat) scan->n_down - 1);
  gint    top = (gint) down, bottom = MIN (top + 1, scan->n_down - 1);
  gfloat *gains = scratch;
  guint8 *restrict levels = scan->drawing->levels + (gssize) y * width;

  for (gint i = 0; i <= last; i++)
    gains[i] = 255
               / (scan->paper[top * scan->n_across + i] * (1 - down + (gfloat) top)
                  + scan->paper[bottom * scan->n_across + i] * (down - (gfloat) top));
  for (gint i = -1; i <= last; i++)
    {
      gint   start = i * block + block / 2, end = MIN (start + block, width);
      gfloat gain = gains[MAX (i, 0)], slope = (gains[MIN (i + 1, last)] - gain) / (gfloat) block;

      for (gint x = MAX (start, 0); x < end; x++)
        {
          gint lightness = (gint) (levels[x] * (gain + slope * (gfloat) (x - start)) + 0.5f);

          levels[x] = (guint8) (255 - MIN (lightness, 255));
        }
    }
}

static gboolean
flatten (Scan *scan, GError **error)
{
  gint               count = scan->n_across * scan->n_down;
  g_autofree gfloat *paper = scan->paper = g_new (gfloat, (gsize) count);
  gfloat             lightest = 1;

  if (!furlong_parallel (scan->n_down, 0, measure_blocks, scan, NULL, error))
    return FALSE;
  spread_blocks (scan, 1);
  spread_blocks (scan, -1);
  for (gint i = 0; i < count; i++)
    lightest = MAX (lightest, paper[i]);
  for (gint i = 0; i < count; i++)
    paper[i] = scan->drawing->lines == FURLONG_LINES_OPAQUE
                   ? 255
                   : MAX (paper[i], (gfloat) DARKEST_PAPER * lightest);
  return furlong_parallel_rows (scan->drawing->width, scan->drawing->height,
                                (gsize) scan->n_across * sizeof (gfloat), flatten_row, scan, NULL,
                                error);
}

static void
divide (FurlongDrawing *drawing)
{
  gssize size = (gssize) drawing->width * drawing->height;
  gint64 bins[256] = { 0 };
  guint8 *restrict levels = drawing->levels;

  for (gssize y = 0; y < drawing->height; y += 1 + drawing->height / (2 * SAMPLED_ROWS))
    for (gint x = 0; x < drawing->width; x++)
      bins[levels[y * drawing->width + x]]++;

  guint8 least = (guint8) MAX (THRESHOLD_SHARE * 256 * furlong_otsu (bins), LEAST_DARKNESS);

  for (gssize i = 0; i < size; i++)
    levels[i] = levels[i] >= least ? to_ink (levels[i]) : 0;
}

FurlongDrawing *
furlong_drawing_new (const FurlongRaster *source, gboolean is_linear, FurlongLines lines,
                     gdouble threshold, GError **error)
{
  g_autoptr (FurlongDrawing) drawing = g_new0 (FurlongDrawing, 1);
  gint                       width = source->width, height = source->height;
  gint                       block = MAX (MAX (width, height) / N_BLOCKS, LEAST_BLOCK);
  Scan                       scan = { source,
                                      drawing,
                                      threshold,
                                      .block = block,
                                      .n_across = (width + block - 1) / block,
                                      .n_down = (height + block - 1) / block };

  *drawing = (FurlongDrawing) { width, height,
                                .levels = furlong_new (guint8, (gssize) width * height, error) };
  for (gint i = 0; i <= CURVE_STEPS; i++)
    {
      gdouble value = (gdouble) i / CURVE_STEPS;

      scan.curve[i] = (guint8) (255 * (is_linear ? furlong_from_linear (value) : value) + 0.5);
    }
  choose_lines (&scan, lines);
  if (!drawing->levels
      || !furlong_parallel_rows (width, height, 2 * (gsize) width * sizeof (gdouble), read_row,
                                 &scan, NULL, error)
      || (threshold == 0 && !flatten (&scan, error)))
    return NULL;
  if (threshold == 0)
    divide (drawing);
  return g_steal_pointer (&drawing);
}

void
furlong_drawing_free (FurlongDrawing *drawing)
{
  if (drawing)
    g_free (drawing->levels);
  g_free (drawing);
}
