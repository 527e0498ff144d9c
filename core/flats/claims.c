/* A share is what one blob of marks has of one color in one area. A large share of its blob was
 * meant. A small one has strayed there, or is the rim of a mark that was painted over. It counts
 * only if it runs well into an area that has no large share, as a long stroke through hair does.
 */
#include "flats/claims.h"

#include "support/array.h"
#include "support/memory.h"

/* Parts of the blob's largest share, of a basin's depth, and of an area's size */
#define LARGE      0.5
#define WELL_INTO  0.6
#define NOTICEABLE 0.01

typedef struct
{
  FurlongClaim claim;
  guint32      blob, area;
  gboolean     is_deep;
  gint         share; /* Its size, once the pieces are sorted */
} Piece;

static gboolean
cut_run (const FurlongBasins *basins, FurlongGroup *areas, FurlongMarkRun run, guint32 blob,
         GArray *pieces, GError **error)
{
  const guint32 *labels = basins->labels + (gssize) run.y * basins->width;
  const guint8  *depths = basins->depths + (gssize) run.y * basins->width;

  for (gint x = run.start, end = 0; x < run.end; x = MAX (end, x + 1))
    {
      gint deepest = 0;

      for (end = x; end < run.end && depths[end] && labels[end] == labels[x]; end++)
        deepest = MAX (deepest, depths[end]);
      if (end == x)
        continue;

      Piece piece = { { labels[x], { run.y, x, end, run.color } },
                      blob,
                      furlong_group_of (areas, labels[x])->parent,
                      deepest >= WELL_INTO * MIN (basins->basins[labels[x]].depth, 100),
                      0 };

      if (!furlong_array_check_room (pieces, 1, error))
        return FALSE;
      g_array_append_val (pieces, piece);
    }
  return TRUE;
}

static inline gint
compare (guint32 one, guint32 other)
{
  return (one > other) - (one < other);
}

static gint
compare_shares (gconstpointer a, gconstpointer b)
{
  const Piece *one = a, *other = b;

  return one->blob != other->blob   ? compare (one->blob, other->blob)
         : one->area != other->area ? compare (one->area, other->area)
                                    : compare (one->claim.run.color, other->claim.run.color);
}

static gint
compare_basins (gconstpointer one, gconstpointer other)
{
  return compare (((const FurlongClaim *) one)->basin, ((const FurlongClaim *) other)->basin);
}

/* Gives each piece the figures of its share, and notes the largest share of each blob. */
static void
add_up_shares (GArray *pieces, gint *largest)
{
  Piece *all = (Piece *) pieces->data;

  g_array_sort (pieces, compare_shares);
  for (guint first = 0, end = 0; first < pieces->len; first = end)
    {
      gint     size = 0;
      gboolean is_deep = FALSE;

      for (end = first; end < pieces->len && compare_shares (&all[first], &all[end]) == 0; end++)
        {
          size += all[end].claim.run.end - all[end].claim.run.start;
          is_deep |= all[end].is_deep;
        }
      for (guint i = first; i < end; i++)
        {
          all[i].share = size;
          all[i].is_deep = is_deep;
        }
      largest[all[first].blob] = MAX (largest[all[first].blob], size);
    }
}

GArray *
furlong_find_claims (const FurlongBasins *basins, FurlongGroup *areas, const FurlongMarks *marks,
                     GError **error)
{
  g_autofree guint32 *blobs = furlong_marks_find_blobs (marks, FALSE, error);
  g_autofree gint    *largest = blobs ? furlong_new0 (gint, marks->runs->len + 1, error) : NULL;
  g_autofree guint8  *has_large = largest ? furlong_new0 (guint8, basins->count + 1, error) : NULL;
  g_autoptr (GArray)  pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  g_autoptr (GArray)  claims = g_array_new (FALSE, FALSE, sizeof (FurlongClaim));

  if (!has_large)
    return NULL;
  for (guint i = 0; i < marks->runs->len; i++)
    if (!cut_run (basins, areas, *furlong_marks_run (marks, i), blobs[i], pieces, error))
      return NULL;
  if (!furlong_array_check_room (claims, pieces->len, error))
    return NULL;
  add_up_shares (pieces, largest);

  const Piece *all = (const Piece *) pieces->data;

  for (guint i = 0; i < pieces->len; i++)
    has_large[all[i].area] |= all[i].share >= LARGE * largest[all[i].blob];
  for (guint i = 0; i < pieces->len; i++)
    if (all[i].share >= LARGE * largest[all[i].blob]
        || (all[i].is_deep && !has_large[all[i].area]
            && all[i].share >= NOTICEABLE * areas[all[i].area].size))
      g_array_append_val (claims, all[i].claim);
  g_array_sort (claims, compare_basins);
  return g_steal_pointer (&claims);
}
