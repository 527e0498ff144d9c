/* Each pixel of the skeleton stands for a disc whose radius is its depth. A twig, which is a branch
 * with a free end, matters by its excess: how far its tip's disc sticks out of its junction's.
 *
 *     junction ------------ tip --------|
 *     |------ junction's depth ---|-----| excess
 *
 * Twigs with too little are dropped, round after round. Then the forks at square ends go, and the
 * remaining ends are trimmed.
 */
#include "shapes/prune.h"

#include "support/array.h"
#include "support/curves.h"

#define SQUARE_END_FACTOR 3
/* A right angle sticks out of a disc by 0.41 of its radius. This allows for a slanting cut. */
#define CORNER_BY_DEPTH 0.6

typedef struct
{
  gint32 end;
  gint32 tip;      /* Where the excess counts from, even once pruned, so that small losses add up */
  gint32 junction; /* 0 if the other end is free too */
  gfloat excess_at_tip, excess; /* Excess so far at the tip, and at the junction */
} Twig;

static gdouble
distance_between (const FurlongDepths *depths, gint pixel, gint other)
{
  return furlong_vertex_distance (furlong_depths_place (depths, pixel),
                                  furlong_depths_place (depths, other));
}

/* Returns how far the tip's disc sticks out of this pixel's. */
static gdouble
excess_at (const FurlongDepths *depths, gint tip, gint pixel)
{
  return distance_between (depths, tip, pixel) + furlong_depth_at (depths, tip)
         - furlong_depth_at (depths, pixel);
}

/* Returns the excess that the grid alone can cause. On a jagged edge, the depth follows the deepest
 * dent and the tip the highest bump, up to a pixel apart. A thin line has less room for that.
 */
static gdouble
grid_noise (const FurlongDepths *depths, gint pixel)
{
  return MIN (1, (furlong_depth_at (depths, pixel) - 1) / 2);
}

/* Walks the twig to its junction, which stays 0 if the excess reaches the limit first. Pixels that
 * only join ridges add no excess: there the true axis has next to none, and the skeleton strays
 * from it.
 */
static Twig
measure (const FurlongSkeleton *skeleton, Twig twig, gdouble limit)
{
  FurlongWalk walk = { twig.end, skeleton->links[twig.end] };
  gboolean    goes_on = furlong_skeleton_degree (skeleton, twig.end) == 1;

  twig.junction = 0;
  while (goes_on)
    {
      goes_on = furlong_skeleton_step (skeleton, &walk);
      if (!(skeleton->states[walk.pixel] & FURLONG_SKELETON_ON_RIDGE))
        {
          twig.tip = walk.pixel;
          twig.excess_at_tip = twig.excess;
        }
      twig.excess =
          twig.excess_at_tip + (gfloat) excess_at (skeleton->depths, twig.tip, walk.pixel);
      if (twig.excess - grid_noise (skeleton->depths, walk.pixel) >= limit)
        break;
      if (!goes_on && walk.ways)
        twig.junction = walk.pixel;
    }
  return twig;
}

/* Removes the twig up to this pixel, which becomes its end. */
static void
cut (FurlongSkeleton *skeleton, Twig *twig, gint until)
{
  while (twig->end != until)
    {
      FurlongWalk walk = { twig->end, skeleton->links[twig->end] };

      furlong_skeleton_step (skeleton, &walk);
      skeleton->states[twig->end] = skeleton->links[twig->end] = 0;
      skeleton->links[walk.pixel] = (guint8) walk.ways;
      twig->end = walk.pixel;
    }
}

static gint
compare_twigs (gconstpointer a, gconstpointer b)
{
  const Twig *one = a, *other = b;

  return one->junction != other->junction
             ? one->junction - other->junction
             : (one->excess > other->excess) - (one->excess < other->excess);
}

/* Drops all the twigs below the limit at once, so that neither side of a fork wins. Where that
 * leaves a new free end, the longest of them lives on there. Moves the other twigs to `lasting`.
 */
