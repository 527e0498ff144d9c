/* A skeleton is the medial axis as a graph of pixels, with the connections and holes of its shapes.
 * Pixels of a shape connect at their corners too, and those of a hole do not.
 */
#pragma once

#include "shapes/depths.h"

enum
{
  FURLONG_SKELETON_PRESENT = 1,
  FURLONG_SKELETON_ON_RIDGE = 2, /* The other pixels only join the ridges. */
};

typedef struct
{
  const FurlongDepths *depths;
  GArray              *pixels; /* gint32 indices, ascending. Pruned ones stay in the list. */
  guint8              *states; /* The flags above, and 0 off the skeleton */
  guint8              *links;  /* Bit i joins a pixel to the one at the depths' steps[i]. */
} FurlongSkeleton;

FurlongSkeleton *furlong_skeleton_new (const FurlongDepths *depths, GError **error);
void             furlong_skeleton_free (FurlongSkeleton *skeleton);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongSkeleton, furlong_skeleton_free)

/* Returns 1 at a free end, 2 along a branch, and more at a junction. */
static inline gint
furlong_skeleton_degree (const FurlongSkeleton *skeleton, gint pixel)
{
  return __builtin_popcount (skeleton->links[pixel]);
}

/* A place on a branch, with a bit for each direction that leads on */
typedef struct
{
  gint  pixel;
  guint ways;
} FurlongWalk;

/* Takes the first of the ways. Returns whether there is then exactly one way on. */
static inline gboolean
furlong_skeleton_step (const FurlongSkeleton *skeleton, FurlongWalk *walk)
{
  gint direction = __builtin_ctz (walk->ways);

  walk->pixel += skeleton->depths->steps[direction];
  walk->ways = skeleton->links[walk->pixel] & ~(1u << (direction ^ 4));
  return walk->ways && !(walk->ways & (walk->ways - 1));
}
