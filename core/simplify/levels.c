#include "simplify/levels.h"

#include <math.h>

#include "support/memory.h"
#include "support/parallel.h"
#include "terrain/survey.h"

#define RANGE           (255 * FURLONG_LEVEL_UNIT)
#define GROUND          (G_MAXUINT16 - RANGE)
#define LEVEL_OF_8_BITS 257

typedef struct
{
  const FurlongRaster *picture;
  FurlongLevels       *levels;
  gdouble              to_16_bits;             /* The factor for a stored level. */
  gdouble              lowest, highest, scale; /* Of color samples, in 16-bit levels. */
  gboolean             is_colored, is_translucent;
  gboolean       exceeds_8_bits, exceeds_16_bits; /* Some color sample needs a finer precision. */
  const guint16 *shades; /* What each level becomes, for 8-bit gray with no alpha. */
} Stretch;

/* The choice of points is chaotic: one sample rounded the other way would change much of it. So an
 * 8-bit or 16-bit picture must give the very same numbers after it is converted to any deeper type.
 */
static inline gdouble
in_16_bits (const Stretch *stretch, gdouble stored)
{
  gdouble level = stored * stretch->to_16_bits, whole = rint (level);

  return fabs (level - whole) <= MIN (fabs (whole) * 0x1p-22, 0.1) ? whole : level;
}

/* Blending a no-data mark such as −9999 with its neighbours would dig a crater. */
static FurlongValidRange
find_valid_range (const Stretch *stretch)
{
  FurlongValidRange valid = { -FURLONG_VOID_LIMIT, FURLONG_VOID_LIMIT };
  gboolean          may_be_terrain =
      !stretch->is_colored
      && (stretch->exceeds_8_bits || furlong_sample_is_floating (stretch->picture->type));
  FurlongSurvey survey = may_be_terrain ? furlong_survey (stretch->picture) : (FurlongSurvey) { 0 };

  if (survey.lowest_ground == survey.highest_ground)
    return valid;
  if (survey.lowest < survey.lowest_ground)
    valid.least = CLAMP (survey.lowest_ground, valid.least, valid.greatest);
  if (survey.highest > survey.highest_ground)
    valid.greatest = CLAMP (survey.highest_ground, valid.least, valid.greatest);
  return valid;
}

static gdouble
get_alpha (const Stretch *stretch, const gdouble *pixel)
{
  const FurlongRaster *picture = stretch->picture;
  gdouble              alpha =
      picture->has_alpha
                       ? in_16_bits (stretch, furlong_opacity (pixel[picture->n_colors])) / G_MAXUINT16
                       : 1;

  return MIN (alpha, 1);
}

static void
survey_pixel (Stretch *stretch, const gdouble *pixel)
{
  gdouble alpha = get_alpha (stretch, pixel);

  stretch->is_translucent |= alpha < 1;
  for (gint channel = 0; alpha > 0 && channel < stretch->picture->n_colors; channel++)
    if (!furlong_is_void (stretch->levels->valid, pixel[channel]))
      {
        gdouble level = in_16_bits (stretch, pixel[channel]);

        stretch->lowest = MIN (stretch->lowest, level);
        stretch->highest = MAX (stretch->highest, level);
        stretch->exceeds_8_bits |=
            level != rint (level * (1.0 / LEVEL_OF_8_BITS)) * LEVEL_OF_8_BITS;
        stretch->exceeds_16_bits |= level != rint (level);
        stretch->is_colored |= pixel[channel] != pixel[0];
      }
}

/* In such a picture, each of the 256 levels need be looked at only once. */
static inline gboolean
has_few_shades (const FurlongRaster *picture)
{
  return picture->type == FURLONG_U8 && furlong_count_channels (picture) == 1;
}

/* `data` has a Stretch for each row. */
static void
survey_row (gint y, gpointer scratch, gpointer data)
{
  Stretch              row = ((Stretch *) data)[y];
  const FurlongRaster *picture = row.picture;
  gssize               n_channels = furlong_count_channels (picture);
  gint                 n_seen[256] = { 0 };

  furlong_read_interleaved (picture, picture->data, (gssize) y * picture->width, picture->width,
                            scratch);
  for (gssize x = 0; x < picture->width; x++)
    if (!has_few_shades (picture)
        || n_seen[((const guint8 *) picture->data)[(gssize) y * picture->width + x]]++ == 0)
      survey_pixel (&row, (const gdouble *) scratch + x * n_channels);
  ((Stretch *) data)[y] = row;
}