static void
drop_short_twigs (FurlongSkeleton *skeleton, GArray *twigs, gdouble prune, GArray *lasting)
{
  Twig *all = (Twig *) twigs->data;
  guint count = 0;

  for (guint i = 0; i < twigs->len; i++)
    {
      Twig measured = measure (skeleton, all[i], prune);

      if (measured.junction)
        all[count++] = measured;
      else
        g_array_append_val (lasting, all[i]);
    }
  g_array_set_size (twigs, count);
  g_array_sort (twigs, compare_twigs);
  count = 0;
  for (guint i = 0; i < twigs->len; i++)
    {
      cut (skeleton, &all[i], all[i].junction);
      if (furlong_skeleton_degree (skeleton, all[i].end) == 1)
        all[count++] = all[i];
    }
  g_array_set_size (twigs, count);
}

static gboolean
is_corner (const FurlongSkeleton *skeleton, const Twig *twig)
{
  return twig->junction && furlong_skeleton_degree (skeleton, twig->junction) == 3
         && twig->excess - grid_noise (skeleton->depths, twig->junction)
                < CORNER_BY_DEPTH * furlong_depth_at (skeleton->depths, twig->junction);
}

static void
drop_square_ends (FurlongSkeleton *skeleton, GArray *twigs, gdouble prune)
{
  for (guint i = 0; i < twigs->len; i++)
    g_array_index (twigs, Twig, i) =
        measure (skeleton, g_array_index (twigs, Twig, i), SQUARE_END_FACTOR * prune);
  g_array_sort (twigs, compare_twigs);
  for (guint i = 1; i < twigs->len; i++)
    {
      Twig *pair = &g_array_index (twigs, Twig, i - 1);

      if (pair[0].junction == pair[1].junction && is_corner (skeleton, &pair[0])
          && is_corner (skeleton, &pair[1]))
        {
          cut (skeleton, &pair[0], pair[0].junction);
          cut (skeleton, &pair[1], pair[1].junction);
        }
    }
}

/* A stroke should end in the middle of its round end. What leads on from there to a bump or a
 * corner loses depth quickly, and adds little to the shape.
 */
static void
trim_end (FurlongSkeleton *skeleton, Twig *twig, gdouble prune)
{
  const FurlongDepths *depths = skeleton->depths;
  FurlongWalk          walk = { twig->end, skeleton->links[twig->end] };
  gboolean             goes_on = furlong_skeleton_degree (skeleton, twig->end) == 1;
  gint                 best = twig->end;
  gdouble              best_score = furlong_depth_at (depths, best);

  while (goes_on)
    {
      goes_on = furlong_skeleton_step (skeleton, &walk);

      gdouble score = furlong_depth_at (depths, walk.pixel)
                      - distance_between (depths, twig->end, walk.pixel) / 2;

      if (excess_at (depths, twig->end, walk.pixel) >= prune)
        break;
      if (score > best_score)
        {
          best = walk.pixel;
          best_score = score;
        }
    }
  cut (skeleton, twig, best);
}

gboolean
furlong_skeleton_prune (FurlongSkeleton *skeleton, gdouble prune, GError **error)
{
  g_autoptr (GArray) twigs = g_array_new (FALSE, FALSE, sizeof (Twig));
  g_autoptr (GArray) lasting = g_array_new (FALSE, FALSE, sizeof (Twig));

  for (guint i = 0; prune > 0 && i < skeleton->pixels->len; i++)
    {
      gint32 pixel = g_array_index (skeleton->pixels, gint32, i);

      if (furlong_skeleton_degree (skeleton, pixel) != 1)
        continue;
      if (!furlong_array_check_room (twigs, 1, error))
        return FALSE;
      g_array_append_vals (twigs, &(Twig) { .end = pixel, .tip = pixel }, 1);
    }
  if (!furlong_array_check_room (lasting, twigs->len, error))
    return FALSE;
  while (twigs->len > 0)
    drop_short_twigs (skeleton, twigs, prune, lasting);
  drop_square_ends (skeleton, lasting, prune);
  for (guint i = 0; i < lasting->len; i++)
    trim_end (skeleton, &g_array_index (lasting, Twig, i), prune);
  return TRUE;
}
