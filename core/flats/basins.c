#include "flats/basins.h"

#include "field/compute/compute.h"
#include "flats/gaps.h"
#include "shapes/parts.h"
#include "support/array.h"
#include "support/memory.h"

/* Crossing ink is harder by its level, and by this much for each pixel from the paper. */
#define EASE_BY_DEPTH 24

typedef struct
{
  FurlongBasins *basins;
  const guint8  *levels;
  const gfloat  *to_paper;
  /* A basin's passes to those of lower labels are chained: heads[label], then next[index − 1]. */
  guint32 *heads;
  GArray  *next;
} Survey;

static guint8 *
find_paper (const FurlongDrawing *drawing, GError **error)
{
  gssize        size = (gssize) drawing->width * drawing->height;
  const guint8 *levels = drawing->levels;
  guint8 *restrict paper = furlong_new (guint8, size, error);

  for (gssize i = 0; paper && i < size; i++)
    paper[i] = !levels[i];
  return paper;
}

static void
measure_paper (FurlongBasins *basins, const FurlongDepths *depths)
{
  for (gint y = 0; y < basins->height; y++)
    {
      const guint32 *labels = basins->labels + (gssize) y * basins->width;
      const guint32 *squares = depths->squares + (gssize) (y + 1) * depths->width + 1;
      guint8 *restrict row = basins->depths + (gssize) y * basins->width;

      for (gint x = 0, width = basins->width; x < width; x++)
        row[x] = (guint8) (sqrtf ((gfloat) (gint) MIN (squares[x], 255 * 255)) + 0.5f);
      for (gint x = 0, end = 0; x < basins->width; x = end)
        {
          FurlongBasin *basin = &basins->basins[labels[x]];
          gint          peak = x;

          for (end = x; end < basins->width && labels[end] == labels[x]; end++)
            peak = squares[end] > squares[peak] ? end : peak;
          basin->size += end - x;
          basin->is_at_edge |= x == 0 || end == basins->width || y == 0 || y == basins->height - 1;
          if (sqrtf ((gfloat) squares[peak]) > basin->depth)
            {
              basin->depth = sqrtf ((gfloat) squares[peak]);
              basin->peak = (FurlongPoint) { peak, y };
            }
        }
    }
}

static gboolean
divide_paper (FurlongBasins *basins, const guint8 *paper, FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongDepths) depths =
      furlong_depths_new (paper, basins->width, basins->height, FALSE, progress, error);
  g_autoptr (FurlongCells) parts = depths ? furlong_split_shapes (depths, 0, error) : NULL;

  if (!parts)
    return FALSE;
  basins->labels = g_steal_pointer (&parts->labels);
  basins->count = parts->count;
  if (!(basins->basins = furlong_new0 (FurlongBasin, basins->count + 1, error))
      || !(basins->depths = furlong_new (guint8, (gssize) basins->width * basins->height, error)))
    return FALSE;
  measure_paper (basins, depths);
  return TRUE;
}

static FurlongPass
describe_pass (const Survey *survey, gint pixel, gint other)
{
  const FurlongBasins *basins = survey->basins;
  FurlongPass          pass = { 0, { basins->labels[pixel], basins->labels[other] }, pixel, TRUE };
  gint                 level = MAX (survey->levels[pixel], survey->levels[other]);
  FurlongPoint         at = furlong_point_at (pixel, basins->width);

  if (level >= FURLONG_INK)
    {
      gdouble depth = survey->to_paper[pixel] + survey->to_paper[other];

      pass.ease = (guint32) MAX (FURLONG_OPEN - level - EASE_BY_DEPTH * depth, 0);
    }
  else if (level > 0)
    pass.ease = FURLONG_OPEN + (guint32) (16 * furlong_join_width (level));
  else
    {
      gint depth = MIN (basins->depths[pixel], basins->depths[other]);

      pass.ease = FURLONG_OPEN + 16 * (guint32) (2 * depth - 1);
      /* A figure that comes near the edge of the page does not cut its background in two. */
      pass.may_be_gap = depth + 1 < MIN (MIN (at.x + 1, basins->width - at.x),
                                         MIN (at.y + 1, basins->height - at.y));
    }
  return pass;
}

static gboolean
note_pass (const Survey *survey, gint pixel, gint other, GError **error)
{
  GArray     *passes = survey->basins->passes;
  FurlongPass pass = describe_pass (survey, pixel, other);
  guint32     lower = MIN (pass.basins[0], pass.basins[1]);
  guint32    *head = &survey->heads[MAX (pass.basins[0], pass.basins[1])];

  for (guint32 link = *head; link; link = g_array_index (survey->next, guint32, link - 1))
    {
      FurlongPass *known = &g_array_index (passes, FurlongPass, link - 1);

      if (known->basins[0] != lower && known->basins[1] != lower)
        continue;
      if (pass.ease > known->ease)
        *known = pass;
      return TRUE;
    }
  if (!furlong_array_check_room (passes, 1, error)
      || !furlong_array_check_room (survey->next, 1, error))
    return FALSE;
  g_array_append_val (passes, pass);
  g_array_append_vals (survey->next, head, 1);
  *head = passes->len;
  return TRUE;
}

