/* The line in which patches wait for a visit, nearest first. */
#pragma once

#include <glib.h>

/* A patch holds one of these. Equal sums go by address, and so by the patches' order in their grid.
 */
typedef struct
{
  gdouble        least; /* This is the least of the sums that wait to be passed on. */
  GSequenceIter *place; /* It is NULL if the patch is not waiting. */
} FurlongTurn;

static inline gint
furlong_turn_compare (gconstpointer first, gconstpointer second, gpointer data G_GNUC_UNUSED)
{
  const FurlongTurn *a = first, *b = second;

  return a->least != b->least ? (a->least > b->least) - (a->least < b->least) : (a > b) - (a < b);
}

/* Puts a patch in the line for this sum, or moves it forward. The turn must be the patch's first
 * member, since the line's items are read back as patches.
 */
static inline void
furlong_turn_request (FurlongTurn *turn, GSequence *line, gdouble sum)
{
  if (turn->place && turn->least <= sum)
    return;
  turn->least = sum;
  if (turn->place)
    g_sequence_sort_changed (turn->place, furlong_turn_compare, NULL);
  else
    turn->place = g_sequence_insert_sorted (line, turn, furlong_turn_compare, NULL);
}
