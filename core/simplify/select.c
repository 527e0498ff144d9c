/* Each doubling of the points costs a pass over the picture. So a large picture takes most of its
 * points from a copy of half the size, and only the last ones are chosen on the picture.
 */
#include "simplify/select.h"

#include <math.h>

#include "simplify/greedy.h"
#include "support/memory.h"
#include "support/parallel.h"

/* The smaller copy gets this share of the budget. */
#define COARSE_BUDGET 0.85
/* A draft that has this share from the copy skips the costly pass over the picture itself. */
#define DRAFT_BUDGET 0.8
/* The copy has at least this many pixels for each of its points. */
#define COARSE_SPACE 8
/* A copy with more pixels has a smaller copy in its turn. */
#define MOST_PIXELS_OF_A_COPY 70000
/* A band is about this many points high. Each cut costs a few points more. */
#define POINTS_DOWN_A_BAND 12
#define LEAST_BAND_HEIGHT  64

/* Some rows of the picture, whose points are chosen without regard to the other rows. */
typedef struct
{
  FurlongLevels rows;
  gint          top;
  GArray       *points; /* FurlongPoint, counted from `top`. */
  GError       *error;
} Band;

typedef struct
{
  FurlongPointChoice choice;
  GArray            *bands;
  guint              n_points; /* In all bands together, at the start. */
  FurlongProgress   *progress;
} Bands;

static void
clear_band (gpointer band)
{
  g_array_unref (((Band *) band)->points);
  g_clear_error (&((Band *) band)->error);
}

static gint
compare_points (gconstpointer one, gconstpointer other)
{
  const FurlongPoint *a = one, *b = other;

  return a->y != b->y ? a->y - b->y : a->x - b->x;
}

/* Bands have about equal numbers of points, and so about equal work. None is without a point, since
 * the picture's corners are among them. The cuts do not depend on the number of threads.
 */
static GArray *
cut_bands (const FurlongLevels *surface, GArray *points)
{
  GArray *bands = g_array_new (FALSE, TRUE, sizeof (Band));
  gdouble points_down = sqrt ((gdouble) points->len * surface->height / surface->width);
  /* An even number keeps two cores busy to the end. */
  guint count = MAX (2 * (guint) lround (points_down / (2 * POINTS_DOWN_A_BAND)), 1);
  Band *band = NULL;

  g_array_set_clear_func (bands, clear_band);
  g_array_sort (points, compare_points);
  for (guint i = 0, last_y = 0; i < points->len; i++)
    {
      FurlongPoint point = g_array_index (points, FurlongPoint, i);

      if (!band
          || (i >= (guint64) points->len * bands->len / count && point.y > (gint) last_y
              && MIN (point.y - band->top, surface->height - point.y) >= LEAST_BAND_HEIGHT))
        {
          if (band)
            band->rows.height = point.y - band->top;
          g_array_set_size (bands, bands->len + 1);
          band = &g_array_index (bands, Band, bands->len - 1);
          *band = (Band) { *surface, point.y, .points = g_array_new (FALSE, FALSE, sizeof point) };
          band->rows.data = (guint16 *) furlong_levels_at (surface, 0, point.y);
          band->rows.height -= point.y;
        }
      last_y = (guint) point.y;
      point.y -= band->top;
      g_array_append_val (band->points, point);
    }
  return bands;
}

static void
fill_band (gint item, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Bands       *all = data;
  Band              *band = &g_array_index (all->bands, Band, item);
  FurlongPointChoice choice = all->choice;
  FurlongProgress    quiet = { .parent = all->progress };

  choice.budget = (gint) ((gint64) choice.budget * band->points->len / all->n_points);
  choice.surface = &band->rows;
  FURLONG_PICK_KERNEL (furlong_add_points) (choice, band->points, &quiet, &band->error);
}

/* With a tolerance, no point depends on far ones, so threads can share the picture. With none, the
 * budget must go to the greatest excesses of the whole, unless this is a draft.
 */