static gboolean
survey_picture (Stretch *stretch, FurlongValidRange valid, FurlongProgress *progress,
                GError **error)
{
  gint                width = stretch->picture->width, height = stretch->picture->height;
  g_autofree Stretch *rows = g_new (Stretch, (gsize) height);

  stretch->levels->valid = valid;
  stretch->lowest = INFINITY;
  stretch->highest = -INFINITY;
  for (gint y = 0; y < height; y++)
    rows[y] = *stretch;
  if (!furlong_parallel_rows (width, height, 4 * (gsize) width * sizeof (gdouble), survey_row, rows,
                              progress, error))
    return FALSE;
  for (const Stretch *row = rows; row < rows + height; row++)
    {
      stretch->lowest = MIN (stretch->lowest, row->lowest);
      stretch->highest = MAX (stretch->highest, row->highest);
      stretch->is_colored |= row->is_colored;
      stretch->is_translucent |= row->is_translucent;
      stretch->exceeds_8_bits |= row->exceeds_8_bits;
      stretch->exceeds_16_bits |= row->exceeds_16_bits;
    }
  return TRUE;
}

static inline guint16
stretch_sample (const Stretch *stretch, gdouble stored, gdouble alpha)
{
  gdouble  level = GROUND + (in_16_bits (stretch, stored) - stretch->lowest) * stretch->scale;
  gboolean is_seen = alpha > 0 && !furlong_is_void (stretch->levels->valid, stored);

  return is_seen ? (guint16) rint (level * alpha) : 0;
}

static void
stretch_row (gint y, gpointer scratch, gpointer data)
{
  const Stretch       *stretch = data;
  const FurlongRaster *picture = stretch->picture;
  const gdouble       *pixel = scratch;
  gssize               first = (gssize) y * picture->width;
  guint16             *out = (guint16 *) furlong_levels_at (stretch->levels, 0, y);

  if (has_few_shades (picture))
    {
      for (gint x = 0; x < picture->width; x++)
        out[x] = stretch->shades[((const guint8 *) picture->data)[first + x]];
      return;
    }
  furlong_read_interleaved (picture, picture->data, first, picture->width, scratch);
  for (gint x = 0; x < picture->width; x++, pixel += furlong_count_channels (picture))
    {
      gdouble alpha = get_alpha (stretch, pixel);

      for (gint channel = 0; channel < (stretch->is_colored ? 3 : 1); channel++)
        *out++ = stretch_sample (stretch, pixel[channel], alpha);
      if (stretch->is_translucent)
        *out++ = (guint16) rint (RANGE * alpha);
    }
}

/* Half a level of the coarsest precision that could hold the picture. */
static gdouble
find_noise (const Stretch *stretch)
{
  gdouble level = stretch->exceeds_16_bits ? 0 : stretch->exceeds_8_bits ? 1 : LEVEL_OF_8_BITS;
  gdouble most = (stretch->is_translucent ? FURLONG_LEVEL_UNIT : RANGE) / 2.0;

  return CLAMP (level * stretch->scale / 2, 1, most);
}

