#include "lab/verdict.h"

#include "lab/octant.h"

/* Well above the rounding of the longest sums, in straight steps. */
#define ROUNDING 1e-9
/* Comparisons that Theorem 2 may take: a second or so. */
#define MAX_WORK 1e9

/* The mirror images of a visible point make (2, 0) and (0, 2), so only parity can keep a mask from
 * a pixel.
 */
static gboolean
reaches_every_pixel (const FurlongMask *mask)
{
  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    if (mask->weights[i] > 0 && (furlong_mask_points[i].x + furlong_mask_points[i].y) % 2 == 1)
      return TRUE;
  return FALSE;
}

/* A diagonal's cost in straight steps. It is at most 2, since two of those can replace it. */
static gdouble
diagonal_at (const FurlongSequence *sequence, gint step)
{
  return MIN (sequence->diagonals[furlong_sequence_phase (sequence, step)] / sequence->straight, 2);
}

static gboolean
never_rises (const FurlongSequence *sequence)
{
  for (gint step = 0; step < sequence->length; step++)
    if (diagonal_at (sequence, step + 1) > diagonal_at (sequence, step))
      return FALSE;
  return TRUE;
}

/* Whether the first n steps never fall further below `price`, in all, than any later n do. Past the
 * length of the list, both sides only gain equal amounts.
 */
static gboolean
start_saves_least (const FurlongSequence *sequence, gdouble price, gdouble *savings)
{
  for (gint step = 0; step < 2 * sequence->length; step++)
    savings[step + 1] = savings[step] + MAX (price - diagonal_at (sequence, step), 0);
  for (gint shift = 1; shift <= sequence->length; shift++)
    for (gint n = 1; n <= shift; n++)
      if (savings[n] > savings[shift + n] - savings[shift] + ROUNDING)
        return FALSE;
  return TRUE;
}

/* Theorem 2 asks that, for all m, the m cheapest of the first n weights cost no less than the m
 * cheapest of any later n. That is weak majorisation, which needs checking only at each price that
 * occurs.
 */
static gboolean
meets_theorem_2 (const FurlongSequence *sequence)
{
  g_autofree gdouble *savings = g_new0 (gdouble, 2 * (gsize) sequence->length + 1);
  gdouble             work = 0;

  if (never_rises (sequence))
    return TRUE;
  for (gint step = 0; step < sequence->length; step++)
    {
      gint first = 0;

      while (diagonal_at (sequence, first) != diagonal_at (sequence, step))
        first++;
      if (first < step)
        continue;
      work += sequence->length * (sequence->length / 2.0);
      if (work > MAX_WORK || !start_saves_least (sequence, diagonal_at (sequence, step), savings))
        return FALSE;
    }
  return TRUE;
}

/* A stop outside the rectangle of the two ends is no better than the nearest one inside it. */
static void
find_best_stop (const FurlongOctant *octant, FurlongPoint end, FurlongVerdict *verdict)
{
  gdouble direct = furlong_octant_at (octant, end.x, end.y), best = direct * (1 - ROUNDING);

  for (gint x = 0; x <= end.x / 2; x++)
    for (gint y = 0; y <= end.y; y++)
      {
        gdouble first = furlong_octant_at (octant, x, y);
        gdouble second = furlong_octant_at (octant, end.x - x, end.y - y);

        if (first + second >= best)
          continue;
        best = first + second;
        *verdict =
            (FurlongVerdict) { FURLONG_VERDICT_SHORTCUT, { x, y }, end, first, second, direct };
      }
}

static gboolean
find_nearest_shortcut (const FurlongMetric *metric, FurlongVerdict *verdict, GError **error)
{
  g_autoptr (FurlongOctant) octant =
      furlong_octant_of (metric, FURLONG_SHORTCUT_RADIUS, NULL, error);

  verdict->kind = FURLONG_VERDICT_UNKNOWN;
  for (gint x = 1; octant && x <= FURLONG_SHORTCUT_RADIUS; x++)
    for (gint y = 0; y <= x && verdict->kind == FURLONG_VERDICT_UNKNOWN; y++)
      find_best_stop (octant, (FurlongPoint) { x, y }, verdict);
  return octant != NULL;
}

gboolean
furlong_judge (const FurlongMetric *metric, FurlongVerdict *verdict, GError **error)
{
  *verdict = (FurlongVerdict) { .kind = FURLONG_VERDICT_NORM };
  if (metric->family == FURLONG_FAMILY_SEQUENCE)
    {
      verdict->kind = FURLONG_VERDICT_THEOREM;
      return meets_theorem_2 (&metric->sequence) || find_nearest_shortcut (metric, verdict, error);
    }
  if (metric->family == FURLONG_FAMILY_MASK && !furlong_mask_is_norm (&metric->mask, NULL))
    verdict->kind =
        reaches_every_pixel (&metric->mask) ? FURLONG_VERDICT_MASK : FURLONG_VERDICT_GAPS;
  return TRUE;
}

const gchar *
furlong_verdict_nick (const FurlongVerdict *verdict)
{
  if (verdict->kind == FURLONG_VERDICT_UNKNOWN)
    return "unknown";
  return verdict->kind == FURLONG_VERDICT_GAPS || verdict->kind == FURLONG_VERDICT_SHORTCUT ? "no"
                                                                                            : "yes";
}

gchar *
furlong_verdict_describe (const FurlongVerdict *verdict)
{
  switch (verdict->kind)
    {
    case FURLONG_VERDICT_NORM:
      return g_strdup (_ ("A metric, and a norm."));
    case FURLONG_VERDICT_MASK:
      return g_strdup (_ ("A metric, but not a norm."));
    case FURLONG_VERDICT_THEOREM:
      return g_strdup (_ ("A metric, by the condition of Nagy, Strand and Normand."));
    case FURLONG_VERDICT_GAPS:
      return g_strdup (_ ("Not a metric: half of the pixels cannot be reached."));
    case FURLONG_VERDICT_SHORTCUT:
      return g_strdup_printf (_ ("Not a metric: from (0, 0) to (%d, %d) is %.7g, but by way of "
                                 "(%d, %d) only %.7g + %.7g."),
                              verdict->end.x, verdict->end.y, verdict->direct, verdict->via.x,
                              verdict->via.y, verdict->first_leg, verdict->second_leg);
    default:
      return g_strdup_printf (
          _ ("Perhaps a metric: no proof was found, and no counterexample up to radius %d."),
          FURLONG_SHORTCUT_RADIUS);
    }
}
