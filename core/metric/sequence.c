/* The closed form on open ground (Nagy et al., Theorem 1). A path of n steps to (x, y) has x + y
   − n diagonal steps, and takes them at the cheapest of its n positions. Only n is left to
   choose, from max (x, y) to x + y. A Tally counts the first n positions by their weight, so
   going on to the next n changes one count, and nothing is sorted again. */
#include "metric/sequence.h"

#include <math.h>
#include <stdlib.h>

#include "metric/list.h"

/* The best of several long runs of the Metric Lab's search, for all four errors at radius 40. */
const gchar furlong_best_weights[] =
    "1.4604,1.27,1.7073,1.0997,1.5774,1.3642,1.6877,1.1435,1.4939,1.7016,"
    "1.0368,1.5369,1.4141,1.3191,1.6426,1.1664,1.602,1.2439,1.474,1.7061,"
    "1.0461,1.5621,1.3942,1.2953,1.6345,1.1929,1.5013,1.6726,1.0591,1.5436,"
    "1.3912,1.3451,1.6854,1.113,1.555,1.2831,1.6303,1.1868,1.5218,1.3541";

static void
fill (FurlongSequence *sequence, const GArray *items, gdouble straight, gboolean repeat)
{
  *sequence =
      (FurlongSequence) { straight, g_new (gdouble, items->len), (gint) items->len, repeat };
  for (guint i = 0; i < items->len; i++)
    sequence->diagonals[i] = g_array_index (items, FurlongListItem, i).value;
}

gboolean
furlong_sequence_parse_weights (FurlongSequence *sequence, const gchar *text, gboolean repeat,
                                GError **error)
{
  const gchar       *name = _ ("Weights");
  g_autoptr (GArray) items = furlong_list_parse (text, FURLONG_LIST_NUMBERS, name, error);

  if (!items)
    return FALSE;
  for (guint i = 0; i < items->len; i++)
    {
      gdouble weight = g_array_index (items, FurlongListItem, i).value;

      if (weight < 1 || (weight > 1e9 && !isinf (weight)))
        return furlong_list_refuse (items, i, name,
                                    _ ("It must lie between 1 and 1000000000, or be inf."), error);
    }
  fill (sequence, items, 1, repeat);
  return TRUE;
}

gboolean
furlong_sequence_parse_neighborhoods (FurlongSequence *sequence, const gchar *text,
                                      gdouble straight, gdouble diagonal, gboolean repeat,
                                      GError **error)
{
  const gchar       *name = _ ("Sequence");
  g_autoptr (GArray) items = furlong_list_parse (text, FURLONG_LIST_WHOLE, name, error);

  if (!items)
    return FALSE;
  if (!(straight > 0 && straight <= diagonal && diagonal <= 2 * straight))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The diagonal weight is %g. It must lie between the straight weight "
                            "(%g) and twice that."),
                         diagonal, straight);
  for (guint i = 0; i < items->len; i++)
    {
      gdouble *item = &g_array_index (items, FurlongListItem, i).value;

      if (*item != 1 && *item != 2)
        return furlong_list_refuse (
            items, i, name, _ ("It must be 1 (straight steps only) or 2 (diagonal steps too)."),
            error);
      *item = *item == 2 ? diagonal : INFINITY;
    }
  fill (sequence, items, straight, repeat);
  return TRUE;
}

/* The diagonal weights of the first steps of a path: how many there are of each, cheapest first. */
typedef struct
{
  const FurlongSequence *sequence;
  gint                   n_kinds;
  gdouble               *weights;
  gint                  *counts;
  gint                  *kind_of_phase;
} Tally;

static gint
compare_doubles (gconstpointer a, gconstpointer b)
{
  gdouble first = *(const gdouble *) a, second = *(const gdouble *) b;

  return (first > second) - (first < second);
}

static gint
kind_of_step (const Tally *tally, gint step)
{
  return tally->kind_of_phase[furlong_sequence_phase (tally->sequence, step)];
}

static Tally
tally_new (const FurlongSequence *sequence, gint n_steps)
{
  gsize length = (gsize) sequence->length;
  Tally tally = { sequence, 1, g_memdup2 (sequence->diagonals, length * sizeof (gdouble)),
                  g_new0 (gint, length), g_new0 (gint, length) };

  qsort (tally.weights, length, sizeof (gdouble), compare_doubles);
  for (gsize i = 1; i < length; i++)
    if (tally.weights[i] != tally.weights[tally.n_kinds - 1])
      tally.weights[tally.n_kinds++] = tally.weights[i];
  for (gsize i = 0; i < length; i++)
    {
      const gdouble *kind = bsearch (&sequence->diagonals[i], tally.weights, (gsize) tally.n_kinds,
                                     sizeof (gdouble), compare_doubles);

      tally.kind_of_phase[i] = (gint) (kind - tally.weights);
    }
  for (gint step = 0; step < n_steps; step++)
    tally.counts[kind_of_step (&tally, step)]++;
  return tally;
}