static gboolean
survey_row (const Survey *survey, gint y, GError **error)
{
  gint           width = survey->basins->width, start = y * width;
  const guint32 *labels = survey->basins->labels + start, *above = y ? labels - width : labels;

  for (gint x = 0, end = 0; x < width; x = end)
    {
      FurlongBasin *basin = &survey->basins->basins[labels[x]];

      for (end = x; end < width && labels[end] == labels[x]; end++)
        if (above[end] != labels[x] && !note_pass (survey, start + end, start + end - width, error))
          return FALSE;
      if (end < width && !note_pass (survey, start + end - 1, start + end, error))
        return FALSE;
      basin->first = (FurlongPoint) { MIN (basin->first.x, x), MIN (basin->first.y, y) };
      basin->last = (FurlongPoint) { MAX (basin->last.x, end - 1), y };
    }
  return TRUE;
}

static gboolean
find_passes (FurlongBasins *basins, const guint8 *levels, const guint8 *paper,
             FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongField) field = furlong_field_in_pixels (
      &(FurlongGround) { .width = basins->width, .height = basins->height }, paper, progress,
      error);
  g_autofree guint32 *heads = field ? furlong_new0 (guint32, basins->count + 1, error) : NULL;
  g_autoptr (GArray)  next = g_array_new (FALSE, FALSE, sizeof (guint32));

  if (!heads)
    return FALSE;
  for (gssize i = 0, size = (gssize) basins->width * basins->height; i < size; i++)
    if (levels[i])
      {
        basins->labels[i] = basins->labels[field->nearest[i]];
        basins->depths[i] = levels[i] < FURLONG_INK;
        basins->has_ink = TRUE;
      }
  for (guint32 label = 1; label <= basins->count; label++)
    basins->basins[label].first = basins->basins[label].peak;
  for (gint y = 0; y < basins->height; y++)
    if (!survey_row (&(Survey) { basins, levels, field->distance, heads, next }, y, error))
      return FALSE;
  return basins->passes->len == 0 || furlong_sort_deepest_first (basins->passes, error);
}

static gboolean
link_passes (FurlongBasins *basins, GError **error)
{
  guint n_links = 2 * basins->passes->len;

  if (!(basins->starts = furlong_new0 (guint32, basins->count + 2, error))
      || !(basins->links = furlong_new (guint32, n_links + 1, error)))
    return FALSE;
  for (guint i = 0; i < n_links; i++)
    basins->starts[furlong_basins_pass (basins, i / 2)->basins[i % 2]]++;
  for (guint32 label = 1; label <= basins->count + 1; label++)
    basins->starts[label] += basins->starts[label - 1];
  for (guint i = n_links; i-- > 0;)
    basins->links[--basins->starts[furlong_basins_pass (basins, i / 2)->basins[i % 2]]] = i / 2;
  return TRUE;
}

FurlongBasins *
furlong_basins_new (FurlongDrawing *drawing, gdouble gap, FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongBasins) basins = g_new (FurlongBasins, 1);
  /* The steps below each report from 0 to 1, so they only get to hear of a Cancel. */
  FurlongProgress    quiet = { .parent = progress };
  g_autofree guint8 *paper = NULL;

  *basins = (FurlongBasins) { drawing->width, drawing->height, drawing->lines,
                              drawing->is_on_transparency,
                              .passes = g_array_new (FALSE, FALSE, sizeof (FurlongPass)) };
  furlong_progress_stage (progress, 0.1, 0.9);
  if (!furlong_close_gaps (drawing, gap, &quiet, error) || !(paper = find_paper (drawing, error)))
    return NULL;
  if (!memchr (paper, 1, (gsize) drawing->width * (gsize) drawing->height))
    {
      furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                    _ ("There is nothing to color: every pixel counts as ink. Change the "
                       "threshold, or the kind of lines."));
      return NULL;
    }
  return furlong_progress_update (progress, 0.3, error)
                 && divide_paper (basins, paper, &quiet, error)
                 && furlong_progress_update (progress, 0.7, error)
                 && find_passes (basins, drawing->levels, paper, &quiet, error)
                 && link_passes (basins, error)
             ? g_steal_pointer (&basins)
             : NULL;
}

void
furlong_basins_free (FurlongBasins *basins)
{
  if (!basins)
    return;
  g_free (basins->labels);
  g_free (basins->depths);
  g_free (basins->basins);
  g_array_unref (basins->passes);
  g_free (basins->starts);
  g_free (basins->links);
  g_free (basins);
}
