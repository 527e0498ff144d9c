/* Paints the discs from the largest down, and each pixel only once. Most discs are never looked at,
 * because those of their deeper neighbors cover them.
 *
 * A disc around a pixel's center spans an odd number of pixels. Where the four pixels of a block
 * are all at least as deep, a disc one pixel wider fits around the corner between them:
 *
 *     1 2 3 2 1     Depths across bars that are 5 and 6 wide.     1 2 3 3 2 1
 *     1 2 3 2 1     Only the second has a block of 3s.            1 2 3 3 2 1
 */
#include "shapes/thickness.h"

#include "support/array.h"
#include "support/memory.h"
#include "support/parallel.h"

/* Each band reads the whole list of discs, so their number does not grow with the picture. */
#define N_BANDS 16

typedef struct
{
  guint32 rank; /* Twice the square of the depth, plus 1 if the wider disc fits */
  gint32  pixel;
  /* The neighbors' discs cover all but this box of offsets. */
  gint16 left, right, top, bottom;
} Disc;

/* 64 pixels of a row */
typedef struct
{
  guint64 painted;
  gint    skip; /* Number of words from this one on that are known to be full */
} Word;

typedef struct
{
  const FurlongDepths *depths;
  GArray              *discs;
  gfloat              *thickness;
  gint                 width, height, band_height, n_words; /* Without the frame */
} Painting;

/* Returns the largest whole number whose square is below this one, which is at least 1. */
static inline gint
root_below (gint square)
{
  return (gint) sqrt (square - 1);
}

static inline gboolean
is_in_deep_block (const guint32 *at, gint width)
{
  guint32 own = at[0];
  gint    left = at[-1] >= own, right = at[1] >= own;

  return ((at[-width] >= own)
          & ((left & (at[-width - 1] >= own)) | (right & (at[-width + 1] >= own))))
         | ((at[width] >= own)
            & ((left & (at[width - 1] >= own)) | (right & (at[width + 1] >= own))));
}

/* Say that the square of the depth is greater by g at the next pixel along an axis. What that
 * pixel's disc leaves of this one's then lies at least g / 2 pixels the other way.
 */
static inline gint
least_offset (const guint32 *at, gint step)
{
  gint gain = (gint) MAX (at[-step], at[step]) - (gint) at[0];

  return (MAX (gain, 0) + 1) / 2;
}

/* Marks the discs that their neighbors' do not cover. Those of one pixel are left out, since
 * paint_band starts with them.
 */
static void
mark_needed (const guint32 *restrict row, gint width, guint8 *restrict is_needed)
{
  for (gint x = 1; x < width - 1; x++)
    {
      gint across = least_offset (row + x, 1), down = least_offset (row + x, width);

      is_needed[x] = (row[x] > 1) & (across * across + down * down < (gint) row[x]);
    }
}

static void
bound_axis (const guint32 *at, gint step, gint other_step, gint16 *low, gint16 *high)
{
  gint least = least_offset (at, step), other = least_offset (at, other_step);
  gint most = root_below ((gint) at[0] - other * other);

  *low = (gint16) (least > 0 && at[-step] > at[step] ? least : -most);
  *high = (gint16) (least > 0 && at[-step] <= at[step] ? -least : most);
}

static gboolean
list_discs (const FurlongDepths *depths, GArray *discs, GError **error)
{
  gint               width = depths->width;
  g_autofree guint8 *is_needed = g_new0 (guint8, (gsize) width);
  g_autofree gint   *columns = g_new0 (gint, (gsize) width);

  for (gint y = 1; y < depths->height - 1; y++)
    {
      const guint32 *row = depths->squares + (gssize) y * width;
      guint          first = discs->len, count = 0;

      mark_needed (row, width, is_needed);
      for (gint x = 0; x < width; x++)
        {
          columns[count] = x;
          count += is_needed[x];
        }
      if (!furlong_array_check_room (discs, count, error))
        return FALSE;
      g_array_set_size (discs, first + count);
      for (guint i = 0; i < count; i++)
        {
          Disc          *disc = &g_array_index (discs, Disc, first + i);
          const guint32 *at = row + columns[i];

          disc->rank = 2 * *at + (guint32) is_in_deep_block (at, width);
          disc->pixel = y * width + columns[i];
          bound_axis (at, 1, width, &disc->left, &disc->right);
          bound_axis (at, width, 1, &disc->top, &disc->bottom);
        }
    }
  return TRUE;
}

