#include "lab/optimize.h"

#include <math.h>
#include <string.h>

#include "lab/nagy.h"
#include "metric/list.h"

/* Weights have only the decimals that will be printed, so the text is exactly what was measured. */
#define SEQUENCE_GRAIN 1e4
#define FINE_GRAIN     1e5
#define DIGITS         6

#define GOLDEN_FRACTION 0.6180339887498949

static gdouble
snap (gdouble weight, gdouble grain)
{
  return rint (weight * grain) / grain;
}

/* Returns a change of up to ±`largest`, as likely to be in any of `octaves` sizes below that. */
static gdouble
pick_change (GRand *random, gdouble largest, gint octaves)
{
  gint octave = g_rand_int_range (random, 0, octaves);

  return g_rand_double_range (random, -largest, largest) / (1 << octave);
}

static void
swap (gdouble *a, gdouble *b)
{
  gdouble first = *a;

  *a = *b;
  *b = first;
}

/* Takes one item out and puts it back elsewhere. */
static void
relocate (gdouble *items, gint from, gint to)
{
  for (gint way = to > from ? 1 : -1; from != to; from += way)
    swap (&items[from], &items[from + way]);
}

/* Starts with Theorem 3's weights, ordered so that every prefix is spread over their range. */
static void
start_weights (const FurlongPuzzle *puzzle, GRand *random, gdouble *weights)
{
  gdouble offset = g_rand_double_range (random, 0.4, 0.6);

  for (gint i = 0; i < puzzle->count; i++)
    {
      gdouble place = fmod (offset + i * GOLDEN_FRACTION, 1);
      gint    rank = 1;

      for (gint j = 0; j < puzzle->count; j++)
        rank += fmod (offset + j * GOLDEN_FRACTION, 1) < place;
      weights[i] = snap (furlong_nagy_weight (puzzle->count, rank), SEQUENCE_GRAIN);
    }
}

static void
nudge_weight (gdouble *weight, gdouble change)
{
  *weight = snap (CLAMP (*weight + change, 1, 2), SEQUENCE_GRAIN);
}

/* The paper only reorders the weights. Changing them as well lets the errors fall on both sides. */
static void
move_weights (const FurlongPuzzle *puzzle, GRand *random, gdouble *weights)
{
  gint i = g_rand_int_range (random, 0, puzzle->count),
       j = g_rand_int_range (random, 0, puzzle->count);
  gint    near = i + g_rand_int_range (random, -3, 4), kind = g_rand_int_range (random, 0, 8);
  gdouble change = pick_change (random, 0.125, 7);

  near = CLAMP (near, 0, puzzle->count - 1);
  if (kind == 0)
    swap (&weights[i], &weights[near]);
  else if (kind == 1)
    relocate (weights, i, near);
  else if (kind == 2)
    swap (&weights[i], &weights[j]);
  else
    nudge_weight (&weights[i], change);
  /* A change alone shifts every distance that uses the step; a second can make up for it. */
  if (kind >= 4)
    nudge_weight (&weights[kind >= 6 ? near : j], -change);
}

static gboolean
fill_weights (const FurlongPuzzle *puzzle, const gdouble *weights, FurlongOctant *octant)
{
  furlong_octant_fill_sequence (
      octant, &(FurlongSequence) { 1, (gdouble *) weights, puzzle->count, puzzle->repeat });
  return TRUE;
}

/* The numbers of a neighbourhood sequence are its two weights, then its items. */
enum
{
  STRAIGHT,
  DIAGONAL,
  FIRST_ITEM
};

static void
start_neighborhoods (const FurlongPuzzle *puzzle, GRand *random, gdouble *numbers)
{
  gdouble density = g_rand_double_range (random, 0.5, 0.9);

  numbers[STRAIGHT] = 1;
  numbers[DIAGONAL] = 1.25;
  for (gint i = 0; i < puzzle->count - FIRST_ITEM; i++)
    numbers[FIRST_ITEM + i] = 1 + floor ((i + 1) * density + 0.5) - floor (i * density + 0.5);
}

static void
move_neighborhoods (const FurlongPuzzle *puzzle, GRand *random, gdouble *numbers)
{
  gint i = g_rand_int_range (random, FIRST_ITEM, puzzle->count),
       j = g_rand_int_range (random, FIRST_ITEM, puzzle->count);
  gint    kind = g_rand_int_range (random, 0, 8);
  gdouble reach = fabs (pick_change (random, 0.25, 14));

  if (kind == 0)
    relocate (numbers, i, j);
  else if (kind == 1)
    swap (&numbers[i], &numbers[j]);
  else if (kind <= 3)
    numbers[i] = 3 - numbers[i];
  for (gint weight = STRAIGHT; weight <= DIAGONAL; weight++)
    numbers[weight] =
        snap (numbers[weight] + g_rand_double_range (random, -reach, reach), FINE_GRAIN);
}

