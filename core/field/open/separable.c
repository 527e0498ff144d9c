#include "field/open/separable.h"

#include "support/memory.h"
#include "support/parallel.h"

/* Whether pixels are square, and the square of any offset that a tile can form fits its integers.
 */
static gboolean
suits_tiles (const FurlongFieldJob *job)
{
  gint64 across = (gint64) job->ground.width * (job->ground.wrap_x ? 2 : 1) + FURLONG_BAND;
  gint64 down = job->ground.height + FURLONG_BAND;

  return job->metric->family == FURLONG_FAMILY_EUCLIDEAN
         && job->metric->pixel_width == job->metric->pixel_height
         && across * across + down * down < FURLONG_LARGEST_SQUARE;
}

static void
list_columns (FurlongSeparable *separable)
{
  gint width = separable->job->ground.width;
  gint beyond = separable->job->ground.wrap_x ? width / 2 : 0;

  for (gint x = -beyond; x < width + beyond; x++)
    {
      gint column = x < 0 ? x + width : x < width ? x : x - width;

      if (separable->bits[column] || separable->below[column] < FURLONG_FAR_ROW)
        separable->columns[separable->n_columns++] = x;
    }
}

gboolean
furlong_separable_field (const FurlongFieldJob *job, FurlongField *field, GError **error)
{
  gint                      width = job->ground.width;
  gint                      n_bands = (job->ground.height + FURLONG_BAND - 1) / FURLONG_BAND;
  gssize                    entries = (gssize) n_bands * width;
  g_autofree gint32        *tables = furlong_new (gint32, 3 * entries + 2 * (gssize) width, error);
  g_autofree FurlongPowers *powers = NULL;

  if (!tables
      || (job->metric->family == FURLONG_FAMILY_MINKOWSKI
          && !(powers = furlong_powers_new (job, error))))
    return FALSE;

  FurlongSeparable separable = {
    .job = job,
    .field = field,
    .powers = powers,
    .bits = (guint32 *) tables,
    .above = tables + entries,
    .below = tables + 2 * entries,
    .columns = tables + 3 * entries,
  };

  if (job->metric->family == FURLONG_FAMILY_MASK)
    furlong_mask_is_norm (&job->metric->mask, &separable.norm);
  if (!furlong_parallel_rows (width * FURLONG_BAND, n_bands, (gsize) width * sizeof (guint32),
                              FURLONG_PICK_KERNEL (furlong_separable_pack), &separable, NULL, error)
      || !furlong_parallel (2, (gsize) width * sizeof (gint32),
                            FURLONG_PICK_KERNEL (furlong_separable_scan), &separable, NULL, error))
    return FALSE;
  if (suits_tiles (job))
    return furlong_parallel_rows (
        width * FURLONG_BAND, n_bands,
        FURLONG_PICK_KERNEL (furlong_separable_tiles_scratch) (&job->ground),
        FURLONG_PICK_KERNEL (furlong_separable_tiles), &separable, job->progress, error);
  list_columns (&separable);
  separable.row_room = (MAX (width, separable.n_columns) / 32 + 2) * 32 + 16;
  return furlong_parallel_rows (
      width * FURLONG_BAND, n_bands, (gsize) separable.row_room * FURLONG_SEPARABLE_SCRATCH,
      FURLONG_PICK_KERNEL (furlong_separable_solve), &separable, job->progress, error);
}