FurlongLevels *
furlong_levels_new (const FurlongRaster *picture, FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongLevels) levels = g_new0 (FurlongLevels, 1);
  Stretch                   stretch = { .picture = picture,
                                        .levels = levels,
                                        .to_16_bits = G_MAXUINT16 / furlong_sample_white (picture->type) };
  const FurlongValidRange   any = { -FURLONG_VOID_LIMIT, FURLONG_VOID_LIMIT };

  if (!survey_picture (&stretch, any, progress, error))
    return NULL;

  FurlongValidRange valid = find_valid_range (&stretch);

  if ((valid.least > any.least || valid.greatest < any.greatest)
      && !survey_picture (&stretch, valid, progress, error))
    return NULL;
  levels->width = picture->width;
  levels->height = picture->height;
  levels->n_channels = (stretch.is_colored ? 3 : 1) + stretch.is_translucent;
  if (stretch.highest - stretch.lowest > 1 / FURLONG_VOID_LIMIT)
    stretch.scale = RANGE / (stretch.highest - stretch.lowest);
  levels->noise = find_noise (&stretch);

  guint16 shades[256] = { 0 };

  for (gint shade = 0; has_few_shades (picture) && shade < 256; shade++)
    if (shade * LEVEL_OF_8_BITS >= stretch.lowest && shade * LEVEL_OF_8_BITS <= stretch.highest)
      shades[shade] = stretch_sample (&stretch, shade, 1);
  stretch.shades = shades;
  levels->data =
      furlong_new (guint16, (gssize) levels->width * levels->height * levels->n_channels, error);
  if (!levels->data
      || !furlong_parallel_rows (levels->width, levels->height,
                                 4 * (gsize) levels->width * sizeof (gdouble), stretch_row,
                                 &stretch, progress, error))
    return NULL;
  return g_steal_pointer (&levels);
}

typedef struct
{
  const FurlongLevels *levels;
  FurlongLevels       *gradient;
} Sobel;

/* The squared gradients of `count` samples, from the samples `left` and `right` of each. On the
 * border a difference spans one pixel, not two, so it counts double: an even slope must stay even.
 */
static void
square_gradients (const guint16 *const rows[3], gint first, gint count, gint left, gint right,
                  gint down_factor, gdouble *restrict squares)
{
  const guint16 *above = rows[0], *row = rows[1], *below = rows[2];
  gint           across_factor = left && right ? 1 : 2;

  for (gssize m = first; m < first + count; m++)
    {
      gssize  l = m - left, r = m + right;
      gdouble across =
          (above[r] - above[l] + 2 * (row[r] - row[l]) + below[r] - below[l]) * across_factor;
      gdouble down =
          (below[l] - above[l] + 2 * (below[m] - above[m]) + below[r] - above[r]) * down_factor;

      squares[m] = across * across + down * down;
    }
}

static void
sobel_row (gint y, gpointer scratch, gpointer data)
{
  const FurlongLevels *levels = ((const Sobel *) data)->levels;
  guint16             *out = (guint16 *) furlong_levels_at (((const Sobel *) data)->gradient, 0, y);
  gint                 top = MAX (y - 1, 0), bottom = MIN (y + 1, levels->height - 1);
  gint                 width = levels->width, n = levels->n_channels, factor = 3 - (bottom - top);
  const guint16 *const rows[3] = { furlong_levels_at (levels, 0, top),
                                   furlong_levels_at (levels, 0, y),
                                   furlong_levels_at (levels, 0, bottom) };
  gdouble             *squares = scratch;

  square_gradients (rows, 0, n, 0, width > 1 ? n : 0, factor, squares);
  square_gradients (rows, n, (width - 2) * n, n, n, factor, squares);
  if (width > 1)
    square_gradients (rows, (width - 1) * n, n, n, 0, factor, squares);
  for (gssize x = 0; n > 1 && x < width; x++)
    {
      gdouble greatest = 0;

      for (gint channel = 0; channel < n; channel++)
        greatest = MAX (greatest, squares[x * n + channel]);
      squares[x] = greatest;
    }
  for (gint x = 0; x < width; x++)
    out[x] = (guint16) MIN ((gint) (sqrt (squares[x]) / 4 + 0.5), G_MAXUINT16);
}

FurlongLevels *
furlong_levels_gradient (const FurlongLevels *levels, FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongLevels) gradient = g_memdup2 (levels, sizeof *levels);

  gradient->n_channels = 1;
  gradient->data = furlong_new (guint16, (gssize) levels->width * levels->height, error);
  if (!gradient->data
      || !furlong_parallel_rows (levels->width, levels->height,
                                 4 * (gsize) levels->width * sizeof (gdouble), sobel_row,
                                 &(Sobel) { levels, gradient }, progress, error))
    return NULL;
  return g_steal_pointer (&gradient);
}

void
furlong_levels_free (FurlongLevels *levels)
{
  if (levels)
    g_free (levels->data);
  g_free (levels);
}