static void
tally_clear (Tally *tally)
{
  g_free (tally->weights);
  g_free (tally->counts);
  g_free (tally->kind_of_phase);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Tally, tally_clear)

gdouble
furlong_sequence_distance (const FurlongSequence *sequence, gint x, gint y, gint *n_steps)
{
  gint           major = MAX (ABS (x), ABS (y)), sum = ABS (x) + ABS (y);
  g_auto (Tally) tally = tally_new (sequence, major);
  gdouble        best = INFINITY;

  for (gint n = major; n <= sum; n++)
    {
      gint    left = sum - n;
      gdouble cost = (n - left) * sequence->straight;

      for (gint kind = 0; left > 0; kind++)
        {
          gint taken = MIN (left, tally.counts[kind]);

          if (taken > 0)
            cost += taken * tally.weights[kind];
          left -= taken;
        }
      if (cost < best * (1 - 1e-14))
        {
          best = cost;
          if (n_steps)
            *n_steps = n;
        }
      tally.counts[kind_of_step (&tally, n)]++;
    }
  return best;
}

void
furlong_sequence_pick_diagonals (const FurlongSequence *sequence, gint n_steps, gint n_diagonals,
                                 guint8 *is_diagonal)
{
  g_auto (Tally) tally = tally_new (sequence, n_steps);
  gint           dearest = 0, left = n_diagonals;

  while (left > tally.counts[dearest])
    left -= tally.counts[dearest++];
  for (gint step = 0, share = tally.counts[dearest] / 2; step < n_steps; step++)
    {
      gint kind = kind_of_step (&tally, step);

      is_diagonal[step] = kind < dearest;
      if (kind == dearest && (share += left) >= tally.counts[dearest])
        {
          share -= tally.counts[dearest];
          is_diagonal[step] = TRUE;
        }
    }
}

/* costs[m] becomes the cost of the n tallied steps when m of them are diagonal, for m < count. */
static void
price_paths (const Tally *tally, gint n, gint count, gdouble *restrict costs)
{
  gdouble straight = tally->sequence->straight;

  costs[0] = n * straight;
  for (gint kind = 0, m = 0; m + 1 < count; kind++)
    {
      gint    taken = MIN (count - 1 - m, tally->counts[kind]);
      gdouble base = costs[m], extra = tally->weights[kind] - straight;

      for (gint i = 1; i <= taken; i++)
        costs[m + i] = base + i * extra;
      m += taken;
    }
}

/* The offset (n, m) is reached by the paths of n steps of which m are diagonal, and by longer
   ones. Those longer ones have the same costs as the paths to (n + 1, m − 1). So, with n
   falling, each entry takes one comparison with the best so far for its x + y. */
void
furlong_sequence_tabulate (const FurlongSequence *sequence, gdouble scale, gint width, gint height,
                           gssize stride, gfloat *distances, guint32 *steps)
{
  gint                side = MIN (width, height), longest = width + height - 2;
  g_auto (Tally)      tally = tally_new (sequence, longest);
  g_autofree gdouble *costs = g_new (gdouble, (gsize) side);
  g_autofree gdouble *best = g_new0 (gdouble, (gsize) longest + 1); /* Indexed by x + y */
  g_autofree guint32 *best_steps = g_new0 (guint32, (gsize) longest + 1);

  for (gint n = longest; n >= 0; n--)
    {
      gint count = MIN (MIN (n, longest - n) + 1, side);

      price_paths (&tally, n, count, costs);
      best[n] = INFINITY;
      if (steps)
        for (gint m = 0; m < count; m++)
          if (costs[m] <= best[n + m] * (1 + 1e-14))
            best_steps[n + m] = (guint32) n;
      for (gint m = 0; m < count; m++)
        best[n + m] = MIN (best[n + m], costs[m]);

      /* Rows hold the offsets with y ≥ x; past the last row, columns hold those with x ≥ y. */
      gssize first = n < height ? n * stride : n, spacing = n < height ? 1 : stride;

      for (gint m = 0; n < MAX (width, height) && m < count; m++)
        distances[first + m * spacing] = (gfloat) (best[n + m] * scale);
      for (gint m = 0; steps && n < MAX (width, height) && m < count; m++)
        steps[first + m * spacing] = best_steps[n + m];
      if (n > 0)
        tally.counts[kind_of_step (&tally, n - 1)]--;
    }
  /* The other half of the square is its mirror image, copied in strips that fit the cache. */
  for (gint top = 0; top < side; top += 16)
    for (gssize column = 0; column < MIN (top + 16, side); column++)
      for (gssize row = MAX (top, column + 1); row < MIN (top + 16, side); row++)
        {
          distances[column * stride + row] = distances[row * stride + column];
          if (steps)
            steps[column * stride + row] = steps[row * stride + column];
        }
}
