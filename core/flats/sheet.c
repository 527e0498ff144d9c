/* In a basin with marks of several colors, the nearest mark decides. Its box is halved again and
 * again, and each half keeps the claims that can be nearest there, until one color is left.
 */
#include "flats/sheet.h"

#include "support/memory.h"
#include "support/parallel.h"

typedef struct
{
  const FurlongFlats *flats;
  FurlongPoint        corner;
  gint                step;
  FurlongCells       *cells;
} Sheet;

static inline FurlongPoint
to_drawing (const Sheet *sheet, gint x, gint y)
{
  return (
      FurlongPoint) { MIN (sheet->corner.x + x * sheet->step, sheet->flats->basins->width - 1),
                      MIN (sheet->corner.y + y * sheet->step, sheet->flats->basins->height - 1) };
}

static inline guint32
basin_at (const Sheet *sheet, gint x, gint y)
{
  const FurlongBasins *basins = sheet->flats->basins;

  return basins->labels[furlong_point_index (to_drawing (sheet, x, y), basins->width)];
}

static void
fill_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Sheet sheet = *(const Sheet *) data;
  gint        width = sheet.cells->ground.width;
  guint32 *restrict labels = sheet.cells->labels + (gssize) y * width;

  for (gint x = 0; x < width; x++)
    labels[x] = sheet.flats->numbers[basin_at (&sheet, x, y)];
}

/* Moves the claims that can be nearest somewhere in the box to the front, and counts them. */
static guint
keep_near (FurlongClaim *claims, guint count, FurlongPoint first, FurlongPoint last)
{
  FurlongPoint middle = { (first.x + last.x) / 2, (first.y + last.y) / 2 };
  gdouble      least = INFINITY;
  guint        kept = 0;

  for (guint i = 0; i < count; i++)
    least = MIN (least, furlong_claim_distance2 (&claims[i], middle, middle));
  least = pow (sqrt (least) + 2 * hypot (last.x - middle.x, last.y - middle.y), 2) + 1e-3;
  for (guint i = 0; i < count; i++)
    if (furlong_claim_distance2 (&claims[i], middle, middle) <= least)
      {
        FurlongClaim near = claims[i];

        claims[i] = claims[kept];
        claims[kept++] = near;
      }
  return kept;
}

/* The box is in the sheet's pixels. Of equally near colors, the lowest number wins. */
static void
part (const Sheet *sheet, FurlongClaim *claims, guint count, FurlongPoint first, FurlongPoint last)
{
  guint32 lowest = G_MAXUINT32, highest = 0;

  count = keep_near (claims, count, to_drawing (sheet, first.x, first.y),
                     to_drawing (sheet, last.x, last.y));
  for (guint i = 0; i < count; i++)
    {
      lowest = MIN (lowest, claims[i].run.color);
      highest = MAX (highest, claims[i].run.color);
    }
  if (lowest == highest || furlong_point_equal (first, last))
    {
      for (gint y = first.y; y <= last.y; y++)
        for (gint x = first.x; x <= last.x; x++)
          if (basin_at (sheet, x, y) == claims->basin)
            sheet->cells->labels[(gssize) y * sheet->cells->ground.width + x] = lowest;
      return;
    }

  gboolean     is_wide = last.x - first.x > last.y - first.y;
  FurlongPoint cut = { (first.x + last.x) / 2, (first.y + last.y) / 2 };

  part (sheet, claims, count, first,
        (FurlongPoint) { is_wide ? cut.x : last.x, is_wide ? last.y : cut.y });
  part (sheet, claims, count,
        (FurlongPoint) { is_wide ? cut.x + 1 : first.x, is_wide ? first.y : cut.y + 1 }, last);
}

static void
part_basins (const Sheet *sheet)
{
  GArray       *list = sheet->flats->claims;
  FurlongClaim *claims = (FurlongClaim *) list->data;

  for (guint start = 0, end = 0; start < list->len; start = end)
    {
      const FurlongBasin *basin = &sheet->flats->basins->basins[claims[start].basin];
      FurlongPoint        first = { MAX (basin->first.x - sheet->corner.x, 0) / sheet->step,
                                    MAX (basin->first.y - sheet->corner.y, 0) / sheet->step };
      FurlongPoint        last = {
        MIN ((basin->last.x - sheet->corner.x) / sheet->step + 1, sheet->cells->ground.width - 1),
        MIN ((basin->last.y - sheet->corner.y) / sheet->step + 1, sheet->cells->ground.height - 1)
      };
      gboolean has_several = FALSE;

      for (end = start; end < list->len && claims[end].basin == claims[start].basin; end++)
        has_several |= claims[end].run.color != claims[start].run.color;
      if (has_several && first.x <= last.x && first.y <= last.y)
        part (sheet, claims + start, end - start, first, last);
    }
}

FurlongCells *
furlong_flats_lay_out (const FurlongFlats *flats, FurlongPoint corner, gint step, gint width,
                       gint height, GError **error)
{
  g_autoptr (FurlongCells) cells = g_new (FurlongCells, 1);
  Sheet                    sheet = { flats, corner, step, cells };

  *cells = (FurlongCells) { .ground = { .width = width, .height = height },
                            .labels = furlong_new (guint32, (gssize) width * height, error),
                            .last_label = flats->count,
                            .count = flats->count };
  if (!cells->labels || !furlong_parallel_rows (width, height, 0, fill_row, &sheet, NULL, error))
    return NULL;
  if (flats->claims)
    part_basins (&sheet);
  return g_steal_pointer (&cells);
}
