/* In these metrics the cost of a diagonal step depends on its position in the path. They are the
   weight sequences of B. Nagy, R. Strand and N. Normand. A weighted neighbourhood sequence (R.
   Strand and N. Normand) is the special case in which each diagonal costs one fixed weight or
   infinity. */
#pragma once

#include "support/error.h"

typedef struct
{
  gdouble straight;
  /* Each is at least `straight`, and infinite where the step cannot be diagonal. */
  gdouble *diagonals;
  gint     length;
  gboolean repeat; /* Otherwise the last item holds for ever. */
} FurlongSequence;

/* The default of `weights`. */
extern const gchar furlong_best_weights[];

/* On success, free `diagonals` with g_free. */
gboolean furlong_sequence_parse_weights (FurlongSequence *sequence, const gchar *text,
                                         gboolean repeat, GError **error);
gboolean furlong_sequence_parse_neighborhoods (FurlongSequence *sequence, const gchar *text,
                                               gdouble straight, gdouble diagonal, gboolean repeat,
                                               GError **error);

/* The item that governs a step; the first step is number 0. */
static inline gint
furlong_sequence_phase (const FurlongSequence *sequence, gint step)
{
  return sequence->repeat ? step % sequence->length : MIN (step, sequence->length - 1);
}

/* Gives the distance of an offset on open ground, and the number of steps of a cheapest path. */
gdouble furlong_sequence_distance (const FurlongSequence *sequence, gint x, gint y, gint *n_steps);

/* Sets `is_diagonal` for the `n_diagonals` cheapest of the first `n_steps` steps. Among equally
 * cheap ones it picks evenly, so that the path stays near the straight line.
 */
void furlong_sequence_pick_diagonals (const FurlongSequence *sequence, gint n_steps,
                                      gint n_diagonals, guint8 *is_diagonal);

/* Writes the distance, times `scale`, of every offset with 0 ≤ x < width and 0 ≤ y < height, at y ×
   stride + x. `steps`, laid out alike, may be NULL. */
void furlong_sequence_tabulate (const FurlongSequence *sequence, gdouble scale, gint width,
                                gint height, gssize stride, gfloat *distances, guint32 *steps);