static gboolean
fill_neighborhoods (const FurlongPuzzle *puzzle, const gdouble *numbers, FurlongOctant *octant)
{
  gdouble         diagonals[2 * FURLONG_MAX_OPTIMIZED_RADIUS];
  FurlongSequence sequence = { numbers[STRAIGHT], diagonals, puzzle->count - FIRST_ITEM,
                               puzzle->repeat };

  if (numbers[DIAGONAL] < numbers[STRAIGHT] || numbers[DIAGONAL] > 2 * numbers[STRAIGHT]
      || numbers[STRAIGHT] <= 0)
    return FALSE;
  for (gint i = 0; i < sequence.length; i++)
    diagonals[i] = numbers[FIRST_ITEM + i] == 2 ? numbers[DIAGONAL] : INFINITY;
  furlong_octant_fill_sequence (octant, &sequence);
  return TRUE;
}

static gdouble
step_length (gint i)
{
  FurlongPoint step = furlong_mask_points[i];

  return sqrt (step.x * step.x + step.y * step.y);
}

static void
start_mask (const FurlongPuzzle *puzzle, GRand *random G_GNUC_UNUSED, gdouble *weights)
{
  for (gint i = 0; i < puzzle->count; i++)
    weights[i] = snap (step_length (i), FINE_GRAIN);
}

static void
move_mask (const FurlongPuzzle *puzzle, GRand *random, gdouble *weights)
{
  gdouble reach = fabs (pick_change (random, 0.125 / puzzle->count, 12));

  for (gint left = g_rand_int_range (random, 1, 4); left > 0; left--)
    {
      gint i = g_rand_int_range (random, 0, puzzle->count);

      weights[i] = snap (weights[i] + step_length (i) * g_rand_double_range (random, -reach, reach),
                         FINE_GRAIN);
    }
}

static gboolean
fill_mask (const FurlongPuzzle *puzzle, const gdouble *weights, FurlongOctant *octant)
{
  FurlongMask mask = { 0 };
  FurlongNorm norm;

  memcpy (mask.weights, weights, (gsize) puzzle->count * sizeof (gdouble));
  if (!furlong_mask_is_norm (&mask, &norm))
    return FALSE;
  furlong_octant_fill_norm (octant, &norm);
  return TRUE;
}

static FurlongPuzzle
pose (const FurlongMetricSettings *settings, gint size)
{
  if (settings->id == FURLONG_METRIC_CHAMFER)
    return (FurlongPuzzle) { size, FALSE, start_mask, move_mask, fill_mask, 0.05, 0.87 };
  if (settings->id == FURLONG_METRIC_WEIGHT_SEQUENCE)
    return (FurlongPuzzle) { size, settings->repeat, start_weights, move_weights, fill_weights, 0.1,
                             0.9 };
  return (FurlongPuzzle) { FIRST_ITEM + size,
                           settings->repeat,
                           start_neighborhoods,
                           move_neighborhoods,
                           fill_neighborhoods,
                           2,
                           0.84 };
}

static gint
usual_size (const FurlongMetric *metric, gint id, gint radius)
{
  gint size = FURLONG_MASK_POINTS;

  if (id != FURLONG_METRIC_CHAMFER)
    return id == FURLONG_METRIC_WEIGHT_SEQUENCE ? radius
                                                : MIN (metric->sequence.length, 2 * radius);
  while (metric->mask.weights[size - 1] == 0)
    size--;
  return size;
}

static gboolean
check (gint id, gint size, gint radius, GError **error)
{
  if (!furlong_can_optimize (id))
    return furlong_fail (
        error, FURLONG_ERROR_ARGUMENT,
        _ ("The metric “%s” has no weights to optimize. Choose a chamfer mask or a sequence."),
        _ (furlong_metrics[id].label));
  if (radius > FURLONG_MAX_OPTIMIZED_RADIUS)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The radius is too large to optimize for. Use at most %d."),
                         FURLONG_MAX_OPTIMIZED_RADIUS);
  if (id == FURLONG_METRIC_CHAMFER && size > FURLONG_MASK_POINTS)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("A mask has at most %d weights. Ask for fewer."), FURLONG_MASK_POINTS);
  if (id != FURLONG_METRIC_CHAMFER && size > 2 * radius)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("No path within this radius has more than %d steps. Ask for fewer "
                            "items, or a larger radius."),
                         2 * radius);
  return TRUE;
}

gboolean
furlong_optimize (FurlongMetricSettings *settings, gint size, const FurlongGoal *goal,
                  GStringChunk *strings, FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongMetric) metric = furlong_metric_new (settings, error);

  if (!metric || !check (settings->id, size, goal->radius, error))
    return FALSE;
  if (size == 0)
    size = usual_size (metric, settings->id, goal->radius);

  FurlongPuzzle       puzzle = pose (settings, size);
  g_autofree gdouble *numbers = furlong_anneal (&puzzle, goal, progress, error);

  if (!numbers)
    return FALSE;

  g_autofree gchar *list = furlong_list_format (numbers + puzzle.count - size, size, DIGITS);

  *furlong_metric_list (settings) = g_string_chunk_insert (strings, list);
  if (settings->id == FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE)
    {
      settings->straight_weight = numbers[STRAIGHT];
      settings->diagonal_weight = numbers[DIAGONAL];
    }
  return TRUE;
}