static inline void
paint_span (Word *words, gfloat *row, gint left, gint right, gfloat value)
{
  for (gint index = left >> 6; index <= right >> 6;)
    {
      Word *word = &words[index];

      if (word->skip)
        {
          word->skip += word[word->skip].skip;
          index += word->skip;
          continue;
        }

      guint64 fresh = ~word->painted & G_MAXUINT64 << MAX (left - 64 * index, 0)
                      & G_MAXUINT64 >> MAX (64 * index + 63 - right, 0);

      word->painted |= fresh;
      word->skip = word->painted == G_MAXUINT64;
      for (; fresh; fresh &= fresh - 1)
        row[64 * index + __builtin_ctzll (fresh)] = value;
      index++;
    }
}

static void
paint_band (gint band, gpointer scratch, gpointer data)
{
  const Painting *painting = data;
  gint            stride = painting->depths->width, width = painting->width;
  gint            top = band * painting->band_height,
       end = MIN (top + painting->band_height, painting->height);

  for (gint y = top; y < end; y++)
    {
      const guint32 *squares = painting->depths->squares + (gssize) (y + 1) * stride + 1;
      gfloat        *row = painting->thickness + (gssize) y * width;

      for (gint x = 0; x < width; x++)
        {
          gfloat own = (gfloat) (1 + is_in_deep_block (squares + x, stride));

          row[x] = squares[x] ? own : INFINITY;
        }
    }
  for (gint i = 0; i < painting->band_height * painting->n_words; i++)
    ((Word *) scratch)[i] = (Word) { 0 };
  for (guint i = 0; i < painting->discs->len; i++)
    {
      Disc disc = g_array_index (painting->discs, Disc, i);

      if ((disc.pixel + disc.bottom * stride < (top + 1) * stride)
          | (disc.pixel + disc.top * stride >= (end + 1) * stride))
        continue;

      gint   x = disc.pixel % stride - 1, y = disc.pixel / stride - 1;
      gint   square = (gint) (disc.rank / 2);
      gfloat value = (gfloat) (2 * sqrt (square) - 1 + disc.rank % 2);

      for (gint row = MAX (y + disc.top, top); row <= MIN (y + disc.bottom, end - 1); row++)
        {
          gint reach = root_below (square - (row - y) * (row - y));

          paint_span ((Word *) scratch + (gssize) (row - top) * painting->n_words,
                      painting->thickness + (gssize) row * width, x + MAX (disc.left, -reach),
                      x + MIN (disc.right, reach), value);
        }
    }
}

gfloat *
furlong_measure_thickness (const FurlongDepths *depths, GError **error)
{
  gint               width = depths->width - 2, height = depths->height - 2;
  g_autoptr (GArray) discs = g_array_new (FALSE, FALSE, sizeof (Disc));

  if (!list_discs (depths, discs, error) || !furlong_sort_deepest_first (discs, error))
    return NULL;

  g_autofree gfloat *thickness = furlong_new (gfloat, (gssize) width * height, error);
  /* A row's last word is never full, which ends every skip. */
  Painting painting = { depths,        discs, thickness, width, height, height / N_BANDS + 1,
                        width / 64 + 1 };
  gsize    scratch_size = (gsize) painting.band_height * (gsize) painting.n_words * sizeof (Word);

  return thickness
                 && furlong_parallel (N_BANDS, scratch_size, paint_band, &painting,
                                      depths->progress, error)
             ? g_steal_pointer (&thickness)
             : NULL;
}

gdouble
furlong_median_thickness (const gfloat *thickness, gssize size, gfloat greatest)
{
  g_autofree gssize *counts = g_new0 (gssize, (gsize) (greatest * 10) + 2);
  gssize             total = 0, tenths = 0;

  for (gssize start = 0, end = 0; start < size; start = end)
    {
      while (end < size && thickness[end] == thickness[start])
        end++;
      if (thickness[start] <= greatest)
        {
          counts[(gssize) (thickness[start] * 10 + 0.5)] += end - start;
          total += end - start;
        }
    }
  for (gssize seen = counts[0]; 2 * seen < total;)
    seen += counts[++tenths];
  return (gdouble) tenths / 10;
}
