/* Near a junction, the medial axis leaves the lines that a pen would have drawn. A crossing that is
 * not square even gets two junctions, with a bridge between them:
 *
 *     \       /        \ /     Left: the medial axis
 *      o-----o          o
 *     /       \        / \     Right: the strokes
 *
 * So each branch's direction is taken outside the junction's disc, and the junction moves to the
 * point that is nearest to all those lines, by least squares.
 */
#include "shapes/junctions.h"

#include "support/curves.h"

/* A bridge is at most this many depths long, which covers crossings down to about 60°. */
#define BRIDGE_BY_DEPTH 1.5
/* Pull of a junction's own pixel, where a branch's is 1. It settles parallel branches. */
#define INERTIA 0.05

/* Normal equations for the point that is nearest to several lines */
typedef struct
{
  FurlongVertex origin;
  gdouble       xx, xy, yy;
  FurlongVertex pull;
} Meeting;

static FurlongVertex
nearest_outside (const FurlongDepths *depths, gint pixel)
{
  FurlongOffset offset = depths->to_outside[pixel];

  return furlong_vertex_plus (furlong_depths_place (depths, pixel), 1,
                              (FurlongVertex) { offset.x, offset.y });
}

FurlongVertex
furlong_skeleton_middle (const FurlongSkeleton *skeleton, gint pixel)
{
  const FurlongDepths *depths = skeleton->depths;
  FurlongVertex        place = furlong_depths_place (depths, pixel),
                side = nearest_outside (depths, pixel);
  FurlongVertex opposite = side;

  for (gint direction = 0; direction < 8; direction += 2)
    {
      FurlongVertex other = nearest_outside (depths, pixel + depths->steps[direction]);

      if (furlong_vertex_distance (side, other) > furlong_vertex_distance (side, opposite))
        opposite = other;
    }

  FurlongVertex across = furlong_vertex_direction (side, opposite);
  gdouble       shift = furlong_vertex_distance (side, opposite) / 2
                  - furlong_vertex_dot (furlong_vertex_minus (place, side), across);

  return furlong_vertex_plus (place, CLAMP (shift, -0.5, 0.5), across);
}

/* Returns the nearest other junction along a branch that is short enough for a bridge, or 0. */
static gint
nearest_junction (const FurlongSkeleton *skeleton, gint junction, guint *way)
{
  gint most = (gint) (BRIDGE_BY_DEPTH * furlong_depth_at (skeleton->depths, junction)), nearest = 0;

  for (guint ways = skeleton->links[junction]; ways; ways &= ways - 1)
    {
      FurlongWalk walk = { junction, ways };
      gint        length = 1;

      while (furlong_skeleton_step (skeleton, &walk) && length <= most)
        length++;
      if (length <= most && walk.ways && walk.pixel != junction)
        {
          nearest = walk.pixel;
          most = length - 1;
          *way = ways & -ways;
        }
    }
  return nearest;
}

/* Returns the junction at the other end of the bridge, or else the same one. */
static gint
find_partner (const FurlongSkeleton *skeleton, gint junction, guint *way)
{
  guint back = 0;
  gint  other = nearest_junction (skeleton, junction, way);

  if (other && nearest_junction (skeleton, other, &back) == junction)
    return other;
  *way = 0;
  return junction;
}

guint
furlong_junction_bridge (const FurlongSkeleton *skeleton, gint junction)
{
  guint way = 0;

  find_partner (skeleton, junction, &way);
  return way;
}

/* Adds the line that each branch follows just outside the junction's disc. */
static void
add_branches (const FurlongSkeleton *skeleton, gint junction, Meeting *meeting)
{
  const FurlongDepths *depths = skeleton->depths;
  FurlongVertex        center = furlong_depths_place (depths, junction);
  gdouble              radius = furlong_depth_at (depths, junction);

  for (guint ways = skeleton->links[junction] & ~furlong_junction_bridge (skeleton, junction); ways;
       ways &= ways - 1)
    {
      FurlongWalk walk = { junction, ways };
      gint        first = 0, last = 0;
      gdouble     distance = 0;

      while (distance < 2 * radius + 2 && furlong_skeleton_step (skeleton, &walk))
        {
          distance = furlong_vertex_distance (center, furlong_depths_place (depths, walk.pixel));
          first = first || distance < radius ? first : walk.pixel;
          last = walk.pixel;
        }
      if (!first || distance < radius + 3)
        continue;

      FurlongVertex start = furlong_skeleton_middle (skeleton, first);
      FurlongVertex along =
          furlong_vertex_direction (start, furlong_skeleton_middle (skeleton, last));
      FurlongVertex normal = { -along.y, along.x };

      meeting->xx += normal.x * normal.x;
      meeting->xy += normal.x * normal.y;
      meeting->yy += normal.y * normal.y;
      meeting->pull = furlong_vertex_plus (
          meeting->pull, furlong_vertex_dot (furlong_vertex_minus (start, meeting->origin), normal),
          normal);
    }
}

FurlongVertex
furlong_junction_place (const FurlongSkeleton *skeleton, gint junction)
{
  const FurlongDepths *depths = skeleton->depths;
  guint                way = 0;
  gint                 partner = find_partner (skeleton, junction, &way);
  gint                 first = MIN (junction, partner), last = MAX (junction, partner);
  FurlongVertex a = furlong_depths_place (depths, first), b = furlong_depths_place (depths, last);
  Meeting       meeting = { .origin = { (a.x + b.x) / 2, (a.y + b.y) / 2 },
                            .xx = INERTIA,
                            .yy = INERTIA };

  add_branches (skeleton, first, &meeting);
  if (last != first)
    add_branches (skeleton, last, &meeting);

  gdouble       determinant = meeting.xx * meeting.yy - meeting.xy * meeting.xy;
  FurlongVertex shift = { (meeting.yy * meeting.pull.x - meeting.xy * meeting.pull.y) / determinant,
                          (meeting.xx * meeting.pull.y - meeting.xy * meeting.pull.x)
                              / determinant };
  gdouble       length = sqrt (furlong_vertex_dot (shift, shift));
  gdouble       most = MIN (furlong_depth_at (depths, first), furlong_depth_at (depths, last)) / 2;

  return furlong_vertex_plus (meeting.origin, length > most ? most / length : 1, shift);
}