static gboolean
add_points_in_bands (FurlongPointChoice choice, GArray *points, FurlongProgress *progress,
                     GError **error)
{
  g_autoptr (GArray) bands =
      choice.epsilon > 0 || choice.is_draft ? cut_bands (choice.surface, points) : NULL;

  if (!bands || bands->len == 1)
    return FURLONG_PICK_KERNEL (furlong_add_points) (choice, points, progress, error);
  if (!furlong_parallel ((gint) bands->len, 0, fill_band,
                         &(Bands) { choice, bands, points->len, progress }, progress, error))
    return FALSE;
  g_array_set_size (points, 0);
  for (guint i = 0; i < bands->len; i++)
    {
      Band *band = &g_array_index (bands, Band, i);

      if (band->error)
        {
          g_propagate_error (error, g_steal_pointer (&band->error));
          return FALSE;
        }
      for (guint j = 0; j < band->points->len; j++)
        g_array_index (band->points, FurlongPoint, j).y += band->top;
      g_array_append_vals (points, band->points->data, band->points->len);
    }
  return TRUE;
}

/* Where a row or column of the smaller copy lies in the picture. The last stays the last. */
static inline gint
enlarge (gint place, gint size)
{
  return MIN (2 * place, size - 1);
}

static FurlongLevels *
halve (const FurlongLevels *surface, GError **error)
{
  g_autoptr (FurlongLevels) half = g_memdup2 (surface, sizeof *surface);

  half->width = surface->width / 2 + 1;
  half->height = surface->height / 2 + 1;
  half->data = furlong_new (guint16, (gssize) half->width * half->height * half->n_channels, error);
  if (!half->data)
    return NULL;

  guint16 *to = half->data;

  for (gint y = 0; y < half->height; y++)
    for (gint x = 0; x < half->width; x++)
      for (gint channel = 0; channel < half->n_channels; channel++)
        *to++ = furlong_levels_at (surface, enlarge (x, surface->width),
                                   enlarge (y, surface->height))[channel];
  return g_steal_pointer (&half);
}

/* Fills the empty `points` (FurlongPoint). */
static gboolean
choose (FurlongPointChoice choice, gint64 most_pixels, GArray *points, FurlongProgress *progress,
        GError **error)
{
  gint    width = choice.surface->width, height = choice.surface->height;
  gdouble begin = progress ? progress->start : 0, end = progress ? progress->end : 1;
  guint32 corners[4];

  if ((gint64) width * height <= most_pixels || MAX (width, height) <= 2)
    {
      for (gint i = 0, count = furlong_list_corners (width, height, corners); i < count; i++)
        g_array_append_vals (points, (FurlongPoint[]) { furlong_point_at (corners[i], width) }, 1);
      return FURLONG_PICK_KERNEL (furlong_add_points) (choice, points, progress, error);
    }

  g_autoptr (FurlongLevels) half = halve (choice.surface, error);

  if (!half)
    return FALSE;

  /* Only the picture itself has steps of this length. */
  gboolean           may_skip = choice.is_draft && choice.step == FURLONG_LEVEL_UNIT;
  FurlongPointChoice coarse = { half, 2 * choice.step, choice.epsilon,
                                MIN ((gint) (choice.budget * (may_skip ? 1 : COARSE_BUDGET)),
                                     half->width * half->height / COARSE_SPACE),
                                choice.is_draft };

  furlong_progress_stage (progress, begin, begin + (end - begin) / 3);
  if (!choose (coarse, MIN (most_pixels, MOST_PIXELS_OF_A_COPY), points, progress, error))
    return FALSE;
  g_clear_pointer (&half, furlong_levels_free);
  for (guint i = 0; i < points->len; i++)
    {
      FurlongPoint *point = &g_array_index (points, FurlongPoint, i);

      *point = (FurlongPoint) { enlarge (point->x, width), enlarge (point->y, height) };
    }
  if (may_skip && points->len >= choice.budget * DRAFT_BUDGET)
    return TRUE;
  furlong_progress_stage (progress, begin + (end - begin) / 3, end);
  return add_points_in_bands (choice, points, progress, error);
}

GArray *
furlong_select_points (const FurlongLevels *surface, gdouble epsilon, gint budget,
                       gboolean is_draft, gint64 most_pixels, FurlongProgress *progress,
                       GError **error)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));

  if (!choose ((FurlongPointChoice) { surface, FURLONG_LEVEL_UNIT, epsilon, budget, is_draft },
               most_pixels, points, progress, error))
    return NULL;

  GArray *pixels = g_array_sized_new (FALSE, FALSE, sizeof (guint32), points->len);

  g_array_sort (points, compare_points);
  for (guint i = 0; i < points->len; i++)
    {
      guint32 pixel =
          (guint32) furlong_point_index (g_array_index (points, FurlongPoint, i), surface->width);

      g_array_append_val (pixels, pixel);
    }
  return pixels;
}
